//! Prepares the tokens inside `[[…]]` for the grammar (C23 6.7.13.2). Any keyword there is a plain
//! name, and the arguments of an unknown attribute may be any balanced tokens.

use std::ops::Range;

use crate::dialect::attributes::{bare, is_standard, named};
use crate::lexer::{Flags, Token, TokenKind};
use crate::symbols::SymbolTable;
use base::diagnostics::catalogue::declarations::BAD_ATTRIBUTE;
use base::diagnostics::{Diagnostic, Diagnostics};

/// Reads the attributes from `at`, just after `[[`, and gives the argument lists that the parser is
/// not to see. It stops at any mistake, which the parser will report.
pub fn prepare_attributes(
    tokens: &mut [Token],
    mut at: usize,
    symbols: &SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Vec<Range<usize>> {
    use TokenKind::{Colon, Comma, End, LeftParen};
    let kind = |tokens: &[Token], index: usize| tokens.get(index).map_or(End, |token| token.kind);
    let take_name = |tokens: &mut [Token], index: usize| {
        let token = tokens.get_mut(index)?;
        let name = symbols.name(token.symbol()?);
        token.kind = TokenKind::Identifier;
        Some(bare(name))
    };
    let mut hidden = Vec::new();
    loop {
        while kind(tokens, at) == Comma {
            at += 1;
        }
        let mut prefix = None;
        let mut name = take_name(tokens, at);
        if name.is_some() && (kind(tokens, at + 1), kind(tokens, at + 2)) == (Colon, Colon) {
            if tokens[at + 2].flags.contains(Flags::AFTER_SPACE) {
                let message = "`::` is written without a space";
                diagnostics.report(Diagnostic::new(
                    BAD_ATTRIBUTE,
                    tokens[at + 1].location,
                    message,
                ));
            }
            at += 3;
            (prefix, name) = (name, take_name(tokens, at));
        }
        let Some(name) = name else {
            return hidden;
        };
        at += 1;
        if kind(tokens, at) == LeftParen {
            let Some(length) = balanced_length(&tokens[at..]) else {
                return hidden;
            };
            let is_parsed = match prefix {
                Some(prefix) => prefix == "gnu" && named(name).is_some(),
                None => {
                    is_standard(name)
                        && check_arguments(name, &tokens[at..at + length], diagnostics)
                }
            };
            hidden.extend((!is_parsed).then_some(at..at + length));
            at += length;
        }
        if kind(tokens, at) != Comma {
            return hidden;
        }
    }
}

/// Whether a standard attribute takes this list, which is given with its parentheses.
fn check_arguments(name: &str, list: &[Token], diagnostics: &mut Diagnostics) -> bool {
    let inside = &list[1..list.len() - 1];
    let wanted = match name {
        "deprecated" | "nodiscard" => {
            if !inside.is_empty() && inside.iter().all(|token| token.kind == TokenKind::String) {
                return true;
            }
            "one string, or no parentheses"
        }
        _ => "no arguments",
    };
    let message = format!("`{name}` takes {wanted}");
    diagnostics.report(Diagnostic::new(BAD_ATTRIBUTE, list[0].location, message));
    false
}

/// How many tokens there are from an opening bracket to the matching one, if those between balance.
fn balanced_length(tokens: &[Token]) -> Option<usize> {
    use TokenKind::{LeftBrace, LeftBracket, LeftParen, RightBrace, RightBracket, RightParen};
    /// Without a limit, many unclosed lists would take quadratic time.
    const SEARCH_LIMIT: usize = 1000;
    let mut awaited = Vec::new();
    for (index, token) in tokens.iter().take(SEARCH_LIMIT).enumerate() {
        match token.kind {
            LeftParen => awaited.push(RightParen),
            LeftBracket => awaited.push(RightBracket),
            LeftBrace => awaited.push(RightBrace),
            RightParen | RightBracket | RightBrace if awaited.pop() != Some(token.kind) => {
                return None;
            }
            _ if token.is_invalid() => return None,
            _ if awaited.is_empty() => return Some(index + 1),
            _ => {}
        }
    }
    None
}
