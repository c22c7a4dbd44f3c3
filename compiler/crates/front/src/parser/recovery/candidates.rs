//! The edits worth trying at a syntax error, each list in order of likelihood.

use std::ops::Range;

use super::draft::{Draft, LOOKAHEAD, LOOKBEHIND};
use super::edit::{Edit, Reason};
use crate::lexer::{Token, TokenKind, literal, scan_one};
use crate::parser::boundaries::{balance, is_boundary};
use crate::symbols::Keyword;
use crate::symbols::suggested_keywords;
use TokenKind::{
    AnyOperand, AnyOperator, AnyType, Colon, Comma, End, Equal, Identifier, LeftBrace, LeftBracket,
    LeftParen, RightBrace, RightBracket, RightParen, Semicolon, Stray, UnterminatedCharacter,
    UnterminatedString,
};
use base::diagnostics::suggest;

/// The tokens that may have been left out in the middle of a line.
const OMISSIONS: &[TokenKind] = &[
    RightParen,
    RightBracket,
    AnyOperand,
    AnyOperator,
    Identifier,
    AnyType,
    Comma,
    Equal,
    Semicolon,
    Colon,
];

/// The keywords without which a statement or a declaration no longer parses.
const OPENING_KEYWORDS: [Keyword; 6] = [
    Keyword::If,
    Keyword::For,
    Keyword::While,
    Keyword::Struct,
    Keyword::Enum,
    Keyword::Case,
];

/// The edits to try first: for an invalid token, a misspelled keyword, or a missing `;`.
pub(super) fn likely_edits(draft: &mut Draft, at: usize) -> Vec<Edit> {
    let mut edits = replacements_for_invalid(draft, at);
    let unknown = draft.names_before(at, false);
    let misused = unknown.iter().filter(|&&index| draft.is_misused(index));
    edits.extend(misused.flat_map(|&index| as_type(draft, index)));
    edits.extend(unknown.iter().flat_map(|&index| respellings(draft, index)));
    for index in (draft.first_editable(at).max(1)..=at).rev() {
        let is_last =
            index == at && draft.balance >= 0 && matches!(draft.tokens[at].kind, RightBrace | End);
        let ends_line = is_last || draft.starts_line(index);
        let may_be_head = matches!(
            draft.tokens[index - 1].kind,
            RightParen | TokenKind::Keyword(Keyword::Else)
        );
        if ends_line && !(may_be_head && draft.takes_statement(index)) {
            edits.push(draft.edit(index..index, &[Semicolon], Reason::MissingSemicolon));
        }
    }
    edits
}

/// The other edits of a token or two, at the error or a little before it.
pub(super) fn small_edits(draft: &Draft, at: usize) -> Vec<Edit> {
    let first = draft.first_editable(at);
    let kind = draft.tokens[at].kind;
    let insert = |index: usize, kind| draft.edit(index..index, &[kind], Reason::Missing(kind));
    let mut edits = Vec::new();
    // `int f(void); { …` and a function that is closed too soon go wrong one token early.
    let may_follow_semicolon = matches!(kind, LeftBrace | TokenKind::Keyword(Keyword::Else));
    if first > 0 && first == at && (may_follow_semicolon || draft.tokens[at - 1].kind != Semicolon)
    {
        edits.extend(deletion(draft, at - 1));
    }
    if kind == Semicolon && !draft.starts_line(at + 1) {
        edits.push(draft.edit(at..at + 1, &[Comma], Reason::Wrong(Comma)));
    }
    let unknown = draft.names_before(at, false);
    edits.extend(unknown.iter().flat_map(|&index| as_type(draft, index)));
    if kind == LeftBrace && at > 0 {
        edits.push(insert(at - 1, TokenKind::Keyword(Keyword::Struct)));
    }
    let braces = match draft.balance {
        ..0 => &[LeftBrace][..],
        0 => &[],
        1.. => &[RightBrace],
    };
    for index in (first..=at).rev() {
        let omissions = braces.iter().chain(OMISSIONS);
        edits.extend(omissions.map(|&kind| insert(index, kind)));
        edits.extend(deletion(draft, index));
        edits.extend([LeftParen, LeftBracket].map(|kind| insert(index, kind)));
        if index == at {
            edits.extend(replacements(draft, at));
        }
    }
    if kind == End && draft.balance > 1 {
        let closers = vec![RightBrace; draft.balance.unsigned_abs()];
        edits.push(draft.edit(at..at, &closers, Reason::Missing(RightBrace)));
    }
    edits.extend(OPENING_KEYWORDS.map(|keyword| insert(first, TokenKind::Keyword(keyword))));
    let known = draft.names_before(at, true);
    edits.extend(known.iter().flat_map(|&index| as_type(draft, index)));
    edits.extend(known.iter().flat_map(|&index| respellings(draft, index)));
    edits
}

