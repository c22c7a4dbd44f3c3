//! Which C is being read, and the tables of what tacc takes beyond C11.

pub mod attributes;
pub mod builtins;
pub mod predeclared;
mod standard;

pub use standard::{Dialect, Standard};
