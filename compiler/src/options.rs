//! What a caller can choose about a compilation.

use std::path::PathBuf;

use crate::diagnostics::Policy;
use crate::preprocess::{self, Definition, Standard};

/// Settings for a [`Compiler`](crate::Compiler). Each method is one of `tacc`'s flags.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) preprocessor: preprocess::Options,
    pub(crate) policy: Policy,
    pub(crate) trigraphs: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            preprocessor: preprocess::Options::default(),
            policy: Policy {
                error_limit: Some(20),
                ..Policy::default()
            },
            trigraphs: false,
        }
    }
}

impl Options {
    /// `-I`: searches a folder for headers, after those added before it.
    pub fn include_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.preprocessor.include_folders.push(folder.into());
        self
    }

    /// `-D`: defines a macro, given as `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: impl Into<String>) -> Self {
        self.preprocessor
            .definitions
            .push(Definition::Define(definition.into()));
        self
    }

    /// `-U`: removes a macro that is predefined, or was defined before this.
    pub fn undefine(mut self, name: impl Into<String>) -> Self {
        self.preprocessor
            .definitions
            .push(Definition::Undefine(name.into()));
        self
    }

    /// `-std`: sets `__STDC_VERSION__` and, as in gcc, turns trigraphs on.
    pub fn standard(mut self, standard: Standard) -> Self {
        (self.preprocessor.standard, self.trigraphs) = (standard, true);
        self
    }

    /// `-w`
    pub fn hide_warnings(mut self, hide: bool) -> Self {
        self.policy.hide_warnings = hide;
        self
    }

    /// `-Werror`
    pub fn warnings_are_errors(mut self, are_errors: bool) -> Self {
        self.policy.warnings_are_errors = are_errors;
        self
    }

    /// `--pedantic-errors`
    pub fn pedantic_errors(mut self, are_errors: bool) -> Self {
        self.policy.pedantic_errors = are_errors;
        self
    }

    /// `--error-limit`: shows at most this many errors, or all for 0. The default is 20.
    pub fn error_limit(mut self, limit: usize) -> Self {
        self.policy.error_limit = (limit > 0).then_some(limit);
        self
    }
}
