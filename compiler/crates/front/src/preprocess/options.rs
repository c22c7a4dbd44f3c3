//! What the command line tells the preprocessor.

use std::path::PathBuf;

use base::source::PrefixMap;

#[derive(Clone, Debug, Default)]
pub struct PreprocessorOptions {
    /// In the order of the search: `-iquote`, `-I`, `-isystem`, and after the standard headers
    /// `-idirafter`.
    pub quote_folders: Vec<PathBuf>,
    pub include_folders: Vec<PathBuf>,
    pub system_folders: Vec<PathBuf>,
    pub last_folders: Vec<PathBuf>,
    /// `-include`
    pub first_includes: Vec<PathBuf>,
    pub system_headers: bool,
    /// `-nostdinc`
    pub no_standard_headers: bool,
    /// In the order of the command line.
    pub definitions: Vec<MacroChange>,
    /// `-fmacro-prefix-map`
    pub prefix_map: PrefixMap,
}

impl PreprocessorOptions {
    /// Whether the headers are told that the code will be optimized.
    pub fn is_optimized(&self) -> bool {
        let says_so = |change: &_| matches!(change, MacroChange::Define(text) if text.starts_with("__OPTIMIZE__"));
        self.definitions.iter().any(says_so)
    }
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
