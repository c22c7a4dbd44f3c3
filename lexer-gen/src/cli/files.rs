//! Reading inputs, and replacing an output whole or not at all.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use same_file::Handle;

use super::Failure;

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
    replace(path, bytes)
        .map_err(|error| Failure::usage(format!("cannot write {}: {}", name(path), why(&error))))
}

/// Writes beside the file and then renames, so that a failure leaves the old one as it was.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let permissions = match fs::metadata(path) {
        // A device or a pipe cannot be replaced.
        Ok(existing) if !existing.is_file() => return fs::write(path, bytes),
        Ok(existing) => Some(existing.permissions()),
        Err(_) => None,
    };
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.persist(target)?;
    Ok(())
}

/// The system's words, without its error number.
pub(super) fn why(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
