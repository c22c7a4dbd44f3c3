//! Finds the System V class of a struct, union or complex number that is passed or returned.

use rustc_hash::FxHashMap;

use crate::arena::recurse;
use crate::sema::types::{BitField, Type, TypeKind, Types};
use crate::tac::{self, BlockClass, RegisterKind};

/// The most bytes that go in registers.
const LARGEST: u64 = 16;

#[derive(Default)]
pub struct Classes {
    /// The classes that a type gives to a block when it is at an offset. Nested unions would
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

impl Classes {
    /// The class of a C type whose values are `lowered`, unless that alone says how they travel.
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
        let classes = recurse(|| match types.kind(ty) {
            _ if size == 0 => [Class::Padding; 2],
            TypeKind::Array(element, _) | TypeKind::Complex(element) => {
                let step = types.fixed_size(element).unwrap_or(size) as usize;
                let starts = (offset..offset + size).step_by(step);
                merged(starts.map(|start| self.eightbytes(types, element, start)))
            }
            TypeKind::Record(tag) => {
                let tag = &types.tags[tag];
                let members = tag.members.iter().map(|&id| {
                    let member = types.members[id];
                    match member.bits {
                        Some(bits) => bit_field(offset + member.offset, bits),
                        None => self.eightbytes(types, member.ty, offset + member.offset),
                    }
                });
                // gcc counts these, and clang does not.
                let unnamed = tag
                    .unnamed_bits
                    .iter()
                    .map(|&(start, bits)| bit_field(offset + start, bits));
                merged(members.chain(unnamed))
            }
            _ if !offset.is_multiple_of(size) => [Class::Memory; 2],
            TypeKind::LongDouble => [Class::X87; 2],
            TypeKind::Float | TypeKind::Double => {
                covering(8 * offset, 8 * size, Class::Register(RegisterKind::Sse))
            }
            _ => covering(8 * offset, 8 * size, Class::Register(RegisterKind::Integer)),
        });
        self.known.insert((ty, offset), classes);
        classes
    }
}

fn bit_field(offset: u64, bits: BitField) -> Eightbytes {
    covering(
        8 * offset + u64::from(bits.shift),
        bits.width.into(),
        Class::Register(RegisterKind::Integer),
    )
}

/// Gives `class` to each half that has some of these bits.
fn covering(first_bit: u64, width: u64, class: Class) -> Eightbytes {
    [first_bit < 64, first_bit + width > 64]
        .map(|is_covered| if is_covered { class } else { Class::Padding })
}

/// Where members share eight bytes, memory wins, and then an integer register.
fn merged(members: impl Iterator<Item = Eightbytes>) -> Eightbytes {
    const INTEGER: Class = Class::Register(RegisterKind::Integer);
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
