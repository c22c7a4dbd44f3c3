//! Operators that do not mean, or do not group, as they do in mathematics.

use crate::operation::{Operand, Operation};
use base::diagnostics::{Level, Replacement};
use front::check::constants::integer_constant;
use front::check::report::{Reporter, code};
use front::check::source_text::{before, insert_after, insert_before, quote, replace};
use front::check::types::Type;
use front::lexer::TokenKind;
use front::parser::ast::{self, Extent, TokenId};
use front::parser::operators::{BinaryOperator, UnaryOperator};
use front::symbols::Keyword::Return;

/// `low < x < high` and `a == b == c`. But `a < 0 != b < 0` compares two Booleans on purpose.
#[inline]
pub fn lint_chained_comparison(operation: &Operation) {
    if let Some((inner, first, middle)) = operation.unparenthesized_parts(operation.left)
        && inner.is_comparison()
    {
        chained_comparison(operation, inner, first, middle);
    }
}

#[cold]
fn chained_comparison(
    operation: &Operation,
    inner: BinaryOperator,
    first: Operand,
    middle: Operand,
) {
    let reporter = operation.reporter;
    let inner_token = operation.extent(first).last.next();
    let is_equality = operation.operator.is_equality();
    let is_reported = operation
        .unparenthesized_parts(first)
        .is_some_and(|parts| parts.0.is_comparison());
    let compares_truths =
        operation.is_truth_value(middle) || operation.is_truth_value(operation.right);
    if is_reported || (is_equality && (inner != operation.operator || compares_truths)) {
        return;
    }
    let may_test_truth = is_equality
        && matches!(
            integer_constant(operation.unit, operation.right.value),
            Some(0 | 1)
        );
    let [a, b, c] =
        [first, middle, operation.right].map(|operand| quote(reporter, operation.extent(operand)));
    let (inner, outer) = (inner.spelling(), operation.operator.spelling());
    let repeated = b.filter(|_| operation.is_repeatable(middle));
    let advice = match (a, repeated, c) {
        (Some(a), Some(b), Some(c)) => format!("write `{a} {inner} {b} && {b} {outer} {c}`"),
        _ => "join two comparisons with `&&`".to_owned(),
    };
    let message = format!(
        "comparisons do not chain: this `{outer}` compares the 0 or 1 that the `{inner}` before it gives; {advice}"
    );
    let edit =
        repeated.and_then(|b| insert_before(reporter, operation.token(), &format!("&& {b} ")));
    let level = operation.level_with(inner_token, !may_test_truth);
    let at = operation.token();
    reporter.warn(code::CHAINED_COMPARISON, level, at, message, [edit]);
}

/// `flags & 4 == 4`, `4 == flags & 4` and `!flags & 4`, for `&`, `|` and `^`.
#[inline]
pub fn lint_mask_precedence(operation: &Operation) {
    if let Some((inner, near, _)) = operation.unparenthesized_parts(operation.right)
        && inner.is_comparison()
    {
        let token = operation.extent(near).last.next();
        compared_first(operation, token, operation.left, [operation.left, near]);
    } else if let Some((inner, far, near)) = operation.unparenthesized_parts(operation.left)
        && inner.is_comparison()
    {
        let token = operation.extent(far).last.next();
        compared_first(operation, token, operation.right, [near, operation.right]);
    } else if let ast::ExprKind::Unary(UnaryOperator::Not, negated) =
        operation.ast[operation.left.source].kind
    {
        negated_first(operation, negated);
    }
}

/// Reports a comparison that binds tighter than the bitwise operator beside it. In `flags & 4 ==
/// 4`, `meant` is `flags` and the first `4`, and `other` is `flags`, the operand that is not the
/// comparison.
#[cold]
fn compared_first(operation: &Operation, comparison: TokenId, other: Operand, meant: [Operand; 2]) {
    // In `a < b & c < d & e < f`, each operand is 0 or 1, and the result is what it seems.
    let last_of_chain = operation
        .unparenthesized_parts(other)
        .filter(|parts| parts.0 == operation.operator);
    if operation.is_truth_value(last_of_chain.map_or(other, |parts| parts.2)) {
        return;
    }
    let reporter = operation.reporter;
    let operator = operation.operator.spelling();
    let is_mask = |operand: Operand| integer_constant(operation.unit, operand.value).is_some();
    let first = Extent {
        first: operation.extent(meant[0]).first,
        last: operation.extent(meant[1]).last,
    };
    let advice = match quote(reporter, first) {
        Some(text) => format!("write `({text})`"),
        None => format!("put the `{operator}` and its operands in parentheses"),
    };
    let compares = reporter.kind(comparison).spelling().unwrap_or_default();
    let message = format!("`{compares}` is done before `{operator}`; {advice}");
    let is_sure = match comparison > operation.token() {
        true => is_mask(meant[1]) || operation.is_literal(meant[0]),
        // `a < b | FLAG` may be packing a Boolean with other bits.
        false => is_mask(meant[1]) && operation.operator == BinaryOperator::BitAnd,
    };
    let edits = parenthesize(reporter, first);
    let level = operation.level_with(comparison, is_sure);
    let at = operation.token();
    reporter.warn(code::MASK_PRECEDENCE, level, at, message, edits);
}

