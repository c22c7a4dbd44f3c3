//! Picks the instructions for conversions and arithmetic, and folds some on constants.

use super::emit::LazyValue;
use super::operands::OperandAllocator;
use super::{comparison, wide};
use crate::code::{BinaryOperands, Op, Register};
use crate::value::{convert, keeps_bits, narrow};
use tac::{BinaryOperator, Instruction, Operand, Relation, Role, Scalar, UnaryOperator, Variable};

/// Whether some operands would give an instruction with this `role` undefined behaviour in C.
#[rustfmt::skip]
pub fn may_be_undefined(operands: &OperandAllocator, instruction: Instruction, role: Role) -> bool {
    use BinaryOperator::{And, Or, ShiftLeft, ShiftRight, Xor};
    use Instruction::*;
    let ty = |operand: Operand| operands.scalar_type(operand);
    match (role, instruction) {
        (Role::Operator, Binary { operator: ShiftLeft | ShiftRight, .. }) => true,
        (Role::Operator, Binary { operator: And | Or | Xor, .. }) => false,
        (Role::Operator, Binary { left, right, .. }) => ty(left).is_signed_integer() || ty(right) == Scalar::Ptr,
        (Role::Operator, Compare { relation, left, .. } | IfCompare { relation, left, .. }) => {
            ty(left) == Scalar::Ptr && !matches!(relation, Relation::Equal | Relation::NotEqual)
        }
        (Role::Negation, Unary { operand, .. }) => ty(operand).is_signed_integer(),
        (Role::Conversion, Convert { target, source }) => {
            ty(source).is_floating() && ty(target.into()).is_integer() && ty(target.into()) != Scalar::Bool
        }
        (Role::Bound(_), Compare { .. }) => true,
        _ => false,
    }
}

pub fn conversion(operands: &mut OperandAllocator, target: Variable, source: Operand) {
    let (from, to) = (operands.scalar_type(source), operands.scalar_type(target));
    if from.is_wide() || to.is_wide() {
        return wide::conversion(operands, target, source);
    }
    let source = match operands.value_of(source) {
        LazyValue::Constant(bits) if !operands.emitter.is_watching => {
            return operands.assign(target, LazyValue::Constant(convert(bits, from, to)));
        }
        value if keeps_bits(from, to) => return operands.assign(target, value),
        value => operands.emitter.materialize(value),
    };
    if !from.is_floating() && matches!(to, Scalar::U8 | Scalar::U16 | Scalar::U32) {
        let mask = operands.emitter.constant(narrow(u64::MAX, to));
        return operate(operands, Op::And, target, source, mask);
    }
    operands.assign_with(target, |target| match to {
        Scalar::I8 | Scalar::I16 | Scalar::I32 if !from.is_floating() => Op::SignExtend {
            target,
            source,
            unused_bits: 64 - 8 * to.size() as u8,
        },
        Scalar::F64 if from.is_signed_integer() => Op::SignedToF64 { target, source },
        _ => Op::Convert {
            target,
            source,
            from,
            to,
        },
    });
}

pub fn unary(
    operands: &mut OperandAllocator,
    target: Variable,
    operator: UnaryOperator,
    operand: Operand,
) {
    let ty = operands.scalar_type(operand);
    let flipped_bits = match (operator, ty) {
        (UnaryOperator::Not, _) => {
            let comparison = comparison::read(operands, Relation::Equal, operand, None);
            return operands.assign_with(target, |target| comparison.value(target));
        }
        _ if ty.is_wide() => return wide::unary(operands, target, operator, operand),
        (UnaryOperator::Complement, _) => narrow(u64::MAX, ty),
        (UnaryOperator::Negate, Scalar::F32) => 1 << 31,
        (UnaryOperator::Negate, Scalar::F64) => 1 << 63,
        (UnaryOperator::Negate, _) => {
            let value = match operands.value_of(operand) {
                // Only the least value, which overflows, is its own negation.
                LazyValue::Constant(bits) if narrow(bits.wrapping_neg(), ty) != bits => {
                    let negated = narrow(bits.wrapping_neg(), ty);
                    return operands.assign(target, LazyValue::Constant(negated));
                }
                value => operands.emitter.materialize(value),
            };
            let zero = operands.emitter.constant(0);
            let subtract = arithmetic(BinaryOperator::Subtract, ty);
            return operate(operands, subtract, target, zero, value);
        }
    };
    match operands.value_of(operand) {
        LazyValue::Constant(bits) => {
            operands.assign(target, LazyValue::Constant(bits ^ flipped_bits))
        }
        value => {
            let value = operands.emitter.materialize(value);
            let mask = operands.emitter.constant(flipped_bits);
            operate(operands, Op::Xor, target, value, mask);
        }
    }
}

