//! The values of literals, decoded when a later phase asks for them, and what to say about the
//! tokens that are not C at all.

mod floating;
mod invalid;
mod number;
mod place;
mod text;

pub use floating::FloatingType;
pub use invalid::{invalid, lookalike};
pub use number::{IntegerType, Number, is_imaginary, number, small_decimal};
pub use text::{Encoding, character, string};
