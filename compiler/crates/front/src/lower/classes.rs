//! Finds the System V class of a struct, union or complex number that is passed or returned.
//!
//! The convention says nothing of GNU's extensions, so there this follows what gcc's code does.

use rustc_hash::FxHashMap;

use crate::check::types::{BitField, Length, Tag, TagKind, Type, TypeKind, Types};
use base::arena::recurse;
use tac::{BlockClass, RegisterKind};

/// The most bytes that go in registers.
const LARGEST: u64 = 16;

#[derive(Default)]
pub struct Classes {
    /// A cache of the classes of each type at each offset. Nested unions would
    /// otherwise be walked once for each path through them.
    known: FxHashMap<(Type, u64), Eightbytes>,
}

/// The class of each half of a small block.
type Eightbytes = [Class; 2];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Padding,
    Register(RegisterKind),
    X87,
    Memory,
}

const INTEGER: Class = Class::Register(RegisterKind::Integer);

impl Classes {
    /// The class of the C type `ty`, or `None` if its `lowered` type already says how it is passed.
    #[inline]
    pub fn of(&mut self, types: &Types, ty: Type, lowered: tac::Type) -> Option<BlockClass> {
        lowered.needs_class().then(|| self.class(types, ty))
    }

    fn class(&mut self, types: &Types, ty: Type) -> BlockClass {
        if types.kind(ty) == TypeKind::Complex(Type::LONG_DOUBLE) {
            return BlockClass::X87;
        } else if types.fixed_size(ty).is_none_or(|size| size > LARGEST) {
            return BlockClass::Memory;
        }
        match self.eightbytes(types, ty.unqualified(), 0) {
            [Class::X87, Class::X87] => BlockClass::X87,
            halves if halves.contains(&Class::Memory) => BlockClass::Memory,
            halves => BlockClass::Registers(halves.map(|class| match class {
                Class::Register(kind) => Some(kind),
                _ => None,
            })),
        }
    }

    fn eightbytes(&mut self, types: &Types, ty: Type, offset: u64) -> Eightbytes {
        if let Some(&known) = self.known.get(&(ty, offset)) {
            return known;
        }
        let size = types.fixed_size(ty).unwrap_or(0);
        let span = (offset % 8 + size).div_ceil(8);
        let classes = recurse(|| match types.kind(ty) {
            TypeKind::Array(_, Length::Unknown) => [Class::Padding; 2],
            _ if span == 0 => [Class::Padding; 2],
            _ if span > 2 => [Class::Memory; 2],
            TypeKind::Array(element, _) => self.array(types, element, offset, size),
            TypeKind::Complex(part) => merged(
                [offset, offset + size / 2]
                    .into_iter()
                    .map(|start| self.eightbytes(types, part, start)),
            ),
            TypeKind::Record(tag) => self.record(types, &types.tags[tag], offset),
            _ if !offset.is_multiple_of(size) => [Class::Memory; 2],
            TypeKind::LongDouble => [Class::X87; 2],
            TypeKind::Float | TypeKind::Double => {
                covering(8 * offset, 8 * size, Class::Register(RegisterKind::Sse))
            }
            _ => covering(8 * offset, 8 * size, INTEGER),
        });
        self.known.insert((ty, offset), classes);
        classes
    }

    /// An array has the classes of its first element. In gcc, so does one of length 0 that starts
    /// within an eightbyte.
    fn array(&mut self, types: &Types, element: Type, offset: u64, size: u64) -> Eightbytes {
        let classes = self.eightbytes(types, element, offset);
        let is_in_one_half = offset % 8 + types.fixed_size(element).unwrap_or(0) <= 8;
        match classes {
            _ if classes.contains(&Class::Memory) => [Class::Memory; 2],
            [first, _] if offset < 8 && offset + size <= 8 => [first, Class::Padding],
            [first, _] if offset < 8 && is_in_one_half => [first; 2],
            _ => classes,
        }
    }

    /// A bit-field counts as an integer even if it has no name.
    fn record(&mut self, types: &Types, tag: &Tag, offset: u64) -> Eightbytes {
        let bit_field = |start: u64, bits: BitField| match (tag.kind, u64::from(bits.width)) {
            // In a union it is the smallest integer that holds it, which must be aligned.
            (TagKind::Union, width) => match width.next_power_of_two().max(8) {
                width if (8 * offset).is_multiple_of(width) => covering(8 * offset, width, INTEGER),
                _ => [Class::Memory; 2],
            },
            (_, 0) => [Class::Padding; 2],
            (_, width) => covering(8 * (offset + start) + u64::from(bits.shift), width, INTEGER),
        };
        let members = tag.members.iter().map(|&id| {
            let member = types.members[id];
            match member.bits {
                Some(bits) => bit_field(member.offset, bits),
                None => self.eightbytes(types, member.ty, offset + member.offset),
            }
        });
        let unnamed = tag
            .unnamed_bits
            .iter()
            .map(|&(start, bits)| bit_field(start, bits));
        merged(members.chain(unnamed))
    }
}

/// Gives `class` to each half that has some of these bits.
fn covering(first_bit: u64, width: u64, class: Class) -> Eightbytes {
    [first_bit < 64, first_bit < 128 && first_bit + width > 64]
        .map(|is_covered| if is_covered { class } else { Class::Padding })
}

/// Merges the classes of members that share an eightbyte: memory wins, and then integer.
fn merged(members: impl Iterator<Item = Eightbytes>) -> Eightbytes {
    let merge = |a, b| match (a, b) {
        _ if a == b => a,
        (Class::Padding, other) | (other, Class::Padding) => other,
        (Class::Memory, _) | (_, Class::Memory) => Class::Memory,
        (INTEGER, _) | (_, INTEGER) => INTEGER,
        _ => Class::Memory,
    };
    let halves = members.fold([Class::Padding; 2], |[a, b], [c, d]| {
        [merge(a, c), merge(b, d)]
    });
    // Half of a `long double` fits no register, whatever an enclosing union adds to it.
    if (halves[0] == Class::X87) == (halves[1] == Class::X87) {
        halves
    } else {
        [Class::Memory; 2]
    }
}
