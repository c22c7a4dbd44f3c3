//! Checks that `weak`, `alias` and their like stand only where they mean something.

use super::violation::{Verdict, broken, missing};
use crate::diagnostics::catalogue::tac as codes;
use crate::tac::{Global, Linkage, Unit};

pub fn verify(unit: &Unit, global: Global, linkage: Linkage) -> Verdict {
    let traits = unit.traits(global);
    let is_function = matches!(global, Global::Function(_));
    let is_called_by_itself = traits.constructor.or(traits.destructor).is_some();
    let rule = match (global, traits.alias) {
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
