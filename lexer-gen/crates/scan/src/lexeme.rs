//! What a walker finds: a lexeme, or else one character that no rule matches.

/// A lexeme, and the rule that matched it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The rule's number, or 0 for one character that no rule matches.
    pub rule: u32,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte. Only `<<EOF>>` ends where it starts.
    pub end: usize,
}

/// The character that `bytes` starts with, if that much is valid UTF-8.
pub fn first_character(bytes: &[u8]) -> Option<char> {
    let longest = &bytes[..bytes.len().min(char::MAX.len_utf8())];
    longest.utf8_chunks().next()?.valid().chars().next()
}
