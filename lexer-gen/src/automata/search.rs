//! A shortest string to each state of a DFA, by breadth-first search.

use super::dfa::{DEAD, Dfa};
use crate::notation::example_rank;

pub(crate) struct Search {
    /// The states that some non-empty string reaches, nearest first.
    pub reached: Vec<u32>,
    /// By state: the last byte of its shortest string, and the state before that byte, or `None`
    /// if the string has only one byte.
    arrival: Vec<Option<(u8, Option<u32>)>>,
}

impl Search {
    pub fn from(dfa: &Dfa, starts: &[u32]) -> Self {
        let classes = dfa.alphabet.classes.iter();
        let mut examples: Vec<u8> = classes
            .filter_map(|class| class.iter().min_by_key(|&byte| example_rank(byte)))
            .collect();
        examples.sort_by_key(|&byte| example_rank(byte));

        let mut search = Self {
            reached: Vec::new(),
            arrival: vec![None; dfa.accepts.len()],
        };
        let expand = |search: &mut Self, state: u32, previous: Option<u32>| {
            for &byte in &examples {
                let target = dfa.next(state, byte);
                if target != DEAD && search.arrival[target as usize].is_none() {
                    search.arrival[target as usize] = Some((byte, previous));
                    search.reached.push(target);
                }
            }
        };
        for &start in starts {
            expand(&mut search, start, None);
        }
        let mut done = 0;
        while let Some(&state) = search.reached.get(done) {
            expand(&mut search, state, Some(state));
            done += 1;
        }
        search
    }

    pub fn string_to(&self, state: u32) -> Vec<u8> {
        let steps = std::iter::successors(self.arrival[state as usize], |&(_, previous)| {
            self.arrival[previous? as usize]
        });
        let mut string: Vec<u8> = steps.map(|(byte, _)| byte).collect();
        string.reverse();
        string
    }
}
