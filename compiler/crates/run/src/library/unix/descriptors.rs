//! What only a real file descriptor can do: pipes, `fcntl`, and reading and writing at an offset.

use std::fs::File;
use std::io::{self, Seek, SeekFrom};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags, fcntl_getfl, fcntl_setfl};

use crate::fault::{Result, fault};
use crate::library::arguments::VariadicArguments;
use crate::library::errno::{EBADF, EINVAL, io_error};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::{DESCRIPTOR_LIMIT, Descriptor, Device};
use crate::library::process::files::OpenMode;
use crate::library::stdio::stream_io::{check, number, status};
use crate::library::text;
use crate::library::unistd::{dup_from, read_into};
use crate::value::Pointer;
use base::diagnostics::catalogue::run as codes;
use base::host::OpenFlags;

/// Each flag of `open` as x86-64 Linux numbers it, and as this system does.
const FLAGS: [(i32, OFlags); 11] = [
    (0o1, OFlags::WRONLY),
    (0o2, OFlags::RDWR),
    (0o100, OFlags::CREATE),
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
        "pread" => native(pread),
        "pwrite" => native(pwrite),
        "pipe" => native(pipe),
        "fcntl" => native(fcntl),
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

/// Opens a file of this machine, for a host's `open_file`.
pub fn open_on_unix(path: &Path, flags: OpenFlags, mode: u32) -> io::Result<File> {
    let flags = system_flags(flags.bits()) | OFlags::CLOEXEC;
    Ok(rustix::fs::open(path, flags, permissions(mode))?.into())
}

/// The path by which Linux would open this file again.
pub fn path_of(file: &File) -> Option<PathBuf> {
    cfg!(target_os = "linux").then(|| format!("/proc/self/fd/{}", file.as_raw_fd()).into())
}

/// For `fdopen`: checks that an open file allows `mode`, and makes it append if that is wanted.
pub fn suit_mode(device: &Device, mode: OpenMode, appends: bool) -> io::Result<()> {
    let (Device::Inherited(file) | Device::File(file)) = device else {
        return Ok(());
    };
    let flags = fcntl_getfl(file)?;
    let access = flags & OFlags::RWMODE;
    if (mode.reads && access == OFlags::WRONLY) || (mode.writes && access == OFlags::RDONLY) {
        return io_error(EINVAL);
    }
    if appends {
        fcntl_setfl(file, flags | OFlags::APPEND)?;
        if !mode.reads {
            let _ = (&*file).seek(SeekFrom::End(0));
        }
    }
    Ok(())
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

fn system_flags(flags: i32) -> OFlags {
    let set = FLAGS.iter().filter(|&&(bits, _)| flags & bits != 0);
    set.map(|&(_, flag)| flag).collect()
}

pub fn adopt(process: &mut Process, file: impl Into<OwnedFd>) -> Descriptor {
    process
        .files
        .descriptors
        .open(Device::File(file.into().into()))
}

fn pread(
    process: &mut Process,
    descriptor: Descriptor,
    buffer: Pointer,
    count: u64,
    offset: u64,
) -> Result<i64> {
    read_into(process, buffer, count, |process, bytes| {
        let file = process.files.descriptors.file(descriptor)?;
        file.read_at(bytes, offset)
    })
}

fn pwrite(
    process: &mut Process,
    descriptor: Descriptor,
    buffer: Pointer,
    count: u64,
    offset: u64,
) -> Result<i64> {
    let bytes = text::output(&process.memory, buffer, 1, count, false)?;
    let file = process.files.descriptors.file(descriptor);
    let result = file.and_then(|file| file.write_at(bytes, offset));
    number(process, result.map(|length| length as i64))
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
            let flags = fcntl_getfl(file)?;
            let set = FLAGS.iter().filter(|&&(_, flag)| flags.contains(flag));
            Ok(set.map(|&(bits, _)| bits).sum())
        }),
        F_SETFL => descriptors.file(descriptor).and_then(|file| {
            fcntl_setfl(file, system_flags(argument))?;
            Ok(0)
        }),
        _ => {
            let message = format!("tacc's C library does not supply command {command} of `fcntl`");
            return Err(fault(codes::NOT_SUPPLIED, message).into());
        }
    };
    number(process, result)
}
