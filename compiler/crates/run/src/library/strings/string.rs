//! `<string.h>`, and its twins in `<wchar.h>`. `W` is the size of a character in bytes.

use crate::fault::Result;
use crate::headroom::to_usize;
use crate::library::errno::error_message;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::stdlib;
use crate::library::text::{NARROW, UNLIMITED, WIDE, position, prefix, take_until};
use crate::memory::Memory;
use crate::value::{NULL, Pointer};

pub fn find(name: &str) -> Option<LibraryFunction> {
    let wide = |prefix, narrow| Some(format!("{narrow}{}", name.strip_prefix(prefix)?));
    Some(match name {
        "strtok" => native(strtok),
        "wcstok" => native(next_token::<WIDE>),
        "strtok_r" => native(next_token::<NARROW>),
        "strerror" => native(strerror),
        "strcasecmp" => native(|process: &mut Process, left, right| {
            strncasecmp(process, left, right, UNLIMITED)
        }),
        "strncasecmp" => native(strncasecmp),
        _ => match wide("wcs", "str").or_else(|| wide("wmem", "mem")) {
            Some(twin) => find_of_width::<WIDE>(&twin)?,
            None => find_of_width::<NARROW>(name)?,
        },
    })
}

fn find_of_width<const W: usize>(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "memcpy" => native(memcpy::<W>),
        "memmove" => native(memmove::<W>),
        "memset" => native(memset::<W>),
        "memchr" => native(memchr::<W>),
        "memcmp" => native(memcmp::<W>),
        "strlen" => native(|process: &mut Process, text| strnlen::<W>(process, text, UNLIMITED)),
        "strnlen" => native(strnlen::<W>),
        "strcpy" => native(|process: &mut Process, target, source| {
            copy_terminated::<W>(process, target, source, UNLIMITED).map(|()| target)
        }),
        "strncpy" => native(strncpy::<W>),
        "strcat" => native(|process: &mut Process, target, source| {
            strncat::<W>(process, target, source, UNLIMITED)
        }),
        "strncat" => native(strncat::<W>),
        "strcmp" | "strcoll" => native(|process: &mut Process, left, right| {
            strncmp::<W>(process, left, right, UNLIMITED)
        }),
        "strncmp" => native(strncmp::<W>),
        "strxfrm" => native(strxfrm::<W>),
        "strchr" => native(strchr::<W>),
        "strrchr" => native(strrchr::<W>),
        "strstr" => native(strstr::<W>),
        "strpbrk" => native(strpbrk::<W>),
        "strspn" => native(|process: &mut Process, text, set| span::<W>(process, text, set, true)),
        "strcspn" => {
            native(|process: &mut Process, text, set| span::<W>(process, text, set, false))
        }
        "strdup" => native(|process: &mut Process, text| strndup::<W>(process, text, UNLIMITED)),
        "strndup" => native(strndup::<W>),
        _ => return None,
    })
}

fn unit<const W: usize>(character: i32) -> [u8; W] {
    std::array::from_fn(|index| character.to_le_bytes()[index])
}

fn size<const W: usize>(count: u64) -> u64 {
    count.saturating_mul(W as u64)
}

fn element<const W: usize>(start: Pointer, index: usize) -> Pointer {
    start.wrapping_add((index * W) as u64)
}

/// As glibc has it: the difference for narrow characters, and its sign for wide ones.
fn order<const W: usize>(left: [u8; W], right: [u8; W]) -> i32 {
    match (left.first_chunk(), right.first_chunk()) {
        (Some(&left), Some(&right)) => {
            i32::from_le_bytes(left).cmp(&i32::from_le_bytes(right)) as i32
        }
        _ => i32::from(left[0]) - i32::from(right[0]),
    }
}

/// Compilers themselves call `memcpy` to assign a struct to itself, so that is no overlap.
pub fn memcpy<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    count: u64,
) -> Result<Pointer> {
    memmove::<W>(process, target, source, count)?;
    if target != source {
        (process.memory).note_overlap(target, size::<W>(count), source, size::<W>(count));
    }
    Ok(target)
}

pub fn memmove<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    count: u64,
) -> Result<Pointer> {
    process.memory.copy(target, source, size::<W>(count))?;
    Ok(target)
}

pub fn memset<const W: usize>(
    process: &mut Process,
    target: Pointer,
    character: i32,
    count: u64,
) -> Result<Pointer> {
    let bytes = process.memory.bytes_mut(target, size::<W>(count))?;
    match W {
        NARROW => bytes.fill(character as u8),
        _ => bytes.as_chunks_mut().0.fill(unit::<W>(character)),
    }
    Ok(target)
}

