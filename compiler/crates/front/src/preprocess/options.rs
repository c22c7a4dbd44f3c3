//! What the command line tells the preprocessor.

use std::path::PathBuf;

use base::source::PrefixMap;

#[derive(Clone, Debug, Default)]
pub struct PreprocessorOptions {
    /// The folders of `-iquote`, `-I`, `-isystem` and `-idirafter`, in the order of the search. The
    /// standard headers come before the last.
    pub quote_folders: Vec<PathBuf>,
    pub include_folders: Vec<PathBuf>,
    pub system_folders: Vec<PathBuf>,
    pub last_folders: Vec<PathBuf>,
    /// `-include`
    pub first_includes: Vec<PathBuf>,
    pub system_headers: bool,
    /// `-nostdinc`
    pub no_standard_headers: bool,
    /// `-D` and `-U`, in the order of the command line.
    pub definitions: Vec<MacroChange>,
    /// `-fmacro-prefix-map`
    pub prefix_map: PrefixMap,
}

impl PreprocessorOptions {
    /// Whether the headers are told that the code will be optimized.
    pub fn is_optimized(&self) -> bool {
        let defines_optimize = |change: &_| matches!(change, MacroChange::Define(text) if text.starts_with("__OPTIMIZE__"));
        self.definitions.iter().any(defines_optimize)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MacroChange {
    /// `NAME`, `NAME=VALUE` or `NAME(PARAMETERS)=VALUE`.
    Define(String),
    Undefine(String),
}

/// Which standard headers a unit is compiled against. Both sets define the same types, so a unit
/// cannot mix them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HeaderSet {
    Bundled,
    System,
}
