//! How bytes, sets of bytes and strings are written for people. All of it reads back as a pattern.

use crate::spec::regex::ByteSet;

/// A pattern for any one of `set`: `a`, `\+`, `[0-9a-f]` or `[^\n]`.
pub(crate) fn byte_set(set: ByteSet) -> String {
    match (set.len(), set.iter().next()) {
        (1, Some(only)) if only != b' ' => byte(only, br#"\"[](){}<|*+?.^$/"#),
        (0, _) => r"[^\x00-\xff]".to_owned(),
        (129..=255, _) => format!("[^{}]", ranges(set.complement())),
        _ => format!("[{}]", ranges(set)),
    }
}

/// `bytes` in double quotes. Characters beyond ASCII stand for themselves if they can be seen.
pub(crate) fn string(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_ascii() {
                text += &byte(character as u8, br#"\""#);
            } else {
                text.extend(character.escape_debug());
            }
        }
        text.extend(chunk.invalid().iter().map(|&invalid| byte(invalid, b"")));
    }
    text + "\""
}

/// `1 state` or `2 states`.
pub(crate) fn count(number: usize, singular: &str, plural: &str) -> String {
    format!("{number} {}", if number == 1 { singular } else { plural })
}

/// Orders bytes for use in examples: the lower the rank, the easier to read and to type.
pub(crate) fn example_rank(byte: u8) -> (u8, u8) {
    let kind = match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' => 4,
        b'\n' => 5,
        _ => 6,
    };
    (kind, byte)
}

fn ranges(set: ByteSet) -> String {
    let member = |member: u8| byte(member, br"\[]^-");
    let run = |(first, last): (u8, u8)| match last - first {
        0 | 1 => (first..=last).map(member).collect(),
        _ => format!("{}-{}", member(first), member(last)),
    };
    set.runs().into_iter().map(run).collect()
}

fn byte(byte: u8, special: &[u8]) -> String {
    match byte {
        b'\n' => r"\n".to_owned(),
        b'\t' => r"\t".to_owned(),
        b'\r' => r"\r".to_owned(),
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    }
}
