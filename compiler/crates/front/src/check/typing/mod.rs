//! The typing rules. Each takes operands that have been checked, and makes the node for an operator.
//! None looks at the syntax tree or at the scopes.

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