pub fn memchr<const W: usize>(
    process: &mut Process,
    start: Pointer,
    character: i32,
    count: u64,
) -> Result<Pointer> {
    let (units, _) = process.memory.tail(start).as_chunks::<W>();
    match position(
        units.get(..to_usize(count)).unwrap_or(units),
        unit(character),
    ) {
        Some(index) => {
            process.memory.note_read(start, size::<W>(index as u64 + 1));
            Ok(element::<W>(start, index))
        }
        None => process.memory.bytes(start, size::<W>(count)).map(|_| NULL),
    }
}

pub fn memcmp<const W: usize>(
    process: &mut Process,
    left: Pointer,
    right: Pointer,
    count: u64,
) -> Result<i32> {
    let memory = &process.memory;
    let starts = [left, right];
    let (left, _) = memory.peek(left, size::<W>(count))?.as_chunks::<W>();
    let (right, _) = memory.peek(right, size::<W>(count))?.as_chunks::<W>();
    let difference = left
        .iter()
        .zip(right)
        .position(|(left, right)| left != right);
    let compared = difference.map_or(left.len(), |index| index + 1);
    note_compared::<W>(memory, starts, compared);
    Ok(difference.map_or(0, |index| order(left[index], right[index])))
}

pub fn strnlen<const W: usize>(process: &mut Process, text: Pointer, limit: u64) -> Result<u64> {
    Ok(prefix::<W>(&process.memory, text, limit)?.len() as u64)
}

/// Copies at most `limit` characters, and a terminator.
fn copy_terminated<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    limit: u64,
) -> Result<()> {
    let length = size::<W>(strnlen::<W>(process, source, limit)?);
    process.memory.writable(target, length + W as u64)?;
    process.memory.copy(target, source, length)?;
    let read = size::<W>(limit).min(length + W as u64);
    (process.memory).note_overlap(target, length + W as u64, source, read);
    process.memory.write(target + length, &[0; W])
}

pub fn strncpy<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    count: u64,
) -> Result<Pointer> {
    let length = size::<W>(strnlen::<W>(process, source, count)?);
    process.memory.copy(target, source, length)?;
    process.memory.bytes_mut(target, size::<W>(count))?[length as usize..].fill(0);
    let read = size::<W>(count).min(length + W as u64);
    (process.memory).note_overlap(target, size::<W>(count), source, read);
    Ok(target)
}

fn strncat<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    limit: u64,
) -> Result<Pointer> {
    let end = target + size::<W>(strnlen::<W>(process, target, UNLIMITED)?);
    copy_terminated::<W>(process, end, source, limit)?;
    Ok(target)
}

fn strxfrm<const W: usize>(
    process: &mut Process,
    target: Pointer,
    source: Pointer,
    room: u64,
) -> Result<u64> {
    let length = strnlen::<W>(process, source, UNLIMITED)?;
    memmove::<W>(process, target, source, room.min(length + 1))?;
    Ok(length)
}

fn strndup<const W: usize>(process: &mut Process, text: Pointer, limit: u64) -> Result<Pointer> {
    let length = strnlen::<W>(process, text, limit)?;
    let copy = stdlib::malloc(process, size::<W>(length + 1))?;
    if copy != NULL {
        copy_terminated::<W>(process, copy, text, limit)?;
    }
    Ok(copy)
}

fn strncmp<const W: usize>(
    process: &mut Process,
    left: Pointer,
    right: Pointer,
    limit: u64,
) -> Result<i32> {
    compare::<W>(&process.memory, [left, right], limit, |unit| unit)
}

fn strncasecmp(process: &mut Process, left: Pointer, right: Pointer, limit: u64) -> Result<i32> {
    compare(&process.memory, [left, right], limit, |[byte]| {
        [byte.to_ascii_lowercase()]
    })
}

fn compare<const W: usize>(
    memory: &Memory,
    strings: [Pointer; 2],
    limit: u64,
    fold: impl Fn([u8; W]) -> [u8; W],
) -> Result<i32> {
    let [left, right] = strings.map(|start| memory.tail(start).as_chunks::<W>().0);
    for (index, (&left, &right)) in left.iter().zip(right).take(to_usize(limit)).enumerate() {
        if fold(left) != fold(right) || left == [0; W] {
            note_compared::<W>(memory, strings, index + 1);
            return Ok(order(fold(left), fold(right)));
        }
    }
    // Either the limit is reached, or one of these faults.
    prefix::<W>(memory, strings[0], limit)?;
    prefix::<W>(memory, strings[1], limit).map(|_| 0)
}

