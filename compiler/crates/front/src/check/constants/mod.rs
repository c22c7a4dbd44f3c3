//! Constant expressions (6.6): array lengths, `case` labels, enumerators and static initializers.
//!
//! A constant is a number, or an address that the linker will fill in, plus an offset:
//!
//! ```c
//! int a[2 * 5];       // Integer(10)
//! int *p = &a[3];     // Address(a, 12)
//! ```
//!
//! `evaluate` walks the checked tree, and `arithmetic` computes each operator.

mod arithmetic;
mod evaluate;
pub mod rules;
pub mod stored;
pub mod to_tac;

pub use arithmetic::convert as convert_constant;
pub use evaluate::{constant, constant_place, initial_constant, integer_constant};
