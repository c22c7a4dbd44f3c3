//! The checks that must wait for the end of the unit: tentative definitions, `static` functions
//! that were never defined, and aliases.

use rustc_hash::FxHashMap;

use crate::check::checked::Checked;
use crate::check::globals::{Definition, Entity, FunctionId, Linkage, Object};
use crate::check::report::{Reporter, code};
use crate::check::types::{Length, TypeKind};
use crate::check::typing::sizes::definable_type;
use crate::parser::ast::Name;
use crate::preprocess::Setting;

/// The longest chain of aliases that is followed to a definition. The limit also stops a cycle.
const MAX_ALIAS_CHAIN: usize = 64;

pub fn finish_unit(unit: &mut Checked, reporter: &Reporter, inline_statics: &[(FunctionId, Name)]) {
    complete_tentative_definitions(unit, reporter);
    // 6.7.4p3: an inline definition cannot use a `static` name. Only now is it known which are
    // inline.
    for &(function, name) in inline_statics {
        if unit.globals.functions[function].is_inline_only {
            reporter.report_extension(
                name,
                "a `static` name in an `inline` function that is not `static`",
            );
        }
    }
    apply_weak_pragmas(unit, reporter);
    resolve_link_names(unit, reporter);
    // 6.9p3: a `static` function that is used must be defined.
    for (id, function) in &unit.globals.functions {
        let name = Name {
            symbol: function.name,
            token: function.token,
        };
        if function.linkage == Linkage::Internal
            && function.is_used
            && !function.is_defined
            && function.linking.alias.is_none()
            && unit.globals.linked[name.symbol] == Some(Entity::Function(id))
            && !reporter.tokens.has_syntax_errors
            && !reporter.is_lost(name)
        {
            let message = format!(
                "`{}` is `static` and used, but never defined",
                reporter.text(name)
            );
            reporter.report(code::NEVER_DEFINED, function.token, message);
        }
    }
}

fn complete_tentative_definitions(unit: &mut Checked, reporter: &Reporter) {
    for id in unit.globals.objects.keys() {
        let Object {
            name: Some(symbol),
            ty,
            token,
            definition: Definition::Tentative,
            ..
        } = unit.globals.objects[id]
        else {
            continue;
        };
        // 6.9.2p2: a tentative definition becomes a real one, initialized to zero.
        unit.globals.objects[id].ty = match unit.types.kind(ty) {
            TypeKind::Array(element, Length::Unknown) => {
                let message = format!(
                    "`{}` has no length, so it gets one element",
                    reporter.symbols.name(symbol)
                );
                reporter.report(code::ASSUMED_LENGTH, token, message);
                unit.types.array_of(element, Length::Fixed(1))
            }
            _ => definable_type(unit, reporter, Name { symbol, token }, ty, false),
        };
    }
}

fn apply_weak_pragmas(unit: &mut Checked, reporter: &Reporter) {
    for &(token, setting) in &reporter.tokens.settings {
        let Setting::Weak { name, target } = setting else {
            continue;
        };
        // In `#pragma weak name = target`, `name` need not have been declared.
        let location = reporter.location(token);
        let globals = &mut unit.globals;
        let entity = globals.linked[name].or_else(|| {
            Some(match globals.linked[target?]? {
                Entity::Object(id) => Entity::Object(globals.add_object(
                    Some(name),
                    globals.objects[id].ty,
                    Linkage::External,
                    token,
                    location,
                )),
                Entity::Function(id) => Entity::Function(globals.add_function(
                    name,
                    globals.functions[id].ty,
                    Linkage::External,
                    token,
                    location,
                )),
            })
        });
        if let Some(linking) = entity.map(|entity| globals.linking_mut(entity)) {
            linking.is_weak = true;
            linking.alias = target
                .map(|target| reporter.symbols.name(target).into())
                .or(linking.alias.take());
        }
    }
}

/// Finds the entities to which `asm` labels give the same link name, and the definition of each
/// alias.
fn resolve_link_names(unit: &mut Checked, reporter: &Reporter) {
    let globals = &unit.globals;
    let is_special =
        |entity| globals.linking(entity).label.is_some() || globals.linking(entity).alias.is_some();
    if !globals.entities().any(is_special) || reporter.has_errors() {
        return;
    }
    let is_provided =
        |entity| globals.is_defined(entity) || globals.linking(entity).alias.is_some();
    let is_function = |entity| matches!(entity, Entity::Function(_));
    let is_needed = |&entity: &Entity| {
        is_provided(entity)
            || !matches!(entity, Entity::Function(id) if !globals.functions[id].is_named)
    };
    let named = || {
        globals
            .entities()
            .filter(is_needed)
            .filter_map(|entity| Some((entity, globals.link_name(entity, reporter.symbols)?)))
    };
    // A later definition overrides GNU's `extern inline` one, as glibc's `pread64` does `pread`.
    let is_overridden = |earlier, later| match (earlier, later) {
        (Entity::Function(earlier), Entity::Function(later)) => {
            let (earlier, later) = (&globals.functions[earlier], &globals.functions[later]);
            (earlier.has_gnu_inline && earlier.is_inline_only)
                && (earlier.is_defined && later.is_defined && earlier.token < later.token)
        }
        _ => false,
    };
    let mut by_name = FxHashMap::default();
    for (entity, name) in named() {
        let first = by_name.entry(name).or_insert(entity);
        if is_overridden(entity, *first) {
            continue;
        } else if *first != entity
            && !is_overridden(*first, entity)
            && (is_function(*first) != is_function(entity)
                || (is_provided(*first) && is_provided(entity)))
        {
            let message = format!("the linker would know two things as `{name}`");
            reporter.report_clash(
                code::REDECLARED,
                globals.token(entity),
                message,
                (globals.token(*first), "this is the other"),
            );
        } else if is_provided(entity) {
            *first = entity;
        }
    }
    let mut resolved = Vec::new();
    for (entity, name) in named() {
        let target = |&entity: &Entity| {
            by_name
                .get(globals.linking(entity).alias.as_deref()?)
                .copied()
        };
        let definition = std::iter::successors(target(&entity), target)
            .take(MAX_ALIAS_CHAIN)
            .find(|&target| globals.is_defined(target));
        let definition = definition.filter(|&target| is_function(target) == is_function(entity));
        if let Some(alias) = &globals.linking(entity).alias
            && (definition.is_none() || globals.is_defined(entity))
        {
            let message = format!(
                "to be an alias, `{name}` must have no definition of its own, and `{alias}` must have one of the same kind in this file"
            );
            reporter.report(code::BAD_ATTRIBUTE, globals.token(entity), message);
        }
        resolved.push((
            entity,
            definition,
            Some(by_name[name]).filter(|&first| first != entity),
        ));
    }
    for (entity, alias_of, same_as) in resolved {
        let linking = unit.globals.linking_mut(entity);
        (linking.alias_of, linking.same_as) = (alias_of, same_as);
    }
}
