//! Folds an instruction whose operands are known: gives its result, or says where it jumps.
//!
//! A result that depends on the machine is left for the run: a NaN, whose bits vary, and a floating
//! value that its integer type cannot hold. So is a division by zero, which has to fault.

use super::arithmetic::{binary, compare, convert, is_nan, is_true, truth, unary};
use super::{Body, Constant, Instruction, Label, Operand, Scalar, Unit};

/// Where a conditional jump goes.
#[derive(Clone, Copy)]
pub enum Outcome {
    Jumps(Label),
    FallsThrough,
}

/// The value that an instruction assigns. `value_of` gives the value of an operand, if that is
/// known.
#[rustfmt::skip]
pub fn result(
    unit: &Unit,
    body: &Body,
    instruction: Instruction,
    value_of: impl Fn(Operand) -> Option<Constant>,
) -> Option<Constant> {
    let value = match instruction {
        Instruction::Copy { source, .. } => return value_of(source),
        Instruction::Convert { target, source } => {
            let to = unit.variable_type(body, target).scalar()?;
            convert(value_of(source)?, to)
        }
        Instruction::Unary { operator, operand, .. } => Some(unary(operator, value_of(operand)?)),
        Instruction::Binary { operator, left, right, .. } => {
            // Arithmetic on pointers is left for the run too, which checks it.
            binary(operator, value_of(left).filter(|left| left.ty != Scalar::Ptr)?, value_of(right)?)
        }
        Instruction::Compare { relation, left, right, .. } => {
            Some(truth(compare(relation, value_of(left)?, value_of(right)?)))
        }
        _ => None,
    };
    value.filter(|&value| !is_nan(value))
}

/// Where a conditional jump or a `switch` goes.
#[rustfmt::skip]
pub fn outcome(
    body: &Body,
    instruction: Instruction,
    value_of: impl Fn(Operand) -> Option<Constant>,
) -> Option<Outcome> {
    let (jumps, label) = match instruction {
        Instruction::If { sense, condition, label } => (is_true(value_of(condition)?) == sense, label),
        Instruction::IfCompare { sense, relation, left, right, label } => {
            (compare(relation, value_of(left)?, value_of(right)?) == sense, label)
        }
        Instruction::Switch { value, table } => {
            let value = value_of(value)?;
            let table = &body.switches[table];
            let case = table.cases.iter().find(|case| case.0 == value.bits);
            (true, case.map_or(table.default, |case| case.1))
        }
        _ => return None,
    };
    Some(if jumps { Outcome::Jumps(label) } else { Outcome::FallsThrough })
}
