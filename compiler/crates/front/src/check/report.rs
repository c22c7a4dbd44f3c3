//! Turns what the checker finds into diagnostics, and decides which of them are shown.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;

use super::checked::{Checked, Origin};
use super::globals::FunctionId;
use super::types::{Type, spell};
use super::wanted::WantedWarnings;
use crate::dialect::Dialect;
use crate::lexer::{Flags, TokenKind};
use crate::parser::ast::{Extent, Name, TokenId};
use crate::parser::{Input, TokenList};
use crate::symbols::{Symbol, SymbolTable};
use base::diagnostics::{Choices, Class, Code, Diagnostic, Diagnostics, Level, Place, Replacement};
use base::source::{Location, Sources, Span};

/// The catalogue's entries for this phase.
pub mod code {
    pub use base::diagnostics::catalogue::declarations::*;
    pub use base::diagnostics::catalogue::expressions::*;
    pub use base::diagnostics::catalogue::lexical::IMAGINARY_TYPE;
    pub use base::diagnostics::catalogue::likely_mistakes::*;
    pub use base::diagnostics::catalogue::statements::*;
    pub use base::diagnostics::catalogue::syntax::{
        EXPECTED, IGNORED_ATTRIBUTE, UNKNOWN_TYPE, UNSUPPORTED,
    };
}

/// Each suggestion looks at every name in scope, so a file of unknown names gets only so many.
const MAX_SUGGESTIONS: usize = 200;

/// What has been reported in the unit so far. Its fields are cells, so that a check needs only a
/// shared reference to report.
pub struct Log {
    pub wanted: WantedWarnings,
    diagnostics: RefCell<Diagnostics>,
    /// The errors so far, those that were not shown included.
    error_count: Cell<usize>,
    /// Names that have been reported, so that each is reported once in a function or in the unit.
    reported_names: RefCell<FxHashSet<(Option<FunctionId>, Symbol)>>,
    /// While this is `Some`, errors about unsupported features are put here instead of being
    /// reported.
    deferred_unsupported: RefCell<Option<Vec<Diagnostic>>>,
}

impl Log {
    pub fn new(diagnostics: Diagnostics) -> Self {
        Self {
            wanted: WantedWarnings::new(diagnostics.policy()),
            error_count: Cell::new(0),
            reported_names: RefCell::default(),
            deferred_unsupported: RefCell::default(),
            diagnostics: RefCell::new(diagnostics),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.borrow().has_errors()
    }

    pub fn into_diagnostics(self) -> Diagnostics {
        self.diagnostics.into_inner()
    }
}

/// What a check needs in order to word a diagnostic and report it.
pub struct Reporter<'a> {
    pub tokens: &'a TokenList,
    pub sources: &'a Sources,
    pub symbols: &'a SymbolTable,
    pub dialect: Dialect,
    log: &'a Log,
    first_error: Cell<Option<TokenId>>,
    /// Where in the list of diagnostics the next one goes, if not at the end.
    insertion_point: Cell<Option<u32>>,
    inserted: Cell<u32>,
}

impl<'a> Reporter<'a> {
    pub fn new(input: Input<'a>, dialect: Dialect, log: &'a Log) -> Self {
        Self {
            tokens: input.tokens,
            sources: input.sources,
            symbols: input.symbols,
            dialect,
            log,
            first_error: Cell::new(None),
            insertion_point: Cell::new(None),
            inserted: Cell::new(0),
        }
    }

    pub fn report(&self, code: &'static Code, at: impl Into<Extent>, message: impl Into<String>) {
        self.report_with(code, at, message, |diagnostic| diagnostic);
    }

    /// Reports a diagnostic, with whatever labels and notes `finish` adds, unless it is about
    /// a statement that the parser has already rejected.
    #[cold]
    pub fn report_with(
        &self,
        code: &'static Code,
        at: impl Into<Extent>,
        message: impl Into<String>,
        finish: impl FnOnce(Diagnostic) -> Diagnostic,
    ) {
        let at = at.into();
        if self.should_report(code, at) {
            self.add(
                at.first,
                finish(Diagnostic::new(code, self.span(at), message)),
            );
        }
    }

    /// Reports a diagnostic with advice on how to fix the mistake.
    pub fn report_with_help(
        &self,
        code: &'static Code,
        at: impl Into<Extent>,
        message: impl Into<String>,
        help: &str,
    ) {
        self.report_with(code, at, message, |diagnostic| diagnostic.help(help));
    }

