//! Checks each kind of statement, and opens and closes its scopes.

use std::collections::BTreeMap;

use super::assembly::asm_statement;
use super::extensions::{attributed_statement, computed_goto, save_in_temporary};
use super::jumps::{add_case, define_label, emit_cleanups, goto_statement, leave_loop};
use super::targets::OpenSwitch;
use crate::check::context::Context;
use crate::check::declarations::declare::{check_declaration, non_declaration};
use crate::check::declarations::placement::{Subject, check_placement};
use crate::check::expressions::identifiers::declares_with_unknown_type;
use crate::check::expressions::walk::{check_bounds, check_condition, check_value};
use crate::check::report::code;
use crate::check::scopes::Meaning;
use crate::check::tree::{Block, StatementKind, Switch};
use crate::check::types::Type;
use crate::check::typing::assignment::{Purpose, assign_convert};
use crate::check::typing::conversions::promote;
use crate::parser::ast::{self, Extent, TokenId};
use base::arena::recurse;

pub fn block_items(cx: &mut Context, items: &[ast::StatementId]) {
    for &item in items {
        check_statement(cx, item);
    }
}

pub fn check_statement(cx: &mut Context, id: ast::StatementId) {
    use ast::StatementKind as Syntax;
    let ast::Statement { kind, extent } = cx.ast[id];
    let at = extent.first;
    match kind {
        Syntax::Empty => {}
        Syntax::Expression(source) => expression_statement(cx, source, at),
        Syntax::Declaration(declaration) => check_declaration(cx, declaration, extent, false),
        Syntax::StaticAssert { .. } => non_declaration(cx, id),
        Syntax::Function(definition) => nested_function(cx, definition),
        Syntax::Block(items) => in_scope(cx, at, |cx| block_items(cx, cx.ast.list(items))),
        Syntax::If {
            condition,
            then,
            otherwise,
        } => {
            in_scope(cx, at, |cx| {
                if_statement(cx, condition, then, otherwise, at)
            });
        }
        Syntax::Switch { value, body } => {
            in_scope(cx, at, |cx| switch_statement(cx, value, body, at))
        }
        Syntax::While { condition, body } => {
            in_scope(cx, at, |cx| while_loop(cx, Some(condition), None, body, at));
        }
        Syntax::For {
            start,
            condition,
            step,
            body,
        } => in_scope(cx, at, |cx| {
            match cx.ast[start] {
                ast::Statement {
                    kind: Syntax::Declaration(id),
                    extent,
                } => check_declaration(cx, id, extent, true),
                _ => check_statement(cx, start),
            }
            while_loop(cx, condition, step, body, at);
        }),
        Syntax::Do { body, condition } => in_scope(cx, at, |cx| do_loop(cx, body, condition, at)),
        Syntax::Labeled(label, statement) => {
            check_label(cx, cx.ast[label], at);
            labeled_statement(cx, statement, at);
        }
        Syntax::Attributed(attributes, statement) => {
            let subject = match cx.ast[statement].kind {
                Syntax::Labeled(..) => Subject::OtherName,
                _ => Subject::Statement,
            };
            check_placement(cx, attributes, subject);
            attributed_statement(cx, attributes, statement)
        }
        Syntax::Asm { template, operands } => {
            asm_statement(cx, template, cx.ast.list(operands), at)
        }
        Syntax::LocalLabels(names) => {
            cx.reporter.report_extension(at, "`__label__`");
            for &name in cx.ast.list(names) {
                cx.function
                    .jumps
                    .declare_local_label(cx.ast[name].symbol, cx.scopes.depth());
            }
        }
        Syntax::ComputedGoto(address) => computed_goto(cx, address, at),
        Syntax::Goto(name) => goto_statement(cx, name),
        Syntax::Continue => leave_loop(cx, false, at),
        Syntax::Break => leave_loop(cx, true, at),
        Syntax::Return(value) => return_statement(cx, value, extent),
    }
}

