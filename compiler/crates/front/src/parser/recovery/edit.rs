//! A change to the tokens, and the mistake that it corrects.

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
    /// The diagnostic, for a common mistake that has a message of its own.
    pub error: Option<Diagnostic>,
}

/// The mistake that an edit corrects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// A `;` is missing at the end of a line.
    MissingSemicolon,
    /// This token and a `;` after it are both missing at the end of a line.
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
    CommonMistake,
    /// No small edit helps, so the tokens are cut out.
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
