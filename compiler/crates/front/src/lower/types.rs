//! The type in three-address code of each C type.

use crate::check::constants::to_tac::scalar;
use crate::check::globals::Object;
use crate::check::types::{Qualifiers, Type, Types};
use tac::{Access, Scalar};

/// A cache of the scalar of each C type. An incomplete enum is left out, as its type may change.
#[derive(Default)]
pub struct ValueTypes(Vec<Option<Scalar>>);

impl ValueTypes {
    /// Adds the types that the checker has made since the last call.
    pub fn add_new_types(&mut self, types: &Types) {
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

    /// The type of a variable. An over-aligned scalar becomes a block, since only that has an
    /// alignment of its own.
    pub fn of_variable(&self, types: &Types, ty: Type, align: u32) -> tac::Type {
        let natural = self.of(types, ty);
        let align = align.max(types.align(ty));
        if align > types.align(ty.unqualified()) {
            tac::Type::Block {
                size: natural.size(),
                align,
            }
        } else {
            natural
        }
    }

    /// The type of a static object, which grows if it initializes a flexible array member.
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
        all if all.contains(Qualifiers::ATOMIC) => Access::Atomic,
        all if all.contains(Qualifiers::VOLATILE) => Access::Volatile,
        _ => Access::Plain,
    }
}
