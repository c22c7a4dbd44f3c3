//! The plain walker: run the DFA until it dies, then back up to the last accepting state.
//!
//! This is the definition of what a scanner does. The tuned walker is tested against it, and
//! falls back on it for whatever needs backing up or trailing context.

use crate::context::Contexts;
use crate::lexeme::{Match, first_character};
use crate::memo::Memo;
use crate::tables::{Context, DEAD, Tables};

/// One step of the walker on its way to a match. Positions are offsets in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Step {
    /// It set out in `state`.
    Start { position: usize, state: u32 },
    /// The byte at `position` took it from one state to another, which may be the dead one.
    Move { position: usize, from: u32, to: u32 },
    /// It stopped, since an earlier walk was in `state` here and its outcome is known.
    Recall { position: usize, state: u32 },
    /// It had passed the end of the match, and went back there.
    BackUp { from: usize, to: usize },
    /// It gave back trailing context.
    GiveBack { from: usize, to: usize },
}

/// A place in a text. It borrows nothing, so each call is given the tables and the text, and
/// these must be the same every time.
#[derive(Clone, Debug, Default)]
pub struct PlainWalker {
    pub(crate) position: usize,
    pub(crate) condition: u32,
    /// Whether the text is only what has been read so far. If so, there is no next match when
    /// more text could change it.
    pub(crate) is_partial: bool,
    has_ended: bool,
    memo: Memo,
    contexts: Contexts,
}

impl PlainWalker {
    /// A walker for a text that may be only what has been read so far.
    pub(crate) fn resuming(position: usize, condition: u32, is_partial: bool) -> Self {
        Self {
            position,
            condition,
            is_partial,
            ..Self::default()
        }
    }

    /// Goes on from `position`, in the start condition with the given index.
    pub fn seek(&mut self, position: usize, condition: u32) {
        self.position = position;
        self.condition = condition;
        self.has_ended = false;
    }

    /// The index of the current start condition.
    pub fn condition(&self) -> u32 {
        self.condition
    }

    /// The next match that is not skipped.
    pub fn next(&mut self, tables: &Tables, text: &[u8]) -> Option<Match> {
        loop {
            let found = self.next_observed(tables, text, |_| {})?;
            if !tables.rules[found.rule as usize].skip {
                return Some(found);
            }
        }
    }

    /// Like [`next`](Self::next), but `code` is asked first for each match. What it leaves goes to
    /// the tables, as does whatever needs the memo to stay linear.
    #[inline(always)]
    pub(crate) fn next_direct(
        &mut self,
        tables: &Tables,
        text: &[u8],
        code: impl Fn(u32, &[u8], usize) -> Option<(u32, usize)>,
    ) -> Option<Match> {
        loop {
            let start = self.position;
            if start < text.len()
                && !self.memo.reaches(start)
                && let Some((number, end)) = code(self.first_state(tables, text), text, start)
                && let rule = &tables.rules[number as usize]
                && let Some(context) = rule.context.fixed_length()
            {
                self.position = end - context as usize;
                self.condition = rule.begin.unwrap_or(self.condition);
                if !rule.skip {
                    let (rule, end) = (number, self.position);
                    return Some(Match { rule, start, end });
                }
            } else {
                let found = self.next_unobserved(tables, text)?;
                if !tables.rules[found.rule as usize].skip {
                    return Some(found);
                }
            }
        }
    }

    #[cold]
    fn next_unobserved(&mut self, tables: &Tables, text: &[u8]) -> Option<Match> {
        self.next_observed(tables, text, |_| {})
    }

    /// The next match, skipped or not, with each step reported to `observe`.
    pub fn next_observed(
        &mut self,
        tables: &Tables,
        text: &[u8],
        mut observe: impl FnMut(Step),
    ) -> Option<Match> {
        if self.position >= text.len() {
            return self.end_of_file(tables, text.len());
        }
        let (mut found, reached) = self.longest_match(tables, text, &mut observe)?;
        if reached > found.end {
            let (from, to) = (reached, found.end);
            observe(Step::BackUp { from, to });
        }
        let rule = tables.rules[found.rule as usize];
        if found.rule == 0 {
            found.end += self.unmatched_length(&text[found.start..])?;
        } else if rule.context != Context::None {
            let from = found.end;
            let to = self.contexts.end_of_head(tables, text, found);
            observe(Step::GiveBack { from, to });
            found.end = to;
        }
        self.position = found.end;
        self.condition = rule.begin.unwrap_or(self.condition);
        Some(found)
    }

    /// Whether there is text left, and a walk would set out as in the middle of a line.
    pub(crate) fn is_at_ordinary_start(&self, tables: &Tables, text: &[u8]) -> bool {
        self.position < text.len()
            && self.first_state(tables, text) == tables.starts[self.condition as usize][0]
    }

    /// The state that the next walk sets out in.
    #[inline]
    pub(crate) fn first_state(&self, tables: &Tables, text: &[u8]) -> u32 {
        let starts_line = self.position == 0 || text[self.position - 1] == b'\n';
        tables.starts[self.condition as usize][usize::from(starts_line)]
    }

    /// The longest match, which is empty if there is none, and how far the DFA got.
    fn longest_match(
        &mut self,
        tables: &Tables,
        text: &[u8],
        observe: &mut impl FnMut(Step),
    ) -> Option<(Match, usize)> {
        let start = self.position;
        let first = self.first_state(tables, text);
        let (mut position, mut state) = (start, first);
        let (mut rule, mut end) = (0, start);
        observe(Step::Start { position, state });
        while let Some(&byte) = text.get(position) {
            if let Some(outcome) = self.memo.recall(position, state) {
                observe(Step::Recall { position, state });
                (rule, end) = outcome.unwrap_or((rule, end));
                break;
            }
            let (from, to) = (state, tables.next(state, byte));
            observe(Step::Move { position, from, to });
            if to == DEAD {
                break;
            }
            (position, state) = (position + 1, to);
            if let accepted @ 1.. = tables.accepts[state as usize] {
                (rule, end) = (accepted, position);
            }
        }
        if self.is_partial && position == text.len() && tables.can_go_on(state) {
            return None;
        }
        let found = Match { rule, start, end };
        self.memo.learn(tables, &text[..position], first, found);
        Some((found, position))
    }

    /// A whole character where `rest` starts with valid UTF-8, or else a byte.
    fn unmatched_length(&self, rest: &[u8]) -> Option<usize> {
        if let Some(character) = first_character(rest) {
            return Some(character.len_utf8());
        }
        let is_cut_off = || str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
        let must_wait = self.is_partial && rest.len() < char::MAX.len_utf8() && is_cut_off();
        (!must_wait).then_some(1)
    }

    /// The start condition's `<<EOF>>` rule matches once.
    fn end_of_file(&mut self, tables: &Tables, end: usize) -> Option<Match> {
        if self.is_partial {
            return None;
        }
        let rule = *tables.end_rules.get(self.condition as usize)?;
        let had_ended = std::mem::replace(&mut self.has_ended, true);
        let start = end;
        (rule != 0 && !had_ended).then_some(Match { rule, start, end })
    }
}
