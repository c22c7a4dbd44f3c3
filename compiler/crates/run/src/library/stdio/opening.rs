//! Opens and closes streams, and removes and renames files (C11 7.21.4, 7.21.5).

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom};
use std::path::Path;

use super::stream_io;
use crate::fault::Result;
use crate::library::errno::{EINVAL, io_error};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::{Descriptor, Device, interruptible};
use crate::library::process::files::{BufferedStream, OpenMode, STANDARD_ERROR};
use crate::library::text::{self, NARROW};
use crate::memory::{ALIGNMENT, ObjectOrigin};
use crate::value::{NULL, Pointer};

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

fn fopen(process: &mut Process, path: Pointer, mode: Pointer) -> Result<Pointer> {
    let path = text::os_string(&process.memory, path)?;
    let letters = text::string(&process.memory, mode)?.to_vec();
    let opened = interruptible(process.signals(), || open(path.as_ref(), &letters));
    let file = adopt(process, opened)?;
    if file != NULL && letters.contains(&b'e') {
        let descriptor = stream_io::state(process, file)?.descriptor;
        process.files.descriptors.close_on_exec.insert(descriptor);
    }
    Ok(file)
}

fn tmpfile(process: &mut Process) -> Result<Pointer> {
    let (reads, writes) = (true, true);
    adopt(
        process,
        tempfile::tempfile().map(|file| (file, OpenMode { reads, writes })),
    )
}

fn fdopen(process: &mut Process, descriptor: Descriptor, mode: Pointer) -> Result<Pointer> {
    let letters = text::string(&process.memory, mode)?;
    let device = process.files.descriptors.device(descriptor);
    let mode = device.and_then(|device| {
        let mode = parse_mode(letters)?;
        #[cfg(unix)]
        if let Device::Inherited(file) | Device::File(file) = device {
            suit_mode(file, mode, letters[0] == b'a')?;
        }
        Ok(mode)
    });
    Ok(stream_io::check(process, mode)?.map_or(NULL, |mode| new_stream(process, descriptor, mode)))
}

/// Checks that an open file allows `mode`, and makes it append if that is wanted.
#[cfg(unix)]
fn suit_mode(mut file: &File, mode: OpenMode, appends: bool) -> io::Result<()> {
    use rustix::fs::{OFlags, fcntl_getfl, fcntl_setfl};
    let flags = fcntl_getfl(file)?;
    let access = flags & OFlags::RWMODE;
    if (mode.reads && access == OFlags::WRONLY) || (mode.writes && access == OFlags::RDONLY) {
        return io_error(EINVAL);
    }
    if appends {
        fcntl_setfl(file, flags | OFlags::APPEND)?;
        if !mode.reads {
            let _ = file.seek(SeekFrom::End(0));
        }
    }
    Ok(())
}

/// The stream keeps its descriptor's number. With a null `path`, its own file is opened again.
fn freopen(process: &mut Process, path: Pointer, mode: Pointer, file: Pointer) -> Result<Pointer> {
    let stream = stream_io::stream(process, file)?;
    let flushed = process.files.synchronize(stream);
    stream_io::check(process, flushed)?;
    let (files, letters) = (&mut process.files, text::string(&process.memory, mode)?);
    let descriptor = match files.stream(stream).descriptor {
        ..0 => files.descriptors.first_free(0),
        descriptor => descriptor,
    };
    let path = match path {
        NULL => files.descriptors.file(descriptor).ok().and_then(path_of),
        _ => Some(text::os_string(&process.memory, path)?.into()),
    };
    let mode = match path {
        Some(path) => interruptible(&mut files.descriptors.signals, || open(&path, letters)).map(
            |(file, mode)| {
                files.descriptors.replace(descriptor, Device::File(file));
                mode
            },
        ),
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

/// A path to an open file, where the system has them.
fn path_of(file: &File) -> Option<std::path::PathBuf> {
    #[cfg(unix)]
    let path = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    #[cfg(not(unix))]
    let path = String::new();
    Path::new(&path).exists().then(|| path.into())
}

fn fclose(process: &mut Process, file: Pointer) -> Result<i32> {
    let result = process.files.close(stream_io::stream(process, file)?);
    let status = stream_io::status(process, result)?;
    process.memory.destroy(file, process.caller);
    Ok(status)
}

fn parse_mode(letters: &[u8]) -> io::Result<OpenMode> {
    let updates = letters.contains(&b'+');
    match letters.first() {
        Some(b'r') => Ok(OpenMode {
            reads: true,
            writes: updates,
        }),
        Some(b'w' | b'a') => Ok(OpenMode {
            reads: updates,
            writes: true,
        }),
        _ => io_error(EINVAL),
    }
}

fn open(path: &Path, letters: &[u8]) -> io::Result<(File, OpenMode)> {
    let mode = parse_mode(letters)?;
    let appends = letters[0] == b'a';
    let is_exclusive = letters[0] != b'r' && letters.contains(&b'x');
    let mut file = open_file(path, mode, letters[0], is_exclusive)?;
    if appends && !mode.reads {
        // Only `ftell` can tell, so a file that cannot seek is no worse for it.
        let _ = file.seek(SeekFrom::End(0));
    }
    Ok((file, mode))
}

/// `kind` is `r`, `w` or `a`. Rust's own `open` would wait for a FIFO through any signal.
#[cfg(unix)]
fn open_file(path: &Path, mode: OpenMode, kind: u8, is_exclusive: bool) -> io::Result<File> {
    use rustix::fs::{Mode, OFlags};
    let access = match (mode.reads, mode.writes) {
        (true, true) => OFlags::RDWR,
        (true, false) => OFlags::RDONLY,
        (false, _) => OFlags::WRONLY,
    };
    let mut flags = match kind {
        b'w' => access | OFlags::CREATE | OFlags::TRUNC,
        b'a' => access | OFlags::CREATE | OFlags::APPEND,
        _ => access,
    };
    flags.set(OFlags::EXCL, is_exclusive);
    Ok(rustix::fs::open(path, flags | OFlags::CLOEXEC, Mode::from_raw_mode(0o666))?.into())
}

#[cfg(not(unix))]
fn open_file(path: &Path, mode: OpenMode, kind: u8, is_exclusive: bool) -> io::Result<File> {
    fs::OpenOptions::new()
        .read(mode.reads)
        .write(mode.writes)
        .append(kind == b'a')
        .truncate(kind == b'w')
        .create(kind != b'r')
        .create_new(is_exclusive)
        .open(path)
}

/// Gives a file that has just been opened a descriptor and a stream.
fn adopt(process: &mut Process, opened: io::Result<(File, OpenMode)>) -> Result<Pointer> {
    Ok(
        stream_io::check(process, opened)?.map_or(NULL, |(file, mode)| {
            let descriptor = process.files.descriptors.open(Device::File(file));
            new_stream(process, descriptor, mode)
        }),
    )
}

fn new_stream(process: &mut Process, descriptor: Descriptor, mode: OpenMode) -> Pointer {
    let origin = ObjectOrigin::Stream(process.files.open(descriptor, mode));
    process.memory.create(Box::default(), ALIGNMENT, origin)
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
