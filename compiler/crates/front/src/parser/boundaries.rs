//! Finds where statements, lines and blocks begin, from the tokens alone. After a syntax error
//! there is no tree to ask.

use crate::lexer::TokenKind::{self, LeftBrace, RightBrace};
use crate::lexer::{Flags, Token};
use base::source::Sources;

/// The first token of the statement that holds the token `at`, going by `;` and braces alone.
pub fn statement_start(tokens: &[Token], at: usize) -> usize {
    let boundary = tokens[..at].iter().rposition(is_boundary);
    boundary.map_or(0, |index| index + 1)
}

/// Whether this token ends a unit that was cut short, as by an unterminated comment.
pub fn is_cut_short(token: &Token) -> bool {
    token.kind == TokenKind::End && token.flags.contains(Flags::DAMAGED)
}

pub fn is_boundary(token: &Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace | TokenKind::End
    )
}

pub fn starts_line(tokens: &[Token], index: usize, sources: &Sources) -> bool {
    let line = |index: usize| sources.line(tokens[index].location);
    index == 0 || line(index - 1) != line(index)
}

/// How many more `{` than `}` there are.
pub fn balance(tokens: &[Token]) -> isize {
    tokens
        .iter()
        .map(|token| isize::from(token.kind == LeftBrace) - isize::from(token.kind == RightBrace))
        .sum()
}
