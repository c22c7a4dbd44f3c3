//! The DFA recast, at compile time, as a machine that never stops.
//!
//! Where the DFA would die, this machine outputs the rule that it had accepted and moves as the
//! start state would on the same byte. So walking it takes no branch at the end of a token.

use super::tables::{Context, DEAD, Tables};

/// What the machine outputs on a byte: nothing, or what kind of match ended just before it.
/// A token's output is its rule's number.
pub(super) type Output = u8;
/// The byte continues a match.
pub(super) const NOTHING: Output = 0;
/// A match that makes no token has ended.
pub(super) const SKIPPED: Output = UNUSUAL - 1;
/// The plain walker must decide, for instance because it has to back up.
pub(super) const UNUSUAL: Output = LOST - 1;
/// Like [`UNUSUAL`], but no match starts with this byte, and the next state is only a guess.
const LOST: Output = Output::MAX;

/// Whether the machine sets out afresh with the byte that gave `output`.
#[inline]
pub(super) fn restarts(output: Output) -> bool {
    output != NOTHING && output != LOST
}

/// A transition: the next state in the high bits, and the [`Output`] in the low eight.
pub(super) type Entry = u32;

/// The dead state, which outputs something on any byte and then starts a match with it.
pub(super) const BETWEEN_MATCHES: Entry = DEAD << 8;

/// The bytes on which a looping state does anything but loop. If there are fewer than three, the
/// last is repeated.
pub(super) type Exits = [u8; 3];

/// A scanner's tables, with the form of them that the tuned [`Walker`](super::Walker) reads.
///
/// `ROOM` is the number of states that there is room for, at about 1 KiB each. If that is too
/// few, the scanner runs at the plain walker's speed.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct Automaton<'a, const ROOM: usize> {
    /// By state and byte.
    rows: [[Entry; 256]; ROOM],
    /// The exits of each state that loops on nearly every byte, as in a comment or a string.
    exits: [Option<Exits>; ROOM],
    tables: Tables<'a>,
}

impl<'a, const ROOM: usize> Automaton<'a, ROOM> {
    /// Derives the machine. As the value of a `static`, this costs nothing at run time.
    ///
    /// # Panics
    ///
    /// It may if the tables name a state or a rule that they don't have.
    pub const fn new(tables: Tables<'a>) -> Self {
        let mut automaton = Self {
            rows: [[0; 256]; ROOM],
            exits: [None; ROOM],
            tables,
        };
        if !automaton.is_tuned() {
            return automaton;
        }
        let outputs = outputs::<ROOM>(&tables);
        let mut state = 0;
        while state < tables.accepts.len() {
            automaton.rows[state] = row(&tables, state as u32, outputs[state]);
            state += 1;
        }
        automaton.guess_when_lost();
        while state > 0 {
            state -= 1;
            automaton.exits[state] = automaton.find_exits(state);
            let last = greatest(&automaton.rows[state]) as usize >> 8;
            assert!(last < ROOM, "a transition leads to no state");
        }
        automaton
    }

