//! Locales, and multibyte characters. Every locale is "C" in all but its encoding.

use crate::fault::Result;
use crate::library::environment;
use crate::library::errno::EILSEQ;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::charset::{Charset, Decoded, Locale};
use crate::library::process::files::EOF;
use crate::library::text::{self, WIDE};
use crate::value::{NULL, Pointer};

const LC_CTYPE: i32 = 0;
const LC_ALL: i32 = 6;
const LAST_CATEGORY: i32 = 12;
/// `(size_t)-1` and `(size_t)-2`.
const INVALID: u64 = u64::MAX;
const INCOMPLETE: u64 = u64::MAX - 1;
/// An `mbstate_t` holds a count, and then that many bytes of an unfinished character.
const STATE_SIZE: usize = 8;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "setlocale" => native(setlocale),
        "localeconv" => native(localeconv),
        "__ctype_get_mb_cur_max" => native(|process: &mut Process| {
            Ok(match process.locale.encoding {
                Charset::Ascii => 1_u64,
                Charset::Utf8 => 6,
            })
        }),
        "btowc" | "wctob" => native(ascii_or_eof),
        "mbsinit" => native(mbsinit),
        "mbrtowc" | "mbrtoc32" => native(mbrtowc),
        "mbtowc" => native(mbtowc),
        "mblen" => native(|process: &mut Process, text, size| mbtowc(process, NULL, text, size)),
        "mbrlen" => native(|process: &mut Process, text, size, state| {
            mbrtowc(process, NULL, text, size, state)
        }),
        "wcrtomb" | "c32rtomb" => native(wcrtomb),
        "wctomb" => native(|process: &mut Process, target, code| match target {
            NULL => Ok(0),
            _ => wcrtomb(process, target, code).map(|length| length as i32),
        }),
        "mbstowcs" => native(|process: &mut Process, target, source, room| {
            Ok(widen(process, target, source, room)?.0)
        }),
        "wcstombs" => native(|process: &mut Process, target, source, room| {
            Ok(narrow(process, target, source, room)?.0)
        }),
        "mbsrtowcs" => restartable(widen),
        "wcsrtombs" => restartable(narrow),
        _ => return None,
    })
}

fn setlocale(process: &mut Process, category: i32, name: Pointer) -> Result<Pointer> {
    if !(0..=LAST_CATEGORY).contains(&category) {
        return Ok(NULL);
    }
    let sets_encoding = category == LC_ALL || category == LC_CTYPE;
    let mut name = match name {
        NULL => {
            let current = process.locale.name.clone().filter(|_| sets_encoding);
            return Ok(process.lasting_string(current.as_deref().unwrap_or(b"C")));
        }
        _ => text::string(&process.memory, name)?.to_vec(),
    };
    if name.is_empty() {
        name = b"C".to_vec();
        for variable in ["LANG", "LC_CTYPE", "LC_ALL"] {
            let setting = environment::value_of(process, variable)?;
            name = setting.filter(|value| !value.is_empty()).unwrap_or(name);
        }
    }
    let folded = name.to_ascii_lowercase();
    let encoding = if name == b"C" || name == b"POSIX" {
        name = b"C".to_vec();
        Charset::Ascii
    } else if folded.ends_with(b".utf-8") || folded.ends_with(b".utf8") {
        Charset::Utf8
    } else {
        return Ok(NULL);
    };
    // Only the encoding of another country's locale is supported, so asking for anything else
    // fails.
    if !sets_encoding && name != b"C" && !name.starts_with(b"C.") {
        return Ok(NULL);
    }
    let result = process.lasting_string(&name);
    if sets_encoding {
        let name = Some(name);
        process.locale = Locale { name, encoding };
    }
    Ok(result)
}

/// A `struct lconv` is ten strings, of which only the decimal point is not empty, and then
/// numbers that are all `CHAR_MAX` for "not available".
fn localeconv(process: &mut Process) -> Result<Pointer> {
    let mut strings = [process.lasting_string(b""); 10];
    strings[0] = process.lasting_string(b".");
    let bytes = [
        strings.map(u64::to_le_bytes).as_flattened(),
        &[i8::MAX as u8; 16],
    ]
    .concat();
    Ok(process.fill_buffer("lconv", &bytes))
}

