//! `<stdio.h>` but for its formatted input and output, and the wide forms of the same.

use std::ffi::OsString;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom};

use super::charset::Decoded;
use super::errno;
use super::errno::{EILSEQ, EINVAL};
use super::files::EOF;
use super::files::{Buffering, Device, STANDARD_ERROR};
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::stdlib;
use super::stream_io;
use super::text::{self, NARROW, WIDE};
use crate::run::fault::Result;
use crate::run::memory::OBJECT_LIMIT;
use crate::run::value::NULL;
use crate::run::value::Pointer;

const L_TMPNAM: usize = 20;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "remove" => native(remove),
        "rename" => native(rename),
        "tmpfile" => native(tmpfile),
        "tmpnam" => native(tmpnam),
        "fopen" => native(fopen),
        "freopen" => native(freopen),
        "fclose" => native(fclose),
        "fflush" => native(fflush),
        "setvbuf" => native(setvbuf),
        "setbuf" => native(setbuf),
        "fgetc" | "getc" => native(fgetc),
        "getchar" => native(|process: &mut Process| fgetc(process, stream_io::stdin(process)?)),
        "ungetc" => native(ungetc),
        "fgets" => native(fgets),
        "gets" => native(gets),
        "getline" => native(getline),
        "fread" => native(fread),
        "fputc" | "putc" => native(fputc),
        "putchar" => {
            native(|process: &mut Process, code| fputc(process, code, stream_io::stdout(process)?))
        }
        "fputs" => native(fputs),
        "puts" => native(puts),
        "fwrite" => native(fwrite),
        "fseek" => native(fseek),
        "ftell" => native(ftell),
        "rewind" => native(rewind),
        "fgetpos" => native(fgetpos),
        "fsetpos" => native(|process: &mut Process, file, position: Pointer| {
            fseek(process, file, process.memory.load_u64(position)? as i64, 0)
        }),
        "clearerr" => native(clearerr),
        "feof" => native(|process: &mut Process, file| {
            Ok(i32::from(
                process
                    .files
                    .stream(stream_io::stream(process, file)?)
                    .is_at_end,
            ))
        }),
        "ferror" => native(|process: &mut Process, file| {
            Ok(i32::from(
                process
                    .files
                    .stream(stream_io::stream(process, file)?)
                    .has_failed,
            ))
        }),
        "perror" => native(perror),
        "fgetwc" | "getwc" => native(fgetwc),
        "getwchar" => native(|process: &mut Process| fgetwc(process, stream_io::stdin(process)?)),
        "ungetwc" => native(ungetwc),
        "fgetws" => native(fgetws),
        "fputwc" | "putwc" => native(fputwc),
        "putwchar" => {
            native(|process: &mut Process, code| fputwc(process, code, stream_io::stdout(process)?))
        }
        "fputws" => native(fputws),
        _ => return None,
    })
}

fn remove(process: &mut Process, path: Pointer) -> Result<i32> {
    let path = text::os_string(&process.memory, path)?;
    stream_io::status(
        process,
        match fs::remove_file(&path) {
            Err(error) if error.kind() == ErrorKind::IsADirectory => fs::remove_dir(&path),
            result => result,
        },
    )
}

fn rename(process: &mut Process, from: Pointer, to: Pointer) -> Result<i32> {
    let path = |pointer| text::os_string(&process.memory, pointer);
    stream_io::status(process, fs::rename(path(from)?, path(to)?))
}

fn tmpfile(process: &mut Process) -> Result<Pointer> {
    let is_writable = true;
    stream_io::new_file(
        process,
        tempfile::tempfile().map(|file| Device::File { file, is_writable }),
    )
}

fn tmpnam(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    // The name must fit in `L_tmpnam` bytes, which rules out a folder from the environment.
    let Some(file) = stream_io::check(
        process,
        tempfile::Builder::new().prefix("file").tempfile_in("/tmp"),
    )?
    else {
        return Ok(NULL);
    };
    let buffer = match buffer {
        NULL => process.fill_buffer("tmpnam", &[0; L_TMPNAM]),
        _ => buffer,
    };
    let name = file.path().as_os_str().as_encoded_bytes();
    text::write_terminated::<NARROW>(&mut process.memory, buffer, name)?;
    Ok(buffer)
}

