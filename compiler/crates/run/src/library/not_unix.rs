//! Stands in for the module `unix` on Windows and WebAssembly.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use super::native::LibraryFunction;
use super::process::descriptors::Device;
use super::process::files::OpenMode;

pub fn find(_name: &str) -> Option<LibraryFunction> {
    None
}

pub fn own_streams() -> [Option<File>; 3] {
    Default::default()
}

pub fn path_of(_: &File) -> Option<PathBuf> {
    None
}

pub fn suit_mode(_: &Device, _: OpenMode, _appends: bool) -> io::Result<()> {
    Ok(())
}

pub fn own_ids() -> (u32, u32) {
    (0, 0)
}
