//! Decides which syntax errors are reported, and which only follow from an earlier one.

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::edit::{Edit, Reason};
use super::messages;
use crate::lexer::Flags;
use crate::lexer::TokenKind::{self, End, Identifier, Semicolon};
use crate::parser::generated::SyntaxError;
use crate::symbols::LostDeclarations;
use base::diagnostics::catalogue::syntax as code;
use base::diagnostics::{Diagnostic, Diagnostics};
use base::source::NameId;

/// Recovery stops after this many errors that follow from a missing header.
const MAX_FOLLOW_ONS: usize = 12;

/// A second error on a line, within this many tokens, is taken to be part of the first.
const NEAR: usize = 12;

/// Prefixes of other compilers' keywords.
const EXTENSIONS: &[&str] = &["__cdecl", "__declspec", "__fastcall", "__int", "__stdcall"];

pub struct SyntaxErrors<'a> {
    diagnostics: &'a mut Diagnostics,
    pub lost: &'a mut LostDeclarations,
    errors_left: usize,
    /// The token and the line of the last error.
    last_error: Option<(usize, (NameId, u32))>,
    /// How many errors have been suppressed as consequences of a missing header.
    follow_ons: usize,
    /// The positions in macro bodies at which an error has been reported.
    broken_macros: FxHashSet<u32>,
}

impl<'a> SyntaxErrors<'a> {
    pub fn new(diagnostics: &'a mut Diagnostics, lost: &'a mut LostDeclarations) -> Self {
        Self {
            errors_left: diagnostics.policy().error_limit.unwrap_or(usize::MAX),
            diagnostics,
            lost,
            last_error: None,
            follow_ons: 0,
            broken_macros: FxHashSet::default(),
        }
    }

    /// Reports the error that an edit corrects, if it is a new one. Returns whether to continue.
    pub fn report(&mut self, draft: &Draft, edit: &Edit, failure: &SyntaxError) -> bool {
        let is_spent = draft.spent > draft.budget;
        let Some(mut error) = self.diagnose(draft, edit, failure) else {
            self.follow_ons += usize::from(self.lost.lacks_header());
            return !is_spent && self.follow_ons <= MAX_FOLLOW_ONS;
        };
        if is_spent {
            error = error.note("there are too many syntax errors to read on from here");
        }
        self.diagnostics.report(error);
        self.last_error = Some((edit.range.start, draft.line_of(edit)));
        let is_wanted = self.errors_left > 0;
        self.errors_left = self.errors_left.saturating_sub(1);
        is_wanted && !is_spent
    }

    /// The diagnostic for an edit, or `None` if the error is already reported or follows from
    /// another.
    fn diagnose(
        &mut self,
        draft: &Draft,
        edit: &Edit,
        failure: &SyntaxError,
    ) -> Option<Diagnostic> {
        if self.follows_from_error(draft, edit, failure.at) || !self.is_new_in_macro(draft, edit) {
            return None;
        }
        if edit.reason == Reason::CommonMistake && draft.text(edit.range.start) == "include" {
            self.lost.add_header();
        }
        let is_extension = |&index: &usize| {
            EXTENSIONS
                .iter()
                .any(|prefix| draft.text(index).starts_with(prefix))
        };
        let suspects = draft.names_before(failure.at, false).into_iter();
        if let Some(index) = suspects.chain([draft.start()]).find(is_extension) {
            let message = format!(
                "`{}` is an extension that tacc does not support",
                draft.text(index)
            );
            return Some(draft.error(code::UNSUPPORTED, index, message));
        }
        let error = edit
            .error
            .clone()
            .unwrap_or_else(|| messages::diagnostic(draft, edit, failure));
        let token = draft.tokens[failure.at];
        Some(match token.kind {
            Semicolon | TokenKind::Equal if token.location.is_from_macro() => error
                .help("a constant is defined with neither `=` nor `;`, as in `#define SIZE 10`"),
            _ => error,
        })
    }

    fn follows_from_error(&self, draft: &Draft, edit: &Edit, at: usize) -> bool {
        let is_damaged = draft.tokens[at].flags.contains(Flags::DAMAGED);
        let is_near = (self.last_error)
            .is_some_and(|(last, line)| at <= last + NEAR && line == draft.line_of(edit));

        let is_lost = |index: usize| {
            draft.tokens[index]
                .symbol()
                .is_some_and(|name| self.lost.may_include(name))
        };
        match edit.reason {
            Reason::MissingSemicolon | Reason::Unclosed(_) | Reason::Unopened(_) => {
                is_near || (is_damaged && (draft.tokens[at].kind == End || !draft.starts_line(at)))
            }
            _ if is_damaged || is_near => true,
            Reason::UnknownType => draft.is_misused(edit.range.start) || is_lost(edit.range.start),
            _ if draft.tokens[at].kind != Identifier
                && draft.is_misused(at)
                && edit.error.is_none() =>
            {
                true
            }
            _ => {
                let is_new = |&index: &usize| draft.declared_at(index) == Some(index);
                self.lost.lacks_header() && !draft.names_before(at, false).iter().all(is_new)
            }
        }
    }

    /// A mistake in the body of a macro is reported for its first call alone.
    fn is_new_in_macro(&mut self, draft: &Draft, edit: &Edit) -> bool {
        let index = edit.range.start;
        let [before, token] =
            [index.saturating_sub(1), index].map(|index| draft.tokens[index].location);
        let is_one_call = before.is_from_macro()
            && draft.sources.expansions.written_at(before)
                == draft.sources.expansions.written_at(token);
        let is_in_body = token.is_from_macro() && (is_one_call || !edit.range.is_empty());
        !is_in_body
            || self
                .broken_macros
                .insert(draft.sources.expansions.spelled_at(token))
    }
}
