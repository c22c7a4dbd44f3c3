//! Identities that span two instructions of a block. The second is rewritten to use the first's
//! operands, which often leaves the first dead.
//!
//! ```text
//! t1 = x + 1
//! y = t1 + 2               y = x + 3
//! t2 = p + i
//! z = *t2                  z = p[i]
//! t3 = (i32) c
//! w = (i64) t3             w = (i64) c
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::BinaryOperator::{Add, And, Multiply, ShiftLeft, ShiftRight, Subtract};
use tac::{Constant, Instruction, Label, Operand, Relation, Scalar, UnaryOperator, Variable};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let mut written_at: Vec<Option<usize>> = vec![None; procedure.slot_count()];
    for block in procedure.graph.reachable() {
        let start = procedure.graph.blocks[block].code.start;
        for (index, second) in procedure.code(block) {
            if let Some(Operand::Variable(link)) = second.operands().next()
                && let Some(at) = written_at[procedure.slot(link)].filter(|&at| at >= start)
                && let first = procedure.body.code[at]
                && first.defined() == Some(link)
                && procedure.is_private(link)
                && can_repeat(procedure, first, |variable| {
                    written_at[procedure.slot(variable)] < Some(at)
                })
                && let Some(combined) = combine(procedure, edits, first, second)
            {
                edits.replace(index, combined, Reason::Combined(link));
            }
            if let Some(variable) = procedure.written(second) {
                written_at[procedure.slot(variable)] = Some(index);
            }
        }
    }
}

/// Whether an earlier instruction's operands would be the same if they were read here.
fn can_repeat(
    procedure: &Procedure,
    first: Instruction,
    is_unchanged: impl Fn(Variable) -> bool,
) -> bool {
    match first {
        Instruction::Address { of, .. } => is_unchanged(of) && !procedure.usage(of).is_volatile,
        Instruction::Convert { .. }
        | Instruction::Unary { .. }
        | Instruction::Binary { .. }
        | Instruction::Compare { .. } => first
            .used()
            .all(|used| procedure.is_private(used) && is_unchanged(used)),
        _ => false,
    }
}

/// The first operand of `second` is the target of `first`.
#[rustfmt::skip]
fn combine(procedure: &Procedure, edits: &mut Edits, first: Instruction, mut second: Instruction) -> Option<Instruction> {
    use Instruction::*;
    match (first, second) {
        (_, Load { .. } | Store { .. }) => {
            let (Load { base, offset, .. } | Store { base, offset, .. }) = &mut second else { return None };
            (*base, *offset) = address(procedure, edits, first, *offset)?;
            Some(second)
        }
        (Convert { target: middle, source }, Convert { target, .. }) => {
            let (from, by, to) = (procedure.scalar(source)?, procedure.scalar(middle)?, procedure.scalar(target)?);
            let cuts_anyway = [from, by, to].iter().all(|&ty| ty.is_integer() && ty != Scalar::Bool)
                && to.size() <= by.size();
            (keeps_value(from, by) || cuts_anyway)
                .then_some(if from == to { Copy { target, source } } else { Convert { target, source } })
        }
        (Convert { target, source }, _) => {
            let (sense, label) = test_against_zero(procedure, second)?;
            keeps_value(procedure.scalar(source)?, procedure.scalar(target)?)
                .then_some(If { sense, condition: source, label })
        }
        (Compare { relation, left, right, .. }, _) => {
            let (sense, label) = test_against_zero(procedure, second)?;
            Some(IfCompare { sense, relation, left, right, label })
        }
        (Unary { operator: UnaryOperator::Not, operand, .. }, _) => {
            let (sense, label) = test_against_zero(procedure, second)?;
            Some(If { sense: !sense, condition: operand, label })
        }
        // `(u8) (x & 255)` needs no mask.
        (Binary { operator: And, left, right, .. }, Convert { target, .. }) => {
            let to = procedure.scalar(target).filter(|&ty| ty.is_integer() && ty != Scalar::Bool)?;
            let keeps_all = Constant::integer(to, procedure.constant(right)?.bits) == Constant::integer(to, u128::MAX);
            (keeps_all && to.size() < procedure.scalar(left)?.size()).then_some(Convert { target, source: left })
        }
        (Binary { operator: inner, left, right: a, .. }, Binary { target, operator: outer, right: b, .. }) => {
            let (a, b) = (procedure.constant(a)?, procedure.constant(b)?);
            let signed = |operator, bits: u128| if operator == Add { bits } else { bits.wrapping_neg() };
            let (operator, bits) = match (inner, outer) {
                _ if !a.ty.is_integer() || !b.ty.is_integer() => return None,
                (Add | Subtract, Add | Subtract) => (Add, signed(inner, a.bits).wrapping_add(signed(outer, b.bits))),
                (Multiply, Multiply) => (Multiply, a.bits.wrapping_mul(b.bits)),
                (ShiftLeft, ShiftLeft) | (ShiftRight, ShiftRight) => {
                    let width = u128::from(8 * procedure.scalar(left)?.size());
                    (inner, a.bits.checked_add(b.bits).filter(|&sum| sum < width)?)
                }
                (And, And) => (And, a.bits & b.bits),
                _ => return None,
            };
            Some(Binary { target, operator, left, right: edits.constant(Constant::integer(a.ty, bits)) })
        }
        _ => None,
    }
}

/// The base and offset for `t[offset]`, where `pointer` computes `t`.
#[rustfmt::skip]
fn address(procedure: &Procedure, edits: &mut Edits, pointer: Instruction, offset: Option<Operand>) -> Option<(Variable, Option<Operand>)> {
    let mut bytes = |bits| edits.constant(Constant::integer(Scalar::I64, bits));
    match (pointer, offset) {
        (Instruction::Address { of, .. }, _) if procedure.scalar(of).is_none() => {
            Some((of, offset.or_else(|| Some(bytes(0)))))
        }
        (Instruction::Binary { operator: Add, left: Operand::Variable(base), right, .. }, None) => {
            Some((base, Some(right)))
        }
        (Instruction::Binary { operator: Add, left: Operand::Variable(base), right, .. }, Some(offset)) => {
            let sum = procedure.constant(right)?.bits.wrapping_add(procedure.constant(offset)?.bits);
            Some((base, Some(bytes(sum))))
        }
        _ => None,
    }
}

/// Whether `to` is an integer type that has every value of `from`.
fn keeps_value(from: Scalar, to: Scalar) -> bool {
    from.is_integer()
        && to.is_integer()
        && from.size() < to.size()
        && (to.is_signed_integer() || !from.is_signed_integer())
}

/// The sense and label of the `if x` that does the same as a jump.
#[rustfmt::skip]
fn test_against_zero(procedure: &Procedure, jump: Instruction) -> Option<(bool, Label)> {
    match jump {
        Instruction::If { sense, label, .. } => Some((sense, label)),
        Instruction::IfCompare { sense, relation: relation @ (Relation::Equal | Relation::NotEqual), right, label, .. } => {
            (procedure.constant(right)?.bits == 0).then_some((sense == (relation == Relation::NotEqual), label))
        }
        _ => None,
    }
}