/// A negation is 0 or 1, so no mask but 1 makes sense with it.
#[cold]
fn negated_first(operation: &Operation, negated: ast::ExprId) {
    let reporter = operation.reporter;
    let bang = operation.extent(operation.left).first;
    if operation.operator != BinaryOperator::BitAnd
        || reporter.kind(bang) != TokenKind::Bang
        || integer_constant(operation.unit, operation.right.value)
            .is_none_or(|mask| mask <= 1 || mask & 1 == 1)
    {
        return;
    }
    let masked = Extent {
        first: operation.ast[negated].extent.first,
        last: operation.whole().last,
    };
    let text = quote(reporter, masked).unwrap_or("… & …");
    let message = format!("`!` is done before `&`, so this is always 0; write `!({text})`");
    let edits = parenthesize(reporter, masked);
    let level = operation.level_with(bang, true);
    let at = operation.token();
    reporter.warn(code::MASK_PRECEDENCE, level, at, message, edits);
}

fn parenthesize(reporter: &Reporter, at: Extent) -> [Option<Replacement>; 2] {
    [
        insert_before(reporter, at, "("),
        insert_after(reporter, at, ")"),
    ]
}

/// `2 ^ 10`, `10 ^ n` and `a ^ 2 + b ^ 2`. Masks are written in hexadecimal, or have names.
#[inline]
pub fn lint_caret_as_power(operation: &Operation) {
    let reporter = operation.reporter;
    let caret = operation.token();
    let is_number = |token| reporter.kind(token) == TokenKind::Number;
    if is_number(before(caret)) || is_number(caret.next()) {
        caret_as_power(operation, caret);
    }
}

fn caret_as_power(operation: &Operation, caret: TokenId) {
    use BinaryOperator::{Add, Divide, Multiply, Subtract};
    let reporter = operation.reporter;
    let [base, exponent] = [before(caret), caret.next()].map(|token| decimal(operation, token));
    let [on_left, on_right] = [operation.left, operation.right].map(|operand| {
        operation
            .unparenthesized_parts(operand)
            .map(|parts| parts.0)
    });
    let is_arithmetic = |operator| matches!(operator, Some(Add | Subtract | Multiply | Divide));
    let is_base_alone = operation.is_literal(operation.left);
    let is_in_chain =
        reporter.kind(operation.whole().last.next()) == TokenKind::Caret && on_right.is_none();
    let level = match (base, exponent) {
        _ if reporter.is_from_macro(caret) || is_in_chain => return,
        (Some(2 | 10), Some(_)) if is_base_alone => Level::Always,
        (Some(2 | 10), Some(_)) if matches!(on_left, Some(Multiply | Add | Subtract)) => Level::All,
        (Some(2 | 10), None)
            if is_base_alone && reporter.kind(caret.next()) != TokenKind::Number =>
        {
            Level::Extra
        }
        // In `a ^ 2 + b ^ 2`, the first `^` has been reported.
        (_, Some(2 | 3))
            if is_arithmetic(on_left) || (is_arithmetic(on_right) && on_left.is_none()) =>
        {
            Level::All
        }
        (_, Some(2)) if is_term(operation) || is_signed_value(operation) => Level::Extra,
        _ => return,
    };
    let is_whole = is_base_alone && operation.is_literal(operation.right);
    let power = match (base, exponent.filter(|_| is_whole)) {
        (Some(2), Some(n @ ..31)) => Some(format!("1 << {n}")),
        (Some(2), Some(n @ ..63)) => Some(format!("1LL << {n}")),
        (Some(10), Some(n @ ..19)) => Some(10u64.pow(n).to_string()),
        _ => None,
    };
    let advice = match (&power, base) {
        (Some(power), _) => format!("write `{power}`"),
        (None, Some(2)) => "shift, as in `(1 << n)`".to_owned(),
        (None, _) => "multiply, or use `pow` from `<math.h>`".to_owned(),
    };
    let message = format!("`^` is exclusive or, and not a power; {advice}");
    reporter.report_with(code::CARET_AS_POWER, caret, message, |diagnostic| {
        diagnostic
            .only_at(level)
            .fix_it([power.and_then(|text| replace(reporter, operation.whole(), &text))])
            .help("if exclusive or is meant, write the numbers in hexadecimal")
    });
}

/// Whether an operation is in parentheses, to be added or multiplied as in `(a ^ 2) + b`.
fn is_term(operation: &Operation) -> bool {
    use TokenKind::{LeftParen, Plus, RightParen, Star};
    let [opener, closer] = operation.neighbours();
    let kind = |token| operation.reporter.kind(token);
    (kind(opener), kind(closer)) == (LeftParen, RightParen)
        && kind(before(opener)) != TokenKind::Identifier
        && [before(opener), closer.next()]
            .into_iter()
            .any(|token| matches!(kind(token), Plus | Star))
}

/// Whether an operation is all that is stored, returned or passed last, as in `area = side ^ 2;`.
/// Code that means to flip a bit tends to use an unsigned type.
fn is_signed_value(operation: &Operation) -> bool {
    use TokenKind::{Comma, Equal, Keyword, RightParen, Semicolon};
    let [opener, closer] = operation
        .neighbours()
        .map(|token| operation.reporter.kind(token));
    matches!(opener, Equal | Comma | Keyword(Return))
        && matches!(closer, Semicolon | Comma | RightParen)
        && [Type::INT, Type::LONG].contains(&operation.unit.ty(operation.left.value))
}

/// The value of a token that is written as a decimal integer.
fn decimal(operation: &Operation, token: TokenId) -> Option<u32> {
    let reporter = operation.reporter;
    if reporter.kind(token) != TokenKind::Number || reporter.is_from_macro(token) {
        return None;
    }
    let text = reporter.spelling(token);
    let digits = str::from_utf8(text)
        .ok()?
        .trim_end_matches(['u', 'U', 'l', 'L']);
    let is_octal = digits.len() > 1 && digits.starts_with('0');
    digits.parse().ok().filter(|_| !is_octal)
}
