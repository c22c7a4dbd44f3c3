//! Assignment (6.5.16), and the same conversion where it initializes, passes or returns a value.

use super::Rule;
use super::atomics::{atomic_update, atomic_update_by};
use super::binary::{allows_pointer_arithmetic, arithmetic, bad_operands};
use super::complex;
use super::conversions::{
    check_pointer_targets, convert, describe_callee, is_null_pointer_constant, misuses_nullptr,
    reject_void,
};
use super::rewrite::Rewrite;
use super::sizes::complete_type;
use crate::check::checked::{Checked, Origin};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Rank, Type};
use crate::lexer::TokenKind;
use crate::parser::operators::BinaryOperator;
use base::diagnostics::Code;

/// Why a value is being converted as if by assignment.
#[derive(Clone, Copy)]
pub enum Purpose {
    Assignment,
    Initializer,
    /// The argument at this index, in a call of this callee.
    Argument(usize, ExprId),
    Return,
}

pub fn assign(
    rule: &mut Rule,
    operator: Option<BinaryOperator>,
    target: ExprId,
    value: ExprId,
) -> ExprId {
    let spelling = || {
        rule.reporter
            .kind(rule.origin.anchor)
            .spelling()
            .unwrap_or("=")
    };
    let is_already_reported =
        rule.ty(value).is_invalid() && !rule.unit.types.is_complete(rule.ty(target));
    if is_already_reported || !is_modifiable(rule.unit, rule.reporter, target, spelling) {
        return rule.invalid();
    }
    if let Some(operator) = operator {
        return update(rule, operator, target, value, false);
    }
    let ty = rule.ty(target);
    let value = assign_convert(rule.unit, rule.reporter, value, ty, Purpose::Assignment);
    rule.node(ExprKind::Assign(target, value), ty)
}

/// `target op= value` (6.5.16.2), and so also `++` and `--`.
pub fn update(
    rule: &mut Rule,
    operator: BinaryOperator,
    target: ExprId,
    value: ExprId,
    yields_old_value: bool,
) -> ExprId {
    let ty = rule.ty(target);
    let moves_pointer = matches!(operator, BinaryOperator::Add | BinaryOperator::Subtract)
        && rule.unit.types.is_pointer(ty)
        && ty != Type::NULLPTR
        && rule.unit.types.is_integer(rule.ty(value));
    if rule.ty(value).is_invalid()
        || (moves_pointer && !allows_pointer_arithmetic(rule.unit, rule.reporter, target))
    {
        return rule.invalid();
    }
    let computed = if moves_pointer {
        Some((ty, value))
    } else {
        arithmetic(rule.unit, operator, target, value)
    };
    let Some((within, value)) = computed else {
        let is_complex =
            rule.unit.types.is_complex(ty) || rule.unit.types.is_complex(rule.ty(value));
        if let Some(result) = is_complex
            .then(|| {
                complex_update(
                    rule.unit,
                    operator,
                    target,
                    value,
                    yields_old_value,
                    rule.origin,
                )
            })
            .flatten()
        {
            return result;
        }
        return bad_operands(rule, &format!("{}=", operator.spelling()), target, value);
    };
    if rule.unit[target].ty.is_atomic() {
        let mut rewrite = Rewrite::new(rule.unit, rule.origin);
        let result = atomic_update(
            &mut rewrite,
            target,
            operator,
            value,
            within,
            yields_old_value,
        );
        return rewrite.finish(result);
    }
    rule.node(
        ExprKind::Update {
            operator,
            yields_old_value,
            target,
            value,
            within,
        },
        ty,
    )
}

