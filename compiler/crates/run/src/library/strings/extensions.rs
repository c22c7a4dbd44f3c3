//! The string functions that POSIX, BSD and GNU add to `<string.h>`, with `<strings.h>` and
//! `<libgen.h>`.

use super::string::{memchr, memcmp, memcpy, memset, span, strchr, strncpy, strnlen, strrchr};
use crate::fault::Result;
use crate::headroom::to_usize;
use crate::library::errno::{EINVAL, ERANGE, error_message};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::text::{self, NARROW, UNLIMITED};
use crate::value::{NULL, Pointer};

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "index" => native(strchr::<NARROW>),
        "rindex" => native(strrchr::<NARROW>),
        "bcmp" => native(memcmp::<NARROW>),
        "bcopy" => native(|process: &mut Process, source, target, count| {
            process.memory.copy(target, source, count)
        }),
        "bzero" | "explicit_bzero" => native(|process: &mut Process, target, count| {
            memset::<NARROW>(process, target, 0, count).map(drop)
        }),
        "memset_explicit" => native(memset::<NARROW>),
        "mempcpy" => native(mempcpy),
        "memccpy" => native(memccpy),
        "memrchr" => native(memrchr),
        "rawmemchr" => native(|process: &mut Process, start, byte| {
            memchr::<NARROW>(process, start, byte, UNLIMITED)
        }),
        "memmem" => native(memmem),
        "stpcpy" => native(stpcpy),
        "stpncpy" => native(stpncpy),
        "strlcpy" => native(strlcpy),
        "strlcat" => native(strlcat),
        "strchrnul" => native(strchrnul),
        "strcasestr" => native(strcasestr),
        "strsep" => native(strsep),
        "strerror_r" => native(gnu_strerror_r),
        "__xpg_strerror_r" => native(posix_strerror_r),
        "basename" => native(gnu_basename),
        "__xpg_basename" => native(posix_basename),
        "dirname" => native(dirname),
        _ => return None,
    })
}

fn mempcpy(process: &mut Process, target: Pointer, source: Pointer, count: u64) -> Result<Pointer> {
    Ok(memcpy::<NARROW>(process, target, source, count)? + count)
}

fn memccpy(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    last: i32,
    count: u64,
) -> Result<Pointer> {
    match memchr::<NARROW>(process, source, last, count)? {
        NULL => mempcpy(process, target, source, count).map(|_| NULL),
        found => mempcpy(process, target, source, found + 1 - source),
    }
}

fn memrchr(process: &mut Process, start: Pointer, byte: u8, count: u64) -> Result<Pointer> {
    let bytes = process.memory.bytes(start, count)?;
    Ok(found_at(start, memchr::memrchr(byte, bytes)))
}

fn memmem(
    process: &mut Process,
    start: Pointer,
    size: u64,
    part: Pointer,
    part_size: u64,
) -> Result<Pointer> {
    let bytes = process.memory.bytes(start, size)?;
    let part = process.memory.bytes(part, part_size)?;
    Ok(found_at(start, memchr::memmem::find(bytes, part)))
}

fn found_at(start: Pointer, index: Option<usize>) -> Pointer {
    index.map_or(NULL, |index| start + index as u64)
}

fn strlen(process: &mut Process, text: Pointer) -> Result<u64> {
    strnlen::<NARROW>(process, text, UNLIMITED)
}

fn stpcpy(process: &mut Process, target: Pointer, source: Pointer) -> Result<Pointer> {
    let length = strlen(process, source)?;
    Ok(mempcpy(process, target, source, length + 1)? - 1)
}

fn stpncpy(process: &mut Process, target: Pointer, source: Pointer, count: u64) -> Result<Pointer> {
    let length = strnlen::<NARROW>(process, source, count)?;
    Ok(strncpy::<NARROW>(process, target, source, count)? + length)
}

fn strlcpy(process: &mut Process, target: Pointer, source: Pointer, room: u64) -> Result<u64> {
    let text = text::string(&process.memory, source)?.to_vec();
    write_what_fits(process, target, room, &text)?;
    Ok(text.len() as u64)
}

fn strlcat(process: &mut Process, target: Pointer, source: Pointer, room: u64) -> Result<u64> {
    let used = strnlen::<NARROW>(process, target, room)?;
    Ok(used + strlcpy(process, target + used, source, room - used)?)
}

