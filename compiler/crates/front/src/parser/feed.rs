//! Hands tokens to the generated parser, and tells typedef names from other names on the way.
//!
//! An LR(1) parser reads one token ahead, so it holds the `T` of `{ int T; } T x;` before it has
//! closed the block. Such an identifier is therefore sent as two terminals: that there is a name,
//! and then what it names. By the time the parser asks for the second, it has caught up.
//! The method is from Jourdan and Pottier, "A simple, possibly correct LR parser for C11", 2017.
//!
//! Catching up cannot make a type of a name that has never been one, since a punctuator follows
//! each declarator of a `typedef`. Those names, which are most, go as one terminal.

use super::terminal::Terminal;
use super::tokens::TokenId;
use super::typedef_names::TypedefNames;
use crate::lexer::Token;
use crate::symbols::Symbol;

pub struct Feed<'a> {
    /// Those that have yet to be sent.
    tokens: &'a [Token],
    typedef_names: &'a TypedefNames,
    next: TokenId,
    /// A name whose second terminal is due.
    undecided: Option<Symbol>,
}

impl<'a> Feed<'a> {
    pub fn new(tokens: &'a [Token], start: TokenId, typedef_names: &'a TypedefNames) -> Self {
        Self {
            tokens: &tokens[start.index()..],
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
                let token = self.tokens.split_off_first()?;
                if self.typedef_names.has_been_type(*token) {
                    self.undecided = token.symbol();
                    return Some((at, Terminal::Name, at));
                }
                Terminal::of(token.kind)
            }
        };
        self.next = at.next();
        Some((at, terminal, at))
    }
}
