//! Files and folders by name: `<sys/stat.h>`, and those parts of `<unistd.h>` and `<stdlib.h>`.

use std::ffi::OsStr;
use std::fs::{self, DirBuilder, Metadata};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};

use super::descriptors::{adopt, on_file, permissions};
use crate::fault::Result;
use crate::library::errno::{EINVAL, ENOENT, ERANGE};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::stdio::stream_io::{check, status};
use crate::library::stdlib;
use crate::library::text::{self, NARROW};
use crate::value::{NULL, Pointer};

const TEMPLATE_END: &[u8] = b"XXXXXX";

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "stat" => stat_by(fs::metadata),
        "lstat" => stat_by(fs::symlink_metadata),
        "fstat" => native(|process: &mut Process, descriptor, target| {
            let file = process.files.descriptors.file(descriptor);
            store_stat(process, target, file.and_then(fs::File::metadata))
        }),
        "access" => with_number(|path, wanted| {
            let wanted = rustix::fs::Access::from_bits_retain(wanted as _);
            Ok(rustix::fs::access(path, wanted)?)
        }),
        "mkdir" => with_number(|path, mode| DirBuilder::new().mode(mode as u32).create(path)),
        "chmod" => with_number(|path, mode| Ok(rustix::fs::chmod(path, permissions(mode as u32))?)),
        "fchmod" => native(|process: &mut Process, descriptor, mode| {
            on_file(process, descriptor, |file| {
                Ok(rustix::fs::fchmod(file, permissions(mode))?)
            })
        }),
        "truncate" => with_number(|path, length| {
            let file = fs::File::options().write(true).open(path)?;
            Ok(rustix::fs::ftruncate(file, length)?)
        }),
        "link" => with_two_paths(fs::hard_link),
        "symlink" => with_two_paths(symlink),
        "readlink" => native(readlink),
        "realpath" => native(realpath),
        "getcwd" => native(getcwd),
        "chdir" => native(chdir),
        "umask" => native(umask),
        "mkstemp" => native(mkstemp),
        "mkdtemp" => native(mkdtemp),
        _ => return None,
    })
}

fn with_number(action: fn(PathBuf, u64) -> io::Result<()>) -> LibraryFunction {
    native(move |process: &mut Process, path, number| status(process, action(path, number)))
}

fn with_two_paths(action: fn(PathBuf, PathBuf) -> io::Result<()>) -> LibraryFunction {
    native(move |process: &mut Process, first, second| status(process, action(first, second)))
}

fn stat_by(inspect: fn(PathBuf) -> io::Result<Metadata>) -> LibraryFunction {
    native(move |process: &mut Process, path, target| store_stat(process, target, inspect(path)))
}

/// Writes a `struct stat`, in words of 8 bytes.
fn store_stat(process: &mut Process, target: Pointer, file: io::Result<Metadata>) -> Result<i32> {
    let Some(file) = check(process, file)? else {
        return Ok(-1);
    };
    let mode_and_owner = u64::from(file.mode()) | u64::from(file.uid()) << 32;
    let identity = [
        file.dev(),
        file.ino(),
        file.nlink(),
        mode_and_owner,
        file.gid().into(),
        file.rdev(),
    ];
    let sizes = [file.size(), file.blksize(), file.blocks()];
    let times = [
        file.atime(),
        file.atime_nsec(),
        file.mtime(),
        file.mtime_nsec(),
        file.ctime(),
        file.ctime_nsec(),
    ];
    let words = [
        &identity[..],
        &sizes,
        &times.map(i64::cast_unsigned),
        &[0; 3],
    ]
    .concat();
    let bytes = Vec::from_iter(words.into_iter().flat_map(u64::to_le_bytes));
    process.memory.write(target, &bytes).map(|()| 0)
}

/// The text gets no terminator.
fn readlink(process: &mut Process, path: PathBuf, buffer: Pointer, room: u64) -> Result<i64> {
    if room == 0 {
        return process.fail(EINVAL, -1);
    }
    let Some(target) = check(process, fs::read_link(path))? else {
        return Ok(-1);
    };
    let bytes = target.as_os_str().as_bytes();
    let bytes = bytes.get(..room as usize).unwrap_or(bytes);
    process
        .memory
        .write(buffer, bytes)
        .map(|()| bytes.len() as i64)
}

