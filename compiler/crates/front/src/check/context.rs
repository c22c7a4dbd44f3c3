//! The state of the walk over one external declaration. Only the recursive walk takes the whole of
//! it; each typing rule takes just the parts that it needs.

use super::checked::{Checked, Origin};
use super::globals::FunctionId;
use super::report::Reporter;
use super::scopes::{BindingId, Meaning, Scopes};
use super::statements::targets::JumpTargets;
use super::tree::{Block, ExprId, LocalId, Statement, StatementKind, Typed};
use super::types::Type;
use super::typing::Rule;
use crate::parser::ast::{self, Ast, Name, TokenId};

pub struct Context<'a> {
    pub ast: &'a Ast,
    pub unit: &'a mut Checked,
    pub scopes: &'a mut Scopes,
    pub reporter: &'a Reporter<'a>,
    pub function: FunctionState,
    /// The checked statements of the blocks that are still open.
    pub emitted: Vec<Statement>,
    /// Assignments that compute the lengths of variable-length arrays, waiting to be emitted.
    pub pending_lengths: Vec<ExprId>,
    /// How many operands that are never evaluated, such as `sizeof`'s, we are inside.
    pub unevaluated: u32,
}

/// What the checker knows about the function that it is in.
#[derive(Default)]
pub struct FunctionState {
    pub result: Option<Type>,
    pub is_variadic: bool,
    /// The parameters that the function's declarator has declared, for its body to take over.
    pub parameters: ParameterScope,
    /// A `[*]` in the parameter list being read.
    pub star: Option<TokenId>,
    pub jumps: JumpTargets,
    /// The `static` names that it mentions (6.7.4p3). Only kept under `--pedantic-errors`, for an
    /// `inline` function with external linkage.
    pub inline_statics: Option<Vec<(FunctionId, Name)>>,
    /// The first brace that syntax recovery has guessed at. After it, the nesting of blocks is
    /// uncertain.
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

    /// What a typing rule needs in order to make the node for the expression at `origin`.
    #[inline(always)]
    pub fn rule(&mut self, origin: Origin) -> Rule<'_> {
        Rule {
            unit: self.unit,
            reporter: self.reporter,
            origin,
        }
    }

    /// Declares a name in the innermost scope.
    pub fn bind(&mut self, name: Name, meaning: Meaning, ty: Type) -> BindingId {
        let location = self.reporter.location(name.token);
        self.scopes.bind(name, location, meaning, ty)
    }

    pub fn unnamed_local(&mut self, ty: Type, at: TokenId) -> LocalId {
        self.unit.unnamed_local(ty, self.reporter.location(at))
    }

    pub fn spell(&self, ty: Type) -> String {
        self.reporter.spell(self.unit, ty)
    }

    pub fn emit(&mut self, kind: StatementKind, at: TokenId) {
        let location = self.reporter.location(at);
        self.emitted.push(Statement { kind, location });
    }

    /// Emits the pending array lengths from index `before` on, so that they are computed here.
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
