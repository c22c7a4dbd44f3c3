//! Looks up the part of a static object's initializer that covers some bits, so that a constant
//! expression can read a `constexpr` or `const` object.

use std::ops::Range;

use crate::check::checked::Checked;
use crate::check::globals::{Datum, Definition, ObjectId, Part};
use crate::check::types::BitField;

/// The parts that overlap `wanted`. `None` if that is not all within an initialized object.
pub fn stored_parts(unit: &Checked, id: ObjectId, wanted: Range<u128>) -> Option<&[Part<Datum>]> {
    let object = &unit.globals.objects[id];
    let Definition::Initialized(parts) = &object.definition else {
        return None;
    };
    let rest = &parts[parts.partition_point(|part| filled_by(unit, part).end <= wanted.start)..];
    let count = rest.partition_point(|part| filled_by(unit, part).start < wanted.end);
    let whole = bit_range(0, None, unit.types.fixed_size(object.ty)?);
    (wanted.end <= whole.end).then_some(&rest[..count])
}

/// The bits of its object that a part initializes.
pub fn filled_by(unit: &Checked, part: &Part<Datum>) -> Range<u128> {
    let size = match part.value {
        Datum::Scalar(ty, _) => unit.types.fixed_size(ty).unwrap_or(0),
        Datum::String(id) => unit.globals.strings[id].len() as u64,
    };
    bit_range(part.offset, part.bits, size)
}

/// The bits of a bit-field, or else of the `size` bytes at `offset`.
pub fn bit_range(offset: u64, bits: Option<BitField>, size: u64) -> Range<u128> {
    let (shift, width) = match bits {
        Some(bits) => (bits.shift.into(), bits.width.into()),
        None => (0, u128::from(size) * 8),
    };
    let start = u128::from(offset) * 8 + shift;
    start..start + width
}
