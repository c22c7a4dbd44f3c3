//! `<stdio.h>` but for its formatted input and output, and the wide forms of the same.

use std::ffi::OsString;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom};

use super::errno::{EILSEQ, EINVAL, EIO};
use super::files::{Buffering, Device, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, StreamId};
use super::multibyte::{self, Decoded};
use super::native::{Function, native};
use super::string::{self, NARROW, WIDE};
use super::{EOF, NULL, Process, control, stdlib};
use crate::run::fault::{Fault, Result};
use crate::run::memory::{ALIGNMENT, OBJECT_LIMIT, Origin};
use crate::run::value::Pointer;

const L_TMPNAM: usize = 20;

pub fn find(name: &str) -> Option<Function> {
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
        "getchar" => native(|process: &mut Process| fgetc(process, process.stdin()?)),
        "ungetc" => native(ungetc),
        "fgets" => native(fgets),
        "gets" => native(gets),
        "getline" => native(getline),
        "fread" => native(fread),
        "fputc" | "putc" => native(fputc),
        "putchar" => native(|process: &mut Process, code| fputc(process, code, process.stdout()?)),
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
                process.files.stream(process.stream(file)?).is_at_end,
            ))
        }),
        "ferror" => native(|process: &mut Process, file| {
            Ok(i32::from(
                process.files.stream(process.stream(file)?).has_failed,
            ))
        }),
        "perror" => native(perror),
        "fgetwc" | "getwc" => native(fgetwc),
        "getwchar" => native(|process: &mut Process| fgetwc(process, process.stdin()?)),
        "ungetwc" => native(ungetwc),
        "fgetws" => native(fgetws),
        "fputwc" | "putwc" => native(fputwc),
        "putwchar" => {
            native(|process: &mut Process, code| fputwc(process, code, process.stdout()?))
        }
        "fputws" => native(fputws),
        _ => return None,
    })
}

impl Process<'_> {
    pub(super) fn stdin(&self) -> Result<Pointer> {
        self.memory
            .load_u64(self.stream_variables[STANDARD_INPUT as usize])
    }

    pub(super) fn stdout(&self) -> Result<Pointer> {
        self.memory
            .load_u64(self.stream_variables[STANDARD_OUTPUT as usize])
    }

    pub(super) fn stream(&self, file: Pointer) -> Result<StreamId> {
        match self.memory.origin(file) {
            Origin::Stream(id) => Ok(id),
            _ => Err(Fault::Stream(file).into()),
        }
    }

    /// Says whether the bytes could be written.
    pub(super) fn put(&mut self, stream: StreamId, bytes: &[u8]) -> Result<bool> {
        let result = self.files.write(stream, bytes);
        Ok(self.check(result)?.is_some())
    }

    /// Writes wide characters, with `?` for those that the locale lacks.
    pub(super) fn put_wide(&mut self, stream: StreamId, text: &str) -> Result<bool> {
        let encode = |wide: char| self.locale.encoding.character(wide.into()).unwrap_or('?');
        self.put(
            stream,
            String::from_iter(text.chars().map(encode)).as_bytes(),
        )
    }

    /// The next byte, which stays unread.
    pub(super) fn peek(&mut self, stream: StreamId) -> Result<Option<u8>> {
        let result = self.files.peek(stream).map(|bytes| bytes.first().copied());
        Ok(self.check(result)?.flatten())
    }

    /// Reads at most `limit` bytes, and stops after `delimiter`.
    fn read(&mut self, stream: StreamId, limit: u64, delimiter: Option<u8>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while (bytes.len() as u64) < limit && self.peek(stream)?.is_some() {
            let ahead = self.files.peek(stream).unwrap_or_default();
            let ahead = ahead.get(..limit as usize - bytes.len()).unwrap_or(ahead);
            let found = delimiter.and_then(|delimiter| memchr::memchr(delimiter, ahead));
            let length = found.map_or(ahead.len(), |index| index + 1);
            bytes.extend_from_slice(&ahead[..length]);
            self.files.stream(stream).consume(length);
            if found.is_some() {
                break;
            }
        }
        Ok(bytes)
    }

    /// How much it is worth reading for `buffer`: one byte more than fits is enough to fault.
    fn overflowing(&self, buffer: Pointer) -> u64 {
        self.memory.tail(buffer).len() as u64 + 1
    }

    /// Turns the host's error into `errno`. A closed pipe ends the run, as its signal would.
    fn check<T>(&mut self, result: io::Result<T>) -> Result<Option<T>> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                let _ = self.flush_all();
                control::end(0)
            }
            Err(error) => self.fail(error.raw_os_error().unwrap_or(EIO), None),
        }
    }

    /// 0 for success, and -1 for failure.
    fn status(&mut self, result: io::Result<()>) -> Result<i32> {
        Ok(self.check(result)?.map_or(EOF, |()| 0))
    }

    fn new_file(&mut self, device: io::Result<Device>) -> Result<Pointer> {
        Ok(self.check(device)?.map_or(NULL, |device| {
            let origin = Origin::Stream(self.files.open(device));
            self.memory.create(Box::default(), ALIGNMENT, origin)
        }))
    }
}

