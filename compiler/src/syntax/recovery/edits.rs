//! The edits worth trying at a syntax error, each list in order of likelihood.

use std::ops::Range;

use super::{LOOKAHEAD, Mender, is_boundary, statement_start};
use crate::diagnostics::{Diagnostic, suggest};
use crate::lexer::{Flags, Token, TokenKind, literal, scan_one};
use crate::source::Location;
use crate::symbols::{KEYWORDS, Keyword};
use TokenKind::{
    AnyOperand, AnyOperator, AnyType, Colon, Comma, End, Equal, Identifier, LeftBrace, LeftBracket,
    LeftParen, RightBrace, RightBracket, RightParen, Semicolon, Stray, UnterminatedCharacter,
    UnterminatedString,
};

/// How many tokens before the error a small edit may be.
const LOOKBEHIND: usize = 24;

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

/// Replaces a range of tokens.
pub struct Edit {
    pub range: Range<usize>,
    pub tokens: Vec<Token>,
    pub reason: Reason,
    /// An idiom brings its own words.
    pub error: Option<Diagnostic>,
}

/// What is wrong, if an edit turns out to be the cure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The `;` at the end of a line.
    MissingSemicolon,
    /// What should have ended a line, with the `;` after it.
    MissingEnd(TokenKind),
    Missing(TokenKind),
    Surplus,
    /// The token should have been of this kind.
    Wrong(TokenKind),
    Misspelled(Keyword),
    UnknownType,
    /// The indentation shows a `}` missing for this `{`.
    Unclosed(Location),
    /// The indentation shows a `{` missing for this `}`.
    Unopened(Location),
    Idiom,
    /// There is no telling, so the tokens are cut out.
    Cut,
}

impl Reason {
    /// Whether the statement may well have been meant some other way.
    pub const fn is_a_guess(self) -> bool {
        !matches!(
            self,
            Self::MissingSemicolon | Self::Misspelled(_) | Self::Unclosed(_) | Self::Unopened(_)
        )
    }
}

