//! A change to the tokens, and what it says about the mistake if it turns out to be the cure.

use std::ops::Range;

use crate::lexer::{Token, TokenKind};
use crate::symbols::Keyword;
use base::diagnostics::Diagnostic;
use base::source::Location;

/// Replaces a range of tokens.
pub struct Edit {
    pub range: Range<usize>,
    pub tokens: Vec<Token>,
    pub reason: Reason,
    /// An idiom brings its own words.
    pub error: Option<Diagnostic>,
}

/// What is wrong, if an edit turns out to be the cure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The `;` at the end of a line.
    MissingSemicolon,
    /// What should have ended a line, with the `;` after it.
    MissingEnd(TokenKind),
    Missing(TokenKind),
    Surplus,
    /// The token should have been of this kind.
    Wrong(TokenKind),
    Misspelled(Keyword),
    UnknownType,
    /// The indentation shows a `}` missing for this `{`.
    Unclosed(Location),
    /// The indentation shows a `{` missing for this `}`.
    Unopened(Location),
    Idiom,
    /// There is no telling, so the tokens are cut out.
    Cut,
}

impl Reason {
    /// Whether the statement may well have been meant some other way.
    pub const fn is_a_guess(self) -> bool {
        !matches!(
            self,
            Self::MissingSemicolon | Self::Misspelled(_) | Self::Unclosed(_) | Self::Unopened(_)
        )
    }
}
