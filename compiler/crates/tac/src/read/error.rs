//! The reader's errors, which become diagnostics that point into the text.

use std::ops::Range;

use base::diagnostics::{Code, Diagnostic, Diagnostics, Place};
use base::source::Location;

/// A mistake at some offsets of the text.
pub struct ReadError {
    pub code: &'static Code,
    range: Range<u32>,
    pub message: String,
    help: Option<String>,
}

pub type ReadResult<T = ()> = Result<T, ReadError>;

impl ReadError {
    pub fn new(code: &'static Code, range: Range<u32>, message: impl Into<String>) -> Self {
        Self {
            code,
            range,
            message: message.into(),
            help: None,
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: self.help.or_else(|| Some(help.into())),
            ..self
        }
    }
}

pub struct ErrorSink<'a> {
    pub diagnostics: &'a mut Diagnostics,
    pub base: u32,
    pub errors: usize,
}

impl ErrorSink<'_> {
    pub fn report(&mut self, error: ReadError) {
        let place = Place::Bytes {
            base: Location::at(self.base + error.range.start),
            offset: 0,
            length: error.range.end - error.range.start,
        };
        let diagnostic = Diagnostic::new(error.code, place, error.message);
        self.diagnostics
            .report(error.help.iter().fold(diagnostic, Diagnostic::help));
        self.errors += 1;
    }

    /// The value, or nothing once the error has been reported.
    pub fn check<T>(&mut self, result: ReadResult<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }
}
