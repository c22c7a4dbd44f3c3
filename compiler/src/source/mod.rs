//! Source text, and the places in it that tokens and diagnostics refer to.

mod location;

pub use location::{Location, Span};
