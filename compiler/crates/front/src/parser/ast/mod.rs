//! The abstract syntax tree: what was written, with no types and no names resolved.
//!
//! Nodes live in one arena for each kind, and refer to their children and their tokens by 32-bit
//! index. `a + b * c` is five entries in the arena of expressions, children first:
//!
//! ```text
//! 0: Name(a)   1: Name(b)   2: Name(c)   3: Binary(Multiply, 1, 2)   4: Binary(Add, 0, 3)
//! ```

mod arenas;
mod nodes;

pub use super::qualifiers::Qualifiers;
pub use super::tokens::{Extent, Name, TokenId};
pub use arenas::{Ast, Node, NodeId};
pub use nodes::*;
