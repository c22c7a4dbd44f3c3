//! Where an object is, and the instructions that read it, write it and take its address.

use super::builder::FunctionBuilder;
use crate::check::types::BitField;
use tac::{Access, BinaryOperator, Instruction, Operand, Scalar, Variable};

/// The bytes `index + offset` into the variable `base`, or that far from where it points.
#[derive(Clone, Copy)]
pub struct Lvalue {
    base: Variable,
    is_indirect: bool,
    pub index: Option<Operand>,
    offset: u64,
    pub bits: Option<BitField>,
    access: Access,
}

impl Lvalue {
    pub const fn of(variable: Variable) -> Self {
        Self {
            base: variable,
            is_indirect: false,
            index: None,
            offset: 0,
            bits: None,
            access: Access::Plain,
        }
    }

    pub const fn behind(pointer: Variable) -> Self {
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

    /// A part of a volatile object is volatile too.
    pub fn qualified(self, access: Access) -> Self {
        Self {
            access: self.access.max(access),
            ..self
        }
    }
}

impl FunctionBuilder<'_> {
    /// `t = base[offset]`, or nothing for a whole variable. This is not for a bit-field.
    pub fn load_bytes(&mut self, lvalue: Lvalue, ty: tac::Type) -> Operand {
        if self.is_whole_variable(lvalue, ty) {
            return lvalue.base.into();
        }
        let offset = self.offset_operand(lvalue);
        self.compute(ty, |target| Instruction::Load {
            target,
            base: lvalue.base,
            offset,
            access: lvalue.access,
        })
    }

    /// `base[offset] = source`, or `base = source` for a whole variable.
    pub fn store_bytes(&mut self, lvalue: Lvalue, source: Operand) {
        let ty = self.type_of(source);
        if self.is_whole_variable(lvalue, ty) {
            return self.copy(lvalue.base, source);
        }
        let offset = self.offset_operand(lvalue);
        self.emit(Instruction::Store {
            base: lvalue.base,
            offset,
            source,
            access: lvalue.access,
        });
    }

    /// `t1 = &base`, and `t2 = t1 + offset` if there is one.
    pub fn address(&mut self, lvalue: Lvalue) -> Operand {
        let mut start = lvalue.base.into();
        if !lvalue.is_indirect {
            if let Variable::Local(local) = lvalue.base {
                self.is_addressed[local] = true;
            }
            start = self.compute(Scalar::Ptr, |target| Instruction::Address {
                target,
                of: lvalue.base,
            });
        }
        match self.displacement(lvalue) {
            Some(bytes) => self.binary(BinaryOperator::Add, start, bytes, Scalar::Ptr),
            None => start,
        }
    }

    /// Adds the offset to the index now, so that a load and then a store need not both do it.
    pub fn with_offset_added(&mut self, lvalue: Lvalue) -> Lvalue {
        Lvalue {
            index: self.displacement(lvalue),
            offset: 0,
            ..lvalue
        }
    }

    fn is_whole_variable(&self, lvalue: Lvalue, ty: tac::Type) -> bool {
        let is_at_start = lvalue.index.is_none() && lvalue.offset == 0;
        !lvalue.is_indirect && is_at_start && self.type_of(lvalue.base) == ty
    }

    /// The `z` of `base[z]`. `None` stands for `*base`, so a block always has one.
    fn offset_operand(&mut self, lvalue: Lvalue) -> Option<Operand> {
        self.displacement(lvalue)
            .or_else(|| (!lvalue.is_indirect).then(|| self.integer(Scalar::I64, 0)))
    }

    /// `index + offset`, or `None` if that is zero.
    fn displacement(&mut self, lvalue: Lvalue) -> Option<Operand> {
        if lvalue.offset == 0 {
            return lvalue.index;
        }
        let offset = self.integer(Scalar::I64, lvalue.offset.into());
        Some(lvalue.index.map_or(offset, |index| {
            self.binary(BinaryOperator::Add, index, offset, Scalar::I64)
        }))
    }
}