fn realpath(process: &mut Process, path: PathBuf, buffer: Pointer) -> Result<Pointer> {
    match check(process, fs::canonicalize(path))? {
        Some(path) => give_path(process, &path, buffer),
        None => Ok(NULL),
    }
}

fn getcwd(process: &mut Process, mut buffer: Pointer, room: u64) -> Result<Pointer> {
    let Some(path) = check(process, std::env::current_dir())? else {
        return Ok(NULL);
    };
    match (buffer, room) {
        (NULL, 0) => {}
        (_, 0) => return process.fail(EINVAL, NULL),
        _ if path.as_os_str().len() as u64 >= room => return process.fail(ERANGE, NULL),
        (NULL, _) => buffer = stdlib::malloc(process, room)?,
        _ => {}
    }
    give_path(process, &path, buffer)
}

/// Writes a path to `buffer`, or to the heap if that is null.
fn give_path(process: &mut Process, path: &Path, buffer: Pointer) -> Result<Pointer> {
    let path = path.as_os_str().as_bytes();
    match buffer {
        NULL => stdlib::heap_string(process, path),
        _ => text::write_terminated::<NARROW>(&mut process.memory, buffer, path).map(|()| buffer),
    }
}

fn chdir(process: &mut Process, path: PathBuf) -> Result<i32> {
    if let Ok(before) = std::env::current_dir() {
        let restore = Box::new(|| _ = std::env::set_current_dir(before));
        process.unix.restorers.entry("chdir").or_insert(restore);
    }
    status(process, std::env::set_current_dir(path))
}

fn umask(process: &mut Process, mask: u32) -> Result<u64> {
    let before = rustix::process::umask(permissions(mask));
    let restore = Box::new(move || _ = rustix::process::umask(before));
    process.unix.restorers.entry("umask").or_insert(restore);
    Ok(before.bits().into())
}

fn mkstemp(process: &mut Process, template: Pointer) -> Result<i32> {
    let create = |path: &Path| {
        fs::File::options()
            .read(true)
            .write(true)
            .create_new(true)
            .mode(0o600)
            .open(path)
    };
    Ok(create_unique(process, template, create)?.map_or(-1, |file| adopt(process, file)))
}

fn mkdtemp(process: &mut Process, template: Pointer) -> Result<Pointer> {
    let create = |path: &Path| DirBuilder::new().mode(0o700).create(path);
    Ok(create_unique(process, template, create)?.map_or(NULL, |()| template))
}

/// Replaces the `XXXXXX` that ends `template` by letters with which `create` succeeds.
fn create_unique<T>(
    process: &mut Process,
    template: Pointer,
    create: impl Fn(&Path) -> io::Result<T>,
) -> Result<Option<T>> {
    let name = text::string(&process.memory, template)?.to_vec();
    if !name.ends_with(TEMPLATE_END) {
        return process.fail(EINVAL, None);
    }
    process.memory.writable(template, name.len() as u64)?;
    let path = Path::new(OsStr::from_bytes(&name));
    let (Some(folder), Some(file)) = (path.parent(), path.file_name()) else {
        return process.fail(ENOENT, None);
    };
    let prefix = OsStr::from_bytes(&file.as_bytes()[..file.len() - TEMPLATE_END.len()]);
    let mut builder = tempfile::Builder::new();
    builder
        .prefix(prefix)
        .rand_bytes(TEMPLATE_END.len())
        .disable_cleanup(true);
    let made = builder.make_in(Path::new(".").join(folder), create);
    let Some(made) = check(process, made)? else {
        return Ok(None);
    };
    let chosen = made.path().as_os_str().as_bytes();
    let letters = &chosen[chosen.len() - TEMPLATE_END.len()..];
    process
        .memory
        .write(template + (name.len() - letters.len()) as u64, letters)?;
    Ok(Some(made.into_file()))
}
