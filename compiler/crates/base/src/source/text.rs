//! All the source text, which has one range of offsets but is stored in segments: one for each
//! inclusion of a file, and between those the scratch text that `#` and `##` make. A file's segment is
//! reference-counted, so the lexer can hold it while more are added.

use std::cell::Cell;
use std::sync::Arc;

pub type SharedText = Arc<Vec<u8>>;

#[derive(Default)]
pub(super) struct Text {
    /// In the order of their offsets.
    segments: Vec<Segment>,
    /// The index of the last segment that was looked up.
    last: Cell<usize>,
}

struct Segment {
    start: u32,
    bytes: SharedText,
    is_scratch: bool,
}

impl Text {
    /// How many offsets are in use.
    pub fn length(&self) -> usize {
        // The end of a file is a place too, and must not be the start of what follows.
        let end =
            |last: &Segment| last.start as usize + last.bytes.len() + usize::from(!last.is_scratch);
        self.segments.last().map_or(0, end)
    }

    /// Returns the offset of the file's first byte.
    pub fn add_file(&mut self, bytes: SharedText) -> u32 {
        self.add(bytes, false)
    }

    /// Adds a line that belongs to no file, and returns its offset.
    pub fn add_scratch(&mut self, line: &[u8]) -> u32 {
        let start = self.length() as u32;
        match self.segments.last_mut().filter(|last| last.is_scratch) {
            Some(last) => Arc::make_mut(&mut last.bytes).extend(line.iter().chain(b"\n")),
            None => _ = self.add(Arc::new([line, b"\n"].concat()), true),
        }
        start
    }

    /// The text from `offset` to the end of its segment.
    #[inline]
    pub fn starting_at(&self, offset: u32) -> &[u8] {
        let likely = self.segments.get(self.last.get());
        (likely.and_then(|segment| segment.starting_at(offset)))
            .unwrap_or_else(|| self.search(offset))
    }

    fn search(&self, offset: u32) -> &[u8] {
        let after = self
            .segments
            .partition_point(|segment| segment.start <= offset);
        self.last.set(after.saturating_sub(1));
        let found = self.segments.get(self.last.get());
        (found.and_then(|segment| segment.starting_at(offset))).unwrap_or_default()
    }

    fn add(&mut self, bytes: SharedText, is_scratch: bool) -> u32 {
        let start = self.length() as u32;
        self.segments.push(Segment {
            start,
            bytes,
            is_scratch,
        });
        start
    }
}

impl Segment {
    /// `None` unless it has a byte at `offset`.
    #[inline]
    fn starting_at(&self, offset: u32) -> Option<&[u8]> {
        let rest = self.bytes.get(offset.wrapping_sub(self.start) as usize..);
        rest.filter(|rest| !rest.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_and_scratch_text_share_one_range_of_offsets() {
        let mut text = Text::default();
        let starts = [
            text.add_file(Arc::new(b"ab\n".into())),
            text.add_scratch(b"c"),
            text.add_scratch(b"d"),
            text.add_file(Arc::default()),
            text.add_file(Arc::new(b"e\n".into())),
        ];
        assert_eq!((starts, text.length()), ([0, 4, 6, 8, 9], 12));

        let first = |offset| *text.starting_at(offset).first().unwrap_or(&b'.');
        assert_eq!((0..13).map(first).collect::<Vec<_>>(), b"ab\n.c\nd\n.e\n..");
        assert_eq!([9, 1, 6, 4].map(first), *b"ebdc");
    }
}
