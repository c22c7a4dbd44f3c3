//! What a caller can choose about the IR.

use base::source::PrefixMap;

/// Settings for `Compiler::llvm`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LlvmOptions {
    /// `-g`: records each instruction's source line.
    pub debug_lines: bool,
    /// `-gdwarf-5` and the like. The default is version 4.
    pub dwarf_version: Option<u32>,
    /// The folder that the debugger finds relative paths from. `Compiler::llvm` asks its host.
    #[doc(hidden)]
    pub folder: std::path::PathBuf,
    pub(crate) prefix_map: PrefixMap,
    /// No `-fPIC`: the code is for an executable, so nothing can replace its definitions.
    pub for_executable: bool,
    /// `-fvisibility=hidden`: a definition is exported only if it says so.
    pub hidden_by_default: bool,
    /// `-fcommon`: several units may have a tentative definition of one name.
    pub common: bool,
    /// Writes `i8*` and casts in place of `ptr`, as LLVM 14 needs.
    pub typed_pointers: bool,
    /// LLVM's attributes for every function, such as `optsize` for `-Os`.
    pub function_attributes: Vec<String>,
    /// LLVM's flags for the module that are to be set, such as `SemanticInterposition`.
    pub module_flags: Vec<String>,
    /// `-fno-pic`: every name has a fixed address, so none is reached through the GOT.
    pub fixed_addresses: bool,
    /// `-fno-plt`: a function of another unit is called through the GOT.
    pub avoids_plt: bool,
    /// `-fno-inline`: only a function that is `always_inline` is inlined.
    pub never_inlines: bool,
    /// `-fno-asynchronous-unwind-tables`
    pub omits_unwind_tables: bool,
}

impl LlvmOptions {
    /// `-fdebug-prefix-map`: a debugger is given `new` where a path starts with `old`.
    pub fn add_debug_prefix(&mut self, old: &str, new: &str) {
        self.prefix_map.add(old, new);
    }
}
