//! What the operators and conversions compute, at the widest types. The interpreter runs those
//! types with this, and the optimizer folds constants with it.
//!
//! A value is its bits: an integer's extended as its sign says, and a floating value's as they are.

use std::ops::{Add, Div, Mul, Sub};

use super::instruction::BinaryOperator;
use super::types::Scalar;
use base::float80::Float80;

/// `left operator right` for an `i128`, `u128` or `f80`, or `None` for an integer over zero.
#[inline]
pub fn binary(operator: BinaryOperator, ty: Scalar, left: u128, right: u128) -> Option<u128> {
    use BinaryOperator::*;
    // `Xor` works on an `f80`'s bits, which is how the interpreter flips its sign.
    if ty == Scalar::F80 && operator != Xor {
        let [left, right] = [left, right].map(Float80::from_bits);
        return floating(operator, left, right).map(Float80::to_bits);
    }
    let signed = |apply: fn(i128, i128) -> i128| apply(left as i128, right as i128) as u128;
    Some(match (operator, ty) {
        (Divide | Remainder, _) if right == 0 => return None,
        (Divide, Scalar::I128) => signed(i128::wrapping_div),
        (Remainder, Scalar::I128) => signed(i128::wrapping_rem),
        (ShiftRight, Scalar::I128) => signed(|a, count| a.wrapping_shr(count as u32)),
        (Add, _) => left.wrapping_add(right),
        (Subtract, _) => left.wrapping_sub(right),
        (Multiply, _) => left.wrapping_mul(right),
        (Divide, _) => left / right,
        (Remainder, _) => left % right,
        (And, _) => left & right,
        (Or, _) => left | right,
        (Xor, _) => left ^ right,
        (ShiftLeft, _) => left.wrapping_shl(right as u32),
        (ShiftRight, _) => left.wrapping_shr(right as u32),
    })
}

/// `left operator right`, if floating values have that operator.
pub fn floating<T>(operator: BinaryOperator, left: T, right: T) -> Option<T>
where
    T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    match operator {
        BinaryOperator::Add => Some(left + right),
        BinaryOperator::Subtract => Some(left - right),
        BinaryOperator::Multiply => Some(left * right),
        BinaryOperator::Divide => Some(left / right),
        _ => None,
    }
}

/// Converts an integer or pointer to another.
#[inline]
pub fn narrow(bits: u64, to: Scalar) -> u64 {
    match to {
        Scalar::Bool => (bits != 0).into(),
        Scalar::I8 => bits as i8 as u64,
        Scalar::U8 => (bits as u8).into(),
        Scalar::I16 => bits as i16 as u64,
        Scalar::U16 => (bits as u16).into(),
        Scalar::I32 => bits as i32 as u64,
        Scalar::U32 => (bits as u32).into(),
        _ => bits,
    }
}

/// Converts an `i128` or a `u128`.
pub fn convert_integer(bits: u128, from: Scalar, to: Scalar) -> u128 {
    match (from, to) {
        (_, Scalar::I128 | Scalar::U128) => bits,
        (_, Scalar::Bool) => (bits != 0).into(),
        (Scalar::I128, Scalar::F80) => Float80::from(bits as i128).to_bits(),
        (Scalar::I128, Scalar::F32) => (bits as i128 as f32).to_bits().into(),
        (Scalar::I128, Scalar::F64) => (bits as i128 as f64).to_bits().into(),
        (_, Scalar::F80) => Float80::from(bits).to_bits(),
        (_, Scalar::F32) => (bits as f32).to_bits().into(),
        (_, Scalar::F64) => (bits as f64).to_bits().into(),
        _ => narrow(bits as u64, to).into(),
    }
}

/// C leaves a value out of range undefined (C11 6.3.1.4). Up to 64 bits, these are the results
/// of gcc's code.
pub fn convert_extended(value: Float80, to: Scalar) -> u128 {
    // The x87's `fist` gives the least integer of its width for whatever doesn't fit.
    let truncated = |width: u32| {
        let least = i128::MIN >> (128 - width);
        let whole = value
            .to_i128()
            .filter(|whole| (least..=!least).contains(whole));
        whole.unwrap_or(least) as u128
    };
    match to {
        Scalar::F80 => value.to_bits(),
        Scalar::F64 => value.to_f64().to_bits().into(),
        Scalar::F32 => value.to_f32().to_bits().into(),
        Scalar::Bool => (value != Float80::ZERO).into(),
        Scalar::I128 => truncated(128),
        Scalar::U128 => value.to_u128().unwrap_or_else(|| truncated(128)),
        Scalar::U64 if value >= Float80::from(1_u128 << 63) => value
            .to_u128()
            .filter(|whole| whole >> 64 == 0)
            .unwrap_or(0),
        Scalar::I8 | Scalar::U8 | Scalar::I16 => narrow(truncated(16) as u64, to).into(),
        Scalar::U16 | Scalar::I32 => narrow(truncated(32) as u64, to).into(),
        _ => narrow(truncated(64) as u64, to).into(),
    }
}
