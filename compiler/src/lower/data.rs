//! The initial values of static objects.

use super::Lowerer;
use crate::sema::constants::{Base, Constant, truncate};
use crate::sema::tree::{Datum, Part};
use crate::sema::types::{BitField, Type};
use crate::source::Location;
use crate::tac::{self, Scalar, Value};

impl Lowerer<'_> {
    pub(super) fn data(&mut self, parts: &[Part<Datum>], at: Location) -> Vec<tac::Datum> {
        let mut data = Vec::with_capacity(parts.len());
        for &Part {
            offset,
            bits,
            value,
        } in parts
        {
            let value = match (value, bits) {
                (Datum::Scalar(_, Constant::Integer(value)), Some(bits)) => {
                    add_bit_field(&mut data, offset, bits, value);
                    continue;
                }
                (Datum::Scalar(ty, constant), _) => self.initial_value(ty, constant, at),
                (Datum::String(id), _) => Value::Bytes(self.unit.strings[id].as_slice().into()),
            };
            data.push(tac::Datum { offset, value });
        }
        data
    }

    fn initial_value(&mut self, ty: Type, constant: Constant, at: Location) -> Value {
        let ty = self.scalar(ty);
        match constant {
            Constant::Integer(bits) => Value::Constant(tac::Constant::integer(ty, bits.into())),
            Constant::Floating(value) => Value::Constant(tac::Constant::floating(ty, value)),
            Constant::Address(Base::Object(id), offset) => Value::Object(self.object(id), offset),
            Constant::Address(Base::String(id, align), offset) => {
                Value::Object(self.string(id, align, at), offset)
            }
            Constant::Address(Base::Function(id), _) => Value::Function(self.function(id)),
        }
    }

    /// The type of a value that the checker has found to be a scalar.
    pub(super) fn scalar(&self, ty: Type) -> Scalar {
        match self.ty(ty) {
            tac::Type::Scalar(scalar) => scalar,
            tac::Type::Block { .. } => unreachable!("the checker allows only a scalar here"),
        }
    }
}

/// A bit-field becomes the bytes that it touches, the first of which it may share with the last.
fn add_bit_field(data: &mut Vec<tac::Datum>, unit: u64, field: BitField, value: u64) {
    let bytes = (truncate(value, field.width.into(), false) << field.shift).to_le_bytes();
    for index in field.shift / 8..(field.shift + field.width).div_ceil(8) {
        let (offset, bits) = (
            unit + u64::from(index),
            u128::from(bytes[usize::from(index)]),
        );
        match data.last_mut() {
            Some(tac::Datum {
                offset: last,
                value: Value::Constant(byte),
            }) if *last == offset => byte.bits |= bits,
            _ => data.push(tac::Datum {
                offset,
                value: Value::Constant(tac::Constant {
                    ty: Scalar::U8,
                    bits,
                }),
            }),
        }
    }
}