fn open(path: OsString, mode: &[u8]) -> io::Result<Device> {
    let updates = mode.contains(&b'+');
    let mut options = OpenOptions::new();
    match mode.first() {
        Some(b'r') => options.read(true).write(updates),
        Some(b'w') if mode.contains(&b'x') => options.read(updates).write(true).create_new(true),
        Some(b'w') => options
            .read(updates)
            .write(true)
            .create(true)
            .truncate(true),
        Some(b'a') => options.read(updates).append(true).create(true),
        _ => return Err(io::Error::from_raw_os_error(EINVAL)),
    };
    let mut file = options.open(path)?;
    if mode[0] == b'a' && !updates {
        // Only `ftell` can tell, so a file that cannot seek is no worse for it.
        let _ = file.seek(SeekFrom::End(0));
    }
    let is_writable = updates || mode[0] != b'r';
    Ok(Device::File { file, is_writable })
}

fn fopen(process: &mut Process, path: Pointer, mode: Pointer) -> Result<Pointer> {
    let memory = &process.memory;
    stream_io::new_file(
        process,
        open(text::os_string(memory, path)?, text::string(memory, mode)?),
    )
}

fn freopen(process: &mut Process, path: Pointer, mode: Pointer, file: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, file)?;
    fflush(process, file)?;
    if path == NULL {
        return Ok(file);
    }
    let memory = &process.memory;
    let device = open(text::os_string(memory, path)?, text::string(memory, mode)?);
    let Some(device) = stream_io::check(process, device)? else {
        // A standard stream is often used after an unchecked `freopen`. It then fails, as in C.
        if stream <= STANDARD_ERROR {
            process.files.attach(stream, Device::Closed);
            return Ok(NULL);
        }
        return fclose(process, file).map(|_| NULL);
    };
    process.files.attach(stream, device);
    Ok(file)
}

fn fclose(process: &mut Process, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let status = fflush(process, file)?;
    process.files.attach(stream, Device::Closed);
    process.memory.destroy(file, process.caller);
    Ok(status)
}

fn fflush(process: &mut Process, file: Pointer) -> Result<i32> {
    let result = match file {
        NULL => process.flush_all(),
        _ => process.files.flush(stream_io::stream(process, file)?),
    };
    stream_io::status(process, result)
}

/// The stream keeps a buffer of its own.
fn setvbuf(process: &mut Process, file: Pointer, _: Pointer, mode: i32, _: u64) -> Result<i32> {
    process
        .files
        .stream(stream_io::stream(process, file)?)
        .buffering = match mode {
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

fn fgetc(process: &mut Process, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let Some(byte) = stream_io::peek(process, stream)? else {
        return Ok(EOF);
    };
    process.files.stream(stream).consume(1);
    Ok(byte.into())
}

fn ungetc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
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
    let line = stream_io::read(
        process,
        stream,
        limit.min(stream_io::overflowing(process, buffer)),
        Some(b'\n'),
    )?;
    if line.is_empty() && limit > 0 {
        return Ok(NULL);
    }
    text::write_terminated::<NARROW>(&mut process.memory, buffer, &line)?;
    Ok(buffer)
}

fn gets(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, stream_io::stdin(process)?)?;
    let line = stream_io::read(
        process,
        stream,
        stream_io::overflowing(process, buffer),
        Some(b'\n'),
    )?;
    if line.is_empty() {
        return Ok(NULL);
    }
    let line = line.strip_suffix(b"\n").unwrap_or(&line);
    text::write_terminated::<NARROW>(&mut process.memory, buffer, line)?;
    Ok(buffer)
}

fn getline(
    process: &mut Process,
    line_at: Pointer,
    size_at: Pointer,
    file: Pointer,
) -> Result<i64> {
    let line = stream_io::read(
        process,
        stream_io::stream(process, file)?,
        OBJECT_LIMIT,
        Some(b'\n'),
    )?;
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
    let limit = size
        .saturating_mul(count)
        .min(stream_io::overflowing(process, buffer));
    let bytes = stream_io::read(process, stream_io::stream(process, file)?, limit, None)?;
    process.memory.write(buffer, &bytes)?;
    Ok((bytes.len() as u64).checked_div(size).unwrap_or(0))
}

