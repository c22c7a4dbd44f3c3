//! Arithmetic and conversions on the values of constant expressions.

use std::ops::{Add, Div, Mul, Sub};

use crate::check::globals::Constant;
use crate::check::types::{Type, Types};
use crate::parser::operators::BinaryOperator;
use base::float80::Float80;

impl Constant {
    pub fn is_true(self) -> bool {
        match self {
            Self::Integer(bits) => bits != 0,
            Self::Floating(value) => value != 0.0,
            Self::Float80(value) => value != Float80::ZERO,
            Self::Address(..) => true,
        }
    }

    /// A pointer, so many bytes further on.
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

pub fn convert(types: &Types, value: Constant, from: Type, to: Type) -> Option<Constant> {
    let to = to.unqualified();
    Some(match (value, to) {
        (_, Type::VOID) => return None,
        _ if types.is_bool(to) => value.is_true().into(),
        (Constant::Integer(bits), _) if to.is_floating() => match (to, types.is_signed(from)) {
            (Type::FLOAT, true) => Constant::Floating((bits as i128 as f32).into()),
            (Type::FLOAT, false) => Constant::Floating((bits as f32).into()),
            (Type::DOUBLE, true) => Constant::Floating(bits as i128 as f64),
            (Type::DOUBLE, false) => Constant::Floating(bits as f64),
            (_, true) => Constant::Float80((bits as i128).into()),
            (_, false) => Constant::Float80(bits.into()),
        },
        (Constant::Integer(bits), _) => Constant::Integer(types.wrap(bits, to)),
        (Constant::Floating(value), _) if to.is_floating() => Constant::floating(value, to),
        (Constant::Floating(value), _) => to_integer(types, value.into(), to)?,
        (Constant::Float80(value), Type::FLOAT) => Constant::Floating(value.to_f32().into()),
        (Constant::Float80(value), Type::DOUBLE) => Constant::Floating(value.to_f64()),
        (Constant::Float80(_), Type::LONG_DOUBLE) => value,
        (Constant::Float80(value), _) => to_integer(types, value, to)?,
        (Constant::Address(..), _) if types.fixed_size(to) == Some(8) && !to.is_floating() => value,
        (Constant::Address(..), _) => return None,
    })
}

/// Out of range is undefined. gcc takes the nearest value, and so do we.
fn to_integer(types: &Types, value: Float80, to: Type) -> Option<Constant> {
    let (rank, signed) = types.integer(to)?;
    let highest = u128::MAX >> (128 - rank.bits() + u32::from(signed));
    Some(Constant::Integer(match value.is_sign_negative() {
        _ if value.is_nan() => 0,
        false => value.to_u128().map_or(highest, |it| it.min(highest)),
        true if signed => value
            .to_i128()
            .map_or(!highest, |it| it.max(!highest as i128) as u128),
        true => 0,
    }))
}

/// An operator on two integers of type `ty`; a shift's count may have another.
pub fn on_integers(
    types: &Types,
    operator: BinaryOperator,
    x: u128,
    y: u128,
    ty: Type,
) -> Option<Constant> {
    let (a, b, signed) = (x as i128, y as i128, types.is_signed(ty));
    if let Some(truth) = if signed {
        compare(operator, a, b)
    } else {
        compare(operator, x, y)
    } {
        return Some(truth.into());
    }
    let count = || u32::try_from(y).ok();
    let bits = match operator {
        BinaryOperator::Divide | BinaryOperator::Remainder if y == 0 => return None,
        BinaryOperator::Add => x.wrapping_add(y),
        BinaryOperator::Subtract => x.wrapping_sub(y),
        BinaryOperator::Multiply => x.wrapping_mul(y),
        BinaryOperator::Divide if signed => a.wrapping_div(b) as u128,
        BinaryOperator::Divide => x / y,
        BinaryOperator::Remainder if signed => a.wrapping_rem(b) as u128,
        BinaryOperator::Remainder => x % y,
        BinaryOperator::ShiftLeft => x.unbounded_shl(count()?),
        BinaryOperator::ShiftRight if signed => a.unbounded_shr(count()?) as u128,
        BinaryOperator::ShiftRight => x.unbounded_shr(count()?),
        BinaryOperator::BitAnd => x & y,
        BinaryOperator::BitXor => x ^ y,
        BinaryOperator::BitOr => x | y,
        _ => return None,
    };
    Some(Constant::Integer(types.wrap(bits, ty)))
}

/// An operator on two floating values. The sign of a new NaN depends on the host, and the output
/// must not, so `nan` takes its place.
pub fn on_floats<T>(
    operator: BinaryOperator,
    x: T,
    y: T,
    nan: T,
    make: impl Fn(T) -> Constant,
) -> Option<Constant>
where
    T: Copy + PartialOrd + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let result = match operator {
        BinaryOperator::Add => x + y,
        BinaryOperator::Subtract => x - y,
        BinaryOperator::Multiply => x * y,
        BinaryOperator::Divide => x / y,
        _ => return compare(operator, x, y).map(Constant::from),
    };
    Some(make(if result.partial_cmp(&result).is_none() {
        nan
    } else {
        result
    }))
}

/// The bytes between two pointers, if they are into one object.
pub fn distance(to: Constant, from: Constant) -> Option<i64> {
    match (to, from) {
        (Constant::Address(a, x), Constant::Address(b, y)) if a == b => Some(x.wrapping_sub(y)),
        (Constant::Integer(x), Constant::Integer(y)) => Some(x.wrapping_sub(y) as i64),
        _ => None,
    }
}

pub fn compare<T: PartialOrd>(operator: BinaryOperator, x: T, y: T) -> Option<bool> {
    Some(match operator {
        BinaryOperator::Less => x < y,
        BinaryOperator::Greater => x > y,
        BinaryOperator::LessEqual => x <= y,
        BinaryOperator::GreaterEqual => x >= y,
        BinaryOperator::Equal => x == y,
        BinaryOperator::NotEqual => x != y,
        _ => return None,
    })
}
