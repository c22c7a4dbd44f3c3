//! Removes the blocks that control never comes to, and the labels that nothing jumps to. Without
//! its labels, a block may join the one before.
//!
//! ```text
//!     goto L2                  goto L2
//! L1: x = 1
//! L2: return x             L2: return x
//! ```

use cranelift_entity::SecondaryMap;

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::{Instruction, Label};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let graph = &procedure.graph;
    let mut is_used =
        SecondaryMap::<Label, bool>::with_capacity(procedure.body.label_count as usize);
    for block in graph.reachable() {
        match procedure.last(block).1 {
            Instruction::Switch { table, .. } => {
                for label in procedure.body.switches[table].labels() {
                    is_used[label] = true;
                }
            }
            jump if let Some(label) = jump.destination() => is_used[label] = true,
            _ => {}
        }
    }
    for block in 0..graph.blocks.len() {
        for (index, instruction) in procedure.code(block) {
            match instruction {
                _ if graph.rank[block].is_none() => edits.remove(index, Reason::Unreachable(block)),
                Instruction::Label(label) if !is_used[label] => {
                    edits.remove(index, Reason::UnusedLabel)
                }
                Instruction::Label(_) => {}
                _ => break,
            }
        }
    }
}
