//! The walk over statements, which works out whether control can reach each point.

use std::mem::replace;

use super::Walk;
use crate::conditions::lint_uncalled_function;
use crate::effects::lint_no_effect;
use crate::expressions::lint_returned_address;
use crate::layout::{lint_fallthrough, lint_indentation};
use crate::operation::Operand;
use crate::statements::{
    lint_assignment_as_condition, lint_empty_body, lint_empty_loop, literal_truth, never_returns,
};
use base::arena::recurse;
use base::diagnostics::Level;
use front::check::report::code;
use front::check::tree::ExprId;
use front::dialect::attributes::bare;
use front::parser::ast::{self, Extent, Label, List, StatementId, StatementKind};

impl Walk<'_> {
    pub(super) fn statement(&mut self, id: StatementId) {
        recurse(|| self.any_statement(id));
    }

    fn any_statement(&mut self, id: StatementId) {
        let (ast, ast::Statement { kind, extent }) = (self.ast, self.ast[id]);
        match kind {
            // A nested function is an error, and has not been checked.
            StatementKind::Empty | StatementKind::LocalLabels(_) | StatementKind::Function(_) => {}
            StatementKind::Expression(source) => {
                let value = self.dropped_value(source);
                self.is_unreachable |= value.is_some_and(|value| never_returns(self.unit, value));
            }
            StatementKind::Declaration(declaration) => self.declaration(declaration),
            StatementKind::StaticAssert { condition, .. } => self.expression(condition),
            StatementKind::Block(items) => {
                self.block_items(ast.list(items));
                self.end_scope(extent);
            }
            StatementKind::If {
                condition,
                then,
                otherwise,
            } => self.if_statement(condition, then, otherwise),
            StatementKind::Switch { value, body } => self.switch_statement(value, body),
            StatementKind::While { condition, body } => {
                self.while_loop(Some(condition), None, body)
            }
            StatementKind::For {
                start,
                condition,
                step,
                body,
            } => {
                self.statement(start);
                self.while_loop(condition, step, body);
                self.end_scope(extent);
            }
            StatementKind::Do { body, condition } => {
                let [breaks, continues] = self.loop_body(body);
                let never_tests = self.is_unreachable && !continues;
                let is_endless = self.condition(condition) == Some(true);
                self.is_unreachable = (is_endless || never_tests) && !breaks;
            }
            StatementKind::Labeled(label, statement) => {
                self.label(ast[label]);
                if let Some(statement) = statement {
                    self.statement(statement);
                }
            }
            StatementKind::Attributed(attributes, statement) => {
                self.attributes(attributes);
                self.statement(statement);
                // It is as good as a jump to the `case` that follows.
                self.is_unreachable |= self.has_fallthrough(attributes);
            }
            StatementKind::Asm { operands, .. } => {
                for &operand in ast.list(operands) {
                    self.optional(ast[operand].value);
                }
            }
            StatementKind::ComputedGoto(address) => {
                self.expression(address);
                self.is_unreachable = true;
            }
            StatementKind::Goto(_) => self.is_unreachable = true,
            StatementKind::Break | StatementKind::Continue => {
                let exit = match kind {
                    StatementKind::Break => &mut self.breaks,
                    _ => &mut self.continues,
                };
                if let Some(is_taken) = exit {
                    *is_taken |= !replace(&mut self.is_unreachable, true);
                }
            }
            StatementKind::Return(source) => {
                if let Some(source) = source {
                    self.returned_value(source);
                }
                self.is_unreachable = true;
            }
        }
    }

    fn block_items(&mut self, items: &[StatementId]) {
        let Self { ast, reporter, .. } = *self;
        let checks_indentation = reporter.may_show(code::MISLEADING_INDENTATION, Level::Always);
        let checks_cases = reporter.may_show(code::IMPLICIT_FALLTHROUGH, Level::Always);
        for (index, &item) in items.iter().enumerate() {
            self.any_statement(item);
            let rest = &items[index + 1..];
            lint_empty_loop(ast, reporter, item, rest.first().copied());
            if let Some(&next) = rest.first()
                && (checks_indentation || checks_cases)
                && self.is_valid_up_to(ast[item].extent.last)
            {
                if checks_indentation {
                    lint_indentation(ast, reporter, item, next);
                }
                if checks_cases && !self.is_unreachable {
                    lint_fallthrough(ast, reporter, item, rest);
                }
            }
        }
    }

    fn end_scope(&mut self, extent: Extent) {
        if self.first_error().is_some_and(|error| extent.last < error) {
            self.blocks_before_error.push(extent);
        }
    }

    /// The block of `({ … })`, whose last value is not dropped.
    pub(super) fn statement_expression(&mut self, block: StatementId) {
        let ast = self.ast;
        if self.outcome.body.is_some()
            && let StatementKind::Block(items) = ast[block].kind
            && let Some((&(mut last), others)) = ast.list(items).split_last()
        {
            self.block_items(others);
            while let StatementKind::Labeled(label, Some(inner)) = ast[last].kind {
                self.label(ast[label]);
                last = inner;
            }
            if let StatementKind::Expression(source) = ast[last].kind {
                let value = self.full_expression(source);
                self.is_unreachable |= value.is_some_and(|value| never_returns(self.unit, value));
            } else {
                self.statement(last);
            }
            self.end_scope(ast[block].extent);
        }
    }

    fn if_statement(
        &mut self,
        condition: ast::ExprId,
        then: StatementId,
        otherwise: Option<StatementId>,
    ) {
        let truth = self.condition(condition);
        if otherwise.is_none() {
            lint_empty_body(self.ast, self.reporter, then, "if");
        }
        let before = self.is_unreachable;
        self.guarded(condition, |walk| {
            walk.is_unreachable = before || truth == Some(false);
            walk.statement(then);
            let then_stops = replace(&mut walk.is_unreachable, before || truth == Some(true));
            if let Some(otherwise) = otherwise {
                walk.statement(otherwise);
            }
            walk.is_unreachable &= then_stops;
        });
    }

    fn while_loop(
        &mut self,
        condition: Option<ast::ExprId>,
        step: Option<ast::ExprId>,
        body: StatementId,
    ) {
        let is_endless = condition.is_none_or(|condition| self.condition(condition) == Some(true));
        if let Some(step) = step {
            self.dropped_value(step);
        }
        let before = self.is_unreachable;
        let [breaks, _] = self.loop_body(body);
        self.is_unreachable = (is_endless || before) && !breaks;
    }

    /// Returns whether a `break` in the body can be reached, and whether a `continue` can.
    fn loop_body(&mut self, body: StatementId) -> [bool; 2] {
        let outer = (self.breaks.replace(false), self.continues.replace(false));
        self.statement(body);
        let exits = [self.breaks, self.continues].map(|exit| exit == Some(true));
        (self.breaks, self.continues) = outer;
        exits
    }

    fn switch_statement(&mut self, source: ast::ExprId, body: StatementId) {
        let value = self.full_expression(source);
        let outer = (
            self.breaks.replace(false),
            replace(&mut self.has_default, false),
        );
        self.is_unreachable = true;
        self.guarded(source, |walk| walk.statement(body));
        // A switch on an enum is trusted to list every value.
        let is_enum = value.is_some_and(|value| self.unit.types.tag(self.unit.ty(value)).is_some());
        self.is_unreachable &= (self.has_default || is_enum) && self.breaks == Some(false);
        (self.breaks, self.has_default) = outer;
    }

    fn label(&mut self, label: Label) {
        match label {
            Label::Named(_) => {}
            Label::Case(bounds) => {
                self.expression(bounds.first);
                self.optional(bounds.last);
            }
            Label::Default => self.has_default = true,
        }
        self.is_unreachable = false;
    }

    /// Returns the condition's truth, if it is plainly constant.
    fn condition(&mut self, source: ast::ExprId) -> Option<bool> {
        lint_assignment_as_condition(self.ast, self.reporter, source);
        let value = self.full_expression(source)?;
        lint_uncalled_function(self.unit, self.reporter, value, Level::Always);
        literal_truth(self.unit, value)
    }

    fn dropped_value(&mut self, source: ast::ExprId) -> Option<ExprId> {
        let value = self.full_expression(source)?;
        if self.may_run(source) {
            let dropped = Operand { source, value };
            lint_no_effect(self.ast, self.unit, self.reporter, dropped, Level::Always);
        }
        Some(value)
    }

    fn returned_value(&mut self, source: ast::ExprId) {
        if let Some(value) = self.full_expression(source)
            && let Some(body) = &self.outcome.body
        {
            lint_returned_address(self.unit, self.reporter, value, body.result);
            self.assigned(source);
        }
    }

    fn has_fallthrough(&self, attributes: List<ast::AttributeId>) -> bool {
        let ast = self.ast;
        let text = |name| bare(self.reporter.text(name));
        ast.list(attributes).iter().any(|&id| {
            text(ast[id].name) == "fallthrough"
                && ast[id]
                    .prefix
                    .is_none_or(|prefix| text(ast[prefix]) == "gnu")
        })
    }
}
