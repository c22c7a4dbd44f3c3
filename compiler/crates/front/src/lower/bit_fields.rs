//! Loads and stores of any lvalue, bit-fields included. A bit-field takes shifts and masks on its
//! storage unit, the integer that contains it. In a packed struct it is handled a byte at a time.

use super::builder::FunctionBuilder;
use super::lvalue::Lvalue;
use crate::check::constants::to_tac::integer;
use crate::check::types::{BitField, truncate};
use tac::BinaryOperator::{And, Or, ShiftLeft, ShiftRight};
use tac::{Operand, Scalar};

impl FunctionBuilder<'_> {
    #[inline]
    pub fn load(&mut self, lvalue: Lvalue, ty: tac::Type) -> Operand {
        match (lvalue.bits, ty) {
            (Some(field), tac::Type::Scalar(ty)) => {
                self.load_bits(lvalue.member(0, None), field, ty)
            }
            _ => self.load_bytes(lvalue, ty),
        }
    }

    #[inline]
    pub fn store(&mut self, lvalue: Lvalue, source: Operand) {
        match lvalue.bits.map(|field| (field, self.type_of(source))) {
            Some((field, tac::Type::Scalar(ty))) => {
                self.store_bits(lvalue.member(0, None), field, ty, source)
            }
            _ => self.store_bytes(lvalue, source),
        }
    }

    /// Shifts the field to the top and back down, which also extends its sign. For 3 bits from
    /// bit 4:
    ///
    /// ```text
    /// t1 = s[0]
    /// t2 = t1 << 25
    /// t3 = t2 >> 29
    /// ```
    fn load_bits(&mut self, unit: Lvalue, field: BitField, ty: Scalar) -> Operand {
        let (stored, width) = unit_types(ty);
        let wide = integer(width, ty.is_signed_integer());
        let (bits, top) = match field.is_packed {
            true => (
                self.gather_bytes(unit, field, integer(width, false)),
                field.width,
            ),
            false => (
                self.load_bytes(unit, stored.into()),
                field.shift + field.width,
            ),
        };
        let bits = self.convert(bits, wide);
        let bits = self.shift(bits, width as i32 - i32::from(top), wide);
        let bits = self.shift(bits, i32::from(field.width) - width as i32, wide);
        self.convert(bits, ty)
    }

    /// Loads and joins the bytes that a packed field touches, with its lowest bit moved to bit 0.
    fn gather_bytes(&mut self, start: Lvalue, field: BitField, wide: Scalar) -> Operand {
        let mut gathered = None;
        for index in 0..(field.shift + field.width).div_ceil(8) {
            let byte = self.load_bytes(start.member(index.into(), None), Scalar::U8.into());
            let byte = self.convert(byte, wide);
            let bits = self.shift(byte, 8 * i32::from(index) - i32::from(field.shift), wide);
            gathered = Some(gathered.map_or(bits, |lower| self.binary(Or, lower, bits, wide)));
        }
        gathered.expect("a named field has at least one bit")
    }

    fn store_bits(&mut self, unit: Lvalue, field: BitField, ty: Scalar, value: Operand) {
        let (stored, width) = unit_types(ty);
        let wide = integer(width, false);
        let ones = truncate(u128::MAX, field.width.into(), false);
        if !field.is_packed {
            let shifted = (value, field.shift.into());
            return self.merge(unit, stored, ones << field.shift, shifted, wide);
        }
        for index in 0..(field.shift + field.width).div_ceil(8) {
            let distance = i32::from(field.shift) - 8 * i32::from(index);
            let mask = if distance < 0 {
                ones >> -distance
            } else {
                ones << distance
            };
            let byte = unit.member(index.into(), None);
            self.merge(byte, Scalar::U8, mask & 0xff, (value, distance), wide);
        }
    }

    /// Replaces the bits of `unit` that are in `mask` with those of a value, shifted left:
    ///
    /// ```text
    /// t1 = value << 4
    /// t2 = t1 & mask
    /// t3 = s[0]
    /// t4 = t3 & ~mask
    /// s[0] = t4 | t2
    /// ```
    fn merge(
        &mut self,
        unit: Lvalue,
        stored: Scalar,
        mask: u128,
        (value, distance): (Operand, i32),
        wide: Scalar,
    ) {
        let [field_bits, other_bits] = [mask, !mask].map(|mask| self.integer(wide, mask));
        let new = self.convert(value, wide);
        let new = self.shift(new, distance, wide);
        let new = self.binary(And, new, field_bits, wide);
        let old = self.load_bytes(unit, stored.into());
        let old = self.convert(old, wide);
        let old = self.binary(And, old, other_bits, wide);
        let merged = self.binary(Or, old, new, wide);
        let merged = self.convert(merged, stored);
        self.store_bytes(unit, merged);
    }

    /// Shifts left, or right for a negative distance.
    fn shift(&mut self, bits: Operand, distance: i32, ty: Scalar) -> Operand {
        if distance == 0 {
            return bits;
        }
        let operator = if distance < 0 { ShiftRight } else { ShiftLeft };
        let count = self.integer(Scalar::I32, distance.unsigned_abs().into());
        self.binary(operator, bits, count, ty)
    }
}

/// The type of a field's storage unit, and the width to shift it in, which is at least 32 bits.
fn unit_types(field: Scalar) -> (Scalar, u32) {
    let bits = field.size() as u32 * 8;
    (integer(bits, false), bits.max(32))
}
