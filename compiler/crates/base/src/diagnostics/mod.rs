//! Errors and warnings as values. Every phase adds to one list, which is shown at the end.

pub mod catalogue;
mod diagnostic;
mod explain;
mod list;
mod policy;
pub mod render;
pub mod suggest;
mod warning_set;

pub use catalogue::{Class, Code};
pub use diagnostic::{Diagnostic, Label, Place, Replacement};
pub use explain::explain;
pub use list::Diagnostics;
pub use policy::{Choices, Policy};
pub use warning_set::{Level, WarningSet, warning_names};
