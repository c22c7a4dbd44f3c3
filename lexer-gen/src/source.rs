//! The text of a specification, however an editor saved it.

use std::borrow::Cow;
use std::ops::Range;

const CONTROL_Z: u8 = 0x1a;

/// Text whose lines all end in `\n`. It is bytes, since C code may hold a legacy code page.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: Vec<u8>,
    line_starts: Vec<usize>,
}

impl Source {
    /// Undoes byte-order marks, UTF-16, foreign line ends and a final Ctrl-Z. Fails, with a
    /// message, on what is not text.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let bytes = match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => Cow::Borrowed(rest),
            [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes).into(),
            [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes).into(),
            _ => Cow::Borrowed(bytes),
        };
        if bytes.contains(&0) {
            return Err(format!(
                "{name} is a binary file, or UTF-16 with no byte-order mark: save it as UTF-8"
            ));
        }
        let mut text = Vec::with_capacity(bytes.len() + 1);
        let mut previous = 0;
        for &byte in bytes.strip_suffix(&[CONTROL_Z]).unwrap_or(&bytes) {
            match (previous, byte) {
                (b'\r', b'\n') => {}
                (_, b'\r') => text.push(b'\n'),
                _ => text.push(byte),
            }
            previous = byte;
        }
        Ok(Self::new(name, text))
    }

    pub fn new(name: &str, mut text: Vec<u8>) -> Self {
        if text.last() != Some(&b'\n') {
            text.push(b'\n');
        }
        let line_starts = (0..text.len())
            .filter(|&at| at == 0 || text[at - 1] == b'\n')
            .collect();
        Self {
            name: name.to_owned(),
            text,
            line_starts,
        }
    }

    /// The line that holds `offset`, counting from 1.
    pub fn line_number(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line that holds `offset`, without its `\n`.
    pub fn line_range(&self, offset: usize) -> Range<usize> {
        let number = self.line_number(offset);
        let next = self
            .line_starts
            .get(number)
            .copied()
            .unwrap_or(self.text.len());
        self.line_starts[number - 1]..next - 1
    }

    pub fn quote(&self, range: Range<usize>) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.text[range])
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units).into_bytes()
}
