//! GNU's statements, rewritten into standard ones.

use super::targets::Barrier;
use super::walk::{block_items, check_label, check_statement, in_scope};
use crate::check::checked::Origin;
use crate::check::context::Context;
use crate::check::expressions::walk::check_value;
use crate::check::gnu::{Attributes, read_attributes};
use crate::check::report::code;
use crate::check::tree::{ExprId, ExprKind, StatementKind};
use crate::check::types::Type;
use crate::check::typing::conversions::convert;
use crate::parser::ast::{self, List, TokenId};
use base::arena::recurse;

/// The value of `({ … })` is that of its last statement, and is passed out in a temporary.
pub fn statement_expression(cx: &mut Context, block: ast::StatementId, origin: Origin) -> ExprId {
    cx.reporter
        .report_extension(origin.anchor, "a statement expression, `({ … })`");
    let (ast::StatementKind::Block(items), Some(_)) = (cx.ast[block].kind, cx.scopes.function)
    else {
        cx.reporter.report(
            code::NOT_CONSTANT,
            origin.extent,
            "a statement expression belongs inside a function",
        );
        return cx.unit.invalid(origin);
    };
    let start = cx.emitted.len();
    let mut result = None;
    in_scope(cx, origin.anchor, |cx| {
        cx.function.jumps.add_barrier(
            Barrier::StatementExpression(origin.anchor),
            cx.scopes.depth(),
        );
        if let Some((&last, others)) = cx.ast.list(items).split_last() {
            block_items(cx, others);
            result = last_statement(cx, last);
        }
    });
    let block = cx.finish_block(start);
    let statements = cx
        .unit
        .node(ExprKind::Statements(block), Type::VOID, origin);
    result.map_or(statements, |value| cx.unit.comma(statements, value, origin))
}

/// Checks the last statement of `({ … })`, and returns the temporary that holds its value, if any.
fn last_statement(cx: &mut Context, mut id: ast::StatementId) -> Option<ExprId> {
    while let ast::StatementKind::Labeled(label, Some(inner)) = cx.ast[id].kind {
        check_label(cx, cx.ast[label], cx.ast[id].extent.first);
        id = inner;
    }
    let ast::Statement { kind, extent } = cx.ast[id];
    let ast::StatementKind::Expression(source) = kind else {
        check_statement(cx, id);
        return None;
    };
    let value = check_value(cx, source);
    if cx.unit.ty(value).is_void() {
        cx.emit(StatementKind::Expression(value), extent.first);
        return None;
    }
    Some(save_in_temporary(cx, value, extent.first))
}

/// Emits the statement `t = value;`, and gives `t`.
pub fn save_in_temporary(cx: &mut Context, value: ExprId, at: TokenId) -> ExprId {
    let ty = cx.unit.ty(value);
    let local = cx.unnamed_local(ty, at);
    let temporary = cx.unit.derived(ExprKind::Local(local), ty, value);
    let assignment = cx
        .unit
        .derived(ExprKind::Assign(temporary, value), ty, value);
    cx.emit(StatementKind::Expression(assignment), at);
    temporary
}

/// `goto *address;` is `t = (long)address; goto dispatch;`. See [`emit_dispatch`].
pub fn computed_goto(cx: &mut Context, address: ast::ExprId, at: TokenId) {
    cx.reporter.report_extension(at, "a computed `goto`");
    let mut address = check_value(cx, address);
    let ty = cx.unit.ty(address);
    if !cx.unit.types.is_pointer(ty) && !ty.is_invalid() {
        cx.reporter.report(
            code::BAD_OPERANDS,
            cx.unit.extent(address),
            format!("`goto *` needs a pointer, not `{}`", cx.spell(ty)),
        );
        address = cx.unit.poisoned(address);
    }
    let (dispatch, number) = cx.function.jumps.dispatch.unwrap_or_else(|| {
        let local = cx.unnamed_local(Type::LONG, at);
        (
            cx.function.jumps.new_label(),
            cx.unit
                .node(ExprKind::Local(local), Type::LONG, cx.reporter.origin(at)),
        )
    });
    let value = convert(cx.unit, address, Type::LONG);
    let assignment = cx
        .unit
        .derived(ExprKind::Assign(number, value), Type::LONG, value);
    cx.emit(StatementKind::Expression(assignment), at);
    cx.emit(StatementKind::Goto(dispatch), at);
    cx.function.jumps.dispatch = Some((dispatch, number));
}

pub fn attributed_statement(
    cx: &mut Context,
    list: List<ast::AttributeId>,
    statement: ast::StatementId,
) {
    let mut attributes = Attributes::default();
    read_attributes(cx, list, &mut attributes);
    let is_empty = matches!(cx.ast[statement].kind, ast::StatementKind::Empty);
    if let Some(token) = attributes.fallthrough
        && !(is_empty && cx.function.jumps.switch.is_some())
    {
        cx.reporter.report(
            code::BAD_ATTRIBUTE,
            token,
            "`fallthrough` belongs on an empty statement inside a `switch`",
        );
    }
    recurse(|| check_statement(cx, statement));
}
