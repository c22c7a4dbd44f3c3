//! The expressions that contain a type name: compound literals, `_Generic`, `sizeof` and
//! `offsetof`.

use super::walk::{check_expression, check_value};
use crate::check::checked::{Checked, Origin};
use crate::check::constants::integer_constant;
use crate::check::context::Context;
use crate::check::declarations::bind::new_local;
use crate::check::declarations::declarators::{check_type_name, specified_type_name};
use crate::check::declarations::initializers::walk::{
    automatic_initializer, initialize_object, report_bad_designator,
};
use crate::check::declarations::specified::{
    Specifiers, forbid_alignment, limit_storage, requested_alignment,
};
use crate::check::globals::{Definition, Linkage};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind, Initial};
use crate::check::types::{Size, Type, TypeKind};
use crate::check::typing::binary::pointer_offset;
use crate::check::typing::conversions::{convert, decay};
use crate::check::typing::members::find_member;
use crate::check::typing::sizes::{complete_type, has_size};
use crate::check::typing::unary::size_of;
use crate::parser::ast::{self, Designator, Extent, List, TokenId};
use crate::parser::operators::BinaryOperator;
use crate::symbols::Keyword;

/// `(type){ … }` (6.5.2.5). Since C23 it may have any storage class that a variable could have in
/// its place.
pub fn compound_literal(
    cx: &mut Context,
    name: ast::TypeNameId,
    braces: ast::InitializerId,
    origin: Origin,
) -> ExprId {
    let ((specifiers, mut ty), at) = (specified_type_name(cx, name), cx.ast[name].extent);
    let is_static = cx.scopes.is_file_scope() || specifiers.is(Keyword::Static);
    check_literal_storage(cx, &specifiers, is_static, at);
    if !cx.unit.types.is_array(ty) {
        ty = complete_type(cx.unit, cx.reporter, ty, at, "this compound literal");
    }
    if is_static || specifiers.constexpr.is_some() {
        let start = cx.reporter.origin(at.first);
        let globals = &mut cx.unit.globals;
        let id = globals.add_object(None, ty, Linkage::Internal, start);
        let align = requested_alignment(cx.unit, cx.reporter, &specifiers, ty);
        let object = &mut cx.unit.globals.objects[id];
        (object.definition, object.align) = (Definition::Initialized(Vec::new()), align);
        object.is_constexpr = specifiers.constexpr.is_some();
        object.is_thread_local = specifiers.thread_local.is_some();
        object.is_automatic = !is_static;
        object.is_register = specifiers.is(Keyword::Register);
        let ty = initialize_object(cx, id, braces);
        return cx.unit.node(ExprKind::Object(id), ty, origin);
    }
    match automatic_initializer(cx, ty, braces) {
        (Initial::Parts(parts), ty) => {
            let local = new_local(cx, None, ty, &specifiers, at.first);
            // A temporary has only the alignment of its type.
            let unnamed = &mut cx.unit.tree.locals[local];
            if unnamed.align > cx.unit.types.align(ty) {
                unnamed.ty = ty.with_alignment(Some(unnamed.align));
            }
            cx.unit.node(ExprKind::Literal(local, parts), ty, origin)
        }
        _ => cx.unit.invalid(origin),
    }
}

/// C23 6.5.3.6p4: the storage classes that a compound literal may have.
fn check_literal_storage(cx: &Context, specifiers: &Specifiers, is_static: bool, at: Extent) {
    let reporter = cx.reporter;
    let (allowed, what): (&[_], _) = match cx.scopes.is_file_scope() {
        true => (&[Keyword::Static], "a compound literal outside a function"),
        false => (&[Keyword::Static, Keyword::Register], "a compound literal"),
    };
    limit_storage(reporter, specifiers, allowed, what);
    if specifiers.is(Keyword::Register) {
        forbid_alignment(reporter, specifiers, "a `register` compound literal");
    }
    if let Some(token) = specifiers.thread_local
        && (!is_static || specifiers.constexpr.is_some())
    {
        let message =
            "a `_Thread_local` compound literal must be `static`, and cannot be `constexpr`";
        reporter.report(code::BAD_STORAGE_CLASS, token, message);
    } else if specifiers.storage.is_some() {
        reporter.report_c23(at, "a storage class in a compound literal");
    }
}

