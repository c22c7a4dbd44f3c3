//! Marks the tokens whose meaning an error has left uncertain, so that they get no second one.

use std::ops::RangeInclusive;

use super::boundaries::{is_boundary, starts_line};
use crate::lexer::{Flags, Token, TokenKind};
use crate::symbols::Keyword;
use base::source::Sources;

/// Marks the statements that hold these tokens. The head of an `if` or a loop counts as one, if
/// its body is on the next line.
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
    mark(tokens, start, first, end.unwrap_or(tokens.len()) - 1);
}

/// Marks as much of the statement around the token `at` as stands on its line.
pub fn damage_line(tokens: &mut [Token], at: usize, sources: &Sources) {
    if tokens[at].flags.contains(Flags::DAMAGED) {
        return;
    }
    let is_break =
        |index: usize| is_boundary(&tokens[index - 1]) || starts_line(tokens, index, sources);
    let start = (1..=at).rev().find(|&index| is_break(index)).unwrap_or(0);
    let end = (at + 1..tokens.len()).find(|&index| is_break(index));
    mark(tokens, start, at, end.unwrap_or(tokens.len()) - 1);
}

/// What stands before an `=` is spared, so that a broken initializer does not cost a variable
/// its type.
fn mark(tokens: &mut [Token], start: usize, mistake: usize, last: usize) {
    let (mut depth, mut first) = (0, start);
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
