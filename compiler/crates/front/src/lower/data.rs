//! Lowers the initializer of a static object to data: constants and addresses, each at an offset.

use super::types::ValueTypes;
use crate::check::Checked;
use crate::check::constants::to_tac;
use crate::check::globals::{Base, Constant, Datum, Part};
use crate::check::types::{BitField, truncate};
use tac::{Scalar, Value};

/// `address` lowers the address of an object, a function or a string, plus an offset.
pub fn lower(
    parts: &[Part<Datum>],
    unit: &Checked,
    types: &ValueTypes,
    mut address: impl FnMut(Base, i64) -> Value,
) -> Vec<tac::Datum> {
    let mut data = Vec::with_capacity(parts.len());
    for part in parts {
        let offset = part.offset;
        let value = match (part.value, part.bits) {
            (Datum::Scalar(_, Constant::Integer(value)), Some(bits)) => {
                add_bit_field(&mut data, offset, bits, value);
                continue;
            }
            (Datum::Scalar(_, Constant::Address(base, offset)), _) => address(base, offset),
            (Datum::Scalar(ty, number), _) => {
                let number = to_tac::value(number, types.scalar(&unit.types, ty));
                Value::Constant(number.expect("it is not an address"))
            }
            (Datum::String(id), _) => Value::Bytes(unit.globals.strings[id].as_slice().into()),
        };
        data.push(tac::Datum { offset, value });
    }
    data
}

/// A bit-field becomes the bytes that it touches, the first of which it may share with the
/// bit-field before.
fn add_bit_field(data: &mut Vec<tac::Datum>, unit: u64, field: BitField, value: u128) {
    let value = truncate(value, field.width.into(), false);
    for index in field.shift / 8..(field.shift + field.width).div_ceil(8) {
        let offset = unit + u64::from(index);
        let start = 8 * index;
        let bits = 0xff
            & match start.checked_sub(field.shift) {
                Some(passed) => value >> passed,
                None => value << (field.shift - start),
            };
        if let Some(last) = data.last_mut().filter(|last| last.offset == offset)
            && let Value::Constant(byte) = &mut last.value
        {
            byte.bits |= bits;
        } else {
            let value = Value::Constant(tac::Constant::integer(Scalar::U8, bits));
            data.push(tac::Datum { offset, value });
        }
    }
}
