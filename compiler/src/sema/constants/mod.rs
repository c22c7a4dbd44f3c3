//! Constant expressions (6.6).

mod arithmetic;
mod evaluate;
pub mod rules;

pub use evaluate::{constant, initial_constant, integer_constant};
