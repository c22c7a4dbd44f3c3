//! Longest match in linear time (Reps, "'Maximal-munch' tokenization in linear time", 1998).
//!
//! With the rules `a` and `a*b`, each `a` of `aaaa…` sends the DFA to the end of the text and
//! back. But a walk that comes to a position in the same state as an earlier walk will end as that
//! one did, so it can stop there. Two things make this free for ordinary input: only a walk that
//! went far past its lexeme is remembered, and only at every [`STRIDE`]th position.

use std::collections::BTreeMap;

use crate::lexeme::Match;
use crate::tables::{Context, Tables};

pub(crate) const STRIDE: usize = 32;

/// The last rule that a walk accepts from some point on, and where. `None` is Reps' "failed".
/// Successes matter too, since trailing context is accepted and then read again.
type LastAccept = Option<(u32, usize)>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    /// By position and state.
    outcomes: BTreeMap<(usize, u32), LastAccept>,
    /// No entry of `outcomes` has this position or a later one, so most lookups need no search.
    horizon: usize,
}

impl Memo {
    /// Whether a walk that sets out at `position` could meet a remembered one.
    #[inline]
    pub fn reaches(&self, position: usize) -> bool {
        position < self.horizon
    }

    #[inline]
    pub fn recall(&self, position: usize, state: u32) -> Option<LastAccept> {
        if !self.reaches(position) || !position.is_multiple_of(STRIDE) {
            return None;
        }
        self.outcomes.get(&(position, state)).copied()
    }

    /// Takes note of a walk that set out in `first`, read to the end of `read` and gave `found`.
    #[inline]
    pub fn learn(&mut self, tables: &Tables, read: &[u8], first: u32, found: Match) {
        let read_again_from = match tables.rules[found.rule as usize].context {
            Context::None => found.end,
            _ => found.start,
        };
        if read.len() > read_again_from + STRIDE {
            self.record(tables, read, first, found);
        }
    }

    /// Repeats the walk, which saves every other walk from keeping a list of its states.
    #[cold]
    fn record(&mut self, tables: &Tables, read: &[u8], mut state: u32, found: Match) {
        while let Some(passed) = self.outcomes.first_entry()
            && passed.key().0 < found.start
        {
            passed.remove();
        }
        for (position, &byte) in read.iter().enumerate().skip(found.start) {
            if position.is_multiple_of(STRIDE) {
                let outcome = (position < found.end).then_some((found.rule, found.end));
                self.outcomes.insert((position, state), outcome);
            }
            state = tables.next(state, byte);
        }
        self.horizon = self.horizon.max(read.len());
    }
}