fn remove(process: &mut Process, path: Pointer) -> Result<i32> {
    let path = string::os_text(&process.memory, path)?;
    process.status(match fs::remove_file(&path) {
        Err(error) if error.kind() == ErrorKind::IsADirectory => fs::remove_dir(&path),
        result => result,
    })
}

fn rename(process: &mut Process, from: Pointer, to: Pointer) -> Result<i32> {
    let path = |pointer| string::os_text(&process.memory, pointer);
    process.status(fs::rename(path(from)?, path(to)?))
}

fn tmpfile(process: &mut Process) -> Result<Pointer> {
    let is_writable = true;
    process.new_file(tempfile::tempfile().map(|file| Device::File { file, is_writable }))
}

fn tmpnam(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    // The name must fit in `L_tmpnam` bytes, which rules out a folder from the environment.
    let Some(file) = process.check(tempfile::Builder::new().prefix("file").tempfile_in("/tmp"))?
    else {
        return Ok(NULL);
    };
    let buffer = match buffer {
        NULL => process.fill_buffer("tmpnam", &[0; L_TMPNAM]),
        _ => buffer,
    };
    let name = file.path().as_os_str().as_encoded_bytes();
    string::write_terminated::<NARROW>(&mut process.memory, buffer, name)?;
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
    process.new_file(open(
        string::os_text(memory, path)?,
        string::text(memory, mode)?,
    ))
}

