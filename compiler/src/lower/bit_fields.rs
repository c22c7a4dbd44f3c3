//! Bit-fields, as shifts and masks on the unit that holds them.

use super::function::Code;
use super::integer;
use super::places::Place;
use crate::sema::constants::truncate;
use crate::sema::types::BitField;
use crate::tac::{BinaryOperator, Operand, Scalar};

impl Code<'_, '_> {
    /// Shifts the field to the top and back down, which also extends its sign.
    pub(super) fn load_bits(&mut self, unit: Place, field: BitField, ty: Scalar) -> Operand {
        let (stored, width) = unit_types(ty);
        let wide = integer(width, ty.is_signed_integer());
        let bits = self.load(unit, stored.into());
        let bits = self.convert(bits, wide);
        let bits = self.shift(
            BinaryOperator::ShiftLeft,
            bits,
            width - u32::from(field.shift + field.width),
            wide,
        );
        let bits = self.shift(
            BinaryOperator::ShiftRight,
            bits,
            width - u32::from(field.width),
            wide,
        );
        self.convert(bits, ty)
    }

    pub(super) fn store_bits(&mut self, unit: Place, field: BitField, ty: Scalar, value: Operand) {
        let (stored, width) = unit_types(ty);
        let wide = integer(width, false);
        let mask = truncate(u64::MAX, field.width.into(), false) << field.shift;
        let [ours, theirs] =
            [mask, !mask].map(|mask| self.integer(wide, truncate(mask, width, false)));

        let new = self.convert(value, wide);
        let new = self.shift(BinaryOperator::ShiftLeft, new, field.shift.into(), wide);
        let new = self.binary(BinaryOperator::And, new, ours, wide);
        let old = self.load(unit, stored.into());
        let old = self.convert(old, wide);
        let old = self.binary(BinaryOperator::And, old, theirs, wide);
        let merged = self.binary(BinaryOperator::Or, old, new, wide);
        let merged = self.convert(merged, stored);
        self.store(unit, merged);
    }

    fn shift(
        &mut self,
        operator: BinaryOperator,
        bits: Operand,
        count: u32,
        ty: Scalar,
    ) -> Operand {
        if count == 0 {
            return bits;
        }
        let count = self.integer(Scalar::I32, count.into());
        self.binary(operator, bits, count, ty)
    }
}

/// The type in which a field's unit is read, and the width in which it is worked on.
fn unit_types(field: Scalar) -> (Scalar, u32) {
    let bits = field.size() as u32 * 8;
    (integer(bits, false), bits.max(32))
}