/// `_Generic` (6.5.1.1). Every choice is checked, and the result is the one that matches.
pub fn generic_selection(
    cx: &mut Context,
    control: ast::ExprId,
    choices: List<ast::AssociationId>,
    origin: Origin,
) -> ExprId {
    let errors_before = cx.reporter.error_count();
    let control = cx.without_evaluating(|cx| check_value(cx, control));
    let wanted = cx.unit.ty(control);
    let (mut chosen, mut default) = (None, None);
    let mut seen: Vec<(Type, TokenId)> = Vec::new();
    for &id in cx.ast.list(choices) {
        let ast::Association { ty: name, value } = cx.ast[id];
        let value = cx.without_evaluating(|cx| check_expression(cx, value));
        let Some(name) = name else {
            if default.replace(value).is_some() {
                cx.reporter.report(
                    code::GENERIC_SELECTION,
                    cx.unit.extent(value),
                    "`_Generic` takes only one `default`",
                );
            }
            continue;
        };
        let ty = check_type_name(cx, name);
        let at = cx.ast[name].extent;
        let ty = complete_type(cx.unit, cx.reporter, ty, at, "this choice");
        let types = &cx.unit.types;
        if types.is_variably_modified(ty) {
            cx.reporter.report(
                code::GENERIC_SELECTION,
                at,
                "`_Generic` cannot choose by a variable-length type",
            );
        } else if let Some(&(_, first)) = seen
            .iter()
            .find(|(other, _)| types.are_compatible(ty, *other))
        {
            let message = format!("`_Generic` already has a choice for `{}`", cx.spell(ty));
            cx.reporter
                .report_clash(code::GENERIC_SELECTION, at, message, (first, "this one"));
        }
        seen.extend((!ty.is_invalid()).then_some((ty, at.first)));
        if types.are_compatible(ty, wanted)
            && chosen.replace(value).is_some()
            && cx.reporter.error_count() == errors_before
            && !ty.is_invalid()
            && !wanted.is_invalid()
        {
            let message = format!("more than one choice fits `{}`", cx.spell(wanted));
            cx.reporter.report(code::GENERIC_SELECTION, at, message);
        }
    }
    if wanted.is_invalid() {
        return control;
    }
    chosen.or(default).unwrap_or_else(|| {
        let message = format!(
            "`_Generic` has no choice for `{}`, and no `default`",
            cx.spell(wanted)
        );
        cx.reporter
            .report(code::GENERIC_SELECTION, cx.unit.extent(control), message);
        cx.unit.invalid(origin)
    })
}

/// 6.5.3.4p2: the operand is evaluated only if it is a variable-length array.
pub fn sizeof_expression(cx: &mut Context, operand: ast::ExprId, origin: Origin) -> ExprId {
    let operand = cx.without_evaluating(|cx| check_expression(cx, operand));
    if cx.unit.bit_field(operand).is_some() {
        cx.reporter.report(
            code::BAD_OPERANDS,
            cx.unit.extent(operand),
            "a bit-field has no size in bytes",
        );
    }
    let (ty, at) = (cx.unit.ty(operand), cx.unit.extent(operand));
    let size = size_of(&mut cx.rule(origin), ty, at);
    if let ExprKind::SizeOf(_) = cx.unit[size].kind {
        let effects = decay(cx.unit, cx.reporter, operand);
        return sequence(cx.unit, cx.reporter, effects, size);
    }
    size
}

pub fn sizeof_type(cx: &mut Context, name: ast::TypeNameId, origin: Origin) -> ExprId {
    with_lengths(cx, |cx| {
        let before = cx.pending_lengths.len();
        let ty = check_type_name(cx, name);
        if cx.unit.types.size(ty) != Size::Variable {
            cx.pending_lengths.truncate(before);
        }
        let at = cx.ast[name].extent;
        size_of(&mut cx.rule(origin), ty, at)
    })
}

