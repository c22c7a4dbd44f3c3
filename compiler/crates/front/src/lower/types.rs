//! The type in three-address code of each C type.

use crate::check::constants::to_tac::scalar;
use crate::check::globals::Object;
use crate::check::types::{Qualifiers, Type, Types};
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
