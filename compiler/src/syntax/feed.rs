//! Hands tokens to the generated parser, and tells typedef names from other names on the way.
//!
//! An LR(1) parser reads one token ahead, so it holds the `T` of `{ int T; } T x;` before it has
//! closed the block. Each identifier is therefore sent as two terminals: that there is a name,
//! and then what it names. By the time the parser asks for the second, it has caught up.
//! The method is from Jourdan and Pottier, "A simple, possibly correct LR parser for C11", 2017.

use super::ast::TokenId;
use super::typedef_names::TypedefNames;
use crate::lexer::{Token, TokenKind};
use crate::symbols::Symbol;

#[derive(Clone, Copy, Debug)]
pub enum Terminal {
    Token(TokenKind),
    IsType,
    IsVariable,
}

pub struct Feed<'a> {
    tokens: &'a [Token],
    typedef_names: &'a TypedefNames,
    next: TokenId,
    /// A name whose second terminal is due.
    undecided: Option<Symbol>,
}

impl<'a> Feed<'a> {
    pub fn new(tokens: &'a [Token], start: TokenId, typedef_names: &'a TypedefNames) -> Self {
        Self {
            tokens,
            typedef_names,
            next: start,
            undecided: None,
        }
    }
}

impl Iterator for Feed<'_> {
    type Item = (TokenId, Terminal, TokenId);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.next;
        let terminal = match self.undecided.take() {
            Some(name) if self.typedef_names.is_type(name) => Terminal::IsType,
            Some(_) => Terminal::IsVariable,
            None => {
                let token = self.tokens.get(at.index())?;
                if token.kind == TokenKind::Identifier {
                    self.undecided = token.symbol();
                    return Some((at, Terminal::Token(TokenKind::Identifier), at));
                }
                Terminal::Token(token.kind)
            }
        };
        self.next = at.next();
        Some((at, terminal, at))
    }
}