    /// Reports a warning that is shown only at `level`, with the edits of its fix-it, if any.
    pub fn warn(
        &self,
        code: &'static Code,
        level: Level,
        at: impl Into<Extent>,
        message: impl Into<String>,
        edits: impl IntoIterator<Item = Option<Replacement>>,
    ) {
        self.report_with(code, at, message, |diagnostic| {
            diagnostic.only_at(level).fix_it(edits)
        });
    }

    /// False under `-w`.
    #[inline]
    pub fn may_warn(&self) -> bool {
        !self.log.wanted.policy.hide_warnings
    }

    /// Whether flags or pragmas turn a warning on at `level` anywhere, so that it is worth looking
    /// for.
    #[inline]
    pub fn may_show(&self, code: &Code, level: Level) -> bool {
        self.log.wanted.may_show(code, level)
    }

    /// Reports a conflict with an earlier token, unless syntax recovery has guessed at that token.
    pub fn report_clash(
        &self,
        code: &'static Code,
        at: impl Into<Extent>,
        message: String,
        earlier: (TokenId, &str),
    ) {
        if !self.is_damaged(earlier.0) {
            self.report_with(code, at, message, |diagnostic| {
                diagnostic.label(self.span(earlier.0), earlier.1)
            });
        }
    }

    /// Reports a second definition of what was defined at `first`.
    pub fn report_redefined(&self, at: impl Into<Extent>, message: String, first: TokenId) {
        self.report_clash(code::REDECLARED, at, message, (first, "first defined here"));
    }

    /// Reports a missing `;` where the code parsed without it, but then failed to type-check.
    pub fn report_missing_semicolon(&self, after: TokenId, message: impl Into<String>) {
        self.report_with(code::EXPECTED, after, message, |mut diagnostic| {
            diagnostic.primary.place = Place::After(self.location(after));
            diagnostic.caption("it belongs here")
        });
    }

    /// Reports, under `--pedantic-errors`, something that works here but is in no standard.
    #[inline]
    pub fn report_extension(&self, at: impl Into<Extent>, what: &str) {
        if self.dialect.is_pedantic {
            self.report(
                code::HARMLESS_EXTENSION,
                at,
                format!("standard C does not allow {what}"),
            );
        }
    }

    /// Like [`Self::report_extension`], for something that came with C23.
    pub fn report_c23(&self, at: impl Into<Extent>, what: &str) {
        if self.dialect.is_pedantic && !self.dialect.is_c23() {
            self.report(
                code::HARMLESS_EXTENSION,
                at,
                format!("C11 does not allow {what}"),
            );
        }
    }

    /// Whether to mention a restriction of C11 that C23 has lifted.
    pub fn holds_to_c11(&self) -> bool {
        !self.dialect.is_c23() && (self.dialect.is_pedantic || self.dialect.is_strict)
    }

    pub fn unsupported(&self, at: impl Into<Extent>, what: &str) {
        self.report(
            code::UNSUPPORTED,
            at,
            format!("tacc does not support {what}"),
        );
    }

    /// Reports the unsupported feature whose error was deferred when `name` was declared.
    pub fn report_unsupported_use(&self, error: &Diagnostic, name: Name) {
        self.count_error(name.token);
        let is_deferred = self.log.deferred_unsupported.borrow().is_some();
        let text = format!("`{}` needs it, and is used here", self.text(name));
        let error = match is_deferred {
            true => error.clone(),
            false => error.clone().label(self.span(name), text),
        };
        self.add(name.token, error);
    }

    /// Runs `check`, and returns its first error about an unsupported feature instead of reporting any.
    pub fn deferring_unsupported<T>(&self, check: impl FnOnce() -> T) -> (T, Option<Diagnostic>) {
        self.log.deferred_unsupported.replace(Some(Vec::new()));
        let result = check();
        let errors = self.log.deferred_unsupported.take().unwrap_or_default();
        (result, errors.into_iter().next())
    }

    /// Runs one of the lexer's decoders of literals, and passes on what it reports.
    #[inline]
    pub fn decode<T>(&self, literal: TokenId, decode: impl FnOnce(&mut Diagnostics) -> T) -> T {
        let (value, found) = self.log.diagnostics.borrow().collect(decode);
        for diagnostic in found {
            self.add(literal, diagnostic);
        }
        value
    }

