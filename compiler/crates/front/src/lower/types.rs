//! The type in three-address code of each C type.

use crate::check::globals::Object;
use crate::check::types::{Qualifiers, Rank, Type, TypeKind, Types};
use tac::{Access, Scalar};

/// For each C type, its scalar, if that can never change. An enum's waits for its closing brace.
#[derive(Default)]
pub struct ValueTypes(Vec<Option<Scalar>>);

impl ValueTypes {
    /// Takes in the types that have been made since the last call.
    pub fn catch_up(&mut self, types: &Types) {
        let new = (self.0.len()..types.count()).map(Type::at);
        self.0
            .extend(new.map(|ty| scalar(types, ty).filter(|_| types.is_complete(ty))));
    }

    /// The type of a value.
    #[inline]
    pub fn of(&self, types: &Types, ty: Type) -> tac::Type {
        match self.0[ty.index()].or_else(|| scalar(types, ty)) {
            Some(scalar) => scalar.into(),
            None => tac::Type::Block {
                size: types.fixed_size(ty).unwrap_or(0),
                align: types.align(ty.unqualified()),
            },
        }
    }

    /// The type of a value that the checker has found to be a scalar.
    #[inline]
    pub fn scalar(&self, types: &Types, ty: Type) -> Scalar {
        self.0[ty.index()]
            .or_else(|| scalar(types, ty))
            .expect("the checker allows only a scalar here")
    }

    /// The type of a variable. Only a block can say that it is aligned more strictly than usual.
    pub fn of_variable(&self, types: &Types, ty: Type, align: u32) -> tac::Type {
        let (natural, align) = (self.of(types, ty), align.max(types.align(ty)));
        if align > types.align(ty.unqualified()) {
            tac::Type::Block {
                size: natural.size(),
                align,
            }
        } else {
            natural
        }
    }

    pub fn of_object(&self, types: &Types, object: &Object) -> tac::Type {
        match self.of_variable(types, object.ty, object.align) {
            tac::Type::Block { size, align } if object.initialized_size > size => {
                tac::Type::Block {
                    size: object.initialized_size.next_multiple_of(align.into()),
                    align,
                }
            }
            ty => ty,
        }
    }
}

#[inline]
pub fn access(ty: Type) -> Access {
    match ty.qualifiers() {
        it if it.contains(Qualifiers::ATOMIC) => Access::Atomic,
        it if it.contains(Qualifiers::VOLATILE) => Access::Volatile,
        _ => Access::Plain,
    }
}

fn scalar(types: &Types, ty: Type) -> Option<Scalar> {
    Some(match (types.kind(ty), types.integer(ty)) {
        (_, Some((Rank::Bool, _))) => Scalar::Bool,
        (_, Some((rank, signed))) => integer(rank.bits(), signed),
        (TypeKind::Pointer(_), _) => Scalar::Ptr,
        (TypeKind::Float, _) => Scalar::F32,
        (TypeKind::Double, _) => Scalar::F64,
        (TypeKind::LongDouble, _) => Scalar::F80,
        _ => return None,
    })
}

pub const fn integer(bits: u32, signed: bool) -> Scalar {
    match (bits, signed) {
        (..=8, true) => Scalar::I8,
        (..=8, false) => Scalar::U8,
        (16, true) => Scalar::I16,
        (16, false) => Scalar::U16,
        (32, true) => Scalar::I32,
        (32, false) => Scalar::U32,
        (64, true) => Scalar::I64,
        (64, false) => Scalar::U64,
        (_, true) => Scalar::I128,
        (_, false) => Scalar::U128,
    }
}
