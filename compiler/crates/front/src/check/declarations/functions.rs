//! Function definitions (6.9.1), old-style ones included.

use rustc_hash::FxHashMap;

use super::bind::{
    declare_unlinked, new_local, override_bundled, report_conflicting_types, report_defined_twice,
    report_redeclared,
};
use super::declarators::{Site, attributed_declarator, check_parameter};
use super::declare::non_declaration;
use super::linkage::declare_function;
use super::placement::{Subject, check_placement};
use super::specified::{AfterSpecifiers, Specifiers, limit_storage};
use super::specifiers::check_specifiers;
use crate::check::checked::Checked;
use crate::check::context::{Context, FunctionState};
use crate::check::globals::{FunctionId, Linkage, Part};
use crate::check::gnu::annotate_name;
use crate::check::report::{Reporter, code};
use crate::check::scopes::Meaning;
use crate::check::statements::jumps::{emit_dispatch, resolve_gotos};
use crate::check::statements::walk::{block_items, leave_scope};
use crate::check::tree::{Body, ExprId, ExprKind, Initial, LocalId, StatementKind};
use crate::check::types::{Signature, Type};
use crate::check::typing::conversions::convert;
use crate::check::typing::sizes::{complete_type, definable_type};
use crate::lexer::TokenKind;
use crate::parser::ast::{self, Extent, Name, Parameters, TokenId};
use crate::symbols::Keyword;

pub fn function_definition(cx: &mut Context, definition: ast::FunctionDefinition) -> Option<Body> {
    cx.function = FunctionState {
        damaged_brace: damaged_brace(cx.reporter, cx.ast[definition.body].extent),
        ..FunctionState::default()
    };
    let head = cx.ast[definition.head];
    let body = cx.ast[definition.body];
    check_placement(cx, head.attributes, Subject::Function);
    let mut specifiers = check_specifiers(cx, head, AfterSpecifiers::Other);
    limit_storage(
        cx.reporter,
        &specifiers,
        &[Keyword::Extern, Keyword::Static],
        "a function's definition",
    );

    let declarator = cx.ast.first_declarator(definition.head);
    let (name, ty) = attributed_declarator(cx, &mut specifiers, declarator, Site::Definition);
    let name = name?;
    override_bundled(cx, name);
    let id = declare_function(cx, name, ty, &specifiers);
    annotate_name(cx, name, &specifiers.attributes);
    check_head(cx, id, name, ty);
    if cx.reporter.text(name) == "main" {
        check_main(cx.unit, cx.reporter, name, ty, &specifiers);
    }
    let function = &mut cx.unit.globals.functions[id];
    if function.has_gnu_inline {
        function.is_inline_only = specifiers.inline.is_some() && specifiers.is(Keyword::Extern);
    }
    let is_inline = specifiers.inline.is_some() && function.linkage == Linkage::External;
    cx.function.inline_statics = (cx.reporter.dialect.is_pedantic && is_inline).then(Vec::new);

    cx.scopes.function = Some(id);
    cx.scopes.enter();
    // Room for a usual function, which saves growing the vector step by step.
    cx.emitted.reserve(32);
    let start = cx.emitted.len();
    let parameters = match cx.ast.own_parameters(declarator) {
        Some(Parameters::OldStyle(names)) => old_style_parameters(
            cx,
            id,
            name,
            cx.ast.list(names),
            cx.ast.list(definition.old_style),
        ),
        _ => prototype_parameters(cx, id),
    };
    // The outermost block shares the parameters' scope (6.2.1p4).
    if let ast::StatementKind::Block(items) = body.kind {
        block_items(cx, cx.ast.list(items));
    }
    let first_error = cx.reporter.first_error();
    leave_scope(cx, body.extent.last);
    emit_dispatch(cx, body.extent.last);
    resolve_gotos(cx);
    cx.scopes.function = None;

    let body = Body {
        function: id,
        result: cx.function.result.unwrap_or(Type::INVALID),
        parameters,
        statements: cx.finish_block(start),
        label_count: cx.function.jumps.label_count,
        closing_brace: cx.reporter.location(body.extent.last),
        first_error,
    };
    let function = &mut cx.unit.globals.functions[id];
    (function.token, function.location) = (name.token, cx.reporter.location(name.token));
    function.is_defined = true;
    Some(body)
}

fn check_head(cx: &mut Context, id: FunctionId, name: Name, ty: Type) {
    let function = &cx.unit.globals.functions[id];
    // GNU's `extern inline` definition may be followed by an ordinary one.
    if function.is_defined && !(function.has_gnu_inline && function.is_inline_only) {
        report_defined_twice(cx.reporter, name, function.token);
    }
    let Some(signature) = cx.unit.types.signature(ty) else {
        cx.function.result = Some(Type::INVALID);
        cx.function.is_variadic = true;
        return;
    };
    let result = match signature.result {
        Type::VOID => Type::VOID,
        result => complete_type(cx.unit, cx.reporter, result, name, "this function's result"),
    };
    (cx.function.result, cx.function.is_variadic) = (Some(result), signature.variadic);
}

