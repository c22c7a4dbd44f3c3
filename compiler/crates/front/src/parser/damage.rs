//! Flags the tokens around a syntax error as damaged. Later phases report nothing about a damaged
//! token, so that one mistake gets one error. Valid programs never come here.

use std::ops::RangeInclusive;

use super::boundaries::{is_boundary, starts_line};
use crate::lexer::{Flags, Token, TokenKind};
use crate::symbols::Keyword;
use base::source::Sources;

/// Flags the statements that hold these tokens. The head of an `if` or a loop counts as a
/// statement, if its body is on the next line.
pub fn damage_statement(tokens: &mut [Token], within: RangeInclusive<usize>, sources: &Sources) {
    use TokenKind::{Colon, RightParen};
    let is_break = |&index: &usize| {
        let may_end_head = matches!(
            tokens[index - 1].kind,
            RightParen | Colon | TokenKind::Keyword(Keyword::Else)
        );
        is_boundary(&tokens[index - 1])
            || (may_end_head && tokens[index].kind.is_word() && starts_line(tokens, index, sources))
    };
    let (first, last) = within.into_inner();
    let start = (1..=first).rfind(is_break).unwrap_or(0);
    let end = (last + 1..tokens.len()).find(is_break);
    flag_damaged(tokens, start, first, end.unwrap_or(tokens.len()) - 1);
}

/// Flags the part of the statement around the token `at` that is on the same line.
pub fn damage_line(tokens: &mut [Token], at: usize, sources: &Sources) {
    if tokens[at].flags.contains(Flags::DAMAGED) {
        return;
    }
    let is_break =
        |&index: &usize| is_boundary(&tokens[index - 1]) || starts_line(tokens, index, sources);
    let start = (1..=at).rfind(is_break).unwrap_or(0);
    let end = (at + 1..tokens.len()).find(is_break);
    flag_damaged(tokens, start, at, end.unwrap_or(tokens.len()) - 1);
}

/// Flags the tokens from `start` to `last`. Those before an `=` that precedes the mistake are left
/// out, so that a variable with a broken initializer still gets its type.
fn flag_damaged(tokens: &mut [Token], start: usize, mistake: usize, last: usize) {
    let mut depth = 0;
    let mut first = start;
    for (index, token) in (start..).zip(&tokens[start..mistake]) {
        match token.kind {
            TokenKind::LeftParen | TokenKind::LeftBracket => depth += 1,
            TokenKind::RightParen | TokenKind::RightBracket => depth -= 1,
            TokenKind::Equal if depth == 0 => first = index,
            _ => {}
        }
    }
    for token in &mut tokens[first..=last] {
        token.flags |= Flags::DAMAGED;
    }
}
