//! Errors and warnings as values. Every phase adds to one list, which is shown at the end.

pub mod catalogue;
mod diagnostic;
mod explain;
mod list;
mod names;
pub mod render;
pub mod suggest;

pub use catalogue::{Class, Code};
#[cfg(test)]
pub use diagnostic::Label;
pub use diagnostic::{Diagnostic, Place};
pub use explain::explain;
pub use list::{Diagnostics, Policy};
