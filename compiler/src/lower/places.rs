//! Lvalues: where an object is, and how to read it, write it and take its address.

use super::function::Code;
use crate::arena::recurse;
use crate::sema::tree::{ExprId, ExprKind};
use crate::sema::types::{BitField, Length, Size, Type, TypeKind};
use crate::syntax::operators::BinaryOperator as Written;
use crate::tac::{self, BinaryOperator, Instruction, Operand, Scalar, Variable};

/// The bytes `index + offset` into the variable `base`, or that far from where it points.
#[derive(Clone, Copy)]
pub struct Place {
    base: Variable,
    is_indirect: bool,
    index: Option<Operand>,
    offset: u64,
    pub bits: Option<BitField>,
}

impl Place {
    pub const fn of(variable: Variable) -> Self {
        Self {
            base: variable,
            is_indirect: false,
            index: None,
            offset: 0,
            bits: None,
        }
    }

    const fn behind(pointer: Variable) -> Self {
        Self {
            is_indirect: true,
            ..Self::of(pointer)
        }
    }

    pub const fn member(self, offset: u64, bits: Option<BitField>) -> Self {
        Self {
            offset: self.offset.wrapping_add(offset),
            bits,
            ..self
        }
    }

    const fn is_at_start(self) -> bool {
        self.index.is_none() && self.offset == 0
    }
}

impl Code<'_, '_> {
    pub(super) fn place(&mut self, id: ExprId) -> Place {
        let expr = self.unit[id];
        let place = match expr.kind {
            ExprKind::Local(local) if self.unit.types.size(expr.ty) == Size::Variable => {
                Place::behind(self.local(local))
            }
            ExprKind::Local(local) => return Place::of(self.local(local)),
            ExprKind::Object(object) => {
                return Place::of(Variable::Object(self.globals.object(object)));
            }
            ExprKind::String(string) => {
                let align = self.unit.types.align(expr.ty);
                Place::of(Variable::Object(self.globals.string(
                    string,
                    align,
                    expr.location,
                )))
            }
            ExprKind::Literal(local, parts) => {
                let variable = self.local(local);
                recurse(|| self.initialize(variable, parts));
                Place::of(variable)
            }
            ExprKind::Dereference(pointer) => recurse(|| self.pointee(pointer)),
            ExprKind::Member(object, member) => {
                let member = self.unit.types.members[member];
                recurse(|| self.place(object)).member(member.offset, member.bits)
            }
            // A struct that is only a value, as in `f().x`.
            _ => Place::of(self.variable(id)),
        };
        self.location = expr.location;
        place
    }

    /// Where a pointer points. `a[i][j]` stays an index into `a`, as in the textbook.
    fn pointee(&mut self, pointer: ExprId) -> Place {
        let expr = self.unit[pointer];
        match expr.kind {
            ExprKind::Address(array) if self.unit.types.is_array(self.unit[array].ty) => {
                self.place(array)
            }
            ExprKind::Offset(Written::Add, start, count) => {
                let place = recurse(|| self.pointee(start));
                let count = self.count(count);
                self.location = expr.location;
                let mut index = self.scaled(count, expr.ty);
                if let Some(earlier) = place.index {
                    index = self.binary(BinaryOperator::Add, earlier, index, Scalar::I64);
                }
                Place {
                    index: Some(index),
                    ..place
                }
            }
            _ => Place::behind(self.variable(pointer)),
        }
    }

    /// An expression's value, in a variable even if it is a constant.
    pub(super) fn variable(&mut self, id: ExprId) -> Variable {
        match self.value(id) {
            Operand::Variable(variable) => variable,
            source => {
                let target = self.temporary(self.type_of(source));
                self.emit(Instruction::Copy { target, source });
                target
            }
        }
    }

    pub(super) fn load(&mut self, place: Place, ty: tac::Type) -> Operand {
        if let (Some(bits), tac::Type::Scalar(ty)) = (place.bits, ty) {
            return self.load_bits(place.member(0, None), bits, ty);
        }
        if self.is_whole_variable(place, ty) {
            return place.base.into();
        }
        let offset = self.bracket(place);
        self.compute(ty, |target| Instruction::Load {
            target,
            base: place.base,
            offset,
        })
    }