/// Treats a name as an unknown type, unless it follows a type.
fn as_type(draft: &Draft, index: usize) -> Option<Edit> {
    use Keyword::{Char, Double, Float, Int, Void};
    match draft.before(index, 1) {
        TokenKind::Keyword(Char | Double | Float | Int | Void) => None,
        _ => Some(draft.edit(index..index + 1, &[AnyType], Reason::UnknownType)),
    }
}

fn deletion(draft: &Draft, index: usize) -> Option<Edit> {
    (!is_needed(draft, index)).then(|| draft.edit(index..index + 1, &[], Reason::Surplus))
}

/// Edits that replace the token at `at`, or that end the line before it with two tokens such as
/// `);`.
fn replacements(draft: &Draft, at: usize) -> Vec<Edit> {
    let mut edits = Vec::new();
    if draft.starts_line(at) || draft.tokens[at].kind == End {
        let ends = [RightParen, RightBracket, AnyOperand, Identifier];
        edits.extend(
            ends.map(|kind| draft.edit(at..at, &[kind, Semicolon], Reason::MissingEnd(kind))),
        );
    }
    if !is_needed(draft, at) {
        let closer = (draft.balance > 0).then_some(RightBrace);
        let others = [
            Semicolon,
            Comma,
            RightParen,
            RightBracket,
            Colon,
            Identifier,
            AnyOperand,
        ];
        let others = closer.into_iter().chain(others);
        edits.extend(others.map(|kind| draft.edit(at..at + 1, &[kind], Reason::Wrong(kind))));
    }
    edits
}

/// Whether a token must not be removed: it is the end of the file, or a brace that is not surplus.
fn is_needed(draft: &Draft, index: usize) -> bool {
    match draft.tokens[index].kind {
        LeftBrace => draft.balance <= 0,
        RightBrace => draft.balance >= 0,
        kind => kind == End,
    }
}

/// Whether an edit only removes something between statements, and so leaves their meaning clear.
pub(super) fn is_between_statements(
    draft: &Draft,
    range: &Range<usize>,
    inserted: &[Token],
) -> bool {
    let before = range.start.checked_sub(1).map(|index| &draft.tokens[index]);
    let follows_statement = before.is_none_or(is_boundary);
    inserted.is_empty()
        && !range.is_empty()
        && match draft.tokens[range.end - 1].kind {
            Semicolon | RightBrace => {
                follows_statement || before.is_some_and(|token| token.kind == RightParen)
            }
            _ => follows_statement && draft.starts_line(range.end),
        }
}

/// Replacements for an invalid token. An unterminated string takes in the rest of its line, so its
/// replacements include likely endings such as `);`.
fn replacements_for_invalid(draft: &Draft, at: usize) -> Vec<Edit> {
    let token = draft.tokens[at];
    let mut choices: Vec<Vec<TokenKind>> = Vec::new();
    if token.kind == Stray {
        let meant = literal::lookalike(draft.sources.spelling(token.location, token.length()));
        let meant = meant.and_then(|byte| scan_one(&[byte, b'\n']));
        let punctuator = meant.filter(|(kind, _)| kind.spelling().is_some());
        choices.extend(punctuator.map(|(kind, _)| vec![kind]));
        choices.extend([vec![], vec![AnyOperand], vec![AnyOperator]]);
    } else if matches!(token.kind, UnterminatedString | UnterminatedCharacter) {
        let mut endings: [&[TokenKind]; 7] = [
            &[RightParen, Semicolon],
            &[Semicolon],
            &[Comma],
            &[RightParen, RightParen, Semicolon],
            &[RightParen, LeftBrace],
            &[RightParen],
            &[Colon],
        ];
        if draft.balance < 0 {
            endings.rotate_left(4);
        }
        for ending in endings {
            choices.extend([[&[AnyOperand], ending].concat(), ending.to_vec()]);
        }
        if draft.balance > 0 {
            let closers: [&[TokenKind]; 3] = [
                &[AnyOperand, RightBrace, Semicolon],
                &[AnyOperand, Semicolon, RightBrace],
                &[AnyOperand, RightParen, Semicolon, RightBrace],
            ];
            choices.splice(0..0, closers.map(<[_]>::to_vec));
        }
    }
    choices
        .iter()
        .map(|kinds| draft.edit(at..at + 1, kinds, Reason::Surplus))
        .collect()
}

