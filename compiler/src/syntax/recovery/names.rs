//! Guesses which names have been declared, so that an unknown one is the first suspect.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Mender;
use crate::lexer::TokenKind::{
    self, AnyType, Comma, Equal, Identifier, LeftBrace, LeftBracket, LeftParen, RightBrace,
    RightParen, Semicolon,
};
use crate::symbols::{Keyword, Symbol};

/// What the tokens before an error suggest about each word.
#[derive(Default)]
pub struct Names {
    /// How many tokens have been looked at.
    pub read: usize,
    /// Where each name first looks as if it is being declared.
    pub declared: FxHashMap<Symbol, usize>,
    /// The keyword that comes before each tag.
    pub tags: FxHashMap<Symbol, TokenKind>,
    /// Names that have been reported as unknown types, and keywords reported as names.
    pub misused: FxHashSet<Symbol>,
}

impl Mender<'_> {
    /// Whether a name looks to have been declared before the token at `index`.
    pub(super) fn is_known_name(&self, index: usize) -> bool {
        self.tokens[index].symbol().is_some_and(|name| {
            self.typedef_names.is_type(name)
                || (!self.names.misused.contains(&name)
                    && self
                        .names
                        .declared
                        .get(&name)
                        .is_some_and(|&first| first < index))
        })
    }

    /// The tree of a declaration is lost when it fails to parse, so names go by their neighbours.
    pub(super) fn note_names(&mut self, up_to: usize) {
        for index in self.names.read.max(1)..up_to {
            let [before, token, after] = [index - 1, index, index + 1].map(|it| self.tokens[it]);
            let (Identifier, Some(name)) = (token.kind, token.symbol()) else {
                continue;
            };
            let is_declared = match (before.kind, after.kind) {
                (TokenKind::Keyword(Keyword::Struct | Keyword::Union | Keyword::Enum), _) => {
                    self.names.tags.insert(name, before.kind);
                    false
                }
                (TokenKind::Keyword(Keyword::Return | Keyword::Else | Keyword::Case), _) => false,
                (LeftBrace, after) => matches!(after, Comma | Equal | RightBrace),
                (TokenKind::Keyword(_) | Identifier | TokenKind::Star | Comma | AnyType, after) => {
                    matches!(
                        after,
                        Semicolon
                            | Comma
                            | Equal
                            | LeftBracket
                            | LeftParen
                            | RightParen
                            | RightBrace
                    )
                }
                _ => false,
            };
            if is_declared {
                self.names.declared.entry(name).or_insert(index);
            }
        }
        self.names.read = up_to;
    }
}
