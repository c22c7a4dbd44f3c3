//! Cuts the text into statements of tokens. It consumes comments, line tags, `file` lines and the
//! line breaks within statements, and gives each token its source line.
//!
//! It reports no errors. Text that makes no sense becomes a token that no rule accepts.

use std::ops::Range;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::spelling::{digits_after, is_word_byte, unquote};
use crate::{FileId, Line};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TacTokenKind {
    Word,
    Number,
    /// `'name'`
    QuotedName,
    /// `"bytes"`
    String,
    Other,
}

#[derive(Clone, Copy)]
pub struct TacToken<'a> {
    pub kind: TacTokenKind,
    pub lexeme: &'a [u8],
    pub offset: u32,
    pub line: Line,
}

impl<'a> TacToken<'a> {
    pub fn is(&self, text: &str) -> bool {
        self.lexeme == text.as_bytes()
    }

    /// The lexeme, or nothing if that is not UTF-8.
    pub fn text(&self) -> &'a str {
        str::from_utf8(self.lexeme).unwrap_or_default()
    }

    pub fn range(&self) -> Range<u32> {
        self.offset..self.offset + self.lexeme.len() as u32
    }
}

/// The statements of one unit.
#[derive(Default)]
pub struct UnitText<'a> {
    pub files: PrimaryMap<FileId, String>,
    pub tokens: Vec<TacToken<'a>>,
    /// Ranges of `tokens`, none of them empty.
    pub statements: Vec<Range<usize>>,
    /// Whether it ended with `end tac`, which is not among the statements.
    pub is_complete: bool,
}

pub struct TacScanner<'a> {
    text: &'a [u8],
    /// The name of the file that holds the text.
    name: &'a str,
    offset: usize,
    line_number: u32,
}

impl<'a> TacScanner<'a> {
    pub fn new(text: &'a [u8], name: &'a str) -> Self {
        Self {
            text,
            name,
            offset: 0,
            line_number: 0,
        }
    }

    /// Reads up to the next `end tac`, or to the end of the text.
    pub fn unit(&mut self) -> UnitText<'a> {
        let mut unit = UnitText::default();
        let mut file_ids = FxHashMap::default();
        let own_file = unit.files.push(self.name.to_owned());
        file_ids.insert(self.name.to_owned(), own_file);
        let (mut file, mut line_tag) = (own_file, None);
        let mut line = Vec::new();
        while self.offset < self.text.len() && !unit.is_complete {
            self.scan_line(own_file, &mut line);
            if let Some(number) = take_line_tag(&mut line) {
                line_tag = Some(Line { file, number });
            }
            if let Some(name) = file_line(&line) {
                file = *file_ids
                    .entry(name)
                    .or_insert_with_key(|name| unit.files.push(name.clone()));
            } else if matches!(&line[..], [end, tac] if end.is("end") && tac.is("tac")) {
                unit.is_complete = true;
            } else {
                for token in &mut line {
                    token.line = line_tag.unwrap_or(token.line);
                }
                unit.add_line(&line);
            }
        }
        unit
    }

    fn scan_line(&mut self, file: FileId, tokens: &mut Vec<TacToken<'a>>) {
        let rest = &self.text[self.offset..];
        let length = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
        let end = self.offset + length;
        self.line_number += 1;
        let line = Line {
            file,
            number: self.line_number,
        };

        tokens.clear();
        let mut rest = rest[..length].trim_ascii_start();
        while !matches!(rest, [] | [b'#', ..] | [b'/', b'/', ..]) {
            let (kind, length) = first_token(rest);
            let offset = (end - rest.len()) as u32;
            tokens.push(TacToken {
                kind,
                lexeme: &rest[..length],
                offset,
                line,
            });
            rest = rest[length..].trim_ascii_start();
        }
        self.offset = end + 1;
    }
}

impl<'a> UnitText<'a> {
    fn add_line(&mut self, line: &[TacToken<'a>]) {
        let Some(first) = line.first() else { return };
        let is_open = |last: &TacToken| last.is(",") || last.is("(") || last.is("{");
        let continues = first.is("}") || self.tokens.last().is_some_and(is_open);
        let (start, end) = (self.tokens.len(), self.tokens.len() + line.len());
        self.tokens.extend_from_slice(line);
        match (self.statements.last_mut(), line) {
            (Some(statement), _) if continues => statement.end = end,
            (_, [label, colon, _, ..])
                if colon.is(":") && digits_after('L', label.text()).is_some() =>
            {
                self.statements.extend([start..start + 2, start + 2..end]);
            }
            _ => self.statements.push(start..end),
        }
    }
}

/// Removes a closing `@12` from a line.
fn take_line_tag(line: &mut Vec<TacToken>) -> Option<u32> {
    let [.., at, number] = &line[..] else {
        return None;
    };
    let number = at.is("@").then(|| number.text().parse().ok())??;
    line.truncate(line.len() - 2);
    Some(number)
}

/// The name in a line such as `file "hello.c"`.
fn file_line(line: &[TacToken]) -> Option<String> {
    match line {
        [file, name] if file.is("file") && name.kind == TacTokenKind::String => {
            Some(String::from_utf8_lossy(&unquote(name.lexeme)?).into_owned())
        }
        _ => None,
    }
}

/// The kind and length of the token at the start of the rest of a line.
fn first_token(rest: &[u8]) -> (TacTokenKind, usize) {
    let length_while = |belongs: &dyn Fn(u8, u8) -> bool| {
        1 + rest
            .windows(2)
            .take_while(|pair| belongs(pair[0], pair[1]))
            .count()
    };
    match *rest {
        [b'0'..=b'9', ..] => {
            let belongs = |before, byte| {
                is_word_byte(byte) || matches!((before, byte), (b'e' | b'E', b'+' | b'-'))
            };
            (TacTokenKind::Number, length_while(&belongs))
        }
        [first, ..] if is_word_byte(first) => (
            TacTokenKind::Word,
            length_while(&|_, byte| is_word_byte(byte)),
        ),
        [b'"', ..] => (TacTokenKind::String, quoted_length(rest)),
        [b'\'', ..] => (TacTokenKind::QuotedName, quoted_length(rest)),
        [b'<', b'<', ..] | [b'>' | b'-', b'>', ..] | [b'<' | b'>' | b'=' | b'!', b'=', ..] => {
            (TacTokenKind::Other, 2)
        }
        _ => (TacTokenKind::Other, 1),
    }
}

/// Up to the closing quote, or all of `rest` if there is none.
fn quoted_length(rest: &[u8]) -> usize {
    let mut index = 1;
    while let Some(&byte) = rest.get(index) {
        if byte == rest[0] {
            return index + 1;
        }
        index += if byte == b'\\' { 2 } else { 1 };
    }
    rest.len()
}

/// Whether a number is written as an integer.
pub fn is_integer(constant: &str) -> bool {
    constant.starts_with("0x") || !constant.contains(['.', 'e', 'E', 'n'])
}
