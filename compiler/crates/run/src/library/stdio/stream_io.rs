//! Reads and writes the stream behind a `FILE *`, and turns the host's errors into `errno`.

use std::io;

use crate::fault::{
    AccessKind, OVERRUN_COUNTED, Result, RuntimeFault, bad_access, end_run, restart,
};
use crate::headroom::{SMALL_COPY, to_usize};
use crate::library::errno::{ENOMEM, code_of};
use crate::library::process::Process;
use crate::library::process::descriptors::Diversion;
use crate::library::process::files::{
    BufferedStream, EOF, STANDARD_INPUT, STANDARD_OUTPUT, StreamId,
};
use crate::library::text::WIDE;
use crate::memory::ObjectKind;
use crate::value::Pointer;

pub fn stdin(process: &Process) -> Result<Pointer> {
    process
        .memory
        .load_u64(process.stream_variables[STANDARD_INPUT as usize])
}

pub fn stdout(process: &Process) -> Result<Pointer> {
    process
        .memory
        .load_u64(process.stream_variables[STANDARD_OUTPUT as usize])
}

pub fn stream(process: &Process, file: Pointer) -> Result<StreamId> {
    match process.memory.kind(file) {
        ObjectKind::Stream(id) => Ok(id),
        _ => Err(RuntimeFault::Stream(file).into()),
    }
}

/// Says whether a stream takes characters of `W` bytes. The first that it is given decide.
pub fn orient<const W: usize>(process: &mut Process, stream: StreamId) -> bool {
    let orientation = &mut process.files.stream(stream).is_wide;
    *orientation.get_or_insert(W == WIDE) == (W == WIDE)
}

/// Says whether the bytes could be written.
pub fn put(process: &mut Process, stream: StreamId, bytes: &[u8]) -> Result<bool> {
    let result = process.files.write(stream, bytes);
    Ok(check(process, result)?.is_some())
}

/// Writes wide characters, with `?` for those that the locale lacks.
pub fn put_wide(process: &mut Process, stream: StreamId, text: &str) -> Result<bool> {
    let encode = |wide: char| process.locale.encoding.character(wide.into());
    let encoded = String::from_iter(text.chars().map(|wide| encode(wide).unwrap_or('?')));
    put(process, stream, encoded.as_bytes())
}

/// The next byte, which stays unread.
pub fn peek(process: &mut Process, stream: StreamId) -> Result<Option<u8>> {
    let result = process
        .files
        .peek(stream)
        .map(|bytes| bytes.first().copied());
    Ok(check(process, result)?.flatten())
}

/// Reads at most `limit` bytes, and stops after `delimiter`.
pub fn read(
    process: &mut Process,
    stream: StreamId,
    limit: u64,
    delimiter: Option<u8>,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while (bytes.len() as u64) < limit && peek(process, stream)?.is_some() {
        let ahead = process.files.peek(stream).unwrap_or_default();
        let ahead = ahead.get(..to_usize(limit) - bytes.len()).unwrap_or(ahead);
        let found = delimiter.and_then(|delimiter| memchr::memchr(delimiter, ahead));
        let length = found.map_or(ahead.len(), |index| index + 1);
        if bytes.try_reserve(length).is_err() {
            return process.fail(ENOMEM, Vec::new());
        }
        bytes.extend_from_slice(&ahead[..length]);
        process.files.consume(stream, length);
        if found.is_some() {
            break;
        }
    }
    Ok(bytes)
}

/// Like [`read`], for `buffer`, where all but the last piece is stored at once so that no large copy
/// is needed. Gives how much has been stored, and that piece.
pub fn read_for(
    process: &mut Process,
    stream: StreamId,
    buffer: Pointer,
    limit: u64,
    delimiter: Option<u8>,
) -> Result<(u64, Vec<u8>)> {
    let limit = limit.min(overflowing(process, buffer));
    let mut stored = 0;
    while limit - stored > SMALL_COPY + OVERRUN_COUNTED {
        let piece = read(process, stream, SMALL_COPY, delimiter)?;
        if (piece.len() as u64) < SMALL_COPY || piece.last() == delimiter.as_ref() {
            return Ok((stored, piece));
        }
        store_input(process, buffer, stored, &piece)?;
        stored += SMALL_COPY;
    }
    Ok((stored, read(process, stream, limit - stored, delimiter)?))
}

/// How much it is worth reading for `buffer`: what fits, and enough more to report an overrun.
pub fn overflowing(process: &Process, buffer: Pointer) -> u64 {
    process.memory.tail(buffer).len() as u64 + OVERRUN_COUNTED
}

/// Stores what has been read for `buffer`, after the bytes that are already `stored` there.
pub fn store_input(
    process: &mut Process,
    buffer: Pointer,
    stored: u64,
    bytes: &[u8],
) -> Result<()> {
    let length = stored + bytes.len() as u64;
    let written = process.memory.write(buffer + stored, bytes);
    written.map_err(|_| bad_access(buffer, buffer, length, AccessKind::Input))
}

/// Turns the host's error into `errno`.
pub fn check<T>(process: &mut Process, result: io::Result<T>) -> Result<Option<T>> {
    match (Diversion::of(&result), result) {
        (_, Ok(value)) => Ok(Some(value)),
        (Some(Diversion::Restart), _) => {
            process.files.roll_back_input();
            restart()
        }
        (Some(Diversion::OutputClosed), _) => {
            let _ = process.flush_all();
            end_run(0)
        }
        (None, Err(error)) => process.fail(code_of(&error), None),
    }
}

/// 0 for success, and -1 for failure.
pub fn status(process: &mut Process, result: io::Result<()>) -> Result<i32> {
    Ok(check(process, result)?.map_or(EOF, |()| 0))
}

/// The number, or -1 for failure.
pub fn number<T: From<i8>>(process: &mut Process, result: io::Result<T>) -> Result<T> {
    Ok(check(process, result)?.unwrap_or((-1).into()))
}

/// The state of the stream that `file` points at.
pub fn state<'p>(process: &'p mut Process, file: Pointer) -> Result<&'p mut BufferedStream> {
    let id = stream(process, file)?;
    Ok(process.files.stream(id))
}
