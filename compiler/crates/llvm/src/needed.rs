//! Finds the objects and functions that go into the module: those that other units can name, and
//! what their reachable code refers to. As in clang, an unused `static` one is left out even at
//! `-O0`.

use rustc_hash::FxHashSet;

use tac::{Counted, Global, Linkage, Unit};

pub fn needed(unit: &Unit) -> FxHashSet<Global> {
    let mut waiting: Vec<Global> = unit
        .globals()
        .filter(|&global| is_root(unit, global))
        .collect();
    let mut needed = FxHashSet::from_iter(waiting.iter().copied());
    while let Some(global) = waiting.pop() {
        let mut need = |other| {
            if needed.insert(other) {
                waiting.push(other);
            }
        };
        unit.traits(global).alias.into_iter().for_each(&mut need);
        tac::references(unit, global, Counted::Reachable, |other, _| need(other));
    }
    needed
}

/// The linker or the start-up code may look for it.
fn is_root(unit: &Unit, global: Global) -> bool {
    let traits = unit.traits(global);
    let emission = unit.emission(global);
    (unit.defines(global) || traits.alias.is_some())
        && (unit.linkage(global) == Linkage::External
            || traits.constructor.or(traits.destructor).is_some()
            || emission.section.is_some()
            || emission.is_kept())
}
