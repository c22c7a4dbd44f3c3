//! Warnings about values: a local's address that escapes, constants that do not fit, division by
//! zero, and strings compared by address.

use crate::operation::Operation;
use front::check::Checked;
use front::check::constants::rules::exact_value;
use front::check::constants::{constant, integer_constant};
use front::check::globals::Constant;
use front::check::is_null_pointer_constant;
use front::check::report::{Reporter, code};
use front::check::tree::{ExprId, ExprKind};
use front::check::types::{Rank, Type};

pub fn lint_returned_address(unit: &Checked, reporter: &Reporter, mut value: ExprId, result: Type) {
    let at = unit.extent(value);
    let local = loop {
        value = match unit[value].kind {
            ExprKind::Convert(inner) | ExprKind::Offset(_, inner, _) => inner,
            ExprKind::Address(of) => match unit[unit.whole_object(of)].kind {
                ExprKind::Local(local) | ExprKind::Literal(local, _) => {
                    break &unit.tree.locals[local];
                }
                ExprKind::Dereference(pointer) => pointer,
                _ => return,
            },
            _ => return,
        };
    };
    if unit.types.is_pointer(result) {
        let what = local.name.map_or("a compound literal".to_owned(), |name| {
            format!("`{}`", reporter.symbols.name(name))
        });
        let message =
            format!("this returns the address of {what}, which ends when the function does");
        reporter.report_with(code::RETURNS_LOCAL_ADDRESS, at, message, |diagnostic| {
            diagnostic.label(local.location, "declared here")
        });
    }
}

/// `60 * 60 * 24 * 365 * 100`. Only a few operands are looked at, so a long sum stays linear.
#[inline]
pub fn lint_overflow(unit: &Checked, reporter: &Reporter, expr: ExprId) {
    if let ExprKind::Binary(_, left, right) = unit[expr].kind
        && is_short_constant(unit, left, 6)
        && is_short_constant(unit, right, 2)
        && exact_value(unit, expr).is_err()
        && exact_value(unit, left)
            .and(exact_value(unit, right))
            .is_ok()
    {
        let message = format!(
            "the result of this arithmetic does not fit `{}`",
            reporter.spell(unit, unit.ty(expr))
        );
        reporter.report(code::CONSTANT_DOES_NOT_FIT, unit.extent(expr), message);
    }
}

pub fn is_short_constant(unit: &Checked, expr: ExprId, depth: u32) -> bool {
    match unit[expr].kind {
        ExprKind::Integer(_) => true,
        _ if depth == 0 => false,
        ExprKind::Negate(inner) | ExprKind::Convert(inner) => {
            is_short_constant(unit, inner, depth - 1)
        }
        ExprKind::Binary(_, left, right) => {
            is_short_constant(unit, right, depth / 2) && is_short_constant(unit, left, depth - 1)
        }
        _ => false,
    }
}

pub fn lint_division(unit: &Checked, reporter: &Reporter, divisor: ExprId) {
    if integer_constant(unit, divisor) == Some(0) {
        reporter.report(
            code::DIVISION_BY_ZERO,
            unit.extent(divisor),
            "this divides by zero",
        );
    }
}

/// A constant that fits a type of this width with either sign, such as `-1` or `0xFF`, is
/// taken as a bit pattern.
pub fn lint_narrowing(unit: &Checked, reporter: &Reporter, value: ExprId, to: Type) {
    let types = &unit.types;
    let Some((rank, _)) = types
        .integer(to)
        .filter(|&(rank, _)| rank != Rank::Bool && rank != Rank::Int128)
    else {
        return;
    };
    if types
        .integer(unit.ty(value))
        .is_some_and(|(from, _)| from.bits() <= rank.bits())
    {
        return;
    }
    let exact = match constant(unit, value) {
        Some(Constant::Integer(bits)) => bits as i128,
        Some(Constant::Floating(value)) => value as i128,
        _ => return,
    };
    let is_mask = matches!(unit[value].kind, ExprKind::Complement(_));
    if !(-(1 << (rank.bits() - 1))..1 << rank.bits()).contains(&exact) && !is_mask {
        let mut message = format!("this constant does not fit `{}`", reporter.spell(unit, to));
        if !unit.ty(value).is_floating() {
            let kept = types.wrap(exact as u128, to) as i128;
            message = format!(
                "{exact} does not fit `{}`, and becomes {kept}",
                reporter.spell(unit, to)
            );
        }
        reporter.report(code::CONSTANT_DOES_NOT_FIT, unit.extent(value), message);
    }
}

/// `answer == "yes"`. The checker has already warned if the pointers' types do not match.
pub fn lint_string_comparison(operation: &Operation) {
    let unit = operation.unit;
    let reporter = operation.reporter;
    let operands = [operation.left.value, operation.right.value];
    let is_literal = |expr| unit.is_string_literal(expr) && !unit[expr].location.is_from_macro();
    let is_equality = operation.operator.is_equality();
    if operands.into_iter().any(is_literal)
        && let [Some(a), Some(b)] = operands.map(|expr| unit.types.pointee(unit.ty(expr)))
        && (unit.types.are_compatible(a.unqualified(), b.unqualified())
            || (is_equality && (a.is_void() || b.is_void())))
        && !reporter.is_from_macro(operation.token())
        && !operands
            .iter()
            .any(|&expr| is_null_pointer_constant(unit, expr))
    {
        let message = "this compares where two strings are, and not what they say";
        let help = "use `strcmp`, which gives 0 for equal strings";
        reporter.report_with_help(code::STRING_COMPARISON, operation.token(), message, help);
    }
}
