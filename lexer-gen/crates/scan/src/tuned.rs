//! The tuned walker: the same matches as the plain one, found a block at a time.
//!
//! [`lanes`] finds the boundaries in a block: the bytes before which a match ends. They are then
//! read 64 at a time, as bits, and a token is the stretch between one boundary and the next.
//!
//! The boundaries assume that no match needs backing up or trailing context. One that does goes to
//! the plain walker, which carries on until it comes to a boundary in its own start condition. From
//! there the boundaries are right again. No byte is in two blocks, so time stays linear.

use std::hint::{cold_path, select_unpredictable};
use std::ops::Range;

use crate::automaton::{Automaton, Entry, NOTHING, Output, SKIPPED, SLOW_PATH, restarts, row_of};
use crate::lanes::{self, BLOCK, Record};
use crate::lexeme::Match;
use crate::plain::PlainWalker;
use crate::tables::Tables;
use crate::vector::{WIDTH, equal_to_any};

/// A place in a text. It borrows nothing, so each call is given the automaton and the text, and
/// these must be the same every time.
#[derive(Clone, Debug, Default)]
pub struct Walker {
    cursor: GroupCursor,
    /// Boxed, so that a caller's loop can keep the cursor in registers.
    block: Box<Block>,
}

/// The tokens that are still to be returned from one group of [`WIDTH`] bytes. Bit `n` of a mask
/// stands for the byte at `offset + n`. With blanks skipped, and before any token is returned:
///
/// ```text
/// text     i f _ ( x 1 _ > _ 2 ) ;
/// ends     . . 1 . 1 . 1 . 1 . 1 1      `if` ends before byte 2, `(` before byte 4, …
/// start    ^
/// starts   . . . 1 1 . . 1 . 1 1 1      `(` starts at byte 3, `x1` at byte 4, …
/// ```
#[derive(Clone, Copy, Debug)]
struct GroupCursor {
    /// The index in the block of the group after this one. It is [`Self::OFF`] while the plain
    /// walker is scanning instead.
    next_group: usize,
    /// The offset in the text of the group's first byte.
    offset: usize,
    /// A bit for the byte just after each token.
    ends: u64,
    /// The offset in the text of the next token's first byte, which may lie in an earlier group.
    /// Once `ends` is empty, it is the start of the match that runs on past this group.
    start: usize,
    /// A bit for the first byte of each token after the next.
    starts: u64,
}

/// The stretch of text whose boundaries have been computed.
#[derive(Clone, Debug)]
struct Block {
    /// Where the block lies in the text.
    range: Range<usize>,
    /// The automaton's output on each byte, in groups. The last group is padded.
    outputs: Vec<[Output; WIDTH]>,
    /// The automaton's row after each byte at a boundary. It is empty if no rule has a `BEGIN`, and then
    /// the whole block is in `first_condition`.
    rows: Vec<u16>,
    /// The start condition of each of the automaton's rows, if `rows` needs it.
    row_conditions: Vec<u16>,
    first_condition: u32,
    /// The start condition that the lanes guess. It changes only when two blocks running start in
    /// another, so that a block which starts in a comment is not taken to be all comment.
    likely_condition: u32,
    /// A copy of the group that the cursor is in, which can be read with no bounds check.
    group: [Output; WIDTH],
    /// The automaton's transition on the block's last byte, from which a match that runs off the
    /// end is finished.
    last_entry: Entry,
    /// The offset up to which the automaton has read. The next block starts here or later.
    frontier: usize,
    /// The walker for the slow path. Its position and start condition are up to date only while
    /// the cursor is off.
    plain: PlainWalker,
}

/// How the slow path ends: with boundaries for the fast path to go on from, or with the next match.
enum Progress {
    Boundaries(GroupCursor),
    Found(Option<Match>),
}

impl Walker {
    /// The next match that is not skipped.
    #[inline(always)]
    pub fn next<const ROOM: usize>(
        &mut self,
        automaton: &Automaton<ROOM>,
        text: &[u8],
    ) -> Option<Match> {
        let Self { cursor, block } = self;
        loop {
            if cursor.ends == 0 {
                cold_path();
                block.advance(cursor);
            }
            if cursor.ends != 0 {
                let at = cursor.ends.trailing_zeros() as usize;
                let rule = block.group[at];
                if rule < SLOW_PATH {
                    let found = matched(rule, cursor.start..cursor.offset + at);
                    cursor.pass_token();
                    return Some(found);
                }
            }
            cold_path();
            let stopped_at = (cursor.next_group != GroupCursor::OFF).then_some(cursor.start);
            match block.slow_path(automaton, text, stopped_at, cursor.ends == 0) {
                Progress::Boundaries(next) => *cursor = next,
                Progress::Found(found) => {
                    *cursor = GroupCursor::default();
                    return found;
                }
            }
        }
    }

