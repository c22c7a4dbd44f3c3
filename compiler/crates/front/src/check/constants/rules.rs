//! C's own rules for constant expressions, which are narrower than what `evaluate` accepts. Only
//! `--pedantic-errors` enforces them.

use super::{constant, integer_constant};
use crate::check::checked::Checked;
use crate::check::report::Reporter;
use crate::check::tree::{ExprId, ExprKind};
use crate::parser::operators::BinaryOperator;
use base::arena::recurse;

/// Checks an expression that we can evaluate against the narrower rules of 6.6p4 and p6.
pub fn check_integer_constant(unit: &Checked, reporter: &Reporter, expr: ExprId) {
    check_integer_operands(unit, reporter, expr);
    check_constant_range(unit, reporter, expr);
}

/// 6.6p6: the operands of an integer constant expression are integer constants.
pub fn check_integer_operands(unit: &Checked, reporter: &Reporter, expr: ExprId) {
    if reporter.dialect.is_pedantic && !has_integer_operands(unit, expr) {
        let what = "variables, addresses or floating arithmetic in an integer constant";
        reporter.report_extension(unit.extent(expr), what);
    }
}

/// 6.6p4: a constant expression must not overflow.
pub fn check_constant_range(unit: &Checked, reporter: &Reporter, expr: ExprId) {
    if reporter.dialect.is_pedantic && exact_value(unit, expr).is_err() {
        reporter.report_extension(unit.extent(expr), "a constant that overflows its type");
    }
}

/// 6.6p6: even an operand that is not evaluated must be an integer constant.
pub fn has_integer_operands(unit: &Checked, expr: ExprId) -> bool {
    let all = |operands: &[ExprId]| {
        recurse(|| {
            operands
                .iter()
                .all(|&operand| has_integer_operands(unit, operand))
        })
    };
    unit.types.is_integer(unit.ty(expr))
        && match unit[expr].kind {
            ExprKind::Integer(_) => true,
            ExprKind::Object(_) | ExprKind::Member(..) => constant(unit, expr).is_some(),
            ExprKind::Convert(a) => match unit[a].kind {
                ExprKind::Floating(_) | ExprKind::Float80(..) => true,
                ExprKind::Object(_) | ExprKind::Member(..) => constant(unit, a).is_some(),
                _ => all(&[a]),
            },
            ExprKind::Negate(a) | ExprKind::Complement(a) | ExprKind::Not(a) => all(&[a]),
            ExprKind::Binary(_, a, b) => all(&[a, b]),
            ExprKind::Conditional(a, b, c) => all(&[a, b, c]),
            _ => false,
        }
}

/// A constant expression has left the range of its signed type.
pub struct Overflow;

/// The value of signed arithmetic on constants. `Err` if it overflows on the way.
pub fn exact_value(unit: &Checked, expr: ExprId) -> Result<Option<i128>, Overflow> {
    use BinaryOperator::{Add, Multiply, ShiftLeft, ShiftRight, Subtract};
    let Some((rank, signed)) = unit.types.integer(unit.ty(expr)) else {
        return Ok(None);
    };
    let operand = |expr| recurse(|| exact_value(unit, expr));
    let wrapped = |value: i128| unit.types.wrap(value as u128, unit.ty(expr)) as i128;
    let exact = match unit[expr].kind {
        ExprKind::Convert(inner) => return Ok(operand(inner)?.map(wrapped)),
        ExprKind::Negate(inner) => operand(inner)?.map(i128::wrapping_neg),
        ExprKind::Binary(operator @ (Add | Subtract | Multiply), a, b) => {
            operand(a)?.zip(operand(b)?).map(|(x, y)| match operator {
                Add => x.wrapping_add(y),
                Subtract => x.wrapping_sub(y),
                _ => x.wrapping_mul(y),
            })
        }
        ExprKind::Binary(ShiftLeft | ShiftRight, _, count)
            if operand(count)?.is_some_and(|count| count >= rank.bits().into()) =>
        {
            return Err(Overflow);
        }
        _ => integer_constant(unit, expr),
    };
    match exact {
        Some(value) if signed && wrapped(value) != value => Err(Overflow),
        _ => Ok(exact.map(wrapped)),
    }
}
