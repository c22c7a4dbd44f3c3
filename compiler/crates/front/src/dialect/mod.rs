//! Which version of C is being read, and tables of the extensions that tacc accepts beyond C11.

pub mod attributes;
pub mod builtins;
pub mod predeclared;
mod standard;

pub use standard::{Dialect, Standard};
