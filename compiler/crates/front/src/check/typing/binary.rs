//! The operators with two operands (6.5.5 to 6.5.14, 6.5.17), and `?:` (6.5.15).

use super::common_type::usual_arithmetic_conversions;
use super::complex;
use super::conversions::{
    check_pointer_targets, complex_to_bool, convert, is_null_pointer_constant, promote, reject_void,
};
use super::sizes::has_size;
use crate::check::checked::{Checked, Origin};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::lexer::TokenKind;
use crate::parser::ast::{Extent, TokenId};
use crate::parser::operators::BinaryOperator;

pub fn binary(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> ExprId {
    use BinaryOperator::*;
    let a = unit.ty(left);
    let b = unit.ty(right);
    let types = &unit.types;
    let (operands, ty) = match operator {
        _ if a.is_invalid() || b.is_invalid() => return unit.invalid(origin),
        Comma => ((left, right), b),
        LogicalAnd | LogicalOr if types.is_scalar(a) && types.is_scalar(b) => {
            ((left, right), Type::INT)
        }
        _ if let Some((within, right)) = arithmetic(unit, operator, left, right) => {
            let ty = if operator.is_comparison() {
                Type::INT
            } else {
                within
            };
            ((convert(unit, left, within), right), ty)
        }
        _ if unit.types.is_complex(a) || unit.types.is_complex(b) => {
            return complex_operation(unit, reporter, operator, left, right, origin);
        }
        _ => return pointer_operation(unit, reporter, operator, left, right, origin),
    };
    unit.node(
        ExprKind::Binary(operator, operands.0, operands.1),
        ty,
        origin,
    )
}

/// If both operands are numbers that the operator accepts, returns the type that it computes in,
/// and the right operand converted. A shift only promotes its operands (6.5.7p3).
pub fn arithmetic(
    unit: &mut Checked,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
) -> Option<(Type, ExprId)> {
    use BinaryOperator::*;
    let types = &unit.types;
    let takes = |expr| {
        let needs_integers = matches!(
            operator,
            Remainder | ShiftLeft | ShiftRight | BitAnd | BitXor | BitOr
        );
        types.is_integer(unit.ty(expr)) || (unit.ty(expr).is_floating() && !needs_integers)
    };
    if !takes(left) || !takes(right) {
        return None;
    }
    if let ShiftLeft | ShiftRight = operator {
        return Some((unit.promoted_type(left), promote(unit, right)));
    }
    let within = usual_arithmetic_conversions(unit, left, right);
    Some((within, convert(unit, right, within)))
}

/// An operator with a complex operand.
#[cold]
fn complex_operation(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> ExprId {
    if let BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr = operator {
        let (left, right) = (complex_to_bool(unit, left), complex_to_bool(unit, right));
        return binary(unit, reporter, operator, left, right, origin);
    }
    let are_numbers = [left, right]
        .iter()
        .all(|&operand| unit.types.is_arithmetic(unit.ty(operand)));
    let result = are_numbers.then(|| complex::binary(unit, operator, left, right, origin));
    result
        .flatten()
        .unwrap_or_else(|| bad_operands(unit, reporter, operator.spelling(), left, right, origin))
}

fn pointer_operation(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> ExprId {
    use BinaryOperator::{Add, Equal, NotEqual, Subtract};
    let a = unit.ty(left);
    let b = unit.ty(right);
    let types = &unit.types;
    let is_comparable = |ty| types.is_pointer(ty) || types.is_integer(ty);
    // C23 6.5.10p2: a `nullptr_t` is only tested for equality, with a pointer or a null constant.
    let misuses_nullptr = || {
        let is_pointer_or_null =
            |operand| types.is_pointer(unit.ty(operand)) || is_null_pointer_constant(unit, operand);
        !(matches!(operator, Equal | NotEqual)
            && is_pointer_or_null(left)
            && is_pointer_or_null(right))
    };
    match (operator, types.pointee(a), types.pointee(b)) {
        _ if [a, b].contains(&Type::NULLPTR) && misuses_nullptr() => {
            bad_operands(unit, reporter, operator.spelling(), left, right, origin)
        }
        (Add | Subtract, Some(_), None) if types.is_integer(b) => {
            pointer_offset(unit, reporter, operator, left, right, origin)
        }
        (Add, None, Some(_)) if types.is_integer(a) => {
            pointer_offset(unit, reporter, Add, right, left, origin)
        }
        _ if operator.is_comparison() && is_comparable(a) && is_comparable(b) => {
            pointer_comparison(unit, reporter, operator, left, right, origin)
        }
        // 6.5.6p3.
        (Subtract, Some(x), Some(y)) if unit.types.are_compatible_unqualified(x, y) => {
            if !allows_pointer_arithmetic(unit, reporter, left)
                || (!unit.types.is_complete(y)
                    && unit.types.is_array(y)
                    && !allows_pointer_arithmetic(unit, reporter, right))
            {
                return unit.invalid(origin);
            }
            unit.node(ExprKind::Difference(left, right), Type::LONG, origin)
        }
        _ => bad_operands(unit, reporter, operator.spelling(), left, right, origin),
    }
}

pub fn pointer_offset(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: BinaryOperator,
    pointer: ExprId,
    count: ExprId,
    origin: Origin,
) -> ExprId {
    if !allows_pointer_arithmetic(unit, reporter, pointer) {
        return unit.invalid(origin);
    }
    unit.node(
        ExprKind::Offset(operator, pointer, count),
        unit.ty(pointer),
        origin,
    )
}

/// 6.5.6p2: arithmetic on a pointer needs the size of what it points to.
pub fn allows_pointer_arithmetic(unit: &Checked, reporter: &Reporter, pointer: ExprId) -> bool {
    unit.types.pointee(unit.ty(pointer)).is_some_and(|target| {
        unit.types.is_complete(target)
            || has_size(
                unit,
                reporter,
                target,
                unit.extent(pointer),
                "the target of this pointer",
            )
    })
}

/// Compares two pointers, or a pointer and a null constant (6.5.8p2 and 6.5.9p2).
fn pointer_comparison(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> ExprId {
    let operator_token = origin.anchor;
    let is_equality = matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual);
    let (a, b) = (unit.ty(left), unit.ty(right));
    let types = &unit.types;
    let is_null_for = |null, other| types.is_pointer(other) && is_null_pointer_constant(unit, null);
    let with_null = is_equality && (is_null_for(right, a) || is_null_for(left, b));
    let problem = match (unit.types.pointee(a), unit.types.pointee(b)) {
        _ if a == b || with_null => None,
        (Some(x), Some(y)) if is_equality && (x.is_void() || y.is_void()) => None,
        (Some(x), Some(y)) if unit.types.are_compatible_unqualified(x, y) => None,
        (Some(_), Some(_)) => Some((code::POINTER_MISMATCH, "pointers to different types")),
        _ => Some((code::POINTER_AND_INTEGER, "a pointer with an integer")),
    };
    if let Some((code, what)) = problem {
        let message = format!(
            "this compares {what}: `{}` and `{}`",
            reporter.spell(unit, a),
            reporter.spell(unit, b)
        );
        let is_character = |expr| unit.ty(expr) == Type::CHAR;
        let has_wrong_quotes = (is_character(left) && unit.is_string_literal(right))
            || (is_character(right) && unit.is_string_literal(left));
        reporter.report_with(
            code,
            operator_token,
            message,
            |diagnostic| match has_wrong_quotes {
                true => diagnostic.help("one character is written in single quotes, as in `'a'`"),
                false => diagnostic,
            },
        );
    } else if let (false, Some(x), Some(y)) =
        (with_null, unit.types.pointee(a), unit.types.pointee(b))
    {
        check_pointer_targets(unit, reporter, x, y, operator_token.into());
        if !is_equality && unit.types.is_function(x) {
            reporter.report_extension(operator_token, "putting pointers to functions in order");
        }
    }
    let pointer = if unit.types.is_pointer(a) { a } else { b };
    let (left, right) = (convert(unit, left, pointer), convert(unit, right, pointer));
    unit.node(ExprKind::Binary(operator, left, right), Type::INT, origin)
}

pub fn bad_operands(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: &str,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> ExprId {
    let at = origin.anchor;
    if !lacks_semicolon(reporter, at)
        && !reject_void(unit, reporter, left)
        && !reject_void(unit, reporter, right)
    {
        let [a, b] = [left, right].map(|expr| reporter.spell(unit, unit.ty(expr)));
        let message = format!("`{operator}` cannot be applied to `{a}` and `{b}`");
        let help = operand_advice(unit, operator, unit.ty(left), unit.ty(right));
        reporter.report_with(code::BAD_OPERANDS, at, message, |diagnostic| {
            // Inside a macro, both labels would point at the same call.
            let diagnostic = match reporter.location(at).is_from_macro() {
                true => diagnostic,
                false => diagnostic
                    .label(reporter.span(unit.extent(left)), a)
                    .label(reporter.span(unit.extent(right)), b),
            };
            help.into_iter()
                .fold(diagnostic, |diagnostic, help| diagnostic.help(help))
        });
    }
    unit.invalid(origin)
}

fn operand_advice(unit: &Checked, operator: &str, a: Type, b: Type) -> Option<&'static str> {
    let types = &unit.types;
    let is_text = |ty| types.pointee(ty).map(Type::unqualified) == Some(Type::CHAR);
    let are_numbers = types.is_real(a) && types.is_real(b);
    Some(match operator {
        "%" | "%=" if are_numbers => "for floating types, use `fmod` from `<math.h>`",
        "^" if are_numbers => "`^` is exclusive or; for a power, use `pow` from `<math.h>`",
        "+" | "+=" if is_text(a) => "strings are joined with `strcat` or `snprintf`",
        "==" | "!=" if types.record(a).is_some() => "compare the members one by one",
        _ => return None,
    })
}

/// Without a `;`, a line that starts with `*` or `(` continues the previous one. After a type error
/// at `operator`, reports the missing `;` if the layout shows two statements, and returns whether
/// it did.
pub fn lacks_semicolon(reporter: &Reporter, operator: TokenId) -> bool {
    let position = |token: u32| reporter.sources.position(reporter.location(TokenId(token)));
    let (ours, before) = (position(operator.0), position(operator.0 - 1));
    let spelling = match reporter.tokens[operator].kind {
        _ if ours.line <= before.line => return false,
        TokenKind::Star => "*",
        TokenKind::LeftParen => "(",
        _ => return false,
    };
    let line = (0..operator.0)
        .rev()
        .map(position)
        .take_while(|other| other.line == before.line);
    let is_aligned = line.last().is_some_and(|first| ours.column <= first.column);
    if is_aligned {
        let message = format!("expected `;` before `{spelling}`");
        reporter.report_missing_semicolon(TokenId(operator.0 - 1), message);
    }
    is_aligned
}

/// `test ? then : otherwise` (6.5.15). `test` is already known to be a scalar.
pub fn conditional(
    unit: &mut Checked,
    reporter: &Reporter,
    test: ExprId,
    then: ExprId,
    otherwise: ExprId,
    origin: Origin,
) -> ExprId {
    if [test, then, otherwise]
        .iter()
        .any(|&expr| unit.ty(expr).is_invalid())
    {
        return unit.invalid(origin);
    }
    let Some(ty) = conditional_type(unit, reporter, then, otherwise, origin.anchor.into()) else {
        return bad_operands(unit, reporter, "?:", then, otherwise, origin);
    };
    let (then, otherwise) = (convert(unit, then, ty), convert(unit, otherwise, ty));
    unit.node(ExprKind::Conditional(test, then, otherwise), ty, origin)
}

/// The type of `?:`, from the types of its arms (6.5.15p3 to p6).
fn conditional_type(
    unit: &mut Checked,
    reporter: &Reporter,
    then: ExprId,
    otherwise: ExprId,
    at: Extent,
) -> Option<Type> {
    let a = unit.ty(then);
    let b = unit.ty(otherwise);
    let types = &unit.types;
    let (code, ty) = match (types.pointee(a), types.pointee(b)) {
        _ if types.is_real(a) && types.is_real(b) => {
            return Some(usual_arithmetic_conversions(unit, then, otherwise));
        }
        _ if a == b => return Some(a),
        _ if types.is_arithmetic(a) && types.is_arithmetic(b) => {
            return Some(complex::common_type(unit, then, otherwise));
        }
        (None, None) if types.record(a).is_some() && types.are_compatible(a, b) => return Some(a),
        (Some(_), Some(_)) if a == Type::NULLPTR => return Some(b),
        (None, _) | (_, None) if [a, b].contains(&Type::NULLPTR) => return None,
        (Some(_), _) if is_null_pointer_constant(unit, otherwise) => return Some(a),
        (_, Some(_)) if is_null_pointer_constant(unit, then) => return Some(b),
        (Some(x), Some(y)) => match merged_pointer(unit, x, y) {
            Some(pointer) => {
                check_pointer_targets(unit, reporter, x, y, at);
                return Some(pointer);
            }
            None => (code::POINTER_MISMATCH, unit.types.pointer_to(Type::VOID)),
        },
        (Some(_), None) if types.is_integer(b) => (code::POINTER_AND_INTEGER, a),
        (None, Some(_)) if types.is_integer(a) => (code::POINTER_AND_INTEGER, b),
        _ if a.is_void() || b.is_void() => (code::NONSTANDARD, Type::VOID),
        _ => return None,
    };
    let message = format!(
        "the arms of `?:` do not match: `{}` and `{}`",
        reporter.spell(unit, a),
        reporter.spell(unit, b)
    );
    reporter.report(code, at, message);
    Some(ty)
}

/// A pointer to either of two targets, with the qualifiers of both.
fn merged_pointer(unit: &mut Checked, x: Type, y: Type) -> Option<Type> {
    let types = &mut unit.types;
    let qualifiers = x.qualifiers() | y.qualifiers();
    let (x, y) = (types.qualify(x, qualifiers), types.qualify(y, qualifiers));
    let target = match [x, y].into_iter().find(|ty| ty.is_void()) {
        Some(void) => void,
        None => types.are_compatible(x, y).then(|| types.composite(x, y))?,
    };
    Some(types.pointer_to(target))
}