pub fn alignment_of(cx: &mut Context, name: ast::TypeNameId) -> Option<u32> {
    let ty = unevaluated_type(cx, name);
    let is_valid =
        !ty.is_invalid() && has_size(cx.unit, cx.reporter, ty, cx.ast[name].extent, "the operand");
    is_valid.then(|| cx.unit.types.align(ty))
}

/// Checks a type name whose array lengths are never computed, as in `_Alignof`.
pub fn unevaluated_type(cx: &mut Context, name: ast::TypeNameId) -> Type {
    let before = cx.pending_lengths.len();
    let ty = check_type_name(cx, name);
    cx.pending_lengths.truncate(before);
    ty
}

/// 7.19p3: the address of the member in an object at address zero.
pub fn offsetof(
    cx: &mut Context,
    name: ast::TypeNameId,
    path: &[ast::DesignatorId],
    origin: Origin,
) -> ExprId {
    let ty = check_type_name(cx, name);
    let pointer = cx.unit.types.pointer_to(ty);
    let zero = cx.unit.node(ExprKind::Integer(0), pointer, origin);
    let mut object = cx.unit.node(ExprKind::Dereference(zero), ty, origin);
    for &step in path {
        match offsetof_step(cx, object, cx.ast[step], origin) {
            Some((kind, ty)) => object = cx.unit.node(kind, ty, origin),
            None => return cx.unit.invalid(origin),
        }
    }
    if cx.unit.bit_field(object).is_some() {
        cx.reporter.report(
            code::BAD_ADDRESS,
            origin.extent,
            "a bit-field has no offset in bytes",
        );
    }
    let address = cx.unit.node(ExprKind::Address(object), pointer, origin);
    let offset = convert(cx.unit, address, Type::SIZE);
    match integer_constant(cx.unit, offset) {
        Some(bytes) => cx
            .unit
            .node(ExprKind::Integer(bytes as u64), Type::SIZE, origin),
        None => offset,
    }
}

fn offsetof_step(
    cx: &mut Context,
    object: ExprId,
    step: Designator,
    origin: Origin,
) -> Option<(ExprKind, Type)> {
    let ty = cx.unit.ty(object);
    match (step, cx.unit.types.kind(ty)) {
        (Designator::Member(name), TypeKind::Record(_)) => {
            let member = find_member(cx.unit, cx.reporter, ty, name)?;
            return Some((
                ExprKind::Member(object, member),
                cx.unit.types.members[member].ty,
            ));
        }
        (Designator::Index(bounds), TypeKind::Array(element, _)) if bounds.last.is_none() => {
            let array = decay(cx.unit, cx.reporter, object);
            let index = check_value(cx, bounds.first);
            if cx.unit.types.is_integer(cx.unit.ty(index)) {
                let address =
                    pointer_offset(&mut cx.rule(origin), BinaryOperator::Add, array, index);
                return Some((ExprKind::Dereference(address), element));
            } else if !cx.unit.ty(index).is_invalid() {
                cx.reporter.report(
                    code::BAD_OPERANDS,
                    cx.unit.extent(index),
                    "an index must be an integer",
                );
            }
        }
        _ => report_bad_designator(cx, step, ty),
    }
    None
}

/// Checks an expression that contains a type name. If the type has variable lengths, as in `(int
/// (*)[n])p`, the result computes those first.
pub fn with_lengths(cx: &mut Context, check: impl FnOnce(&mut Context) -> ExprId) -> ExprId {
    let before = cx.pending_lengths.len();
    let mut expr = check(cx);
    while cx.pending_lengths.len() > before
        && let Some(length) = cx.pending_lengths.pop()
    {
        expr = sequence(cx.unit, cx.reporter, length, expr);
    }
    expr
}

fn sequence(unit: &mut Checked, reporter: &Reporter, first: ExprId, second: ExprId) -> ExprId {
    let second = decay(unit, reporter, second);
    unit.comma(first, second, unit.origin(second))
}
