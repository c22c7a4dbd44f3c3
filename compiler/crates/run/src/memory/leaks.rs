//! Finds the blocks of the heap that a program can no longer reach, as a garbage collector marks.
//!
//! The program may have used all the memory that there is, so the search takes none. The run is
//! over, which lets it write in the table of objects: a block that is reached is marked vacant,
//! and its `start` links it to the next one that waits to be searched.

use std::mem;

use super::Memory;
use super::kind::{ObjectKind, ObjectRecord};
use crate::value::Pointer;

/// A pointer this near to a block keeps it, as `block - 1` does for an array that counts from 1.
const REACH: u64 = 1 << 20;
/// Ends the list of waiting blocks.
const NO_SLOT: u64 = u64::MAX;

impl Memory {
    /// The blocks that no chain of pointers leads to, from `roots` or from any other kind of object.
    /// Any aligned word that looks like a pointer counts as one. The other blocks cease to exist.
    pub fn take_lost_blocks(
        &mut self,
        roots: impl Iterator<Item = Pointer>,
    ) -> impl Iterator<Item = ObjectRecord> {
        let is_block = |kind| matches!(kind, ObjectKind::Heap(_));
        let mut search = Search {
            unreached: self
                .table
                .iter()
                .filter(|object| is_block(object.kind))
                .count(),
            waiting: NO_SLOT,
            memory: self,
        };
        roots.for_each(|root| search.follow(root));
        for slot in 0..search.memory.table.len() {
            let kind = search.memory.table[slot].kind;
            if kind != ObjectKind::Vacant && !is_block(kind) {
                search.follow_words(slot);
            }
        }
        while search.waiting != NO_SLOT {
            let slot = search.waiting as usize;
            search.waiting = search.memory.table[slot].start;
            search.follow_words(slot);
        }
        let lost = self
            .table
            .iter()
            .filter(move |object| is_block(object.kind));
        lost.map(|object| object.record(None))
    }
}

struct Search<'m> {
    memory: &'m mut Memory,
    unreached: usize,
    /// The slot of the first block that has been reached but not searched.
    waiting: u64,
}

impl Search<'_> {
    fn follow(&mut self, word: u64) {
        let slot = self.memory.slot(word);
        let object = &mut self.memory.table[slot];
        if matches!(object.kind, ObjectKind::Heap(_))
            && word.abs_diff(object.start) <= object.bytes.len() as u64 + REACH
        {
            object.kind = ObjectKind::Vacant;
            object.start = mem::replace(&mut self.waiting, slot as u64);
            self.unreached -= 1;
        }
    }

    fn follow_words(&mut self, slot: usize) {
        if self.unreached == 0 {
            return;
        }
        let bytes = mem::take(&mut self.memory.table[slot].bytes);
        for &word in bytes.as_chunks().0.iter().filter(|&&word| word != [0; 8]) {
            self.follow(u64::from_le_bytes(word));
        }
        self.memory.table[slot].bytes = bytes;
    }
}
