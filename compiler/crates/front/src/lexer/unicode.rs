//! Characters beyond ASCII in identifiers and numbers, written in UTF-8 or as universal character
//! names (C11 6.4.3). The DFA stops at each, and Unicode's tables say whether the token goes on.
//!
//! In `naïve`, the DFA matches `na`. `ï` may continue an identifier, so the DFA is restarted after
//! it, in the start condition `IDENTIFIER_TAIL`, and matches `ve`.

use std::borrow::Cow;
use std::ops::Range;

use scan::{Language, PlainWalker};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::tables::{Condition, Token as Rule};
use super::token::TokenKind;

/// A quick test that is true of every match that [`extend`] would change.
#[inline(always)]
pub fn may_extend(kind: TokenKind, text: &[u8], end: usize) -> bool {
    matches!(kind, TokenKind::Stray) || matches!(text.get(end), Some(b'\\' | 0x80..))
}

/// The true kind and end of a token that the DFA matched at `lexeme`.
pub fn extend(kind: TokenKind, text: &[u8], lexeme: Range<usize>) -> (TokenKind, usize) {
    match kind {
        TokenKind::Identifier => (
            kind,
            end_of_tail(text, lexeme.end, Condition::IDENTIFIER_TAIL),
        ),
        TokenKind::Number => (kind, end_of_tail(text, lexeme.end, Condition::NUMBER_TAIL)),
        TokenKind::Stray => match decode(&text[lexeme.start..]) {
            Some((first, length)) if is_xid_start(first) => {
                let rest = end_of_ascii(text, lexeme.start + length, Condition::IDENTIFIER_TAIL);
                (
                    TokenKind::Identifier,
                    end_of_tail(text, rest, Condition::IDENTIFIER_TAIL),
                )
            }
            Some((_, length)) if text[lexeme.start] != b'\\' => (kind, lexeme.start + length),
            _ => (kind, lexeme.end),
        },
        _ => (kind, lexeme.end),
    }
}

/// An identifier with its universal character names decoded, so that all spellings are one name.
pub fn name(lexeme: &[u8]) -> Cow<'_, str> {
    if let (false, Ok(name)) = (lexeme.contains(&b'\\'), str::from_utf8(lexeme)) {
        return name.into();
    }
    let mut name = String::new();
    let mut rest = lexeme;
    while let Some(&byte) = rest.first() {
        let (character, length) = decode(rest).unwrap_or((byte.into(), 1));
        name.push(character);
        rest = &rest[length..];
    }
    name.into()
}

/// Where a token ends that may go on at `end` with characters beyond ASCII.
fn end_of_tail(text: &[u8], mut end: usize, tail: Condition) -> usize {
    while let Some((character, length)) = decode(&text[end..])
        && is_xid_continue(character)
    {
        end = end_of_ascii(text, end + length, tail);
    }
    end
}

/// Runs the DFA from `start` in the start condition `tail`, and returns where it stops.
fn end_of_ascii(text: &[u8], start: usize, tail: Condition) -> usize {
    let mut walker = PlainWalker::default();
    walker.seek(start, tail.into());
    walker
        .next(Rule::TABLES, text)
        .filter(|found| found.rule != 0)
        .map_or(start, |found| found.end)
}

/// The character beyond ASCII that `text` starts with, and the length of its spelling.
fn decode(text: &[u8]) -> Option<(char, usize)> {
    let digit_count = match text {
        [b'\\', b'u', ..] => 4,
        [b'\\', b'U', ..] => 8,
        [0x80..=0xff, ..] => {
            let character = text[..text.len().min(4)]
                .utf8_chunks()
                .next()?
                .valid()
                .chars()
                .next()?;
            return Some((character, character.len_utf8()));
        }
        _ => return None,
    };
    let append = |code: u32, &digit: &u8| Some(code << 4 | char::from(digit).to_digit(16)?);
    let code = text.get(2..2 + digit_count)?.iter().try_fold(0, append)?;
    let character = char::from_u32(code).filter(|character| !character.is_ascii())?;
    Some((character, 2 + digit_count))
}
