//! Conditions that always come out the same way.

use crate::operation::{Operand, Operation, unconverted};
use base::diagnostics::Level;
use front::check::Checked;
use front::check::constants::to_tac::relation;
use front::check::constants::{constant, integer_constant};
use front::check::globals::FunctionId;
use front::check::report::{Reporter, code};
use front::check::source_text::{before, insert_after, insert_before, quote};
use front::check::tree::{ExprId, ExprKind};
use front::check::types::{Rank, Type};
use front::lexer::TokenKind;
use front::parser::ast::{self, Extent};
use front::parser::operators::BinaryOperator;
use front::preprocess::Setting;
use front::symbols::Keyword;
use front::tac::arithmetic::holds;

/// A function's name used as a condition, as in `if (is_ready)`. Writing `&is_ready` silences it.
#[inline]
pub fn lint_uncalled_function(unit: &Checked, reporter: &Reporter, tested: ExprId, level: Level) {
    if let ExprKind::Function(function) = unit[unit.before_decay(tested)].kind
        && !unit.ty(tested).is_invalid()
    {
        uncalled_function(unit, reporter, function, unit.extent(tested), level);
    }
}

#[cold]
fn uncalled_function(
    unit: &Checked,
    reporter: &Reporter,
    id: FunctionId,
    at: Extent,
    level: Level,
) {
    let function = &unit.globals.functions[id];
    let is_weak = function.linking.is_weak
        || (reporter.tokens.settings.iter())
            .take_while(|&&(token, _)| token <= at.first)
            .any(|&(_, setting)| matches!(setting, Setting::Weak { name, .. } if name == function.name));
    // A macro may be written for pointers to functions too.
    let is_in_macro =
        [before(at.first), at.first, at.last.next()].map(|token| reporter.is_from_macro(token));
    if is_weak || at.first != at.last || is_in_macro.contains(&true) {
        return;
    }
    let name = reporter.symbols.name(function.name);
    let signature = unit.types.signature(function.ty);
    let takes_nothing = signature.is_some_and(|signature| signature.parameters.is_empty());
    let has_truth = signature.is_some_and(|signature| unit.types.is_scalar(signature.result));
    let arguments = if takes_nothing { "()" } else { "(…)" };
    let message = format!(
        "this tests the address of `{name}`, which is never null; to call it, write `{name}{arguments}`"
    );
    let edit = insert_after(reporter, at, "()")
        .filter(|_| takes_nothing && has_truth && level == Level::Always);
    reporter.warn(code::FUNCTION_AS_CONDITION, level, at, message, [edit]);
}

/// `is_ready == 0`. Against `NULL` the address is meant, though it is still never null.
#[inline]
pub fn lint_compared_function(operation: &Operation) {
    for (function, other) in [
        (operation.left, operation.right),
        (operation.right, operation.left),
    ] {
        if operation.unit.direct_callee(function.value).is_some() {
            let level = match operation.unit[other.value].kind {
                ExprKind::Integer(0) => Level::Always,
                ExprKind::Convert(zero) if integer_constant(operation.unit, zero) == Some(0) => {
                    Level::All
                }
                _ => return,
            };
            lint_uncalled_function(operation.unit, operation.reporter, function.value, level);
        }
    }
}

