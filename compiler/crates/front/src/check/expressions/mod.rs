//! The walk over expressions (6.5). It is recursive, and operands come first: for `a + b` it checks
//! `a`, checks `b`, and passes both nodes to the rule for `+` in `typing`.
//!
//! An operand is checked in one of two ways. `check_expression` leaves it as it stands, as `&`,
//! `sizeof` and the left of `=` need. `check_value` also turns an array or a function into a pointer.

pub mod calls;
pub mod identifiers;
pub mod walk;
pub mod with_types;
