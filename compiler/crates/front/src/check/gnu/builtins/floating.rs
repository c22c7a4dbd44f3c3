//! The builtins that make, classify and compare floating values.

use crate::check::constants::constant;
use crate::check::globals::Constant;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::check::typing::rewrite::Rewrite;
use crate::dialect::builtins::{FloatingTest, Precision, QuietComparison};
use crate::parser::operators::BinaryOperator::{
    self, Add, Equal, Greater, GreaterEqual, Less, LessEqual, LogicalAnd, LogicalOr, NotEqual,
    ShiftRight,
};

pub const fn type_of(precision: Precision) -> Type {
    match precision {
        Precision::Float => Type::FLOAT,
        Precision::Double => Type::DOUBLE,
        Precision::LongDouble => Type::LONG_DOUBLE,
    }
}

/// The quiet NaN with as much of a payload as fits.
pub fn nan(precision: Precision, payload: u64) -> ExprKind {
    let double = |fraction: u64| ExprKind::Floating(f64::from_bits(0x7ff8 << 48 | fraction));
    match precision {
        // A `float` is held as the `double` of the same value.
        Precision::Float => double((payload % (1 << 22)) << 29),
        Precision::Double => double(payload % (1 << 51)),
        Precision::LongDouble => ExprKind::Float80(3 << 62 | payload, 0x7fff),
    }
}

/// `isnan(x)` and the like, as comparisons. `x` must have no side effects, as it is read
/// repeatedly.
pub fn classify(rewrite: &mut Rewrite, test: FloatingTest, x: ExprId) -> ExprId {
    let ty = rewrite.unit.ty(x);
    let infinity = rewrite.floating(f64::INFINITY, ty);
    match test {
        FloatingTest::Nan => rewrite.binary(x, NotEqual, x),
        // `(x == INFINITY) - (x == -INFINITY)`
        FloatingTest::InfiniteSign => {
            let lowest = rewrite.negate(infinity);
            let (is_highest, is_lowest) = (
                rewrite.binary(x, Equal, infinity),
                rewrite.binary(x, Equal, lowest),
            );
            rewrite.binary(is_highest, BinaryOperator::Subtract, is_lowest)
        }
        FloatingTest::Finite => is_within(rewrite, x, infinity),
        FloatingTest::Normal => {
            let least = match ty {
                Type::FLOAT => rewrite.floating(f32::MIN_POSITIVE.into(), ty),
                Type::DOUBLE => rewrite.floating(f64::MIN_POSITIVE, ty),
                _ => rewrite.node(ExprKind::Float80(1 << 63, 1), ty),
            };
            let is_finite = is_within(rewrite, x, infinity);
            let is_tiny = is_within(rewrite, x, least);
            rewrite.binary(is_finite, Greater, is_tiny)
        }
        FloatingTest::SignBit => sign_bit(rewrite, x),
    }
}

/// `__builtin_fpclassify(nan, infinite, normal, subnormal, zero, x)`
pub fn fpclassify(
    rewrite: &mut Rewrite,
    [nan, infinite, normal, subnormal, zero]: [ExprId; 5],
    x: ExprId,
) -> ExprId {
    let is_zero = rewrite.not(x);
    let mut result = rewrite.choose(is_zero, zero, subnormal);
    for (test, answer) in [
        (FloatingTest::Normal, normal),
        (FloatingTest::InfiniteSign, infinite),
        (FloatingTest::Nan, nan),
    ] {
        let holds = classify(rewrite, test, x);
        result = rewrite.choose(holds, answer, result);
    }
    result
}

/// `isless(x, y)` and the like. They differ from the plain operators only in raising no
/// floating-point exception, and tacc does not model those.
pub fn compare(rewrite: &mut Rewrite, comparison: QuietComparison, x: ExprId, y: ExprId) -> ExprId {
    let (first, second) = match comparison {
        QuietComparison::Greater => return rewrite.binary(x, Greater, y),
        QuietComparison::GreaterEqual => return rewrite.binary(x, GreaterEqual, y),
        QuietComparison::Less => return rewrite.binary(x, Less, y),
        QuietComparison::LessEqual => return rewrite.binary(x, LessEqual, y),
        QuietComparison::LessGreater => (rewrite.binary(x, Less, y), rewrite.binary(x, Greater, y)),
        QuietComparison::Unordered => (
            rewrite.binary(x, NotEqual, x),
            rewrite.binary(y, NotEqual, y),
        ),
    };
    rewrite.binary(first, LogicalOr, second)
}

/// `-limit < x && x < limit`
fn is_within(rewrite: &mut Rewrite, x: ExprId, limit: ExprId) -> ExprId {
    let lowest = rewrite.negate(limit);
    let (above, below) = (
        rewrite.binary(lowest, Less, x),
        rewrite.binary(x, Less, limit),
    );
    rewrite.binary(above, LogicalAnd, below)
}

/// `((unsigned char *)&x)[last] >> 7`, since no arithmetic can see the sign of a NaN.
fn sign_bit(rewrite: &mut Rewrite, x: ExprId) -> ExprId {
    let last = match (constant(rewrite.unit, x), rewrite.unit.ty(x)) {
        (Some(Constant::Floating(value)), _) => {
            return rewrite.int(value.is_sign_negative().into());
        }
        (Some(Constant::Float80(value)), _) => {
            return rewrite.int(value.is_sign_negative().into());
        }
        (_, Type::FLOAT) => rewrite.int(3),
        (_, Type::DOUBLE) => rewrite.int(7),
        _ => rewrite.int(9),
    };
    let address = rewrite.address(x);
    let pointer = rewrite.unit.types.pointer_to(Type::UNSIGNED_CHAR);
    let bytes = rewrite.cast(address, pointer);
    let address = rewrite.node(ExprKind::Offset(Add, bytes, last), pointer);
    let byte = rewrite.node(ExprKind::Dereference(address), Type::UNSIGNED_CHAR);
    rewrite.binary_with(byte, ShiftRight, 7)
}
