//! From a label's place to text in a file, and to the macro calls and includes that led there.

use std::fmt;
use std::ops::Range;

use crate::diagnostics::Place;
use crate::source::{Location, Sources, Span, printable};

#[derive(Clone, Copy)]
pub struct Locator<'a> {
    pub sources: &'a Sources,
    pub token_length: fn(&[u8]) -> usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Coordinates<'a> {
    pub file: &'a str,
    pub line: u32,
    pub column: u32,
}

impl fmt::Display for Coordinates<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let file = printable(self.file.as_bytes());
        write!(formatter, "{file}:{}:{}", self.line, self.column)
    }
}

/// One step of a macro chain: some text in the body of the macro `name`.
pub struct Step {
    pub name: String,
    /// `None` for text that `#`, `##` or a built-in macro made.
    pub range: Option<Range<u32>>,
}

impl<'a> Locator<'a> {
    /// A key that sorts places in translation order. Those with no source text come last.
    pub fn sort_key(self, place: &Place) -> Vec<u32> {
        match self.start(place) {
            Some(start) => self.sources.sort_key(Location::at(start)),
            None => vec![u32::MAX],
        }
    }

    pub fn coordinates(self, place: &'a Place) -> Option<Coordinates<'a>> {
        match (self.start(place), place) {
            (Some(start), _) => Some(self.coordinates_at(start)),
            (None, &Place::Line { ref file, number }) => Some(Coordinates {
                file,
                line: number,
                column: 1,
            }),
            (None, _) => None,
        }
    }

    pub fn coordinates_at(self, offset: u32) -> Coordinates<'a> {
        let position = self.sources.position(Location::at(offset));
        Coordinates {
            file: self.sources.file_name(position.name),
            line: position.line,
            column: position.column,
        }
    }

    /// Where an editor finds an offset, unless `#line` has made its coordinates mean another place.
    pub fn saved_at(self, offset: u32) -> Option<Coordinates<'a>> {
        let at = self.coordinates_at(offset);
        let is_own_name = self.sources.name(self.sources.file_at(offset)?) == at.file;
        let start = self.sources.find_line(at.file, at.line)?;
        let [found, ours] = [start, offset]
            .map(|offset| self.sources.text(self.sources.physical_line(offset).range));
        // A header that is included twice has two ranges of offsets.
        (is_own_name && (std::ptr::eq(found, ours) || found == ours)).then_some(at)
    }

    /// The text that a place covers. For anything in a macro's body, that is the outermost call.
    pub fn range(self, place: &Place) -> Option<Range<u32>> {
        let start = self.start(place)?;
        let end = match *place {
            Place::Tokens(span) => self.end_of_span(span),
            Place::Bytes { base, .. } if base.is_from_macro() => self.end_of_span(base.into()),
            Place::Bytes { length, .. } => start.saturating_add(length),
            Place::Line { .. } => self.sources.physical_line(start).range.end,
            Place::After(_) | Place::Nowhere => start,
        };
        Some(start..end.max(start))
    }

    /// The macro bodies that a place lies in, from the innermost out.
    pub fn macro_chain(self, place: &Place) -> impl Iterator<Item = Step> {
        let sources = self.sources;
        let innermost = self.in_macro_body(place);
        let outward = move |(token, _): &(Location, Range<u32>)| {
            let call = sources.expansions.call_site(*token)?;
            Some((call, self.token_at(sources.expansions.spelled_at(call))))
        };
        std::iter::successors(innermost, outward).map_while(move |(token, range)| {
            let call = sources.expansions.call_site(token)?;
            let length = self.token_at(sources.expansions.spelled_at(call)).len();
            Some(Step {
                name: printable(sources.spelling(call, length)),
                range: sources.file_at(range.start).map(|_| range),
            })
        })
    }

    /// The `#include` directives that led to an offset, from the innermost out.
    pub fn include_chain(self, offset: u32) -> impl Iterator<Item = Coordinates<'a>> {
        let sources = self.sources;
        let includer = |&inner: &Location| sources.included_at(sources.file_of(inner));
        std::iter::successors(includer(&Location::at(offset)), includer)
            .map(move |directive| self.coordinates_at(sources.expansions.written_at(directive)))
    }

    fn start(self, place: &Place) -> Option<u32> {
        let sources = self.sources;
        let written_at = |token| sources.expansions.written_at(token);
        let start = match *place {
            Place::Tokens(Span { first, last }) => {
                // A span can run from a macro's argument into its body.
                match last.is_from_macro() && sources.file_of(first) == sources.file_of(last) {
                    true => written_at(first).min(written_at(last)),
                    false => written_at(first),
                }
            }
            Place::After(token) => self.token_at(sources.expansions.last_written_at(token)).end,
            Place::Bytes { base, .. } if base.is_from_macro() => written_at(base),
            Place::Bytes { base, offset, .. } => written_at(base).saturating_add(offset),
            Place::Line { ref file, number } => {
                let line = sources
                    .physical_line(sources.find_line(file, number)?)
                    .range;
                let text = sources.text(line.clone());
                line.end - text.trim_ascii_start().len() as u32
            }
            Place::Nowhere => return None,
        };
        sources.file_at(start).map(|_| start)
    }

    fn end_of_span(self, span: Span) -> u32 {
        let first = self.sources.expansions.last_written_at(span.first);
        let last = self.sources.expansions.last_written_at(span.last);
        let is_one_file = self.sources.file_at(first) == self.sources.file_at(last);
        self.token_at(if is_one_file { first.max(last) } else { first })
            .end
    }

    /// The token and the text of a place that lies wholly inside one outermost macro call.
    fn in_macro_body(self, place: &Place) -> Option<(Location, Range<u32>)> {
        let sources = self.sources;
        let spelled = |token: Location| self.token_at(sources.expansions.spelled_at(token));
        let (token, range) = match *place {
            Place::Tokens(Span { first, last }) => {
                let token = if first.is_from_macro() { first } else { last };
                let call = sources.expansions.written_at(token)
                    ..=sources.expansions.last_written_at(token);
                let is_inside = |end: Location| call.contains(&sources.expansions.written_at(end));
                if !is_inside(first) || !is_inside(last) {
                    return None;
                }
                let mut range = spelled(token);
                if sources.expansions.call_site(token) == sources.expansions.call_site(last)
                    && sources.file_at(spelled(last).start).is_some()
                {
                    range.end = range.end.max(spelled(last).end);
                }
                (token, range)
            }
            Place::After(token) => (token, spelled(token).end..spelled(token).end),
            Place::Bytes {
                base,
                offset,
                length,
            } => {
                let start = sources.expansions.spelled_at(base).saturating_add(offset);
                (base, start..start.saturating_add(length))
            }
            Place::Line { .. } | Place::Nowhere => return None,
        };
        token.is_from_macro().then_some((token, range))
    }

    fn token_at(self, start: u32) -> Range<u32> {
        match self.sources.text_from(start) {
            [] | [b'\n', ..] => start..start,
            rest => start..start + (self.token_length)(rest).min(rest.len()) as u32,
        }
    }
}
