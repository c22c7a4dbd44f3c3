//! Reads and writes a stream's bytes and lines, and moves in it (C11 7.21.7 to 7.21.10).

use std::io::{self, SeekFrom};

use super::stream_io;
use crate::fault::Result;
use crate::headroom;
use crate::library::errno::{self, EINVAL, ENOMEM};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::files::{Buffering, EOF, STANDARD_ERROR};
use crate::library::stdlib;
use crate::library::text::{self, NARROW};
use crate::memory::OBJECT_LIMIT;
use crate::value::{NULL, Pointer};

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "fflush" => native(fflush),
        "setvbuf" => native(setvbuf),
        "setbuf" | "setbuffer" => native(setbuf),
        "setlinebuf" => native(|process: &mut Process, file| setvbuf(process, file, NULL, 1, 0)),
        "__fpurge" => native(|process: &mut Process, file| {
            stream_io::state(process, file).map(|stream| stream.purge())
        }),
        "fgetc" | "getc" => native(fgetc),
        "getchar" => native(|process: &mut Process| fgetc(process, stream_io::stdin(process)?)),
        "ungetc" => native(ungetc),
        "fgets" => native(fgets),
        "gets" => native(gets),
        "getline" => native(|process: &mut Process, line_at, size_at, file| {
            getdelim(process, line_at, size_at, b'\n', file)
        }),
        "getdelim" => native(getdelim),
        "fread" => native(fread),
        "fputc" | "putc" => native(fputc),
        "putchar" => {
            native(|process: &mut Process, code| fputc(process, code, stream_io::stdout(process)?))
        }
        "fputs" => native(fputs),
        "puts" => native(puts),
        "fwrite" => native(fwrite),
        "fseek" | "fseeko" => native(fseek),
        "ftell" | "ftello" => native(ftell),
        "rewind" => native(rewind),
        "fgetpos" => native(fgetpos),
        "fsetpos" => native(|process: &mut Process, file, position: Pointer| {
            fseek(process, file, process.memory.load_u64(position)? as i64, 0)
        }),
        "clearerr" => native(clearerr),
        "feof" => native(|process: &mut Process, file| {
            Ok(i32::from(stream_io::state(process, file)?.is_at_end))
        }),
        "ferror" => native(|process: &mut Process, file| {
            Ok(i32::from(stream_io::state(process, file)?.has_failed))
        }),
        // With one thread, a lock is always free.
        "flockfile" | "funlockfile" | "ftrylockfile" => {
            native(|process: &mut Process, file| stream_io::stream(process, file).map(|_| 0))
        }
        "perror" => native(perror),
        _ => return None,
    })
}

fn fflush(process: &mut Process, file: Pointer) -> Result<i32> {
    let result = match file {
        NULL => process.flush_all(),
        _ => process.files.synchronize(stream_io::stream(process, file)?),
    };
    stream_io::status(process, result)
}

/// The stream keeps a buffer of its own.
fn setvbuf(
    process: &mut Process,
    file: Pointer,
    buffer: Pointer,
    mode: i32,
    _: u64,
) -> Result<i32> {
    process.stream_buffers.insert(file, buffer);
    stream_io::state(process, file)?.buffering = match mode {
        0 => Buffering::Full,
        1 => Buffering::Line,
        2 => Buffering::None,
        _ => return Ok(EOF),
    };
    fflush(process, file)
}

fn setbuf(process: &mut Process, file: Pointer, buffer: Pointer) -> Result<()> {
    setvbuf(process, file, buffer, if buffer == NULL { 2 } else { 0 }, 0).map(drop)
}

pub fn fgetc(process: &mut Process, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let Some(byte) = stream_io::peek(process, stream)? else {
        return Ok(EOF);
    };
    process.files.consume(stream, 1);
    Ok(byte.into())
}

pub fn ungetc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    if code == EOF {
        return Ok(EOF);
    }
    process.files.stream(stream).push_back(code as u8);
    Ok(code & 0xff)
}

fn fgets(process: &mut Process, buffer: Pointer, size: i32, file: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, file)?;
    let Ok(limit) = u64::try_from(i64::from(size) - 1) else {
        return Ok(NULL);
    };
    let (stored, mut line) = stream_io::read_for(process, stream, buffer, limit, Some(b'\n'))?;
    if stored == 0 && line.is_empty() && limit > 0 {
        return Ok(NULL);
    }
    line.push(0);
    stream_io::store_input(process, buffer, stored, &line)?;
    Ok(buffer)
}

fn gets(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, stream_io::stdin(process)?)?;
    let (stored, line) = stream_io::read_for(process, stream, buffer, u64::MAX, Some(b'\n'))?;
    if stored == 0 && line.is_empty() {
        return Ok(NULL);
    }
    let line = line.strip_suffix(b"\n").unwrap_or(&line);
    stream_io::store_input(process, buffer, stored, &[line, b"\0"].concat())?;
    Ok(buffer)
}