fn expression_statement(cx: &mut Context, source: ast::ExprId, at: TokenId) {
    if !declares_with_unknown_type(cx, source) {
        let expr = check_value(cx, source);
        cx.emit(StatementKind::Expression(expr), at);
    }
}

fn nested_function(cx: &mut Context, definition: ast::FunctionDefinition) {
    if let Some(name) = cx
        .ast
        .declared_name(cx.ast.first_declarator(definition.head))
    {
        let message = format!(
            "`{}` is defined inside another function",
            cx.reporter.text(name)
        );
        let help =
            "C has no nested functions: move it outside, or add the `}` that is missing above";
        cx.reporter
            .report_with_help(code::NESTED_FUNCTION, name, message, help);
        // Declare it with the invalid type, so that calls of it give no further errors.
        cx.bind(name, Meaning::Typedef, Type::INVALID);
    }
}

/// 6.8.1: before C23, a label must be followed by a statement.
fn labeled_statement(cx: &mut Context, statement: Option<ast::StatementId>, label: TokenId) {
    use ast::StatementKind::{Declaration, StaticAssert};
    if cx.reporter.holds_to_c11()
        && matches!(
            statement.map(|id| cx.ast[id].kind),
            None | Some(Declaration(_) | StaticAssert { .. })
        )
    {
        let message = "in C11, a label must be followed by a statement";
        let help = "an empty one will do: put `;` after the `:`";
        cx.reporter
            .report_with_help(code::NONSTANDARD, label, message, help);
    }
    if let Some(statement) = statement {
        recurse(|| check_statement(cx, statement));
    }
}

fn if_statement(
    cx: &mut Context,
    condition: ast::ExprId,
    then: ast::StatementId,
    otherwise: Option<ast::StatementId>,
    at: TokenId,
) {
    let condition = check_condition(cx, condition);
    let then = check_body(cx, then);
    let otherwise = otherwise.map_or(Block::EMPTY, |statement| check_body(cx, statement));
    cx.emit(
        StatementKind::If {
            condition,
            then,
            otherwise,
        },
        at,
    );
}

fn while_loop(
    cx: &mut Context,
    condition: Option<ast::ExprId>,
    step: Option<ast::ExprId>,
    body: ast::StatementId,
    at: TokenId,
) {
    let condition = condition.map(|source| check_condition(cx, source));
    let step = step.map(|source| check_value(cx, source));
    let body = loop_body(cx, body);
    cx.emit(
        StatementKind::While {
            condition,
            step,
            body,
        },
        at,
    );
}

fn do_loop(cx: &mut Context, body: ast::StatementId, condition: ast::ExprId, at: TokenId) {
    let body = loop_body(cx, body);
    let condition = check_condition(cx, condition);
    cx.emit(StatementKind::Do { body, condition }, at);
}

/// Checks a body in which `break` and `continue` belong to this loop.
fn loop_body(cx: &mut Context, body: ast::StatementId) -> Block {
    let jumps = &mut cx.function.jumps;
    let outer = (jumps.breaks, jumps.continues);
    (jumps.breaks, jumps.continues) = (jumps.exit(), jumps.exit());
    let body = check_body(cx, body);
    let jumps = &mut cx.function.jumps;
    (jumps.breaks, jumps.continues) = outer;
    body
}

fn switch_statement(cx: &mut Context, value: ast::ExprId, body: ast::StatementId, at: TokenId) {
    let mut value = check_value(cx, value);
    let written = cx.unit.ty(value);
    if !cx.unit.types.is_integer(written) && !written.is_invalid() {
        let message = format!("`switch` needs an integer, not `{}`", cx.spell(written));
        cx.reporter
            .report(code::BAD_CONDITION, cx.unit.extent(value), message);
        value = cx.unit.poisoned(value);
    }
    let value = promote(cx.unit, value);
    let open = OpenSwitch {
        ty: cx.unit.ty(value),
        table: Switch::default(),
        seen: BTreeMap::new(),
        default_at: None,
        barrier: cx.function.jumps.barrier(),
    };
    let jumps = &mut cx.function.jumps;
    let exit = jumps.exit();
    let outer = (
        jumps.switch.replace(open),
        std::mem::replace(&mut jumps.breaks, exit),
    );
    let body = check_body(cx, body);

    let jumps = &mut cx.function.jumps;
    let table = jumps
        .switch
        .take()
        .map(|open| open.table)
        .unwrap_or_default();
    (jumps.switch, jumps.breaks) = outer;
    let table = cx.unit.tree.switches.push(table);
    cx.emit(StatementKind::Switch { value, table, body }, at);
}

