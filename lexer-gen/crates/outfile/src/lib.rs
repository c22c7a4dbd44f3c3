//! Writing the file that `-o` names. A symbolic link is written through, and never replaced.
//! The `lexer-gen` and `tacc` commands share this crate.
//!
//! | The path leads to           | What happens                                             |
//! |-----------------------------|----------------------------------------------------------|
//! | A regular file, or nothing  | It is replaced or made, whole or not at all              |
//! | One of our open descriptors | The bytes join that stream, at its current offset        |
//! | Anything else               | It is opened and appended to: a device or a pipe, mostly |

mod replace;

use std::collections::HashSet;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use same_file::Handle;

use replace::replace;

/// The most symbolic links that are followed, as in Linux.
const MAX_LINKS: usize = 40;

/// Opens what `path` leads to, and has `fill` write the contents.
pub fn write(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    match destination(path)? {
        Destination::File(path) => replace(&path, folder_of(&path), fill),
        Destination::Stream(mut stream) => fill(&mut stream),
    }
}

/// Whether to write `output` would destroy one of `inputs`, under any name that it has.
/// As `output`, `-` is standard output. Among `inputs`, it is the file behind standard input.
pub fn overwrites<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> bool {
    let length = |path: &Path| Some(path.metadata().ok().filter(Metadata::is_file)?.len());
    let Some(own_length) = length(output).filter(|_| !is_standard_stream(output)) else {
        return false;
    };
    let is_output = |input: io::Result<Handle>| {
        input.is_ok_and(|input| Handle::from_path(output).is_ok_and(|output| output == input))
    };
    // A header may be listed for each of many units, and asking for a length opens no file.
    let mut seen = HashSet::new();
    let mut distinct = (inputs.into_iter()).filter(|input| seen.insert(input.as_os_str()));
    distinct.any(|input| {
        (is_standard_stream(input) && is_output(Handle::stdin()))
            || (length(input) == Some(own_length) && is_output(Handle::from_path(input)))
    })
}

/// Whether two outputs are one regular file, which need not exist yet. A device may take both.
pub fn are_same(one: &Path, other: &Path) -> bool {
    let resolved = |path: &Path| match path.exists() {
        false if let Ok(Destination::File(path)) = destination(path) => Some(
            folder_of(&path)
                .canonicalize()
                .ok()?
                .join(path.file_name()?),
        ),
        _ => None,
    };
    let is_same_new_file = || resolved(one).is_some_and(|one| Some(one) == resolved(other));
    !is_standard_stream(one)
        && !is_standard_stream(other)
        && (overwrites(one, [other]) || is_same_new_file())
}

/// Whether a path is `-`.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

enum Destination {
    /// A regular file, which need not exist yet. The path is not a link.
    File(PathBuf),
    Stream(File),
}

/// Follows links one at a time, since `fs::canonicalize` fails on a dangling link and passes
/// straight through a descriptor to the file that it has open.
fn destination(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let kind = match fs::symlink_metadata(&path) {
            Ok(metadata) => metadata.file_type(),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Ok(Destination::File(path));
            }
            Err(error) => return Err(error),
        };
        if let Some(stream) = descriptor(&path) {
            return stream.map(Destination::Stream);
        } else if kind.is_file() {
            return Ok(Destination::File(path));
        } else if !kind.is_symlink() {
            return append_to(&path).map(Destination::Stream);
        }
        // A relative target starts from the link's folder, and an absolute one replaces it.
        path = folder_of(&path).join(fs::read_link(&path)?);
    }
    Err(io::Error::other("Too many levels of symbolic links"))
}

/// The stream of the open descriptor that `path` is, such as `/proc/self/fd/1`. `path` exists.
///
/// To open the path would make a second stream with an offset of its own, and the shell's next
/// write to the first would overwrite ours. A duplicate shares the offset.
#[cfg(unix)]
#[expect(unsafe_code, reason = "safe Rust can name only descriptors 0 to 2")]
fn descriptor(path: &Path) -> Option<io::Result<File>> {
    let number: u32 = path.file_name()?.to_str()?.parse().ok()?;
    let number = number.try_into().ok()?;
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let is_folder = |ours: &&str| fs::canonicalize(ours).is_ok_and(|ours| ours == folder);
    let our_folders = ["/proc/self/fd", "/proc/thread-self/fd", "/dev/fd"];
    if our_folders.iter().any(is_folder) {
        // SAFETY: the system has just listed the descriptor as open, and no thread of ours closes it.
        let descriptor = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
        return Some(descriptor.try_clone_to_owned().map(File::from));
    }
    // Another process's stream can't be shared, but the file behind it must not be replaced.
    (folder.starts_with("/proc") && folder.ends_with("fd")).then(|| append_to(path))
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> Option<io::Result<File>> {
    None
}

fn append_to(path: &Path) -> io::Result<File> {
    File::options().append(true).open(path)
}

fn folder_of(path: &Path) -> &Path {
    let folder = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}
