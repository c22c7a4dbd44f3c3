//! Computes with `i128`, `u128` and `f80`. They do not fit in a register, so like blocks they live
//! in memory, and registers hold their addresses.

use super::code::Orderings;
use super::fault::{Result, division_by_zero};
use super::memory::Memory;
use super::value::{self, Pointer};
use base::float80::Float80;
use tac::arithmetic::{self, convert_extended, convert_integer};
use tac::{BinaryOperator, Scalar};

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
    let result = arithmetic::binary(operator, ty, left, right).ok_or_else(division_by_zero)?;
    store(memory, target, result)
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

pub fn convert(memory: &Memory, source: u64, from: Scalar, to: Scalar) -> Result<u128> {
    Ok(match from {
        Scalar::F80 => convert_extended(Float80::from_bits(load(memory, source)?), to),
        Scalar::I128 | Scalar::U128 => convert_integer(load(memory, source)?, from, to),
        _ if from.is_floating() => {
            let double = f64::from_bits(value::convert(source, from, Scalar::F64));
            convert_extended(double.into(), to)
        }
        _ if from.is_signed_integer() => convert_integer(source as i64 as u128, Scalar::I128, to),
        _ => convert_integer(source.into(), Scalar::U128, to),
    })
}
