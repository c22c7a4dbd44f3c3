//! Collects what an initializer stores. Designators may jump about and override what came before
//! (6.7.9p19), so the parts are kept in a map by position, which also leaves gaps unstored.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::check::checked::Checked;
use crate::check::constants::{constant, stored};
use crate::check::globals::Part;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind, Initializer};
use crate::check::types::{BitField, Type};
use crate::parser::ast::Extent;

/// A place inside the object that is being initialized.
#[derive(Clone, Copy)]
pub struct Subobject {
    pub ty: Type,
    pub offset: u64,
    pub bits: Option<BitField>,
}

impl Subobject {
    /// A subobject that is not a bit-field.
    pub fn at(offset: u64, ty: Type) -> Self {
        let bits = None;
        Self { ty, offset, bits }
    }

    /// The subobject that a part fills.
    fn of(unit: &Checked, part: Part<ExprId>) -> Self {
        let Part { offset, bits, .. } = part;
        let ty = unit.ty(part.value);
        Self { ty, offset, bits }
    }
}

#[derive(Default)]
pub struct Parts {
    /// The parts by their first bit, each with its end bit. None overlap.
    by_position: BTreeMap<u128, (u128, Part<ExprId>)>,
    /// Parts that came in order, as most do. They follow all of those in the map.
    latest: Vec<Part<ExprId>>,
    /// No part reaches beyond this bit.
    end: u128,
    /// The type of the whole object, if it is static. Only then may it fill a flexible array.
    pub static_type: Option<Type>,
    pub is_constexpr: bool,
    /// The bytes up to the end of the last element of such an array.
    pub flexible_end: u64,
    /// How many values GNU's range designators have expanded to.
    pub repeated: u64,
    /// Assignments that evaluate each range's value once, if it is not constant.
    pub setup: Vec<ExprId>,
    /// Which member of each union, known by its offset and type, was last initialized.
    pub union_members: FxHashMap<(u64, Type), u64>,
}

/// The strides and counts of the ranges in a list of designators, as in `[0 ... 9].x`.
pub type Repeats = SmallVec<[(u64, u64); 2]>;

impl Parts {
    /// The parts in order, and the number of bytes that they span.
    pub fn finish(self) -> (Initializer, u64) {
        let size = self.flexible_end.max(self.end.div_ceil(8) as u64);
        let mut parts = self.latest;
        parts.splice(0..0, self.by_position.into_values().map(|(_, part)| part));
        (
            Initializer {
                setup: self.setup,
                parts,
            },
            size,
        )
    }
}

pub fn store_part(unit: &mut Checked, parts: &mut Parts, at: Subobject, value: ExprId) {
    erase_parts(unit, parts, at);
    let part = Part {
        offset: at.offset,
        bits: at.bits,
        value,
    };
    let bits = filled_by(unit, part);
    if bits.start >= parts.end && !bits.is_empty() {
        parts.latest.push(part);
    } else {
        move_latest_to_map(unit, parts);
        parts.by_position.insert(bits.start, (bits.end, part));
    }
    parts.end = parts.end.max(bits.end);
}

fn move_latest_to_map(unit: &Checked, parts: &mut Parts) {
    for part in parts.latest.drain(..) {
        let bits = filled_by(unit, part);
        parts.by_position.insert(bits.start, (bits.end, part));
    }
}

fn filled_by(unit: &Checked, part: Part<ExprId>) -> Range<u128> {
    bit_range(unit, Subobject::of(unit, part))
}

/// Puts a subobject back to zero.
pub fn erase_parts(unit: &mut Checked, parts: &mut Parts, at: Subobject) {
    let bits = bit_range(unit, at);
    if bits.start >= parts.end {
        return;
    }
    move_latest_to_map(unit, parts);
    while let Some((&start, &(end, part))) = parts.by_position.range(..bits.end).next_back()
        && end > bits.start
    {
        parts.by_position.remove(&start);
        if start < bits.start || end > bits.end {
            split_string(unit, parts, part);
        }
    }
}

/// The rest of a string survives when one of its characters is overridden.
fn split_string(unit: &mut Checked, parts: &mut Parts, part: Part<ExprId>) {
    let ExprKind::String(id) = unit[part.value].kind else {
        return;
    };
    let ty = unit.types.innermost_element(unit.ty(part.value));
    let width = unit.types.align(ty) as usize;
    for (index, bytes) in unit.globals.strings[id].clone().chunks(width).enumerate() {
        let bits = bytes
            .iter()
            .rev()
            .fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let value = unit.derived(
            ExprKind::Integer(unit.types.wrap(bits.into(), ty) as u64),
            ty,
            part.value,
        );
        let offset = part.offset + (index * width) as u64;
        store_part(unit, parts, Subobject::at(offset, ty), value);
    }
}

/// GNU's `[0 ... 9] = value`: copies what has just been stored in `last` to the range's other
/// elements.
#[cold]
pub fn repeat_over_ranges(
    unit: &mut Checked,
    reporter: &Reporter,
    parts: &mut Parts,
    last: Subobject,
    repeats: &Repeats,
    at: Extent,
) {
    /// How many values the ranges of one initializer may stand for.
    const MAX_REPEATED: u64 = 1 << 22;
    let mut originals = parts_within(unit, parts, last);
    let count = repeats
        .iter()
        .fold(originals.len().max(1) as u64, |all, &(_, count)| {
            all.saturating_mul(count)
        });
    parts.repeated = parts.repeated.saturating_add(count);
    if parts.repeated > MAX_REPEATED {
        return reporter.report(
            code::TOO_LARGE,
            at,
            format!("these ranges are past the limit of {MAX_REPEATED} values"),
        );
    }
    for part in &mut originals {
        let value = part.value;
        let ty = unit.ty(part.value);
        if parts.static_type.is_none()
            && !unit.types.is_array(ty)
            && constant(unit, value).is_none()
        {
            let local = unit.unnamed_local(ty, unit[value].location);
            part.value = unit.derived(ExprKind::Local(local), ty, value);
            parts
                .setup
                .push(unit.derived(ExprKind::Assign(part.value, value), ty, value));
        }
    }
    let spread = |distances: Vec<u64>, &(stride, count): &(u64, u64)| {
        distances
            .iter()
            .flat_map(|&distance| (0..count).rev().map(move |index| distance + index * stride))
            .collect()
    };
    for distance in repeats.iter().fold(vec![0], spread) {
        let offset = last.offset - distance;
        erase_parts(unit, parts, Subobject { offset, ..last });
        for &part in &originals {
            let mut copy = Subobject::of(unit, part);
            copy.offset -= distance;
            store_part(unit, parts, copy, part.value);
        }
    }
}

fn parts_within(unit: &Checked, parts: &mut Parts, at: Subobject) -> Vec<Part<ExprId>> {
    move_latest_to_map(unit, parts);
    parts
        .by_position
        .range(bit_range(unit, at))
        .map(|(_, &(_, part))| part)
        .collect()
}

fn bit_range(unit: &Checked, at: Subobject) -> Range<u128> {
    stored::bit_range(
        at.offset,
        at.bits,
        unit.types.fixed_size(at.ty).unwrap_or(0),
    )
}
