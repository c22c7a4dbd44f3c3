//! The files that a command line names, and what to say when one can't be read or written.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use same_file::Handle;

use super::failure::Failure;
use crate::output;

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages and `#line` marks call an input.
pub(super) fn name(path: &Path) -> String {
    if is_standard_stream(path) {
        "<stdin>".to_owned()
    } else {
        path.to_string_lossy().into_owned()
    }
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let contents = if is_standard_stream(path) {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    contents.map_err(|error| Failure::usage(format!("cannot read {}: {}", name(path), why(&error))))
}

/// Whether writing to `output` would destroy `input`, under any name that it has.
pub(super) fn would_overwrite(output: &Path, input: &Path) -> bool {
    let is_same = || -> io::Result<bool> {
        let input = if is_standard_stream(input) {
            Handle::stdin()?
        } else if input.is_file() {
            Handle::from_path(input)?
        } else {
            return Ok(false);
        };
        Ok(input == Handle::from_path(output)?)
    };
    output.is_file() && is_same().unwrap_or(false)
}

pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    output::write(path, |file| file.write_all(bytes))
        .map_err(|error| Failure::usage(format!("cannot write {}: {}", name(path), why(&error))))
}

/// The system's words, without its error number.
pub(super) fn why(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
