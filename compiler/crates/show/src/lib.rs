//! Shows what each phase made. Nothing here computes a result of its own.

pub mod ast;
pub mod cfg;
mod dot;
pub mod flow;
mod format;
pub mod inspect;
pub mod page;
pub mod passes;
pub mod symbols;
pub mod tokens;
pub mod tuples;

pub use format::Format;
