//! From offsets to lines and columns. Both count the file as it was saved, before line splices
//! were removed, except that `#line` may rename and renumber it.

use std::ops::Range;

use super::clean::trigraph_for;
use super::file::{FileId, LastColumn, LastLine, NameId, Renumbering};
use super::location::Location;
use super::sources::Sources;

/// A place as people write it. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub name: NameId,
    pub line: u32,
    pub column: u32,
}

/// One line of a file as it was saved.
pub struct PhysicalLine {
    /// Its text, without the line end.
    pub range: Range<u32>,
    /// Whether a backslash joined it to the next.
    pub is_continued: bool,
}

impl Sources {
    /// The presumed file name and line of a token, or of the outermost call that produced it.
    #[inline]
    pub fn line(&self, location: Location) -> (NameId, u32) {
        let line = self.line_at(self.expansions.written_at(location));
        (line.name, line.number)
    }

    /// Like [`Self::line`], with the column.
    pub fn position(&self, location: Location) -> Position {
        let offset = self.expansions.written_at(location);
        let line = self.line_at(offset);
        let offset = offset.min(line.end.saturating_sub(1)).max(line.start);
        let trigraphs = self.files[line.file].trigraphs_in(line.start..offset).len();
        Position {
            name: line.name,
            line: line.number,
            column: 1 + self.count_characters(line.start, offset) + 2 * trigraphs as u32,
        }
    }

    /// Applies a `#line` directive whose last token is at `directive`.
    pub fn renumber(
        &mut self,
        directive: Location,
        name: Option<&str>,
        number: u32,
        is_system: bool,
    ) {
        let offset = self.expansions.last_written_at(directive);
        let rest = memchr::memchr(b'\n', self.text_from(offset)).unwrap_or(0);
        let line = self.line_at(offset + rest as u32);
        let name = name.map_or(line.name, |name| self.intern_name(name));
        let from = line.index + 1;
        let renumbering = Renumbering {
            from,
            is_system,
            name,
            number,
        };
        self.files[line.file].renumberings.push(renumbering);
        self.last_line.set(None);
    }

    /// Undoes a file's `#line` directives, so that it can be read again.
    pub fn forget_renumberings(&mut self, file: FileId) {
        self.files[file].renumberings.clear();
        self.last_line.set(None);
    }

    pub(super) fn is_system_offset(&self, offset: u32) -> bool {
        let Some(file) = self.file_at(offset).map(|id| &self.files[id]) else {
            return false;
        };
        if file.is_system || file.renumberings.is_empty() {
            return file.is_system;
        }
        let renumbering = file.renumbering(self.line_at(offset).index);
        renumbering.is_some_and(|entry| entry.is_system)
    }

    /// The physical line that holds an offset.
    pub fn physical_line(&self, offset: u32) -> PhysicalLine {
        let LastLine { start, end, .. } = self.line_at(offset);
        let has_line_end = self.text(start..end).ends_with(b"\n");
        PhysicalLine {
            range: start..end - u32::from(has_line_end),
            is_continued: start < end && !has_line_end,
        }
    }

    /// Where line `number` of the file called `name` starts, if that file has been read.
    pub fn find_line(&self, name: &str, number: u32) -> Option<u32> {
        let name = *self.name_ids.get(name)?;
        let file = &self.files[self.names[name].first_file?];
        let index = number.checked_sub(1)? as usize;
        let start = file.range.start + file.line_starts().get(index)?;
        (self.line(Location::at(start)) == (name, number)).then_some(start)
    }

    /// Part of one physical line as it was saved, trigraphs and all.
    pub fn as_saved(&self, range: Range<u32>) -> Vec<u8> {
        let file = &self.files[self.last_file_from(range.start)];
        let mut saved = self.text(range.clone()).to_vec();
        for &offset in file.trigraphs_in(range.clone()).iter().rev() {
            let index = (file.range.start + offset - range.start) as usize;
            let trigraph = trigraph_for(saved[index]);
            saved.splice(index..=index, trigraph.into_iter().flatten());
        }
        saved
    }

