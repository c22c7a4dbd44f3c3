//! Lowers an lvalue to a base and an offset in bytes. Members and subscripts only add to the
//! offset, so one load or store does for the whole of `s.a[i]`:
//!
//! ```text
//! t1 = i * 4L
//! t2 = t1 + 8L      the offset of the member a
//! t3 = s[t2]
//! ```

use super::builder::StaticObject;
use super::function::FunctionLowering;
use super::lvalue::Lvalue;
use super::record::Step;
use super::subscripts;
use super::types::access;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Length, Size, Type, TypeKind};
use crate::parser::operators::BinaryOperator as COperator;
use base::arena::recurse;
use tac::BinaryOperator::{Add, Multiply};
use tac::{Instruction, Operand, Relation, Scalar, Variable};

impl FunctionLowering<'_> {
    /// Emits only the code that locates the object: none for `x` or `s.a.b`, the index for `a[i]`.
    #[inline]
    pub(super) fn lvalue(&mut self, id: ExprId) -> Lvalue {
        self.place(id, Relation::Less)
    }

    /// The lvalue after `&`, which may be the element just past the end of an array (6.5.3.2p3).
    pub(super) fn addressed_lvalue(&mut self, id: ExprId) -> Lvalue {
        self.place(id, Relation::LessEqual)
    }

    /// If `id` is an element, `limit` is how its index must compare with its array's length.
    fn place(&mut self, id: ExprId, limit: Relation) -> Lvalue {
        let expr = self.unit[id];
        let start = self.builder.body.code.len();
        let lvalue = match expr.kind {
            ExprKind::Local(local) if self.unit.types.size(expr.ty) == Size::Variable => {
                Lvalue::behind(self.local(local))
            }
            ExprKind::Local(local) => {
                return Lvalue::of(self.local(local)).qualified(access(expr.ty));
            }
            ExprKind::Object(object) => {
                return Lvalue::of(self.object(object)).qualified(access(expr.ty));
            }
            ExprKind::String(string) => {
                let align = self.unit.types.align(expr.ty);
                Lvalue::of(self.builder.object(
                    StaticObject::String(string, align, expr.location),
                    self.ty(expr.ty),
                ))
            }
            ExprKind::Literal(local, parts) => {
                let variable = self.local(local);
                recurse(|| self.initialize(variable, parts));
                self.record(Step::CompoundLiteral(variable));
                Lvalue::of(variable)
            }
            ExprKind::Dereference(pointer) => recurse(|| self.pointee(pointer, Some(limit))),
            ExprKind::Member(object, member) => {
                let member = self.unit.types.members[member];
                recurse(|| self.lvalue(object)).member(member.offset, member.bits)
            }
            // A struct that is only a value, as in `f().x`.
            _ => Lvalue::of(self.variable(id)),
        };
        self.builder.location = expr.location;
        self.record(Step::Expression(id, start));
        lvalue.qualified(access(expr.ty))
    }

    /// Where a pointer points. `a[i][j]` stays an index into `a`, as in the textbook.
    ///
    /// With `int a[5][3]`:
    ///
    /// ```text
    /// t1 = i * 12
    /// t2 = j * 4
    /// t3 = t1 + t2      the lvalue is a[t3]
    /// ```
    fn pointee(&mut self, pointer: ExprId, limit: Option<Relation>) -> Lvalue {
        let expr = self.unit[pointer];
        match expr.kind {
            ExprKind::Address(array) if self.unit.types.is_array(self.unit[array].ty) => {
                self.lvalue(array)
            }
            ExprKind::Offset(COperator::Add, start, count) => {
                let mut lvalue = recurse(|| self.pointee(start, None));
                let count = self.count(count);
                self.builder.location = expr.location;
                if self.checks_indices
                    && let Some(limit) = limit
                {
                    self.check_index(pointer, start, count, limit);
                }
                let mut index = self.scaled(count, expr.ty);
                if let Some(earlier) = lvalue.index {
                    index = self.builder.binary(Add, earlier, index, Scalar::I64);
                }
                lvalue.index = Some(index);
                lvalue
            }
            _ => Lvalue::behind(self.variable(pointer)),
        }
    }

    /// For a run, an index into a row or a member array is compared with that array's length:
    ///
    /// ```text
    /// t1 = j < 3L
    /// ```
    #[inline(never)]
    fn check_index(&mut self, element: ExprId, start: ExprId, index: Operand, limit: Relation) {
        let Some(array) = subscripts::decayed(self.unit, start) else {
            return;
        };
        let length = match (subscripts::checked_length(self.unit, array), index) {
            (Some(Length::Fixed(length)), Operand::Constant(id))
                if self.builder.body.constants[id].bits < length.into() =>
            {
                return;
            }
            (Some(Length::Fixed(length)), _) => self.builder.integer(Scalar::I64, length.into()),
            (Some(Length::Variable(length)), _) => self.local(length).into(),
            _ => return,
        };
        self.builder
            .compute(Scalar::I32, |target| Instruction::Compare {
                target,
                relation: limit,
                left: index,
                right: length,
            });
        self.record(Step::IndexCheck { element, array });
    }

    /// An expression's value, in a variable even if it is a constant.
    pub(super) fn variable(&mut self, id: ExprId) -> Variable {
        match self.value(id) {
            Operand::Variable(variable) => variable,
            constant => self.builder.copy_to_temporary(constant),
        }
    }

    /// An integer that counts elements, as an `i64`.
    pub(super) fn count(&mut self, id: ExprId) -> Operand {
        if let ExprKind::Integer(bits) = self.unit[id].kind {
            return self.builder.integer(Scalar::I64, bits.into());
        }
        let count = self.value(id);
        self.builder.convert(count, Scalar::I64)
    }

    /// `t1 = count * size`, where `size` is that of what a `pointer` points to.
    pub(super) fn scaled(&mut self, count: Operand, pointer: Type) -> Operand {
        match self.stride(pointer) {
            Some(size) => self.builder.binary(Multiply, count, size, Scalar::I64),
            None => count,
        }
    }

    /// The size of what a pointer points to, unless that is one byte.
    pub(super) fn stride(&mut self, pointer: Type) -> Option<Operand> {
        let element = self.unit.types.pointee(pointer)?;
        match self.unit.types.size(element) {
            Size::Fixed(1) | Size::Unknown => None,
            _ => Some(self.size_of(element)),
        }
    }

    /// The size of a type as an `i64`, computed here if it has a variable length.
    pub(super) fn size_of(&mut self, ty: Type) -> Operand {
        let (length, element) = match (self.unit.types.fixed_size(ty), self.unit.types.kind(ty)) {
            (None, TypeKind::Array(element, Length::Variable(length))) => {
                (self.local(length).into(), element)
            }
            (None, TypeKind::Array(element, Length::Fixed(length))) => {
                (self.builder.integer(Scalar::I64, length.into()), element)
            }
            (size, _) => return self.builder.integer(Scalar::I64, size.unwrap_or(0).into()),
        };
        let size = recurse(|| self.size_of(element));
        self.builder.binary(Multiply, length, size, Scalar::I64)
    }
}
