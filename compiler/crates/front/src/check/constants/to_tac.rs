//! C's scalar types, operators and values as three-address code has them.
//!
//! Constant expressions and lowering both translate through this file, so an expression means the
//! same whether it is computed by the compiler or by the program.

use crate::check::globals::Constant;
use crate::check::types::{Rank, Type, TypeKind, Types};
use crate::parser::operators::BinaryOperator;
use tac::{Relation, Scalar};

/// `None` for a type that is not a real number or a pointer.
pub fn scalar(types: &Types, ty: Type) -> Option<Scalar> {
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

/// `None` for a comparison, and for `&&`, `||` and `,`, which are control flow.
pub const fn operator(operator: BinaryOperator) -> Option<tac::BinaryOperator> {
    Some(match operator {
        BinaryOperator::Add => tac::BinaryOperator::Add,
        BinaryOperator::Subtract => tac::BinaryOperator::Subtract,
        BinaryOperator::Multiply => tac::BinaryOperator::Multiply,
        BinaryOperator::Divide => tac::BinaryOperator::Divide,
        BinaryOperator::Remainder => tac::BinaryOperator::Remainder,
        BinaryOperator::BitAnd => tac::BinaryOperator::And,
        BinaryOperator::BitOr => tac::BinaryOperator::Or,
        BinaryOperator::BitXor => tac::BinaryOperator::Xor,
        BinaryOperator::ShiftLeft => tac::BinaryOperator::ShiftLeft,
        BinaryOperator::ShiftRight => tac::BinaryOperator::ShiftRight,
        _ => return None,
    })
}

pub const fn relation(operator: BinaryOperator) -> Option<Relation> {
    Some(match operator {
        BinaryOperator::Equal => Relation::Equal,
        BinaryOperator::NotEqual => Relation::NotEqual,
        BinaryOperator::Less => Relation::Less,
        BinaryOperator::LessEqual => Relation::LessEqual,
        BinaryOperator::Greater => Relation::Greater,
        BinaryOperator::GreaterEqual => Relation::GreaterEqual,
        _ => return None,
    })
}

/// A value of the type `ty`. `None` for an address, whose bits only the linker will know.
pub fn value(value: Constant, ty: Scalar) -> Option<tac::Constant> {
    match value {
        Constant::Integer(bits) => Some(tac::Constant::integer(ty, bits)),
        Constant::Floating(value) => Some(tac::Constant::floating(ty, value)),
        Constant::Float80(value) => Some(tac::Constant::float80(value)),
        Constant::Address(..) => None,
    }
}
