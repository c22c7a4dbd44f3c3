//! Operators and conversions in constant expressions.
//!
//! [`tac::arithmetic`] does the computing. This file adds addresses, and gcc's answers where C
//! leaves the result undefined:
//!
//! ```c
//! 1 << 40         // 0: every bit is shifted out
//! (int)1e30       // INT_MAX: the nearest value
//! 1 / 0, 1 << -1  // not constants
//! ```

use super::to_tac;
use crate::check::globals::Constant;
use crate::check::types::{Type, Types};
use crate::parser::operators::BinaryOperator;
use base::float80::Float80;
use tac::BinaryOperator::{ShiftLeft, ShiftRight};
use tac::{Scalar, UnaryOperator, arithmetic};

impl Constant {
    pub fn is_true(self) -> bool {
        match self {
            Self::Integer(bits) => bits != 0,
            Self::Floating(value) => value != 0.0,
            Self::Float80(value) => value != Float80::ZERO,
            Self::Address(..) => true,
        }
    }

    /// This pointer plus a number of bytes.
    pub fn moved(self, bytes: i64) -> Option<Self> {
        match self {
            Self::Integer(bits) => Some(Self::Integer(
                (bits as u64).wrapping_add_signed(bytes).into(),
            )),
            Self::Address(base, offset) => Some(Self::Address(base, offset.wrapping_add(bytes))),
            Self::Floating(_) | Self::Float80(_) => None,
        }
    }

    /// The nearest value of a floating type.
    pub fn floating(value: f64, ty: Type) -> Self {
        match ty.unqualified() {
            Type::FLOAT => Self::Floating((value as f32).into()),
            Type::LONG_DOUBLE => Self::Float80(value.into()),
            _ => Self::Floating(value),
        }
    }
}

impl From<bool> for Constant {
    fn from(truth: bool) -> Self {
        Self::Integer(truth.into())
    }
}

impl From<tac::Constant> for Constant {
    fn from(value: tac::Constant) -> Self {
        match value.ty {
            Scalar::F32 | Scalar::F64 => Self::Floating(arithmetic::double(value)),
            Scalar::F80 => Self::Float80(arithmetic::float80(value)),
            _ => Self::Integer(value.bits),
        }
    }
}

/// The type to compute in. After an error there may be none, and then 64 bits will do.
fn scalar(types: &Types, ty: Type) -> Scalar {
    to_tac::scalar(types, ty).unwrap_or(Scalar::Ptr)
}

/// `(to) value`
pub fn convert(types: &Types, value: Constant, from: Type, to: Type) -> Option<Constant> {
    match value {
        _ if to.is_void() => None,
        _ if types.is_bool(to) => Some(value.is_true().into()),
        Constant::Address(..) => {
            (types.fixed_size(to) == Some(8) && !to.is_floating()).then_some(value)
        }
        _ => {
            let number = to_tac::value(value, scalar(types, from))?;
            match scalar(types, to) {
                Scalar::Ptr if number.ty.is_floating() => None,
                to => Some(match arithmetic::convert(number, to) {
                    Some(converted) => converted.into(),
                    None => saturated(arithmetic::float80(number), to),
                }),
            }
        }
    }
}

/// The nearest integer of type `to` to a value that is out of its range.
fn saturated(value: Float80, to: Scalar) -> Constant {
    let is_signed = to.is_signed_integer();
    let highest = u128::MAX >> (128 - 8 * to.size() + u64::from(is_signed));
    Constant::Integer(match value.is_sign_negative() {
        _ if value.is_nan() => 0,
        false => highest,
        true if is_signed => !highest,
        true => 0,
    })
}

/// `operator value`, on a number of type `ty`.
pub fn unary(
    types: &Types,
    operator: UnaryOperator,
    value: Constant,
    ty: Type,
) -> Option<Constant> {
    Some(arithmetic::unary(operator, to_tac::value(value, scalar(types, ty))?).into())
}

/// `left operator right`, on two numbers of type `ty`. A shift's count may have another type.
pub fn binary(
    types: &Types,
    operator: BinaryOperator,
    left: Constant,
    right: Constant,
    ty: Type,
) -> Option<Constant> {
    let scalar = scalar(types, ty);
    let x = to_tac::value(left, scalar)?;
    let y = to_tac::value(right, scalar)?;
    if let Some(relation) = to_tac::relation(operator) {
        return Some(arithmetic::compare(relation, x, y).into());
    }
    let operator = to_tac::operator(operator)?;
    if let (ShiftLeft | ShiftRight, Constant::Integer(count)) = (operator, right)
        && u64::from(u32::try_from(count).ok()?) >= 8 * scalar.size()
    {
        let is_negative = scalar.is_signed_integer() && x.bits.cast_signed() < 0;
        let keeps_sign = operator == ShiftRight && is_negative;
        return Some(Constant::Integer(if keeps_sign { u128::MAX } else { 0 }));
    }
    Some(match arithmetic::binary(operator, x, y)? {
        // The sign of a new NaN depends on the host, and the output must not.
        result if arithmetic::is_nan(result) => Constant::floating(f64::NAN.copysign(1.0), ty),
        result => result.into(),
    })
}

/// `to - from` in bytes, if both point into the same object or both are made from integers.
pub fn distance(to: Constant, from: Constant) -> Option<i64> {
    match (to, from) {
        (Constant::Address(a, x), Constant::Address(b, y)) if a == b => Some(x.wrapping_sub(y)),
        (Constant::Integer(x), Constant::Integer(y)) => Some(x.wrapping_sub(y) as i64),
        _ => None,
    }
}
