//! What each operator and conversion computes, as docs/tac.md specifies.
//!
//! ```text
//! 2147483647 + 1   is  -2147483648     integers wrap, signed ones too
//! 1 << 33          is  2               the count is taken modulo the width
//! (u8) 300         is  44              a conversion keeps the low bits
//! 1 / 0            has no result
//! ```
//!
//! Three clients compute with this, and each adds only its own policy:
//!
//! - The checker evaluates constant expressions, with gcc's answers where C gives none.
//! - [`evaluate`](crate::evaluate) folds instructions, unless the result depends on the machine.
//! - The interpreter runs the 128-bit and 80-bit types. It has quicker instructions for the rest.

use std::ops::{Add, Div, Mul, Sub};

use super::{BinaryOperator, Constant, Relation, Scalar, UnaryOperator};
use base::float80::Float80;

pub fn unary(operator: UnaryOperator, value: Constant) -> Constant {
    let Constant { ty, bits } = value;
    match (operator, ty) {
        (UnaryOperator::Not, _) => truth(!is_true(value)),
        (UnaryOperator::Complement, _) => Constant::integer(ty, !bits),
        (UnaryOperator::Negate, Scalar::F80) => Constant::float80(-float80(value)),
        (UnaryOperator::Negate, Scalar::F32 | Scalar::F64) => {
            Constant::floating(ty, -double(value))
        }
        (UnaryOperator::Negate, _) => Constant::integer(ty, bits.wrapping_neg()),
    }
}

/// `left operator right`, in the type of `left`. `None` for an integer division by zero, and for
/// an operator that floating values lack.
#[inline]
pub fn binary(operator: BinaryOperator, left: Constant, right: Constant) -> Option<Constant> {
    match left.ty {
        Scalar::F80 => floating(operator, float80(left), float80(right)).map(Constant::float80),
        // An `f64` has over twice the digits of an `f32`, so computing in it and then rounding
        // gives the right `f32`. An `f80` is not wide enough to do the same for an `f64`.
        Scalar::F32 | Scalar::F64 => {
            floating(operator, double(left), double(right)).map(|value| rounded(value, left.ty))
        }
        ty => integer(operator, ty, left.bits, right.bits).map(|bits| Constant::integer(ty, bits)),
    }
}

/// Computes in 128 bits, of which the caller keeps as many as `ty` has.
#[inline]
fn integer(operator: BinaryOperator, ty: Scalar, left: u128, right: u128) -> Option<u128> {
    use BinaryOperator::*;
    let is_signed = ty.is_signed_integer();
    let count = right as u32 & (8 * ty.size() as u32 - 1);
    Some(match operator {
        Add => left.wrapping_add(right),
        Subtract => left.wrapping_sub(right),
        Multiply => left.wrapping_mul(right),
        Divide | Remainder if right == 0 => return None,
        Divide if is_signed => (left as i128).wrapping_div(right as i128) as u128,
        Divide => left / right,
        Remainder if is_signed => (left as i128).wrapping_rem(right as i128) as u128,
        Remainder => left % right,
        And => left & right,
        Or => left | right,
        Xor => left ^ right,
        ShiftLeft => left << count,
        ShiftRight if is_signed => (left as i128 >> count) as u128,
        ShiftRight => left >> count,
    })
}

fn floating<T>(operator: BinaryOperator, left: T, right: T) -> Option<T>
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

/// `left relation right`. With a NaN, only `!=` holds.
pub fn compare(relation: Relation, left: Constant, right: Constant) -> bool {
    match left.ty {
        Scalar::F80 => holds(relation, float80(left), float80(right)),
        Scalar::F32 | Scalar::F64 => holds(relation, double(left), double(right)),
        ty if ty.is_signed_integer() => holds(relation, left.bits as i128, right.bits as i128),
        _ => holds(relation, left.bits, right.bits),
    }
}

pub fn holds<T: PartialOrd>(relation: Relation, left: T, right: T) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::LessEqual => left <= right,
        Relation::Greater => left > right,
        Relation::GreaterEqual => left >= right,
    }
}

pub fn is_true(value: Constant) -> bool {
    compare(Relation::NotEqual, value, Constant { bits: 0, ..value })
}

pub fn is_nan(value: Constant) -> bool {
    compare(Relation::NotEqual, value, value)
}

/// The `i32` that a comparison gives: 1 or 0.
pub fn truth(is_true: bool) -> Constant {
    Constant::integer(Scalar::I32, is_true.into())
}

/// `(to) value`. `None` for a floating value whose whole part does not fit the integer type `to`,
/// which C leaves undefined (C11 6.3.1.4).
#[inline]
pub fn convert(value: Constant, to: Scalar) -> Option<Constant> {
    let Constant { ty: from, bits } = value;
    let is_signed = from.is_signed_integer();
    Some(match (from, to) {
        (_, Scalar::Bool) => Constant::integer(to, is_true(value).into()),
        (Scalar::F80, Scalar::F32) => Constant::floating(to, float80(value).to_f32().into()),
        (Scalar::F80, Scalar::F64) => Constant::floating(to, float80(value).to_f64()),
        (Scalar::F32 | Scalar::F64, Scalar::F32 | Scalar::F64) => rounded(double(value), to),
        (_, Scalar::F80) if from.is_floating() => Constant::float80(float80(value)),
        _ if from.is_floating() => whole_part(float80(value), to)?,
        // An integer goes straight to its floating type, so that it is rounded only once.
        (_, Scalar::F32) if is_signed => Constant::floating(to, (bits as i128 as f32).into()),
        (_, Scalar::F32) => Constant::floating(to, (bits as f32).into()),
        (_, Scalar::F64) if is_signed => Constant::floating(to, bits as i128 as f64),
        (_, Scalar::F64) => Constant::floating(to, bits as f64),
        (_, Scalar::F80) if is_signed => Constant::float80((bits as i128).into()),
        (_, Scalar::F80) => Constant::float80(bits.into()),
        _ => Constant::integer(to, bits),
    })
}

/// Rounds toward zero.
fn whole_part(value: Float80, to: Scalar) -> Option<Constant> {
    let bits = match to.is_signed_integer() {
        true => value.to_i128()?.cast_unsigned(),
        false => value.to_u128()?,
    };
    Some(Constant::integer(to, bits)).filter(|whole| whole.bits == bits)
}

/// The nearest `f32` or `f64`.
fn rounded(value: f64, to: Scalar) -> Constant {
    match to {
        Scalar::F32 => Constant::floating(to, (value as f32).into()),
        _ => Constant::floating(to, value),
    }
}

/// The value of an `f32` or an `f64`.
pub fn double(value: Constant) -> f64 {
    f64::from_bits(value.bits as u64)
}

/// The value of any floating constant.
pub fn float80(value: Constant) -> Float80 {
    match value.ty {
        Scalar::F80 => Float80::from_bits(value.bits),
        _ => double(value).into(),
    }
}
