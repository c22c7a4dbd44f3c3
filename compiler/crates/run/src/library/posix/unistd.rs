//! Input and output by file descriptor: `<fcntl.h>`, and that part of `<unistd.h>`.

use std::fs::File;
use std::io::{self, Seek};
use std::os::fd::OwnedFd;
use std::os::unix::fs::FileExt;

use rustix::fs::{Mode, OFlags};

use crate::fault::{Result, fault};
use crate::host;
use crate::library::arguments::VariadicArguments;
use crate::library::errno::{EBADF, EINVAL, ENOTTY, io_error};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::{DESCRIPTOR_LIMIT, Descriptor, Device, interruptible};
use crate::library::stdio::stream_io::{check, number, overflowing, status, store_input};
use crate::library::stdio::unformatted::seek_from;
use crate::library::text;
use crate::value::Pointer;
use base::diagnostics::catalogue::run as codes;

const O_CREAT: i32 = 0o100;
const O_CLOEXEC: i32 = 0o200_0000;
const O_WRONLY_CREAT_TRUNC: i32 = 0o1101;

/// Each flag of `open` as x86-64 Linux numbers it, and as the host does.
const FLAGS: [(i32, OFlags); 11] = [
    (0o1, OFlags::WRONLY),
    (0o2, OFlags::RDWR),
    (O_CREAT, OFlags::CREATE),
    (0o200, OFlags::EXCL),
    (0o400, OFlags::NOCTTY),
    (0o1000, OFlags::TRUNC),
    (0o2000, OFlags::APPEND),
    (0o4000, OFlags::NONBLOCK),
    (0o20_0000, OFlags::DIRECTORY),
    (0o40_0000, OFlags::NOFOLLOW),
    (0o401_0000, OFlags::SYNC),
];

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
        "pread" => native(pread),
        "pwrite" => native(pwrite),
        "lseek" => native(lseek),
        "dup" => native(|process: &mut Process, descriptor| dup_from(process, descriptor, 0)),
        "dup2" => native(dup2),
        "pipe" => native(pipe),
        "fcntl" => native(fcntl),
        "isatty" => native(isatty),
        "ftruncate" => native(|process: &mut Process, descriptor, length: u64| {
            on_file(process, descriptor, |file| {
                Ok(rustix::fs::ftruncate(file, length)?)
            })
        }),
        "fsync" | "fdatasync" => {
            native(|process: &mut Process, descriptor| on_file(process, descriptor, File::sync_all))
        }
        _ => return None,
    })
}

/// Does something to a descriptor's file, and gives 0 or -1.
pub fn on_file(
    process: &mut Process,
    descriptor: Descriptor,
    action: impl FnOnce(&File) -> io::Result<()>,
) -> Result<i32> {
    let result = process.files.descriptors.file(descriptor).and_then(action);
    status(process, result)
}

pub fn permissions(mode: u32) -> Mode {
    Mode::from_bits_truncate((mode & 0o7777) as _)
}

fn host_flags(flags: i32) -> OFlags {
    let set = FLAGS.iter().filter(|&&(bits, _)| flags & bits != 0);
    set.map(|&(_, flag)| flag).collect()
}

fn open(process: &mut Process, path: Pointer, flags: i32, rest: VariadicArguments) -> Result<i32> {
    let Some(mode) = rest.first_word().or((flags & O_CREAT == 0).then_some(0)) else {
        let error = fault(
            codes::CALL_MISMATCH,
            "`open` is given `O_CREAT`, but no permissions",
        );
        return Err(error
            .help("add them as a third argument, such as `0644`")
            .into());
    };
    open_with(process, path, flags, mode as u32)
}

fn open_with(process: &mut Process, path: Pointer, flags: i32, mode: u32) -> Result<i32> {
    let path = text::os_string(&process.memory, path)?;
    let (host_flags, mode) = (host_flags(flags) | OFlags::CLOEXEC, permissions(mode));
    let opened = interruptible(process.signals(), || {
        Ok(rustix::fs::open(&path, host_flags, mode)?)
    });
    let descriptor = opened.map(|file| adopt(process, file));
    if let Ok(descriptor) = descriptor
        && flags & O_CLOEXEC != 0
    {
        process.files.descriptors.close_on_exec.insert(descriptor);
    }
    number(process, descriptor)
}

pub fn adopt(process: &mut Process, file: impl Into<OwnedFd>) -> Descriptor {
    process
        .files
        .descriptors
        .open(Device::File(file.into().into()))
}