pub(super) fn respellings(draft: &Draft, index: usize) -> impl Iterator<Item = Edit> {
    let word = draft.text(index);
    let is_close = move |spelling: &str| suggest::closest(word, [spelling].into_iter()).is_some();
    let is_standard = crate::headers::declaring(word).is_some();
    suggested_keywords()
        .filter(move |(spelling, _)| !is_standard && is_close(spelling))
        .map(move |(_, keyword)| {
            let meant = TokenKind::Keyword(keyword);
            draft.edit(index..index + 1, &[meant], Reason::Misspelled(keyword))
        })
}

/// Edits that cut out the statement with the error, or a few around it. There is a list for each
/// range of tokens, shortest first, with each placeholder that could replace the range.
pub(super) fn cuts(draft: &Draft, at: usize) -> Vec<Vec<Edit>> {
    let placeholders: [&[TokenKind]; 6] = [
        &[AnyOperand, Semicolon],
        &[AnyType, Semicolon],
        &[
            TokenKind::Keyword(Keyword::If),
            LeftParen,
            AnyOperand,
            RightParen,
        ],
        &[AnyType, Identifier, LeftParen, RightParen],
        &[AnyOperand],
        &[],
    ];
    let is_start = |&index: &usize| index == draft.start() || is_boundary(&draft.tokens[index - 1]);
    let starts: Vec<usize> = (draft.start()..=at)
        .rev()
        .filter(is_start)
        .take(3)
        .collect();
    let is_end = |&index: &usize| match draft.tokens[index].kind {
        LeftBrace | RightBrace | End => true,
        _ => index > at && (draft.tokens[index - 1].kind == Semicolon || draft.starts_line(index)),
    };
    let ends = (at..draft.tokens.len().min(at + LOOKAHEAD - 8))
        .filter(is_end)
        .take(5);
    let mut ranges: Vec<Range<usize>> = ends
        .flat_map(|end| starts.iter().map(move |&start| start..end))
        .collect();
    ranges.retain(|range| !range.is_empty() && balance(&draft.tokens[range.clone()]) == 0);
    ranges.sort_by_key(Range::len);
    let clauses = for_clauses(draft, at);
    let clauses =
        clauses.map(|range| vec![draft.edit(range, &[Semicolon, Semicolon], Reason::Cut)]);
    let cut = |range: Range<usize>| {
        placeholders.map(|kinds| draft.edit(range.clone(), kinds, Reason::Cut))
    };
    clauses
        .into_iter()
        .chain(ranges.into_iter().map(|range| cut(range).into()))
        .collect()
}

/// The tokens between the parentheses of a `for`, if they include the token `at`.
pub(super) fn for_clauses(draft: &Draft, at: usize) -> Option<Range<usize>> {
    let is_for = |&index: &usize| draft.tokens[index].kind == TokenKind::Keyword(Keyword::For);
    let keyword = (at.saturating_sub(2 * LOOKBEHIND)..at).rev().find(is_for)?;
    let close = draft.closer(keyword + 1).filter(|&close| close >= at)?;
    (close > keyword + 2 && at > keyword + 1).then_some(keyword + 2..close)
}

/// The last resort, which always works: removes the whole external declaration.
pub(super) fn cut_declaration(draft: &mut Draft, at: usize) -> Edit {
    let mut depth = balance(&draft.tokens[draft.start()..at]);
    let mut rest = draft.tokens[at..].iter().chain(draft.unread.iter().rev());
    let length = rest.position(|token| {
        depth += balance(&[*token]);
        depth <= 0 && matches!(token.kind, Semicolon | RightBrace)
    });
    let Some(length) = length else {
        return cut_to_end(draft);
    };
    draft.read_to(at + length + LOOKAHEAD);
    draft.edit(draft.start()..at + length + 1, &[], Reason::Cut)
}

pub(super) fn cut_to_end(draft: &mut Draft) -> Edit {
    draft.read_to(draft.total());
    draft.edit(draft.start()..draft.tokens.len() - 1, &[], Reason::Cut)
}
