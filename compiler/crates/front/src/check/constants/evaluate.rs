//! Evaluates a checked expression, by a walk over its tree. `None` means that it is not a constant.
//! The tree itself is never folded.

use super::arithmetic::{binary, convert, distance, unary};
use super::stored::{bit_range, stored_parts};
use super::to_tac::relation;
use crate::check::checked::Checked;
use crate::check::globals::{Base, Constant, Datum, Entity, ObjectId, StringId};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Qualifiers, Rank, Type, truncate};
use crate::parser::operators::BinaryOperator;
use base::arena::recurse;
use base::float80::Float80;
use tac::UnaryOperator;
use tac::arithmetic::holds;

pub fn constant(unit: &Checked, expr: ExprId) -> Option<Constant> {
    Evaluator {
        unit,
        reads_const_objects: false,
    }
    .value(expr)
}

/// The value of a static initializer. Like gcc, it may read a `const` object that has one.
pub fn initial_constant(unit: &Checked, expr: ExprId) -> Option<Constant> {
    Evaluator {
        unit,
        reads_const_objects: true,
    }
    .value(expr)
}

/// The static object that an lvalue is a part of, and how many bytes into it.
pub fn constant_place(unit: &Checked, lvalue: ExprId) -> Option<(ObjectId, u64)> {
    let evaluator = Evaluator {
        unit,
        reads_const_objects: false,
    };
    match evaluator.address(lvalue)? {
        Constant::Address(Base::Object(id), offset) => Some((id, offset.try_into().ok()?)),
        _ => None,
    }
}

/// The value of an integer constant expression. Only the upper half of `unsigned __int128` does
/// not fit, and wraps.
pub fn integer_constant(unit: &Checked, expr: ExprId) -> Option<i128> {
    unit.types.integer(unit[expr].ty)?;
    match constant(unit, expr)? {
        Constant::Integer(bits) => Some(bits as i128),
        _ => None,
    }
}

struct Evaluator<'a> {
    unit: &'a Checked,
    reads_const_objects: bool,
}

