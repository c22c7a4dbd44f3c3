//! Resolves the callee of a call: a declared function, a builtin, or an implicitly declared
//! function.

use smallvec::SmallVec;

use super::identifiers::{may_be_nameless, use_function};
use super::walk::{check_expression, check_value, required_integer};
use crate::check::checked::{Checked, Origin};
use crate::check::context::Context;
use crate::check::globals::{Entity, FunctionId, Linkage};
use crate::check::gnu::{bounded_by_member, library_type, rewrite_builtin};
use crate::check::report::{Reporter, code};
use crate::check::scopes::Meaning;
use crate::check::suggestions::suggest_name;
use crate::check::tree::ExprId;
use crate::check::types::Type;
use crate::check::typing::calls::function_call;
use crate::check::typing::conversions::decay;
use crate::dialect::builtins;
use crate::dialect::builtins::Builtin;
use crate::parser::ast::{self, Name};

pub fn check_call(
    cx: &mut Context,
    callee: ast::ExprId,
    arguments: &[ast::ExprId],
    origin: Origin,
) -> ExprId {
    let callee = match cx.ast[callee].kind {
        ast::ExprKind::Name(name) if cx.scopes.lookup(name.symbol).is_none() => {
            let callee = cx.origin(callee);
            match builtins::named(cx.reporter.text(name)) {
                Some((Builtin::Library, ..)) => library_callee(cx, name, callee),
                Some(row) => return check_builtin(cx, name, row, arguments, origin),
                None => undeclared_callee(cx, name, callee),
            }
        }
        _ => check_value(cx, callee),
    };
    let mut values: SmallVec<[ExprId; 8]> = arguments
        .iter()
        .map(|&argument| check_value(cx, argument))
        .collect();
    let call = function_call(&mut cx.rule(origin), callee, &mut values);
    match cx.unit.fortifies_members {
        true => bounded_by_member(cx.unit, cx.reporter, call).unwrap_or(call),
        false => call,
    }
}

/// Checks a builtin's arguments, some of which are never evaluated.
#[cold]
fn check_builtin(
    cx: &mut Context,
    name: Name,
    (builtin, least, most): builtins::Row,
    arguments: &[ast::ExprId],
    origin: Origin,
) -> ExprId {
    if !(least..=most).contains(&arguments.len()) {
        let text = cx.reporter.text(name);
        let given = arguments.len();
        let bound = if least == most {
            ""
        } else if given < least {
            "at least "
        } else {
            "at most "
        };
        let wanted = given.clamp(least, most);
        let plural = if wanted == 1 { "" } else { "s" };
        cx.reporter.report(
            code::ARGUMENT_COUNT,
            origin.extent,
            format!("`{text}` takes {bound}{wanted} argument{plural}, but is given {given}"),
        );
        return cx.unit.invalid(origin);
    }
    if builtin == Builtin::VaStart && !cx.function.is_variadic {
        cx.reporter.report(
            code::BAD_VARARGS,
            name,
            "`va_start` belongs in a function whose parameters end in `...`",
        );
    }
    if let (Builtin::ChooseExpr, &[test, first, second]) = (builtin, arguments) {
        let Some(test) =
            required_integer(cx, test, "the first argument of `__builtin_choose_expr`")
        else {
            return cx.unit.invalid(origin);
        };
        let (chosen, other) = if test != 0 {
            (first, second)
        } else {
            (second, first)
        };
        cx.without_evaluating(|cx| check_expression(cx, other));
        return check_expression(cx, chosen);
    }
    let is_evaluated = |index| match builtin {
        Builtin::ConstantP | Builtin::ClassifyType | Builtin::ObjectSize { .. } => false,
        Builtin::VaStart => index == 0,
        _ => true,
    };
    let mut values = Vec::new();
    for (index, &argument) in arguments.iter().enumerate() {
        values.push(if is_evaluated(index) {
            check_value(cx, argument)
        } else {
            cx.without_evaluating(|cx| check_value(cx, argument))
        });
    }
    rewrite_builtin(&mut cx.rule(origin), builtin, name, &values)
}

/// The function of the C library that `__builtin_memcpy` or its like stands for.
#[cold]
fn library_callee(cx: &mut Context, name: Name, origin: Origin) -> ExprId {
    let id = match cx.unit.globals.linked[name.symbol] {
        Some(Entity::Function(id)) => id,
        _ => {
            let label = &cx.reporter.text(name)["__builtin_".len()..];
            let ty = library_type(&mut cx.unit.types, label, true);
            let id = cx
                .unit
                .globals
                .add_function(name.symbol, ty, Linkage::External, origin);
            let function = &mut cx.unit.globals.functions[id];
            function.linking.label = Some(label.into());
            function.never_returns = matches!(label, "abort" | "exit" | "_Exit" | "_exit");
            cx.unit.globals.linked[name.symbol] = Some(Entity::Function(id));
            id
        }
    };
    function_pointer(cx, id, cx.unit.globals.functions[id].ty, origin)
}

#[cold]
fn undeclared_callee(cx: &mut Context, name: Name, origin: Origin) -> ExprId {
    let text = cx.reporter.text(name);
    if cx.reporter.is_lost(name) || may_be_nameless(cx.scopes, cx.reporter, true) {
        return cx.unit.invalid(origin);
    }
    if text.starts_with("__builtin_") {
        cx.reporter
            .unsupported(name, &format!("the GNU builtin `{text}`"));
        return cx.unit.invalid(origin);
    }
    if cx.reporter.is_first_mention(name, None) {
        let message = format!("`{text}` is called before it is declared");
        cx.reporter
            .report_with(code::IMPLICIT_FUNCTION, name, message, |diagnostic| {
                let bare = diagnostic.message.len();
                let diagnostic = suggest_name(cx.scopes, cx.unit, cx.reporter, diagnostic, name);
                if diagnostic.message.len() == bare && diagnostic.notes.is_empty() {
                    diagnostic.help("put the function, or its prototype, above this call")
                } else {
                    diagnostic
                }
            });
    }
    let known = if cx.unit.globals.linked[name.symbol].is_none() {
        text
    } else {
        ""
    };
    let guess = library_type(&mut cx.unit.types, known, false);
    let (id, ty) = declare_implicitly(cx.unit, cx.reporter, name, guess);
    // The implicit declaration is an error here, so errors from its guessed type would only
    // mislead.
    let ty = if cx.reporter.dialect.is_pedantic {
        Type::INVALID
    } else {
        ty
    };
    let binding = cx
        .scopes
        .bind(name, origin.location, Meaning::Function(id), ty);
    cx.scopes.bindings[binding].is_used = true;
    function_pointer(cx, id, ty, origin)
}

fn function_pointer(cx: &mut Context, id: FunctionId, ty: Type, origin: Origin) -> ExprId {
    let function = use_function(cx, id);
    let function = cx.unit.node(function, ty, origin);
    decay(cx.unit, cx.reporter, function)
}

/// Declares a function that is called with no declaration in scope, as C89 did.
fn declare_implicitly(
    unit: &mut Checked,
    reporter: &Reporter,
    name: Name,
    guess: Type,
) -> (FunctionId, Type) {
    if let Some(Entity::Function(id)) = unit.globals.linked[name.symbol] {
        return (id, unit.globals.functions[id].ty);
    }
    let id = unit.globals.add_function(
        name.symbol,
        guess,
        Linkage::External,
        reporter.origin(name.token),
    );
    unit.globals.functions[id].is_implicit = true;
    unit.globals.linked[name.symbol].get_or_insert(Entity::Function(id));
    (id, guess)
}
