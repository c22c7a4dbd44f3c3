//! The values of literals, and the errors for tokens that are not C at all.
//!
//! The lexer only finds where a literal ends. `0x1Fu` becomes the `unsigned int` 31, and `"a\n"` two
//! bytes, when the checker or an `#if` asks. So a bad literal in a skipped group is no error.

mod invalid;
mod number;
mod place;
mod text;

pub use invalid::{invalid, lookalike};
pub use number::{FloatingType, IntegerType, Number, is_imaginary, number, small_decimal};
pub use text::{Encoding, character, string};
