//! What a caller can choose about the IR.

/// Settings for [`Compiler::llvm`](crate::Compiler::llvm).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LlvmOptions {
    /// `-g`: records each instruction's source line.
    pub debug_lines: bool,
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
}
