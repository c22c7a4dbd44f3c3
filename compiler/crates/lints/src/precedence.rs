//! Operators that do not mean, or do not group, as they do in mathematics.

use super::operation::{Operand, Operation};
use base::diagnostics::Level;
use front::check::constants::integer_constant;
use front::check::report::code;
use front::check::types::Type;
use front::check::written::{before, insert_after, insert_before, quote, replace};
use front::lexer::TokenKind;
use front::parser::ast::{self, Extent, TokenId};
use front::parser::operators::{BinaryOperator, UnaryOperator};
use front::symbols::Keyword::Return;

/// `low < x < high` and `a == b == c`. But `a < 0 != b < 0` compares two truths, and means to.
#[inline]
pub fn lint_chained_comparison(it: &Operation) {
    if let Some((inner, first, middle)) = it.bare(it.left)
        && inner.is_comparison()
    {
        chained_comparison(it, inner, first, middle);
    }
}

#[cold]
fn chained_comparison(it: &Operation, inner: BinaryOperator, first: Operand, middle: Operand) {
    let (reporter, inner_token) = (it.reporter, it.extent(first).last.next());
    let is_equality = matches!(
        it.operator,
        BinaryOperator::Equal | BinaryOperator::NotEqual
    );
    let is_reported = it.bare(first).is_some_and(|it| it.0.is_comparison());
    let compares_truths = it.is_truth_value(middle) || it.is_truth_value(it.right);
    if is_reported || (is_equality && (inner != it.operator || compares_truths)) {
        return;
    }
    let may_test_truth =
        is_equality && matches!(integer_constant(it.unit, it.right.value), Some(0 | 1));
    let [a, b, c] = [first, middle, it.right].map(|operand| quote(reporter, it.extent(operand)));
    let (inner, outer) = (inner.spelling(), it.operator.spelling());
    let repeated = b.filter(|_| it.is_repeatable(middle));
    let mend = match (a, repeated, c) {
        (Some(a), Some(b), Some(c)) => format!("write `{a} {inner} {b} && {b} {outer} {c}`"),
        _ => "join two comparisons with `&&`".to_owned(),
    };
    let message = format!(
        "comparisons do not chain: this `{outer}` compares the 0 or 1 that the `{inner}` before it gives; {mend}"
    );
    let edit = repeated.and_then(|b| insert_before(reporter, it.token(), &format!("&& {b} ")));
    reporter.report_with(code::CHAINED_COMPARISON, it.token(), message, |d| {
        d.only_at(it.level_with(inner_token, !may_test_truth))
            .fix_it([edit])
    });
}

/// `flags & 4 == 4`, `4 == flags & 4` and `!flags & 4`, for `&`, `|` and `^`.
#[inline]
pub fn lint_mask_precedence(it: &Operation) {
    if let Some((inner, near, _)) = it.bare(it.right)
        && inner.is_comparison()
    {
        let token = it.extent(near).last.next();
        compared_first(it, token, it.left, [it.left, near]);
    } else if let Some((inner, far, near)) = it.bare(it.left)
        && inner.is_comparison()
    {
        let token = it.extent(far).last.next();
        compared_first(it, token, it.right, [near, it.right]);
    } else if let ast::ExprKind::Unary(UnaryOperator::Not, negated) = it.ast[it.left.source].kind {
        negated_first(it, negated);
    }
}

/// `meant` are the operands that the bitwise operator seems to have, and `other` is the one that
/// it does have, besides the comparison.
#[cold]
fn compared_first(it: &Operation, comparison: TokenId, other: Operand, meant: [Operand; 2]) {
    // In `a < b & c < d & e < f`, each operand is a truth, and the result is what it seems.
    let last_of_chain = it.bare(other).filter(|parts| parts.0 == it.operator);
    if it.is_truth_value(last_of_chain.map_or(other, |parts| parts.2)) {
        return;
    }
    let (reporter, operator) = (it.reporter, it.operator.spelling());
    let is_mask = |operand: Operand| integer_constant(it.unit, operand.value).is_some();
    let first = Extent {
        first: it.extent(meant[0]).first,
        last: it.extent(meant[1]).last,
    };
    let mend = match quote(reporter, first) {
        Some(text) => format!("write `({text})`"),
        None => format!("put the `{operator}` and its operands in parentheses"),
    };
    let compares = reporter.kind(comparison).spelling().unwrap_or_default();
    let message = format!("`{compares}` is done before `{operator}`; {mend}");
    let is_sure = match comparison > it.token() {
        true => is_mask(meant[1]) || it.is_literal(meant[0]),
        // `a < b | FLAG` may be packing a truth with other bits.
        false => is_mask(meant[1]) && it.operator == BinaryOperator::BitAnd,
    };
    reporter.report_with(code::MASK_PRECEDENCE, it.token(), message, |d| {
        d.only_at(it.level_with(comparison, is_sure)).fix_it([
            insert_before(reporter, first, "("),
            insert_after(reporter, first, ")"),
        ])
    });
}

