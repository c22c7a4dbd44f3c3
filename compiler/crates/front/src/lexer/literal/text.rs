//! Character constants and string literals: escapes and encodings (C11 6.4.4.4, 6.4.5).

use std::ops::Range;

use smallvec::SmallVec;

use super::place::part;
use base::diagnostics::catalogue::lexical;
use base::diagnostics::{Code, Diagnostic, Diagnostics};
use base::source::{Location, printable};

/// What a literal's prefix asks for: none, `u8`, `u`, `U` or `L`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Plain,
    Utf8,
    Utf16,
    Utf32,
    Wide,
}

impl Encoding {
    pub fn of(spelling: &[u8]) -> Self {
        match spelling {
            [b'u', b'8', ..] => Self::Utf8,
            [b'u', ..] => Self::Utf16,
            [b'U', ..] => Self::Utf32,
            [b'L', ..] => Self::Wide,
            _ => Self::Plain,
        }
    }

    /// How many bytes one element takes.
    pub const fn unit_size(self) -> usize {
        match self {
            Self::Plain | Self::Utf8 => 1,
            Self::Utf16 => 2,
            Self::Utf32 | Self::Wide => 4,
        }
    }
}

/// The value of a character constant, or `None` once an error has been reported.
pub fn character(
    spelling: &[u8],
    at: Location,
    is_c23: bool,
    diagnostics: &mut Diagnostics,
) -> Option<i64> {
    let encoding = Encoding::of(spelling);
    let mut units = SmallVec::<[u32; 4]>::new();
    if !decode(spelling, encoding, at, is_c23, diagnostics, |unit| {
        units.push(unit)
    }) {
        return None;
    }
    let Some(&last) = units.last() else {
        let message = "this character constant is empty";
        let error = Diagnostic::new(lexical::EMPTY_CHARACTER, at, message)
            .help("a space is `' '`, the null character `'\\0'`, and a quote `'\\''`");
        diagnostics.report(error);
        return None;
    };
    if units.len() > 1 {
        let message = format!("`{}` does not fit in one character", printable(spelling));
        // C23 6.4.5.5: a Unicode constant is one code unit.
        let is_error = match encoding {
            Encoding::Plain | Encoding::Wide => false,
            Encoding::Utf8 => true,
            Encoding::Utf16 | Encoding::Utf32 => is_c23,
        };
        let code = if is_error {
            lexical::CODE_UNITS
        } else {
            lexical::MULTI_CHARACTER
        };
        diagnostics.report(
            Diagnostic::new(code, at, message).help("a string is written in double quotes"),
        );
        if is_error {
            return None;
        }
    }
    Some(match encoding {
        Encoding::Plain if units.len() == 1 => (last as i8).into(),
        Encoding::Plain => (units.iter().fold(0, |all, unit| all << 8 | unit) as i32).into(),
        Encoding::Wide => (last as i32).into(),
        Encoding::Utf8 | Encoding::Utf16 | Encoding::Utf32 => last.into(),
    })
}

/// Appends a string literal's elements to `out`, little-endian and with no terminator.
/// `encoding` is that of the whole run of adjacent literals. False after reporting an error.
pub fn string(
    spelling: &[u8],
    encoding: Encoding,
    at: Location,
    is_c23: bool,
    out: &mut Vec<u8>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let size = encoding.unit_size();
    let inside = &spelling[between_quotes(spelling)];
    if size == 1 && !inside.contains(&b'\\') {
        out.extend_from_slice(inside);
        return true;
    }
    decode(
        spelling,
        encoding,
        at,
        is_c23,
        diagnostics,
        |unit| match size {
            1 => out.push(unit as u8),
            _ => out.extend_from_slice(&unit.to_le_bytes()[..size]),
        },
    )
}

fn between_quotes(spelling: &[u8]) -> Range<usize> {
    let prefix = spelling
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric());
    prefix.count() + 1..spelling.len() - 1
}

