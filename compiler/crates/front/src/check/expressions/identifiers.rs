//! Identifiers in expressions (6.5.1), and the errors for undeclared ones.

use crate::check::checked::{Checked, Origin};
use crate::check::context::Context;
use crate::check::globals::{FunctionId, Linkage};
use crate::check::report::{Reporter, code};
use crate::check::scopes::{Meaning, Restriction, Scopes};
use crate::check::suggestions::{has_header, suggest_name};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Qualifiers, Type};
use crate::check::typing::literals::string_node;
use crate::dialect::predeclared;
use crate::dialect::predeclared::PredeclaredType;
use crate::parser::MISSING_NAME;
use crate::parser::ast::{self, Name};
use crate::parser::operators::BinaryOperator;

#[inline]
pub fn check_name(cx: &mut Context, name: Name, origin: Origin) -> ExprId {
    let Some((meaning, ty)) = use_name(cx, name) else {
        return undeclared(cx, name, origin);
    };
    if cx.function.inline_statics.is_some() {
        note_inline_use(cx, name, meaning);
    }
    let kind = match meaning {
        Meaning::Local(id) | Meaning::Parameter(id) => ExprKind::Local(id),
        Meaning::Object(id) => ExprKind::Object(id),
        Meaning::Function(id) => use_function(cx, id),
        Meaning::Enumerator(bits) => ExprKind::Integer(bits),
        // Only after an error can a type stand for a variable.
        Meaning::Typedef | Meaning::Tag | Meaning::Label => return cx.unit.invalid(origin),
    };
    cx.unit.node(kind, ty, origin)
}

#[inline]
fn use_name(cx: &mut Context, name: Name) -> Option<(Meaning, Type)> {
    let id = cx.scopes.lookup(name.symbol)?;
    cx.scopes.record_use(name, id);
    let binding = &mut cx.scopes.bindings[id];
    binding.is_used = true;
    let found = (binding.meaning, binding.ty);
    match cx.scopes.restriction(id) {
        Some(restriction) if !check_restriction(cx.reporter, restriction, name) => {
            Some((Meaning::Typedef, Type::INVALID))
        }
        _ => Some(found),
    }
}

/// Warns if the name is deprecated, and fails if it is unsupported. Returns whether it can be used.
#[cold]
pub fn check_restriction(reporter: &Reporter, restriction: &Restriction, name: Name) -> bool {
    match restriction {
        Restriction::Deprecated(reason) => {
            let colon = if reason.is_empty() { "" } else { ": " };
            reporter.report(
                code::DEPRECATED,
                name,
                format!("`{}` is deprecated{colon}{reason}", reporter.text(name)),
            );
        }
        Restriction::Unsupported(error) => reporter.report_unsupported_use(error, name),
    }
    matches!(restriction, Restriction::Deprecated(_))
}

pub fn use_function(cx: &mut Context, id: FunctionId) -> ExprKind {
    let function = &mut cx.unit.globals.functions[id];
    function.is_named = true;
    function.is_used |= cx.unevaluated == 0;
    ExprKind::Function(id)
}

pub fn typedef_type(cx: &mut Context, name: Name) -> Type {
    match use_name(cx, name) {
        Some((Meaning::Typedef, ty)) => ty,
        Some(_) => Type::INVALID,
        None => predeclared_type(cx.reporter, name),
    }
}

#[cold]
fn predeclared_type(reporter: &Reporter, name: Name) -> Type {
    let text = reporter.text(name);
    let Some((_, predeclared)) =
        predeclared::types(reporter.dialect).find(|&(spelling, _)| spelling == text)
    else {
        return Type::INVALID;
    };
    let ty = match predeclared {
        PredeclaredType::Bool => return Type::BOOL,
        PredeclaredType::Int128 => Type::INT128,
        PredeclaredType::UnsignedInt128 => Type::UNSIGNED_INT128,
        PredeclaredType::Float => Type::FLOAT,
        PredeclaredType::Double => Type::DOUBLE,
        PredeclaredType::LongDouble => Type::LONG_DOUBLE,
        PredeclaredType::Unsupported => {
            let family = if text.starts_with("_Decimal") {
                "decimal floating types"
            } else {
                "this floating type"
            };
            reporter.unsupported(name, &format!("{family} (`{text}`)"));
            return Type::INVALID;
        }
    };
    reporter.report_extension(name, &format!("`{text}`"));
    ty
}

/// C23's `true`, `false` and `nullptr`. They are not keywords here, so a program may have its own.
fn predeclared_constant(
    unit: &mut Checked,
    reporter: &Reporter,
    name: Name,
    origin: Origin,
) -> Option<ExprId> {
    let (value, ty) = match reporter.text(name) {
        _ if !reporter.dialect.borrows_from_c23() => return None,
        "true" => (1, Type::BOOL),
        "false" => (0, Type::BOOL),
        "nullptr" => (0, Type::NULLPTR),
        _ => return None,
    };

    Some(unit.node(ExprKind::Integer(value), ty, origin))
}