impl Evaluator<'_> {
    fn value(&self, id: ExprId) -> Option<Constant> {
        let expr = self.unit[id];
        match expr.kind {
            ExprKind::Integer(bits) => Some(Constant::Integer(truncate(
                bits.into(),
                64,
                self.unit.types.is_signed(expr.ty),
            ))),
            ExprKind::Floating(value) => Some(Constant::floating(value, expr.ty)),
            ExprKind::Float80(low, high) => Some(Constant::Float80(Float80::from_bits(
                u128::from(high) << 64 | u128::from(low),
            ))),
            ExprKind::Object(_) | ExprKind::Member(..) | ExprKind::Dereference(_) => {
                recurse(|| self.stored(id))
            }
            ExprKind::Local(_) => None,
            kind => recurse(|| self.operation(kind, expr.ty)),
        }
    }

    fn operation(&self, kind: ExprKind, ty: Type) -> Option<Constant> {
        let types = &self.unit.types;
        match kind {
            ExprKind::Address(of) => self.address(of),
            ExprKind::Convert(from) if types.is_bool(ty) => self.truth(from).map(Constant::from),
            ExprKind::Convert(from) => convert(types, self.value(from)?, self.unit[from].ty, ty),
            ExprKind::Not(operand) => Some((!self.truth(operand)?).into()),
            ExprKind::Complement(operand) => {
                let bits = Constant::Integer(self.bits(operand)?);
                unary(types, UnaryOperator::Complement, bits, ty)
            }
            ExprKind::Negate(operand) => {
                unary(types, UnaryOperator::Negate, self.value(operand)?, ty)
            }
            ExprKind::Binary(operator, left, right) => self.binary(operator, left, right, ty),
            ExprKind::Offset(operator, pointer, count) => {
                let bytes = (self.bits(count)? as u64).wrapping_mul(self.stride(pointer)?) as i64;
                let is_forward = operator == BinaryOperator::Add;
                self.value(pointer)?.moved(if is_forward {
                    bytes
                } else {
                    bytes.wrapping_neg()
                })
            }
            ExprKind::Difference(left, right) => {
                let bytes = distance(self.value(left)?, self.value(right)?)?;
                let count = bytes.checked_div(self.stride(left)? as i64)?;
                Some(Constant::Integer(types.wrap(count as u128, ty)))
            }
            ExprKind::Conditional(test, then, otherwise) => {
                self.value(if self.truth(test)? { then } else { otherwise })
            }
            _ => None,
        }
    }

    fn bits(&self, id: ExprId) -> Option<u128> {
        match self.value(id)? {
            Constant::Integer(bits) => Some(bits),
            _ => None,
        }
    }

    fn stride(&self, pointer: ExprId) -> Option<u64> {
        let target = self.unit.types.pointee(self.unit[pointer].ty)?;
        if self.unit.types.is_complete(target) {
            self.unit.types.fixed_size(target)
        } else {
            Some(1)
        }
    }

    fn address(&self, lvalue: ExprId) -> Option<Constant> {
        match self.unit[lvalue].kind {
            ExprKind::Object(id) if !self.unit.globals.objects[id].is_thread_local => {
                Some(Constant::Address(Base::Object(id), 0))
            }
            ExprKind::Function(id) => Some(Constant::Address(Base::Function(id), 0)),
            ExprKind::String(id) => Some(Constant::Address(
                Base::String(id, self.unit.types.align(self.unit[lvalue].ty)),
                0,
            )),
            ExprKind::Dereference(pointer) => self.value(pointer),
            ExprKind::Member(object, member) => {
                let offset = self.unit.types.members[member].offset;
                recurse(|| self.address(object))?.moved(offset as i64)
            }
            _ => None,
        }
    }

    fn truth(&self, id: ExprId) -> Option<bool> {
        self.value(id)
            .filter(|&value| !self.may_be_null(value))
            .map(Constant::is_true)
    }

    /// Whether a value is the address of a weak symbol, which is null if nothing defines it.
    fn may_be_null(&self, value: Constant) -> bool {
        let entity = match value {
            Constant::Address(Base::Object(id), _) => Entity::Object(id),
            Constant::Address(Base::Function(id), _) => Entity::Function(id),
            _ => return false,
        };
        self.unit.globals.linking(entity).is_weak
    }

    /// The value of a `constexpr` object or of a part of one. In a static initializer, also that
    /// of a `const` scalar or of a character of a string.
    fn stored(&self, lvalue: ExprId) -> Option<Constant> {
        let unit = self.unit;
        let ty = self.unit.ty(lvalue);
        let is_named = matches!(unit[unit.whole_object(lvalue)].kind, ExprKind::Object(_));
        if !(is_named || self.reads_const_objects) || !unit.types.is_scalar(ty) {
            return None;
        }
        let (id, offset) = match self.address(lvalue)? {
            Constant::Address(Base::Object(id), offset) => (id, offset),
            Constant::Address(Base::String(id, 1), offset) => {
                return self.character(id, offset, ty);
            }
            _ => return None,
        };
        let object = &unit.globals.objects[id];
        let is_const_scalar =
            object.ty.qualifiers() == Qualifiers::CONST && unit.types.is_scalar(object.ty);
        if !(object.is_constexpr || (self.reads_const_objects && is_const_scalar && is_named)) {
            return None;
        }
        let offset = u64::try_from(offset).ok()?;
        let bits = unit.bit_field(lvalue);
        let size = unit.types.fixed_size(ty)?;
        let part = match stored_parts(unit, id, bit_range(offset, bits, size))? {
            [] if object.is_constexpr => {
                return convert(&unit.types, Constant::Integer(0), Type::INT, ty);
            }
            [part] => part,
            _ => return None,
        };
        match (part.value, bits) {
            (Datum::String(string), None) if !is_named => {
                self.character(string, offset.checked_sub(part.offset)? as i64, ty)
            }
            // The bits were initialized through another member of a union.
            _ if (part.offset, part.bits) != (offset, bits) => None,
            (Datum::Scalar(_, Constant::Integer(value)), Some(bits)) => {
                let kept = truncate(value, bits.width.into(), unit.types.is_signed(ty));
                Some(Constant::Integer(kept))
            }
            (Datum::Scalar(stored, value), _) => (stored == ty).then_some(value),
            _ => None,
        }
    }

    fn binary(&self, operator: BinaryOperator, a: ExprId, b: ExprId, ty: Type) -> Option<Constant> {
        use BinaryOperator::*;
        match operator {
            Comma => return None,
            LogicalAnd => return Some((self.truth(a)? && self.truth(b)?).into()),
            LogicalOr => return Some((self.truth(a)? || self.truth(b)?).into()),
            _ => {}
        }
        let types = &self.unit.types;
        match (operator, self.value(a)?, self.value(b)?) {
            (_, x @ Constant::Integer(_), y @ Constant::Integer(_))
            | (_, x @ (Constant::Floating(_) | Constant::Float80(_)), y) => {
                binary(types, operator, x, y, self.unit[a].ty)
            }
            // From here on, at least one operand is an address.
            (Add, address, Constant::Integer(bytes)) | (Add, Constant::Integer(bytes), address) => {
                address.moved(bytes as i64)
            }
            (Subtract, address, Constant::Integer(bytes)) => {
                address.moved(bytes.wrapping_neg() as i64)
            }
            (Subtract, x, y) => Some(Constant::Integer(types.wrap(distance(x, y)? as u128, ty))),
            (Equal | NotEqual, address, Constant::Integer(0))
            | (Equal | NotEqual, Constant::Integer(0), address) => {
                (!self.may_be_null(address)).then_some((operator == NotEqual).into())
            }
            (_, x, y) => Some(holds(relation(operator)?, distance(x, y)?, 0).into()),
        }
    }

    /// `"abc"[1]`
    fn character(&self, id: StringId, offset: i64, ty: Type) -> Option<Constant> {
        let byte = *self.unit.globals.strings[id].get(usize::try_from(offset).ok()?)?;
        let is_character = matches!(self.unit.types.integer(ty), Some((Rank::Char, _)));
        is_character.then(|| Constant::Integer(self.unit.types.wrap(byte.into(), ty)))
    }
}