/// A comparison depends on nothing past the first difference.
fn note_compared<const W: usize>(memory: &Memory, starts: [Pointer; 2], count: usize) {
    for start in starts {
        memory.note_read(start, size::<W>(count as u64));
    }
}

pub fn strchr<const W: usize>(
    process: &mut Process,
    text: Pointer,
    character: i32,
) -> Result<Pointer> {
    let wanted = unit::<W>(character);
    let search = |units: &[[u8; W]]| match W {
        NARROW => memchr::memchr2(wanted[0], 0, units.as_flattened()),
        _ => units
            .iter()
            .position(|&unit| unit == wanted || unit == [0; W]),
    };
    let stop = element::<W>(
        text,
        take_until(&process.memory, text, UNLIMITED, search)?.len(),
    );
    let is_found = process.memory.load(text, stop)? == wanted;
    Ok(if is_found { stop } else { NULL })
}

pub fn strrchr<const W: usize>(
    process: &mut Process,
    text: Pointer,
    character: i32,
) -> Result<Pointer> {
    let units = prefix::<W>(&process.memory, text, UNLIMITED)?;
    let wanted = unit(character);
    let terminator = (wanted == [0; W]).then_some(units.len());
    let index = terminator.or_else(|| units.iter().rposition(|&unit| unit == wanted));
    Ok(index.map_or(NULL, |index| element::<W>(text, index)))
}

fn strstr<const W: usize>(process: &mut Process, text: Pointer, part: Pointer) -> Result<Pointer> {
    let part = prefix::<W>(&process.memory, part, UNLIMITED)?;
    // Measuring a long text first would make a loop over its matches quadratic.
    let mut limit = 256 + part.len() as u64;
    loop {
        let units = prefix::<W>(&process.memory, text, limit)?;
        let index = match W {
            NARROW => memchr::memmem::find(units.as_flattened(), part.as_flattened()),
            _ => (0..=units.len()).find(|&index| units[index..].starts_with(part)),
        };
        if index.is_some() || (units.len() as u64) < limit {
            return Ok(index.map_or(NULL, |index| element::<W>(text, index)));
        }
        limit *= 2;
    }
}

/// How many characters at the start of `text` are all in `set`, or all not.
pub fn span<const W: usize>(
    process: &Process,
    text: Pointer,
    set: Pointer,
    within: bool,
) -> Result<u64> {
    let set = prefix::<W>(&process.memory, set, UNLIMITED)?;
    let stops = |unit: &[u8; W]| *unit == [0; W] || set.contains(unit) != within;
    let search = |units: &[[u8; W]]| units.iter().position(stops);
    Ok(take_until(&process.memory, text, UNLIMITED, search)?.len() as u64)
}

fn strpbrk<const W: usize>(process: &mut Process, text: Pointer, set: Pointer) -> Result<Pointer> {
    let stop = text + size::<W>(span::<W>(process, text, set, false)?);
    let is_end = process.memory.load(text, stop)? == [0; W];
    Ok(if is_end { NULL } else { stop })
}

fn strtok(process: &mut Process, mut text: Pointer, separators: Pointer) -> Result<Pointer> {
    if text == NULL {
        text = process.token_rest;
    }
    let token;
    (token, process.token_rest) = split_token::<NARROW>(process, text, separators)?;
    Ok(token)
}

/// `strtok`, keeping its place at `saved`.
fn next_token<const W: usize>(
    process: &mut Process,
    mut text: Pointer,
    separators: Pointer,
    saved: Pointer,
) -> Result<Pointer> {
    if text == NULL {
        text = process.memory.load_u64(saved)?;
    }
    let (token, rest) = split_token::<W>(process, text, separators)?;
    process.memory.store_u64(saved, rest)?;
    Ok(token)
}

/// The first token, or null, and where the rest begins.
fn split_token<const W: usize>(
    process: &mut Process,
    text: Pointer,
    separators: Pointer,
) -> Result<(Pointer, Pointer)> {
    let start = text + size::<W>(span::<W>(process, text, separators, true)?);
    let end = start + size::<W>(span::<W>(process, start, separators, false)?);
    if process.memory.load(text, end)? == [0; W] {
        return Ok((if start == end { NULL } else { start }, end));
    }
    process.memory.write(end, &[0; W])?;
    Ok((start, end + W as u64))
}

fn strerror(process: &mut Process, code: i32) -> Result<Pointer> {
    Ok(process.lasting_string(error_message(code).as_bytes()))
}
