//! Why a file cannot be taken as source text.

use std::io;

use super::printable::printable;

/// How many bytes of text one run may hold. Offsets must fit in a [`Location`](super::Location).
pub const TEXT_LIMIT: usize = 1 << 30;

/// Why a file could not be added.
#[derive(Debug, thiserror::Error)]
#[error("`{}` {problem}", printable(name.as_bytes()))]
pub struct SourceError {
    name: String,
    pub problem: Problem,
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("does not exist")]
    Missing,
    #[error("is a directory, not a file")]
    Directory,
    #[error("is a binary file, not source text")]
    Binary,
    #[error("is too big: the limit is 1 GiB of source text in all")]
    TooBig,
    #[error("cannot be read: {0}")]
    Unreadable(io::Error),
}

impl Problem {
    /// The error for the file called `name`.
    pub(super) fn of(self, name: &str) -> SourceError {
        SourceError {
            name: name.to_owned(),
            problem: self,
        }
    }
}