    #[inline]
    fn line_at(&self, offset: u32) -> LastLine {
        match self.last_line.get() {
            Some(line) if (line.start..line.end).contains(&offset) => line,
            _ => self.search_line(offset),
        }
    }

    fn search_line(&self, offset: u32) -> LastLine {
        const NEARBY: usize = 16;
        let last = self.last_line.get();
        let last = last.filter(|last| self.files[last.file].range.contains(&offset));
        let id = last.map_or_else(|| self.last_file_from(offset), |last| last.file);
        let file = &self.files[id];
        let starts = file.line_starts();
        let is_reached = |&start: &u32| file.range.start + start <= offset;

        // Try the lines near the last one first. Counting them needs no unpredictable branch.
        let nearby = last.and_then(|last| {
            let first = last.index.saturating_sub(NEARBY / 4);
            let window = starts[first..].first_chunk::<NEARBY>()?;
            let reached = window.iter().filter(|start| is_reached(start)).count();
            (1..NEARBY).contains(&reached).then(|| first + reached - 1)
        });
        let index = nearby.unwrap_or_else(|| starts.partition_point(is_reached) - 1);
        let (name, number) = file.presumed(index);
        let next = starts.get(index + 1);
        let line = LastLine {
            file: id,
            index,
            start: file.range.start + starts[index],
            end: next.map_or(file.range.end, |next| file.range.start + next),
            name,
            number,
        };
        self.last_line.set(Some(line));
        line
    }

    fn count_characters(&self, line_start: u32, offset: u32) -> u32 {
        let count = |from: u32, to: u32| {
            let bytes = self.text(from..to).iter();
            bytes.filter(|&&byte| byte & 0xc0 != 0x80).count() as u32
        };
        let last = self.last_column.get();
        let characters = if last.line_start != line_start {
            count(line_start, offset)
        } else if last.offset <= offset {
            last.characters + count(last.offset, offset)
        } else {
            last.characters - count(offset, last.offset)
        };
        self.last_column.set(LastColumn {
            line_start,
            offset,
            characters,
        });
        characters
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn locate(sources: &Sources, byte: u8) -> Location {
        let is_there = |&offset: &u32| sources.text_from(offset).first() == Some(&byte);
        Location::at((0..sources.text_length() as u32).find(is_there).unwrap())
    }

    fn show(sources: &Sources, byte: u8) -> String {
        let Position { name, line, column } = sources.position(locate(sources, byte));
        format!("{}:{line}:{column}", sources.file_name(name))
    }

    #[test]
    fn positions_are_physical() {
        let mut sources = Sources::default();
        sources.trigraphs = true;
        sources.add("empty", Vec::new()).unwrap();
        let text = "a\r\né b\\\n\\\n  c??(d\n";
        sources.add("f", text.into()).unwrap();
        let found = b"dcbabd".map(|byte| show(&sources, byte));
        let expected = ["f:4:7", "f:4:3", "f:2:3", "f:1:1", "f:2:3", "f:4:7"];
        assert_eq!(found, expected);
        let line = sources.physical_line(sources.find_line("f", 4).unwrap());
        assert_eq!(sources.as_saved(line.range), b"  c??(d");
        assert_eq!(sources.find_line("f", 5), None);
        assert_eq!(sources.position(Location::at(0)).line, 1);
    }

    #[test]
    fn renumbering_starts_on_the_next_line() {
        let mut sources = Sources::default();
        sources.add("f", "a \\\n \nb\nc\n".into()).unwrap();
        sources.renumber(locate(&sources, b'a'), Some("g"), 40, false);
        let found = b"abc".map(|byte| show(&sources, byte));
        assert_eq!(found, ["f:1:1", "g:40:1", "g:41:1"]);
    }
}
