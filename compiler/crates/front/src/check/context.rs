//! What the walk over one external declaration carries with it. Only the walk, which is recursive
//! by nature, takes all of this. The rules that it applies take the parts that they need.

use super::checked::{Checked, Origin};
use super::globals::FunctionId;
use super::report::Reporter;
use super::scopes::{BindingId, Scopes};
use super::statements::targets::JumpTargets;
use super::tree::{Block, ExprId, LocalId, Statement, StatementKind, Typed};
use super::types::Type;
use crate::parser::ast::{self, Ast, Name, TokenId};

pub struct Context<'a> {
    pub ast: &'a Ast,
    pub unit: &'a mut Checked,
    pub scopes: &'a mut Scopes,
    pub reporter: &'a Reporter<'a>,
    pub function: FunctionState,
    /// The checked statements of the blocks that are still open.
    pub emitted: Vec<Statement>,
    /// Assignments to the lengths of variable-length arrays, not yet given a place to run.
    pub pending_lengths: Vec<ExprId>,
    /// How many operands that are never evaluated, such as `sizeof`'s, we are inside.
    pub unevaluated: u32,
}

/// What the checker knows about the function that it is in.
#[derive(Default)]
pub struct FunctionState {
    pub result: Option<Type>,
    pub is_variadic: bool,
    /// Left here by the head's declarator.
    pub parameters: ParameterScope,
    /// A `[*]` in the parameter list being read.
    pub star: Option<TokenId>,
    pub jumps: JumpTargets,
    /// If it is `inline` with external linkage, and `--pedantic-errors` wants to know: the `static`
    /// names that it mentions.
    pub inline_statics: Option<Vec<(FunctionId, Name)>>,
    /// The first brace that the parser had to guess at. From there on, blocks may have been lost.
    pub damaged_brace: Option<TokenId>,
}

/// What a parameter list has declared.
#[derive(Default)]
pub struct ParameterScope {
    pub locals: Vec<LocalId>,
    pub bindings: Vec<BindingId>,
    pub lengths: Vec<ExprId>,
}

impl<'a> Context<'a> {
    pub fn new(
        ast: &'a Ast,
        unit: &'a mut Checked,
        scopes: &'a mut Scopes,
        reporter: &'a Reporter<'a>,
    ) -> Self {
        Self {
            ast,
            unit,
            scopes,
            reporter,
            function: FunctionState::default(),
            emitted: Vec::new(),
            pending_lengths: Vec::new(),
            unevaluated: 0,
        }
    }

    #[inline(always)]
    pub fn origin(&self, source: ast::ExprId) -> Origin {
        Origin {
            extent: self.ast[source].extent,
            ..self.reporter.origin(self.ast.anchor(source))
        }
    }

    pub fn emit(&mut self, kind: StatementKind, at: TokenId) {
        let location = self.reporter.location(at);
        self.emitted.push(Statement { kind, location });
    }

    /// Computes, at this point in the function, the array lengths met since there were `before`.
    pub fn emit_pending_lengths(&mut self, before: usize) {
        for assignment in self.pending_lengths.drain(before..) {
            self.emitted.push(Statement {
                kind: StatementKind::Expression(assignment),
                location: self.unit[assignment].location,
            });
        }
    }

    /// Moves what has been emitted since `start` into the tree.
    pub fn finish_block(&mut self, start: usize) -> Block {
        let statements = &mut self.unit.tree.statements;
        let first = statements.len() as u32;
        statements.extend(self.emitted.drain(start..));
        Block {
            start: first,
            end: statements.len() as u32,
        }
    }

    /// Checks an operand that is never evaluated.
    pub fn without_evaluating<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.unevaluated += 1;
        let result = check(self);
        self.unevaluated -= 1;
        result
    }

    /// Records that `source` has become `expr`, and returns that.
    #[inline(always)]
    pub fn record(&mut self, source: ast::ExprId, expr: ExprId) -> ExprId {
        self.unit.tree.from_syntax[source] = Some(Typed {
            expr,
            is_evaluated: self.unevaluated == 0,
            diagnostic_count: self.reporter.diagnostic_count(),
        });
        expr
    }
}
