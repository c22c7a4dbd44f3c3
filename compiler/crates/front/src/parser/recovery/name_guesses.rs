//! Guesses which names have been declared, so that an unknown one is the first suspect.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lexer::Token;
use crate::lexer::TokenKind::{
    self, AnyType, Comma, Equal, Identifier, LeftBrace, LeftBracket, LeftParen, RightBrace,
    RightParen, Semicolon,
};
use crate::symbols::{Keyword, Symbol};

/// What the tokens before an error suggest about each word.
#[derive(Default)]
pub struct NameGuesses {
    /// How many tokens have been looked at.
    pub read: usize,
    /// Where each name first looks as if it is being declared.
    pub declared: FxHashMap<Symbol, usize>,
    /// The keyword that comes before each tag.
    pub tags: FxHashMap<Symbol, TokenKind>,
    /// Names that have been reported as unknown types, and keywords reported as names.
    pub misused: FxHashSet<Symbol>,
}

impl NameGuesses {
    /// Reads on to `up_to`. A declaration that fails to parse has no tree, so whether a name is
    /// being declared is guessed from the tokens on each side.
    pub fn read_to(&mut self, tokens: &[Token], up_to: usize) {
        for index in self.read.max(1)..up_to {
            let [before, token, after] = [index - 1, index, index + 1].map(|index| tokens[index]);
            let (Identifier, Some(name)) = (token.kind, token.symbol()) else {
                continue;
            };
            let is_declared = match (before.kind, after.kind) {
                (TokenKind::Keyword(Keyword::Struct | Keyword::Union | Keyword::Enum), _) => {
                    self.tags.insert(name, before.kind);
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
                self.declared.entry(name).or_insert(index);
            }
        }
        self.read = up_to;
    }
}
