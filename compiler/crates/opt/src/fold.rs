//! Constant folding and algebraic identities, one instruction at a time.
//!
//! ```text
//! t1 = (f32) 60            t1 = 60.0F
//! t2 = x * 1               t2 = x
//! if 1 < 2 goto L1         goto L1
//! ```
//!
//! No identity is applied to floating values: `x + 0.0` is not `x` for -0.0, nor `x * 0.0` zero
//! for a NaN.

use super::edits::Edits;
use super::literals;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::evaluate::{self, Outcome};
use tac::{BinaryOperator, Constant, Instruction, Operand, Scalar};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let value_of = |operand| procedure.constant(operand);
    for (index, &instruction) in procedure.body.code.iter().enumerate() {
        if let Some(value) =
            evaluate::result(procedure.unit, &procedure.body, instruction, value_of)
            && let Some(target) = instruction.defined()
        {
            let folded = literals::assignment(edits, target, value);
            if folded != instruction {
                edits.replace(index, folded, Reason::Folded);
            }
        } else if let Some(outcome) = evaluate::outcome(&procedure.body, instruction, value_of) {
            match outcome {
                Outcome::Jumps(to) => edits.replace(index, Instruction::Goto(to), Reason::Decided),
                Outcome::FallsThrough => edits.remove(index, Reason::Decided),
            }
        } else if let Some((simpler, law)) = simplify(procedure, edits, instruction) {
            edits.replace(index, simpler, Reason::Identity(law));
        }
    }
}

#[rustfmt::skip]
fn simplify(
    procedure: &Procedure,
    edits: &mut Edits,
    mut instruction: Instruction,
) -> Option<(Instruction, &'static str)> {
    match instruction {
        Instruction::Binary { target, operator, left, right } => {
            let ty = procedure.scalar(target).filter(|ty| !ty.is_floating())?;
            let (source, law) = identity(procedure, operator, left, right, ty)?;
            let source = source.unwrap_or_else(|| edits.constant(Constant::integer(ty, 0)));
            Some((Instruction::Copy { target, source }, law))
        }
        Instruction::Load { base, ref mut offset, .. } | Instruction::Store { base, ref mut offset, .. } => {
            procedure.scalar(base)?;
            offset.take_if(|offset| procedure.constant(*offset).is_some_and(|bytes| bytes.bits == 0))?;
            Some((instruction, "p[0] is *p"))
        }
        _ => None,
    }
}

/// The operand that `left operator right` equals, or `None` for zero, and the law that says so.
fn identity(
    procedure: &Procedure,
    operator: BinaryOperator,
    left: Operand,
    right: Operand,
    ty: Scalar,
) -> Option<(Option<Operand>, &'static str)> {
    use BinaryOperator::*;
    let (x, other) = match operator {
        Add | Multiply | And | Or | Xor
            if ty.is_integer() && procedure.constant(left).is_some() =>
        {
            (right, left)
        }
        _ => (left, right),
    };
    // The distance between two pointers has another type than they have.
    if procedure.scalar(x) != Some(ty) {
        return None;
    }
    let all_ones = || Constant::integer(ty, u128::MAX).bits;
    let (same, zero) = (Some(x), None);
    let (value, law) = match (
        operator,
        procedure.constant(other).map(|constant| constant.bits),
    ) {
        (Add, Some(0)) => (same, "x + 0 is x"),
        (Subtract, Some(0)) => (same, "x - 0 is x"),
        (Multiply, Some(1)) => (same, "x * 1 is x"),
        (Divide, Some(1)) => (same, "x / 1 is x"),
        (Or, Some(0)) => (same, "x | 0 is x"),
        (Xor, Some(0)) => (same, "x ^ 0 is x"),
        (ShiftLeft | ShiftRight, Some(0)) => (same, "a shift by 0 changes nothing"),
        (And, Some(mask)) if mask == all_ones() => (same, "x & ~0 is x"),
        _ if !procedure.can_ignore(x) => return None,
        (Multiply, Some(0)) => (zero, "x * 0 is 0"),
        (And, Some(0)) => (zero, "x & 0 is 0"),
        (Remainder, Some(1)) => (zero, "x % 1 is 0"),
        (Subtract, _) if x == other => (zero, "x - x is 0"),
        (Xor, _) if x == other => (zero, "x ^ x is 0"),
        (And, _) if x == other => (same, "x & x is x"),
        (Or, _) if x == other => (same, "x | x is x"),
        _ => return None,
    };
    Some((value, law))
}
