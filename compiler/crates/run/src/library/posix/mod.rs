//! The POSIX functions that need a Unix host.

mod dirent;
mod identity;
mod paths;
mod shell;
mod unistd;

use super::native::LibraryFunction;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let modules = [
        unistd::find,
        paths::find,
        dirent::find,
        identity::find,
        shell::find,
    ];
    modules.iter().find_map(|find| find(name))
}
