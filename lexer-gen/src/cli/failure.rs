//! How a command fails, and how it tells the user.

use std::io::{self, Write};

use crate::error::Error;

/// Why a command stopped.
pub(super) enum Failure {
    Rejected(Error),
    /// The command line was wrong, or so was a file that it names.
    Usage(Error),
    Output(io::Error),
}

pub(super) type Outcome = Result<(), Failure>;

/// Writes to standard error, in color if that is a terminal and `NO_COLOR` is not set.
pub(super) fn report(text: &str) {
    _ = anstream::stderr().write_all(text.as_bytes());
}

impl Failure {
    pub fn usage(message: impl std::fmt::Display) -> Self {
        Self::Usage(Error::plain(message))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Rejected(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
