//! Conversions (6.3): the implicit ones, which become nodes of the checked tree.

use super::complex;
use super::sizes::complete_type;
use crate::check::checked::Checked;
use crate::check::constants::integer_constant;
use crate::check::constants::rules::has_integer_operands;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Type, TypeKind};
use crate::parser::ast::Extent;

/// Used for its value, an array becomes a pointer to its first element, and a function
/// a pointer to itself (6.3.2.1).
#[inline]
pub fn decay(unit: &mut Checked, reporter: &Reporter, expr: ExprId) -> ExprId {
    use TypeKind::{Array, Enum, Function, Record};
    match unit.types.kind(unit[expr].ty) {
        Array(..) | Function(_) | Record(_) | Enum(_) => decay_derived(unit, reporter, expr),
        _ => expr,
    }
}

#[inline(never)]
fn decay_derived(unit: &mut Checked, reporter: &Reporter, expr: ExprId) -> ExprId {
    let ty = unit[expr].ty;
    let target = match unit.types.kind(ty) {
        TypeKind::Array(element, _) => {
            if reporter.dialect.is_pedantic && unit.is_register(expr) {
                reporter.report_extension(
                    unit.extent(expr),
                    "using the elements of a `register` array",
                );
            }
            element
        }
        TypeKind::Function(_) => ty,
        TypeKind::Record(_) | TypeKind::Enum(_) if !unit.types.is_complete(ty) => {
            complete_type(unit, reporter, ty, unit.extent(expr), "this value");
            return unit.poisoned(expr);
        }
        _ => return expr,
    };
    let pointer = unit.types.pointer_to(target);
    unit.derived(ExprKind::Address(expr), pointer, expr)
}

#[inline]
pub fn convert(unit: &mut Checked, expr: ExprId, to: Type) -> ExprId {
    let (from, to) = (unit.ty(expr), to.unqualified());
    if from == to || from.is_invalid() {
        return expr;
    }
    if (unit.types.is_complex(from) && !to.is_void()) || unit.types.is_complex(to) {
        return complex::convert(unit, expr, to);
    }
    // Compatible structs have the same layout, so there is nothing to convert.
    if unit.types.record(to).is_some() {
        return expr;
    }
    unit.derived(ExprKind::Convert(expr), to, expr)
}

pub fn promote(unit: &mut Checked, expr: ExprId) -> ExprId {
    convert(unit, expr, unit.promoted_type(expr))
}

/// Converts a complex number to `bool`: it is true unless both parts are zero. Other types are
/// unchanged.
pub fn complex_to_bool(unit: &mut Checked, expr: ExprId) -> ExprId {
    if unit.types.is_complex(unit.ty(expr)) {
        convert(unit, expr, Type::BOOL)
    } else {
        expr
    }
}

/// Checks that a condition is a scalar, which can be tested against zero (6.8.4.1p1).
pub fn as_condition(unit: &mut Checked, reporter: &Reporter, expr: ExprId) -> ExprId {
    let ty = unit.ty(expr);
    if ty.is_invalid() || unit.types.is_scalar(ty) {
        return expr;
    } else if unit.types.is_complex(ty) {
        return complex_to_bool(unit, expr);
    }
    let message = format!(
        "a condition must be a number or a pointer, not `{}`",
        reporter.spell(unit, ty)
    );
    reporter.report(code::BAD_CONDITION, unit.extent(expr), message);
    unit.poisoned(expr)
}

/// 6.3.2.3p3: a constant zero, perhaps cast to `void *`; or `nullptr`.
pub fn is_null_pointer_constant(unit: &Checked, expr: ExprId) -> bool {
    let is_void_pointer = unit.types.pointee(unit.ty(expr)) == Some(Type::VOID);
    let integer = match unit[expr].kind {
        ExprKind::Convert(inner) if is_void_pointer => inner,
        _ => expr,
    };
    unit.ty(expr) == Type::NULLPTR
        || (integer_constant(unit, integer) == Some(0) && has_integer_operands(unit, integer))
}

/// C23 6.3.2.4: only a null pointer constant becomes a `nullptr_t`, which in turn becomes only a
/// pointer or a `bool`.
pub fn misuses_nullptr(unit: &Checked, value: ExprId, to: Type) -> bool {
    match (unit.ty(value), to) {
        (_, Type::NULLPTR) => !is_null_pointer_constant(unit, value),
        (Type::NULLPTR, _) => !unit.types.is_bool(to) && !unit.types.is_pointer(to),
        _ => false,
    }
}

/// Under `--pedantic-errors`, reports two pointed-to types that gcc accepts as matching and the
/// standard does not: a function and an object (6.3.2.3), or before C23 arrays whose qualifiers
/// differ (6.7.3p9).
pub fn check_pointer_targets(unit: &Checked, reporter: &Reporter, a: Type, b: Type, at: Extent) {
    let types = &unit.types;
    if types.is_function(a) != types.is_function(b) {
        reporter.report_extension(at, "mixing a pointer to a function with one to an object");
    } else if types.is_array(a) && types.is_array(b) && a.qualifiers() != b.qualifiers() {
        reporter.report_c23(at, "mixing pointers to arrays whose qualifiers differ");
    }
}

/// Reports an expression that is needed for its value but has none (6.3.2.2).
pub fn reject_void(unit: &Checked, reporter: &Reporter, expr: ExprId) -> bool {
    let is_void = unit.ty(expr).is_void();
    if is_void {
        let message = match unit[expr].kind {
            ExprKind::Call(callee, _) => {
                format!(
                    "a value is needed here, but {} returns `void`",
                    describe_callee(unit, reporter, callee)
                )
            }
            _ => "a value is needed here, but this is `void`".to_owned(),
        };
        reporter.report(code::VOID_VALUE, unit.extent(expr), message);
    }
    is_void
}

pub fn describe_callee(unit: &Checked, reporter: &Reporter, callee: ExprId) -> String {
    match unit.called_function(callee) {
        Some(function) => format!("`{}`", reporter.symbols.name(function.name)),
        None => "this function".to_owned(),
    }
}
