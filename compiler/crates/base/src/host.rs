//! All that the compiler asks of the world outside it: files, the environment and the time.
//!
//! The `tacc` command's host is the machine. [`Isolated`] has nothing, which is enough to compile
//! a string against the bundled headers.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use jiff::civil::DateTime;

/// Each method's default is the answer of a host that has nothing.
pub trait Host: Send + Sync {
    /// A file's contents, and how many bytes to expect. A device may give more, or never end.
    fn open(&self, _path: &Path) -> io::Result<(Box<dyn io::Read>, u64)> {
        Err(io::ErrorKind::NotFound.into())
    }

    /// What is at a path, if anything.
    fn entry(&self, _path: &Path) -> Option<Entry> {
        None
    }

    /// The one name of a file, whatever links lead to it.
    fn real_path(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// The names in a folder.
    fn list(&self, _folder: &Path) -> Vec<String> {
        Vec::new()
    }

    /// The folder that relative paths start from.
    fn current_folder(&self) -> PathBuf {
        PathBuf::new()
    }

    /// A variable of the environment.
    fn variable(&self, _name: &str) -> Option<String> {
        None
    }

    /// The local date and time.
    fn now(&self) -> DateTime {
        jiff::civil::date(1970, 1, 1).into()
    }

    /// How long it is since some fixed moment.
    fn elapsed(&self) -> Duration {
        Duration::ZERO
    }

    /// Whether a path names an ordinary file.
    fn is_file(&self, path: &Path) -> bool {
        self.entry(path) == Some(Entry::File)
    }
}

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// An ordinary file.
    File,
    /// A folder.
    Folder,
    /// A device or a pipe.
    Other,
}

/// A host with no files and no environment, where it is always 1970.
pub struct Isolated;

impl Host for Isolated {}
