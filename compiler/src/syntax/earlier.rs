//! What is kept of the pieces that have been checked.
//!
//! A later message may point at an earlier declaration, but hardly ever into an earlier function's
//! body, where most of the tokens are. So those are dropped, and a request for one is noted.

use std::cell::Cell;

use crate::lexer::Token;

#[derive(Default)]
pub(super) struct EarlierTokens {
    tokens: Vec<Token>,
    /// For each run of consecutive tokens, the index of its first in the unit and in `tokens`.
    runs: Vec<(usize, usize)>,
    pub has_missed: Cell<bool>,
}

impl EarlierTokens {
    pub fn keep(&mut self, first: usize, run: &[Token]) {
        self.runs.push((first, self.tokens.len()));
        self.tokens.extend_from_slice(run);
    }

    /// For a token that was dropped, gives another in its place.
    #[cold]
    pub fn get(&self, index: usize) -> &Token {
        let after = self.runs.partition_point(|&(first, _)| first <= index);
        let (first, start) = self.runs[after - 1];
        let end = (self.runs.get(after)).map_or(self.tokens.len(), |it| it.1);
        let run = &self.tokens[start..end];
        run.get(index - first).unwrap_or_else(|| {
            self.has_missed.set(true);
            &self.tokens[0]
        })
    }
}
