//! The folder where files are made before they are put in place. It is removed when the command
//! ends, even by a signal, so a failure leaves neither temporary files nor half of an output.

use std::fs;
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::cli::messages::Complaint;
use crate::cli::output;

pub struct Scratch {
    folder: tempfile::TempDir,
    /// The program that is running. A signal is acted on only while nobody else holds this lock.
    child: Arc<Mutex<Option<Pid>>>,
}

impl Scratch {
    pub fn new() -> Result<Self, Complaint> {
        let problem = |error: io::Error| format!("cannot make a temporary folder: {error}");
        let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
            .into_iter()
            .filter(|&it| !is_ignored(it));
        let mut signals = Signals::new(fatal).map_err(problem)?;
        let scratch = Self {
            folder: tempfile::TempDir::with_prefix("tacc-").map_err(problem)?,
            child: Arc::default(),
        };
        let (folder, child) = (scratch.path(""), Arc::clone(&scratch.child));
        let watch = move || {
            for signal in signals.forever() {
                let child = child.lock().unwrap_or_else(PoisonError::into_inner);
                if let Some(pid) = *child {
                    _ = kill_process(pid, Signal::KILL);
                }
                // The linker may still be making a file there.
                _ = (0..100).find(|_| fs::remove_dir_all(&folder).is_ok());
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        };
        std::thread::Builder::new().spawn(watch).map_err(problem)?;
        Ok(scratch)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, Complaint> {
        let (_uninterrupted, path) = (self.lock(), self.path(name));
        fs::write(&path, bytes)
            .map_err(|error| format!("cannot write `{}`: {error}", path.display()))?;
        Ok(path)
    }

    /// Runs a program whose own temporary files go here too.
    pub fn run(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut running = self.lock();
        let mut child = command.env("TMPDIR", self.folder.path()).spawn()?;
        *running = Some(Pid::from_child(&child));
        drop(running);
        let status = child.wait();
        *self.lock() = None;
        status
    }

    /// Writes an output, or with no path to standard output.
    pub fn deliver(&self, path: Option<&Path>, bytes: &[u8]) -> Result<(), Complaint> {
        let _uninterrupted = self.lock_for(path);
        output::write(path, &mut |out| out.write_all(bytes))
    }

    /// Copies a file of this folder to its place. A program stays executable.
    pub fn install(&self, made: &Path, path: Option<&Path>) -> Result<(), Complaint> {
        let problem = |error: io::Error| format!("cannot read what clang made: {error}");
        let (bytes, metadata) = (
            fs::read(made).map_err(problem)?,
            fs::metadata(made).map_err(problem)?,
        );
        let Some(path) =
            path.filter(|it| metadata.permissions().mode() & 0o111 != 0 && is_replaced(it))
        else {
            return self.deliver(path, &bytes);
        };
        let _uninterrupted = self.lock();
        let fill = |file: &mut fs::File| {
            file.write_all(&bytes)
                .and_then(|()| file.set_permissions(metadata.permissions()))
        };
        lexer_gen::output::write(path, fill)
            .map_err(|error| format!("cannot write `{}`: {error}", path.display()))
    }

    /// Writing to a pipe may wait for ever, so only the replacing of a file holds a signal back.
    fn lock_for(&self, path: Option<&Path>) -> Option<MutexGuard<'_, Option<Pid>>> {
        path.is_some_and(is_replaced).then(|| self.lock())
    }

    fn lock(&self) -> MutexGuard<'_, Option<Pid>> {
        self.child.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn is_replaced(path: &Path) -> bool {
    path.is_file() || !path.exists()
}

/// Whether the command was started with a signal ignored, as by `nohup`.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|it| u64::from_str_radix(it.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|it| it >> (signal - 1) & 1 == 1)
}