pub fn check_label(cx: &mut Context, label: ast::Label, at: TokenId) {
    let id = match label {
        ast::Label::Named(name) => Some(define_label(cx, name)),
        ast::Label::Case(bounds) => check_bounds(cx, bounds, "a `case` value")
            .and_then(|values| add_case(cx, Some(values), at)),
        ast::Label::Default => add_case(cx, None, at),
    };
    if let Some(id) = id {
        cx.emit(StatementKind::Label(id), at);
    }
}

/// 6.8.6.4p1: `return` has a value if, and only if, the function is not `void`.
fn return_statement(cx: &mut Context, source: Option<ast::ExprId>, at: Extent) {
    let result = cx.function.result.unwrap_or(Type::INVALID);
    let value = source.map(|source| check_value(cx, source));
    let returned = match value {
        _ if result.is_invalid() => None,
        Some(value) if result.is_void() => {
            if !cx.unit.ty(value).is_invalid() {
                cx.reporter.report(
                    code::RETURN_MISMATCH,
                    cx.unit.extent(value),
                    "a `void` function cannot return a value",
                );
            }
            cx.emit(StatementKind::Expression(value), at.first);
            None
        }
        Some(value) => Some(assign_convert(
            cx.unit,
            cx.reporter,
            value,
            result,
            Purpose::Return,
        )),
        None => {
            if !result.is_void() {
                let message = format!(
                    "this function returns `{}`, so `return` needs a value",
                    cx.spell(result)
                );
                cx.reporter.report(code::RETURN_MISMATCH, at, message);
            }
            None
        }
    };
    // The result is computed before any cleanup runs.
    let returned = returned.map(|value| {
        if cx.function.jumps.cleanups.is_empty() {
            value
        } else {
            save_in_temporary(cx, value, at.first)
        }
    });
    emit_cleanups(cx, 0, at.first);
    cx.emit(StatementKind::Return(returned), at.first);
}

/// The body of an `if`, a `switch` or a loop, which is a scope of its own (6.8.4p3, 6.8.5p5).
fn check_body(cx: &mut Context, id: ast::StatementId) -> Block {
    let start = cx.emitted.len();
    in_scope(cx, cx.ast[id].extent.first, |cx| check_statement(cx, id));
    cx.finish_block(start)
}

/// Runs `check` in a new scope. The tree gets a block for it only if it declares a name or a local.
pub fn in_scope(cx: &mut Context, at: TokenId, check: impl FnOnce(&mut Context)) {
    let start = cx.emitted.len();
    let locals = cx.unit.tree.locals.len();
    cx.scopes.enter();
    recurse(|| check(cx));
    let declares = !cx.scopes.innermost().is_empty() || cx.unit.tree.locals.len() > locals;
    leave_scope(cx, at);
    if declares {
        let block = cx.finish_block(start);
        cx.emit(StatementKind::Block(block), at);
    }
}

pub fn leave_scope(cx: &mut Context, at: TokenId) {
    let depth = cx.scopes.depth();
    while let Some((call, _)) = cx
        .function
        .jumps
        .cleanups
        .pop_if(|&mut (_, block)| block >= depth)
    {
        cx.emit(StatementKind::Expression(call), at);
    }
    cx.function.jumps.leave_scope(depth);
    cx.scopes.leave();
}
