//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::io::{self, Write};
use std::path::Path;

/// Writes a result, piece by piece.
type Fill<'a> = &'a mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// Writes to a file, or with none to standard output. An error is one line.
pub fn write(path: Option<&Path>, fill: Fill<'_>) -> Result<(), String> {
    match path {
        Some(path) => lexer_gen::output::write(path, |file| fill(file))
            .map_err(|error| format!("cannot write `{}`: {error}", path.display())),
        None => to_standard_output(fill)
            .map_err(|error| format!("cannot write to standard output: {error}")),
    }
}

fn to_standard_output(fill: Fill<'_>) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match fill(&mut stdout).and_then(|()| stdout.flush()) {
        // The reader has seen enough, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Whether a path leads to the same regular file as one of `others`.
pub fn is_among<'a>(path: &Path, mut others: impl Iterator<Item = &'a Path>) -> bool {
    let is_same =
        |other: &Path| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    path.is_file() && others.any(is_same)
}
