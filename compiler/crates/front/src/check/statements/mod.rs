//! The walk over statements (6.8). Checking a statement appends checked statements to
//! `Context::emitted`, and the end of a body moves those into the tree as a `Block`. One statement
//! may become several:
//!
//! ```text
//! for (int i = 0; i < n; i++) f(i);     Block { Declare i = 0; While (i < n; i++) { f(i) } }
//! ```
//!
//! Labels are numbered as they are met, and each `goto` is checked at the end of the function.

pub mod assembly;
pub mod extensions;
pub mod jumps;
pub mod targets;
pub mod walk;
