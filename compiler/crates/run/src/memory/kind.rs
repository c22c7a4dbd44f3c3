//! What an object is and where it came from, which is what a report says of it.

use crate::code::{CodeIndex, RoutineId, VariableId};
use crate::value::Pointer;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ObjectKind {
    /// No object: an empty slot of the table.
    #[default]
    Vacant,
    Static(VariableId),
    ReadOnly(VariableId),
    Local(VariableId),
    VariableLength(CodeIndex),
    Alloca(CodeIndex),
    Heap(CodeIndex),
    /// The extra arguments of a variadic call.
    VariadicArguments,
    Function(RoutineId),
    Stream(u32),
    CommandLine,
    Library,
}

/// What is known of an object, living or dead.
#[derive(Clone, Copy, Debug)]
pub struct ObjectRecord {
    pub start: Pointer,
    pub size: u32,
    pub kind: ObjectKind,
    /// The instruction that ended its life.
    pub ended: Option<CodeIndex>,
}
