//! Constant expressions (6.6).

mod arithmetic;
mod evaluate;
pub mod rules;
pub mod stored;
pub mod to_tac;

pub use arithmetic::convert as convert_constant;
pub use evaluate::{constant, constant_place, initial_constant, integer_constant};
