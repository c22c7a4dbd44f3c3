//! Trailing context: where `r` ends in a match of `r/s`.

use std::collections::{BTreeMap, BTreeSet};

use crate::lexeme::Match;
use crate::memo::STRIDE;
use crate::tables::{Context, DEAD, Tables};

/// What is known about the contexts that lie ahead, by where they end and by rule. Many matches
/// can share a context, and to read it for each of them would take quadratic time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contexts(BTreeMap<(usize, u32), Known>);

/// What is known about the matches of one rule `r/s` that end at one place.
#[derive(Clone, Debug, Default)]
struct Known {
    /// At index `n`, whether `s` matches the last `n` bytes of the match.
    is_tail: Vec<bool>,
    /// Positions and states from which `r` reaches no place where `s` can start.
    failures: BTreeSet<(usize, u32)>,
}

impl Contexts {
    /// Where `r` ends in `found`. If there is a choice, `r` is as long as it can be.
    pub fn end_of_head(&mut self, tables: &Tables, text: &[u8], found: Match) -> usize {
        let end = match tables.rules[found.rule as usize].context {
            Context::None => found.end,
            Context::Head(length) => found.start + length as usize,
            Context::Tail(length) => found.end.saturating_sub(length as usize),
            Context::Variable { head, tail } => {
                while let Some(passed) = self.0.first_entry()
                    && passed.key().0 <= found.start
                {
                    passed.remove();
                }
                let known = self.0.entry((found.end, found.rule)).or_default();
                if known.is_tail.len() <= found.end - found.start {
                    known.is_tail = tails(tables, tail, &text[found.start..found.end]);
                }
                known.longest_head(tables, head, &text[..found.end], found.start)
            }
        };
        // Whatever the tables say, the scanner moves on and stays within the text.
        end.clamp(found.start + 1, found.end)
    }
}

impl Known {
    /// The end of the longest `r` from `start` that leaves an `s` as the rest of `text`.
    fn longest_head(
        &mut self,
        tables: &Tables,
        mut state: u32,
        text: &[u8],
        start: usize,
    ) -> usize {
        let mut end = start;
        let mut since_end = Vec::new();
        for (position, &byte) in text.iter().enumerate().skip(start) {
            if position.is_multiple_of(STRIDE) {
                if self.failures.contains(&(position, state)) {
                    break;
                }
                since_end.push((position, state));
            }
            state = tables.next(state, byte);
            if state == DEAD {
                break;
            }
            if tables.accepts[state as usize] != 0 && self.is_tail[text.len() - position - 1] {
                end = position + 1;
                since_end.clear();
            }
        }
        self.failures.extend(since_end);
        end
    }
}

/// Runs the automaton for `s` backwards over `matched`, noting where it accepts.
fn tails(tables: &Tables, mut state: u32, matched: &[u8]) -> Vec<bool> {
    let mut is_tail = vec![tables.accepts[state as usize] != 0];
    is_tail.extend(matched.iter().rev().map(|&byte| {
        state = tables.next(state, byte);
        tables.accepts[state as usize] != 0
    }));
    is_tail
}