fn read(process: &mut Process, descriptor: Descriptor, buffer: Pointer, count: u64) -> Result<i64> {
    read_into(process, buffer, count, |process, bytes| {
        process.files.descriptors.read(descriptor, bytes)
    })
}

fn pread(
    process: &mut Process,
    descriptor: Descriptor,
    buffer: Pointer,
    count: u64,
    offset: u64,
) -> Result<i64> {
    read_into(process, buffer, count, |process, bytes| {
        process
            .files
            .descriptors
            .file(descriptor)?
            .read_at(bytes, offset)
    })
}

/// A `count` too large for the buffer is a fault only if that many bytes come.
fn read_into(
    process: &mut Process,
    buffer: Pointer,
    count: u64,
    read: impl FnOnce(&mut Process, &mut [u8]) -> io::Result<usize>,
) -> Result<i64> {
    let wanted = count.min(overflowing(process, buffer)) as usize;
    // A read may always give less than is asked for.
    let mut bytes = vec![
        0;
        if host::can_copy(wanted) {
            wanted
        } else {
            host::SMALL_COPY as usize
        }
    ];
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

fn pwrite(
    process: &mut Process,
    descriptor: Descriptor,
    buffer: Pointer,
    count: u64,
    offset: u64,
) -> Result<i64> {
    let bytes = text::output(&process.memory, buffer, 1, count, false)?;
    let result = process
        .files
        .descriptors
        .file(descriptor)
        .and_then(|file| file.write_at(bytes, offset));
    number(process, result.map(|length| length as i64))
}

fn lseek(process: &mut Process, descriptor: Descriptor, offset: i64, origin: i32) -> Result<i64> {
    let file = process.files.descriptors.file(descriptor);
    let position = file.and_then(|mut file| file.seek(seek_from(offset, origin)?));
    number(process, position.map(u64::cast_signed))
}

fn dup_from(process: &mut Process, descriptor: Descriptor, least: Descriptor) -> Result<i32> {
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

fn pipe(process: &mut Process, ends_at: Pointer) -> Result<i32> {
    let Some((reader, writer)) = check(process, io::pipe())? else {
        return Ok(-1);
    };
    let ends = [adopt(process, reader), adopt(process, writer)].map(i32::to_le_bytes);
    process
        .memory
        .write(ends_at, ends.as_flattened())
        .map(|()| 0)
}

fn fcntl(
    process: &mut Process,
    descriptor: Descriptor,
    command: i32,
    rest: VariadicArguments,
) -> Result<i32> {
    const F_DUPFD: i32 = 0;
    const F_GETFD: i32 = 1;
    const F_SETFD: i32 = 2;
    const FD_CLOEXEC: i32 = 1;
    const F_GETFL: i32 = 3;
    const F_SETFL: i32 = 4;
    let argument = rest.first_word().unwrap_or(0) as i32;
    let descriptors = &mut process.files.descriptors;
    let result = match command {
        F_DUPFD if (0..DESCRIPTOR_LIMIT).contains(&argument) => {
            return dup_from(process, descriptor, argument);
        }
        F_DUPFD => io_error(EINVAL),
        F_GETFD | F_SETFD if descriptors.device(descriptor).is_err() => io_error(EBADF),
        F_GETFD => Ok(descriptors.close_on_exec.contains(&descriptor).into()),
        F_SETFD => {
            match argument & FD_CLOEXEC {
                0 => descriptors.close_on_exec.remove(&descriptor),
                _ => descriptors.close_on_exec.insert(descriptor),
            };
            Ok(0)
        }
        F_GETFL => descriptors.file(descriptor).and_then(|file| {
            let flags = rustix::fs::fcntl_getfl(file)?;
            let set = FLAGS.iter().filter(|&&(_, flag)| flags.contains(flag));
            Ok(set.map(|&(bits, _)| bits).sum())
        }),
        F_SETFL => descriptors.file(descriptor).and_then(|file| {
            rustix::fs::fcntl_setfl(file, host_flags(argument))?;
            Ok(0)
        }),
        _ => {
            let message = format!("tacc's C library does not supply command {command} of `fcntl`");
            return Err(fault(codes::NOT_SUPPLIED, message).into());
        }
    };
    number(process, result)
}

fn isatty(process: &mut Process, descriptor: Descriptor) -> Result<i32> {
    match process.files.descriptors.is_terminal(descriptor) {
        Ok(true) => Ok(1),
        Ok(false) => process.fail(ENOTTY, 0),
        Err(_) => process.fail(EBADF, 0),
    }
}
