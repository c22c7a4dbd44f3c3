//! Objects and functions with linkage (6.2.2), which may be declared many times and defined once.
//!
//! `extern int a[];` and a later `int a[3];` are the same object, even from different scopes. Each
//! declaration finds the earlier entity of its name, checks that the types are compatible and that
//! the linkage agrees, and gives the entity the composite type, here `int[3]`.

use super::annotate::{annotate_function, annotate_object};
use super::bind::{
    bind_linked, report_conflicting_types, report_defined_twice, report_redeclared, retype,
};
use super::initializers::walk::initialize_object;
use super::specified::{Specifiers, forbid_alignment, forbid_object_specifiers, limit_storage};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::globals::{Definition, Entity, FunctionId, Linkage};
use crate::check::report::{Reporter, code};
use crate::check::scopes::Meaning;
use crate::check::types::{Length, Type, TypeKind};
use crate::check::typing::sizes::definable_type;
use crate::parser::ast::{self, Name};
use crate::symbols::Keyword;

pub fn declare_linked_object(
    cx: &mut Context,
    name: Name,
    ty: Type,
    specifiers: &Specifiers,
    initializer: Option<ast::InitializerId>,
) {
    let mut ty = linkable_type(cx.unit, cx.reporter, name, ty);
    let is_static = specifiers.is(Keyword::Static);
    if initializer.is_some() {
        ty = definable_type(cx.unit, cx.reporter, name, ty, true);
    } else if is_static && matches!(cx.unit.types.kind(ty), TypeKind::Array(_, Length::Unknown)) {
        // 6.9.2p3: a `static` tentative definition needs a complete type.
        cx.reporter.report_extension(
            name,
            "a `static` array with neither a length nor an initializer",
        );
    }
    let linkage = linkage_of(cx, name, specifiers, false);
    let origin = cx.reporter.origin(name.token);
    let (id, ty) = match earlier_entity(cx, name, ty, linkage) {
        Ok(Some(Entity::Object(id))) => {
            let earlier = &cx.unit.globals.objects[id];
            if earlier.is_thread_local != specifiers.thread_local.is_some() {
                // 6.7.1p3: every declaration says `_Thread_local`, or none does.
                let message = format!(
                    "only one declaration of `{}` is `_Thread_local`",
                    cx.reporter.text(name)
                );
                cx.reporter.report_clash(
                    code::CONFLICTING_LINKAGE,
                    name,
                    message,
                    (earlier.token, "this is the other"),
                );
            }
            (
                id,
                cx.unit.types.composite(ty, cx.unit.globals.objects[id].ty),
            )
        }
        earlier => {
            let ty = if earlier.is_ok() { ty } else { Type::INVALID };
            let id = cx
                .unit
                .globals
                .add_object(Some(name.symbol), ty, linkage, origin);
            (id, ty)
        }
    };
    bind_linked(cx, name, Entity::Object(id), ty);
    cx.unit.globals.objects[id].ty = ty;
    annotate_object(cx.unit, cx.reporter, id, specifiers);
    let object = &mut cx.unit.globals.objects[id];
    match (&object.definition, initializer) {
        (Definition::Initialized(_), Some(_)) => {
            let first = object.token;
            report_defined_twice(cx.reporter, name, first);
        }
        (_, Some(initializer)) => {
            (object.token, object.location) = (name.token, origin.location);
            let ty = initialize_object(cx, id, initializer);
            retype(cx, name, ty);
        }
        (Definition::Elsewhere, None)
            if !specifiers.is(Keyword::Extern) && object.linking.alias.is_none() =>
        {
            (object.token, object.location) = (name.token, origin.location);
            object.definition = Definition::Tentative;
        }
        _ => {}
    }
}

pub fn declare_function(
    cx: &mut Context,
    name: Name,
    ty: Type,
    specifiers: &Specifiers,
) -> FunctionId {
    let ty = linkable_type(cx.unit, cx.reporter, name, ty);
    forbid_alignment(cx.reporter, specifiers, "a function");
    forbid_object_specifiers(cx.reporter, specifiers, "a function");
    if !cx.scopes.is_file_scope() {
        // 6.7.1p7: in a block, a function's only storage class is `extern`.
        limit_storage(
            cx.reporter,
            specifiers,
            &[Keyword::Extern],
            "a function declared inside another",
        );
    }
    let linkage = linkage_of(cx, name, specifiers, true);
    retract_implicit_declaration(cx.unit, cx.reporter, name, ty, linkage);
    check_against_old_style(cx.unit, cx.reporter, name, ty);
    let (id, ty) = match earlier_entity(cx, name, ty, linkage) {
        Ok(Some(Entity::Function(id))) => (
            id,
            cx.unit
                .types
                .composite(ty, cx.unit.globals.functions[id].ty),
        ),
        earlier => {
            let origin = cx.reporter.origin(name.token);
            let id = cx
                .unit
                .globals
                .add_function(name.symbol, ty, linkage, origin);
            (id, if earlier.is_ok() { ty } else { Type::INVALID })
        }
    };
    bind_linked(cx, name, Entity::Function(id), ty);
    let function = &mut cx.unit.globals.functions[id];
    (function.ty, function.is_implicit) = (ty, false);
    annotate_function(cx, id, specifiers);
    id
}

