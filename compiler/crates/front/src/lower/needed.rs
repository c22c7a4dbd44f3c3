//! Finds which objects and functions go into the unit. All of the program's own definitions do. A
//! `static` or `inline` one from a system header does only if something that is kept refers to it.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use super::builder::{LoweredFunction, StaticObject};
use crate::check::globals::{
    Base, Constant, Datum, Definition, Entity, FunctionId, Globals, Linkage,
};
use base::source::Sources;

pub fn needed(
    globals: &Globals,
    functions: &[LoweredFunction],
    sources: &Sources,
) -> FxHashSet<Entity> {
    let mut code = SecondaryMap::<FunctionId, Option<&LoweredFunction>>::new();
    for function in functions {
        code[function.id] = Some(function);
    }
    let is_provided =
        |&entity: &Entity| globals.is_defined(entity) || globals.linking(entity).alias_of.is_some();
    let mut waiting: Vec<_> = globals
        .entities()
        .filter(is_provided)
        .filter(|&entity| !is_optional(globals, entity, sources))
        .collect();
    let mut needed = FxHashSet::default();
    while let Some(entity) = waiting.pop() {
        if !needed.insert(entity) {
            continue;
        }
        let linking = globals.linking(entity);
        waiting.extend(linking.alias_of.into_iter().chain(linking.same_as));
        match entity {
            Entity::Object(id)
                if let Definition::Initialized(parts) = &globals.objects[id].definition =>
            {
                waiting.extend(parts.iter().filter_map(|part| match part.value {
                    Datum::Scalar(_, Constant::Address(Base::Object(id), _)) => {
                        Some(Entity::Object(id))
                    }
                    Datum::Scalar(_, Constant::Address(Base::Function(id), _)) => {
                        Some(Entity::Function(id))
                    }
                    _ => None,
                }));
            }
            Entity::Function(id) if let Some(function) = code[id] => {
                waiting.extend(function.functions.iter().copied().map(Entity::Function));
                for used in function.objects.values() {
                    if let StaticObject::Declared(id) = used.object {
                        waiting.push(Entity::Object(id));
                    }
                }
            }
            _ => {}
        }
    }
    needed
}

/// Whether a definition can be left out if nothing refers to it.
fn is_optional(globals: &Globals, entity: Entity, sources: &Sources) -> bool {
    let (is_internal, location) = match entity {
        Entity::Object(id) => {
            let object = &globals.objects[id];
            // An unsupported function is not defined, though its `static` locals are.
            if object
                .owner
                .is_some_and(|owner| !globals.functions[owner].is_defined)
            {
                return true;
            }
            (object.linkage == Linkage::Internal, object.location)
        }
        Entity::Function(id) => {
            let function = &globals.functions[id];
            let is_internal = function.linkage == Linkage::Internal
                || (function.is_inline_only && function.is_defined);
            (
                is_internal && function.constructor.or(function.destructor).is_none(),
                function.location,
            )
        }
    };
    let is_kept = globals.linking(entity).emission.is_kept();
    is_internal && !is_kept && sources.is_used_in_system(location)
}