/// The type and specifiers of `main` (5.1.2.2.1, 6.7.4p4). Like gcc, we also accept a third
/// parameter, for the environment.
fn check_main(unit: &Checked, reporter: &Reporter, name: Name, ty: Type, specifiers: &Specifiers) {
    let types = &unit.types;
    let Some(Signature {
        result, parameters, ..
    }) = types.signature(ty)
    else {
        return;
    };
    let is_strings = |&ty: &Type| {
        let character = types.pointee(ty).and_then(|string| types.pointee(string));
        ty.is_invalid() || character.is_some_and(|character| character.unqualified() == Type::CHAR)
    };
    let takes_arguments = match &parameters[..] {
        [] => true,
        [count, lists @ ..] => {
            types.are_compatible(*count, Type::INT)
                && (matches!(lists.len(), 1 | 2) || count.is_invalid())
                && lists.iter().all(is_strings)
        }
    };
    if !types.are_compatible(*result, Type::INT) {
        let message = format!(
            "`main` must return `int`, not `{}`",
            reporter.spell(unit, *result)
        );
        reporter.report(code::BAD_MAIN, name, message);
    } else if !takes_arguments {
        let message = "`main` takes either `void` or `int argc, char *argv[]`";
        reporter.report(code::BAD_MAIN, name, message);
    } else if specifiers.inline.or(specifiers.noreturn).is_some() || specifiers.is(Keyword::Static)
    {
        reporter.report(
            code::BAD_MAIN,
            name,
            "`main` cannot be `static`, `inline` or `_Noreturn`",
        );
    }
}

fn prototype_parameters(cx: &mut Context, function: FunctionId) -> Vec<LocalId> {
    let at = cx.unit.globals.functions[function].token;
    let scope = std::mem::take(&mut cx.function.parameters);
    for id in scope.bindings {
        cx.scopes.reopen(id);
        let binding = cx.scopes.bindings[id];
        if let Meaning::Parameter(_) = binding.meaning {
            cx.scopes.bindings[id].ty =
                definable_type(cx.unit, cx.reporter, binding.name, binding.ty, false);
        }
    }
    for &local in &scope.locals {
        let local = &cx.unit.tree.locals[local];
        if local.name.is_none() && !cx.unit.types.is_complete(local.ty) {
            complete_type(cx.unit, cx.reporter, local.ty, at, "an unnamed parameter");
        }
    }
    cx.pending_lengths = scope.lengths;
    cx.emit_pending_lengths(0);
    scope
        .locals
        .into_iter()
        .map(|local| arriving_parameter(cx, local, at))
        .collect()
}

/// A transparent union arrives as its first member, and is then stored in the parameter itself.
fn arriving_parameter(cx: &mut Context, local: LocalId, at: TokenId) -> LocalId {
    let ty = cx.unit.tree.locals[local].ty;
    let Some(&member) = cx.unit.types.transparent_members(ty).first() else {
        return local;
    };
    let passed = cx.unit.types.members[member].ty;
    let (arriving, value) = stand_in(cx, local, passed, at);
    let parts = cx.unit.tree.single_part(Part::at(0, value));
    cx.emit(StatementKind::Declare(local, Initial::Parts(parts)), at);
    arriving
}

/// A local of type `ty` that receives the argument in place of `parameter`, and a node that reads it.
fn stand_in(cx: &mut Context, parameter: LocalId, ty: Type, at: TokenId) -> (LocalId, ExprId) {
    let local = cx.unnamed_local(ty, at);
    cx.unit.tree.locals[local].name = cx.unit.tree.locals[parameter].name;
    let origin = cx.reporter.origin(at);
    (local, cx.unit.node(ExprKind::Local(local), ty, origin))
}

/// `f(a, b) float a; { … }`. Callers promote their arguments, so a narrow parameter arrives
/// in one local and is converted into another.
fn old_style_parameters(
    cx: &mut Context,
    id: FunctionId,
    function: Name,
    names: &[ast::NameId],
    declarations: &[ast::StatementId],
) -> Vec<LocalId> {
    let names: Vec<Name> = names.iter().map(|&id| cx.ast[id]).collect();
    old_style_declarations(cx, &names, declarations);
    let declared: Vec<LocalId> = names
        .iter()
        .map(|&name| old_style_parameter(cx, name))
        .collect();
    let passed = passed_types(cx.unit, cx.reporter, id, function, &declared);
    cx.unit.globals.functions[id].old_style_parameters = passed.clone();
    let mut parameters = Vec::new();
    for (local, ty) in declared.into_iter().zip(passed) {
        let wanted = cx.unit.tree.locals[local].ty.unqualified();
        if wanted == ty || wanted.is_invalid() {
            parameters.push(arriving_parameter(cx, local, function.token));
            continue;
        }
        let (arriving, value) = stand_in(cx, local, ty, function.token);
        let value = convert(cx.unit, value, wanted);
        cx.emit(
            StatementKind::Declare(local, Initial::Value(value)),
            function.token,
        );
        parameters.push(arriving);
    }
    cx.emit_pending_lengths(0);
    parameters
}

