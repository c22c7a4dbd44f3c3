//! Divisions of integers whose fraction seems to be wanted.

use crate::expressions::is_short_constant;
use crate::operation::unconverted;
use base::diagnostics::Level;
use front::check::Checked;
use front::check::constants::integer_constant;
use front::check::report::{Reporter, code};
use front::check::source_text::{insert_after, insert_before, quote};
use front::check::tree::{ExprId, ExprKind};
use front::lexer::TokenKind;
use front::parser::ast::Extent;
use front::parser::operators::BinaryOperator::{Add, Divide, Multiply, Subtract};

/// How far into a sum or a product a division is looked for. It keeps a long sum linear.
const DEPTH: u32 = 3;

/// For a number that is converted to a floating type without a cast, as in `double half = 1 / 2`.
#[inline]
pub fn lint_lost_fraction(unit: &Checked, reporter: &Reporter, value: ExprId) {
    if let ExprKind::Binary(..) = unit[value].kind
        && unit.types.is_integer(unit.ty(value))
    {
        search(unit, reporter, value, DEPTH);
    }
}

/// Like [`lint_lost_fraction`], for a term of a sum. In `x + width / 2`, truncation is probably
/// meant.
#[inline]
pub fn lint_fraction_of_term(unit: &Checked, reporter: &Reporter, term: ExprId) {
    if !is_half(unit, reporter, term) {
        lint_lost_fraction(unit, reporter, term);
    }
}

/// `(double)(sum / count)`. With a constant divisor, the parentheses more likely ask for rounding.
#[inline]
pub fn lint_late_cast(unit: &Checked, reporter: &Reporter, value: ExprId) {
    if let ExprKind::Binary(Divide, dividend, divisor) = unit[value].kind
        && reporter.may_show(code::INTEGER_DIVISION, Level::Extra)
        && unit.types.is_integer(unit.ty(value))
        && (known(unit, divisor).is_none() || known(unit, dividend).is_some())
    {
        division(unit, reporter, dividend, divisor, Level::Extra);
    }
}

/// `1 / 2 * base`, which is 0 whatever its type.
#[inline]
pub fn lint_zero_factor(unit: &Checked, reporter: &Reporter, factor: ExprId) {
    if let ExprKind::Binary(Divide, dividend, divisor) = unit[factor].kind
        && let (ExprKind::Integer(a), ExprKind::Integer(b)) =
            (unit[dividend].kind, unit[divisor].kind)
        && a < b
        && is_written_number(reporter, unit.extent(dividend))
        && is_written_number(reporter, unit.extent(divisor))
    {
        division(unit, reporter, dividend, divisor, Level::Always);
    }
}

fn search(unit: &Checked, reporter: &Reporter, value: ExprId, depth: u32) {
    let ExprKind::Binary(operator, left, right) = unit[unconverted(unit, value)].kind else {
        return;
    };
    // `n / 8 * 8` rounds on purpose.
    let is_rounding = || {
        matches!(unit[left].kind, ExprKind::Binary(Divide, _, divisor)
        if quote(reporter, unit.extent(divisor)) == quote(reporter, unit.extent(right)))
    };
    match operator {
        Divide => division(unit, reporter, left, right, Level::Always),
        Multiply if is_rounding() => {}
        Add | Subtract | Multiply if depth > 0 => {
            for operand in [left, right] {
                if operator == Multiply || !is_half(unit, reporter, operand) {
                    search(unit, reporter, operand, depth - 1);
                }
            }
        }
        _ => {}
    }
}

/// Reports a division. One of two literals is surely a mistake, and is reported at the level
/// `of_numbers`. Any other needs `-Wextra`, since a program may well want `width / 2` to be an
/// integer.
fn division(
    unit: &Checked,
    reporter: &Reporter,
    dividend: ExprId,
    divisor: ExprId,
    of_numbers: Level,
) {
    let (left, right) = (unit.extent(dividend), unit.extent(divisor));
    let are_numbers = is_written_number(reporter, left) && is_written_number(reporter, right);
    let level = if are_numbers {
        of_numbers
    } else {
        Level::Extra
    };
    let slash = left.last.next();
    if !reporter.may_show(code::INTEGER_DIVISION, level)
        || reporter.kind(slash) != TokenKind::Slash
        || reporter.is_from_macro(slash)
    {
        return;
    }
    let outcome = match (known(unit, dividend), known(unit, divisor)) {
        (_, Some(-1..=1)) => return,
        (Some(a), Some(b)) if a % b == 0 => return,
        (Some(a), Some(b)) => format!("gives {}", a / b),
        _ => "drops the fraction".to_owned(),
    };
    let text = quote(reporter, right).unwrap_or("…");
    let is_decimal = !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit());
    let (floating_divisor, edit) = match is_decimal {
        true => (format!("{text}.0"), insert_after(reporter, right, ".0")),
        false => (
            format!("(double){text}"),
            insert_before(reporter, right, "(double)"),
        ),
    };
    let message =
        format!("this divides two integers, and so {outcome}; divide by `{floating_divisor}`");
    reporter.warn(code::INTEGER_DIVISION, level, slash, message, [edit]);
}

/// Whether a value has the form `name / 2`.
#[inline]
fn is_half(unit: &Checked, reporter: &Reporter, value: ExprId) -> bool {
    matches!(unit[value].kind, ExprKind::Binary(Divide, whole, divisor)
        if known(unit, divisor) == Some(2)
            && !matches!(unit[whole].kind, ExprKind::Binary(..))
            && !is_written_number(reporter, unit.extent(whole)))
}

fn known(unit: &Checked, value: ExprId) -> Option<i128> {
    is_short_constant(unit, value, 4).then(|| integer_constant(unit, value))?
}

/// `5` or `-5`.
fn is_written_number(reporter: &Reporter, Extent { first, last }: Extent) -> bool {
    let is_signed = first.next() == last && reporter.kind(first) == TokenKind::Minus;
    (first == last || is_signed)
        && reporter.kind(last) == TokenKind::Number
        && !reporter.is_from_macro(last)
}