/// `key == 'q' || 'Q'`, `key == ('q' || 'Q')` and `flags && 4`.
#[inline]
pub fn lint_constant_operand(operation: &Operation) {
    use ExprKind::{Address, Floating, Integer, Negate};
    if let Integer(_) | Floating(_) | Negate(_) | Address(_) =
        operation.unit[operation.right.value].kind
        && let Some(kind) = constant_kind(operation, operation.right)
        && operation.may_run
        && !operation.reporter.is_from_macro(operation.token())
    {
        constant_operand(operation, kind);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ConstantKind {
    /// 0 or 1, which may be there to switch some code off or on.
    Truth,
    /// A string, which may be the message of an `assert`.
    Text,
    Number,
}

fn constant_kind(operation: &Operation, operand: Operand) -> Option<ConstantKind> {
    let value = unconverted(operation.unit, operand.value);
    match (
        operation.ast[operand.source].kind,
        operation.unit[value].kind,
    ) {
        (ast::ExprKind::String(_), _) => Some(ConstantKind::Text),
        (ast::ExprKind::Name(_) | ast::ExprKind::Number(_), ExprKind::Integer(0 | 1)) => {
            Some(ConstantKind::Truth)
        }
        (ast::ExprKind::Name(_), ExprKind::Integer(_)) => Some(ConstantKind::Number),
        _ => operation
            .is_literal(operand)
            .then_some(ConstantKind::Number),
    }
}

#[cold]
fn constant_operand(operation: &Operation, kind: ConstantKind) {
    use BinaryOperator::{Equal, LogicalAnd, LogicalOr, NotEqual};
    use ConstantKind::{Number, Text, Truth};
    let reporter = operation.reporter;
    let is_or = operation.operator == LogicalOr;
    let chain = operation
        .unparenthesized_parts(operation.left)
        .filter(|parts| parts.0 == operation.operator);
    let neighbour = chain.map_or(operation.left, |parts| parts.2);
    if let Some(first) = constant_kind(operation, neighbour) {
        // After a comparison, the first constant of a chain has been reported.
        if chain.is_none() && is_or && (first, kind) != (Truth, Truth) {
            compared_with_alternatives(operation);
        }
        return;
    }
    let comparison = operation
        .parts(neighbour)
        .filter(|parts| matches!(parts.0, Equal | NotEqual));
    let is_alternative =
        comparison.is_some_and(|parts| constant_kind(operation, parts.2).is_some());
    let is_repeated = comparison.filter(|parts| {
        matches!(
            (parts.0, operation.operator),
            (Equal, LogicalOr) | (NotEqual, LogicalAnd)
        )
    });
    let level = match (kind, operation.is_from_macro(operation.right)) {
        (Number, false) if is_alternative => Level::Always,
        (Text, false) if is_alternative && is_or => Level::Always,
        (Number, false) => Level::All,
        (Number, true) if is_alternative || !operation.is_truth_value(neighbour) => Level::Extra,
        (Truth, false) if is_alternative && is_repeated.is_some() => Level::Extra,
        _ => return,
    };
    let at = operation.extent(operation.right);
    let text = quote(reporter, at).unwrap_or("…");
    let prefix = is_repeated
        .filter(|parts| is_alternative && kind != Text && operation.is_repeatable(parts.1))
        .and_then(|(operator, subject, _)| {
            let subject = quote(reporter, operation.extent(subject))?;
            Some(format!("{subject} {} ", operator.spelling()))
        });
    let advice = match &prefix {
        Some(prefix) => format!("write `{prefix}{text}`"),
        None if operation.is_truth_value(neighbour) => "compare it with something".to_owned(),
        None => format!(
            "compare it with something, or for bits write `{}`",
            &operation.operator.spelling()[1..]
        ),
    };
    let has_more = reporter.kind(at.last.next()) == reporter.kind(operation.token());
    let edit = prefix
        .filter(|_| !has_more)
        .and_then(|text| insert_before(reporter, at, &text));
    let truth = constant(operation.unit, operation.right.value).is_none_or(|value| value.is_true());
    let message = format!("`{text}` alone is always {truth}; {advice}");
    reporter.warn(code::CONSTANT_OPERAND, level, at, message, [edit]);
}

/// `key == ('q' || 'Q')`
fn compared_with_alternatives(operation: &Operation) {
    let reporter = operation.reporter;
    let opener = before(operation.whole().first);
    if reporter.kind(opener) == TokenKind::LeftParen
        && let TokenKind::EqualEqual | TokenKind::BangEqual = reporter.kind(before(opener))
    {
        let level = match operation.is_from_macro(operation.left)
            || operation.is_from_macro(operation.right)
        {
            true => Level::Extra,
            false => Level::Always,
        };
        let message = "`||` gives 1 here, and not a choice of values; compare with each in turn";
        let at = operation.token();
        reporter.warn(code::CONSTANT_OPERAND, level, at, message, []);
    }
}

/// A comparison that its operand's type decides: `i >= 0` for an unsigned `i`, or `c < 256`.
#[inline]
pub fn lint_type_limits(operation: &Operation) {
    for (subject, limit) in [
        (operation.left, operation.right),
        (operation.right, operation.left),
    ] {
        // Whether a `char` is signed, and how wide a `long` is, differ between machines.
        let ty = operation.unit.ty(subject.value);
        if !matches!(ty, Type::INT | Type::CHAR | Type::BOOL) && operation.is_literal(limit) {
            return type_limits(operation, ty, subject, limit);
        }
    }
}

fn type_limits(operation: &Operation, ty: Type, subject: Operand, limit: Operand) {
    let unit = operation.unit;
    let reporter = operation.reporter;
    let is_loop_test = is_loop_test(reporter, operation.whole());
    let level = if is_loop_test {
        Level::Always
    } else {
        Level::Extra
    };
    if reporter.may_show(code::TYPE_LIMITS, level)
        && !operation.is_from_macro(limit)
        && !reporter.is_from_macro(operation.token())
        && let Some((truth, range)) = decided_by_type(operation, ty, subject, limit)
        && operation.may_run
        && constant(unit, subject.value).is_none()
    {
        let spelled = reporter.spell(unit, ty);
        let reason = match integer_constant(unit, limit.value) {
            Some(..=0) if range[0] == 0 => {
                format!("`{spelled}` is never negative; use a signed type")
            }
            _ => format!(
                "`{spelled}` holds {} to {}; use a wider type",
                range[0], range[1]
            ),
        };
        let message = format!("this is always {truth}, as {reason}");
        let at = operation.whole();
        reporter.warn(code::TYPE_LIMITS, level, at, message, []);
    }
}

/// If a comparison has the same result for every value of `ty`, returns that result and the type's
/// range.
fn decided_by_type(
    operation: &Operation,
    ty: Type,
    subject: Operand,
    limit: Operand,
) -> Option<(bool, [i128; 2])> {
    let unit = operation.unit;
    let is_on_left = subject.source == operation.left.source;
    let (rank, is_signed) = unit.types.integer(ty)?;
    let ExprKind::Binary(_, left, right) = unit[operation.result].kind else {
        return None;
    };
    let is_about_sign = !is_signed && integer_constant(unit, limit.value)? <= 0;
    let keeps_value = !is_signed || unit.types.is_signed(unit.ty(left));
    let is_plain = rank != Rank::Int128 && unit.types.tag(ty).is_none();
    if !(is_plain && keeps_value && (is_about_sign || rank < Rank::Int)) {
        return None;
    }
    let limit = integer_constant(unit, if is_on_left { right } else { left })?;
    let lowest = -(i128::from(is_signed) << (rank.bits() - 1));
    let range = [lowest, lowest + (1 << rank.bits()) - 1];
    let relation = relation(operation.operator)?;
    let samples = [range[0], limit.clamp(range[0], range[1]), range[1]];
    let truths = samples.map(|value| match is_on_left {
        true => holds(relation, value, limit),
        false => holds(relation, limit, value),
    });
    (truths == [truths[0]; 3]).then_some((truths[0], range))
}

/// Whether an expression is the whole condition of a loop.
fn is_loop_test(reporter: &Reporter, Extent { first, last }: Extent) -> bool {
    use TokenKind::{LeftParen, RightParen, Semicolon};
    match (reporter.kind(before(first)), reporter.kind(last.next())) {
        (Semicolon, Semicolon) => true,
        (LeftParen, RightParen) => {
            reporter.kind(before(before(first))) == TokenKind::Keyword(Keyword::While)
        }
        _ => false,
    }
}
