//! The operators with two operands (6.5.5 to 6.5.14, 6.5.17), and `?:` (6.5.15).

use super::Rule;
use super::common_type::usual_arithmetic_conversions;
use super::complex;
use super::conversions::{
    check_pointer_targets, complex_to_bool, convert, is_null_pointer_constant, promote, reject_void,
};
use super::sizes::has_size;
use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::lexer::TokenKind;
use crate::parser::ast::TokenId;
use crate::parser::operators::BinaryOperator;

pub fn binary(rule: &mut Rule, operator: BinaryOperator, left: ExprId, right: ExprId) -> ExprId {
    use BinaryOperator::*;
    let a = rule.ty(left);
    let b = rule.ty(right);
    let types = &rule.unit.types;
    let (operands, ty) = match operator {
        _ if a.is_invalid() || b.is_invalid() => return rule.invalid(),
        Comma => ((left, right), b),
        LogicalAnd | LogicalOr if types.is_scalar(a) && types.is_scalar(b) => {
            ((left, right), Type::INT)
        }
        _ if let Some((within, right)) = arithmetic(rule.unit, operator, left, right) => {
            let ty = if operator.is_comparison() {
                Type::INT
            } else {
                within
            };
            ((rule.convert(left, within), right), ty)
        }
        _ if rule.unit.types.is_complex(a) || rule.unit.types.is_complex(b) => {
            return complex_operation(rule, operator, left, right);
        }
        _ => return pointer_operation(rule, operator, left, right),
    };
    rule.node(ExprKind::Binary(operator, operands.0, operands.1), ty)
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
    rule: &mut Rule,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    if let BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr = operator {
        let (left, right) = (
            complex_to_bool(rule.unit, left),
            complex_to_bool(rule.unit, right),
        );
        return binary(rule, operator, left, right);
    }
    let are_numbers = [left, right]
        .iter()
        .all(|&operand| rule.unit.types.is_arithmetic(rule.ty(operand)));
    let result =
        are_numbers.then(|| complex::binary(rule.unit, operator, left, right, rule.origin));
    result
        .flatten()
        .unwrap_or_else(|| bad_operands(rule, operator.spelling(), left, right))
}

fn pointer_operation(
    rule: &mut Rule,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    use BinaryOperator::{Add, Equal, NotEqual, Subtract};
    let a = rule.ty(left);
    let b = rule.ty(right);
    let types = &rule.unit.types;
    let is_comparable = |ty| types.is_pointer(ty) || types.is_integer(ty);
    // C23 6.5.10p2: a `nullptr_t` is only tested for equality, with a pointer or a null constant.
    let misuses_nullptr = || {
        let is_pointer_or_null = |operand| {
            types.is_pointer(rule.ty(operand)) || is_null_pointer_constant(rule.unit, operand)
        };
        !(matches!(operator, Equal | NotEqual)
            && is_pointer_or_null(left)
            && is_pointer_or_null(right))
    };
    match (operator, types.pointee(a), types.pointee(b)) {
        _ if [a, b].contains(&Type::NULLPTR) && misuses_nullptr() => {
            bad_operands(rule, operator.spelling(), left, right)
        }
        (Add | Subtract, Some(_), None) if types.is_integer(b) => {
            pointer_offset(rule, operator, left, right)
        }
        (Add, None, Some(_)) if types.is_integer(a) => pointer_offset(rule, Add, right, left),
        _ if operator.is_comparison() && is_comparable(a) && is_comparable(b) => {
            pointer_comparison(rule, operator, left, right)
        }
        // 6.5.6p3.
        (Subtract, Some(x), Some(y)) if rule.unit.types.are_compatible_unqualified(x, y) => {
            if !allows_pointer_arithmetic(rule.unit, rule.reporter, left)
                || (!rule.unit.types.is_complete(y)
                    && rule.unit.types.is_array(y)
                    && !allows_pointer_arithmetic(rule.unit, rule.reporter, right))
            {
                return rule.invalid();
            }
            rule.node(ExprKind::Difference(left, right), Type::LONG)
        }
        _ => bad_operands(rule, operator.spelling(), left, right),
    }
}

