//! Collects what an initializer stores. Designators may jump about and override what came before
//! (6.7.9p19), so the parts are kept in a map by position, which also leaves gaps unstored.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Checker;
use super::tree::{ExprId, ExprKind, Part};
use super::types::{BitField, Type};

/// A place inside the object that is being initialized.
#[derive(Clone, Copy)]
pub struct Subobject {
    pub ty: Type,
    pub offset: u64,
    pub bits: Option<BitField>,
}

#[derive(Default)]
pub struct Parts {
    /// By first bit, each with the bit just past it. None overlap.
    by_position: BTreeMap<u128, (u128, Part)>,
    /// Parts that came in order, as most do. They follow all of those in the map.
    latest: Vec<Part>,
    /// No part reaches beyond this bit.
    end: u128,
    /// Which member of each union, known by its offset and type, was last initialized.
    pub union_members: FxHashMap<(u64, Type), u64>,
}

impl Parts {
    pub fn into_vec(self) -> Vec<Part> {
        if self.by_position.is_empty() {
            return self.latest;
        }
        let earlier = self.by_position.into_values().map(|(_, part)| part);
        earlier.chain(self.latest).collect()
    }
}

impl Checker<'_> {
    pub(super) fn store_part(&mut self, parts: &mut Parts, at: Subobject, value: ExprId) {
        self.erase_parts(parts, at);
        let part = Part {
            offset: at.offset,
            bits: at.bits,
            value,
        };
        let bits = self.filled_by(part);
        if bits.start >= parts.end && !bits.is_empty() {
            parts.latest.push(part);
        } else {
            self.map_latest(parts);
            parts.by_position.insert(bits.start, (bits.end, part));
        }
        parts.end = parts.end.max(bits.end);
    }

    fn map_latest(&self, parts: &mut Parts) {
        for part in parts.latest.drain(..) {
            let bits = self.filled_by(part);
            parts.by_position.insert(bits.start, (bits.end, part));
        }
    }

    fn filled_by(
        &self,
        Part {
            offset,
            bits,
            value,
        }: Part,
    ) -> Range<u128> {
        let ty = self.ty(value);
        self.bit_range(Subobject { ty, offset, bits })
    }

    /// Puts a subobject back to zero.
    pub(super) fn erase_parts(&mut self, parts: &mut Parts, at: Subobject) {
        let bits = self.bit_range(at);
        if bits.start >= parts.end {
            return;
        }
        self.map_latest(parts);
        while let Some((&start, &(end, part))) = parts.by_position.range(..bits.end).next_back()
            && end > bits.start
        {
            parts.by_position.remove(&start);
            if start < bits.start || end > bits.end {
                self.split_string(parts, part);
            }
        }
    }

    /// The rest of a string survives when one of its characters is overridden.
    fn split_string(&mut self, parts: &mut Parts, part: Part) {
        let ExprKind::String(id) = self.unit[part.value].kind else {
            return;
        };
        let ty = self.unit.types.innermost_element(self.ty(part.value));
        let width = self.unit.types.align(ty) as usize;
        for (index, unit) in self.unit.strings[id].clone().chunks(width).enumerate() {
            let bits = unit
                .iter()
                .rev()
                .fold(0, |bits, &byte| bits << 8 | u64::from(byte));
            let value = self.derived(ExprKind::Integer(self.unit.wrap(bits, ty)), ty, part.value);
            let offset = part.offset + (index * width) as u64;
            self.store_part(
                parts,
                Subobject {
                    ty,
                    offset,
                    bits: None,
                },
                value,
            );
        }
    }

    fn bit_range(&self, at: Subobject) -> Range<u128> {
        let (shift, width) = match at.bits {
            Some(bits) => (bits.shift.into(), bits.width.into()),
            None => (
                0,
                u128::from(self.unit.types.fixed_size(at.ty).unwrap_or(0)) * 8,
            ),
        };
        let start = u128::from(at.offset) * 8 + shift;
        start..start + width
    }
}
