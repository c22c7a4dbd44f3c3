//! Semantic analysis: resolves names, gives every expression a type, and checks the constraints
//! of C11. The comments cite its clauses.
//!
//! One [`Checker`] walks the syntax tree once and builds the checked [`tree`]. Its methods are
//! spread over this module's files by subject. Whatever has an error gets the invalid type, which
//! every later check accepts, so that a mistake is reported once.

mod assignments;
mod binary;
mod builtins;
mod calls;
pub mod constants;
mod conversions;
mod declarations;
mod declarators;
mod enums;
mod expressions;
mod formats;
mod functions;
mod initializers;
mod jumps;
mod linkage;
mod lints;
mod literals;
mod members;
mod names;
mod parts;
mod records;
pub mod scopes;
mod specifiers;
pub mod spelling;
mod statements;
mod strict;
pub mod tree;
mod type_rules;
pub mod types;
mod unary;

use std::cell::{Cell, RefCell};

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::diagnostics::{Class, Code, Diagnostic, Diagnostics, Place, Policy};
use crate::source::{Location, Sources};
use crate::symbols::{Symbol, SymbolTable};
use crate::syntax::ast::{Ast, Extent, Name, TokenId};
use functions::FunctionState;
use scopes::{Meaning, Scopes};
use tree::{ExprId, FunctionId, Statement, Unit};
use types::Type;

/// The catalogue's entries for this phase.
mod code {
    pub use crate::diagnostics::catalogue::declarations::*;
    pub use crate::diagnostics::catalogue::expressions::*;
    pub use crate::diagnostics::catalogue::statements::*;
    pub use crate::diagnostics::catalogue::syntax::{EXPECTED, UNKNOWN_TYPE, UNSUPPORTED};
}

/// Checks a translation unit. The result can be lowered only if no error has been reported.
pub fn check(
    ast: &Ast,
    sources: &Sources,
    symbols: &SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Unit {
    let mut checker = Checker {
        ast,
        sources,
        symbols,
        policy: diagnostics.policy(),
        diagnostics: RefCell::new(diagnostics),
        error_count: Cell::new(0),
        unit: Unit::new(),
        extents: Vec::new(),
        scopes: Scopes::default(),
        linked: SecondaryMap::new(),
        function: FunctionState::default(),
        emitted: Vec::new(),
        pending_lengths: Vec::new(),
        unevaluated: 0,
        ruled_out: 0,
        va_list: None,
        reported_names: FxHashSet::default(),
        inline_statics: Vec::new(),
    };
    // Implicit conversions add about a third. Room for them saves moving the vectors as they grow.
    let expressions = ast.expression_count() * 3 / 2;
    checker.unit.expressions.reserve(expressions);
    checker.extents.reserve(expressions);
    checker.unit.statements.reserve(ast.tokens.len() / 8);
    checker.scopes.bindings.reserve(ast.tokens.len() / 16);
    for &item in &ast.items {
        checker.external_declaration(item);
    }
    checker.finish_linkage();
    checker.unit.bindings = checker.scopes.bindings;
    checker.unit
}

struct Checker<'a> {
    ast: &'a Ast,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    /// In a cell so that a message can be built from `self` while it is being reported.
    diagnostics: RefCell<&'a mut Diagnostics>,
    policy: Policy,
    error_count: Cell<usize>,
    unit: Unit,
    /// For each checked expression, the tokens that it came from.
    extents: Vec<Extent>,
    scopes: Scopes,
    /// The object or function that each name with linkage stands for, in scope or not.
    linked: SecondaryMap<Symbol, Option<Meaning>>,
    function: FunctionState,
    /// The checked statements of the blocks that are still open.
    emitted: Vec<Statement>,
    /// Assignments to the lengths of variable-length arrays, not yet given a place to run.
    pending_lengths: Vec<ExprId>,
    /// How many operands that are never evaluated, such as `sizeof`'s, we are inside.
    unevaluated: u32,
    /// How many operands that a constant condition skips, as in `N ? 1 / N : 0`, we are inside.
    ruled_out: u32,
    va_list: Option<Type>,
    /// Unknown names that have had their one error, in a function or in the whole unit.
    reported_names: FxHashSet<(Option<FunctionId>, Symbol)>,
    /// The `static` names that each `inline` function with external linkage mentions.
    inline_statics: Vec<(FunctionId, Name)>,
}

impl<'a> Checker<'a> {
    fn report(&self, code: &'static Code, at: impl Into<Extent>, message: impl Into<String>) {
        self.report_with(code, at, message, |diagnostic| diagnostic);
    }

    /// Reports a diagnostic, with whatever labels and notes `finish` adds, unless it is about
    /// a statement that the parser has already rejected.
    #[cold]
    fn report_with(
        &self,
        code: &'static Code,
        at: impl Into<Extent>,
        message: impl Into<String>,
        finish: impl FnOnce(Diagnostic) -> Diagnostic,
    ) {
        let at = at.into();
        if code.class == Class::Error
            || (self.policy.pedantic_errors && code.class != Class::Warning)
        {
            self.error_count.update(|count| count + 1);
        }
        let is_wanted = self.diagnostics.borrow().wants(code);
        if is_wanted && !self.ast.is_damaged(at.first) && !self.ast.is_damaged(at.last) {
            let diagnostic = finish(Diagnostic::new(code, self.ast.span(at), message));
            self.diagnostics.borrow_mut().report(diagnostic);
        }
    }

    /// Reports a clash with something at `earlier`, unless that is itself in doubt.
    fn report_clash(
        &self,
        code: &'static Code,
        at: impl Into<Extent>,
        message: String,
        earlier: (TokenId, &str),
    ) {
        if !self.ast.is_damaged(earlier.0) {
            self.report_with(code, at, message, |d| {
                d.label(self.ast.span(earlier.0), earlier.1)
            });
        }
    }

    /// Reports a `;` that the grammar could do without, but the meaning cannot.
    fn report_missing_semicolon(&self, after: TokenId, message: impl Into<String>) {
        self.report_with(code::EXPECTED, after, message, |mut d| {
            d.primary.place = Place::After(self.location(after));
            d.caption("it belongs here")
        });
    }

    fn location(&self, token: TokenId) -> Location {
        self.ast[token].location
    }

    fn text(&self, name: Name) -> &'a str {
        self.symbols.name(name.symbol)
    }

    fn spell(&self, ty: Type) -> String {
        spelling::spell(ty, &self.unit.types, self.symbols)
    }
}