    /// Counts the diagnostic if it is an error, and returns whether it may be shown.
    fn should_report(&self, code: &Code, at: Extent) -> bool {
        let is_about_standard = matches!(code.class, Class::Pedantic | Class::Strict);
        let first = self.tokens[at.first];
        let is_nonstandard = [code::NONSTANDARD.id, code::SIZELESS.id].contains(&code.id);
        let allows_extensions =
            first.flags.contains(Flags::EXTENSION) || self.sources.is_system(first.location);
        if (code.class == Class::Strict || is_nonstandard) && allows_extensions
            || (code.class != Class::Error && self.sources.is_used_in_system(first.location))
        {
            return false;
        }
        if code.class == Class::Error || (self.dialect.is_pedantic && is_about_standard) {
            self.count_error(at.first);
        }
        let pragmas = self.log.wanted.pragmas_at(at.first);
        self.log
            .diagnostics
            .borrow()
            .wants(pragmas, code, Level::Always)
            && !self.is_damaged(at.first)
            && !self.is_damaged(at.last)
    }

    fn add(&self, at: TokenId, diagnostic: Diagnostic) {
        let pragmas = self.log.wanted.pragmas_at(at);
        let deferrable = [code::UNSUPPORTED.id, code::NESTED_FUNCTION.id];
        match &mut *self.log.deferred_unsupported.borrow_mut() {
            Some(deferred) if deferrable.contains(&diagnostic.code.id) => deferred.push(diagnostic),
            _ if diagnostic.is_silenced(self.sources) => {}
            _ => self.insert(pragmas, diagnostic),
        }
    }

    fn insert(&self, pragmas: Choices, diagnostic: Diagnostic) {
        let mut diagnostics = self.log.diagnostics.borrow_mut();
        let count = diagnostics.count();
        diagnostics.report_under(pragmas, diagnostic);
        if let Some(point) = self.insertion_point.get()
            && diagnostics.count() > count
        {
            diagnostics.move_last_to((point + self.inserted.get()) as usize);
            self.inserted.update(|inserted| inserted + 1);
        }
    }

    #[inline]
    pub fn diagnostic_count(&self) -> u32 {
        self.log.diagnostics.borrow().count() as u32
    }

    /// Lists the next reports as if they had been made when there were only `count` diagnostics.
    /// A later pass uses it so that, at one place, an operand's warning precedes its operator's.
    #[inline]
    pub fn insert_after(&self, count: u32) {
        self.insertion_point.update(|point| point.max(Some(count)));
    }

    /// Counts an error. Call it directly for one that was reported elsewhere, or is not shown.
    pub fn count_error(&self, at: TokenId) {
        self.log.error_count.update(|count| count + 1);
        self.first_error.update(|first| first.or(Some(at)));
    }

    /// Where the first error of the current declaration is.
    pub fn first_error(&self) -> Option<TokenId> {
        self.first_error.get()
    }

    pub fn error_count(&self) -> usize {
        self.log.error_count.get()
    }

    /// Whether any phase has reported an error.
    pub fn has_errors(&self) -> bool {
        self.log.has_errors()
    }

    /// Records that a name is being reported, and returns whether that is the first time in the
    /// function `within`, or else in the unit.
    pub fn is_first_mention(&self, name: Name, within: Option<FunctionId>) -> bool {
        self.log
            .reported_names
            .borrow_mut()
            .insert((within, name.symbol))
    }

    /// Whether the name may have been declared by a line that had an error, or by a missing header.
    pub fn is_lost(&self, name: Name) -> bool {
        self.has_errors() && self.tokens.lost.may_include(name.symbol)
    }

    pub fn may_suggest(&self) -> bool {
        self.log
            .reported_names
            .borrow()
            .len()
            .max(self.error_count())
            <= MAX_SUGGESTIONS
    }

    pub fn is_damaged(&self, token: TokenId) -> bool {
        self.tokens.is_damaged(token)
    }

    pub fn span(&self, extent: impl Into<Extent>) -> Span {
        self.tokens.span(extent)
    }

    #[inline]
    pub fn location(&self, token: TokenId) -> Location {
        self.tokens[token].location
    }

    #[inline]
    pub fn kind(&self, token: TokenId) -> TokenKind {
        self.tokens[token].kind
    }

    #[inline]
    pub fn is_from_macro(&self, token: TokenId) -> bool {
        self.location(token).is_from_macro()
    }

    /// The origin of an expression that is one token, or that has no syntax of its own.
    #[inline]
    pub fn origin(&self, token: TokenId) -> Origin {
        Origin {
            extent: token.into(),
            anchor: token,
            location: self.location(token),
        }
    }

    pub fn spelling(&self, token: TokenId) -> &'a [u8] {
        self.tokens[token].spelling(self.sources, self.symbols)
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.symbols.name(name.symbol)
    }

    pub fn spell(&self, unit: &Checked, ty: Type) -> String {
        spell(ty, &unit.types, self.symbols)
    }
}
