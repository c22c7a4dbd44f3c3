//! The usual arithmetic conversions (C11 6.3.1.8), which choose the one type that a binary
//! operator computes in:
//!
//! ```text
//! char + short      int         both are promoted
//! int * double      double      a floating type wins
//! int < unsigned    unsigned    so -1 < 1u is false
//! long + unsigned   long        a long holds every unsigned
//! ```

use crate::check::checked::Checked;
use crate::check::tree::ExprId;
use crate::check::types::{Type, Types};

/// 6.3.1.8p1: the type that two real operands are both converted to.
pub fn usual_arithmetic_conversions(unit: &Checked, left: ExprId, right: ExprId) -> Type {
    common_real_type(
        &unit.types,
        unit.promoted_type(left),
        unit.promoted_type(right),
    )
}

/// The rest of 6.3.1.8p1, once the integer promotions have been done.
pub fn common_real_type(types: &Types, left: Type, right: Type) -> Type {
    if left == right {
        return left;
    }
    let (Some(a), Some(b)) = (types.integer(left), types.integer(right)) else {
        return [Type::LONG_DOUBLE, Type::DOUBLE]
            .into_iter()
            .find(|&floating| left == floating || right == floating)
            .unwrap_or(Type::FLOAT);
    };
    // The type of greater rank wins, and of two with one rank the unsigned.
    let strength = |(rank, is_signed): (_, bool)| (rank, !is_signed);
    let (winner, (rank, is_signed), (other_rank, other_is_signed)) = if strength(a) > strength(b) {
        (left, a, b)
    } else {
        (right, b, a)
    };
    // A signed winner that cannot hold every value of the other becomes unsigned. On this target
    // that happens only to `long long` with `unsigned long`.
    if is_signed && !other_is_signed && rank.bits() == other_rank.bits() {
        Type::UNSIGNED_LONG_LONG
    } else {
        winner
    }
}