/// Passes each element of a literal to `emit`. Stops with false at the first error.
fn decode(
    spelling: &[u8],
    encoding: Encoding,
    at: Location,
    is_c23: bool,
    diagnostics: &mut Diagnostics,
    mut emit: impl FnMut(u32),
) -> bool {
    let inside = between_quotes(spelling);
    let mut reader = EscapeReader {
        text: &spelling[..inside.end],
        start: inside.start,
        next: inside.start,
        unit_size: encoding.unit_size(),
        at,
        is_c23,
        diagnostics,
    };
    while reader.next < inside.end {
        match (reader.element(), reader.unit_size) {
            (None, _) => return false,
            (Some(Element::Unit(unit)), _) => emit(unit),
            (Some(Element::Character(character)), 1) => {
                let mut buffer = [0; 4];
                let bytes = character.encode_utf8(&mut buffer).bytes();
                bytes.for_each(|byte| emit(byte.into()));
            }
            (Some(Element::Character(character)), 2) => {
                let mut buffer = [0; 2];
                let units = character.encode_utf16(&mut buffer).iter();
                units.for_each(|&unit| emit(unit.into()));
            }
            (Some(Element::Character(character)), _) => emit(character.into()),
        }
    }
    true
}

enum Element {
    /// A value that is stored as it is.
    Unit(u32),
    /// A character that is yet to be encoded.
    Character(char),
}

struct EscapeReader<'a> {
    text: &'a [u8],
    /// Where the element that is being read starts.
    start: usize,
    next: usize,
    unit_size: usize,
    at: Location,
    is_c23: bool,
    diagnostics: &'a mut Diagnostics,
}

impl EscapeReader<'_> {
    fn element(&mut self) -> Option<Element> {
        self.start = self.next;
        match self.text[self.next..] {
            [b'\\', letter, ..] => self.escape(letter),
            _ => self.source_character(),
        }
    }

    fn source_character(&mut self) -> Option<Element> {
        let byte = self.text[self.next];
        if self.unit_size == 1 || byte.is_ascii() {
            self.next += 1;
            return Some(Element::Unit(byte.into()));
        }
        let Some(character) = first_character(&self.text[self.next..]) else {
            self.next += 1;
            let complaint = "is not UTF-8, so it cannot be made a wide character";
            self.report(lexical::STRAY, complaint, "save the file as UTF-8");
            return None;
        };
        self.next += character.len_utf8();
        Some(Element::Character(character))
    }

    fn escape(&mut self, letter: u8) -> Option<Element> {
        self.next += 2;
        let value = match letter {
            b'\'' | b'"' | b'?' | b'\\' => letter,
            b'a' => 0x07,
            b'b' => 0x08,
            b'f' => 0x0c,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'v' => 0x0b,
            b'0'..=b'7' => {
                self.next -= 1;
                return self.numeric_escape(8, 3);
            }
            b'x' => return self.numeric_escape(16, usize::MAX),
            b'u' => return self.universal_character(4),
            b'U' => return self.universal_character(8),
            b'e' | b'E' => {
                let help = "the escape character is `\\033`";
                self.report(lexical::UNKNOWN_ESCAPE, "is not a standard escape", help);
                0x1b
            }
            _ => {
                self.next -= 1;
                let element = self.source_character()?;
                let help = "a backslash itself is written `\\\\`";
                self.report(lexical::UNKNOWN_ESCAPE, "is not an escape sequence", help);
                return Some(element);
            }
        };
        Some(Element::Unit(value.into()))
    }

    fn numeric_escape(&mut self, radix: u32, most: usize) -> Option<Element> {
        let (value, count) = self.digits(radix, most);
        if count == 0 {
            let complaint = "needs hexadecimal digits after it";
            let help = "a backslash itself is written `\\\\`";
            self.report(lexical::MALFORMED_ESCAPE, complaint, help);
            return None;
        }
        let largest = u32::MAX >> (32 - 8 * self.unit_size);
        if value > largest.into() {
            let help = match radix {
                16 => "`\\x` takes every hexadecimal digit after it; end the string to stop it",
                _ => "the largest octal escape is `\\377`",
            };
            self.report(lexical::ESCAPE_RANGE, "is too large for a character", help);
        }
        Some(Element::Unit(value as u32 & largest))
    }

    fn universal_character(&mut self, length: usize) -> Option<Element> {
        let (value, count) = self.digits(16, length);
        if count < length {
            let complaint = format!("needs {length} hexadecimal digits");
            let help = "a backslash itself is written `\\\\`";
            self.report(lexical::MALFORMED_ESCAPE, &complaint, help);
            return None;
        }
        // 6.4.3p2: not a surrogate, nor before C23 a basic character.
        let character = char::from_u32(value as u32);
        let character = character
            .filter(|&character| self.is_c23 || character >= '\u{a0}' || "$@`".contains(character));
        if character.is_none() {
            let complaint = "is not a valid universal character name";
            let help = "name a Unicode character from U+00A0 on, or use `\\x` for a plain value";
            self.report(lexical::MALFORMED_ESCAPE, complaint, help);
        }
        character.map(Element::Character)
    }

    /// Reads digits, and returns their value and their count. A value that needs more than
    /// 32 bits keeps its low 32 and stays too large.
    fn digits(&mut self, radix: u32, most: usize) -> (u64, usize) {
        let digits = self.text[self.next..].iter().take(most);
        let digits = digits.map_while(|&byte| char::from(byte).to_digit(radix));
        let (value, count) = digits.fold((0, 0), |(value, count), digit| {
            let value: u64 = value * u64::from(radix) + u64::from(digit);
            let overflow = u64::from(value > u32::MAX.into()) << 32;
            (value & u64::from(u32::MAX) | overflow, count + 1)
        });
        self.next += count;
        (value, count)
    }

    fn report(&mut self, code: &'static Code, complaint: &str, help: &str) {
        let range = self.start..self.next;
        let message = format!("`{}` {complaint}", printable(&self.text[range.clone()]));
        let diagnostic = Diagnostic::new(code, part(self.at, range), message);
        self.diagnostics.report(diagnostic.help(help));
    }
}