pub fn binary(
    operands: &mut OperandAllocator,
    target: Variable,
    operator: BinaryOperator,
    left: Operand,
    right: Operand,
) {
    use BinaryOperator::{Add, Multiply};
    let ty = operands.scalar_type(left);
    if ty.is_wide() {
        return wide::binary(operands, target, operator, left, right);
    }
    if operands.scalar_type(right).is_wide() {
        // Only the count of a shift can be wider than what is shifted.
        let left = operands.read(left);
        let count = wide::low_bits(operands, right);
        return operate(operands, arithmetic(operator, ty), target, left, count);
    }
    let is_64_bits = matches!(ty, Scalar::I64 | Scalar::U64 | Scalar::Ptr);
    let (left, right) = (operands.value_of(left), operands.value_of(right));
    let value = match (operator, left, right) {
        _ if operands.emitter.is_watching => None,
        (Add, LazyValue::Constant(left), LazyValue::Constant(right)) if ty.is_integer() => {
            Some(LazyValue::Constant(narrow(left.wrapping_add(right), ty)))
        }
        (Multiply, LazyValue::Constant(left), LazyValue::Constant(right)) if ty.is_integer() => {
            Some(LazyValue::Constant(narrow(left.wrapping_mul(right), ty)))
        }
        (Add, LazyValue::Scaled(..), LazyValue::Constant(_) | LazyValue::Register(_))
            if ty != Scalar::Ptr =>
        {
            Some(LazyValue::Sum(operands.emitter.sum(right, left)))
        }
        (Add, ..) if is_64_bits => Some(LazyValue::Sum(operands.emitter.sum(left, right))),
        (Multiply, _, LazyValue::Constant(scale @ ..0x1_0000)) if is_64_bits => Some(
            LazyValue::Scaled(operands.emitter.materialize(left), scale as u16),
        ),
        _ => None,
    };
    if let Some(value) = value {
        return operands.assign(target, value);
    }
    let left = operands.emitter.materialize(left);
    let right = operands.emitter.materialize(right);
    operate(operands, arithmetic(operator, ty), target, left, right);
}

fn operate(
    operands: &mut OperandAllocator,
    op: fn(BinaryOperands) -> Op,
    target: Variable,
    left: Register,
    right: Register,
) {
    operands.assign_with(target, |target| {
        op(BinaryOperands {
            target,
            left,
            right,
        })
    });
}

fn arithmetic(operator: BinaryOperator, ty: Scalar) -> fn(BinaryOperands) -> Op {
    use BinaryOperator::*;
    use Scalar::{F32, F64, I32, I64, U32};
    match (operator, ty) {
        (Add, I32) => Op::AddI32,
        (Add, U32) => Op::AddU32,
        (Add, F32) => Op::AddF32,
        (Add, I64) => Op::AddI64,
        // Any other sum of 64-bit integers is a `LazyValue`.
        (Add, _) => Op::AddF64,
        (Subtract, I32) => Op::SubtractI32,
        (Subtract, U32) => Op::SubtractU32,
        (Subtract, I64) => Op::SubtractI64,
        (Subtract, F32) => Op::SubtractF32,
        (Subtract, F64) => Op::SubtractF64,
        (Subtract, _) => Op::Subtract64,
        (Multiply, I32) => Op::MultiplyI32,
        (Multiply, U32) => Op::MultiplyU32,
        (Multiply, I64) => Op::MultiplyI64,
        (Multiply, F32) => Op::MultiplyF32,
        (Multiply, F64) => Op::MultiplyF64,
        (Multiply, _) => Op::Multiply64,
        (Divide, I32) => Op::DivideI32,
        (Divide, I64) => Op::DivideI64,
        (Divide, F32) => Op::DivideF32,
        (Divide, F64) => Op::DivideF64,
        (Divide, _) => Op::DivideUnsigned,
        (Remainder, I32) => Op::RemainderI32,
        (Remainder, I64) => Op::RemainderI64,
        (Remainder, _) => Op::RemainderUnsigned,
        (And, _) => Op::And,
        (Or, _) => Op::Or,
        (Xor, _) => Op::Xor,
        (ShiftLeft, I32) => Op::ShiftLeftI32,
        (ShiftLeft, U32) => Op::ShiftLeftU32,
        (ShiftLeft, I64) => Op::ShiftLeftI64,
        (ShiftLeft, _) => Op::ShiftLeftU64,
        (ShiftRight, I32) => Op::ShiftRightI32,
        (ShiftRight, U32) => Op::ShiftRightU32,
        (ShiftRight, I64) => Op::ShiftRightI64,
        (ShiftRight, _) => Op::ShiftRightU64,
    }
}
