//! Reads and writes the program's strings, with their bounds checked.
//! `W` is the size of a character in bytes.

use std::ffi::OsString;

use crate::fault::{AccessKind, Result, bad_access};
use crate::headroom::to_usize;
use crate::memory::{ALIGNMENT, Memory};
use crate::value::{NULL, Pointer};

pub const NARROW: usize = 1;
pub const WIDE: usize = 4;
pub const UNLIMITED: u64 = u64::MAX;

/// The string at `start`, without its terminator.
pub fn string(memory: &Memory, start: Pointer) -> Result<&[u8]> {
    prefix::<NARROW>(memory, start, UNLIMITED).map(<[_]>::as_flattened)
}

/// Like [`string`], but null is taken as the empty string.
pub fn string_or_empty(memory: &Memory, start: Pointer) -> Result<&[u8]> {
    match start {
        NULL => Ok(b""),
        _ => string(memory, start),
    }
}

/// The bytes of an array such as `argv`, which ends in a null pointer.
pub fn pointer_array(pointers: impl IntoIterator<Item = Pointer>) -> Vec<u8> {
    let all = pointers.into_iter().chain([NULL]);
    all.flat_map(u64::to_le_bytes).collect()
}

/// A file's or an environment variable's name.
pub fn os_string(memory: &Memory, start: Pointer) -> Result<OsString> {
    let bytes = string(memory, start)?;
    #[cfg(unix)]
    return Ok(std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec()));
    #[cfg(not(unix))]
    return Ok(String::from_utf8_lossy(bytes).into_owned().into());
}

/// At most `limit` characters of the string at `start`, which needs no terminator beyond those.
pub fn prefix<const W: usize>(memory: &Memory, start: Pointer, limit: u64) -> Result<&[[u8; W]]> {
    take_until(memory, start, limit, |units| position(units, [0; W]))
}

/// Writes `text` and a terminator.
pub fn write_terminated<const W: usize>(
    memory: &mut Memory,
    target: Pointer,
    text: &[u8],
) -> Result<()> {
    let bytes = memory.bytes_mut(target, (text.len() + W) as u64)?;
    bytes[..text.len()].copy_from_slice(text);
    bytes[text.len()..].fill(0);
    Ok(())
}

/// The bytes that `fwrite` or `write` sends out, as items of `size` bytes. Uninitialized ones get a
/// warning, unless they could be a struct's padding and are not going to a `console`.
pub fn output(
    memory: &Memory,
    start: Pointer,
    size: u64,
    count: u64,
    console: bool,
) -> Result<&[u8]> {
    let bytes = memory.peek(start, size.saturating_mul(count))?;
    memory.note_ending(start);
    let Some(uninit) = memory.uninit_bytes(start, bytes.len() as u64) else {
        return Ok(bytes);
    };
    let mut end = start;
    // A byte that is partly initialized holds bit-fields.
    for run in uninit
        .bits
        .chunk_by(|&one, &next| (one == u8::MAX) == (next == u8::MAX))
    {
        let length = run.len() as u64;
        end += length;
        // Padding is shorter than the alignment that it brings about.
        let align = (length + 1).next_power_of_two();
        let is_padding =
            align <= ALIGNMENT && end.is_multiple_of(align) && (size == 1 || length < size);
        if run[0] == u8::MAX && (console || !is_padding) {
            memory.note_read(end - length, length);
        }
    }
    Ok(bytes)
}

/// The characters from `start` up to the one that `search` finds, or up to `limit`.
/// Only running off the end of the object before that is a fault.
pub fn take_until<const W: usize>(
    memory: &Memory,
    start: Pointer,
    limit: u64,
    search: impl FnOnce(&[[u8; W]]) -> Option<usize>,
) -> Result<&[[u8; W]]> {
    let (units, _) = memory.tail(start).as_chunks::<W>();
    let units = units.get(..to_usize(limit)).unwrap_or(units);
    let found = search(units);
    memory.note_read(
        start,
        (found.map_or(units.len(), |index| index + 1) * W) as u64,
    );
    match found {
        Some(length) => Ok(&units[..length]),
        None if units.len() as u64 == limit => Ok(units),
        None => Err(bad_access(start, start, W as u64, AccessKind::Scan)),
    }
}

pub fn position<const W: usize>(units: &[[u8; W]], wanted: [u8; W]) -> Option<usize> {
    match W {
        NARROW => memchr::memchr(wanted[0], units.as_flattened()),
        _ => units.iter().position(|&unit| unit == wanted),
    }
}

/// The wide string at `start`, with `?` for each code that is no character.
pub fn wide_string(memory: &Memory, start: Pointer) -> Result<String> {
    let units = prefix::<WIDE>(memory, start, u64::MAX)?.iter();
    Ok(units
        .map(|&unit| char::from_u32(u32::from_le_bytes(unit)).unwrap_or('?'))
        .collect())
}

/// The bytes of the wide string with these characters.
pub fn to_wide(text: &str) -> Vec<u8> {
    text.chars()
        .flat_map(|character| u32::from(character).to_le_bytes())
        .collect()
}
