//! Second names for the linker: `asm("name")` labels, the attribute `alias`, and `#pragma weak`.
//! They are resolved at the end of the unit, since an alias may come before its definition.

use rustc_hash::FxHashMap;

use crate::check::checked::Checked;
use crate::check::globals::{Entity, Linkage};
use crate::check::report::{Reporter, code};
use crate::preprocess::Setting;

/// The longest chain of aliases that is followed to a definition. The limit also stops a cycle.
const MAX_ALIAS_CHAIN: usize = 64;

pub fn apply_weak_pragmas(unit: &mut Checked, reporter: &Reporter) {
    for &(token, setting) in &reporter.tokens.settings {
        let Setting::Weak { name, target } = setting else {
            continue;
        };
        // In `#pragma weak name = target`, `name` need not have been declared.
        let origin = reporter.origin(token);
        let globals = &mut unit.globals;
        let entity = globals.linked[name].or_else(|| {
            Some(match globals.linked[target?]? {
                Entity::Object(id) => {
                    let ty = globals.objects[id].ty;
                    Entity::Object(globals.add_object(Some(name), ty, Linkage::External, origin))
                }
                Entity::Function(id) => {
                    let ty = globals.functions[id].ty;
                    Entity::Function(globals.add_function(name, ty, Linkage::External, origin))
                }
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
pub fn resolve_link_names(unit: &mut Checked, reporter: &Reporter) {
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
