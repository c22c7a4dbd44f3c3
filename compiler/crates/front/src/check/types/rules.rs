//! The rules that relate one type to another: promotion and composite types.

use super::kinds::{Length, Rank, Signature, Type, TypeKind};
use super::table::Types;
use base::arena::recurse;

impl Types {
    /// The integer promotions (6.3.1.1p2). Other types stay as they are.
    pub fn promoted(&self, ty: Type) -> Type {
        match self.integer(ty) {
            Some((rank, signed)) if rank >= Rank::Int => wide_integer(rank, signed),
            Some(_) => Type::INT,
            None => ty.unqualified(),
        }
    }

    /// The default argument promotions (6.5.2.2p6).
    pub fn promoted_argument(&self, ty: Type) -> Type {
        match self.promoted(ty) {
            Type::FLOAT => Type::DOUBLE,
            promoted => promoted,
        }
    }

    /// The composite type of two compatible types (6.2.7p3), which has all that either says. That
    /// of `int[]` and `int[3]` is `int[3]`.
    pub fn composite(&mut self, a: Type, b: Type) -> Type {
        if a == b {
            return a;
        }
        recurse(|| match (self.kind(a), self.kind(b)) {
            (TypeKind::Pointer(x), TypeKind::Pointer(y)) => {
                let target = self.composite(x, y);
                let pointer = self.pointer_to(target);
                self.qualify(pointer, a.qualifiers())
            }
            (TypeKind::Array(x, m), TypeKind::Array(y, n)) => {
                let element = self.composite(x, y);
                let prefer_second = m == Length::Unknown || matches!(n, Length::Fixed(_));
                self.array_of(element, if prefer_second { n } else { m })
            }
            _ => match (self.signature(a).cloned(), self.signature(b).cloned()) {
                (Some(x), Some(y)) => self.composite_function(x, y),
                _ if b.is_invalid() => b,
                _ => a,
            },
        })
    }

    fn composite_function(&mut self, a: Signature, b: Signature) -> Type {
        let (mut merged, other) = if a.is_prototype { (a, b) } else { (b, a) };
        merged.result = self.composite(merged.result, other.result);
        for (ours, &theirs) in merged.parameters.iter_mut().zip(&other.parameters) {
            *ours = self.composite(*ours, theirs);
        }
        self.function(merged)
    }
}

const fn wide_integer(rank: Rank, signed: bool) -> Type {
    match (rank, signed) {
        (Rank::Int128, _) => Type::integer_of(128, signed),
        (Rank::LongLong, true) => Type::LONG_LONG,
        (Rank::LongLong, false) => Type::UNSIGNED_LONG_LONG,
        (Rank::Long, true) => Type::LONG,
        (Rank::Long, false) => Type::UNSIGNED_LONG,
        (_, true) => Type::INT,
        (_, false) => Type::UNSIGNED_INT,
    }
}
