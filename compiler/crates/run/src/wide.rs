//! Computes with `i128`, `u128` and `f80`. They do not fit in a register, so like blocks they live
//! in memory, and registers hold their addresses.

use super::code::Orderings;
use super::fault::{Result, division_by_zero};
use super::memory::Memory;
use super::value::{Pointer, RegisterValue, constant_bits, narrow};
use base::float80::Float80;
use tac::{BinaryOperator, Constant, Scalar, arithmetic};

pub fn load(memory: &Memory, address: Pointer) -> Result<u128> {
    memory.load(address, address).map(u128::from_le_bytes)
}

fn store(memory: &mut Memory, address: Pointer, bits: u128) -> Result<()> {
    memory.store(address, address, bits.to_le_bytes())
}

/// `*target = *left operator *right`. For a shift, `right` is the count itself.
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
    // `minus` of an `f80` is translated as an `Xor` with its sign bit.
    let ty = if operator == Xor { Scalar::U128 } else { ty };
    let [left, right] = [left, right].map(|bits| Constant { ty, bits });
    let result = arithmetic::binary(operator, left, right).ok_or_else(division_by_zero)?;
    store(memory, target, result.bits)
}

pub fn compare(
    memory: &Memory,
    holds: Orderings,
    ty: Scalar,
    left: Pointer,
    right: Pointer,
) -> Result<u64> {
    let (left, right) = (load(memory, left)?, load(memory, right)?);
    Ok(match ty {
        Scalar::F80 => holds.test(Float80::from_bits(left), Float80::from_bits(right)),
        Scalar::I128 => holds.test(left as i128, right as i128),
        _ => holds.test(left, right),
    })
}

/// Converts the value of a register, which for a wide type is its address, and stores the result.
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

/// Gives the bits of a wide result, and any other as a register holds it.
pub fn convert(memory: &Memory, source: u64, from: Scalar, to: Scalar) -> Result<u128> {
    let value = match from {
        _ if from.is_wide() => Constant {
            ty: from,
            bits: load(memory, source)?,
        },
        Scalar::F32 => Constant::floating(from, f32::from_register(source).into()),
        Scalar::F64 => Constant::floating(from, f64::from_register(source)),
        _ => Constant::integer(from, source.into()),
    };
    Ok(match arithmetic::convert(value, to) {
        Some(result) if to.is_wide() => result.bits,
        Some(result) => constant_bits(result).into(),
        None => out_of_range(arithmetic::float80(value), to),
    })
}

/// What gcc's code gives for a floating value that the integer type `to` cannot hold.
fn out_of_range(value: Float80, to: Scalar) -> u128 {
    // The x87's `fist` gives the least integer of its width for whatever does not fit.
    let fist = |width: u32| {
        let least = i128::MIN >> (128 - width);
        let whole = value.to_i128();
        let whole = whole.filter(|whole| (least..=!least).contains(whole));
        whole.unwrap_or(least) as u128
    };
    match to {
        Scalar::I128 | Scalar::U128 => fist(128),
        Scalar::U64 if value > Float80::ZERO => 0,
        Scalar::I8 | Scalar::U8 | Scalar::I16 => narrow(fist(16) as u64, to).into(),
        Scalar::U16 | Scalar::I32 => narrow(fist(32) as u64, to).into(),
        _ => narrow(fist(64) as u64, to).into(),
    }
}
