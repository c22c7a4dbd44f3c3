//! What the command line tells the preprocessor.

use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct PreprocessorOptions {
    /// `-I`, and then `-isystem`.
    pub include_folders: Vec<PathBuf>,
    pub system_folders: Vec<PathBuf>,
    /// `-include`
    pub first_includes: Vec<PathBuf>,
    pub system_headers: bool,
    /// `-nostdinc`
    pub no_standard_headers: bool,
    /// In the order of the command line.
    pub definitions: Vec<MacroChange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MacroChange {
    /// `NAME`, `NAME=VALUE` or `NAME(PARAMETERS)=VALUE`.
    Define(String),
    Undefine(String),
}

/// Whose `<stdio.h>` a unit is compiled against. The two define the same types, so a unit uses one
/// set throughout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HeaderSet {
    Bundled,
    System,
}
