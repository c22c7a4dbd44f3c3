//! A call of a named function, as the lints see it.

use front::check::globals::Function;
use front::check::tree::ExprId;

pub struct Call<'a> {
    pub callee: ExprId,
    pub function: &'a Function,
    /// The program has defined the function before this call, so it is not the library's.
    pub is_defined: bool,
    /// Already converted for the call.
    pub arguments: &'a [ExprId],
}
