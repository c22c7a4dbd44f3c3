//! The two ways that a locale may encode characters as bytes.

#[derive(Default)]
pub struct Locale {
    /// `None` for "C".
    pub name: Option<Vec<u8>>,
    pub encoding: Charset,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Ascii,
    Utf8,
}

pub enum Decoded {
    Character(char),
    Incomplete,
    Invalid,
}

impl Charset {
    /// The character with this code, if it can be encoded.
    pub fn character(self, code: u32) -> Option<char> {
        char::from_u32(code).filter(|character| self == Self::Utf8 || character.is_ascii())
    }

    /// Decodes the first character of `bytes`.
    pub fn decode(self, bytes: &[u8]) -> Decoded {
        if self == Self::Ascii && bytes.first().is_some_and(|byte| !byte.is_ascii()) {
            return Decoded::Invalid;
        }
        let bytes = &bytes[..bytes.len().min(4)];
        let first = bytes
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        match (first, str::from_utf8(bytes)) {
            (Some(character), _) => Decoded::Character(character),
            (None, Err(error)) if error.error_len().is_some() => Decoded::Invalid,
            (None, _) => Decoded::Incomplete,
        }
    }
}
