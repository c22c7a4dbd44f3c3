//! Translation phases 1 and 2 (C11 5.1.1.2), done once and in place. Whatever encoding and line
//! ends a file was saved with, the lexer sees bytes with `\n` line ends and no line splices.

use encoding_rs::{Encoding, UTF_8};

use super::error::Problem;

/// What cleaning took out of a file, as offsets into what is left of it.
#[derive(Clone, Default)]
pub(super) struct Removed {
    /// Where a physical line starts in the middle of a logical one.
    pub splices: Vec<u32>,
    /// Where one character stands for three.
    pub trigraphs: Vec<u32>,
}

/// The last character of each trigraph, and what the trigraph means (5.2.1.1).
const TRIGRAPHS: [(u8, u8); 9] = [
    (b'=', b'#'),
    (b'(', b'['),
    (b'/', b'\\'),
    (b')', b']'),
    (b'\'', b'^'),
    (b'<', b'{'),
    (b'!', b'|'),
    (b'>', b'}'),
    (b'-', b'~'),
];

const CONTROL_Z: u8 = 0x1a;

/// Cleans a file's text, which may have at most `room` bytes.
pub(super) fn clean(text: &mut Vec<u8>, room: usize, trigraphs: bool) -> Result<Removed, Problem> {
    decode(text);
    let content = text.trim_ascii_end();
    if content.ends_with(&[CONTROL_Z]) {
        let padding = content.iter().rev().take_while(|&&byte| byte == CONTROL_Z);
        text.truncate(content.len() - padding.count());
    }
    if is_binary(text) {
        return Err(Problem::Binary);
    }
    if text.len() > room {
        return Err(Problem::TooBig);
    }
    let (length, removed) = join_lines(text, trigraphs);
    text.truncate(length);
    if text.last().is_some_and(|&last| last != b'\n') {
        text.push(b'\n');
    }
    Ok(removed)
}

/// The trigraph that stands for a character.
pub(super) fn trigraph_for(meaning: u8) -> Option<[u8; 3]> {
    let &(last, _) = TRIGRAPHS.iter().find(|entry| entry.1 == meaning)?;
    Some([b'?', b'?', last])
}

/// Obeys a byte-order mark. Only UTF-16 is converted: other text keeps its bytes, valid or not,
/// since a string literal may be in any code page.
fn decode(text: &mut Vec<u8>) {
    match Encoding::for_bom(text) {
        None => {}
        Some((encoding, length)) if encoding == UTF_8 => _ = text.drain(..length),
        Some((utf16, _)) => {
            let whole_units = &text[..text.len() / 2 * 2];
            *text = utf16.decode(whole_units).0.into_owned().into_bytes();
        }
    }
}

/// A null byte or two in a text file are stray characters. Among other control characters, near
/// the start, they mean that this is not text.
fn is_binary(file: &[u8]) -> bool {
    let sample = &file[..file.len().min(4096)];
    let is_control = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    memchr::memchr(0, sample).is_some() && sample.iter().filter(is_control).count() >= 4
}

/// Unifies line ends, replaces trigraphs and removes splices. Returns the new length.
fn join_lines(file: &mut [u8], trigraphs: bool) -> (usize, Removed) {
    let mut removed = Removed::default();
    let question = if trigraphs { b'?' } else { b'\\' };
    // The text only shrinks, so `write` never passes `read`.
    let (mut read, mut write) = (0, 0);
    loop {
        let found = memchr::memchr3(b'\\', b'\r', question, &file[read..]);
        let plain = found.unwrap_or(file.len() - read);
        if read != write {
            file.copy_within(read..read + plain, write);
        }
        read += plain;
        write += plain;
        let (character, length) = match file[read..] {
            [] => return (write, removed),
            [b'\r', b'\n', ..] => (b'\n', 2),
            [b'\r', ..] => (b'\n', 1),
            [b'?', b'?', last, ..] => match TRIGRAPHS.iter().find(|entry| entry.0 == last) {
                Some(&(_, meaning)) => (meaning, 3),
                None => (b'?', 1),
            },
            [other, ..] => (other, 1),
        };
        read += length;
        if character == b'\\'
            && let Some(rest) = blank_rest_of_line(&file[read..])
        {
            read += rest;
            removed.splices.push(write as u32);
            continue;
        }
        if length == 3 {
            removed.trigraphs.push(write as u32);
        }
        file[write] = character;
        write += 1;
    }
}

/// The length of the rest of a line, with its line end, if it holds only blanks.
fn blank_rest_of_line(rest: &[u8]) -> Option<usize> {
    let blanks = rest
        .iter()
        .position(|byte| !matches!(byte, b' ' | b'\t' | 0x0b | 0x0c))?;
    match rest[blanks..] {
        [b'\r', b'\n', ..] => Some(blanks + 2),
        [b'\r' | b'\n', ..] => Some(blanks + 1),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cleaned(raw: &[u8], trigraphs: bool) -> (Vec<u8>, Vec<u32>) {
        let mut text = raw.to_vec();
        let removed = clean(&mut text, 100, trigraphs).unwrap();
        (text, removed.splices)
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            let units = "\u{feff}a\\\r\nb\r\né\r\n".encode_utf16();
            units.flat_map(bytes).collect()
        };
        let forms = [
            "a\\\nb\né\n".into(),
            "\u{feff}a\\\nb\né".into(),
            "a\\ \t\r\nb\r\né\r\n\x1a".into(),
            "a\\\rb\ré\r".into(),
            "a\\\r\nb\ré\n\x1a\r\n".into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ];
        for form in forms {
            assert_eq!(cleaned(&form, false), ("ab\né\n".into(), vec![1]));
        }
    }

    #[test]
    fn other_bytes_are_kept() {
        assert_eq!(cleaned(b"", false).0, b"");
        assert_eq!(cleaned(b"\"\xe9\\n\0\"", false).0, b"\"\xe9\\n\0\"\n");
        assert_eq!(cleaned(b"a\\\\\n\nb\\", false).0, b"a\\\nb\\\n");
    }

    #[test]
    fn damaged_text_after_a_byte_order_mark() {
        assert_eq!(cleaned(b"\xef\xbb\xbfa\xe9", false).0, b"a\xe9\n");
        assert_eq!(cleaned(b"\xff\xfe", false).0, b"");
        let lone_surrogate_and_half_a_unit = b"\xff\xfe\0\xd8a\0\n";
        let (text, _) = cleaned(lone_surrogate_and_half_a_unit, false);
        assert_eq!(text, "\u{fffd}a\n".as_bytes());
    }

    #[test]
    fn trigraphs_are_replaced_on_request() {
        assert_eq!(cleaned(b"???=a??/\nb??x", true).0, b"?#ab??x\n");
        assert_eq!(cleaned(b"??=", false).0, b"??=\n");
    }

    #[test]
    fn a_binary_is_refused() {
        let mut text = b"\x7fELF\x02\x01\x01\0\0\0".to_vec();
        assert!(matches!(clean(&mut text, 100, false), Err(Problem::Binary)));
    }
}