    /// The next match that is not skipped, for a scanner that has its DFA as code. Given a first
    /// state, the text and an offset, `code` returns the rule and the end of the longest match, or
    /// `None` to leave it to `tables`. A walker must be used with this or with
    /// [`next`](Self::next).
    #[inline(always)]
    pub fn next_direct(
        &mut self,
        tables: &Tables,
        text: &[u8],
        code: impl Fn(u32, &[u8], usize) -> Option<(u32, usize)>,
    ) -> Option<Match> {
        self.block.plain.next_direct(tables, text, code)
    }

    /// Goes on from `position`, in the start condition with the given index.
    #[inline]
    pub fn seek(&mut self, position: usize, condition: u32) {
        self.cursor = GroupCursor::default();
        self.block.plain.seek(position, condition);
        if position < self.block.range.start {
            self.block.frontier = 0;
        }
    }

    /// A walker for a stream of which nothing has been read.
    pub(crate) fn awaiting_text() -> Self {
        let mut walker = Self::default();
        walker.block.plain.is_partial = true;
        walker
    }

    /// Forgets the text, so that `plain` can go on in another.
    pub(crate) fn restart(&mut self, plain: PlainWalker) {
        self.cursor = GroupCursor::default();
        self.block.plain = plain;
        self.block.frontier = 0;
    }

    /// The start condition after the last match, which ended at `position`.
    pub fn condition(&self, position: usize) -> u32 {
        match self.cursor.next_group {
            GroupCursor::OFF => self.block.plain.condition,
            _ => self.block.condition_at(position),
        }
    }

    /// The plain walker, which is up to date once [`next`](Self::next) has returned `None`.
    pub(crate) fn plain(&self) -> &PlainWalker {
        &self.block.plain
    }
}

impl GroupCursor {
    const OFF: usize = usize::MAX;

    #[inline(always)]
    fn pass_token(&mut self) {
        self.start = self.offset + self.starts.trailing_zeros() as usize;
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends - 1;
    }

    /// Sets `ends` and `start` from a group's outputs, leaving out the token ends that are not in
    /// the mask `wanted`. Returns all the group's boundaries, those after skipped matches included.
    #[inline(always)]
    fn read(&mut self, outputs: &[Output; WIDTH], wanted: u64) -> u64 {
        let boundaries = !equal_to_any([NOTHING], outputs);
        self.ends = boundaries & wanted & !equal_to_any([SKIPPED], outputs);
        let earlier = boundaries & self.before_ends();
        let last = self.offset + (earlier | 1).ilog2() as usize;
        self.start = select_unpredictable(earlier == 0, self.start, last);
        boundaries
    }

    /// A token may start at any boundary that does not start a skipped match. Those matches are found
    /// by spreading a bit back from the end of each, in steps that double, until it meets a boundary.
    #[inline(always)]
    fn find_starts(&mut self, boundaries: u64) {
        let (mut skipped, mut open) = ((boundaries & !self.ends) >> 1, !boundaries);
        for step in [1, 2, 4, 8, 16, 32] {
            skipped |= (skipped & open) >> step;
            open &= open << step;
        }
        self.starts = boundaries & !skipped & !self.before_ends();
    }

    /// The bits below the first of `ends`, or all bits if there are no `ends`.
    #[inline(always)]
    fn before_ends(&self) -> u64 {
        !self.ends & self.ends.wrapping_sub(1)
    }
}

impl Default for GroupCursor {
    fn default() -> Self {
        Self {
            next_group: Self::OFF,
            offset: 0,
            ends: 0,
            start: 0,
            starts: 0,
        }
    }
}

impl Default for Block {
    fn default() -> Self {
        Self {
            range: 0..0,
            outputs: Vec::new(),
            rows: Vec::new(),
            row_conditions: Vec::new(),
            first_condition: 0,
            likely_condition: 0,
            group: [NOTHING; WIDTH],
            last_entry: 0,
            frontier: 0,
            plain: PlainWalker::default(),
        }
    }
}

impl Block {
    /// Moves `cursor` to the next group in which a token ends, or to the end of the block.
    #[inline(always)]
    fn advance(&mut self, cursor: &mut GroupCursor) {
        while let Some(outputs) = self.outputs.get(cursor.next_group) {
            cursor.next_group += 1;
            cursor.offset += WIDTH;
            let boundaries = cursor.read(outputs, u64::MAX);
            if cursor.ends != 0 {
                self.group = *outputs;
                return cursor.find_starts(boundaries);
            }
        }
    }

