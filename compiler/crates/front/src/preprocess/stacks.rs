//! The stacks on which macros are expanded, and the inner loops that move tokens between them.

use std::ops::Range;

use super::macros::{MacroId, Macros};
use crate::lexer::{Token, TokenKind};
use base::source::Location;

/// How deep macro calls may nest in each other's arguments.
pub(super) const NESTING_LIMIT: usize = 1024;

/// How deep parentheses may nest in one call. This rejects `f(f(f(…)))` while the outermost
/// argument is read. [`NESTING_LIMIT`] alone would first copy that argument a thousand times.
pub(super) const PARENTHESIS_LIMIT: usize = 4 * NESTING_LIMIT;

#[derive(Default)]
pub(super) struct ExpansionStacks {
    /// Tokens to read before the file, with the next one on top.
    pub pending: Vec<Token>,
    /// The macros that are expanding, each with the length of `pending` below its replacement.
    pub expanding: Vec<(MacroId, usize)>,
    /// The arguments of the calls that are being replaced, and their tokens.
    pub arguments: Vec<MacroArgument>,
    pub argument_tokens: Vec<Token>,
    /// How many arguments are being expanded, one inside another.
    pub nesting: usize,
}

#[derive(Clone)]
pub(super) struct MacroArgument {
    /// Its tokens as written, in [`ExpansionStacks::argument_tokens`].
    pub written: Range<usize>,
    /// Its tokens after macro expansion, computed when the body first needs them.
    pub expanded: Option<Range<usize>>,
}

/// A macro call that has been read.
pub(super) struct MacroCall {
    pub id: MacroId,
    pub name: Token,
    pub last: Location,
    /// Where its arguments start in [`ExpansionStacks::arguments`].
    pub first_argument: usize,
    pub omits_variable_arguments: bool,
}

impl ExpansionStacks {
    pub fn add_argument(&mut self, start: usize) {
        self.arguments.push(MacroArgument {
            written: start..self.argument_tokens.len(),
            expanded: None,
        });
    }
}

/// Moves pending tokens to `out`, up to an `End` or a macro's name. This is the fast path.
#[inline(never)]
pub(super) fn copy_plain_tokens(pending: &mut Vec<Token>, macros: &Macros, out: &mut Vec<Token>) {
    let mut rest = pending.as_slice();
    while let [below @ .., token] = rest
        && token.kind != TokenKind::End
        && macros.named_by(*token).is_none()
    {
        out.push(*token);
        rest = below;
    }
    pending.truncate(rest.len());
}

/// Like [`copy_plain_tokens`], but also stops at a comma or `)` that may end an argument.
/// `depth` counts the parentheses that are open within the argument.
#[inline(never)]
pub(super) fn copy_plain_argument(
    pending: &mut Vec<Token>,
    macros: &Macros,
    out: &mut Vec<Token>,
    mut depth: usize,
) -> usize {
    let mut rest = pending.as_slice();
    while let [below @ .., token] = rest {
        let [opens, closes, separates] = [
            TokenKind::LeftParen,
            TokenKind::RightParen,
            TokenKind::Comma,
        ]
        .map(|kind| token.kind == kind);
        let is_edge = (depth == 0) & (closes | separates) | (depth == PARENTHESIS_LIMIT);
        if is_edge | (token.kind == TokenKind::End) | macros.named_by(*token).is_some() {
            break;
        }
        depth = depth + usize::from(opens) - usize::from(closes);
        out.push(*token);
        rest = below;
    }
    pending.truncate(rest.len());
    depth
}
