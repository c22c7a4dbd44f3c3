//! Reaching definitions: the assignments whose value a variable may still have.
//!
//! A definition is an instruction that assigns a whole variable by name. A store or a call may
//! change a variable too, but is not certain to, so it kills nothing.

use super::bits::BitSet;
use super::gen_kill::{GenKill, Meet, most_members};
use super::procedure::Procedure;
use super::solver::Direction;
use super::variables::Slot;

/// The definitions that are followed, numbered as the sets number them.
pub struct Universe {
    /// Indices of instructions, in order.
    pub members: Vec<usize>,
    /// False if there were too many to follow.
    pub is_complete: bool,
}

/// A block generates its last definition of each variable, and kills that variable's others.
pub fn problem(procedure: &Procedure) -> (Universe, GenKill) {
    let graph = &procedure.graph;
    let definitions = |block| {
        (procedure.code(block)).filter_map(|(index, instruction)| {
            Some((index, procedure.slot(instruction.defined()?)))
        })
    };
    let mut all = graph.reachable().flat_map(definitions);
    let followed: Vec<(usize, Slot)> = all.by_ref().take(most_members(graph)).collect();
    let size = followed.len();
    let mut of_variable: Vec<Option<BitSet>> = vec![None; procedure.slot_count()];
    for (number, &(_, slot)) in followed.iter().enumerate() {
        (of_variable[slot].get_or_insert_with(|| BitSet::empty(size))).insert(number);
    }

    let mut problem = GenKill::new(graph, Direction::Forward, Meet::Union, size);
    for block in graph.reachable() {
        for (index, slot) in definitions(block) {
            let Some(mut others) = of_variable[slot].clone() else {
                continue;
            };
            if let Ok(number) = followed.binary_search(&(index, slot)) {
                others.remove(number);
                problem.generated[block].insert(number);
            }
            problem.generated[block].subtract(&others);
            problem.killed[block].unite(&others);
        }
    }
    let universe = Universe {
        members: followed.iter().map(|&(index, _)| index).collect(),
        is_complete: all.next().is_none(),
    };
    (universe, problem)
}
