//! Runs the never-stopping machine over a block of text, and writes down its output on each byte.
//!
//! One walk spends most of its time waiting for its own table loads. So the block is cut into
//! lanes that are walked together, each on the guess that a token starts where it does. Then each
//! lane is walked again from its true state, only until the two walks end a match at the same byte
//! and go on in the same start condition.

use super::automaton::{Automaton, Entry, NOTHING, Output, restarts};
use super::vector::{WIDTH, find_any};

const LANES: usize = 8;
/// Odd multiples of a cache line, so that the lanes don't compete for the same sets of the cache.
const LONG_LANE: usize = 17 * WIDTH;
const SHORT_LANE: usize = WIDTH;
pub(super) const BLOCK: usize = LANES * LONG_LANE;

/// Where a walk writes down what it finds for each byte.
pub(super) struct Record<'a> {
    pub outputs: &'a mut [Output],
    /// The start condition of the match that each marked byte starts. It is empty if the automaton
    /// never changes its condition.
    pub conditions: &'a mut [u16],
}

/// Fills `record` from `text`, which is as long and starts a match in `condition`.
/// Returns the last transition.
pub(super) fn walk<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    condition: u32,
    text: &[u8],
    mut record: Record,
) -> Entry {
    let guess = automaton.between_matches(condition);
    let mut entry = guess;
    let mut done =
        in_lanes::<ROOM, LONG_LANE>(automaton, guess, &mut entry, text, record.starting_at(0));
    done += in_lanes::<ROOM, SHORT_LANE>(
        automaton,
        guess,
        &mut entry,
        &text[done..],
        record.starting_at(done),
    );
    for (at, &byte) in text.iter().enumerate().skip(done) {
        entry = automaton.step(entry, byte);
        record.set(automaton, at, entry);
    }
    entry
}

/// Walks on to the end of the match that `entry` is in. Returns the transition that ends it,
/// unless the text ends first, and the number of bytes taken.
pub(super) fn finish_match<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    mut entry: Entry,
    text: &[u8],
) -> (Option<Entry>, usize) {
    let mut at = 0;
    loop {
        at += idle_run(automaton, entry, &text[at..]);
        let Some(&byte) = text.get(at) else {
            return (None, at);
        };
        entry = automaton.step(entry, byte);
        if entry as Output != NOTHING {
            return (Some(entry), at);
        }
        at += 1;
    }
}

/// Walks as many whole sets of lanes as `text` holds, each lane from `guess`. Moves the true
/// `entry` past them, and returns how many bytes that was.
fn in_lanes<const ROOM: usize, const LENGTH: usize>(
    automaton: &Automaton<ROOM>,
    guess: Entry,
    entry: &mut Entry,
    text: &[u8],
    mut record: Record,
) -> usize {
    let sets = text.as_chunks::<LENGTH>().0.as_chunks::<LANES>().0;
    for (index, lanes) in sets.iter().enumerate() {
        let mut record = record.starting_at(index * LANES * LENGTH);
        let outputs = first_set(record.outputs);
        let guessed = if automaton.changes_condition() {
            walk_with_conditions(
                automaton,
                guess,
                lanes,
                outputs,
                first_set(record.conditions),
            )
        } else {
            automaton.walk_together(guess, lanes, outputs)
        };
        for lane in 0..LANES {
            *entry = correct(
                automaton,
                *entry,
                &lanes[lane],
                record.starting_at(lane * LENGTH),
            )
            .unwrap_or(guessed[lane]);
        }
    }
    sets.len() * LANES * LENGTH
}

fn first_set<T, const LENGTH: usize>(items: &mut [T]) -> &mut [[T; LENGTH]; LANES] {
    &mut items.as_chunks_mut().0.as_chunks_mut().0[0]
}

/// [`Automaton::walk_together`], with one more load and store for each byte's start condition.
#[inline(never)]
fn walk_with_conditions<const ROOM: usize, const LENGTH: usize>(
    automaton: &Automaton<ROOM>,
    first: Entry,
    lanes: &[[u8; LENGTH]; LANES],
    outputs: &mut [[Output; LENGTH]; LANES],
    conditions: &mut [[u16; LENGTH]; LANES],
) -> [Entry; LANES] {
    let mut entries = [first; LANES];
    for at in 0..LENGTH {
        for lane in 0..LANES {
            entries[lane] = automaton.step(entries[lane], lanes[lane][at]);
            outputs[lane][at] = entries[lane] as Output;
            conditions[lane][at] = automaton.condition(entries[lane]);
        }
    }
    entries
}

/// Walks a lane from its true state. Returns the last entry, or `None` as soon as this walk and
/// the guessed one start a match at the same byte, since from there they are the same.
fn correct<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    mut entry: Entry,
    lane: &[u8],
    mut record: Record,
) -> Option<Entry> {
    let mut at = 0;
    while at < lane.len() {
        if let run @ 1.. = idle_run(automaton, entry, &lane[at..]) {
            record.outputs[at..at + run].fill(NOTHING);
            at += run;
        }
        entry = automaton.step(entry, lane[at]);
        let (guessed, condition) = (record.outputs[at], record.conditions.get(at).copied());
        record.set(automaton, at, entry);
        if restarts(guessed)
            && restarts(entry as Output)
            && condition == record.conditions.get(at).copied()
        {
            return None;
        }
        at += 1;
    }
    Some(entry)
}

/// How many bytes can be passed over with no effect. It is never the whole of `text`.
#[inline]
fn idle_run<const ROOM: usize>(automaton: &Automaton<ROOM>, entry: Entry, text: &[u8]) -> usize {
    let exits = automaton.exits(entry);
    exits.map_or(0, |exits| find_any(exits, text).saturating_sub(1))
}

impl Record<'_> {
    /// The part for the bytes from `start` on.
    #[inline]
    fn starting_at(&mut self, start: usize) -> Record<'_> {
        Record {
            outputs: &mut self.outputs[start..],
            conditions: self.conditions.get_mut(start..).unwrap_or_default(),
        }
    }

    #[inline]
    fn set<const ROOM: usize>(&mut self, automaton: &Automaton<ROOM>, at: usize, entry: Entry) {
        self.outputs[at] = entry as Output;
        if let Some(condition) = self.conditions.get_mut(at) {
            *condition = automaton.condition(entry);
        }
    }
}
