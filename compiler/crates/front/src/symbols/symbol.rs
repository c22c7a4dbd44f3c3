//! What the rest of the compiler holds in place of a name.

use cranelift_entity::entity_impl;

/// A name's index in the symbol table. Later phases key their own tables by it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);
entity_impl!(Symbol, "#");
