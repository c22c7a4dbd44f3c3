//! The parser's input, which the trees of every later phase point back into.

use std::ops::Index;

use super::earlier::EarlierTokens;
use crate::lexer::{Flags, Token};
use crate::preprocess::Setting;
use crate::source::{Sources, Span};
use crate::symbols::{LostDeclarations, Symbol, SymbolTable};
use crate::tac::Visibility;

/// What recovery declares where a declaration's name is missing. No program can spell it.
pub const MISSING_NAME: &str = "<missing>";

/// The tokens of one translation unit: after any syntax error, the repaired ones.
#[derive(Default)]
pub struct TokenList {
    /// All of them or, if the unit comes in pieces, those of the latest, which starts at `first`.
    pub(super) tokens: Vec<Token>,
    pub(super) first: TokenId,
    pub(super) earlier: EarlierTokens,
    /// What the pragmas ask of the compiler, each with the token that follows it, in order.
    pub settings: Vec<(TokenId, Setting)>,
    pub sets_visibility: bool,
    /// The names that are types before anything has been declared.
    pub predeclared_types: Vec<Symbol>,
    pub lost: LostDeclarations,
    pub has_syntax_errors: bool,
}

/// All that a syntax tree points into.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub tokens: &'a TokenList,
    pub sources: &'a Sources,
    pub symbols: &'a SymbolTable,
}

/// The tokens that one run of the parser reads, which are a unit's from `first` on.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub first: TokenId,
    tokens: &'a [Token],
}

/// A token's index in a [`TokenList`]. Unlike locations, these are in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u32);

/// A run of tokens, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub first: TokenId,
    pub last: TokenId,
}

/// An identifier as it was written.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub token: TokenId,
}

impl TokenList {
    /// Moves on to the unit's next piece, which has no error. `bodies` are the extents of the
    /// function bodies that ended in this one.
    pub fn advance(&mut self, piece: Self, bodies: &[Extent]) {
        let (first, mut tokens) = (
            self.first,
            std::mem::replace(&mut self.tokens, piece.tokens),
        );
        tokens.pop();
        let index = |id: TokenId| id.index().saturating_sub(first.index());
        let mut next = first;
        for body in bodies {
            (self.earlier).keep(next.index(), &tokens[index(next)..index(body.first)]);
            next = body.last.next();
        }
        self.earlier.keep(next.index(), &tokens[index(next)..]);
        self.first.0 += tokens.len() as u32;
        let moved = |(at, setting): (TokenId, _)| (TokenId(self.first.0 + at.0), setting);
        self.settings.extend(piece.settings.into_iter().map(moved));
        self.sets_visibility |= piece.sets_visibility;
    }

    pub fn within(&self, extent: Extent) -> impl ExactSizeIterator<Item = Token> {
        (extent.first.0..extent.last.0 + 1).map(|id| self[TokenId(id)])
    }

    /// Whether a token has been asked for that is no longer kept, so that a result may be wrong.
    pub fn has_missed(&self) -> bool {
        self.earlier.has_missed.get()
    }

    pub fn span(&self, extent: impl Into<Extent>) -> Span {
        let Extent { first, last } = extent.into();
        Span::new(self[first].location, self[last].location)
    }

    /// Whether a token is part of a statement that the parser had to guess at.
    pub fn is_damaged(&self, token: TokenId) -> bool {
        self[token].flags.contains(Flags::DAMAGED)
    }

    /// The strictest alignment that `#pragma pack` allows a member, at a token.
    pub fn packing(&self, token: TokenId) -> Option<u32> {
        self.last_setting(token, |setting| match setting {
            Setting::Pack(limit) => Some(limit),
            _ => None,
        })?
    }

    /// What `#pragma GCC visibility` has set, at a token.
    pub fn visibility(&self, token: TokenId) -> Option<Visibility> {
        self.sets_visibility.then(|| {
            self.last_setting(token, |setting| match setting {
                Setting::Visibility(visibility) => Some(visibility),
                _ => None,
            })
        })??
    }

    fn last_setting<T>(&self, token: TokenId, pick: impl Fn(Setting) -> Option<T>) -> Option<T> {
        let before = &self.settings[..self.settings.partition_point(|&(at, _)| at <= token)];
        before.iter().rev().find_map(|&(_, setting)| pick(setting))
    }
}

impl Index<TokenId> for TokenList {
    type Output = Token;

    #[inline]
    fn index(&self, id: TokenId) -> &Token {
        let found = self.tokens.get(id.0.wrapping_sub(self.first.0) as usize);
        found.unwrap_or_else(|| self.earlier.get(id.index()))
    }
}

impl<'a> Window<'a> {
    pub fn new(first: TokenId, tokens: &'a [Token]) -> Self {
        Self { first, tokens }
    }

    pub fn tokens(self) -> &'a [Token] {
        self.tokens
    }
}

impl Index<TokenId> for Window<'_> {
    type Output = Token;

    #[inline]
    fn index(&self, id: TokenId) -> &Token {
        &self.tokens[(id.0 - self.first.0) as usize]
    }
}

impl TokenId {
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl From<TokenId> for Extent {
    fn from(token: TokenId) -> Self {
        Self {
            first: token,
            last: token,
        }
    }
}

impl From<Name> for Extent {
    fn from(name: Name) -> Self {
        name.token.into()
    }
}