/// `z += w` is `z = z + w`, with `z` evaluated once.
#[cold]
fn complex_update(
    unit: &mut Checked,
    operator: BinaryOperator,
    target: ExprId,
    value: ExprId,
    yields_old_value: bool,
    origin: Origin,
) -> Option<ExprId> {
    let ty = unit.ty(target);
    if !unit.types.is_arithmetic(ty) || !unit.types.is_arithmetic(unit.ty(value)) {
        return None;
    }
    let mut rewrite = Rewrite::new(unit, origin);
    if rewrite.unit[target].ty.is_atomic() {
        let mut is_valid = true;
        let result = atomic_update_by(
            &mut rewrite,
            target,
            value,
            yields_old_value,
            |round, copy, value| {
                let updated = complex_update(round.unit, operator, copy, value, false, origin);
                is_valid = updated.is_some();
                updated.unwrap_or(copy)
            },
        );
        return is_valid.then(|| rewrite.finish(result));
    }
    let (target, value) = (rewrite.pin(target), rewrite.variable(value));
    let old = rewrite.variable(target);
    let new = complex::binary(rewrite.unit, operator, old, value, origin)?;
    let new = convert(rewrite.unit, new, ty);
    let assignment = rewrite.node(ExprKind::Assign(target, new), ty);
    if yields_old_value {
        rewrite.run(assignment);
    }
    Some(rewrite.finish(if yields_old_value { old } else { assignment }))
}

/// Whether `operator` may store into `target`. Reports why not.
pub fn is_modifiable(
    unit: &Checked,
    reporter: &Reporter,
    target: ExprId,
    operator: impl Fn() -> &'static str,
) -> bool {
    let ty = unit[target].ty;
    let types = &unit.types;
    let at = unit.extent(target);
    if ty.is_invalid() {
        return false;
    }
    if types.is_array(ty) {
        let message = format!("`{}` cannot change a whole array", operator());
        let help = "change its elements one by one, or copy with `strcpy` or `memcpy`";
        reporter.report_with_help(code::NOT_ASSIGNABLE, at, message, help);
    } else if types.is_function(ty) || !unit.is_lvalue(target) {
        let message = format!(
            "`{}` needs a variable or another object to store into",
            operator()
        );
        let what = if types.is_function(ty) {
            "this is a function"
        } else {
            "this is only a value"
        };
        reporter.report_with(code::NOT_ASSIGNABLE, at, message, |diagnostic| {
            match unit[target].kind {
                ExprKind::Binary(..) if operator() == "=" => {
                    diagnostic.caption(what).help("to compare, write `==`")
                }
                _ => diagnostic.caption(what),
            }
        });
    } else if ty.is_const() {
        let declared = unit.declared_at(unit.whole_object(target));
        let message = format!(
            "`{}` cannot change this, as its type is `{}`",
            operator(),
            reporter.spell(unit, ty)
        );
        reporter.report_with(code::READ_ONLY, at, message, |diagnostic| {
            diagnostic.declared_at(declared)
        });
    } else if types.record(ty).is_some_and(|tag| tag.has_const_member) {
        let message = format!(
            "`{}` has a `const` member, so it cannot be assigned as a whole",
            reporter.spell(unit, ty)
        );
        reporter.report(code::READ_ONLY, at, message);
    } else {
        return !complete_type(unit, reporter, ty, at, "this object").is_invalid();
    }
    false
}

/// Converts a value as if by assignment, and reports if its type does not allow that (6.5.16.1p1).
#[inline]
pub fn assign_convert(
    unit: &mut Checked,
    reporter: &Reporter,
    value: ExprId,
    to: Type,
    purpose: Purpose,
) -> ExprId {
    let (from, to) = (unit.ty(value), to.unqualified());
    if from == to {
        return value;
    }
    if from.is_invalid() || to.is_invalid() || reject_void(unit, reporter, value) {
        return unit.poisoned(value);
    }
    if let Some((code, reason)) = assignment_problem(unit, reporter, value, from, to) {
        report_assignment(unit, reporter, code, &reason, value, to, purpose);
        if std::ptr::eq(code, code::INCOMPATIBLE_TYPES) {
            return unit.poisoned(value);
        }
    }
    let written = unit.before_decay(value);
    unit.tree.assigned_types[written] = Some(to);
    convert(unit, value, to)
}

