//! What a run holds of tacc's own Unix process.

use std::fs::File;
use std::io;
use std::os::fd::AsFd;

use rustc_hash::FxHashMap;

use crate::value::Pointer;

#[derive(Default)]
pub struct State {
    /// By the address of its `DIR`.
    pub directories: FxHashMap<Pointer, OpenDirectory>,
    /// Each undoes a change to tacc's own process, such as `chdir`, when the run ends.
    pub restorers: FxHashMap<&'static str, Box<dyn FnOnce()>>,
}

impl Drop for State {
    fn drop(&mut self) {
        self.restorers.drain().for_each(|(_, restore)| restore());
    }
}

#[derive(Clone, Copy)]
pub struct OpenDirectory {
    pub descriptor: i32,
    /// An array of every `struct dirent`, and the index of the one that `readdir` gives next.
    pub entries: Pointer,
    pub next: u64,
}

/// This process's standard streams, as files.
pub fn own_streams() -> [Option<File>; 3] {
    [
        io::stdin().as_fd(),
        io::stdout().as_fd(),
        io::stderr().as_fd(),
    ]
    .map(|stream| stream.try_clone_to_owned().ok().map(File::from))
}
