//! Jumps to jumps and to returns, jumps over jumps, and jumps to the next instruction.
//!
//! ```text
//!     if x goto L1             ifFalse x goto L2
//!     goto L2
//! L1: goto L3              L1: goto L4
//!     …                        …
//! L3: goto L4              L3: goto L4
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::{Instruction, Label};

/// A chain of jumps is followed only so far, since it may be a cycle.
const MOST_HOPS: usize = 16;

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let (graph, code) = (&procedure.graph, &procedure.body.code);
    // What a label's block does, if it has only one instruction.
    let only = |label: Label| match code[graph.blocks[graph.block_of[label]].code.clone()] {
        [.., Instruction::Label(_), only] => Some(only),
        _ => None,
    };
    let forward = |&label: &Label| match only(label)? {
        Instruction::Goto(next) => Some(next),
        _ => None,
    };
    let mut blocks = graph.reachable();
    while let Some(block) = blocks.next() {
        let (index, jump) = procedure.last(block);
        let Some(label) = jump.destination() else {
            continue;
        };
        let to = graph.block_of[label];
        if to == block + 1 && jump.operands().all(|operand| procedure.can_ignore(operand)) {
            edits.remove(index, Reason::JumpToNext);
        } else if to == block + 2
            && let Some(opposite) = jump.negated()
            && let Instruction::Goto(beyond) = code[index + 1]
        {
            edits.replace(index, opposite.redirected(beyond), Reason::JumpOverJump);
            edits.remove(index + 1, Reason::JumpOverJump);
            blocks.next();
        } else if let (Instruction::Goto(_), Some(leave @ Instruction::Return(value))) =
            (jump, only(label))
            && value.is_none_or(|value| procedure.is_private(value))
        {
            let reason = Reason::JumpToReturn(label);
            edits.remove(index, reason);
            edits.insert(index, leave, procedure.last(to).0, reason);
        } else {
            let hops = std::iter::successors(Some(label), forward);
            if let Some(end) = hops.take(MOST_HOPS).last().filter(|&end| end != label) {
                edits.replace(index, jump.redirected(end), Reason::JumpToJump(label));
            }
        }
    }
}
