//! Tells the `:` of `enum e : T` from that of a bit-field, or of a choice in `_Generic`.

use super::terminal::Terminal;
use super::unreserved::after_parentheses;
use crate::lexer::{Token, TokenKind};
use crate::symbols::Keyword;

/// How many tokens a search may pass, which keeps the time linear.
const SEARCH_LIMIT: usize = 1000;

/// Finds the colon before an enum's underlying type, as an index into `after`. `before` and `after`
/// are the tokens on each side of the keyword `enum`.
pub fn find_enum_colon(before: &[Token], after: &[Token]) -> Option<usize> {
    use TokenKind::{
        Colon, End, Identifier, LeftBrace, LeftBracket, LeftParen, RightBracket, Semicolon,
    };
    let kind = |index: usize| after.get(index).map_or(End, |token| token.kind);
    let mut colon = 0;
    loop {
        colon = match kind(colon) {
            TokenKind::Keyword(Keyword::Attribute) => after_parentheses(after, colon + 1),
            LeftBracket => {
                let closes = |&at: &usize| kind(at) == RightBracket && kind(at + 1) == RightBracket;
                (colon..SEARCH_LIMIT).find(closes)? + 2
            }
            _ => break,
        };
    }
    colon += usize::from(kind(colon) == Identifier);
    if kind(colon) != Colon || !kind(colon + 1).is_word() {
        return None;
    }
    let mut end = colon + 1;
    while kind(end).is_word() {
        let takes_operand = kind(end) == TokenKind::Keyword(Keyword::Atomic)
            || Terminal::of(kind(end)) == Terminal::Typeof;
        end += 1;
        if takes_operand && kind(end) == LeftParen {
            end = after_parentheses(after, end);
        }
    }
    // Among members, `enum e : WIDTH;` is taken for a bit-field.
    let is_declaration =
        kind(end) == Semicolon && (kind(colon + 1) != Identifier || !is_among_members(before));
    (kind(end) == LeftBrace || is_declaration).then_some(colon)
}

/// Whether the innermost brace that these tokens leave open is that of a struct or a union.
fn is_among_members(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let mut backwards = tokens
        .iter()
        .rev()
        .take(SEARCH_LIMIT)
        .map(|token| token.kind);
    backwards.find(|&kind| {
        depth += i32::from(kind == TokenKind::RightBrace) - i32::from(kind == TokenKind::LeftBrace);
        depth < 0
    });
    matches!(
        backwards.next(),
        Some(TokenKind::Identifier | TokenKind::Keyword(Keyword::Struct | Keyword::Union))
    )
}
