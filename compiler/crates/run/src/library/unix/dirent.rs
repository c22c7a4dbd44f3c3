//! `<dirent.h>`. A folder's entries are all read when it is opened or rewound.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use rustix::fs::{Dir, FileType, Mode, OFlags};

use super::descriptors::adopt;
use super::state::OpenDirectory;
use crate::fault::{Result, fault};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::Descriptor;
use crate::library::stdio::stream_io::{check, status};
use crate::value::{NULL, Pointer};
use base::diagnostics::catalogue::run as codes;

/// The size of a `struct dirent`.
const ENTRY_SIZE: usize = 280;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "opendir" => native(opendir),
        "fdopendir" => native(fdopendir),
        "readdir" => native(readdir),
        "rewinddir" => native(rewinddir),
        "closedir" => native(closedir),
        "dirfd" => {
            native(|process: &mut Process, handle| Ok(directory(process, handle)?.descriptor))
        }
        "telldir" => native(|process: &mut Process, handle| Ok(directory(process, handle)?.next)),
        "seekdir" => native(|process: &mut Process, handle, next| {
            directory(process, handle).map(|open| open.next = next)
        }),
        _ => return None,
    })
}

fn opendir(process: &mut Process, path: PathBuf) -> Result<Pointer> {
    let opened = rustix::fs::open(path, OFlags::DIRECTORY | OFlags::CLOEXEC, Mode::empty());
    let Some(folder) = check(process, opened.map_err(Into::into))? else {
        return Ok(NULL);
    };
    let descriptor = adopt(process, folder);
    fdopendir(process, descriptor)
}

fn fdopendir(process: &mut Process, descriptor: Descriptor) -> Result<Pointer> {
    let Some(entries) = load_entries(process, descriptor)? else {
        return Ok(NULL);
    };
    process.files.descriptors.close_on_exec.insert(descriptor);
    let handle = process.memory.create_internal([]);
    let open = OpenDirectory {
        descriptor,
        entries,
        next: 0,
    };
    process.unix.directories.insert(handle, open);
    Ok(handle)
}

fn readdir(process: &mut Process, handle: Pointer) -> Result<Pointer> {
    let OpenDirectory { entries, next, .. } = *directory(process, handle)?;
    if next >= (process.memory.tail(entries).len() / ENTRY_SIZE) as u64 {
        return Ok(NULL);
    }
    directory(process, handle)?.next += 1;
    Ok(entries + next * ENTRY_SIZE as u64)
}

fn rewinddir(process: &mut Process, handle: Pointer) -> Result<()> {
    let old = *directory(process, handle)?;
    if let Some(entries) = load_entries(process, old.descriptor)? {
        process.memory.destroy(old.entries, process.caller);
        let open = directory(process, handle)?;
        open.entries = entries;
        open.next = 0;
    }
    Ok(())
}

fn closedir(process: &mut Process, handle: Pointer) -> Result<i32> {
    let open = *directory(process, handle)?;
    process.unix.directories.remove(&handle);
    process.memory.destroy(open.entries, process.caller);
    process.memory.destroy(handle, process.caller);
    let result = process.files.descriptors.close(open.descriptor);
    status(process, result)
}

fn directory<'p>(process: &'p mut Process, handle: Pointer) -> Result<&'p mut OpenDirectory> {
    let open = process.unix.directories.get_mut(&handle);
    open.ok_or_else(|| match handle {
        NULL => fault(codes::BAD_STREAM, "this `DIR *` is null")
            .help("`opendir` returns null when it fails, so test what it returns")
            .into(),
        _ => fault(codes::BAD_STREAM, "this `DIR *` is not an open directory").into(),
    })
}

fn load_entries(process: &mut Process, descriptor: Descriptor) -> Result<Option<Pointer>> {
    let folder = process.files.descriptors.file(descriptor);
    let bytes = check(process, folder.and_then(encode_entries))?;
    Ok(bytes.map(|bytes| process.memory.create_internal(bytes)))
}

/// A folder's entries, each as a `struct dirent`: inode, next position, size, type and name.
fn encode_entries(folder: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for (count, entry) in (1_usize..).zip(Dir::read_from(folder)?) {
        let entry = entry?;
        bytes.extend(entry.ino().to_le_bytes());
        bytes.extend((count as u64).to_le_bytes());
        bytes.extend((ENTRY_SIZE as u16).to_le_bytes());
        bytes.push(match entry.file_type() {
            FileType::Unknown => 0,
            known => (known.as_raw_mode() >> 12) as u8,
        });
        bytes.extend(entry.file_name().to_bytes());
        bytes.resize(count * ENTRY_SIZE, 0);
    }
    Ok(bytes)
}
