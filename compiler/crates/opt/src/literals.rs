//! Puts a value that the optimizer has worked out into an instruction.

use super::edits::Edits;
use tac::{Constant, Instruction, Operand, Scalar, Variable};

/// A value as an operand, if it can be one: no operand is narrower than `i32`, and the only
/// constant pointer is `null`.
pub fn literal(edits: &mut Edits, value: Constant) -> Option<Operand> {
    let can_be_written = value.ty.size() >= 4 && (value.ty != Scalar::Ptr || value.is_null());
    can_be_written.then(|| edits.constant(value))
}

/// `target = 5`, or `target = (i8) 5` for a value that is no operand.
pub fn assignment(edits: &mut Edits, target: Variable, value: Constant) -> Instruction {
    if let Some(source) = literal(edits, value) {
        return Instruction::Copy { target, source };
    }
    let wider = if value.ty == Scalar::Ptr {
        Scalar::I64
    } else {
        Scalar::I32
    };
    let source = edits.constant(Constant::integer(wider, value.bits));
    Instruction::Convert { target, source }
}
