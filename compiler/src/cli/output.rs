//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

pub fn to_standard_output(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // The reader has seen enough, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Writes beside the file and then renames, so that a failure leaves the old one as it was.
pub fn to_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        // A device or a pipe, such as /dev/null, cannot be replaced.
        return fs::write(path, bytes);
    }
    // Write through a symbolic link, and not over it.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".tacc")
        .make_in(folder, |name| fs::File::create_new(name))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(path)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// Whether a path leads to the same regular file as one of `others`.
pub fn is_among<'a>(path: &Path, mut others: impl Iterator<Item = &'a Path>) -> bool {
    let is_same =
        |other: &Path| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    path.is_file() && others.any(is_same)
}
