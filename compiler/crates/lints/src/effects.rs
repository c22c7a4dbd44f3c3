//! Expressions whose value is computed and then dropped.

use crate::operation::Operand;
use base::diagnostics::{Level, Replacement};
use front::check::Checked;
use front::check::report::{Reporter, code};
use front::check::source_text::{between, insert_after, replace, start};
use front::check::tree::{ExprId, ExprKind};
use front::parser::ast::{self, Ast};
use front::parser::operators::{BinaryOperator, UnaryOperator};

/// Functions of the C library that do nothing but give a result, and that beginners expect to
/// change their argument.
const PURE: &str =
    "abs labs llabs fabs sqrt pow floor ceil round trunc toupper tolower strlen strcmp";

/// For an expression whose value is not used. `level` is that of the surest cases, such as
/// `count + 1;` and `greet;`.
#[inline(always)]
pub fn lint_no_effect(
    ast: &Ast,
    unit: &Checked,
    reporter: &Reporter,
    dropped: Operand,
    level: Level,
) {
    let may_be_useless = match unit[dropped.value].kind {
        ExprKind::Assign(..) | ExprKind::Update { .. } => false,
        ExprKind::Call(..) => reporter.may_show(code::NO_EFFECT, Level::All),
        _ => true,
    };
    if may_be_useless {
        no_effect(ast, unit, reporter, dropped, level);
    }
}

fn no_effect(ast: &Ast, unit: &Checked, reporter: &Reporter, dropped: Operand, mut level: Level) {
    use BinaryOperator::{Comma, LogicalAnd, LogicalOr};
    let (mut source, mut expr) = (dropped.source, dropped.value);
    // Of `ready && go()`, only the last value is dropped. A macro may well end in a value that some
    // callers do not need.
    while let (
        ast::ExprKind::Binary(Comma | LogicalAnd | LogicalOr, _, last),
        ExprKind::Binary(_, _, value),
    ) = (ast[source].kind, unit[expr].kind)
        && !reporter.is_from_macro(ast.anchor(source))
    {
        (source, expr, level) = (last, value, Level::All);
    }
    let at = ast[source].extent;
    let ty = unit[expr].ty;
    let is_volatile = ty.is_volatile_or_atomic();
    if ty.is_void() || ty.is_invalid() || is_volatile || reporter.is_from_macro(ast.anchor(source))
    {
        return;
    }
    let Some(useless) = useless(ast, unit, reporter, source, expr) else {
        return;
    };
    // A macro may also drop an expression that it is given, as in `CHECK(a < b);`.
    if reporter.is_from_macro(at.first) && start(reporter, at.first) == start(reporter, at.last) {
        return;
    }
    let is_argument = reporter.is_from_macro(at.last.next())
        || between(reporter, at.last, at.last.next()).is_none_or(|text| text.contains(&b')'));
    let level = if useless.is_sure && !is_argument {
        level
    } else {
        Level::All
    };
    let message = format!(
        "this value is worked out and then dropped; {}",
        useless.advice
    );
    reporter.warn(code::NO_EFFECT, level, at, message, [useless.edit]);
}

/// An expression whose outermost operator changes nothing.
struct Useless {
    is_sure: bool,
    advice: String,
    edit: Option<Replacement>,
}

fn useless(
    ast: &Ast,
    unit: &Checked,
    reporter: &Reporter,
    source: ast::ExprId,
    expr: ExprId,
) -> Option<Useless> {
    use BinaryOperator::Equal;
    use UnaryOperator::{Complement, Dereference, Minus, Not, PostDecrement, PostIncrement};
    use ast::ExprKind as Syntax;
    let anchor = ast.anchor(source);
    let store = "store it, or remove it".to_owned();
    let (is_sure, advice, edit) = match ast[source].kind {
        Syntax::Binary(Equal, left, _) if is_variable(ast, left) => (
            true,
            "to assign, write `=`".to_owned(),
            replace(reporter, anchor, "="),
        ),
        Syntax::Binary(operator, left, _)
            if is_variable(ast, left) && !operator.is_comparison() =>
        {
            let advice = format!("to change the variable, write `{}=`", operator.spelling());
            (true, advice, insert_after(reporter, anchor, "="))
        }
        Syntax::Binary(..) | Syntax::Unary(Minus | Not | Complement, _) => (true, store, None),
        Syntax::Name(_) if let Some(id) = unit.direct_callee(expr) => {
            let signature = unit.types.signature(unit.globals.functions[id].ty)?;
            let edit =
                insert_after(reporter, anchor, "()").filter(|_| signature.parameters.is_empty());
            (
                true,
                "to call the function, write `()` after its name".to_owned(),
                edit,
            )
        }
        Syntax::Unary(Dereference, inner)
            if let Syntax::Unary(step @ (PostIncrement | PostDecrement), _) = ast[inner].kind =>
        {
            let step = step.spelling();
            (
                false,
                format!("`*p{step}` moves the pointer, and `(*p){step}` changes what it points to"),
                None,
            )
        }
        Syntax::Call(..) if is_pure_call(unit, reporter, expr) => (
            false,
            "the function changes nothing, so store its result".to_owned(),
            None,
        ),
        Syntax::Conditional(_, then, otherwise)
            if has_no_effect(ast, then) && has_no_effect(ast, otherwise) =>
        {
            (false, store, None)
        }
        _ if has_no_effect(ast, source) => (false, store, None),
        _ => return None,
    };
    Some(Useless {
        is_sure,
        advice,
        edit,
    })
}

/// Whether the outermost operator neither changes anything nor decides whether something runs.
fn has_no_effect(ast: &Ast, source: ast::ExprId) -> bool {
    use BinaryOperator::{Comma, LogicalAnd, LogicalOr};
    use UnaryOperator::{Address, Complement, Minus, Not, Plus};
    use ast::ExprKind::*;
    match ast[source].kind {
        Number(_) | Character(_) | String(_) | SizeofExpr(_) | SizeofType(_) => true,
        Unary(Address | Complement | Minus | Not | Plus, _) => true,
        Binary(operator, ..) => !matches!(operator, Comma | LogicalAnd | LogicalOr),
        Cast(_, operand) => is_variable(ast, operand),
        _ => is_variable(ast, source),
    }
}

fn is_variable(ast: &Ast, source: ast::ExprId) -> bool {
    use ast::ExprKind::{Index, Member, Name, Unary};
    matches!(
        ast[source].kind,
        Name(_) | Index(..) | Member { .. } | Unary(UnaryOperator::Dereference, _)
    )
}

fn is_pure_call(unit: &Checked, reporter: &Reporter, call: ExprId) -> bool {
    let ExprKind::Call(callee, _) = unit[call].kind else {
        return false;
    };
    unit.called_function(callee).is_some_and(|function| {
        let name = reporter.symbols.name(function.name);
        reporter.sources.is_system(function.location) && PURE.split(' ').any(|pure| pure == name)
    })
}