fn getdelim(
    process: &mut Process,
    line_at: Pointer,
    size_at: Pointer,
    delimiter: u8,
    file: Pointer,
) -> Result<i64> {
    let stream = stream_io::stream(process, file)?;
    let line = stream_io::read(process, stream, OBJECT_LIMIT, Some(delimiter))?;
    let mut buffer = process.memory.load_u64(line_at)?;
    if buffer == NULL || process.memory.load_u64(size_at)? <= line.len() as u64 {
        let size = (line.len() as u64 + 1).max(120);
        buffer = stdlib::realloc(process, buffer, size)?;
        if buffer == NULL {
            return Ok(-1);
        }
        process.memory.store_u64(line_at, buffer)?;
        process.memory.store_u64(size_at, size)?;
    }
    if line.is_empty() {
        return Ok(-1);
    }
    text::write_terminated::<NARROW>(&mut process.memory, buffer, &line)?;
    Ok(line.len() as i64)
}

fn fread(
    process: &mut Process,
    buffer: Pointer,
    size: u64,
    count: u64,
    file: Pointer,
) -> Result<u64> {
    let stream = stream_io::stream(process, file)?;
    let limit = size.saturating_mul(count);
    let (stored, rest) = stream_io::read_for(process, stream, buffer, limit, None)?;
    stream_io::store_input(process, buffer, stored, &rest)?;
    Ok((stored + rest.len() as u64).checked_div(size).unwrap_or(0))
}

fn fputc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    // glibc writes a single character to a stream of either orientation.
    stream_io::orient::<NARROW>(process, stream);
    let is_written = stream_io::put(process, stream, &[code as u8])?;
    Ok(if is_written { code & 0xff } else { EOF })
}

fn fputs(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    if !stream_io::orient::<NARROW>(process, stream) {
        return Ok(EOF);
    }
    let result = process
        .files
        .write(stream, text::string(&process.memory, text)?);
    Ok(stream_io::check(process, result)?.map_or(EOF, |()| 1))
}

fn puts(process: &mut Process, text: Pointer) -> Result<i32> {
    let text = text::string(&process.memory, text)?;
    if !headroom::can_copy(text.len()) {
        return process.fail(ENOMEM, EOF);
    }
    let line = [text, b"\n"].concat();
    let stream = stream_io::stream(process, stream_io::stdout(process)?)?;
    let is_written =
        stream_io::orient::<NARROW>(process, stream) && stream_io::put(process, stream, &line)?;
    let length = i32::try_from(line.len()).unwrap_or(i32::MAX);
    Ok(if is_written { length } else { EOF })
}

fn fwrite(
    process: &mut Process,
    buffer: Pointer,
    size: u64,
    count: u64,
    file: Pointer,
) -> Result<u64> {
    let stream = stream_io::stream(process, file)?;
    if size == 0 || count == 0 || !stream_io::orient::<NARROW>(process, stream) {
        return Ok(0);
    }
    let is_console = stream <= STANDARD_ERROR;
    let bytes = text::output(&process.memory, buffer, size, count, is_console)?;
    let result = process.files.write(stream, bytes);
    Ok(stream_io::check(process, result)?.map_or(0, |()| count))
}

fn fseek(process: &mut Process, file: Pointer, offset: i64, whence: i32) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let result = seek_from(offset, whence).and_then(|place| process.files.seek(stream, place));
    stream_io::status(process, result)
}

/// `whence` is `SEEK_SET`, `SEEK_CUR` or `SEEK_END`.
pub fn seek_from(offset: i64, whence: i32) -> io::Result<SeekFrom> {
    match whence {
        0 if offset >= 0 => Ok(SeekFrom::Start(offset as u64)),
        1 => Ok(SeekFrom::Current(offset)),
        2 => Ok(SeekFrom::End(offset)),
        _ => errno::io_error(EINVAL),
    }
}

fn ftell(process: &mut Process, file: Pointer) -> Result<i64> {
    let position = process.files.position(stream_io::stream(process, file)?);
    Ok(stream_io::check(process, position)?.map_or(-1, u64::cast_signed))
}

fn rewind(process: &mut Process, file: Pointer) -> Result<()> {
    fseek(process, file, 0, 0)?;
    clearerr(process, file)
}

fn fgetpos(process: &mut Process, file: Pointer, target: Pointer) -> Result<i32> {
    let Ok(position) = u128::try_from(ftell(process, file)?) else {
        return Ok(-1);
    };
    process.memory.write(target, &position.to_le_bytes())?;
    Ok(0)
}

fn clearerr(process: &mut Process, file: Pointer) -> Result<()> {
    let stream = stream_io::state(process, file)?;
    (stream.is_at_end, stream.has_failed) = (false, false);
    Ok(())
}

fn perror(process: &mut Process, prefix: Pointer) -> Result<()> {
    let mut line = text::string_or_empty(&process.memory, prefix)?.to_vec();
    if !line.is_empty() {
        line.extend(b": ");
    }
    line.extend(process.error_message()?.bytes());
    line.push(b'\n');
    stream_io::put(process, STANDARD_ERROR, &line).map(drop)
}
