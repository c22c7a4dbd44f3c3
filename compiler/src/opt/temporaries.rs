//! Drops the temporaries that the code no longer names, and closes the gaps in their numbers.

use cranelift_entity::{PrimaryMap, SecondaryMap};

use crate::tac::{Body, TemporaryId, Variable};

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
    if let Some(marks) = &mut body.marks {
        let renumbered = |&(id, scope)| Some((new_ids[id]?, scope));
        marks.literals = marks.literals.iter().filter_map(renumbered).collect();
    }
}
