//! The library's direct calls to Unix, for what a `Host` has no method for. Other systems get
//! `not_unix.rs` in place of this module.

mod descriptors;
mod dirent;
mod identity;
mod paths;
mod shell;

use rustc_hash::FxHashMap;

use super::native::LibraryFunction;
use crate::value::Pointer;
pub use descriptors::{open_on_unix, own_streams, path_of, suit_mode};
pub use identity::own_ids;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let modules = [
        descriptors::find,
        paths::find,
        dirent::find,
        identity::find,
        shell::find,
    ];
    modules.iter().find_map(|find| find(name))
}

/// What these functions keep for a running program.
#[derive(Default)]
pub struct State {
    /// By the address of its `DIR`.
    directories: FxHashMap<Pointer, dirent::OpenDirectory>,
    /// Each undoes a change to tacc's own process, such as `chdir`, when the run ends.
    restorers: FxHashMap<&'static str, Box<dyn FnOnce()>>,
}

impl Drop for State {
    fn drop(&mut self) {
        self.restorers.drain().for_each(|(_, restore)| restore());
    }
}