/// Replaces the implicit declaration that a call has made with the real one, so that the two do not
/// conflict. The type is replaced only if the function returns `void`, is a standard one, or the
/// call has already been reported as an error.
fn retract_implicit_declaration(
    unit: &mut Checked,
    reporter: &Reporter,
    name: Name,
    ty: Type,
    linkage: Linkage,
) {
    let Some(Entity::Function(id)) = unit.globals.linked[name.symbol] else {
        return;
    };
    if unit.globals.functions[id].is_implicit {
        let is_void = unit.types.signature(ty).is_some_and(|f| f.result.is_void());
        if is_void
            || reporter.dialect.is_pedantic
            || crate::headers::declaring(reporter.text(name)).is_some()
        {
            unit.globals.functions[id].ty = ty;
        }
        unit.globals.functions[id].linkage = linkage;
    }
}

/// 6.7.6.3p15: a prototype must agree with an old-style definition that came before it.
fn check_against_old_style(unit: &Checked, reporter: &Reporter, name: Name, ty: Type) {
    let Some(Entity::Function(id)) = unit.globals.linked[name.symbol] else {
        return;
    };
    let function = &unit.globals.functions[id];
    let types = &unit.types;
    let prototype = |ty| {
        types
            .signature(ty)
            .filter(|signature| signature.is_prototype)
    };
    if let (true, None, Some(new)) = (function.is_defined, prototype(function.ty), prototype(ty))
        && types.are_compatible(ty, function.ty)
        && !types.are_all_compatible(&function.old_style_parameters, &new.parameters)
    {
        let message = format!(
            "these are not the parameters that `{}` was defined with",
            reporter.text(name)
        );
        reporter.report_clash(
            code::CONFLICTING_TYPES,
            name,
            message,
            (function.token, "defined here"),
        );
    }
}

/// 6.7.6.2p2: a name with linkage cannot have a variably modified type.
fn linkable_type(unit: &Checked, reporter: &Reporter, name: Name, ty: Type) -> Type {
    if !unit.types.is_variably_modified(ty) {
        return ty;
    }
    let message = format!(
        "`{}` has linkage, so its arrays need constant lengths",
        reporter.text(name)
    );
    reporter.report(code::VARIABLE_LENGTH, name, message);
    Type::INVALID
}

/// 6.2.2p3 to p5: `extern`, and any function, takes the linkage that is visible.
fn linkage_of(cx: &Context, name: Name, specifiers: &Specifiers, is_function: bool) -> Linkage {
    if (specifiers.is(Keyword::Static) || specifiers.constexpr.is_some())
        && cx.scopes.is_file_scope()
    {
        return Linkage::Internal;
    }
    let visible = cx
        .scopes
        .lookup(name.symbol)
        .map(|id| cx.scopes.bindings[id].meaning);
    let inherits = is_function || specifiers.is(Keyword::Extern);
    match visible
        .filter(|_| inherits && visible == cx.unit.globals.linked[name.symbol].map(Meaning::from))
    {
        Some(Meaning::Object(id)) => cx.unit.globals.objects[id].linkage,
        Some(Meaning::Function(id)) => cx.unit.globals.functions[id].linkage,
        _ => Linkage::External,
    }
}

/// The object or function that this declaration redeclares, if any. On `Err`, a conflict has been
/// reported.
fn earlier_entity(
    cx: &Context,
    name: Name,
    ty: Type,
    linkage: Linkage,
) -> Result<Option<Entity>, ()> {
    let entity = cx.unit.globals.linked[name.symbol];
    if let Some(here) = cx.scopes.binding_here(name.symbol)
        && Some(here.meaning) != entity.map(Meaning::from)
    {
        report_redeclared(cx.reporter, name, here.name.token);
        return Err(());
    }
    let (earlier_type, earlier_linkage, token) = match entity {
        Some(Entity::Object(id)) => {
            let object = &cx.unit.globals.objects[id];
            (object.ty, object.linkage, object.token)
        }
        Some(Entity::Function(id)) => {
            let function = &cx.unit.globals.functions[id];
            (function.ty, function.linkage, function.token)
        }
        _ => return Ok(None),
    };
    if ty.is_invalid() || earlier_type.is_invalid() {
        return Ok(None);
    }
    // 6.7p4: all declarations of one entity have compatible types.
    if !cx.unit.types.are_compatible(ty, earlier_type) {
        report_conflicting_types(cx.unit, cx.reporter, name, ty, token, earlier_type);
        return Err(());
    }
    // 6.2.2p7: a name cannot have both internal and external linkage.
    if linkage != earlier_linkage {
        let text = cx.reporter.text(name);
        let is_static = linkage == Linkage::Internal;
        let (now, before) = if is_static {
            ("`static`", "not")
        } else {
            ("not `static`", "so")
        };
        let message = format!("`{text}` is {now} here, but was {before} before");
        cx.reporter.report_clash(
            code::CONFLICTING_LINKAGE,
            name,
            message,
            (token, "declared here"),
        );
    }
    Ok(entity)
}