/// The character that `bytes` begin with, if they begin with UTF-8.
pub(super) fn first_character(bytes: &[u8]) -> Option<char> {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
    chunk.valid().chars().next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn character_constants_have_the_values_that_gcc_gives() {
        let cases = [
            ("'a'", Some(97), ""),
            (r"'\n'", Some(10), ""),
            (r"'\377'", Some(-1), ""),
            (r"'\x00041'", Some(65), ""),
            (r"L'\xffffffff'", Some(-1), ""),
            (r"U'\xffffffff'", Some(0xffff_ffff), ""),
            ("u'é'", Some(0xe9), ""),
            ("'ab'", Some(0x6162), "W0106"),
            ("'abcde'", Some(0x6263_6465), "W0106"),
            ("'é'", Some(0xc3a9), "W0106"),
            (r"'\q'", Some(113), "W0104"),
            (r"'\e'", Some(27), "W0104"),
            (r"'\x10000000000000041'", Some(65), "W0105"),
            ("u8'é'", None, "E0111"),
            ("''", None, "E0109"),
            (r"'\x'", None, "E0110"),
            (r"'\u12'", None, "E0110"),
            (r"L'\ud800'", None, "E0110"),
        ];
        for (spelling, value, ids) in cases {
            let mut diagnostics = Diagnostics::default();
            let found = character(
                spelling.as_bytes(),
                Location::at(0),
                false,
                &mut diagnostics,
            );
            assert_eq!((found, &*diagnostics.ids()), (value, ids), "{spelling}");
        }
    }

    #[test]
    fn strings_take_the_encoding_that_is_asked_for() {
        let encode = |spelling: &[u8], encoding| {
            let (mut out, mut diagnostics) = (Vec::new(), Diagnostics::default());
            string(
                spelling,
                encoding,
                Location::at(0),
                false,
                &mut out,
                &mut diagnostics,
            )
            .then_some(out)
        };
        let spelling = r#""é\1011\U0001F600""#.as_bytes();
        assert_eq!(
            encode(spelling, Encoding::Utf8).unwrap(),
            "éA1😀".as_bytes()
        );
        let utf16 = b"\xe9\0A\x001\0\x3d\xd8\0\xde";
        assert_eq!(encode(spelling, Encoding::Utf16).unwrap(), utf16);
        assert_eq!(encode(b"L\"a\"", Encoding::Wide).unwrap(), b"a\0\0\0");
        assert_eq!(encode(b"\"\xe9\\t\"", Encoding::Plain).unwrap(), b"\xe9\t");
        assert_eq!(encode(b"\"\xe9\"", Encoding::Wide), None);
    }
}
