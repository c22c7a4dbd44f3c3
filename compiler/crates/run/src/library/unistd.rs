//! Input and output by file descriptor, from `<fcntl.h>` and `<unistd.h>`: those functions that
//! work with any host. The rest are in `unix`.

use std::io;
use std::path::{Path, PathBuf};

use crate::fault::{Result, fault};
use crate::headroom;
use crate::library::arguments::VariadicArguments;
use crate::library::errno::{EBADF, ENOTTY, io_error};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::{DESCRIPTOR_LIMIT, Descriptor, interruptible};
use crate::library::stdio::stream_io::{check, number, overflowing, status, store_input};
use crate::library::stdio::unformatted::seek_from;
use crate::library::text;
use crate::value::Pointer;
use base::diagnostics::catalogue::run as codes;
use base::host::{Host, OpenFlags};

const O_CREAT: i32 = OpenFlags::CREATE.bits();
const O_CLOEXEC: i32 = 0o200_0000;
const O_WRONLY_CREAT_TRUNC: i32 = 0o1101;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "open" => native(open),
        "creat" => native(|process: &mut Process, path, mode| {
            open_with(process, path, O_WRONLY_CREAT_TRUNC, mode)
        }),
        "close" => native(|process: &mut Process, descriptor| {
            let result = process.files.descriptors.close(descriptor);
            status(process, result)
        }),
        "read" => native(read),
        "write" => native(write),
        "lseek" => native(lseek),
        "dup" => native(|process: &mut Process, descriptor| dup_from(process, descriptor, 0)),
        "dup2" => native(dup2),
        "isatty" => native(isatty),
        "unlink" => with_path(|host, path| host.remove_file(path)),
        "rmdir" => with_path(|host, path| host.remove_folder(path)),
        _ => return None,
    })
}

fn with_path(action: fn(&dyn Host, &Path) -> io::Result<()>) -> LibraryFunction {
    native(move |process: &mut Process, path: PathBuf| status(process, action(process.host, &path)))
}

fn open(process: &mut Process, path: Pointer, flags: i32, rest: VariadicArguments) -> Result<i32> {
    let Some(mode) = rest.first_word().or((flags & O_CREAT == 0).then_some(0)) else {
        let message = "`open` is given `O_CREAT`, but no permissions";
        let help = "add them as a third argument, such as `0644`";
        return Err(fault(codes::CALL_MISMATCH, message).help(help).into());
    };
    open_with(process, path, flags, mode as u32)
}

fn open_with(process: &mut Process, path: Pointer, flags: i32, mode: u32) -> Result<i32> {
    let path = text::os_string(&process.memory, path)?;
    let host = process.host;
    let opened = interruptible(process.signals(), || {
        host.open_file(path.as_ref(), OpenFlags::from_bits_retain(flags), mode)
    });
    let descriptor = opened.map(|file| process.files.descriptors.open(file.into()));
    if let Ok(descriptor) = descriptor
        && flags & O_CLOEXEC != 0
    {
        process.files.descriptors.close_on_exec.insert(descriptor);
    }
    number(process, descriptor)
}

fn read(process: &mut Process, descriptor: Descriptor, buffer: Pointer, count: u64) -> Result<i64> {
    read_into(process, buffer, count, |process, bytes| {
        process.files.descriptors.read(descriptor, bytes)
    })
}

/// A `count` too large for the buffer is a fault only if that many bytes come.
pub fn read_into(
    process: &mut Process,
    buffer: Pointer,
    count: u64,
    read: impl FnOnce(&mut Process, &mut [u8]) -> io::Result<usize>,
) -> Result<i64> {
    let mut wanted = count.min(overflowing(process, buffer)) as usize;
    // A read may always give less than is asked for.
    if !headroom::can_copy(wanted) {
        wanted = headroom::SMALL_COPY as usize;
    }
    let mut bytes = vec![0; wanted];
    let result = read(process, &mut bytes);
    let Some(length) = check(process, result)? else {
        return Ok(-1);
    };
    store_input(process, buffer, 0, &bytes[..length])?;
    Ok(length as i64)
}

fn write(
    process: &mut Process,
    descriptor: Descriptor,
    buffer: Pointer,
    count: u64,
) -> Result<i64> {
    let bytes = text::output(&process.memory, buffer, 1, count, descriptor <= 2)?;
    let result = process.files.descriptors.write(descriptor, bytes);
    number(process, result.map(|length| length as i64))
}

fn lseek(process: &mut Process, descriptor: Descriptor, offset: i64, whence: i32) -> Result<i64> {
    let descriptors = &process.files.descriptors;
    let position = descriptors
        .device(descriptor)
        .and_then(|_| descriptors.seek(descriptor, seek_from(offset, whence)?));
    number(process, position.map(u64::cast_signed))
}

pub fn dup_from(process: &mut Process, descriptor: Descriptor, least: Descriptor) -> Result<i32> {
    let copy = process.files.descriptors.first_free(least);
    dup2(process, descriptor, copy)
}

fn dup2(process: &mut Process, descriptor: Descriptor, copy: Descriptor) -> Result<i32> {
    let descriptors = &mut process.files.descriptors;
    let result = match copy {
        0..DESCRIPTOR_LIMIT => descriptors
            .duplicate(descriptor)
            .map(|device| descriptors.replace(copy, device)),
        _ => io_error(EBADF),
    };
    number(process, result.map(|()| copy))
}

fn isatty(process: &mut Process, descriptor: Descriptor) -> Result<i32> {
    match process.files.descriptors.is_terminal(descriptor) {
        Ok(true) => Ok(1),
        Ok(false) => process.fail(ENOTTY, 0),
        Err(_) => process.fail(EBADF, 0),
    }
}