/// Writes as much of `text` as leaves room for a terminator.
fn write_what_fits(process: &mut Process, target: Pointer, room: u64, text: &[u8]) -> Result<()> {
    let Some(most) = room.checked_sub(1) else {
        return Ok(());
    };
    let text = text.get(..to_usize(most)).unwrap_or(text);
    text::write_terminated::<NARROW>(&mut process.memory, target, text)
}

fn strchrnul(process: &mut Process, text: Pointer, character: i32) -> Result<Pointer> {
    match strchr::<NARROW>(process, text, character)? {
        NULL => Ok(text + strlen(process, text)?),
        found => Ok(found),
    }
}

fn strcasestr(process: &mut Process, start: Pointer, part: Pointer) -> Result<Pointer> {
    let text = text::string(&process.memory, start)?;
    let part = text::string(&process.memory, part)?;
    let index = match part.len() {
        0 => Some(0),
        length => text
            .windows(length)
            .position(|window| window.eq_ignore_ascii_case(part)),
    };
    Ok(found_at(start, index))
}

fn strsep(process: &mut Process, rest_at: Pointer, separators: Pointer) -> Result<Pointer> {
    let field = process.memory.load_u64(rest_at)?;
    if field == NULL {
        return Ok(NULL);
    }
    let end = field + span::<NARROW>(process, field, separators, false)?;
    let rest = match process.memory.load(field, end)? {
        [0] => NULL,
        _ => process.memory.write(end, &[0]).map(|()| end + 1)?,
    };
    process.memory.store_u64(rest_at, rest)?;
    Ok(field)
}

fn is_unknown(message: &str) -> bool {
    message.starts_with("Unknown error")
}

/// Only the message for an unknown number goes in the buffer.
fn gnu_strerror_r(process: &mut Process, code: i32, buffer: Pointer, room: u64) -> Result<Pointer> {
    match error_message(code) {
        message if is_unknown(&message) => {
            write_what_fits(process, buffer, room, message.as_bytes()).map(|()| buffer)
        }
        message => Ok(process.lasting_string(message.as_bytes())),
    }
}

fn posix_strerror_r(process: &mut Process, code: i32, buffer: Pointer, room: u64) -> Result<i32> {
    let message = error_message(code);
    write_what_fits(process, buffer, room, message.as_bytes())?;
    Ok(match message.len() as u64 {
        _ if is_unknown(&message) => EINVAL,
        length if length >= room => ERANGE,
        _ => 0,
    })
}

fn gnu_basename(process: &mut Process, path: Pointer) -> Result<Pointer> {
    Ok(path + folder_length(text::string(&process.memory, path)?) as u64)
}

/// POSIX's `basename`, which removes trailing slashes from its argument in place.
fn posix_basename(process: &mut Process, path: Pointer) -> Result<Pointer> {
    let text = text::string_or_empty(&process.memory, path)?;
    match (text.len(), without_final_slashes(text).len()) {
        (0, _) => return Ok(process.lasting_string(b".")),
        (length, 0) => return Ok(path + length as u64 - 1),
        (length, kept) if kept < length => process.memory.write(path + kept as u64, &[0])?,
        _ => {}
    }
    gnu_basename(process, path)
}

fn dirname(process: &mut Process, path: Pointer) -> Result<Pointer> {
    let text = text::string_or_empty(&process.memory, path)?;
    let folder = match without_final_slashes(text) {
        [] => text,
        trimmed => &trimmed[..folder_length(trimmed)],
    };
    let length = match (folder, without_final_slashes(folder).len()) {
        ([], _) => return Ok(process.lasting_string(b".")),
        // POSIX lets exactly two slashes name another root.
        (b"//", _) => 2,
        (_, length) => length.max(1),
    };
    process.memory.write(path + length as u64, &[0])?;
    Ok(path)
}

/// The length up to and including the last slash.
fn folder_length(path: &[u8]) -> usize {
    memchr::memrchr(b'/', path).map_or(0, |slash| slash + 1)
}

fn without_final_slashes(path: &[u8]) -> &[u8] {
    let last = path.iter().rposition(|&byte| byte != b'/');
    &path[..last.map_or(0, |index| index + 1)]
}
