//! One character of a pattern, written as itself or as an escape.

use std::ops::Range;

use super::cursor::Cursor;
use super::flags::Flags;
use crate::error::Problem;
use scan::first_character;

#[derive(Clone, Copy)]
pub(super) enum Character {
    Byte(u8),
    /// A character beyond ASCII.
    Unicode(char),
}

impl Character {
    /// Reads one character or escape. The cursor is not at its end.
    pub fn read(
        cursor: &mut Cursor,
        flags: Flags,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        let start = cursor.position;
        if !cursor.eat("\\") {
            return Ok(Self::read_literal(cursor, flags));
        }
        let (radix, most_digits) = match cursor.rest() {
            [] | [b'\n', ..] => {
                let problem = cursor.problem_since(start, "nothing follows this `\\`");
                return Err(problem.help("write `\\\\` to match a backslash"));
            }
            [b'u', b'{', ..] if !flags.as_flex => return Self::read_code_point(cursor, start),
            [b'u' | b'U', ..] | [b'x', b'{', ..] if flags.unicode => {
                return Self::read_code_point(cursor, start);
            }
            [b'p' | b'P', ..] if flags.unicode => {
                let message = "a Unicode property needs braces, and cannot end a range";
                return Err(Problem::new(start..start + 2, message).help("write `\\p{L}`"));
            }
            [b'0'..=b'7', ..] => (8, 3),
            [b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                cursor.advance();
                (16, 2)
            }
            &[letter, ..] => {
                let Some(index) = b"abfnrtv".iter().position(|&known| known == letter) else {
                    warnings.extend(only_a_letter(letter, start..start + 2));
                    return Ok(Self::read_literal(cursor, flags));
                };
                cursor.advance();
                return Ok(Self::Byte(b"\x07\x08\x0c\n\r\t\x0b"[index]));
            }
        };
        u8::try_from(read_digits(cursor, radix, 1, most_digits).unwrap_or_default())
            .map(Self::Byte)
            .map_err(|_| cursor.problem_since(start, "this escape does not fit in a byte"))
    }

    /// A byte of a legacy code page stands for itself, as it will in that code page's input.
    /// To flex, so does each byte of UTF-8.
    fn read_literal(cursor: &mut Cursor, flags: Flags) -> Self {
        let Some(character) = first_character(cursor.rest()).filter(|_| !flags.as_flex) else {
            return Self::Byte(cursor.advance().unwrap_or_default());
        };
        cursor.position += character.len_utf8();
        character.into()
    }

    /// `\u{20AC}`, `\x{20AC}`, `\u20AC` or `\U000020AC`, from after the backslash.
    fn read_code_point(cursor: &mut Cursor, start: usize) -> Result<Self, Problem> {
        let letter = cursor.advance();
        let character = if cursor.eat("{") {
            let code = read_digits(cursor, 16, 1, 6);
            code.filter(|_| cursor.eat("}")).and_then(char::from_u32)
        } else if letter == Some(b'U') {
            read_digits(cursor, 16, 8, 8).and_then(char::from_u32)
        } else {
            read_utf16(cursor)
        };
        character.map(Self::from).ok_or_else(|| {
            cursor
                .problem_since(start, "this is not a Unicode character")
                .help("write its code point in hexadecimal, as in `\\u{20AC}`")
        })
    }

    pub fn code(self) -> char {
        match self {
            Self::Byte(byte) => byte.into(),
            Self::Unicode(character) => character,
        }
    }
}

impl From<char> for Character {
    fn from(character: char) -> Self {
        if character.is_ascii() {
            Self::Byte(character as u8)
        } else {
            Self::Unicode(character)
        }
    }
}

/// Four digits, or as in Java a surrogate pair such as `D83D\uDE00`.
fn read_utf16(cursor: &mut Cursor) -> Option<char> {
    let first = read_digits(cursor, 16, 4, 4)?;
    char::from_u32(first).or_else(|| {
        let second = cursor.eat("\\u").then(|| read_digits(cursor, 16, 4, 4))??;
        char::decode_utf16([first as u16, second as u16])
            .next()?
            .ok()
    })
}

fn read_digits(cursor: &mut Cursor, radix: u32, least: usize, most: usize) -> Option<u32> {
    let digits = cursor.rest().iter().take(most);
    let digits = digits.map_while(|&byte| char::from(byte).to_digit(radix));
    let (count, value) = digits.fold((0, 0), |(count, value), digit| {
        (count + 1, value * radix + digit)
    });
    cursor.position += count;
    (count >= least).then_some(value)
}

/// Warns of an escaped letter that means more in other regular expressions than it does in lex.
fn only_a_letter(letter: u8, span: Range<usize>) -> Option<Problem> {
    let help = match letter {
        b'd' => "write `[0-9]` for a digit",
        b'D' => "write `[^0-9]` for anything but a digit",
        b'w' => "write `[[:alnum:]_]` for a character of a word",
        b'W' => "write `[^[:alnum:]_]` for anything but a character of a word",
        b's' => "write `[[:space:]]` for white space",
        b'S' => "write `[^[:space:]]` for anything but white space",
        b'h' => "write `[[:blank:]]` for a blank",
        b'e' => "write `\\033` for the escape character",
        b'p' | b'P' | b'u' | b'U' | b'x' => {
            "with `%option unicode`, `\\u20AC` is a character and `\\p{L}` a property"
        }
        _ if letter.is_ascii_alphabetic() => "remove the `\\` if the letter is meant",
        _ => return None,
    };
    let letter = char::from(letter);
    let message = format!("`\\{letter}` is only the letter `{letter}`, as in flex");
    Some(Problem::new(span, message).help(help))
}
