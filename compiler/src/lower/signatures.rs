//! Finds the signature of each call and function, which takes the System V classes of its structs.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::types::ValueTypes;
use crate::arena::recurse;
use crate::sema::types::{Type, TypeKind, Types};
use crate::tac::{self, BlockClass, RegisterKind, Signature, SignatureId};

/// The most bytes that go in registers.
const LARGEST: u64 = 16;

#[derive(Default)]
pub struct Signatures {
    pub list: PrimaryMap<SignatureId, Signature>,
    ids: FxHashMap<Signature, SignatureId>,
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

impl Signatures {
    /// Equal signatures share one entry.
    pub fn intern(
        &mut self,
        types: &Types,
        values: &ValueTypes,
        result: Type,
        arguments: impl Iterator<Item = Type>,
        fixed: Option<u32>,
    ) -> SignatureId {
        let is_block = |&ty: &Type| matches!(values.of(types, ty), tac::Type::Block { .. });
        let class = if result.is_void() || !is_block(&result) {
            BlockClass::Memory
        } else {
            self.class(types, result)
        };
        let signature = Signature {
            result: (!result.is_void()).then(|| (values.of(types, result), class)),
            blocks: arguments
                .filter(is_block)
                .map(|ty| self.class(types, ty))
                .collect(),
            fixed,
        };
        *self
            .ids
            .entry(signature)
            .or_insert_with_key(|it| self.list.push(it.clone()))
    }

    pub fn class(&mut self, types: &Types, ty: Type) -> BlockClass {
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
            TypeKind::Record(tag) => merged(types.tags[tag].members.iter().map(|&id| {
                let (member, integer) = (types.members[id], Class::Register(RegisterKind::Integer));
                let start = offset + member.offset;
                match member.bits {
                    Some(bits) => covering(
                        8 * start + u64::from(bits.shift),
                        bits.width.into(),
                        integer,
                    ),
                    None => self.eightbytes(types, member.ty, start),
                }
            })),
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
