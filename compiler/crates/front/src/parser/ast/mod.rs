//! The abstract syntax tree: what was written, with no types and no names resolved.
//!
//! Nodes live in one arena for each kind, and point back at their tokens by index.

mod arenas;
mod nodes;

pub use super::qualifiers::Qualifiers;
pub use super::tokens::{Extent, Name, TokenId};
pub use arenas::{Ast, Node, NodeId};
pub use nodes::*;
