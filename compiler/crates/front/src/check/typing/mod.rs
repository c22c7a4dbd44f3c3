//! The typing rules of 6.3 and 6.5. Each takes operands that have been checked, tests the
//! operator's constraints, converts the operands, and makes the operator's node. For `c * 2.5` with
//! `char c`, `binary` finds that both operands are numbers, gets `double` from
//! `usual_arithmetic_conversions`, and returns `Binary(*, Convert(c), 2.5)` of that type.
//!
//! No rule looks at the syntax tree or at the scopes.

pub mod assignment;
pub mod atomics;
pub mod binary;
pub mod calls;
mod common_type;
pub mod complex;
pub mod conversions;
pub mod literals;
pub mod members;
pub mod rewrite;
pub mod sizes;
pub mod unary;
