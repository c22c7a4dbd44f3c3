//! The [`Host`] that is the computer itself.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use base::host::{Entry, Host};

/// The computer itself, as a [`Host`].
pub struct Machine;

impl Host for Machine {
    fn open(&self, path: &Path) -> io::Result<(Box<dyn Read>, u64)> {
        let file = std::fs::File::open(path)?;
        let size = file.metadata()?.len();
        Ok((Box::new(file), size))
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        Some(match path.metadata().ok()? {
            found if found.is_file() => Entry::File,
            found if found.is_dir() => Entry::Folder,
            _ => Entry::Other,
        })
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn list(&self, folder: &Path) -> Vec<String> {
        let entries = folder.read_dir().into_iter().flatten().flatten();
        entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect()
    }

    /// The folder as the shell spells it, links and all, since a prefix map is usually made from `$PWD`.
    fn current_folder(&self) -> PathBuf {
        let real = std::env::current_dir().unwrap_or_default();
        let is_current = |path: &PathBuf| {
            path.is_absolute() && path.canonicalize().is_ok_and(|path| path == real)
        };
        let spelled = std::env::var_os("PWD")
            .map(PathBuf::from)
            .filter(is_current);
        spelled.unwrap_or(real)
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var(name).ok()
    }

    fn now(&self) -> DateTime {
        TimeZone::system().to_datetime(Timestamp::now())
    }

    fn elapsed(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }
}
