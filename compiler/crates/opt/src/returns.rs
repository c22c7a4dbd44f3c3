//! Conditional jumps to equal `return`s share one of them.
//!
//! ```text
//!     if a goto L1             if a goto L1
//!     return 0             L3: return 0
//! L1: if b goto L2         L1: ifFalse b goto L3
//!     return 0
//! L2:                      L2:
//! ```

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::{Instruction, Label, Operand};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let graph = &procedure.graph;
    // For each value, the first block that only returns it, and that block's label.
    let mut firsts = FxHashMap::<Operand, (usize, Option<Label>)>::default();
    let mut is_edited = vec![false; graph.blocks.len()];
    for block in graph.reachable() {
        let Some((value, own_label)) = only_returns(procedure, block) else {
            continue;
        };
        let (first, label) = match firsts.entry(value) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert((block, own_label));
                continue;
            }
        };
        let reason = Reason::SameReturn(*first);
        for &from in &graph.predecessors[block] {
            let (index, jump) = procedure.last(from);
            let (Some(opposite), Some(to)) = (jump.negated(), jump.destination()) else {
                continue;
            };
            let jumps_here = graph.block_of[to] == block;
            let jumps_over = graph.block_of[to] == block + 1 && own_label.is_none();
            if !(jumps_here || jumps_over) || std::mem::replace(&mut is_edited[from], true) {
                continue;
            }
            let label = *label.get_or_insert_with(|| {
                let label = edits.label();
                let start = graph.blocks[*first].code.start;
                edits.insert(start, Instruction::Label(label), start, reason);
                label
            });
            if jumps_here {
                edits.replace(index, jump.redirected(label), reason);
            } else {
                edits.replace(index, opposite.redirected(label), reason);
                edits.remove(index + 1, reason);
            }
        }
    }
}

/// The value of a block that is only a `return`, and its label.
fn only_returns(procedure: &Procedure, block: usize) -> Option<(Operand, Option<Label>)> {
    let (value, label) = match procedure.body.code[procedure.graph.blocks[block].code.clone()] {
        [Instruction::Return(value)] => (value?, None),
        [.., Instruction::Label(label), Instruction::Return(value)] => (value?, Some(label)),
        _ => return None,
    };
    procedure.is_private(value).then_some((value, label))
}