/// 6.9.1p6: the declarations before an old-style body declare the listed parameters, and nothing
/// else.
fn old_style_declarations(cx: &mut Context, names: &[Name], declarations: &[ast::StatementId]) {
    let mut listed = FxHashMap::default();
    for &name in names {
        if let Some(earlier) = listed.insert(name.symbol, name.token) {
            report_redeclared(cx.reporter, name, earlier);
        }
    }
    for &item in declarations {
        let ast::Statement { kind, extent } = cx.ast[item];
        let ast::StatementKind::Declaration(id) = kind else {
            non_declaration(cx, item);
            continue;
        };
        let mut declaration = cx.ast[id];
        declaration.first = extent.first;
        let shared = check_specifiers(cx, declaration, AfterSpecifiers::Other);
        if cx.ast[id].declared.is_empty() {
            cx.reporter
                .report(code::DECLARES_NOTHING, extent, "this declares no parameter");
        }
        for &declared in cx.ast.list(cx.ast[id].declared) {
            let declarator = cx.ast[declared].declarator;
            let mut specifiers = shared;
            let (Some(name), ty, is_array) =
                check_parameter(cx, &mut specifiers, declarator, extent)
            else {
                continue;
            };
            if !listed.contains_key(&name.symbol) {
                let message = format!("`{}` is not in the parameter list", cx.reporter.text(name));
                cx.reporter.report(code::BAD_PARAMETER, name, message);
            } else if cx.ast[declared].initializer.is_some() {
                cx.reporter.report(
                    code::BAD_PARAMETER,
                    name,
                    "a parameter cannot have an initializer",
                );
            }
            let ty = definable_type(cx.unit, cx.reporter, name, ty, false);
            let local = new_local(cx, Some(name), ty, &specifiers, name.token);
            let binding = declare_unlinked(cx, name, Meaning::Parameter(local), ty);
            cx.scopes.bindings[binding].is_array_parameter = is_array;
        }
    }
}

fn old_style_parameter(cx: &mut Context, name: Name) -> LocalId {
    let binding = cx.scopes.binding_here(name.symbol);
    if let Some(Meaning::Parameter(local)) = binding.map(|binding| binding.meaning) {
        return local;
    }
    let message = format!(
        "`{}` has no type, so it is taken as `int`",
        cx.reporter.text(name)
    );
    cx.reporter.report(code::IMPLICIT_INT, name, message);
    let ty = if cx.reporter.is_damaged(name.token) {
        Type::INVALID
    } else {
        Type::INT
    };
    let local = cx.unnamed_local(ty, name.token);
    cx.unit.tree.locals[local].name = Some(name.symbol);
    declare_unlinked(cx, name, Meaning::Parameter(local), ty);
    local
}

/// The types in which callers pass an old-style function's arguments (6.7.6.3p15).
fn passed_types(
    unit: &mut Checked,
    reporter: &Reporter,
    id: FunctionId,
    name: Name,
    declared: &[LocalId],
) -> Box<[Type]> {
    let types = &unit.types;
    let function = &unit.globals.functions[id];
    let declared = declared
        .iter()
        .map(|&local| unit.tree.locals[local].ty.unqualified());
    let promoted: Box<[Type]> = declared
        .clone()
        .map(|ty| types.promoted_argument(ty))
        .collect();
    let Some(prototype) = types
        .signature(function.ty)
        .filter(|f| f.is_prototype)
        .cloned()
    else {
        return promoted;
    };
    // Like gcc, also take a prototype that gives the unpromoted types.
    let fits = |(ty, &expected): (Type, &Type)| {
        types.are_compatible(ty, expected)
            || types.are_compatible(types.promoted_argument(ty), expected)
    };
    if promoted.len() == prototype.parameters.len() && declared.zip(&prototype.parameters).all(fits)
    {
        return prototype.parameters;
    }
    let (earlier, earlier_type) = (function.token, function.ty);
    let defined = unit.types.function(Signature {
        parameters: promoted.clone(),
        ..prototype
    });
    report_conflicting_types(unit, reporter, name, defined, earlier, earlier_type);
    promoted
}

fn damaged_brace(reporter: &Reporter, body: Extent) -> Option<TokenId> {
    let tokens = reporter
        .tokens
        .has_syntax_errors
        .then_some(body.first.0 + 1..=body.last.0)?;
    tokens.map(TokenId).find(|&token| {
        matches!(
            reporter.kind(token),
            TokenKind::LeftBrace | TokenKind::RightBrace
        ) && reporter.is_damaged(token)
    })
}
