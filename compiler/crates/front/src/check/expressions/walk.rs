//! Checks the operands of each kind of expression (6.5), and hands them to its typing rule.

use smallvec::SmallVec;

use super::calls::check_call;
use super::identifiers::check_name;
use super::with_types::{
    alignment_of, compound_literal, generic_selection, offsetof, sizeof_expression, sizeof_type,
    unevaluated_type, with_lengths,
};
use crate::check::checked::Origin;
use crate::check::constants::rules::check_integer_constant;
use crate::check::constants::{constant, integer_constant};
use crate::check::context::Context;
use crate::check::declarations::declarators::check_type_name;
use crate::check::gnu::va_arg;
use crate::check::report::code;
use crate::check::statements::extensions::statement_expression;
use crate::check::statements::jumps::label_address;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::check::typing::Rule;
use crate::check::typing::assignment::assign;
use crate::check::typing::binary::{binary, conditional};
use crate::check::typing::conversions::{as_condition, decay, promote};
use crate::check::typing::literals::{character_literal, number_literal, string_literal};
use crate::check::typing::members::member_access;
use crate::check::typing::rewrite::Rewrite;
use crate::check::typing::unary::{alignment_of_object, cast, subscript, unary};
use crate::parser::ast;
use base::arena::recurse;

/// Checks an expression as it stands: an array or a function has not yet become a pointer.
#[inline]
pub fn check_expression(cx: &mut Context, source: ast::ExprId) -> ExprId {
    let ast::Expr { kind, extent } = cx.ast[source];
    let origin = |token| Origin {
        extent,
        ..cx.reporter.origin(token)
    };
    let expr = match kind {
        ast::ExprKind::Name(name) => {
            let origin = origin(name.token);
            check_name(cx, name, origin)
        }
        ast::ExprKind::Number(token) => {
            let origin = origin(token);
            number_literal(&mut cx.rule(origin), token)
        }
        _ => recurse(|| check_operation(cx, source)),
    };
    cx.record(source, expr)
}

/// Checks an expression for its value.
pub fn check_value(cx: &mut Context, source: ast::ExprId) -> ExprId {
    let expr = check_expression(cx, source);
    match decay(cx.unit, cx.reporter, expr) {
        same if same == expr => expr,
        decayed => cx.record(source, decayed),
    }
}

fn check_operation(cx: &mut Context, source: ast::ExprId) -> ExprId {
    use ast::ExprKind as Syntax;
    let origin = cx.origin(source);
    match cx.ast[source].kind {
        Syntax::Name(_) | Syntax::Number(_) => check_expression(cx, source),
        Syntax::Character(token) => character_literal(&mut cx.rule(origin), token),
        Syntax::String(pieces) => string_literal(&mut cx.rule(origin), pieces),
        Syntax::Unary(operator, operand) => {
            let operand = check_expression(cx, operand);
            unary(&mut cx.rule(origin), operator, operand)
        }
        Syntax::Binary(..) => binary_chain(cx, source),
        Syntax::Assign(operator, target, value) => {
            let target = check_expression(cx, target);
            let value = check_value(cx, value);
            assign(&mut cx.rule(origin), operator, target, value)
        }
        Syntax::Conditional(test, then, otherwise) => {
            let test = check_condition(cx, test);
            let then = check_value(cx, then);
            let otherwise = check_value(cx, otherwise);
            conditional(&mut cx.rule(origin), test, then, otherwise)
        }
        Syntax::OrElse(first, otherwise) => check_or_else(cx, first, otherwise, origin),
        Syntax::Call(callee, arguments) => check_call(cx, callee, cx.ast.list(arguments), origin),
        Syntax::Index(array, index) => {
            let (array, index) = (check_value(cx, array), check_value(cx, index));
            subscript(&mut cx.rule(origin), array, index)
        }
        Syntax::Member {
            object,
            arrow,
            member,
        } => {
            let object = if arrow {
                check_value(cx, object)
            } else {
                check_expression(cx, object)
            };
            member_access(&mut cx.rule(origin), object, arrow, member)
        }
        Syntax::Cast(ty, operand) => with_lengths(cx, |cx| {
            let ty = check_type_name(cx, ty);
            let operand = check_value(cx, operand);
            cast(&mut cx.rule(origin), ty.unqualified(), operand)
        }),
        Syntax::CompoundLiteral(ty, braces) => {
            with_lengths(cx, |cx| compound_literal(cx, ty, braces, origin))
        }
        Syntax::SizeofExpr(operand) => sizeof_expression(cx, operand, origin),
        Syntax::SizeofType(ty) => sizeof_type(cx, ty, origin),
        Syntax::Alignof(ty) => match alignment_of(cx, ty) {
            Some(alignment) => {
                cx.unit
                    .node(ExprKind::Integer(alignment.into()), Type::SIZE, origin)
            }
            None => cx.unit.invalid(origin),
        },
        Syntax::AlignofExpr(operand) => {
            let operand = cx.without_evaluating(|cx| check_expression(cx, operand));
            alignment_of_object(&mut cx.rule(origin), operand)
        }
        Syntax::Generic(control, choices) => generic_selection(cx, control, choices, origin),
        Syntax::VaArg(list, name) => with_lengths(cx, |cx| {
            let list = check_value(cx, list);
            let ty = check_type_name(cx, name);
            let at = cx.ast[name].extent;
            va_arg(&mut cx.rule(origin), list, ty, at)
        }),
        Syntax::Offsetof(ty, path) => offsetof(cx, ty, cx.ast.list(path), origin),
        Syntax::TypesCompatible(a, b) => {
            let [a, b] = [a, b].map(|name| unevaluated_type(cx, name));
            let truth = cx.unit.types.are_compatible_unqualified(a, b);
            cx.unit
                .node(ExprKind::Integer(truth.into()), Type::INT, origin)
        }
        Syntax::Statements(block) => statement_expression(cx, block, origin),
        Syntax::LabelAddress(name) => label_address(cx, name, origin),
        Syntax::Type(_) => {
            cx.reporter.report(
                code::BAD_ATTRIBUTE,
                origin.extent,
                "this attribute takes a value, and not a type",
            );
            cx.unit.invalid(origin)
        }
        Syntax::Invalid => cx.unit.invalid(origin),
    }
}