/// A negation is 0 or 1, so no mask but 1 makes sense with it.
#[cold]
fn negated_first(it: &Operation, negated: ast::ExprId) {
    let (reporter, bang) = (it.reporter, it.extent(it.left).first);
    if it.operator != BinaryOperator::BitAnd
        || reporter.kind(bang) != TokenKind::Bang
        || integer_constant(it.unit, it.right.value).is_none_or(|mask| mask <= 1 || mask & 1 == 1)
    {
        return;
    }
    let masked = Extent {
        first: it.ast[negated].extent.first,
        last: it.whole().last,
    };
    let text = quote(reporter, masked).unwrap_or("… & …");
    let message = format!("`!` is done before `&`, so this is always 0; write `!({text})`");
    reporter.report_with(code::MASK_PRECEDENCE, it.token(), message, |d| {
        d.only_at(it.level_with(bang, true)).fix_it([
            insert_before(reporter, masked, "("),
            insert_after(reporter, masked, ")"),
        ])
    });
}

/// `2 ^ 10`, `10 ^ n` and `a ^ 2 + b ^ 2`. Masks are written in hexadecimal, or have names.
#[inline]
pub fn lint_caret_as_power(it: &Operation) {
    let (reporter, caret) = (it.reporter, it.token());
    let is_number = |token| reporter.kind(token) == TokenKind::Number;
    if is_number(before(caret)) || is_number(caret.next()) {
        caret_as_power(it, caret);
    }
}

fn caret_as_power(it: &Operation, caret: TokenId) {
    use BinaryOperator::{Add, Divide, Multiply, Subtract};
    let reporter = it.reporter;
    let [base, exponent] = [before(caret), caret.next()].map(|token| decimal(it, token));
    let [on_left, on_right] =
        [it.left, it.right].map(|operand| it.bare(operand).map(|parts| parts.0));
    let is_arithmetic = |operator| matches!(operator, Some(Add | Subtract | Multiply | Divide));
    let is_base_alone = it.is_literal(it.left);
    let is_in_chain =
        reporter.kind(it.whole().last.next()) == TokenKind::Caret && on_right.is_none();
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
        (_, Some(2)) if is_term(it) || is_signed_value(it) => Level::Extra,
        _ => return,
    };
    let is_whole = is_base_alone && it.is_literal(it.right);
    let power = match (base, exponent.filter(|_| is_whole)) {
        (Some(2), Some(n @ ..31)) => Some(format!("1 << {n}")),
        (Some(2), Some(n @ ..63)) => Some(format!("1LL << {n}")),
        (Some(10), Some(n @ ..19)) => Some(10u64.pow(n).to_string()),
        _ => None,
    };
    let mend = match (&power, base) {
        (Some(power), _) => format!("write `{power}`"),
        (None, Some(2)) => "shift, as in `(1 << n)`".to_owned(),
        (None, _) => "multiply, or use `pow` from `<math.h>`".to_owned(),
    };
    let message = format!("`^` is exclusive or, and not a power; {mend}");
    reporter.report_with(code::CARET_AS_POWER, caret, message, |d| {
        d.only_at(level)
            .fix_it([power.and_then(|text| replace(reporter, it.whole(), &text))])
            .help("if exclusive or is meant, write the numbers in hexadecimal")
    });
}

/// Whether an operation is in parentheses, to be added or multiplied as in `(a ^ 2) + b`.
fn is_term(it: &Operation) -> bool {
    use TokenKind::{LeftParen, Plus, RightParen, Star};
    let (opener, closer) = (before(it.whole().first), it.whole().last.next());
    let kind = |token| it.reporter.kind(token);
    (kind(opener), kind(closer)) == (LeftParen, RightParen)
        && kind(before(opener)) != TokenKind::Identifier
        && [before(opener), closer.next()]
            .into_iter()
            .any(|it| matches!(kind(it), Plus | Star))
}

/// Whether an operation is all that is stored, returned or passed last, as in `area = side ^ 2;`.
/// Code that means to flip a bit tends to use an unsigned type.
fn is_signed_value(it: &Operation) -> bool {
    use TokenKind::{Comma, Equal, Keyword, RightParen, Semicolon};
    let [opener, closer] = [before(it.whole().first), it.whole().last.next()];
    matches!(it.reporter.kind(opener), Equal | Comma | Keyword(Return))
        && matches!(it.reporter.kind(closer), Semicolon | Comma | RightParen)
        && [Type::INT, Type::LONG].contains(&it.unit.ty(it.left.value))
}

/// The value of a token that is written as a decimal integer.
fn decimal(it: &Operation, token: TokenId) -> Option<u32> {
    let reporter = it.reporter;
    if reporter.kind(token) != TokenKind::Number || reporter.is_from_macro(token) {
        return None;
    }
    let text = reporter.tokens[token].spelling(reporter.sources, reporter.symbols);
    let digits = str::from_utf8(text)
        .ok()?
        .trim_end_matches(['u', 'U', 'l', 'L']);
    let is_octal = digits.len() > 1 && digits.starts_with('0');
    digits.parse().ok().filter(|_| !is_octal)
}
