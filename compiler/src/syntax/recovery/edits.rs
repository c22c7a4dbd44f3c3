//! The edits worth trying at a syntax error, each list in order of likelihood.

use std::ops::Range;

use super::{LOOKAHEAD, Mender, is_boundary, statement_around};
use crate::diagnostics::suggest;
use crate::lexer::{Flags, Token, TokenKind, literal, scan_one};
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
    LeftParen,
    LeftBracket,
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
}

/// What is wrong, if an edit turns out to be the cure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The `;` at the end of a line.
    MissingSemicolon,
    Missing(TokenKind),
    Surplus,
    /// The token should have been of this kind.
    Wrong(TokenKind),
    Misspelled(Keyword),
    UnknownType,
    /// The indentation shows a `}` missing for the `{` at this index.
    Unclosed(usize),
    /// The indentation shows a `{` missing for the `}` at this index.
    Unopened(usize),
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
    /// Edits of one token, at the error or a little before it.
    pub(super) fn small_edits(&self, at: usize) -> Vec<Edit> {
        let first = statement_around(self.tokens, at)
            .start
            .max(at.saturating_sub(LOOKBEHIND));
        let is_last = self.tokens[at].kind == End;
        let mut edits = self.stand_ins_for_invalid(at);

        let names = (first..=at)
            .rev()
            .filter(|&index| self.tokens[index].kind == Identifier);
        let (known, unknown): (Vec<usize>, Vec<usize>) =
            names.partition(|&index| self.is_known_name(index));
        for &index in &unknown {
            edits.extend(self.respellings(index));
        }
        if at > 0 && (self.starts_line(at) || self.tokens[at].kind == RightBrace || is_last) {
            edits.push(self.edit(at..at, &[Semicolon], Reason::MissingSemicolon));
        }
        edits.extend(
            unknown
                .iter()
                .map(|&index| self.edit(index..index + 1, &[AnyType], Reason::UnknownType)),
        );

        let braces = match self.balance {
            ..0 => &[LeftBrace][..],
            0 => &[],
            1.. => &[RightBrace],
        };
        for index in (first..=at).rev() {
            let inserted = braces.iter().chain(OMISSIONS).copied();
            edits.extend(
                inserted.map(|kind| self.edit(index..index, &[kind], Reason::Missing(kind))),
            );
            edits.extend(self.removals(index, index == at));
        }
        // `if (x); …  else` and `int f(void); { …` go wrong at a `;` that is one too many.
        if first > 0 && first == at && self.tokens[at - 1].kind == Semicolon {
            edits.insert(0, self.edit(at - 1..at, &[], Reason::Surplus));
        }
        if is_last && self.balance > 1 {
            let closers = vec![RightBrace; self.balance.unsigned_abs()];
            edits.push(self.edit(at..at, &closers, Reason::Missing(RightBrace)));
        }
        let keywords = OPENING_KEYWORDS
            .iter()
            .map(|&keyword| TokenKind::Keyword(keyword));
        edits.extend(keywords.map(|kind| self.edit(first..first, &[kind], Reason::Missing(kind))));
        edits.extend(
            known
                .iter()
                .map(|&index| self.edit(index..index + 1, &[AnyType], Reason::UnknownType)),
        );
        edits
    }

    /// Deleting a token, or putting another in its place. Braces must stay balanced.
    fn removals(&self, index: usize, may_replace: bool) -> Vec<Edit> {
        let (kind, range) = (self.tokens[index].kind, index..index + 1);
        let is_needed = match kind {
            LeftBrace => self.balance <= 0,
            RightBrace => self.balance >= 0,
            _ => kind == End,
        };
        if is_needed {
            return Vec::new();
        }
        let mut edits = vec![self.edit(range.clone(), &[], Reason::Surplus)];
        if may_replace {
            let others = [
                Semicolon,
                Comma,
                RightParen,
                RightBracket,
                Colon,
                Identifier,
                AnyOperand,
            ];
            edits.extend(
                others.map(|other| self.edit(range.clone(), &[other], Reason::Wrong(other))),
            );
        }
        edits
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
            let endings: [&[TokenKind]; 7] = [
                &[RightParen, Semicolon],
                &[Semicolon],
                &[Comma],
                &[RightParen, RightParen, Semicolon],
                &[RightParen, LeftBrace],
                &[RightParen],
                &[Colon],
            ];
            for ending in endings {
                choices.extend([[&[AnyOperand], ending].concat(), ending.to_vec()]);
            }
        }
        choices
            .iter()
            .map(|kinds| self.edit(at..at + 1, kinds, Reason::Surplus))
            .collect()
    }

    fn respellings(&self, index: usize) -> impl Iterator<Item = Edit> {
        let word = self.tokens[index]
            .symbol()
            .map_or("", |name| self.symbols.name(name));
        let is_close =
            move |spelling: &str| suggest::closest(word, [spelling].into_iter()).is_some();
        let is_standard = crate::preprocess::headers::declaring(word).is_some();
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

    /// Whether a name has come up before, other than as a tag or as a mistake.
    pub(super) fn is_known_name(&self, index: usize) -> bool {
        let name = self.tokens[index].symbol();
        let is_use = |pair: &[Token]| pair[1].symbol() == name && !introduces_tag(pair[0]);
        name.is_some_and(|name| !self.misused_names.contains(&name))
            && self.tokens[..index].windows(2).rev().any(is_use)
    }

    /// Ways to cut out the statement with the error, or a few around it, shortest first.
    pub(super) fn cuts(&self, at: usize) -> Vec<Edit> {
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
        let cuts = ranges
            .into_iter()
            .flat_map(|range| stand_ins.map(|kinds| self.edit(range.clone(), kinds, Reason::Cut)));
        cuts.collect()
    }

    /// The last resort, which always works: the whole external declaration goes.
    pub(super) fn cut_declaration(&self, at: usize) -> Edit {
        let mut depth = balance(&self.tokens[self.start()..at]);
        let length = self.tokens[at..].iter().position(|token| {
            depth += balance(&[*token]);
            depth <= 0 && matches!(token.kind, Semicolon | RightBrace)
        });
        match length {
            Some(length) => self.edit(self.start()..at + length + 1, &[], Reason::Cut),
            None => self.cut_to_end(),
        }
    }

    pub(super) fn cut_to_end(&self) -> Edit {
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
        let name = if reason == Reason::Cut {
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
        }
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        let line = |index: usize| self.sources.line(self.tokens[index].location);
        index == 0 || line(index) != line(index - 1)
    }
}

pub fn balance(tokens: &[Token]) -> isize {
    tokens
        .iter()
        .map(|token| isize::from(token.kind == LeftBrace) - isize::from(token.kind == RightBrace))
        .sum()
}

pub fn introduces_tag(token: Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Keyword(Keyword::Struct | Keyword::Union | Keyword::Enum)
    )
}