fn fputc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
    let is_written = stream_io::put(process, stream_io::stream(process, file)?, &[code as u8])?;
    Ok(if is_written { code & 0xff } else { EOF })
}

fn fputs(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let result = process
        .files
        .write(stream, text::string(&process.memory, text)?);
    Ok(stream_io::check(process, result)?.map_or(EOF, |()| 1))
}

fn puts(process: &mut Process, text: Pointer) -> Result<i32> {
    let line = [text::string(&process.memory, text)?, b"\n"].concat();
    let is_written = stream_io::put(
        process,
        stream_io::stream(process, stream_io::stdout(process)?)?,
        &line,
    )?;
    Ok(if is_written {
        line.len().min(i32::MAX as usize) as i32
    } else {
        EOF
    })
}

fn fwrite(
    process: &mut Process,
    buffer: Pointer,
    size: u64,
    count: u64,
    file: Pointer,
) -> Result<u64> {
    let stream = stream_io::stream(process, file)?;
    let bytes = process.memory.bytes(buffer, size.saturating_mul(count))?;
    if bytes.is_empty() {
        return Ok(0);
    }
    let result = process.files.write(stream, bytes);
    Ok(stream_io::check(process, result)?.map_or(0, |()| count))
}

fn fseek(process: &mut Process, file: Pointer, offset: i64, origin: i32) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    let place = match origin {
        0 if offset >= 0 => SeekFrom::Start(offset as u64),
        1 => SeekFrom::Current(offset),
        2 => SeekFrom::End(offset),
        _ => return process.fail(EINVAL, -1),
    };
    let result = process.files.seek(stream, place);
    stream_io::status(process, result)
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
    let stream = process.files.stream(stream_io::stream(process, file)?);
    (stream.is_at_end, stream.has_failed) = (false, false);
    Ok(())
}

fn perror(process: &mut Process, prefix: Pointer) -> Result<()> {
    let mut line = match prefix {
        NULL => Vec::new(),
        _ => text::string(&process.memory, prefix)?.to_vec(),
    };
    if !line.is_empty() {
        line.extend(b": ");
    }
    line.extend(errno::error_message(process.memory.load_i32(process.errno)?).bytes());
    line.push(b'\n');
    stream_io::put(process, STANDARD_ERROR, &line).map(drop)
}

/// `WEOF` has the bits of `EOF`.
fn fgetwc(process: &mut Process, file: Pointer) -> Result<i32> {
    let mut bytes = Vec::new();
    while let Ok(byte) = u8::try_from(fgetc(process, file)?) {
        bytes.push(byte);
        match process.locale.encoding.decode(&bytes) {
            Decoded::Character(character) => return Ok(character as i32),
            Decoded::Incomplete => {}
            Decoded::Invalid => return process.fail(EILSEQ, EOF),
        }
    }
    Ok(EOF)
}

fn ungetwc(process: &mut Process, code: u32, file: Pointer) -> Result<i32> {
    let Some(character) = process.locale.encoding.character(code) else {
        return Ok(EOF);
    };
    for byte in character.encode_utf8(&mut [0; 4]).bytes().rev() {
        ungetc(process, byte.into(), file)?;
    }
    Ok(code as i32)
}

fn fgetws(process: &mut Process, buffer: Pointer, size: i32, file: Pointer) -> Result<Pointer> {
    let mut line = Vec::new();
    for _ in 1..size {
        match fgetwc(process, file)? {
            EOF => break,
            code => line.push(code.to_le_bytes()),
        }
        if line.last() == Some(&[b'\n', 0, 0, 0]) {
            break;
        }
    }
    if line.is_empty() && size != 1 {
        return Ok(NULL);
    }
    text::write_terminated::<WIDE>(&mut process.memory, buffer, line.as_flattened())?;
    Ok(buffer)
}

fn fputwc(process: &mut Process, code: u32, file: Pointer) -> Result<i32> {
    let text = char::from_u32(code).unwrap_or('?').to_string();
    let is_written = stream_io::put_wide(process, stream_io::stream(process, file)?, &text)?;
    Ok(if is_written { code as i32 } else { EOF })
}

fn fputws(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let text = text::wide_string(&process.memory, text)?;
    let is_written = stream_io::put_wide(process, stream_io::stream(process, file)?, &text)?;
    Ok(if is_written { 1 } else { EOF })
}
