//! Values as 64-bit registers hold them, and the conversions between their types.
//!
//! An integer is extended to 64 bits as its type's sign says, so most widenings cost nothing.
//! A floating value is its own bits. A block, or a scalar too wide for a register, is a pointer
//! to its bytes.

use tac::{Constant, Scalar, Type};

/// An address, as `memory` lays it out.
pub type Pointer = u64;
pub const NULL: Pointer = 0;

/// An argument or a result, with the type that its sender gave it.
#[derive(Clone, Copy, Debug)]
pub struct TypedValue {
    pub ty: Type,
    pub bits: u64,
}

impl TypedValue {
    pub const fn scalar(ty: Scalar, bits: u64) -> Self {
        Self {
            ty: Type::Scalar(ty),
            bits,
        }
    }

    /// What a receiver that expects `wanted` finds, or `None` where on x86-64 it would find
    /// garbage. Integers and pointers travel in the same registers there, so they mix.
    #[inline(always)]
    pub fn received_as(self, wanted: Type) -> Option<u64> {
        match (self.ty, wanted) {
            (Type::Scalar(from), Type::Scalar(to)) if from == to => Some(self.bits),
            // The library takes every pointer as a `u64`, so this is common.
            (Type::Scalar(Scalar::Ptr), Type::Scalar(Scalar::U64)) => Some(self.bits),
            (
                Type::Scalar(Scalar::I128 | Scalar::U128),
                Type::Scalar(Scalar::I128 | Scalar::U128),
            ) => Some(self.bits),
            (Type::Scalar(from), Type::Scalar(to)) => {
                let is_word = |ty: Scalar| !ty.is_floating() && !ty.is_wide();
                (is_word(from) && is_word(to)).then(|| narrow(self.bits, to))
            }
            (Type::Block { size, .. }, Type::Block { size: wanted, .. }) => {
                (size == wanted).then_some(self.bits)
            }
            _ => None,
        }
    }
}

/// Whether a register holds the address of such a value, and not the value.
#[inline]
pub const fn is_indirect(ty: Type) -> bool {
    match ty {
        Type::Scalar(scalar) => scalar.is_wide(),
        Type::Block { .. } => true,
    }
}

/// A constant that is not wide, as a register holds it.
pub fn constant_bits(constant: Constant) -> u64 {
    match constant.ty {
        Scalar::F32 => (f64::from_bits(constant.bits as u64) as f32).to_register(),
        _ => constant.bits as u64,
    }
}

/// A Rust type that stands for one of C's scalar types.
pub trait RegisterValue: Copy {
    const TYPE: Scalar;
    fn from_register(bits: u64) -> Self;
    fn to_register(self) -> u64;
}

macro_rules! held {
    ($($rust:ty = $scalar:ident, $from:expr, $to:expr;)*) => {$(
        impl RegisterValue for $rust {
            const TYPE: Scalar = Scalar::$scalar;

            #[inline(always)]
            fn from_register(bits: u64) -> Self {
                $from(bits)
            }

            #[inline(always)]
            fn to_register(self) -> u64 {
                $to(self)
            }
        }
    )*};
}

held! {
    i8 = I8, |bits| bits as i8, |value| value as u64;
    u8 = U8, |bits| bits as u8, u64::from;
    bool = Bool, |bits| bits != 0, u64::from;
    i16 = I16, |bits| bits as i16, |value| value as u64;
    u16 = U16, |bits| bits as u16, u64::from;
    i32 = I32, |bits| bits as i32, |value| value as u64;
    u32 = U32, |bits| bits as u32, u64::from;
    i64 = I64, u64::cast_signed, i64::cast_unsigned;
    u64 = U64, u64::from, u64::from;
    f32 = F32, |bits| f32::from_bits(bits as u32), |value: f32| value.to_bits().into();
    f64 = F64, f64::from_bits, f64::to_bits;
}

/// Whether converting leaves every value's register as it is.
pub fn keeps_bits(from: Scalar, to: Scalar) -> bool {
    use Scalar::Bool;
    match (from, to) {
        _ if from.is_wide() || to.is_wide() => false,
        _ if from == to => true,
        _ if from.is_floating() || to.is_floating() || to == Bool => false,
        _ if from == Bool || to.size() == 8 => true,
        _ => from.size() < to.size() && (to.is_signed_integer() || !from.is_signed_integer()),
    }
}