pub fn pointer_offset(
    rule: &mut Rule,
    operator: BinaryOperator,
    pointer: ExprId,
    count: ExprId,
) -> ExprId {
    if !allows_pointer_arithmetic(rule.unit, rule.reporter, pointer) {
        return rule.invalid();
    }
    rule.node(ExprKind::Offset(operator, pointer, count), rule.ty(pointer))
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
    rule: &mut Rule,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    let reporter = rule.reporter;
    let operator_token = rule.origin.anchor;
    let is_equality = operator.is_equality();
    let (a, b) = (rule.ty(left), rule.ty(right));
    let types = &rule.unit.types;
    let is_null_for =
        |null, other| types.is_pointer(other) && is_null_pointer_constant(rule.unit, null);
    let with_null = is_equality && (is_null_for(right, a) || is_null_for(left, b));
    let targets = (types.pointee(a), types.pointee(b));
    let problem = match targets {
        _ if a == b || with_null => None,
        (Some(x), Some(y)) if is_equality && (x.is_void() || y.is_void()) => None,
        (Some(x), Some(y)) if rule.unit.types.are_compatible_unqualified(x, y) => None,
        (Some(_), Some(_)) => Some((code::POINTER_MISMATCH, "pointers to different types")),
        _ => Some((code::POINTER_AND_INTEGER, "a pointer with an integer")),
    };
    if let Some((code, what)) = problem {
        let message = format!(
            "this compares {what}: `{}` and `{}`",
            rule.spell(a),
            rule.spell(b)
        );
        let is_character = |expr| rule.ty(expr) == Type::CHAR;
        let has_wrong_quotes = (is_character(left) && rule.unit.is_string_literal(right))
            || (is_character(right) && rule.unit.is_string_literal(left));
        let help = "one character is written in single quotes, as in `'a'`";
        reporter.report_with(code, operator_token, message, |diagnostic| {
            diagnostic.help_if_any(has_wrong_quotes.then_some(help))
        });
    } else if !with_null && let (Some(x), Some(y)) = targets {
        check_pointer_targets(rule.unit, reporter, x, y, operator_token.into());
        if !is_equality && rule.unit.types.is_function(x) {
            reporter.report_extension(operator_token, "putting pointers to functions in order");
        }
    }
    let pointer = if rule.unit.types.is_pointer(a) { a } else { b };
    let (left, right) = (rule.convert(left, pointer), rule.convert(right, pointer));
    rule.node(ExprKind::Binary(operator, left, right), Type::INT)
}

pub fn bad_operands(rule: &mut Rule, operator: &str, left: ExprId, right: ExprId) -> ExprId {
    let reporter = rule.reporter;
    let at = rule.origin.anchor;
    if !lacks_semicolon(reporter, at)
        && !reject_void(rule.unit, reporter, left)
        && !reject_void(rule.unit, reporter, right)
    {
        let [a, b] = [left, right].map(|expr| rule.spell(rule.ty(expr)));
        let message = format!("`{operator}` cannot be applied to `{a}` and `{b}`");
        let help = operand_advice(rule.unit, operator, rule.ty(left), rule.ty(right));
        reporter.report_with(code::BAD_OPERANDS, at, message, |diagnostic| {
            // Inside a macro, both labels would point at the same call.
            let diagnostic = match reporter.location(at).is_from_macro() {
                true => diagnostic,
                false => diagnostic
                    .label(reporter.span(rule.unit.extent(left)), a)
                    .label(reporter.span(rule.unit.extent(right)), b),
            };
            diagnostic.help_if_any(help)
        });
    }
    rule.invalid()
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
    let spelling = match reporter.kind(operator) {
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
pub fn conditional(rule: &mut Rule, test: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
    if [test, then, otherwise]
        .iter()
        .any(|&expr| rule.ty(expr).is_invalid())
    {
        return rule.invalid();
    }
    let Some(ty) = conditional_type(rule, then, otherwise) else {
        return bad_operands(rule, "?:", then, otherwise);
    };
    let (then, otherwise) = (rule.convert(then, ty), rule.convert(otherwise, ty));
    rule.node(ExprKind::Conditional(test, then, otherwise), ty)
}

/// The type of `?:`, from the types of its arms (6.5.15p3 to p6).
fn conditional_type(rule: &mut Rule, then: ExprId, otherwise: ExprId) -> Option<Type> {
    let at = rule.origin.anchor.into();
    let a = rule.ty(then);
    let b = rule.ty(otherwise);
    let types = &rule.unit.types;
    let (code, ty) = match (types.pointee(a), types.pointee(b)) {
        _ if types.is_real(a) && types.is_real(b) => {
            return Some(usual_arithmetic_conversions(rule.unit, then, otherwise));
        }
        _ if a == b => return Some(a),
        _ if types.is_arithmetic(a) && types.is_arithmetic(b) => {
            return Some(complex::common_type(rule.unit, then, otherwise));
        }
        (None, None) if types.record(a).is_some() && types.are_compatible(a, b) => return Some(a),
        (Some(_), Some(_)) if a == Type::NULLPTR => return Some(b),
        (None, _) | (_, None) if [a, b].contains(&Type::NULLPTR) => return None,
        (Some(_), _) if is_null_pointer_constant(rule.unit, otherwise) => return Some(a),
        (_, Some(_)) if is_null_pointer_constant(rule.unit, then) => return Some(b),
        (Some(x), Some(y)) => match merged_pointer(rule.unit, x, y) {
            Some(pointer) => {
                check_pointer_targets(rule.unit, rule.reporter, x, y, at);
                return Some(pointer);
            }
            None => (
                code::POINTER_MISMATCH,
                rule.unit.types.pointer_to(Type::VOID),
            ),
        },
        (Some(_), None) if types.is_integer(b) => (code::POINTER_AND_INTEGER, a),
        (None, Some(_)) if types.is_integer(a) => (code::POINTER_AND_INTEGER, b),
        _ if a.is_void() || b.is_void() => (code::NONSTANDARD, Type::VOID),
        _ => return None,
    };
    let message = format!(
        "the arms of `?:` do not match: `{}` and `{}`",
        rule.spell(a),
        rule.spell(b)
    );
    rule.reporter.report(code, at, message);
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
