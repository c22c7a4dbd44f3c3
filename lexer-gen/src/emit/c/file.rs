//! The text of a C file, with `#line` directives that send each line's errors to where it was written.

use std::ops::Range;

use super::interface;
use crate::spec::Spec;

/// Code keeps its column, so that a compiler's caret is right, up to this one.
const MAX_INDENT: usize = 200;

pub(super) struct CFile<'a> {
    spec: &'a Spec,
    file_name: &'a str,
    text: Vec<u8>,
    lines: usize,
    /// The names that [`Self::code`] replaces, each with its replacement.
    renamed: Vec<(String, String)>,
}

impl<'a> CFile<'a> {
    pub fn new(spec: &'a Spec, file_name: &'a str) -> Self {
        Self {
            spec,
            file_name,
            text: Vec::new(),
            lines: 0,
            renamed: Vec::new(),
        }
    }

    pub fn renaming(self, renamed: Vec<(String, String)>) -> Self {
        Self { renamed, ..self }
    }

    pub fn line(&mut self, line: impl AsRef<[u8]>) {
        let line = line.as_ref();
        self.lines += 1 + line.iter().filter(|&&byte| byte == b'\n').count();
        self.text.extend(line);
        self.text.push(b'\n');
    }

    /// Writes C that is written for a reentrant scanner with no prefix, adapted to this file's options.
    pub fn code(&mut self, text: &str) {
        for line in text.split('\n') {
            let line = match self.spec.options.reentrant {
                true => Some(line.to_owned()),
                false => interface::without_parameter(line),
            };
            if let Some(line) = line {
                self.line(self.rename(line));
            }
        }
    }

    /// Copies code from the specification.
    pub fn copy_all(&mut self, ranges: &[Range<usize>]) {
        let source = &self.spec.source;
        let mut next_line = None;
        for range in ranges.iter().filter(|range| !range.is_empty()) {
            // A `#line` between adjacent lines could fall inside a comment or a continued macro.
            let (name, first_line) = source.file_and_line(range.start);
            if next_line != Some((name, first_line)) {
                self.line_directive(first_line, name);
            }
            next_line = Some((name, source.file_and_line(range.end).1 + 1));
            let before = &source.text[source.line_range(range.start).start..range.start];
            let blank = |&byte: &u8| if byte == b'\t' { byte } else { b' ' };
            self.text.extend(before.iter().take(MAX_INDENT).map(blank));
            self.line(&source.text[range.clone()]);
        }
        if next_line.is_some() {
            if self.text.trim_ascii_end().ends_with(b"\\") {
                self.line("");
            }
            self.line_directive(self.lines + 2, self.file_name);
        }
    }

    pub fn finish(self) -> Vec<u8> {
        self.text
    }

    fn rename(&self, line: String) -> String {
        if self.renamed.is_empty() {
            return line;
        }
        let is_separator = |character: char| !character.is_ascii_alphanumeric() && character != '_';
        let rename = |piece: &str| {
            let word = piece.trim_end_matches(is_separator);
            match self.renamed.iter().find(|(name, _)| name == word) {
                Some((_, replacement)) => piece.replacen(word, replacement, 1),
                None => piece.to_owned(),
            }
        };
        line.split_inclusive(is_separator).map(rename).collect()
    }

    fn line_directive(&mut self, line: usize, name: &str) {
        if self.spec.options.no_line {
            return;
        }
        let escape = |character: char| match character {
            '"' | '\\' | '?' => format!("\\{character}"),
            _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
            _ => character.to_string(),
        };
        let name: String = name.chars().map(escape).collect();
        self.line(format!("#line {line} \"{name}\""));
    }
}
