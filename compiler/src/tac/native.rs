//! What a back end must know and the text of the code does not say: how calls pass their blocks,
//! and what the linker is told about each name. A unit that is read from text has none of it.

use smallvec::SmallVec;

use super::types::Type;
use crate::dialect::attributes::Visibility;

/// What a call or a function has beyond the types of its arguments.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature {
    /// The result, even of a call that drops it, and its class if it is a block.
    pub result: Option<(Type, BlockClass)>,
    /// The class of each argument that is a block, first to last.
    pub blocks: SmallVec<[BlockClass; 4]>,
    /// How many arguments stand before the `...`. With no prototype, any callee may have one.
    pub fixed: Option<u32>,
}

/// How the System V convention for x86-64 passes a block (its section 3.2.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum BlockClass {
    /// On the stack. A result is written where the caller points.
    #[default]
    Memory,
    /// In a register for each eight bytes, if there are enough left. Padding takes none.
    Registers([Option<RegisterKind>; 2]),
    /// One `long double`, or a complex one: on the stack, but a result is in the x87's registers.
    X87,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum RegisterKind {
    Sse,
    Integer,
}

/// What C has said of an object or a function that matters only in machine code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Emission {
    /// `None` if the program has not said.
    pub visibility: Option<Visibility>,
    pub section: Option<Box<str>>,
    /// A function's alignment. An object's is in its type.
    pub align: Option<u32>,
    /// It is kept even if nothing refers to it.
    pub is_retained: bool,
    /// Its body serves this unit's calls, but its address is that of another unit's definition.
    pub is_inline_definition: bool,
    pub is_never_inlined: bool,
    pub is_always_inlined: bool,
    pub never_returns: bool,
    pub returns_twice: bool,
}
