//! Drops the temporaries that the code no longer names, and closes the gaps in their numbers.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::edits::Change;
use super::reason::{Reason, Reasons};
use tac::{Body, Instruction, TemporaryId, Variable};

pub fn renumber(body: &mut Body) {
    let mut kept = PrimaryMap::new();
    let mut new_ids = SecondaryMap::<TemporaryId, Option<TemporaryId>>::new();
    for instruction in &mut body.code {
        instruction.for_each_variable(|variable| {
            if let Variable::Temporary(id) = variable {
                *id = *new_ids[*id].get_or_insert_with(|| kept.push(body.temporaries[*id]));
            }
        });
    }
    body.temporaries = kept;
    if let Some(annotations) = &mut body.annotations {
        let renumbered = |&(id, scope)| Some((new_ids[id]?, scope));
        annotations.literals = annotations.literals.iter().filter_map(renumbered).collect();
    }
}

/// What [`renumber`] did to make `new` of `old`, for an observer.
pub fn changes(old: &Body, new: &Body) -> Vec<Change> {
    let variables = |mut instruction: Instruction| {
        let mut all = Vec::new();
        instruction.for_each_variable(|variable| all.push(*variable));
        all
    };
    let change = |(index, (&old, &new))| {
        let mut reasons = Reasons::default();
        for (from, to) in variables(old).into_iter().zip(variables(new)) {
            if from != to {
                reasons.add(Reason::Renamed(from, to));
            }
        }
        (!reasons.is_empty()).then_some(Change {
            index,
            removes: true,
            adds: Some((new, index)),
            reasons,
        })
    };
    let pairs = old.code.iter().zip(&new.code);
    pairs.enumerate().filter_map(change).collect()
}