    /// The slow path. Either the cursor is off, or it has stopped at the match that starts at
    /// `stopped_at`. That match runs off the end of the block if `is_last`, and otherwise
    /// needs the plain walker.
    #[cold]
    fn slow_path<const ROOM: usize>(
        &mut self,
        automaton: &Automaton<ROOM>,
        text: &[u8],
        stopped_at: Option<usize>,
        is_last: bool,
    ) -> Progress {
        let tables = automaton.tables();
        let mut needs_plain = false;
        if let Some(start) = stopped_at {
            self.plain.position = start;
            self.plain.condition = self.condition_at(start);
            match is_last.then(|| self.finish(automaton, text)) {
                None | Some(SLOW_PATH) => needs_plain = true,
                Some(SKIPPED) => {}
                Some(output) => {
                    return Progress::Found(Some(matched(output, start..self.frontier)));
                }
            }
        }
        loop {
            if !std::mem::take(&mut needs_plain)
                && automaton.is_tuned(self.plain.condition)
                && self.plain.is_at_ordinary_start(tables, text)
            {
                if self.plain.position >= self.frontier {
                    self.find_boundaries(automaton, text);
                }
                if let Some(cursor) = self.cursor_at(self.plain.position) {
                    return Progress::Boundaries(cursor);
                }
            }
            match self.plain.next_observed(tables, text, |_| {}) {
                Some(found) if tables.rules[found.rule as usize].skip => {}
                found => return Progress::Found(found),
            }
        }
    }

    /// Computes the boundaries of a new block, which starts at the plain walker's position.
    fn find_boundaries<const ROOM: usize>(&mut self, automaton: &Automaton<ROOM>, text: &[u8]) {
        let start = self.plain.position;
        let length = (text.len() - start).min(BLOCK);
        self.range = start..start + length;
        self.frontier = self.range.end;
        self.outputs
            .resize(length.div_ceil(WIDTH), [NOTHING; WIDTH]);
        let (outputs, padding) = self.outputs.as_flattened_mut().split_at_mut(length);
        padding.fill(NOTHING);
        let previous = std::mem::replace(&mut self.first_condition, self.plain.condition);
        if previous == self.first_condition || !automaton.changes_condition() {
            self.likely_condition = self.first_condition;
        }
        if automaton.changes_condition() {
            self.rows.resize(length, 0);
            automaton.conditions().clone_into(&mut self.row_conditions);
        }
        let rows = &mut self.rows;
        let text = &text[self.range.clone()];
        let record = Record { outputs, rows };
        self.last_entry = lanes::walk(
            automaton,
            self.first_condition,
            self.likely_condition,
            text,
            record,
        );
    }

    /// The start condition of the match that starts at a boundary of this block.
    fn condition_at(&self, position: usize) -> u32 {
        match self.rows.get(position - self.range.start) {
            Some(&row) => self.row_conditions[usize::from(row)].into(),
            None => self.first_condition,
        }
    }

    /// A cursor for the matches from `position` on, if there is a boundary there, and it is in the
    /// plain walker's start condition.
    fn cursor_at(&mut self, position: usize) -> Option<GroupCursor> {
        let index = position.checked_sub(self.range.start)?;
        let (group, at) = (index / WIDTH, index % WIDTH);
        let outputs = self.outputs.get(group)?;
        let is_valid = restarts(outputs[at]) && self.condition_at(position) == self.plain.condition;
        is_valid.then(|| {
            let mut cursor = GroupCursor {
                next_group: group + 1,
                offset: position - at,
                ..GroupCursor::default()
            };
            let boundaries = cursor.read(outputs, !1 << at);
            cursor.find_starts(boundaries);
            self.group = *outputs;
            cursor
        })
    }

    /// The output for the match that runs off the end of the block. Unless that output is
    /// [`SLOW_PATH`], the position moves past the match.
    fn finish<const ROOM: usize>(&mut self, automaton: &Automaton<ROOM>, text: &[u8]) -> Output {
        let rest = &text[self.range.end..];
        let (entry, length) = lanes::finish_match(automaton, self.last_entry, rest);
        self.frontier = self.range.end + length;
        let Some(entry) = entry.filter(|&entry| (entry as Output) < SLOW_PATH) else {
            return SLOW_PATH;
        };
        self.plain.position = self.frontier;
        self.plain.condition = automaton.conditions()[usize::from(row_of(entry))].into();
        entry as Output
    }
}

#[inline(always)]
fn matched(rule: Output, Range { start, end }: Range<usize>) -> Match {
    let rule = rule.into();
    Match { rule, start, end }
}
