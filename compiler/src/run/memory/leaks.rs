//! Finds the blocks of the heap that a program can no longer reach, as a garbage collector marks.

use super::Memory;
use super::origin::{ObjectOrigin, ObjectRecord};
use crate::run::value::Pointer;

/// A pointer this near to a block keeps it, as `block - 1` does for an array that counts from 1.
const REACH: u64 = 1 << 20;

impl Memory {
    /// The blocks that no chain of pointers leads to, from `roots` or from any other kind of object.
    /// Any aligned word that looks like a pointer counts as one.
    pub fn lost_blocks(&self, roots: impl Iterator<Item = Pointer>) -> Vec<ObjectRecord> {
        let mut is_lost = vec![false; self.table.len()];
        let (mut waiting, mut lost_count) = (Vec::new(), 0);
        for (slot, object) in self.table.iter().enumerate() {
            match object.origin {
                ObjectOrigin::Vacant => {}
                ObjectOrigin::Heap(_) => (is_lost[slot], lost_count) = (true, lost_count + 1),
                _ => waiting.push(slot),
            }
        }
        // Says how many blocks the word has saved.
        let mut follow = |word: u64, waiting: &mut Vec<usize>| {
            let (slot, object) = (self.slot(word), self.object(word));
            let is_found =
                is_lost[slot] && word.abs_diff(object.start) <= object.bytes.len() as u64 + REACH;
            if is_found {
                is_lost[slot] = false;
                waiting.push(slot);
            }
            usize::from(is_found)
        };
        for root in roots {
            lost_count -= follow(root, &mut waiting);
        }
        while let Some(slot) = waiting.pop().filter(|_| lost_count > 0) {
            let (words, _) = self.table[slot].bytes.as_chunks();
            for &word in words.iter().filter(|&&word| word != [0; 8]) {
                lost_count -= follow(u64::from_le_bytes(word), &mut waiting);
            }
        }
        let lost = self.table.iter().zip(is_lost).filter(|it| it.1);
        lost.map(|(object, _)| object.record(None)).collect()
    }
}
