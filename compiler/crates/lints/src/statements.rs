//! Warnings about conditions, empty bodies and missing returns, and two tests that reachability
//! needs.

use base::arena::recurse;
use front::check::Checked;
use front::check::constants::constant;
use front::check::globals::Constant;
use front::check::report::{Reporter, code};
use front::check::source_text::replace;
use front::check::tree::{ExprId, ExprKind};
use front::check::types::Type;
use front::parser::ast::{self, Ast, Name, TokenId};
use front::parser::operators::{BinaryOperator, UnaryOperator};

/// A second pair of parentheses says that the assignment is meant.
#[inline]
pub fn lint_assignment_as_condition(ast: &Ast, reporter: &Reporter, condition: ast::ExprId) {
    if let ast::ExprKind::Assign(None, target, value) = ast[condition].kind
        && ast[condition].extent.first == ast[target].extent.first
    {
        let message = "this condition assigns with `=`, and does not compare";
        // `c = getchar() != EOF` lacks parentheses, and not an `=`.
        let is_comparison = matches!(ast[value].kind, ast::ExprKind::Binary(operator, ..) if operator.is_comparison());
        let edit = replace(reporter, ast.anchor(condition), "==").filter(|_| !is_comparison);
        reporter.report_with(
            code::ASSIGNMENT_AS_CONDITION,
            ast.anchor(condition),
            message,
            |diagnostic| {
                diagnostic
                    .help("to compare, write `==`; to assign, put the assignment in parentheses")
                    .fix_it([edit])
            },
        );
    }
}

/// `if (x);`: a `;` written right after the `)`, and not left there by an empty macro.
pub fn lint_empty_body(ast: &Ast, reporter: &Reporter, body: ast::StatementId, keyword: &str) {
    let ast::Statement { kind, extent } = ast[body];
    if !matches!(kind, ast::StatementKind::Empty) {
        return;
    }
    let [parenthesis, semicolon] =
        [TokenId(extent.first.0 - 1), extent.first].map(|token| reporter.location(token));
    if parenthesis.is_from_macro() || semicolon.is_from_macro() {
        return;
    }
    let [before, at] = [parenthesis, semicolon].map(|location| reporter.sources.position(location));
    if before.line == at.line && at.column <= before.column + 2 {
        reporter.report_with(
            code::EMPTY_BODY,
            extent,
            format!("this `;` is the whole body of the `{keyword}`"),
            |diagnostic| {
                diagnostic
                    .help("remove it; if an empty body is meant, write `{}`")
                    .fix_it([replace(reporter, extent, "")])
            },
        );
    }
}

/// `while (*p++);` is an idiom, so an empty loop is reported only if what follows looks like its
/// body, or if it does nothing but count.
#[inline(always)]
pub fn lint_empty_loop(
    ast: &Ast,
    reporter: &Reporter,
    statement: ast::StatementId,
    next: Option<ast::StatementId>,
) {
    let (keyword, condition, step, body) = match ast[statement].kind {
        ast::StatementKind::While { condition, body } => ("while", Some(condition), None, body),
        ast::StatementKind::For {
            condition,
            step,
            body,
            ..
        } => ("for", condition, step, body),
        _ => return,
    };
    if !matches!(ast[body].kind, ast::StatementKind::Empty) {
        return;
    }
    let position = |id: ast::StatementId| {
        reporter
            .sources
            .position(reporter.location(ast[id].extent.first))
    };
    let looks_like_body = next.is_some_and(|next| {
        let (ours, theirs) = (position(statement), position(next));
        matches!(ast[next].kind, ast::StatementKind::Block(_))
            || (theirs.line > ours.line && theirs.column > ours.column)
    });
    let is_plain = |id: ast::ExprId| {
        matches!(
            ast[id].kind,
            ast::ExprKind::Name(_) | ast::ExprKind::Number(_)
        )
    };
    let compares = |id: ast::ExprId| {
        matches!(ast[id].kind,
        ast::ExprKind::Binary(operator, left, right) if operator.is_comparison() && is_plain(left) && is_plain(right))
    };
    let counts = |id: ast::ExprId| {
        matches!(ast[id].kind,
        ast::ExprKind::Unary(operator, target) if operator != UnaryOperator::Dereference && is_plain(target))
    };
    if looks_like_body || (condition.is_some_and(compares) && step.is_none_or(counts)) {
        lint_empty_body(ast, reporter, body, keyword);
    }
}

/// For a function whose end can be reached. `main` alone returns 0 by default (5.1.2.2.3).
pub fn lint_missing_return(
    unit: &Checked,
    reporter: &Reporter,
    function: Name,
    result: Type,
    closing_brace: TokenId,
) {
    if !result.is_void() && reporter.text(function) != "main" {
        let message = format!(
            "`{}` can end without returning its `{}`",
            reporter.text(function),
            reporter.spell(unit, result)
        );
        reporter.report(code::MISSING_RETURN, closing_brace, message);
    }
}

/// The truth of a condition such as the one in `while (1)`.
pub fn literal_truth(unit: &Checked, condition: ExprId) -> Option<bool> {
    let is_worth_evaluating = match unit[condition].kind {
        ExprKind::Integer(_) => true,
        ExprKind::Not(operand) | ExprKind::Binary(_, operand, _) => {
            matches!(
                unit[operand].kind,
                ExprKind::Integer(_) | ExprKind::Address(_)
            )
        }
        _ => false,
    };
    is_worth_evaluating
        .then(|| constant(unit, condition))?
        .map(Constant::is_true)
}

/// Whether an expression such as `exit(1)` or `assert(0)` surely calls a `_Noreturn` function.
pub fn never_returns(unit: &Checked, expr: ExprId) -> bool {
    match unit[expr].kind {
        ExprKind::Call(callee, _) => unit
            .called_function(callee)
            .is_some_and(|function| function.never_returns),
        ExprKind::Convert(inner) | ExprKind::Binary(BinaryOperator::Comma, _, inner) => {
            recurse(|| never_returns(unit, inner))
        }
        ExprKind::Conditional(test, then, otherwise) => {
            literal_truth(unit, test).is_some_and(|truth| {
                recurse(|| never_returns(unit, if truth { then } else { otherwise }))
            })
        }
        _ => false,
    }
}