#[cold]
fn undeclared(cx: &mut Context, name: Name, origin: Origin) -> ExprId {
    let text = cx.reporter.text(name);
    if let ("__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__", Some(id)) =
        (text, cx.scopes.function)
    {
        // 6.4.2.2: `__func__` is an array that holds the name of the function.
        let bytes = [
            cx.reporter
                .symbols
                .name(cx.unit.globals.functions[id].name)
                .as_bytes(),
            b"\0",
        ]
        .concat();
        let element = cx.unit.types.qualify(Type::CHAR, Qualifiers::CONST);
        return string_node(cx.unit, bytes, element, origin);
    }
    if let Some(constant) = predeclared_constant(cx.unit, cx.reporter, name, origin) {
        return constant;
    }
    // A name from a missing header is reported once in the unit, and any other once in each
    // function.
    let within = cx
        .scopes
        .function
        .filter(|_| !has_header(cx.reporter, name));
    if is_first_report(cx, name, within) {
        cx.reporter.report_with(
            code::UNDECLARED,
            name,
            format!("`{text}` is not declared"),
            |diagnostic| suggest_name(cx.scopes, cx.unit, cx.reporter, diagnostic, name),
        );
    }
    cx.reporter.count_error(name.token);
    cx.unit.invalid(origin)
}

/// With `FILE` undeclared, `FILE *f;` is parsed as a product. Reports the unknown type and declares
/// `f`, and returns whether the statement had that form.
pub fn declares_with_unknown_type(cx: &mut Context, source: ast::ExprId) -> bool {
    let product = match cx.ast[source].kind {
        ast::ExprKind::Assign(None, target, _) => target,
        _ => source,
    };
    let ast::ExprKind::Binary(BinaryOperator::Multiply, left, mut right) = cx.ast[product].kind
    else {
        return false;
    };
    while let ast::ExprKind::Unary(_, inner) | ast::ExprKind::Index(inner, _) = cx.ast[right].kind {
        right = inner;
    }
    let (ast::ExprKind::Name(ty), ast::ExprKind::Name(name)) =
        (cx.ast[left].kind, cx.ast[right].kind)
    else {
        return false;
    };
    if cx.scopes.lookup(ty.symbol).is_some() || cx.scopes.lookup_here(name.symbol).is_some() {
        return false;
    }
    if is_first_report(cx, ty, None) {
        let message = format!("`{}` is not a known type", cx.reporter.text(ty));
        cx.reporter
            .report_with(code::UNKNOWN_TYPE, ty, message, |diagnostic| {
                suggest_name(cx.scopes, cx.unit, cx.reporter, diagnostic, ty)
            });
    }
    cx.reporter.count_error(ty.token);
    let local = cx.unnamed_local(Type::INVALID, name.token);
    cx.bind(name, Meaning::Local(local), Type::INVALID);
    true
}

/// Whether an unknown name still needs its error, in a function or in the whole unit.
fn is_first_report(cx: &Context, name: Name, within: Option<FunctionId>) -> bool {
    !cx.reporter.is_lost(name)
        && !may_be_nameless(cx.scopes, cx.reporter, false)
        // The first mention may have had only a warning, as a call of the name does.
        && (cx.reporter.is_first_mention(name, within) || !cx.reporter.has_errors())
}

/// Whether syntax recovery found a declaration with its name missing: of a function if
/// `is_function`, and otherwise of anything else. An undeclared name may be the missing one.
pub fn may_be_nameless(scopes: &Scopes, reporter: &Reporter, is_function: bool) -> bool {
    let missing = reporter.symbols.lookup(MISSING_NAME);
    missing
        .and_then(|name| scopes.lookup(name))
        .is_some_and(|id| {
            matches!(scopes.bindings[id].meaning, Meaning::Function(_)) == is_function
        })
}

/// Notes a use of a name in an `inline` function with external linkage.
#[cold]
pub fn note_inline_use(cx: &mut Context, name: Name, meaning: Meaning) {
    let is_static = match meaning {
        Meaning::Object(id) => {
            let object = &cx.unit.globals.objects[id];
            object.linkage == Linkage::Internal && !(object.owner.is_some() && object.ty.is_const())
        }
        Meaning::Function(id) => cx.unit.globals.functions[id].linkage == Linkage::Internal,
        _ => false,
    };
    if let (true, Some(function), Some(statics)) = (
        is_static,
        cx.scopes.function,
        &mut cx.function.inline_statics,
    ) && cx.reporter.is_first_mention(name, Some(function))
    {
        statics.push((function, name));
    }
}
