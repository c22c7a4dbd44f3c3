//! GNU C's builtins, each rewritten into plain C. `dialect/builtins.rs` lists them.

pub mod atomics;
pub mod call;
pub mod floating;
pub mod integers;
pub mod library;
pub mod object_size;
pub mod variadic;
