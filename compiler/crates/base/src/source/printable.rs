//! Makes text from the source safe to show on a terminal.

use std::fmt::Write;

/// `bytes` as one line in which every character can be seen and none is a command.
pub fn printable(bytes: &[u8]) -> String {
    let mut shown = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_hidden(character) {
                let _ = write!(shown, "<U+{:04X}>", u32::from(character));
            } else {
                shown.push(character);
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(shown, "<{byte:02X}>");
        }
    }
    shown
}

/// Control characters, those of no width, and those that reorder or break a line.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
                | '\u{2060}'..='\u{2069}' | '\u{feff}'
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_hidden_gets_through() {
        assert_eq!(printable(b"a\x1b[0m\n\xe9"), "a<U+001B>[0m<U+000A><E9>");
        assert_eq!(printable("é\u{202e}\u{9b}".as_bytes()), "é<U+202E><U+009B>");
    }
}
