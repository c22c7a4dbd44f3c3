//! Finds whether an instruction is about to do what C leaves undefined: overflow, shift too far,
//! convert or index out of range, or compare unrelated pointers.

use crate::code::{BinaryOperands, CodeIndex, Image, Op, Register};
use crate::memory::Memory;
use crate::undefined::{BadIndex, UndefinedBehaviour};
use crate::value::convert;
use crate::wide;
use base::float80::Float80;
use tac::{BinaryOperator, Role, Scalar};

/// The undefined behaviour, if any, of running the instruction at `at` on the registers of `frame`.
#[rustfmt::skip]
pub fn inspect(image: &Image, at: CodeIndex, frame: &[u64], memory: &Memory) -> Option<UndefinedBehaviour> {
    use BinaryOperator::*;
    use Scalar::{I32, I64, U32, U64};
    let value = |register: Register| frame[register as usize];
    let is_negation = image.annotation_of(at)?.role == Role::Negation;
    let integers = |operator, ty, op: BinaryOperands| {
        let [left, right] = [op.left, op.right].map(|register| value(register).cast_signed().into());
        arithmetic(operator, ty, left, right, is_negation)
    };
    let pointers = |left, right, behaviour: fn(u64, u64) -> UndefinedBehaviour| {
        let (left, right) = (value(left), value(right));
        memory.are_unrelated(left, right).then(|| behaviour(left, right))
    };
    match image.code[at as usize] {
        Op::AddI32(op) => integers(Add, I32, op),
        Op::AddI64(op) => integers(Add, I64, op),
        Op::SubtractI32(op) => integers(Subtract, I32, op),
        Op::SubtractI64(op) => integers(Subtract, I64, op),
        Op::MultiplyI32(op) => integers(Multiply, I32, op),
        Op::MultiplyI64(op) => integers(Multiply, I64, op),
        Op::DivideI32(op) => integers(Divide, I32, op),
        Op::DivideI64(op) => integers(Divide, I64, op),
        Op::RemainderI32(op) => integers(Remainder, I32, op),
        Op::RemainderI64(op) => integers(Remainder, I64, op),
        Op::ShiftLeftI32(op) => integers(ShiftLeft, I32, op),
        Op::ShiftLeftU32(op) => integers(ShiftLeft, U32, op),
        Op::ShiftLeftI64(op) => integers(ShiftLeft, I64, op),
        Op::ShiftLeftU64(op) => integers(ShiftLeft, U64, op),
        Op::ShiftRightI32(op) => integers(ShiftRight, I32, op),
        Op::ShiftRightU32(op) => integers(ShiftRight, U32, op),
        Op::ShiftRightI64(op) => integers(ShiftRight, I64, op),
        Op::ShiftRightU64(op) => integers(ShiftRight, U64, op),
        Op::WideArithmetic(operator, ty, op) => {
            let load = |register| wide::load(memory, value(register)).ok().map(u128::cast_signed);
            let right = match operator {
                ShiftLeft | ShiftRight => value(op.right).cast_signed().into(),
                _ => load(op.right)?,
            };
            arithmetic(operator, ty, load(op.left)?, right, is_negation)
        }
        Op::Convert { source, from, to, .. } | Op::WideConvert { source, from, to, .. } => {
            conversion(memory, value(source), from, to)
        }
        Op::Subtract64(op) => pointers(op.left, op.right, UndefinedBehaviour::Difference),
        Op::CompareUnsigned(_, op) => pointers(op.left, op.right, UndefinedBehaviour::Order),
        Op::IfLessUnsigned(op) | Op::IfLessEqualUnsigned(op) => {
            pointers(op.left, op.right, UndefinedBehaviour::Order)
        }
        _ => bad_index(image, at, frame).map(UndefinedBehaviour::Index),
    }
}

/// The index, if the instruction at `at` is a bounds check that fails.
pub fn bad_index(image: &Image, at: CodeIndex, frame: &[u64]) -> Option<BadIndex> {
    let Op::CheckIndex {
        index,
        length,
        slack,
    } = image.code[at as usize]
    else {
        return None;
    };
    let index = frame[index as usize];
    let length = frame[length as usize];
    (!is_within(index, length, slack)).then_some(BadIndex {
        name: image.subscript_of(at)?.name.to_string(),
        index: index.cast_signed(),
        length: length.cast_signed(),
    })
}

#[inline(always)]
pub fn is_within(index: u64, length: u64, slack: u8) -> bool {
    index < length.wrapping_add(slack.into())
}

/// Whether the whole part of `value` is a value of the integer type `to` (C11 6.3.1.4).
pub fn fits(value: f64, to: Scalar) -> bool {
    let half = (1_u128 << (8 * to.size() - 1)) as f64;
    match to.is_signed_integer() {
        // For a wide type, subtracting 1 changes nothing.
        true => (value > -half - 1.0 || value == -half) && value < half,
        false => value > -1.0 && value < 2.0 * half,
    }
}

fn arithmetic(
    operator: BinaryOperator,
    ty: Scalar,
    left: i128,
    right: i128,
    is_negation: bool,
) -> Option<UndefinedBehaviour> {
    use BinaryOperator::*;
    let width = 8 * ty.size() as u32;
    let in_range = |value: i128| matches!(value >> (width - 1), 0 | -1);
    let is_fine = match operator {
        ShiftLeft | ShiftRight if !(0..width.into()).contains(&right) => {
            let count = right as i64;
            return Some(UndefinedBehaviour::Shift { ty, count });
        }
        _ if !ty.is_signed_integer() => true,
        // `1 << 31` loses no bit, and so many programs rely on it that gcc promises its result.
        ShiftLeft if left >= 0 => i128::from(left.leading_zeros() + width - 128) >= right,
        ShiftLeft => i128::from(left.leading_ones() + width - 128) > right,
        Add => left.checked_add(right).is_some_and(in_range),
        Subtract => left.checked_sub(right).is_some_and(in_range),
        Multiply => left.checked_mul(right).is_some_and(in_range),
        Divide | Remainder => right == 0 || left.checked_div(right).is_some_and(in_range),
        And | Or | Xor | ShiftRight => true,
    };
    (!is_fine).then_some(UndefinedBehaviour::Overflow {
        ty,
        left: (!is_negation).then_some(left),
        operator,
        right,
    })
}

fn conversion(
    memory: &Memory,
    source: u64,
    from: Scalar,
    to: Scalar,
) -> Option<UndefinedBehaviour> {
    let (value, is_fine) = match from {
        _ if !from.is_floating() => return None,
        Scalar::F80 => {
            let value = Float80::from_bits(wide::load(memory, source).ok()?);
            let width = 8 * to.size() as u32;
            let is_fine = match (value.to_i128(), to.is_signed_integer()) {
                (Some(whole), true) => matches!(whole >> (width - 1), 0 | -1),
                (Some(whole), false) => matches!(whole >> (width - 1), 0 | 1),
                (None, _) => to == Scalar::U128 && value.to_u128().is_some(),
            };
            (value.to_f64(), is_fine)
        }
        _ => {
            let value = f64::from_bits(convert(source, from, Scalar::F64));
            (value, fits(value, to))
        }
    };
    (!is_fine).then_some(UndefinedBehaviour::Conversion { value, to })
}