/// `a + b + c + …` leans left and may be any length, so its left edge is walked in a loop.
fn binary_chain(cx: &mut Context, mut source: ast::ExprId) -> ExprId {
    let mut operations: SmallVec<[_; 4]> = SmallVec::new();
    while let ast::ExprKind::Binary(operator, left, right) = cx.ast[source].kind {
        operations.push((operator, right, source));
        source = left;
    }
    let mut left = check_value(cx, source);
    while let Some((operator, right, source)) = operations.pop() {
        let right = check_value(cx, right);
        let origin = cx.origin(source);
        left = binary(&mut cx.rule(origin), operator, left, right);
        cx.record(source, left);
    }
    left
}

pub fn check_condition(cx: &mut Context, source: ast::ExprId) -> ExprId {
    let value = check_value(cx, source);
    as_condition(cx.unit, cx.reporter, value)
}

/// `a ?: b` is `(t = a, t ? t : b)`.
fn check_or_else(
    cx: &mut Context,
    first: ast::ExprId,
    otherwise: ast::ExprId,
    origin: Origin,
) -> ExprId {
    cx.reporter
        .report_extension(origin.anchor, "`?:` without its middle operand");
    let first = check_value(cx, first);
    let first = promote(cx.unit, first);
    let otherwise = check_value(cx, otherwise);
    let mut rewrite = Rewrite::new(cx.unit, origin);
    let is_constant = constant(rewrite.unit, first).is_some();
    let saved = if is_constant {
        first
    } else {
        rewrite.variable(first)
    };
    let test = as_condition(rewrite.unit, cx.reporter, saved);
    let mut rule = Rule::within(&mut rewrite, cx.reporter);
    let choice = conditional(&mut rule, test, saved, otherwise);
    rewrite.finish(choice)
}

/// Evaluates an integer constant expression. If it is not one, reports that `what` must be.
pub fn required_integer(cx: &mut Context, source: ast::ExprId, what: &str) -> Option<i128> {
    required_typed_integer(cx, source, what).map(|(value, _)| value)
}

/// Like [`required_integer`], with the expression's promoted type.
pub fn required_typed_integer(
    cx: &mut Context,
    source: ast::ExprId,
    what: &str,
) -> Option<(i128, Type)> {
    let expr = check_value(cx, source);
    let value = integer_constant(cx.unit, expr);
    let ty = cx.unit.ty(expr);
    if value.is_none() && !ty.is_invalid() {
        let caption = if cx.unit.types.is_integer(ty) {
            "this is not known until the program runs".to_owned()
        } else {
            format!("this is `{}`", cx.spell(ty))
        };
        let message = format!("{what} must be an integer constant");
        cx.reporter.report_with(
            code::NOT_CONSTANT,
            cx.unit.extent(expr),
            message,
            |diagnostic| diagnostic.caption(caption),
        );
    } else if value.is_some() {
        check_integer_constant(cx.unit, cx.reporter, expr);
    }
    Some((value?, cx.unit.types.promoted(ty)))
}

/// The values of `first ... last`, or of one value as both. `None` after an error, or if it is empty.
pub fn check_bounds(cx: &mut Context, bounds: ast::Bounds, what: &str) -> Option<(i128, i128)> {
    let first = required_integer(cx, bounds.first, what);
    let Some(last) = bounds.last else {
        return first.zip(first);
    };
    cx.reporter
        .report_extension(cx.ast[last].extent, "a range, `a ... b`");
    first.zip(required_integer(cx, last, what))
}