/// Converts an integer or a pointer to another.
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

/// The fast form of [`tac::arithmetic::convert`], for the types that fit in a register.
pub fn convert(bits: u64, from: Scalar, to: Scalar) -> u64 {
    match from {
        Scalar::F32 => convert_floating(f32::from_register(bits).into(), to),
        Scalar::F64 => convert_floating(f64::from_bits(bits), to),
        _ if !to.is_floating() => narrow(bits, to),
        // Going to `f32` by way of `f64` would round twice.
        Scalar::U64 if to == Scalar::F32 => (bits as f32).to_register(),
        Scalar::U64 => (bits as f64).to_bits(),
        _ if to == Scalar::F32 => (bits as i64 as f32).to_register(),
        _ => (bits as i64 as f64).to_bits(),
    }
}

/// C leaves a value out of range undefined (C11 6.3.1.4). These are the results of gcc's code.
fn convert_floating(value: f64, to: Scalar) -> u64 {
    const TWO_TO_63: f64 = (1u64 << 63) as f64;
    match to {
        Scalar::F32 => (value as f32).to_register(),
        Scalar::F64 => value.to_bits(),
        Scalar::Bool => (value != 0.0).into(),
        Scalar::U64 if value >= TWO_TO_63 => truncate(value - TWO_TO_63) as u64 ^ (1 << 63),
        Scalar::U32 | Scalar::I64 | Scalar::U64 | Scalar::Ptr => narrow(truncate(value) as u64, to),
        _ => narrow(
            i32::try_from(truncate(value)).unwrap_or(i32::MIN) as u64,
            to,
        ),
    }
}

/// x86-64's `cvttsd2si`, which gives the least integer for whatever doesn't fit.
pub fn truncate(value: f64) -> i64 {
    if value < i64::MAX as f64 {
        value as i64
    } else {
        i64::MIN
    }
}

/// A type as a message names it to someone who wrote C.
pub fn describe(ty: Type) -> String {
    match ty {
        Type::Block { size, .. } => format!("a struct or union of {}", count(size, "byte")),
        Type::Scalar(Scalar::F32) => "a `float`".into(),
        Type::Scalar(Scalar::F64) => "a `double`".into(),
        Type::Scalar(Scalar::F80) => "a `long double`".into(),
        Type::Scalar(Scalar::I128 | Scalar::U128) => "a 128-bit integer".into(),
        Type::Scalar(Scalar::Ptr) => "a pointer".into(),
        Type::Scalar(_) => "an integer".into(),
    }
}

/// "1 byte", "2 bytes".
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use Scalar::*;

    #[test]
    fn a_conversion_is_skipped_exactly_when_it_changes_nothing() {
        let integers = [Bool, I8, U8, I16, U16, I32, U32, I64, U64, Ptr];
        let samples = [0, 1, 0x7f, 0x80, 0x7fff, 0x8000, 0x7fff_ffff, 1 << 31, !0];
        for from in integers {
            for to in integers {
                let mut values = samples.iter().map(|&bits| narrow(bits, from));
                let unchanged = values.all(|bits| convert(bits, from, to) == bits);
                assert_eq!(keeps_bits(from, to), unchanged, "{from:?} to {to:?}");
            }
        }
    }

    #[test]
    fn floating_values_out_of_range_convert_as_on_x86_64() {
        let to = |value: f64, ty| convert(value.to_bits(), F64, ty);
        assert_eq!(to(3e9, I32), i32::MIN as u64);
        assert_eq!(to(f64::NAN, I64), 1 << 63);
        assert_eq!(to(-1.0, U32), 0xffff_ffff);
        assert_eq!(to(-1.0, U64), u64::MAX);
        assert_eq!(to(1e19, U64), 10_000_000_000_000_000_000);
        assert_eq!(to(1e30, U64), 0);
        assert_eq!(to(300.5, U8), 44);
    }
}
