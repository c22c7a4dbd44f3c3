//! What the preprocessor has made so far, from which a later phase may take finished pieces.

use super::pragma::{Pragma, Setting};
use crate::diagnostics::Diagnostics;
use crate::lexer::{Flags, Token, TokenKind};
use crate::source::Sources;
use crate::symbols::{LostDeclarations, SymbolTable};

/// A translation unit or a piece of one, preprocessed.
pub struct Preprocessed {
    /// They end in one `End`. Stray and unterminated tokens are left for the parser to report.
    pub tokens: Vec<Token>,
    /// How many tokens went into earlier pieces.
    pub taken: usize,
    pub lost: LostDeclarations,
    /// Each with how many of `tokens` come before it.
    pub settings: Vec<(usize, Setting)>,
    pub(super) pragmas: Vec<Pragma>,
}

/// Is shown the progress each time that about `size` more tokens are ready, until it gives false.
pub struct Taker<'a> {
    pub size: usize,
    pub offer: &'a mut dyn FnMut(Progress) -> bool,
}

pub struct Progress<'a> {
    pub tokens: &'a mut Vec<Token>,
    pub taken: &'a mut usize,
    pub(super) settings: &'a mut Vec<(usize, Setting)>,
    pub sources: &'a Sources,
    pub symbols: &'a SymbolTable,
    pub diagnostics: &'a Diagnostics,
}

impl Progress<'_> {
    /// Takes the first `length` tokens, which must be some.
    pub fn take(&mut self, length: usize) -> Preprocessed {
        let rest = self.tokens.split_off(length);
        let mut tokens = std::mem::replace(self.tokens, rest);
        let end = tokens[length - 1].location;
        tokens.push(Token::new(TokenKind::End, Flags::empty(), end, 0));
        tokens.shrink_to_fit();
        let count = self.settings.partition_point(|&(at, _)| at < length);
        let settings = self.settings.drain(..count).collect();
        self.settings.iter_mut().for_each(|(at, _)| *at -= length);
        Preprocessed {
            tokens,
            taken: std::mem::replace(self.taken, *self.taken + length),
            lost: LostDeclarations::default(),
            settings,
            pragmas: Vec::new(),
        }
    }
}
