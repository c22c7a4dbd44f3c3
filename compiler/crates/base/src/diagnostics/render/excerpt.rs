//! The view of the source that codespan-reporting gets for one diagnostic: only the underlined lines,
//! with long ones cut to a window and every character made printable.

use std::ops::Range;

use codespan_reporting::diagnostic::{Label, LabelStyle};
use codespan_reporting::files::{Error, Files};

use super::locate::Locator;
use crate::source::{Sources, printable};

/// The most bytes of one line that are shown.
const WINDOW: u32 = 160;

/// Source text to underline. Only the part on its first line is shown.
pub(super) struct Underline {
    pub range: Range<u32>,
    pub style: LabelStyle,
    pub text: String,
}

/// One excerpt for each file name.
pub(super) struct Excerpts(Vec<Excerpt>);

#[derive(Default)]
struct Excerpt {
    name: String,
    text: String,
    rows: Vec<Row>,
    /// The true column of each place in `text` where an underline starts.
    columns: Vec<(usize, u32)>,
}

/// A line of an excerpt.
struct Row {
    number: u32,
    /// The source that it shows.
    window: Range<u32>,
    /// Where it is in the excerpt's text, with its line end.
    shown: Range<usize>,
    /// Where the window starts in the excerpt's text.
    content: usize,
}

impl Excerpts {
    /// The excerpts for some underlines, and the underlines as labels in them.
    pub fn new(locator: Locator, underlines: &[Underline]) -> (Self, Vec<Label<usize>>) {
        let mut in_source_order: Vec<(usize, &Underline)> = underlines.iter().enumerate().collect();
        in_source_order.sort_by_key(|(_, underline)| underline.range.start);

        let mut excerpts: Vec<Excerpt> = Vec::new();
        let mut labels = Vec::new();
        for (rank, underline) in in_source_order {
            let at = locator.coordinates_at(underline.range.start);
            let name = printable(at.file.as_bytes());
            let known = excerpts.iter().position(|excerpt| excerpt.name == name);
            let index = known.unwrap_or_else(|| {
                excerpts.push(Excerpt {
                    name,
                    ..Excerpt::default()
                });
                excerpts.len() - 1
            });
            let range = excerpts[index].show(locator.sources, &underline.range, at.line);
            excerpts[index].columns.push((range.start, at.column));
            let label = Label::new(underline.style, index, range).with_message(&underline.text);
            labels.push((rank, label));
        }
        // Files are drawn in the order of their first labels, and the primary one must lead.
        labels.sort_by_key(|&(rank, _)| rank);
        let labels = labels.into_iter().map(|(_, label)| label).collect();
        (Self(excerpts), labels)
    }
}

impl Excerpt {
    /// Makes sure that the last row shows the start of `range`, and returns its place in `text`.
    fn show(&mut self, sources: &Sources, range: &Range<u32>, number: u32) -> Range<usize> {
        let line = sources.physical_line(range.start).range;
        let start = range.start.min(line.end);
        let shows_it = |row: &Row| row.window.contains(&start) || row.window.end == line.end;
        if !self.rows.last().is_some_and(shows_it) {
            self.add_row(sources, start, number);
        }
        let row = &self.rows[self.rows.len() - 1];
        let translate = |offset: u32| {
            let offset = character_start(sources, offset.min(row.window.end));
            let before = row.window.start..offset.max(row.window.start);
            row.content + visible(sources, before).len()
        };
        translate(start)..translate(range.end.max(start))
    }

    fn add_row(&mut self, sources: &Sources, offset: u32, number: u32) {
        if self
            .rows
            .last()
            .is_some_and(|last| last.number.checked_add(1) != Some(number))
        {
            // codespan-reporting fills a gap of one line, and draws a break for a wider one.
            self.push_row(0, 0..0, "", "", "");
            self.push_row(0, 0..0, "", "", "");
        }
        let line = sources.physical_line(offset);
        let mut window = line.range.clone();
        if window.len() > WINDOW as usize {
            let start = offset.saturating_sub(WINDOW / 4);
            window.start = character_start(sources, start).max(window.start);
            window.end = character_start(sources, offset + WINDOW / 2).min(window.end);
        }
        let opening = if window.start > line.range.start {
            "…"
        } else {
            ""
        };
        let closing = match (window.end < line.range.end, line.is_continued) {
            (true, _) => "…",
            (false, true) => "\\",
            (false, false) => "",
        };
        let content = visible(sources, window.clone());
        self.push_row(number, window, opening, &content, closing);
    }

    fn push_row(&mut self, number: u32, window: Range<u32>, opening: &str, text: &str, end: &str) {
        let start = self.text.len();
        self.text.extend([opening, text, end, "\n"]);
        self.rows.push(Row {
            number,
            window,
            shown: start..self.text.len(),
            content: start + opening.len(),
        });
    }
}

/// Source text as it is shown. Tabs are left for codespan-reporting to line up.
fn visible(sources: &Sources, range: Range<u32>) -> String {
    let mut saved = sources.as_saved(range);
    for byte in saved.iter_mut().filter(|byte| matches!(byte, 0x0b | 0x0c)) {
        *byte = b' ';
    }
    let pieces: Vec<String> = saved.split(|&byte| byte == b'\t').map(printable).collect();
    pieces.join("\t")
}

/// Moves an offset that is inside a UTF-8 character back to its start.
fn character_start(sources: &Sources, offset: u32) -> u32 {
    let spans_offset = |&start: &u32| {
        let text = sources.text_from(start);
        let length = text.first().map_or(0, |byte| byte.leading_ones());
        let bytes = text.get(..length as usize);
        start + length > offset && bytes.is_some_and(|bytes| str::from_utf8(bytes).is_ok())
    };
    let mut before = offset.saturating_sub(3)..offset;
    before.find(spans_offset).unwrap_or(offset)
}

impl<'a> Files<'a> for Excerpts {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, Error> {
        let rows = &self.0[file].rows;
        Ok(rows.partition_point(|row| row.shown.end <= offset))
    }

    fn line_number(&'a self, file: usize, row: usize) -> Result<usize, Error> {
        // A line marker can make a line 0, on which codespan-reporting panics.
        Ok(self.0[file].rows[row].number.max(1) as usize)
    }

    fn column_number(&'a self, file: usize, _row: usize, offset: usize) -> Result<usize, Error> {
        let mut columns = self.0[file].columns.iter();
        Ok(columns
            .find(|&&(start, _)| start == offset)
            .map_or(1, |&(_, column)| column) as usize)
    }

    fn line_range(&'a self, file: usize, row: usize) -> Result<Range<usize>, Error> {
        Ok(self.0[file].rows[row].shown.clone())
    }
}
