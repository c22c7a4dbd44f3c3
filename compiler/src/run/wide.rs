//! Computes with `i128`, `u128` and `f80`. They do not fit in a register, so like blocks they live
//! in memory, and the machine's loop for the other types knows nothing of their width.

use super::code::Orderings;
use super::fault::{Result, division_by_zero};
use super::memory::Memory;
use super::value::{self, Pointer, RegisterValue, TypedValue, narrow};
use crate::extended::Extended;
use crate::tac::{BinaryOperator, Scalar, Type};

pub fn load(memory: &Memory, address: Pointer) -> Result<u128> {
    memory.load(address, address).map(u128::from_le_bytes)
}

fn store(memory: &mut Memory, address: Pointer, bits: u128) -> Result<()> {
    memory.store(address, address, bits.to_le_bytes())
}

/// `*target = *left operator *right`. For a shift, `right` is the count itself.
#[inline(never)]
pub fn arithmetic(
    memory: &mut Memory,
    operator: BinaryOperator,
    ty: Scalar,
    [target, left, right]: [u64; 3],
) -> Result<()> {
    use BinaryOperator::*;
    let left = load(memory, left)?;
    let right = match operator {
        ShiftLeft | ShiftRight => right.into(),
        _ => load(memory, right)?,
    };
    let extended = |apply: fn(Extended, Extended) -> Extended| {
        apply(Extended::from_bits(left), Extended::from_bits(right)).to_bits()
    };
    let signed = |apply: fn(i128, i128) -> i128| apply(left as i128, right as i128) as u128;
    let result = match (operator, ty) {
        (Add, Scalar::F80) => extended(|a, b| a + b),
        (Subtract, Scalar::F80) => extended(|a, b| a - b),
        (Multiply, Scalar::F80) => extended(|a, b| a * b),
        (Divide, Scalar::F80) => extended(|a, b| a / b),
        (Divide | Remainder, _) if right == 0 => return Err(division_by_zero()),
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
    };
    store(memory, target, result)
}

#[inline(never)]
pub fn compare(
    memory: &Memory,
    holds: Orderings,
    ty: Scalar,
    left: Pointer,
    right: Pointer,
) -> Result<u64> {
    let (left, right) = (load(memory, left)?, load(memory, right)?);
    Ok(match ty {
        Scalar::F80 => holds.test(Extended::from_bits(left), Extended::from_bits(right)),
        Scalar::I128 => holds.test(left as i128, right as i128),
        _ => holds.test(left, right),
    })
}

/// Converts the value of a register, which for a wide type is its address, and stores the result.
#[inline(never)]
pub fn convert_to_wide(
    memory: &mut Memory,
    target: Pointer,
    source: u64,
    from: Scalar,
    to: Scalar,
) -> Result<()> {
    let bits = convert(memory, source, from, to)?;
    store(memory, target, bits)
}

#[inline(never)]
pub fn convert(memory: &Memory, source: u64, from: Scalar, to: Scalar) -> Result<u128> {
    Ok(match from {
        Scalar::F80 => convert_extended(Extended::from_bits(load(memory, source)?), to),
        Scalar::I128 | Scalar::U128 => convert_integer(load(memory, source)?, from, to),
        _ if from.is_floating() => {
            let double = f64::from_bits(value::convert(source, from, Scalar::F64));
            convert_extended(double.into(), to)
        }
        _ if from.is_signed_integer() => convert_integer(source as i64 as u128, Scalar::I128, to),
        _ => convert_integer(source.into(), Scalar::U128, to),
    })
}

fn convert_integer(bits: u128, from: Scalar, to: Scalar) -> u128 {
    match (from, to) {
        (_, Scalar::I128 | Scalar::U128) => bits,
        (_, Scalar::Bool) => (bits != 0).into(),
        (Scalar::I128, Scalar::F80) => Extended::from(bits as i128).to_bits(),
        (Scalar::I128, Scalar::F32) => (bits as i128 as f32).to_register().into(),
        (Scalar::I128, Scalar::F64 | Scalar::F64x) => (bits as i128 as f64).to_bits().into(),
        (_, Scalar::F80) => Extended::from(bits).to_bits(),
        (_, Scalar::F32) => (bits as f32).to_register().into(),
        (_, Scalar::F64 | Scalar::F64x) => (bits as f64).to_bits().into(),
        _ => narrow(bits as u64, to).into(),
    }
}

/// C leaves a value out of range undefined (C11 6.3.1.4). Up to 64 bits, these are the results
/// of gcc's code.
fn convert_extended(value: Extended, to: Scalar) -> u128 {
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
        Scalar::F64 | Scalar::F64x => value.to_f64().to_bits().into(),
        Scalar::F32 => value.to_f32().to_register().into(),
        Scalar::Bool => (value != Extended::ZERO).into(),
        Scalar::I128 => truncated(128),
        Scalar::U128 => value.to_u128().unwrap_or_else(|| truncated(128)),
        Scalar::U64 if value >= Extended::from(1_u128 << 63) => value
            .to_u128()
            .filter(|whole| whole >> 64 == 0)
            .unwrap_or(0),
        Scalar::I8 | Scalar::U8 | Scalar::I16 => narrow(truncated(16) as u64, to).into(),
        Scalar::U16 | Scalar::I32 => narrow(truncated(32) as u64, to).into(),
        _ => narrow(truncated(64) as u64, to).into(),
    }
}

/// [`TypedValue::received_as`], which also lets a unit of format 1 exchange a `long double` with
/// a newer one.
#[inline(always)]
pub fn receive(memory: &mut Memory, value: TypedValue, wanted: Type) -> Option<u64> {
    value
        .received_as(wanted)
        .or_else(|| convert_long_double(memory, value, wanted))
}

#[cold]
#[inline(never)]
fn convert_long_double(memory: &mut Memory, value: TypedValue, wanted: Type) -> Option<u64> {
    let (Type::Scalar(from), Type::Scalar(to)) = (value.ty, wanted) else {
        return None;
    };
    let bits = convert(memory, value.bits, from, to).ok()?;
    match (from, to) {
        (Scalar::F80, Scalar::F64x) => Some(bits as u64),
        (Scalar::F64x, Scalar::F80) => Some(memory.hold(&bits.to_le_bytes())),
        _ => None,
    }
}
