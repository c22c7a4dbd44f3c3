//! `<ctype.h>` and `<wctype.h>`.

use crate::fault::Result;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::text;
use crate::value::Pointer;

/// A class's name, the value that glibc's macros give for true, and its test.
type CharacterClass = (&'static str, i32, fn(char) -> bool);

const CLASSES: [CharacterClass; 12] = [
    ("upper", 0x100, char::is_uppercase),
    ("lower", 0x200, char::is_lowercase),
    ("alpha", 0x400, char::is_alphabetic),
    ("digit", 0x800, |c| c.is_ascii_digit()),
    ("xdigit", 0x1000, |c| c.is_ascii_hexdigit()),
    ("space", 0x2000, is_space),
    ("print", 0x4000, |c| !c.is_control()),
    ("graph", 0x8000, is_graphic),
    ("blank", 0x1, |c| {
        is_space(c) && !matches!(c, '\n'..='\r' | '\u{2028}' | '\u{2029}')
    }),
    ("cntrl", 0x2, char::is_control),
    ("punct", 0x4, |c| is_graphic(c) && !is_alphanumeric(c)),
    ("alnum", 0x8, is_alphanumeric),
];

/// A `wctrans_t` is one more than an index here, as a `wctype_t` is in [`CLASSES`].
const MAPPINGS: [&str; 2] = ["toupper", "tolower"];
const TO_UPPER: u64 = 1;
const TO_LOWER: u64 = 2;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let class = |prefix| {
        CLASSES
            .iter()
            .find(|class| name.strip_prefix(prefix) == Some(class.0))
    };
    if let Some(&(_, truth, test)) = class("is") {
        return Some(native(move |_: &mut Process, code: u32| {
            Ok(truth * i32::from(ascii(code).is_some_and(test)))
        }));
    }
    if let Some(&(_, _, test)) = class("isw") {
        return Some(native(move |process: &mut Process, code: u32| {
            Ok(i32::from(in_locale(process, code).is_some_and(test)))
        }));
    }
    Some(match name {
        "isascii" => native(|_: &mut Process, code: u32| Ok(i32::from(ascii(code).is_some()))),
        "toascii" => native(|_: &mut Process, code: i32| Ok(code & 0x7f)),
        "toupper" | "_toupper" => native(|_: &mut Process, code| Ok(map_byte(code, TO_UPPER))),
        "tolower" | "_tolower" => native(|_: &mut Process, code| Ok(map_byte(code, TO_LOWER))),
        "__ctype_b_loc" => table("classes", |code| class_bits(code).to_le_bytes()),
        "__ctype_toupper_loc" => table("toupper", |code| map_byte(code, TO_UPPER).to_le_bytes()),
        "__ctype_tolower_loc" => table("tolower", |code| map_byte(code, TO_LOWER).to_le_bytes()),
        "towupper" => native(|process: &mut Process, code| towctrans(process, code, TO_UPPER)),
        "towlower" => native(|process: &mut Process, code| towctrans(process, code, TO_LOWER)),
        "towctrans" => native(towctrans),
        "iswctype" => native(iswctype),
        "wctrans" => native(|process: &mut Process, name| number(process, name, &MAPPINGS)),
        "wctype" => native(|process: &mut Process, name| {
            number(process, name, &CLASSES.map(|class| class.0))
        }),
        _ => return None,
    })
}

/// glibc's macros index tables by any `char`, `unsigned char` or `EOF`. This function gives the
/// address of a pointer to the entry for 0.
fn table<const N: usize>(name: &'static str, entry: fn(i32) -> [u8; N]) -> LibraryFunction {
    native(move |process: &mut Process| {
        if let Some(&pointer) = process.buffers.get(name) {
            return Ok(pointer);
        }
        let entries = Vec::from_iter((-128..256).flat_map(entry));
        let start = process.memory.create_internal(entries);
        Ok(process.fill_buffer(name, &(start + 128 * N as u64).to_le_bytes()))
    })
}

fn class_bits(code: i32) -> u16 {
    let classes = CLASSES
        .iter()
        .filter(|class| ascii(code as u32).is_some_and(class.2));
    classes.map(|class| class.1 as u16).sum()
}

/// As in glibc, a negative `char` other than `EOF` comes back as an `unsigned char`.
fn map_byte(code: i32, mapping: u64) -> i32 {
    match code {
        -128..=-2 => code + 256,
        _ => map(ascii(code as u32), code as u32, mapping) as i32,
    }
}

/// `isspace`, which unlike Rust's test takes the vertical tab.
pub fn is_space_byte(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn is_space(character: char) -> bool {
    let is_unbreakable = matches!(character, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}');
    character.is_whitespace() && !is_unbreakable
}

fn is_graphic(character: char) -> bool {
    !character.is_control() && !is_space(character)
}

fn is_alphanumeric(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit()
}

fn ascii(code: u32) -> Option<char> {
    char::from_u32(code).filter(char::is_ascii)
}

fn in_locale(process: &Process, code: u32) -> Option<char> {
    process.locale.encoding.character(code)
}

/// `code` in the other case, if it is a `character` and that is one character too.
fn map(character: Option<char>, code: u32, mapping: u64) -> u32 {
    fn only(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
        characters.next().filter(|_| characters.len() == 0)
    }
    let mapped = character.and_then(|character| match mapping {
        TO_UPPER => only(character.to_uppercase()),
        TO_LOWER => only(character.to_lowercase()),
        _ => None,
    });
    mapped.map_or(code, u32::from)
}

fn towctrans(process: &mut Process, code: u32, mapping: u64) -> Result<u32> {
    Ok(map(in_locale(process, code), code, mapping))
}

fn iswctype(process: &mut Process, code: u32, class: u64) -> Result<i32> {
    let class = CLASSES.get(class.wrapping_sub(1) as usize);
    Ok(class
        .is_some_and(|class| in_locale(process, code).is_some_and(class.2))
        .into())
}

/// One more than the index of `name` in `names`, or 0.
fn number(process: &Process, name: Pointer, names: &[&str]) -> Result<u64> {
    let name = text::string(&process.memory, name)?;
    let index = names.iter().position(|known| known.as_bytes() == name);
    Ok(index.map_or(0, |index| index as u64 + 1))
}