fn assignment_problem(
    unit: &mut Checked,
    reporter: &Reporter,
    value: ExprId,
    from: Type,
    to: Type,
) -> Option<(&'static Code, String)> {
    let types = &unit.types;
    let incompatible = (
        code::INCOMPATIBLE_TYPES,
        "there is no conversion between them",
    );
    let (code, reason) = match (types.pointee(from), types.pointee(to)) {
        (None, None) if types.is_arithmetic(from) && types.is_arithmetic(to) => return None,
        (None, None) if types.record(to).is_some() && types.are_compatible(from, to) => {
            return None;
        }
        _ if misuses_nullptr(unit, value, to) => incompatible,
        (Some(_), None) if types.is_bool(to) => return None,
        (Some(source), Some(target)) => {
            let problem = pointer_problem(unit, source, target);
            if reporter.dialect.is_pedantic
                && problem.is_none()
                && !is_null_pointer_constant(unit, value)
            {
                check_pointer_targets(unit, reporter, source, target, unit.extent(value));
            }
            return problem;
        }
        (None, Some(_)) if is_null_pointer_constant(unit, value) => return None,
        (None, Some(_)) if types.is_integer(from) => (
            code::POINTER_AND_INTEGER,
            "this makes a pointer out of an integer",
        ),
        (Some(_), None) if types.is_integer(to) => (
            code::POINTER_AND_INTEGER,
            "this makes an integer out of a pointer",
        ),
        _ => incompatible,
    };
    Some((code, reason.to_owned()))
}

fn pointer_problem(
    unit: &mut Checked,
    source: Type,
    target: Type,
) -> Option<(&'static Code, String)> {
    let types = &mut unit.types;
    if !source.is_void() && !target.is_void() && !types.are_compatible_unqualified(source, target) {
        let rank = |ty| types.integer(ty).map(|(rank, _): (Rank, bool)| rank);
        let reason = if rank(source).is_some() && rank(source) == rank(target) {
            "they point to types that differ in sign"
        } else {
            "they point to different types"
        };
        return Some((code::POINTER_MISMATCH, reason.to_owned()));
    }
    let lost = source.qualifiers() - target.qualifiers();
    (!lost.is_empty()).then(|| {
        (
            code::DISCARDED_QUALIFIER,
            format!("this loses the `{}`", lost.spelling()),
        )
    })
}

#[cold]
fn report_assignment(
    unit: &Checked,
    reporter: &Reporter,
    code: &'static Code,
    reason: &str,
    value: ExprId,
    to: Type,
    purpose: Purpose,
) {
    let from = unit.ty(value);
    let types = &unit.types;
    let (given, wanted) = (reporter.spell(unit, from), reporter.spell(unit, to));
    let message = match purpose {
        Purpose::Assignment => format!("assigning `{given}` to `{wanted}`"),
        Purpose::Initializer => format!("initializing `{wanted}` with `{given}`"),
        Purpose::Return => {
            format!("returning `{given}` from a function that returns `{wanted}`")
        }
        Purpose::Argument(index, callee) => {
            let callee = describe_callee(unit, reporter, callee);
            format!(
                "argument {} of {callee} should be `{wanted}`, not `{given}`",
                index + 1
            )
        }
    };
    let points_to = |pointer, ty| types.pointee(pointer).map(Type::unqualified) == Some(ty);
    let is_string = unit.is_string_literal(value);
    let is_character = reporter.kind(unit.extent(value).first) == TokenKind::Character;
    let help = if is_string && to == Type::CHAR {
        Some("one character is written in single quotes, as in `'a'`")
    } else if is_character && points_to(to, Type::CHAR) {
        Some("a string is written in double quotes, as in `\"a\"`")
    } else if points_to(to, from) && unit.is_lvalue(value) {
        Some("take its address with `&`")
    } else if points_to(from, to) && !is_string {
        Some(if let ExprKind::Address(_) = unit[value].kind {
            "give the value and not its address"
        } else {
            "get what it points to with `*`"
        })
    } else {
        None
    };
    reporter.report_with(code, unit.extent(value), message, |diagnostic| {
        diagnostic.caption(reason).help_if_any(help)
    });
}