    pub(super) fn store(&mut self, place: Place, source: Operand) {
        let ty = self.type_of(source);
        if let (Some(bits), tac::Type::Scalar(ty)) = (place.bits, ty) {
            return self.store_bits(place.member(0, None), bits, ty, source);
        }
        let instruction = if self.is_whole_variable(place, ty) {
            Instruction::Copy {
                target: place.base,
                source,
            }
        } else {
            Instruction::Store {
                base: place.base,
                offset: self.bracket(place),
                source,
            }
        };
        self.emit(instruction);
    }

    pub(super) fn address(&mut self, place: Place) -> Operand {
        let mut start = place.base.into();
        if !place.is_indirect {
            if let Variable::Local(local) = place.base {
                self.is_pointed_at[local] = true;
            }
            start = self.compute(Scalar::Ptr, |target| Instruction::Address {
                target,
                of: place.base,
            });
        }
        match self.distance(place) {
            Some(bytes) => self.binary(BinaryOperator::Add, start, bytes, Scalar::Ptr),
            None => start,
        }
    }

    /// The same place with its index and offset added up, for reading it and then writing it.
    pub(super) fn settled(&mut self, place: Place) -> Place {
        Place {
            index: self.distance(place),
            offset: 0,
            ..place
        }
    }

    fn is_whole_variable(&self, place: Place, ty: tac::Type) -> bool {
        !place.is_indirect && place.is_at_start() && self.type_of(place.base) == ty
    }

    /// What goes between the brackets of a load or a store. Only a pointer can do without.
    fn bracket(&mut self, place: Place) -> Option<Operand> {
        self.distance(place)
            .or_else(|| (!place.is_indirect).then(|| self.integer(Scalar::I64, 0)))
    }

    fn distance(&mut self, place: Place) -> Option<Operand> {
        if place.offset == 0 {
            return place.index;
        }
        let offset = self.integer(Scalar::I64, place.offset);
        Some(place.index.map_or(offset, |index| {
            self.binary(BinaryOperator::Add, index, offset, Scalar::I64)
        }))
    }

    /// An integer that counts elements, as an `i64`.
    pub(super) fn count(&mut self, id: ExprId) -> Operand {
        if let ExprKind::Integer(bits) = self.unit[id].kind {
            return self.integer(Scalar::I64, bits);
        }
        let count = self.value(id);
        self.convert(count, Scalar::I64)
    }

    /// The bytes in `count` of what a `pointer` points to.
    pub(super) fn scaled(&mut self, count: Operand, pointer: Type) -> Operand {
        match self.stride(pointer) {
            Some(size) => self.binary(BinaryOperator::Multiply, count, size, Scalar::I64),
            None => count,
        }
    }

    /// The size of what a pointer points to, unless that is one byte.
    pub(super) fn stride(&mut self, pointer: Type) -> Option<Operand> {
        let element = self.unit.types.pointee(pointer)?;
        (!matches!(
            self.unit.types.size(element),
            Size::Fixed(1) | Size::Unknown
        ))
        .then(|| self.size_of(element))
    }

    /// The size of a type as an `i64`, computed here if it has a variable length.
    pub(super) fn size_of(&mut self, ty: Type) -> Operand {
        let (length, element) = match (self.unit.types.fixed_size(ty), self.unit.types.kind(ty)) {
            (None, TypeKind::Array(element, Length::Variable(length))) => {
                (self.local(length).into(), element)
            }
            (None, TypeKind::Array(element, Length::Fixed(length))) => {
                (self.integer(Scalar::I64, length), element)
            }
            (size, _) => return self.integer(Scalar::I64, size.unwrap_or(0)),
        };
        let size = recurse(|| self.size_of(element));
        self.binary(BinaryOperator::Multiply, length, size, Scalar::I64)
    }
}
