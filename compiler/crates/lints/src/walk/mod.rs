//! The one walk over a declaration's syntax tree. It keeps track of where it is, such as whether
//! control can reach the current statement, and calls the lints for each construct.

mod declarations;
mod expressions;
mod statements;

use cranelift_entity::EntityRef;

use crate::declarations::lint_unused_variable;
use crate::statements::lint_missing_return;
use crate::uninitialized::{FirstMentions, lint_uninitialized};
use base::diagnostics::Level;
use front::check::report::{Reporter, code};
use front::check::scopes::Binding;
use front::check::tree::{Body, ExprId};
use front::check::{Checked, Outcome};
use front::parser::ast::{self, Ast, Extent, TokenId};

pub struct Walk<'a> {
    ast: &'a Ast,
    unit: &'a Checked,
    reporter: &'a Reporter<'a>,
    outcome: &'a Outcome,
    /// The names that this declaration has declared.
    bindings: &'a [Binding],
    /// Those of them that are parameters written as arrays.
    array_parameters: Vec<&'a Binding>,
    is_in_parameters: bool,

    is_unreachable: bool,
    /// Whether a `break` and a `continue` of the innermost loop or `switch` can be reached. `None`
    /// outside one.
    breaks: Option<bool>,
    continues: Option<bool>,
    /// Whether the innermost `switch` has a `default`.
    has_default: bool,
    /// The conditions that decide whether the current point is reached, innermost last.
    guards: Vec<ExprId>,
    /// In a function with an error, the blocks that end before it.
    blocks_before_error: Vec<Extent>,

    /// Inside an operand that a constant rules out, as in `N ? 1 / N : 0`.
    is_skipped: bool,
    /// How many assignments, `++` and `--` have been walked.
    changes: u32,
    /// The earliest checked node of the current full expression.
    first_node: ExprId,
    first_mentions: FirstMentions,
}

impl<'a> Walk<'a> {
    pub fn new(
        ast: &'a Ast,
        unit: &'a Checked,
        reporter: &'a Reporter<'a>,
        outcome: &'a Outcome,
        bindings: &'a [Binding],
    ) -> Self {
        Self {
            ast,
            unit,
            reporter,
            outcome,
            bindings,
            array_parameters: bindings
                .iter()
                .filter(|binding| binding.is_array_parameter)
                .collect(),
            is_in_parameters: false,
            is_unreachable: false,
            breaks: None,
            continues: None,
            has_default: false,
            guards: Vec::new(),
            blocks_before_error: Vec::new(),
            is_skipped: false,
            changes: 0,
            first_node: ExprId::new(0),
            first_mentions: FirstMentions::new(unit),
        }
    }

    pub fn external_declaration(&mut self, id: ast::StatementId) {
        let last_diagnostic = self.reporter.diagnostic_count();
        self.reporter.insert_after(self.outcome.first_diagnostic);
        let ast::StatementKind::Function(definition) = self.ast[id].kind else {
            return self.statement(id);
        };
        self.declaration(definition.head);
        let Some(body) = &self.outcome.body else {
            return;
        };
        for &parameter in self.ast.list(definition.old_style) {
            self.statement(parameter);
        }
        self.statement(definition.body);
        self.reporter.insert_after(last_diagnostic);
        self.whole_function(definition, body);
    }

    /// The lints that need to have seen the whole of a function.
    fn whole_function(&self, definition: ast::FunctionDefinition, body: &Body) {
        let ast = self.ast;
        let Self { unit, reporter, .. } = *self;
        if reporter.tokens.has_syntax_errors {
            return;
        }
        if body.first_error.is_none()
            && !self.is_unreachable
            && let Some(name) = ast.declared_name(ast.first_declarator(definition.head))
        {
            let closing_brace = ast[definition.body].extent.last;
            lint_missing_return(unit, reporter, name, body.result, closing_brace);
        }
        if reporter.may_show(code::UNUSED_VARIABLE, Level::Always) {
            for binding in self.bindings.iter().filter(|binding| !binding.is_used) {
                let holds_it =
                    |block: &Extent| (block.first..=block.last).contains(&binding.name.token);
                if body.first_error.is_none() || self.blocks_before_error.iter().any(holds_it) {
                    lint_unused_variable(unit, reporter, binding);
                }
            }
        }
        // After a missing header, code that uses its names is dropped without an error.
        if !self.outcome.has_errors && !reporter.tokens.lost.lacks_header() {
            lint_uninitialized(
                unit,
                reporter,
                body.statements,
                self.first_mentions.is_read_first,
            );
        }
    }

    fn first_error(&self) -> Option<TokenId> {
        self.outcome.body.as_ref()?.first_error
    }

    /// Whether the function has no error up to a token, so that its flow can be trusted.
    fn is_valid_up_to(&self, token: TokenId) -> bool {
        !self.reporter.tokens.has_syntax_errors
            && self.first_error().is_none_or(|error| token < error)
    }
}