    pub(super) const fn tables(&self) -> &Tables<'a> {
        &self.tables
    }

    pub(super) const fn is_tuned(&self) -> bool {
        ROOM > 0 && self.tables.accepts.len() <= ROOM
    }

    /// The transition after `entry`.
    #[inline]
    pub(super) fn step(&self, entry: Entry, byte: u8) -> Entry {
        self.rows[entry as usize >> 8][usize::from(byte)]
    }

    /// Takes a [`step`](Self::step) in each lane in turn, starting from [`BETWEEN_MATCHES`], and
    /// returns the lanes' last entries. This is the inner loop: for each byte two loads and a store.
    #[expect(
        unsafe_code,
        reason = "a check or a mask makes three instructions five"
    )]
    #[inline(never)]
    pub(super) fn walk_together<const LANES: usize, const LENGTH: usize>(
        &self,
        lanes: &[[u8; LENGTH]; LANES],
        outputs: &mut [[Output; LENGTH]; LANES],
    ) -> [Entry; LANES] {
        assert!(ROOM > 0);
        // If LLVM can see the entries it narrows the mask below, and then no longer finds that
        // the byte can be loaded straight over the output.
        let table = std::hint::black_box(self.rows.as_flattened());
        let mut entries = [BETWEEN_MATCHES; LANES];
        for at in 0..LENGTH {
            for lane in 0..LANES {
                let index = (entries[lane] & !0xff) | Entry::from(lanes[lane][at]);
                // SAFETY: the entry's state is 0 or comes from `rows`. Only `new` fills those, and
                // it ends by checking that each state in them is less than `ROOM`.
                entries[lane] = unsafe { *table.get_unchecked(index as usize) };
                outputs[lane][at] = entries[lane] as Output;
            }
        }
        entries
    }

    /// If the state that `entry` leads to has exits, then a run of other bytes outputs nothing,
    /// and only the last of the run can affect the state.
    #[inline]
    pub(super) fn exits(&self, entry: Entry) -> Option<Exits> {
        self.exits[entry as usize >> 8]
    }

    /// Bytes that no rule matches suggest a lane that started inside a string. Were it to take the
    /// closing quote for an opening one, it could have text and strings swapped to its very end.
    /// So it moves to the state that loops on the most bytes.
    const fn guess_when_lost(&mut self) {
        let (mut guess, mut most) = (0, 0);
        let mut state = 1;
        while state < self.tables.accepts.len() {
            let (mut byte, mut loops) = (0, 0);
            while byte < 256 {
                loops += (self.rows[state][byte] as usize == state << 8) as u32;
                byte += 1;
            }
            if loops > most {
                (guess, most) = (state as Entry, loops);
            }
            state += 1;
        }
        let mut byte = 0;
        while byte < 256 {
            let entry = &mut self.rows[DEAD as usize][byte];
            if *entry >> 8 == DEAD {
                *entry = (guess << 8) | LOST as Entry;
            }
            byte += 1;
        }
    }

    const fn find_exits(&self, state: usize) -> Option<Exits> {
        let row = &self.rows[state];
        let Some(exits) = differences(row, &[(state as Entry) << 8; 256]) else {
            return None;
        };
        // In `/* … */` the one exit is `*`, but the state after it differs only on `/`. That is
        // the better byte to look for, since each line of a comment tends to have a `*`.
        let entry = row[exits[0] as usize];
        if exits[0] == exits[2]
            && entry as Output == NOTHING
            && let Some(later) = differences(row, &self.rows[entry as usize >> 8])
            && later[0] == later[2]
            && later[0] != exits[0]
        {
            return Some(later);
        }
        Some(exits)
    }
}

/// What each state outputs when the DFA dies in it.
const fn outputs<const ROOM: usize>(tables: &Tables) -> [Output; ROOM] {
    let mut outputs = [UNUSUAL; ROOM];
    let mut state = 0;
    while state < tables.accepts.len() {
        let number = tables.accepts[state] as usize;
        let rule = tables.rules[number];
        if number != 0 && rule.begin.is_none() && matches!(rule.context, Context::None) {
            if rule.skip {
                outputs[state] = SKIPPED;
            } else if number < SKIPPED as usize {
                outputs[state] = number as Output;
            }
        }
        state += 1;
    }
    // If any rule has `^`, what follows a line end starts in another state than we assume.
    let [mid_line, line_start] = tables.starts[0];
    while mid_line != line_start && state > 0 {
        state -= 1;
        outputs[tables.next(state as u32, b'\n') as usize] = UNUSUAL;
    }
    outputs
}

const fn row(tables: &Tables, state: u32, output: Output) -> [Entry; 256] {
    let mut row = [0; 256];
    // Compile-time evaluation is slow, so each class is worked out once. No entry is 0.
    let mut by_class = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let class = tables.classes[byte] as usize;
        if by_class[class] == 0 {
            by_class[class] = match tables.next(state, byte as u8) {
                DEAD => (tables.next(tables.starts[0][0], byte as u8) << 8) | output as Entry,
                next => next << 8,
            };
        }
        row[byte] = by_class[class];
        byte += 1;
    }
    row
}

const fn greatest(mut entries: &[Entry]) -> Entry {
    let mut greatest = 0;
    while let [entry, rest @ ..] = entries {
        if *entry > greatest {
            greatest = *entry;
        }
        entries = rest;
    }
    greatest
}

/// The bytes on which two rows differ, in order and padded with the last, if they are few.
const fn differences(left: &[Entry; 256], right: &[Entry; 256]) -> Option<Exits> {
    let (mut bytes, mut count) = ([0; 3], 0);
    let mut byte = 0;
    while byte < 256 {
        if left[byte] != right[byte] {
            bytes = match count {
                0 => [byte as u8; 3],
                1 => [bytes[0], byte as u8, byte as u8],
                2 => [bytes[0], bytes[1], byte as u8],
                _ => return None,
            };
            count += 1;
        }
        byte += 1;
    }
    Some(bytes)
}
