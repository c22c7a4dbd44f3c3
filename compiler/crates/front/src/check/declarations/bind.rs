//! Puts a name in its scope, unless it clashes with one that is there (6.7p3).

use super::specified::{Specifiers, requested_alignment};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::globals::Entity;
use crate::check::report::{Reporter, code};
use crate::check::scopes::{Binding, BindingId, Meaning};
use crate::check::statements::targets::Barrier;
use crate::check::tree::{Local, LocalId};
use crate::check::types::Type;
use crate::headers;
use crate::parser::ast::{Name, TokenId};
use crate::symbols::Keyword;

/// 6.7p3: a name without linkage is declared once in its scope.
pub fn declare_unlinked(cx: &mut Context, name: Name, meaning: Meaning, mut ty: Type) -> BindingId {
    if cx.unit.types.is_variably_modified(ty) && !matches!(meaning, Meaning::Parameter(_)) {
        cx.function
            .jumps
            .add_barrier(Barrier::VariablyModified(name), cx.scopes.depth());
    }
    if let Some(earlier) = cx.scopes.binding_here(name.symbol) {
        report_redeclared(cx.reporter, name, earlier.name.token);
        // Later uses may mean either.
        if earlier.ty != ty {
            ty = Type::INVALID;
        }
    }
    let id = cx.bind(name, meaning, ty);
    if let Meaning::Local(local) | Meaning::Parameter(local) = meaning {
        cx.scopes.bindings[id].is_register = cx.unit.tree.locals[local].is_register;
    }
    id
}

pub fn bind_linked(cx: &mut Context, name: Name, entity: Entity, ty: Type) {
    cx.unit.globals.linked[name.symbol] = Some(entity);
    let meaning = entity.into();
    match cx.scopes.lookup_here(name.symbol) {
        Some(id) if cx.scopes.bindings[id].meaning == meaning => {
            cx.scopes.bindings[id].ty = ty;
            cx.scopes.record_use(name, id);
        }
        _ => {
            cx.bind(name, meaning, ty);
        }
    }
}

/// Gives a name the type that its initializer has completed.
pub fn retype(cx: &mut Context, name: Name, ty: Type) {
    if let Some(id) = cx.scopes.lookup(name.symbol) {
        cx.scopes.bindings[id].ty = ty;
    }
}

/// The bundled headers also declare `getline`, `index` and other names that standard C does not
/// reserve. If the program declares one of them, this drops the header's declaration.
#[inline]
pub fn override_bundled(cx: &mut Context, name: Name) {
    if let Some(id) = cx.scopes.lookup(name.symbol)
        && let binding = &cx.scopes.bindings[id]
        && binding.depth == 0
        && (!binding.is_used || binding.meaning == Meaning::Typedef)
        && (cx.scopes.is_file_scope() || cx.unit.globals.linked[name.symbol].is_some())
        && !cx
            .reporter
            .sources
            .is_bundled(cx.reporter.location(name.token))
        && is_left_to_program(cx.reporter, binding)
    {
        cx.scopes.forget(id);
        cx.unit.globals.linked[name.symbol] = None;
    }
}

/// Whether a binding is a bundled header's declaration of a name that standard C does not reserve.
pub fn is_left_to_program(reporter: &Reporter, binding: &Binding) -> bool {
    let sources = reporter.sources;
    let at = binding.location;
    let header = || sources.name(sources.file_of(at)).trim_matches(['<', '>']);
    sources.is_bundled(at) && headers::is_extension(header(), sources.text_before(at))
}

pub fn new_local(
    cx: &mut Context,
    name: Option<Name>,
    ty: Type,
    specifiers: &Specifiers,
    at: TokenId,
) -> LocalId {
    let local = Local {
        name: name.map(|name| name.symbol),
        ty,
        align: requested_alignment(cx.unit, cx.reporter, specifiers, ty),
        is_register: specifiers.is(Keyword::Register),
        location: cx.reporter.location(name.map_or(at, |name| name.token)),
    };
    cx.unit.tree.locals.push(local)
}

pub fn report_redeclared(reporter: &Reporter, name: Name, earlier: TokenId) {
    let message = format!(
        "`{}` is already declared in this scope",
        reporter.text(name)
    );
    reporter.report_clash(
        code::REDECLARED,
        name,
        message,
        (earlier, "first declared here"),
    );
}

pub fn report_conflicting_types(
    unit: &Checked,
    reporter: &Reporter,
    name: Name,
    ty: Type,
    earlier: TokenId,
    earlier_type: Type,
) {
    let text = reporter.text(name);
    let now = reporter.spell(unit, ty);
    let before = reporter.spell(unit, earlier_type);
    let message = format!("`{text}` is declared as `{now}`, but was `{before}` before");
    let is_implicit = matches!(unit.globals.linked[name.symbol],
        Some(Entity::Function(id)) if unit.globals.functions[id].is_implicit);
    let label = if is_implicit {
        "this call came first, and had to guess"
    } else {
        "declared here"
    };
    reporter.report_clash(code::CONFLICTING_TYPES, name, message, (earlier, label));
}

/// 6.9p3 and p5: a name with linkage has at most one definition.
pub fn report_defined_twice(reporter: &Reporter, name: Name, first: TokenId) {
    let message = format!("`{}` is defined twice", reporter.text(name));
    reporter.report_redefined(name, message, first);
}

/// C23 6.4.2 makes keywords of four words that tacc otherwise only predeclares.
#[inline]
pub fn forbid_c23_keyword(reporter: &Reporter, name: Name) {
    if reporter.dialect.is_c23()
        && let word @ ("bool" | "true" | "false" | "nullptr") = reporter.text(name)
    {
        let message = format!("`{word}` is a keyword in C23, so it cannot be a name");
        let help = "leave this declaration out, or choose an older `-std`";
        reporter.report_with_help(code::EXPECTED, name, message, help);
    }
}
