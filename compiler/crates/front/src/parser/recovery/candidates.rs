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

/// What may have been left out in the middle of a line.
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
const OPENING_KEYWORDS: &[Keyword] = &[
    Keyword::If,
    Keyword::For,
    Keyword::While,
    Keyword::Struct,
    Keyword::Enum,
    Keyword::Case,
];

/// The edits that are believed as soon as they work.
pub(super) fn likely_edits(draft: &mut Draft, at: usize) -> Vec<Edit> {
    let mut edits = stand_ins_for_invalid(draft, at);
    let unknown = draft.names_before(at, false);
    let is_misused = |index: usize| {
        draft.tokens[index]
            .symbol()
            .is_some_and(|it| draft.names.misused.contains(&it))
    };
    edits.extend(
        unknown
            .iter()
            .filter(|&&index| is_misused(index))
            .flat_map(|&index| as_type(draft, index)),
    );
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
    let (first, kind) = (draft.first_editable(at), draft.tokens[at].kind);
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
    edits.extend(
        draft
            .names_before(at, false)
            .into_iter()
            .flat_map(|index| as_type(draft, index)),
    );
    if kind == LeftBrace && at > 0 {
        edits.push(insert(at - 1, TokenKind::Keyword(Keyword::Struct)));
    }
    let braces = match draft.balance {
        ..0 => &[LeftBrace][..],
        0 => &[],
        1.. => &[RightBrace],
    };
    for index in (first..=at).rev() {
        edits.extend(
            braces
                .iter()
                .chain(OMISSIONS)
                .map(|&kind| insert(index, kind)),
        );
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
    edits.extend(
        OPENING_KEYWORDS
            .iter()
            .map(|&it| insert(first, TokenKind::Keyword(it))),
    );
    let known = draft.names_before(at, true);
    edits.extend(known.iter().flat_map(|&index| as_type(draft, index)));
    edits.extend(known.iter().flat_map(|&index| respellings(draft, index)));
    edits
}

/// Takes a name for a type, unless it follows one.
fn as_type(draft: &Draft, index: usize) -> Option<Edit> {
    use Keyword::{Char, Double, Float, Int, Void};
    let before = index.checked_sub(1).map(|before| draft.tokens[before].kind);
    (!matches!(
        before,
        Some(TokenKind::Keyword(Char | Double | Float | Int | Void))
    ))
    .then(|| draft.edit(index..index + 1, &[AnyType], Reason::UnknownType))
}

fn deletion(draft: &Draft, index: usize) -> Option<Edit> {
    (!is_needed(draft, index)).then(|| draft.edit(index..index + 1, &[], Reason::Surplus))
}

/// Another token in this one's place, or the two that should have ended the line before it.
fn replacements(draft: &Draft, at: usize) -> Vec<Edit> {
    let mut edits = Vec::new();
    if draft.starts_line(at) || draft.tokens[at].kind == End {
        let ends = [RightParen, RightBracket, AnyOperand, Identifier];
        edits.extend(ends.map(|it| draft.edit(at..at, &[it, Semicolon], Reason::MissingEnd(it))));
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
        edits.extend(others.map(|it| draft.edit(at..at + 1, &[it], Reason::Wrong(it))));
    }
    edits
}

/// Braces must stay balanced.
fn is_needed(draft: &Draft, index: usize) -> bool {
    match draft.tokens[index].kind {
        LeftBrace => draft.balance <= 0,
        RightBrace => draft.balance >= 0,
        kind => kind == End,
    }
}

/// Whether an edit only removes something between statements, and so leaves their meaning clear.
pub(super) fn stands_apart(draft: &Draft, range: &Range<usize>, inserted: &[Token]) -> bool {
    let before = range.start.checked_sub(1).map(|index| &draft.tokens[index]);
    let follows_statement = before.is_none_or(is_boundary);
    inserted.is_empty()
        && !range.is_empty()
        && match draft.tokens[range.end - 1].kind {
            Semicolon | RightBrace => {
                follows_statement || before.is_some_and(|it| it.kind == RightParen)
            }
            _ => follows_statement && draft.starts_line(range.end),
        }
}

/// What a token that the lexer could not read may have been, with all that it swallowed.
fn stand_ins_for_invalid(draft: &Draft, at: usize) -> Vec<Edit> {
    let token = draft.tokens[at];
    let mut choices: Vec<Vec<TokenKind>> = Vec::new();
    if token.kind == Stray {
        let meant = literal::lookalike(draft.sources.spelling(token.location, token.length()));
        let meant = meant.and_then(|byte| scan_one(&[byte, b'\n']));
        choices.extend(
            meant
                .map(|(kind, _)| vec![kind])
                .filter(|kinds| kinds[0].spelling().is_some()),
        );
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
    let word = draft.tokens[index]
        .symbol()
        .map_or("", |name| draft.symbols.name(name));
    let is_close = move |spelling: &str| suggest::closest(word, [spelling].into_iter()).is_some();
    let is_standard = crate::headers::declaring(word).is_some();
    suggested_keywords()
        .filter(move |(spelling, _)| !is_standard && is_close(spelling))
        .map(move |(_, keyword)| {
            draft.edit(
                index..index + 1,
                &[TokenKind::Keyword(keyword)],
                Reason::Misspelled(keyword),
            )
        })
}

/// Ways to cut out the statement with the error, or a few around it. Each stretch of tokens,
/// shortest first, comes with all that might stand in for it.
pub(super) fn cuts(draft: &Draft, at: usize) -> Vec<Vec<Edit>> {
    let stand_ins: [&[TokenKind]; 6] = [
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
    let cut = |range: Range<usize>| stand_ins.map(|it| draft.edit(range.clone(), it, Reason::Cut));
    clauses
        .into_iter()
        .chain(ranges.into_iter().map(|it| cut(it).into()))
        .collect()
}

/// What stands between the parentheses of a `for`, if that includes the token `at`.
pub(super) fn for_clauses(draft: &Draft, at: usize) -> Option<Range<usize>> {
    let is_for = |&index: &usize| draft.tokens[index].kind == TokenKind::Keyword(Keyword::For);
    let keyword = (at.saturating_sub(2 * LOOKBEHIND)..at).rev().find(is_for)?;
    let close = draft.closer(keyword + 1).filter(|&close| close >= at)?;
    (close > keyword + 2 && at > keyword + 1).then_some(keyword + 2..close)
}

/// The last resort, which always works: the whole external declaration goes.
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
