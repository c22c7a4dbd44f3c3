//! All the text of a run, which has one range of offsets but is stored in stretches: one for each
//! reading of a file, and between those whatever `#` and `##` spell. A stretch never moves, so the
//! lexer can hold one while more are added.

use std::cell::Cell;
use std::sync::Arc;

pub type SharedText = Arc<Vec<u8>>;

#[derive(Default)]
pub(super) struct Text {
    /// In the order of their offsets.
    stretches: Vec<Stretch>,
    /// The index of the last stretch that was looked up.
    last: Cell<usize>,
}

#[derive(Clone)]
struct Stretch {
    start: u32,
    bytes: SharedText,
    is_scratch: bool,
}

impl Text {
    /// How many offsets are in use.
    pub fn length(&self) -> usize {
        // The end of a file is a place too, and must not be the start of what follows.
        let end = |it: &Stretch| it.start as usize + it.bytes.len() + usize::from(!it.is_scratch);
        self.stretches.last().map_or(0, end)
    }

    /// Returns the offset of the file's first byte.
    pub fn add_file(&mut self, bytes: SharedText) -> u32 {
        self.add(bytes, false)
    }

    /// Adds a line that belongs to no file, and returns its offset.
    pub fn add_scratch(&mut self, line: &[u8]) -> u32 {
        let start = self.length() as u32;
        let last = self.stretches.last_mut().filter(|it| it.is_scratch);
        match last.and_then(|it| Arc::get_mut(&mut it.bytes)) {
            Some(unshared) => unshared.extend(line.iter().chain(b"\n")),
            None => _ = self.add(Arc::new([line, b"\n"].concat()), true),
        }
        start
    }

    /// The text from `offset` to the end of its stretch.
    #[inline]
    pub fn starting_at(&self, offset: u32) -> &[u8] {
        let likely = self.stretches.get(self.last.get());
        (likely.and_then(|it| it.starting_at(offset))).unwrap_or_else(|| self.search(offset))
    }

    fn search(&self, offset: u32) -> &[u8] {
        let after = self.stretches.partition_point(|it| it.start <= offset);
        self.last.set(after.saturating_sub(1));
        let found = self.stretches.get(self.last.get());
        (found.and_then(|it| it.starting_at(offset))).unwrap_or_default()
    }

    fn add(&mut self, bytes: SharedText, is_scratch: bool) -> u32 {
        let start = self.length() as u32;
        self.stretches.push(Stretch {
            start,
            bytes,
            is_scratch,
        });
        start
    }
}

impl Stretch {
    /// `None` unless it has a byte at `offset`.
    #[inline]
    fn starting_at(&self, offset: u32) -> Option<&[u8]> {
        let rest = self.bytes.get(offset.wrapping_sub(self.start) as usize..);
        rest.filter(|it| !it.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sharing_a_stretch_changes_no_offset() {
        for is_shared in [false, true] {
            let mut text = Text::default();
            let mut starts = vec![text.add_file(Arc::new(b"ab\n".into()))];
            starts.push(text.add_scratch(b"c"));
            let copy = is_shared.then(|| text.stretches.clone());
            starts.push(text.add_scratch(b"d"));
            starts.extend([&b""[..], b"e\n"].map(|it| text.add_file(Arc::new(it.into()))));
            assert_eq!((starts, text.length()), (vec![0, 4, 6, 8, 9], 12));
            assert_eq!(text.stretches.len(), 4 + usize::from(copy.is_some()));

            let first = |offset| text.starting_at(offset).first().map_or(b'.', |&it| it);
            assert_eq!((0..13).map(first).collect::<Vec<_>>(), b"ab\n.c\nd\n.e\n..");
            assert_eq!([9, 1, 6, 4].map(first), *b"ebdc");
        }
    }
}
