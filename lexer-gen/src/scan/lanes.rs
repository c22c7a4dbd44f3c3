//! Runs the never-stopping machine over a block of text, and writes down its output on each byte.
//!
//! One walk spends most of its time waiting for its own table loads. So the block is cut into
//! lanes that are walked together, each on the guess that a token starts where it does. Then each
//! lane is walked again from its true state, only until the two walks end a match at the same byte.

use super::automaton::{Automaton, BETWEEN_MATCHES, Entry, NOTHING, Output, UNUSUAL, restarts};
use super::vector::{WIDTH, find_any};

const LANES: usize = 8;
/// Odd multiples of a cache line, so that the lanes don't compete for the same sets of the cache.
const LONG_LANE: usize = 17 * WIDTH;
const SHORT_LANE: usize = WIDTH;
pub(super) const BLOCK: usize = LANES * LONG_LANE;

/// Fills `outputs` from `text`, which is as long and starts a match. Returns the last transition.
pub(super) fn walk<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    text: &[u8],
    outputs: &mut [Output],
) -> Entry {
    let mut entry = BETWEEN_MATCHES;
    let mut done = in_lanes::<ROOM, LONG_LANE>(automaton, &mut entry, text, outputs);
    done +=
        in_lanes::<ROOM, SHORT_LANE>(automaton, &mut entry, &text[done..], &mut outputs[done..]);
    for (&byte, output) in text[done..].iter().zip(&mut outputs[done..]) {
        entry = automaton.step(entry, byte);
        *output = entry as Output;
    }
    entry
}

/// Walks on to the end of the match that `entry` is in. Returns its output and the bytes taken.
pub(super) fn finish_match<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    mut entry: Entry,
    text: &[u8],
) -> (Output, usize) {
    let mut at = 0;
    loop {
        at += idle_run(automaton, entry, &text[at..]);
        let Some(&byte) = text.get(at) else {
            return (UNUSUAL, at);
        };
        entry = automaton.step(entry, byte);
        if entry as Output != NOTHING {
            return ((entry as Output).min(UNUSUAL), at);
        }
        at += 1;
    }
}

/// Walks as many whole sets of lanes as `text` holds, and returns how many bytes that was.
fn in_lanes<const ROOM: usize, const LENGTH: usize>(
    automaton: &Automaton<ROOM>,
    entry: &mut Entry,
    text: &[u8],
    outputs: &mut [Output],
) -> usize {
    let sets = text.as_chunks::<LENGTH>().0.as_chunks::<LANES>().0;
    let output_sets = outputs.as_chunks_mut::<LENGTH>().0.as_chunks_mut().0;
    for (lanes, outputs) in sets.iter().zip(output_sets) {
        let guesses = automaton.walk_together(lanes, outputs);
        for lane in 0..LANES {
            *entry = correct(automaton, *entry, &lanes[lane], &mut outputs[lane])
                .unwrap_or(guesses[lane]);
        }
    }
    sets.len() * LANES * LENGTH
}

/// Walks a lane from its true state. Returns the last entry, or `None` as soon as this walk and
/// the guessed one start a match at the same byte, since from there they are the same.
fn correct<const ROOM: usize>(
    automaton: &Automaton<ROOM>,
    mut entry: Entry,
    lane: &[u8],
    outputs: &mut [Output],
) -> Option<Entry> {
    let mut at = 0;
    while at < lane.len() {
        if let run @ 1.. = idle_run(automaton, entry, &lane[at..]) {
            outputs[at..at + run].fill(NOTHING);
            at += run;
        }
        entry = automaton.step(entry, lane[at]);
        let guessed = std::mem::replace(&mut outputs[at], entry as Output);
        if restarts(guessed) && restarts(entry as Output) {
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
