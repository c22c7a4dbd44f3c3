//! One inclusion of one file, and where its lines start.

use std::cell::OnceCell;
use std::ops::Range;

use cranelift_entity::entity_impl;

use super::clean::Removed;
use super::location::Location;
use super::text::SharedText;

/// One inclusion of a file. A header that is included twice has two.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId(u32);
entity_impl!(FileId, "file");

/// A file name, real or given by `#line`. Equal names have equal ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NameId(u32);
entity_impl!(NameId, "name");

pub(super) struct SourceFile {
    pub(super) name: NameId,
    pub(super) range: Range<u32>,
    pub(super) text: SharedText,
    pub(super) removed: Removed,
    pub(super) is_bundled: bool,
    /// A bundled or system header. The user cannot fix it, so it gets no warnings.
    pub(super) is_system: bool,
    pub(super) included_at: Option<Location>,
    pub(super) renumberings: Vec<Renumbering>,
    /// Where each physical line starts, counted from the start of the file.
    pub(super) line_starts: OnceCell<Vec<u32>>,
}

/// The effect of a `#line` directive.
#[derive(Clone, Copy)]
pub(super) struct Renumbering {
    /// The index of the first physical line that it governs.
    pub(super) from: usize,
    /// A line marker has said that these lines came from a system header.
    pub(super) is_system: bool,
    pub(super) name: NameId,
    pub(super) number: u32,
}

/// The last line that was looked up. Most questions are about the same line or one soon after.
#[derive(Clone, Copy)]
pub(super) struct LastLine {
    pub(super) file: FileId,
    pub(super) index: usize,
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) name: NameId,
    pub(super) number: u32,
}

/// The last column that was counted, so that walking along a huge line takes linear time.
#[derive(Clone, Copy, Default)]
pub(super) struct LastColumn {
    pub(super) line_start: u32,
    pub(super) offset: u32,
    pub(super) characters: u32,
}

impl SourceFile {
    pub fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            // No line starts after the last line end, so the end of the file is on the last line.
            let text = &self.text[..self.text.len().saturating_sub(1)];
            let mut starts = vec![0];
            starts.extend(memchr::memchr_iter(b'\n', text).map(|end| end as u32 + 1));
            if !self.removed.splices.is_empty() {
                starts.extend(&self.removed.splices);
                // Two sorted runs, which this sort merges in one pass.
                starts.sort();
            }
            starts
        })
    }

    /// The name and number that the `index`th physical line has after any `#line` (C11 6.10.4).
    pub fn presumed(&self, index: usize) -> (NameId, u32) {
        match self.renumbering(index) {
            Some(last) => {
                let further = (index - last.from) as u32;
                (last.name, last.number.saturating_add(further))
            }
            None => (self.name, index as u32 + 1),
        }
    }

    /// The `#line` directive that governs the `index`th physical line.
    pub fn renumbering(&self, index: usize) -> Option<&Renumbering> {
        let all = &self.renumberings;
        all[..all.partition_point(|entry| entry.from <= index)].last()
    }

    pub fn trigraphs_in(&self, range: Range<u32>) -> &[u32] {
        let all = &self.removed.trigraphs;
        let before = |offset: u32| all.partition_point(|&at| self.range.start + at < offset);
        &all[before(range.start)..before(range.end)]
    }
}
