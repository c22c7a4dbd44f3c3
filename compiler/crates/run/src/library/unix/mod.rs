//! The library's direct calls to Unix, for what a `Host` has no method for. Other systems get
//! `not_unix.rs` in place of this module.

mod descriptors;
mod dirent;
mod identity;
mod paths;
mod shell;
mod state;

use super::native::LibraryFunction;
pub use descriptors::{open_on_unix, path_of, suit_mode};
pub use identity::own_ids;
pub use state::{State, own_streams};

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