fn freopen(process: &mut Process, path: Pointer, mode: Pointer, file: Pointer) -> Result<Pointer> {
    let stream = process.stream(file)?;
    fflush(process, file)?;
    if path == NULL {
        return Ok(file);
    }
    let memory = &process.memory;
    let device = open(string::os_text(memory, path)?, string::text(memory, mode)?);
    let Some(device) = process.check(device)? else {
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
    let stream = process.stream(file)?;
    let status = fflush(process, file)?;
    process.files.attach(stream, Device::Closed);
    process.memory.destroy(file, process.caller);
    Ok(status)
}

fn fflush(process: &mut Process, file: Pointer) -> Result<i32> {
    let result = match file {
        NULL => process.flush_all(),
        _ => process.files.flush(process.stream(file)?),
    };
    process.status(result)
}

/// The stream keeps a buffer of its own.
fn setvbuf(process: &mut Process, file: Pointer, _: Pointer, mode: i32, _: u64) -> Result<i32> {
    process.files.stream(process.stream(file)?).buffering = match mode {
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
    let stream = process.stream(file)?;
    let Some(byte) = process.peek(stream)? else {
        return Ok(EOF);
    };
    process.files.stream(stream).consume(1);
    Ok(byte.into())
}

fn ungetc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
    let stream = process.stream(file)?;
    if code == EOF {
        return Ok(EOF);
    }
    process.files.stream(stream).push_back(code as u8);
    Ok(code & 0xff)
}

fn fgets(process: &mut Process, buffer: Pointer, size: i32, file: Pointer) -> Result<Pointer> {
    let stream = process.stream(file)?;
    let Ok(limit) = u64::try_from(i64::from(size) - 1) else {
        return Ok(NULL);
    };
    let line = process.read(stream, limit.min(process.overflowing(buffer)), Some(b'\n'))?;
    if line.is_empty() && limit > 0 {
        return Ok(NULL);
    }
    string::write_terminated::<NARROW>(&mut process.memory, buffer, &line)?;
    Ok(buffer)
}

fn gets(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    let stream = process.stream(process.stdin()?)?;
    let line = process.read(stream, process.overflowing(buffer), Some(b'\n'))?;
    if line.is_empty() {
        return Ok(NULL);
    }
    let line = line.strip_suffix(b"\n").unwrap_or(&line);
    string::write_terminated::<NARROW>(&mut process.memory, buffer, line)?;
    Ok(buffer)
}

fn getline(
    process: &mut Process,
    line_at: Pointer,
    size_at: Pointer,
    file: Pointer,
) -> Result<i64> {
    let line = process.read(process.stream(file)?, OBJECT_LIMIT, Some(b'\n'))?;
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
    string::write_terminated::<NARROW>(&mut process.memory, buffer, &line)?;
    Ok(line.len() as i64)
}

fn fread(
    process: &mut Process,
    buffer: Pointer,
    size: u64,
    count: u64,
    file: Pointer,
) -> Result<u64> {
    let limit = size.saturating_mul(count).min(process.overflowing(buffer));
    let bytes = process.read(process.stream(file)?, limit, None)?;
    process.memory.write(buffer, &bytes)?;
    Ok((bytes.len() as u64).checked_div(size).unwrap_or(0))
}

fn fputc(process: &mut Process, code: i32, file: Pointer) -> Result<i32> {
    let is_written = process.put(process.stream(file)?, &[code as u8])?;
    Ok(if is_written { code & 0xff } else { EOF })
}

fn fputs(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let stream = process.stream(file)?;
    let result = process
        .files
        .write(stream, string::text(&process.memory, text)?);
    Ok(process.check(result)?.map_or(EOF, |()| 1))
}

fn puts(process: &mut Process, text: Pointer) -> Result<i32> {
    let line = [string::text(&process.memory, text)?, b"\n"].concat();
    let is_written = process.put(process.stream(process.stdout()?)?, &line)?;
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
    let stream = process.stream(file)?;
    let bytes = process.memory.bytes(buffer, size.saturating_mul(count))?;
    if bytes.is_empty() {
        return Ok(0);
    }
    let result = process.files.write(stream, bytes);
    Ok(process.check(result)?.map_or(0, |()| count))
}

fn fseek(process: &mut Process, file: Pointer, offset: i64, origin: i32) -> Result<i32> {
    let stream = process.stream(file)?;
    let place = match origin {
        0 if offset >= 0 => SeekFrom::Start(offset as u64),
        1 => SeekFrom::Current(offset),
        2 => SeekFrom::End(offset),
        _ => return process.fail(EINVAL, -1),
    };
    let result = process.files.seek(stream, place);
    process.status(result)
}

fn ftell(process: &mut Process, file: Pointer) -> Result<i64> {
    let position = process.files.position(process.stream(file)?);
    Ok(process.check(position)?.map_or(-1, u64::cast_signed))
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
    let stream = process.files.stream(process.stream(file)?);
    (stream.is_at_end, stream.has_failed) = (false, false);
    Ok(())
}

fn perror(process: &mut Process, prefix: Pointer) -> Result<()> {
    let mut line = match prefix {
        NULL => Vec::new(),
        _ => string::text(&process.memory, prefix)?.to_vec(),
    };
    if !line.is_empty() {
        line.extend(b": ");
    }
    line.extend(string::error_message(process.memory.load_i32(process.errno)?).bytes());
    line.push(b'\n');
    process.put(STANDARD_ERROR, &line).map(drop)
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
    string::write_terminated::<WIDE>(&mut process.memory, buffer, line.as_flattened())?;
    Ok(buffer)
}

fn fputwc(process: &mut Process, code: u32, file: Pointer) -> Result<i32> {
    let text = char::from_u32(code).unwrap_or('?').to_string();
    let is_written = process.put_wide(process.stream(file)?, &text)?;
    Ok(if is_written { code as i32 } else { EOF })
}

fn fputws(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let text = multibyte::wide_text(&process.memory, text)?;
    let is_written = process.put_wide(process.stream(file)?, &text)?;
    Ok(if is_written { 1 } else { EOF })
}
