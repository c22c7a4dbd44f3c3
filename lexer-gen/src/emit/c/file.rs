//! The text of a C file, with `#line` marks that send each line's errors to where it was written.

use std::ops::Range;

use crate::spec::Spec;

/// Code keeps its column, so that a compiler's caret is right, up to this one.
const MAX_INDENT: usize = 200;

pub(super) struct CFile<'a> {
    spec: &'a Spec,
    file_name: &'a str,
    text: Vec<u8>,
    lines: usize,
}

impl<'a> CFile<'a> {
    pub fn new(spec: &'a Spec, file_name: &'a str) -> Self {
        Self {
            spec,
            file_name,
            text: Vec::new(),
            lines: 0,
        }
    }

    pub fn line(&mut self, line: impl AsRef<[u8]>) {
        let line = line.as_ref();
        self.lines += 1 + line.iter().filter(|&&byte| byte == b'\n').count();
        self.text.extend(line);
        self.text.push(b'\n');
    }

    pub fn section(&mut self, text: &str) {
        self.line("");
        text.lines().for_each(|line| self.line(line));
    }

    /// Copies code from the specification.
    pub fn copy_all(&mut self, ranges: &[Range<usize>]) {
        let source = &self.spec.source;
        let mut next_line = None;
        for range in ranges.iter().filter(|range| !range.is_empty()) {
            // A mark between adjacent lines could land inside a comment or a continued macro.
            let first_line = source.line_number(range.start);
            if next_line != Some(first_line) {
                self.mark(first_line, &source.name);
            }
            next_line = Some(source.line_number(range.end) + 1);
            let before = &source.text[source.line_range(range.start).start..range.start];
            let blank = |&byte: &u8| if byte == b'\t' { byte } else { b' ' };
            self.text.extend(before.iter().take(MAX_INDENT).map(blank));
            self.line(&source.text[range.clone()]);
        }
        if next_line.is_some() {
            if self.text.trim_ascii_end().ends_with(b"\\") {
                self.line("");
            }
            self.mark(self.lines + 2, self.file_name);
        }
    }

    pub fn finish(self) -> Vec<u8> {
        self.text
    }

    fn mark(&mut self, line: usize, name: &str) {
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
