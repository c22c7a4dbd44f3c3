//! `typeof`, `constexpr` and a few more are keywords to C23 or GNU C, but a program written for C11
//! may use them as its own names. Such a word is a keyword only if every use of it in the unit
//! looks like a use of the keyword. After `int typeof;`, for example, it is a name throughout.

use super::terminal::Terminal;
use crate::lexer::{Token, TokenKind};
use crate::symbols::{Keyword, Symbol};

/// Makes every token of `word` an identifier, if any of them is used as a name.
pub fn make_identifier_if_named(tokens: &mut [Token], word: Symbol) {
    let is_word = |token: &Token| token.symbol() == Some(word);
    if (0..tokens.len()).any(|at| is_word(&tokens[at]) && !stands_as_keyword(tokens, at)) {
        for token in tokens.iter_mut().filter(|token| is_word(token)) {
            token.kind = TokenKind::Identifier;
        }
    }
}

fn stands_as_keyword(tokens: &[Token], at: usize) -> bool {
    use Terminal::*;
    let terminal = |index: usize| {
        tokens
            .get(index)
            .map_or(End, |token| Terminal::of(token.kind))
    };
    let (before, after) = (terminal(at.wrapping_sub(1)), terminal(at + 1));
    let is_specifier = |terminal| {
        matches!(
            terminal,
            PlainName
                | TypeKeyword
                | Qualifier
                | Static
                | OtherModifier
                | Struct
                | Union
                | Enum
                | Typeof
                | Alignas
        )
    };
    let TokenKind::Keyword(keyword) = tokens[at].kind else {
        return false;
    };
    !matches!(before, Dot | Arrow | Struct | Union | Enum)
        && match keyword {
            Keyword::Constexpr | Keyword::ThreadLocal => is_specifier(after),
            Keyword::Asm => {
                matches!(after, LeftParen | Qualifier | OtherModifier | Goto)
                    && !matches!(before, TypeKeyword | Star)
            }
            Keyword::Alignas => {
                after == LeftParen && {
                    let next = terminal(after_parentheses(tokens, at + 1));
                    is_specifier(next) || next == Star
                }
            }
            Keyword::Alignof => after == LeftParen && !matches!(before, TypeKeyword | PlainName),
            _ => after == LeftParen && !matches!(before, TypeKeyword | PlainName | Star),
        }
}

/// The index after the `)` that matches the `(` at `open`, or `open` if there is none nearby.
pub fn after_parentheses(tokens: &[Token], open: usize) -> usize {
    const SEARCH_LIMIT: usize = 1000;
    let mut depth = 0;
    let length = tokens[open..].iter().take(SEARCH_LIMIT).position(|token| {
        depth += i32::from(token.kind == TokenKind::LeftParen)
            - i32::from(token.kind == TokenKind::RightParen);
        depth <= 0
    });
    length.map_or(open, |length| open + length + 1)
}
