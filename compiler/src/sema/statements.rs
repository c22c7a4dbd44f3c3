//! Statements (6.8). Each is checked into a flat run of checked statements, and on the way
//! the checker notes whether control can reach the current point.

use super::assignments::Purpose;
use super::tree::{Block, ExprId, Statement, StatementKind};
use super::types::Type;
use super::{Checker, code};
use crate::arena::recurse;
use crate::syntax::ast::{self, Extent, TokenId};

impl Checker<'_> {
    pub(super) fn block_items(&mut self, items: &[ast::StatementId]) {
        for (index, &item) in items.iter().enumerate() {
            self.statement(item);
            self.lint_empty_loop(item, items.get(index + 1).copied());
        }
    }

    fn statement(&mut self, id: ast::StatementId) {
        use ast::StatementKind as Syntax;
        let ast::Statement { kind, extent } = self.ast[id];
        let at = extent.first;
        match kind {
            Syntax::Empty => {}
            Syntax::Expression(source) => self.expression_statement(source, at),
            Syntax::Declaration(declaration) => self.declaration(declaration, extent, false),
            Syntax::StaticAssert { .. } => self.non_declaration(id),
            Syntax::Function(definition) => self.nested_function(definition),
            Syntax::Block(items) => {
                self.scope(at, |checker| checker.block_items(checker.ast.list(items)))
            }
            Syntax::If {
                condition,
                then,
                otherwise,
            } => {
                self.scope(at, |checker| {
                    checker.if_statement(condition, then, otherwise, at)
                });
            }
            Syntax::Switch { value, body } => {
                self.scope(at, |checker| checker.switch(value, body, at))
            }
            Syntax::While { condition, body } => {
                self.scope(at, |checker| {
                    checker.while_loop(Some(condition), None, body, at)
                });
            }
            Syntax::For {
                start,
                condition,
                step,
                body,
            } => self.scope(at, |checker| {
                match checker.ast[start] {
                    ast::Statement {
                        kind: Syntax::Declaration(id),
                        extent,
                    } => checker.declaration(id, extent, true),
                    _ => checker.statement(start),
                }
                checker.while_loop(condition, step, body, at);
            }),
            Syntax::Do { body, condition } => {
                self.scope(at, |checker| checker.do_loop(body, condition, at))
            }
            Syntax::Labeled(label, statement) => {
                self.label(self.ast[label], at);
                self.labeled_statement(statement, at);
            }
            Syntax::Goto(name) => self.goto(name),
            Syntax::Continue => self.continue_statement(at),
            Syntax::Break => self.break_statement(at),
            Syntax::Return(value) => self.return_statement(value, extent),
        }
    }

    fn expression_statement(&mut self, source: ast::ExprId, at: TokenId) {
        if !self.declares_with_unknown_type(source) {
            let expr = self.value(source);
            self.lint_no_effect(expr);
            self.function.jumps.is_unreachable |= self.never_returns(expr);
            self.emit(StatementKind::Expression(expr), at);
        }
    }

    fn nested_function(&mut self, definition: ast::FunctionDefinition) {
        if let Some(name) = self
            .ast
            .declared_name(self.ast.first_declarator(definition.head))
        {
            let message = format!("`{}` is defined inside another function", self.text(name));
            self.report_with(code::NESTED_FUNCTION, name, message, |d| {
                d.help("C has no nested functions: move it outside, or add the `}` that is missing above") });
            self.diagnostics
                .get_mut()
                .doubt(self.symbols.name(name.symbol));
        }
    }

    /// 6.8.1: before C23, a label must be followed by a statement.
    fn labeled_statement(&mut self, statement: Option<ast::StatementId>, label: TokenId) {
        use ast::StatementKind::{Declaration, StaticAssert};
        if matches!(
            statement.map(|id| self.ast[id].kind),
            None | Some(Declaration(_) | StaticAssert { .. })
        ) {
            self.report_with(
                code::NONSTANDARD,
                label,
                "in C11, a label must be followed by a statement",
                |d| d.help("an empty one will do: put `;` after the `:`"),
            );
        }
        if let Some(statement) = statement {
            recurse(|| self.statement(statement));
        }
    }

    fn if_statement(
        &mut self,
        condition: ast::ExprId,
        then: ast::StatementId,
        otherwise: Option<ast::StatementId>,
        at: TokenId,
    ) {
        let condition = self.condition(condition);
        if otherwise.is_none() {
            self.lint_empty_body(then, "if");
        }
        let (before, truth) = (
            self.function.jumps.is_unreachable,
            self.literal_truth(condition),
        );
        self.function.jumps.is_unreachable = before || truth == Some(false);
        let then = self.body(then);
        let then_stops = std::mem::replace(
            &mut self.function.jumps.is_unreachable,
            before || truth == Some(true),
        );
        let otherwise = otherwise.map_or(Block::EMPTY, |statement| self.body(statement));
        self.function.jumps.is_unreachable &= then_stops;
        self.emit(
            StatementKind::If {
                condition,
                then,
                otherwise,
            },
            at,
        );
    }

    fn while_loop(
        &mut self,
        condition: Option<ast::ExprId>,
        step: Option<ast::ExprId>,
        body: ast::StatementId,
        at: TokenId,
    ) {
        let condition = condition.map(|source| self.condition(source));
        let step = step.map(|source| self.value(source));
        let before = self.function.jumps.is_unreachable;
        let (body, exits) = self.loop_body(body);
        let is_endless = condition.is_none_or(|test| self.literal_truth(test) == Some(true));
        self.function.jumps.is_unreachable = (is_endless || before) && !exits.breaks;
        self.emit(
            StatementKind::While {
                condition,
                step,
                body,
            },
            at,
        );
    }

    fn do_loop(&mut self, body: ast::StatementId, condition: ast::ExprId, at: TokenId) {
        let (body, exits) = self.loop_body(body);
        let never_tests = self.function.jumps.is_unreachable && !exits.continues;
        let condition = self.condition(condition);
        let is_endless = self.literal_truth(condition) == Some(true);
        self.function.jumps.is_unreachable = (is_endless || never_tests) && !exits.breaks;
        self.emit(StatementKind::Do { body, condition }, at);
    }

    fn condition(&mut self, source: ast::ExprId) -> ExprId {
        self.lint_assignment_as_condition(source);
        self.scalar_condition(source)
    }

    /// 6.8.6.4p1.
    fn return_statement(&mut self, source: Option<ast::ExprId>, at: Extent) {
        let result = self.function.result.unwrap_or(Type::INVALID);
        let value = source.map(|source| self.value(source));
        let returned = match value {
            _ if result.is_invalid() => None,
            Some(value) if result.is_void() => {
                if !self.ty(value).is_invalid() {
                    self.report(
                        code::RETURN_MISMATCH,
                        self.extent(value),
                        "a `void` function cannot return a value",
                    );
                }
                self.emit(StatementKind::Expression(value), at.first);
                None
            }
            Some(value) => {
                self.lint_returned_address(value, result);
                Some(self.assign_convert(value, result, Purpose::Return))
            }
            None => {
                if !result.is_void() {
                    let message = format!(
                        "this function returns `{}`, so `return` needs a value",
                        self.spell(result)
                    );
                    self.report(code::RETURN_MISMATCH, at, message);
                }
                None
            }
        };
        self.emit(StatementKind::Return(returned), at.first);
        self.function.jumps.is_unreachable = true;
    }

    /// The body of an `if`, a `switch` or a loop, which is a scope of its own (6.8.4p3, 6.8.5p5).
    pub(super) fn body(&mut self, id: ast::StatementId) -> Block {
        let start = self.emitted.len();
        self.scope(self.ast[id].extent.first, |checker| checker.statement(id));
        self.finish_block(start)
    }

    /// Checks in a new scope. Only a scope that declares something leaves a block in the tree.
    fn scope(&mut self, at: TokenId, check: impl FnOnce(&mut Self)) {
        let start = self.emitted.len();
        self.scopes.enter();
        recurse(|| check(self));
        let declares = !self.scopes.innermost().is_empty();
        self.leave_scope();
        if declares {
            let block = self.finish_block(start);
            self.emit(StatementKind::Block(block), at);
        }
    }

    pub(super) fn leave_scope(&mut self) {
        self.lint_unused_variables();
        self.function.jumps.leave_scope(self.scopes.depth());
        self.scopes.leave();
    }

    pub(super) fn emit(&mut self, kind: StatementKind, at: TokenId) {
        let location = self.location(at);
        self.emitted.push(Statement { kind, location });
    }

    /// Moves what has been emitted since `start` into the tree.
    pub(super) fn finish_block(&mut self, start: usize) -> Block {
        let first = self.unit.statements.len() as u32;
        self.unit.statements.extend(self.emitted.drain(start..));
        Block {
            start: first,
            end: self.unit.statements.len() as u32,
        }
    }
}
