//! Checks that `weak`, `alias` and their like stand only where they mean something.

use super::violation::{Verdict, broken, missing};
use crate::{Flags, Global, Linkage, Unit};
use base::diagnostics::catalogue::tac as codes;

pub fn verify(unit: &Unit, global: Global) -> Verdict {
    let linkage = unit.linkage(global);
    let traits = unit.traits(global);
    let is_function = matches!(global, Global::Function(_));
    let is_called_by_itself = traits.constructor.or(traits.destructor).is_some();
    let emission = unit.emission(global);
    let is_misplaced = || match global {
        Global::Object(_) => emission.clone().for_object() != *emission,
        Global::Function(_) => emission.clone().for_function() != *emission,
    };
    let rule = match (global, traits.alias) {
        _ if is_misplaced() => {
            "an object cannot have a function's trait, nor a function an object's"
        }
        _ if emission.align.is_some_and(|align| !align.is_power_of_two()) => {
            "an alignment must be a power of two"
        }
        _ if emission.flags.contains(Flags::INLINE)
            && !(unit.defines(global) && linkage == Linkage::Internal) =>
        {
            "only a `static` function with a body can be `inline`"
        }
        _ if traits.weak && linkage == Linkage::Internal => "a `static` name cannot be `weak`",
        _ if traits.thread_local && is_function => "only an object can be `thread_local`",
        _ if is_called_by_itself && !(is_function && unit.defines(global)) => {
            "only a function with a body can be a constructor or a destructor"
        }
        (_, None) => return Ok(()),
        (_, Some(Global::Object(id))) if !unit.objects.is_valid(id) => return missing("an object"),
        (_, Some(Global::Function(id))) if !unit.functions.is_valid(id) => {
            return missing("a function");
        }
        (Global::Object(_), Some(Global::Function(_)))
        | (Global::Function(_), Some(Global::Object(_))) => {
            "an alias and its target must both be objects, or both functions"
        }
        _ if unit.defines(global) => "an alias cannot have a definition of its own",
        (_, Some(target)) if !unit.defines(target) => {
            "the target of an alias must be defined in this unit"
        }
        _ => return Ok(()),
    };
    broken(codes::MISPLACED_TRAIT, rule)
}