impl Mender<'_> {
    /// The edits that are believed as soon as they work.
    pub(super) fn likely_edits(&mut self, at: usize) -> Vec<Edit> {
        let mut edits = self.stand_ins_for_invalid(at);
        let unknown = self.names_before(at, false);
        let is_misused = |index: usize| {
            self.tokens[index]
                .symbol()
                .is_some_and(|it| self.names.misused.contains(&it))
        };
        edits.extend(
            unknown
                .iter()
                .filter(|&&index| is_misused(index))
                .flat_map(|&index| self.as_type(index)),
        );
        edits.extend(unknown.iter().flat_map(|&index| self.respellings(index)));
        for index in (self.first_editable(at).max(1)..=at).rev() {
            let is_last = index == at
                && self.balance >= 0
                && matches!(self.tokens[at].kind, RightBrace | End);
            let ends_line = is_last || self.starts_line(index);
            let may_be_head = matches!(
                self.tokens[index - 1].kind,
                RightParen | TokenKind::Keyword(Keyword::Else)
            );
            if ends_line && !(may_be_head && self.takes_statement(index)) {
                edits.push(self.edit(index..index, &[Semicolon], Reason::MissingSemicolon));
            }
        }
        edits
    }

    /// The other edits of a token or two, at the error or a little before it.
    pub(super) fn small_edits(&self, at: usize) -> Vec<Edit> {
        let (first, kind) = (self.first_editable(at), self.tokens[at].kind);
        let insert = |index: usize, kind| self.edit(index..index, &[kind], Reason::Missing(kind));
        let mut edits = Vec::new();
        // `int f(void); { …` and a function that is closed too soon go wrong one token early.
        let may_follow_semicolon = matches!(kind, LeftBrace | TokenKind::Keyword(Keyword::Else));
        if first > 0
            && first == at
            && (may_follow_semicolon || self.tokens[at - 1].kind != Semicolon)
        {
            edits.extend(self.deletion(at - 1));
        }
        if kind == Semicolon && !self.starts_line(at + 1) {
            edits.push(self.edit(at..at + 1, &[Comma], Reason::Wrong(Comma)));
        }
        edits.extend(
            self.names_before(at, false)
                .into_iter()
                .flat_map(|index| self.as_type(index)),
        );
        if kind == LeftBrace && at > 0 {
            edits.push(insert(at - 1, TokenKind::Keyword(Keyword::Struct)));
        }
        let braces = match self.balance {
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
            edits.extend(self.deletion(index));
            edits.extend([LeftParen, LeftBracket].map(|kind| insert(index, kind)));
            if index == at {
                edits.extend(self.replacements(at));
            }
        }
        if kind == End && self.balance > 1 {
            let closers = vec![RightBrace; self.balance.unsigned_abs()];
            edits.push(self.edit(at..at, &closers, Reason::Missing(RightBrace)));
        }
        edits.extend(
            OPENING_KEYWORDS
                .iter()
                .map(|&it| insert(first, TokenKind::Keyword(it))),
        );
        let known = self.names_before(at, true);
        edits.extend(known.iter().flat_map(|&index| self.as_type(index)));
        edits.extend(known.iter().flat_map(|&index| self.respellings(index)));
        edits
    }

    pub(super) fn first_editable(&self, at: usize) -> usize {
        let earliest = at.saturating_sub(LOOKBEHIND);
        earliest + statement_start(&self.tokens[earliest..], at - earliest)
    }

    /// The known or the unknown names of the statement up to `at`, nearest first.
    pub(super) fn names_before(&self, at: usize, are_known: bool) -> Vec<usize> {
        let is_wanted = |&index: &usize| {
            self.tokens[index].kind == Identifier && self.is_known_name(index) == are_known
        };
        (self.first_editable(at)..=at)
            .rev()
            .filter(is_wanted)
            .collect()
    }

    /// Takes a name for a type, unless it follows one.
    fn as_type(&self, index: usize) -> Option<Edit> {
        use Keyword::{Char, Double, Float, Int, Void};
        let before = index.checked_sub(1).map(|before| self.tokens[before].kind);
        (!matches!(
            before,
            Some(TokenKind::Keyword(Char | Double | Float | Int | Void))
        ))
        .then(|| self.edit(index..index + 1, &[AnyType], Reason::UnknownType))
    }

    fn deletion(&self, index: usize) -> Option<Edit> {
        (!self.is_needed(index)).then(|| self.edit(index..index + 1, &[], Reason::Surplus))
    }

    /// Another token in this one's place, or the two that should have ended the line before it.
    fn replacements(&self, at: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        if self.starts_line(at) || self.tokens[at].kind == End {
            let ends = [RightParen, RightBracket, AnyOperand, Identifier];
            edits
                .extend(ends.map(|it| self.edit(at..at, &[it, Semicolon], Reason::MissingEnd(it))));
        }
        if !self.is_needed(at) {
            let closer = (self.balance > 0).then_some(RightBrace);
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
            edits.extend(others.map(|it| self.edit(at..at + 1, &[it], Reason::Wrong(it))));
        }
        edits
    }

    /// Braces must stay balanced.
    fn is_needed(&self, index: usize) -> bool {
        match self.tokens[index].kind {
            LeftBrace => self.balance <= 0,
            RightBrace => self.balance >= 0,
            kind => kind == End,
        }
    }

    /// Whether an edit only removes something between statements, and so casts no doubt on them.
    pub(super) fn stands_apart(&self, range: &Range<usize>, inserted: &[Token]) -> bool {
        let before = range.start.checked_sub(1).map(|index| &self.tokens[index]);
        let follows_statement = before.is_none_or(is_boundary);
        inserted.is_empty()
            && !range.is_empty()
            && match self.tokens[range.end - 1].kind {
                Semicolon | RightBrace => {
                    follows_statement || before.is_some_and(|it| it.kind == RightParen)
                }
                _ => follows_statement && self.starts_line(range.end),
            }
    }

    /// What a token that the lexer could not read may have been, with all that it swallowed.
    fn stand_ins_for_invalid(&self, at: usize) -> Vec<Edit> {
        let token = self.tokens[at];
        let mut choices: Vec<Vec<TokenKind>> = Vec::new();
        if token.kind == Stray {
            let meant = literal::lookalike(self.sources.spelling(token.location, token.length()));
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
            if self.balance < 0 {
                endings.rotate_left(4);
            }
            for ending in endings {
                choices.extend([[&[AnyOperand], ending].concat(), ending.to_vec()]);
            }
            if self.balance > 0 {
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
            .map(|kinds| self.edit(at..at + 1, kinds, Reason::Surplus))
            .collect()
    }

    pub(super) fn respellings(&self, index: usize) -> impl Iterator<Item = Edit> {
        let word = self.tokens[index]
            .symbol()
            .map_or("", |name| self.symbols.name(name));
        let is_close =
            move |spelling: &str| suggest::closest(word, [spelling].into_iter()).is_some();
        let is_standard = crate::headers::declaring(word).is_some();
        (KEYWORDS.iter())
            .filter(move |(spelling, _)| {
                !is_standard && !spelling.starts_with("__") && is_close(spelling)
            })
            .map(move |&(_, keyword)| {
                self.edit(
                    index..index + 1,
                    &[TokenKind::Keyword(keyword)],
                    Reason::Misspelled(keyword),
                )
            })
    }

    /// Ways to cut out the statement with the error, or a few around it. Each stretch of tokens,
    /// shortest first, comes with all that might stand in for it.
    pub(super) fn cuts(&self, at: usize) -> Vec<Vec<Edit>> {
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
        let is_start =
            |&index: &usize| index == self.start() || is_boundary(&self.tokens[index - 1]);
        let starts: Vec<usize> = (self.start()..=at).rev().filter(is_start).take(3).collect();
        let is_end = |&index: &usize| match self.tokens[index].kind {
            LeftBrace | RightBrace | End => true,
            _ => {
                index > at && (self.tokens[index - 1].kind == Semicolon || self.starts_line(index))
            }
        };
        let ends = (at..self.tokens.len().min(at + LOOKAHEAD - 8))
            .filter(is_end)
            .take(5);
        let mut ranges: Vec<Range<usize>> = ends
            .flat_map(|end| starts.iter().map(move |&start| start..end))
            .collect();
        ranges.retain(|range| !range.is_empty() && balance(&self.tokens[range.clone()]) == 0);
        ranges.sort_by_key(Range::len);
        let clauses = self.for_clauses(at);
        let clauses =
            clauses.map(|range| vec![self.edit(range, &[Semicolon, Semicolon], Reason::Cut)]);
        let cut =
            |range: Range<usize>| stand_ins.map(|it| self.edit(range.clone(), it, Reason::Cut));
        clauses
            .into_iter()
            .chain(ranges.into_iter().map(|it| cut(it).into()))
            .collect()
    }

    /// What stands between the parentheses of a `for`, if that includes the token `at`.
    pub(super) fn for_clauses(&self, at: usize) -> Option<Range<usize>> {
        let is_for = |&index: &usize| self.tokens[index].kind == TokenKind::Keyword(Keyword::For);
        let keyword = (at.saturating_sub(2 * LOOKBEHIND)..at).rev().find(is_for)?;
        let close = self.closer(keyword + 1).filter(|&close| close >= at)?;
        (close > keyword + 2 && at > keyword + 1).then_some(keyword + 2..close)
    }

    /// The bracket that closes the one at `open`, if it is near.
    pub(super) fn closer(&self, open: usize) -> Option<usize> {
        let opener = self.tokens.get(open)?.kind;
        let closer = match opener {
            LeftParen => RightParen,
            LeftBracket => RightBracket,
            LeftBrace => RightBrace,
            _ => return None,
        };
        let mut depth = 0;
        let nearby = self.tokens[open..self.tokens.len() - 1].iter();
        let mut inside = nearby
            .take_while(|it| opener == LeftBrace || !matches!(it.kind, LeftBrace | RightBrace));
        let length = inside.position(|token| {
            depth += i32::from(token.kind == opener) - i32::from(token.kind == closer);
            depth == 0
        })?;
        Some(open + length)
    }

    /// The last resort, which always works: the whole external declaration goes.
    pub(super) fn cut_declaration(&mut self, at: usize) -> Edit {
        let mut depth = balance(&self.tokens[self.start()..at]);
        let mut rest = self.tokens[at..].iter().chain(self.unread.iter().rev());
        let length = rest.position(|token| {
            depth += balance(&[*token]);
            depth <= 0 && matches!(token.kind, Semicolon | RightBrace)
        });
        let Some(length) = length else {
            return self.cut_to_end();
        };
        self.read_to(at + length + LOOKAHEAD);
        self.edit(self.start()..at + length + 1, &[], Reason::Cut)
    }

    pub(super) fn cut_to_end(&mut self) -> Edit {
        self.read_to(self.total());
        self.edit(self.start()..self.tokens.len() - 1, &[], Reason::Cut)
    }

    /// New tokens take the place of the first one that they replace, or else of the one before.
    pub(super) fn edit(&self, range: Range<usize>, kinds: &[TokenKind], reason: Reason) -> Edit {
        let neighbour = if range.is_empty() {
            range.start.saturating_sub(1)
        } else {
            range.start
        };
        let location = self.tokens[neighbour].location;
        let name = if matches!(reason, Reason::Cut | Reason::Idiom) {
            self.unreadable_name
        } else {
            self.missing_name
        };
        let token = |&kind: &TokenKind| match kind {
            Identifier => Token::word(kind, Flags::empty(), location, name),
            TokenKind::Keyword(keyword) => {
                Token::word(kind, Flags::empty(), location, keyword.symbol())
            }
            _ => Token::new(kind, Flags::empty(), location, 0),
        };
        Edit {
            range,
            tokens: kinds.iter().map(token).collect(),
            reason,
            error: None,
        }
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        super::starts_line(self.tokens, index, self.sources)
    }

    /// The column at which a token's line starts.
    pub(super) fn indentation(&self, index: usize) -> u32 {
        let first = (index.saturating_sub(LOOKAHEAD)..=index).rfind(|&it| self.starts_line(it));
        first.map_or(0, |first| {
            self.sources.position(self.tokens[first].location).column
        })
    }
}

pub fn balance(tokens: &[Token]) -> isize {
    tokens
        .iter()
        .map(|token| isize::from(token.kind == LeftBrace) - isize::from(token.kind == RightBrace))
        .sum()
}