fn ascii_or_eof(_: &mut Process, code: u32) -> Result<i32> {
    Ok(if code < 0x80 { code as i32 } else { EOF })
}

fn mbsinit(process: &mut Process, state: Pointer) -> Result<i32> {
    Ok((state == NULL || process.memory.load_i32(state)? == 0).into())
}

fn mbtowc(process: &mut Process, target: Pointer, text: Pointer, size: u64) -> Result<i32> {
    let state = process.fill_buffer("mbtowc", &[0; STATE_SIZE]);
    Ok((mbrtowc(process, target, text, size, state)? as i32).max(-1))
}

fn mbrtowc(
    process: &mut Process,
    target: Pointer,
    text: Pointer,
    size: u64,
    mut state: Pointer,
) -> Result<u64> {
    if state == NULL {
        let own = process.buffers.get("mbrtowc").copied();
        state = own.unwrap_or_else(|| process.fill_buffer("mbrtowc", &[0; STATE_SIZE]));
    }
    let mut saved: [u8; STATE_SIZE] = process.memory.load(state, state)?;
    process.memory.write(state, &[0; STATE_SIZE])?;
    if text == NULL {
        return Ok(0);
    }
    saved[0] = saved[0].min(3);
    for used in 1..=size {
        let [byte] = process.memory.load(text, text.wrapping_add(used - 1))?;
        saved[0] += 1;
        saved[3 + usize::from(saved[0])] = byte;
        match process
            .locale
            .encoding
            .decode(&saved[4..][..saved[0].into()])
        {
            Decoded::Incomplete => {}
            Decoded::Invalid => return process.fail(EILSEQ, INVALID),
            Decoded::Character(character) => {
                if target != NULL {
                    process.memory.store_i32(target, character as i32)?;
                }
                return Ok(if character == '\0' { 0 } else { used });
            }
        }
    }
    process.memory.write(state, &saved)?;
    Ok(INCOMPLETE)
}

/// Encoding needs no state, so the last argument goes unread.
fn wcrtomb(process: &mut Process, target: Pointer, code: u32) -> Result<u64> {
    if target == NULL {
        return Ok(1);
    }
    let Some(character) = process.locale.encoding.character(code) else {
        return process.fail(EILSEQ, INVALID);
    };
    process
        .memory
        .write(target, character.encode_utf8(&mut [0; 4]).as_bytes())?;
    Ok(character.len_utf8() as u64)
}

/// Converts a string from a source to a target with so much room, or only measures it if the
/// target is null. Gives the length, and where it stopped: null if it reached the end.
type StringConversion = fn(&mut Process, Pointer, Pointer, u64) -> Result<(u64, Pointer)>;

/// The form of a conversion that takes the address of its source pointer, and advances that.
fn restartable(convert: StringConversion) -> LibraryFunction {
    native(
        move |process: &mut Process, target, source: Pointer, room| {
            let (length, rest) = convert(process, target, process.memory.load_u64(source)?, room)?;
            if target != NULL {
                process.memory.store_u64(source, rest)?;
            }
            Ok(length)
        },
    )
}

fn widen(
    process: &mut Process,
    target: Pointer,
    mut source: Pointer,
    room: u64,
) -> Result<(u64, Pointer)> {
    let mut count = 0;
    while target == NULL || count < room {
        let slot = if target == NULL {
            NULL
        } else {
            target.wrapping_add(count * WIDE as u64)
        };
        match mbtowc(process, slot, source, 4)? {
            0 => return Ok((count, NULL)),
            -1 => return Ok((INVALID, source)),
            used => source += used as u64,
        }
        count += 1;
    }
    Ok((count, source))
}

fn narrow(
    process: &mut Process,
    target: Pointer,
    mut source: Pointer,
    room: u64,
) -> Result<(u64, Pointer)> {
    let mut length = 0;
    while target == NULL || length < room {
        let code = process.memory.load_i32(source)? as u32;
        let Some(character) = process.locale.encoding.character(code) else {
            return process.fail(EILSEQ, (INVALID, source));
        };
        if target != NULL {
            if character.len_utf8() as u64 > room - length {
                break;
            }
            wcrtomb(process, target.wrapping_add(length), code)?;
        }
        if code == 0 {
            return Ok((length, NULL));
        }
        length += character.len_utf8() as u64;
        source += WIDE as u64;
    }
    Ok((length, source))
}
