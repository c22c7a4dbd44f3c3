//! Shows what each phase made. Nothing here computes a result of its own.

pub mod ast;
pub mod cfg;
mod dot;
mod format;
pub mod symbols;
pub mod tokens;

pub use format::Format;
