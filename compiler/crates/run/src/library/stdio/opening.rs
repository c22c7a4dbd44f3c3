//! Opens and closes streams, and removes and renames files (C11 7.21.4, 7.21.5).

use std::io::{self, ErrorKind, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::stream_io;
use crate::fault::Result;
use crate::library::errno::{EINVAL, io_error};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::{Descriptor, interruptible};
use crate::library::process::files::{BufferedStream, OpenMode, STANDARD_ERROR};
use crate::library::text::{self, NARROW};
use crate::library::unix;
use crate::memory::{ALIGNMENT, ObjectKind};
use crate::value::{NULL, Pointer};
use base::host::{Host, OpenFile, OpenFlags};

const L_TMPNAM: usize = 20;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "fopen" => native(fopen),
        "fdopen" => native(fdopen),
        "freopen" => native(freopen),
        "tmpfile" => native(tmpfile),
        "fclose" => native(fclose),
        "fileno" => {
            native(|process: &mut Process, file| Ok(stream_io::state(process, file)?.descriptor))
        }
        "remove" => native(remove),
        "rename" => native(rename),
        "tmpnam" => native(tmpnam),
        _ => return None,
    })
}

fn fopen(process: &mut Process, path: PathBuf, mode: Pointer) -> Result<Pointer> {
    let letters = text::string(&process.memory, mode)?.to_vec();
    let host = process.host;
    let opened = interruptible(process.signals(), || open(host, &path, &letters));
    let file = adopt(process, opened)?;
    if file != NULL && letters.contains(&b'e') {
        let descriptor = stream_io::state(process, file)?.descriptor;
        process.files.descriptors.close_on_exec.insert(descriptor);
    }
    Ok(file)
}

fn tmpfile(process: &mut Process) -> Result<Pointer> {
    let opened = process.host.temporary_file();
    adopt(
        process,
        opened.and_then(|file| Ok((file, parse_mode(b"w+")?))),
    )
}

fn fdopen(process: &mut Process, descriptor: Descriptor, mode: Pointer) -> Result<Pointer> {
    let letters = text::string(&process.memory, mode)?;
    let device = process.files.descriptors.device(descriptor);
    let mode = device.and_then(|device| {
        let mode = parse_mode(letters)?;
        unix::suit_mode(device, mode, letters[0] == b'a')?;
        Ok(mode)
    });
    Ok(stream_io::check(process, mode)?.map_or(NULL, |mode| new_stream(process, descriptor, mode)))
}

/// The stream keeps its descriptor's number. With a null `path`, its own file is opened again.
fn freopen(process: &mut Process, path: Pointer, mode: Pointer, file: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, file)?;
    let flushed = process.files.synchronize(stream);
    stream_io::check(process, flushed)?;
    let host = process.host;
    let files = &mut process.files;
    let letters = text::string(&process.memory, mode)?;
    let descriptor = match files.stream(stream).descriptor {
        ..0 => files.descriptors.first_free(0),
        descriptor => descriptor,
    };
    let path = match path {
        NULL => (files.descriptors.file(descriptor).ok())
            .and_then(unix::path_of)
            .filter(|path| host.entry(path).is_some()),
        _ => Some(text::os_string(&process.memory, path)?.into()),
    };
    let mode = match path {
        Some(path) => interruptible(&mut files.descriptors.signals, || {
            open(host, &path, letters)
        })
        .map(|(file, mode)| {
            files.descriptors.replace(descriptor, file.into());
            mode
        }),
        None => parse_mode(letters),
    };
    if let Some(mode) = stream_io::check(process, mode)? {
        *process.files.stream(stream) = BufferedStream::new(descriptor, mode);
        return Ok(file);
    }
    let _ = process.files.close(stream);
    // A standard stream is often used after an unchecked `freopen`. It then fails, as in C.
    if stream > STANDARD_ERROR {
        process.memory.destroy(file, process.caller);
    }
    Ok(NULL)
}

fn fclose(process: &mut Process, file: Pointer) -> Result<i32> {
    let result = process.files.close(stream_io::stream(process, file)?);
    let status = stream_io::status(process, result)?;
    process.memory.destroy(file, process.caller);
    Ok(status)
}

fn parse_mode(letters: &[u8]) -> io::Result<OpenMode> {
    let updates = letters.contains(&b'+');
    let (reads, writes) = match letters.first() {
        Some(b'r') => (true, updates),
        Some(b'w' | b'a') => (updates, true),
        _ => return io_error(EINVAL),
    };
    Ok(OpenMode { reads, writes })
}

fn open(host: &dyn Host, path: &Path, letters: &[u8]) -> io::Result<(Box<dyn OpenFile>, OpenMode)> {
    let mode = parse_mode(letters)?;
    let mut flags = match letters[0] {
        b'w' => OpenFlags::CREATE | OpenFlags::TRUNCATE,
        b'a' => OpenFlags::CREATE | OpenFlags::APPEND,
        _ => OpenFlags::empty(),
    };
    flags.set(
        OpenFlags::EXCLUSIVE,
        letters[0] != b'r' && letters.contains(&b'x'),
    );
    flags.set(OpenFlags::WRITE_ONLY, !mode.reads);
    flags.set(OpenFlags::READ_WRITE, mode.reads && mode.writes);
    let mut file = host.open_file(path, flags, 0o666)?;
    if flags.contains(OpenFlags::APPEND) && !mode.reads {
        // Only `ftell` would notice, so it does not matter if the file cannot seek.
        let _ = file.seek(SeekFrom::End(0));
    }
    Ok((file, mode))
}

/// Gives a file that has just been opened a descriptor and a stream.
fn adopt(
    process: &mut Process,
    opened: io::Result<(Box<dyn OpenFile>, OpenMode)>,
) -> Result<Pointer> {
    let Some((file, mode)) = stream_io::check(process, opened)? else {
        return Ok(NULL);
    };
    let descriptor = process.files.descriptors.open(file.into());
    Ok(new_stream(process, descriptor, mode))
}

fn new_stream(process: &mut Process, descriptor: Descriptor, mode: OpenMode) -> Pointer {
    let kind = ObjectKind::Stream(process.files.open(descriptor, mode));
    process.memory.create(Box::default(), ALIGNMENT, kind)
}

fn remove(process: &mut Process, path: PathBuf) -> Result<i32> {
    let result = match process.host.remove_file(&path) {
        Err(error) if error.kind() == ErrorKind::IsADirectory => process.host.remove_folder(&path),
        result => result,
    };
    stream_io::status(process, result)
}

fn rename(process: &mut Process, from: PathBuf, to: PathBuf) -> Result<i32> {
    stream_io::status(process, process.host.rename(&from, &to))
}

fn tmpnam(process: &mut Process, buffer: Pointer) -> Result<Pointer> {
    let Some(path) = stream_io::check(process, process.host.temporary_name())? else {
        return Ok(NULL);
    };
    let buffer = match buffer {
        NULL => process.fill_buffer("tmpnam", &[0; L_TMPNAM]),
        _ => buffer,
    };
    let name = path.as_os_str().as_encoded_bytes();
    text::write_terminated::<NARROW>(&mut process.memory, buffer, name)?;
    Ok(buffer)
}
