//! The plain walker: run the DFA until it dies, then back up to the last accepting state.

use super::tables::{Context, DEAD, Tables};

/// A lexeme, and the rule that matched it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The rule's number, or 0 for one character that no rule matches.
    pub rule: u32,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

/// A place in a text. It borrows nothing, so each call is given the tables and the text.
#[derive(Clone, Debug, Default)]
pub struct PlainWalker {
    position: usize,
    condition: u32,
}

impl PlainWalker {
    /// Goes on from `position`, in the start condition with the given index.
    pub fn seek(&mut self, position: usize, condition: u32) {
        self.position = position;
        self.condition = condition;
    }

    /// The next match that is not skipped.
    pub fn next(&mut self, tables: &Tables, text: &[u8]) -> Option<Match> {
        while self.position < text.len() {
            let found = self.longest_match(tables, text);
            let rule = tables.rules[found.rule as usize];
            debug_assert_eq!(rule.context, Context::None);
            self.seek(found.end, rule.begin.unwrap_or(self.condition));
            if !rule.skip {
                return Some(found);
            }
        }
        None
    }

    fn longest_match(&self, tables: &Tables, text: &[u8]) -> Match {
        let start = self.position;
        let mut state = tables.starts[self.condition as usize][0];
        let mut found = Match {
            rule: 0,
            start,
            end: start + 1,
        };
        for (position, &byte) in text.iter().enumerate().skip(start) {
            state = tables.next(state, byte);
            if state == DEAD {
                break;
            }
            if let rule @ 1.. = tables.accepts[state as usize] {
                (found.rule, found.end) = (rule, position + 1);
            }
        }
        found
    }
}
