//! Dead code: an assignment goes if nothing will read its value, and it has no effect and cannot
//! fault.
//!
//! ```text
//! t1 = a * b
//! x = t1
//! x = 2                    x = 2
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use crate::flow::live::Liveness;
use tac::{Instruction, Role, Variable};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let liveness = Liveness::new(procedure);
    let mut reads_left: Vec<u32> = procedure
        .variables
        .usage
        .iter()
        .map(|usage| usage.reads)
        .collect();
    // For each slot, the last block to name it, and whether it is live at this point of that block.
    let mut latest = vec![(usize::MAX, false); procedure.slot_count()];
    // Uses come before definitions in this order, so a chain of dead values goes all at once.
    for &block in procedure.graph.order.iter().rev() {
        for (index, instruction) in procedure.code(block).rev() {
            let is_live = |variable| match procedure.slot(variable) {
                slot if reads_left[slot] == 0 => false,
                slot if latest[slot].0 == block => latest[slot].1,
                _ => liveness.at_end(block, variable),
            };
            if let Some(reason) = why_dead(procedure, instruction, is_live)
                && !is_index_check(procedure, index)
                && !instruction
                    .used()
                    .any(|used| is_last_read_of_result(procedure, used, instruction, &reads_left))
            {
                edits.remove(index, reason);
                instruction.for_each_use(|used| reads_left[procedure.slot(used)] -= 1);
                continue;
            }
            if let Some(target) = instruction.defined() {
                latest[procedure.slot(target)] = (block, false);
            }
            instruction.for_each_use(|used| latest[procedure.slot(used)] = (block, true));
        }
    }
}

fn why_dead(
    procedure: &Procedure,
    instruction: Instruction,
    is_live: impl Fn(Variable) -> bool,
) -> Option<Reason> {
    let target = procedure
        .written(instruction)
        .filter(|&target| procedure.is_private(target))?;
    match instruction {
        Instruction::Expire(_) => Some(Reason::NothingPointsAt(target)),
        Instruction::Copy { source, .. } if source == target.into() => {
            Some(Reason::Identity("x = x changes nothing"))
        }
        _ => (!is_live(target) && procedure.is_pure(instruction)).then_some(Reason::Dead(target)),
    }
}

/// A comparison that checks an index stays, though nothing reads its result: a run needs it.
fn is_index_check(procedure: &Procedure, index: usize) -> bool {
    matches!(procedure.body.role_of(index), Role::Bound(_))
        && matches!(procedure.body.code[index], Instruction::Compare { .. })
}

/// See [`Procedure::can_ignore`].
fn is_last_read_of_result(
    procedure: &Procedure,
    variable: Variable,
    instruction: Instruction,
    reads_left: &[u32],
) -> bool {
    let reads_here = || instruction.used().filter(|&used| used == variable).count();
    procedure.usage(variable).is_call_result
        && reads_left[procedure.slot(variable)] as usize == reads_here()
}
