//! Keeps one read of each call's result. A run faults if a function returns no value and any
//! instruction reads its result, even one that never runs. So when a pass removes the last such
//! read, `t1 = t1` takes its place.
//!
//! ```text
//!     t1 = call f, 0           t1 = call f, 0
//!                              t1 = t1
//!     goto L1                  goto L1
//!     return t1
//! L1:                      L1:
//! ```

use rustc_hash::FxHashMap;

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::{Instruction, Variable};

/// Adds to the edits that a pass has asked for.
pub fn keep_read(procedure: &Procedure, edits: &mut Edits) {
    let code = &procedure.body.code;
    let mut reads_left = FxHashMap::<Variable, u32>::default();
    for change in edits.changes.iter().filter(|change| change.removes) {
        code[change.index].for_each_use(|variable| {
            let usage = procedure.usage(variable);
            if usage.is_call_result {
                *reads_left.entry(variable).or_insert(usage.reads) -= 1;
            }
        });
    }
    reads_left.retain(|_, &mut reads| reads == 0);
    if reads_left.is_empty() {
        return;
    }
    let mut is_removed = vec![false; code.len()];
    for change in &edits.changes {
        is_removed[change.index] |= change.removes;
        if let Some((new, _)) = change.adds {
            new.for_each_use(|variable| _ = reads_left.remove(&variable));
        }
    }
    for (index, instruction) in code.iter().enumerate() {
        if let (Instruction::Call { .. }, Some(target)) = (instruction, instruction.defined())
            && !is_removed[index]
            && reads_left.remove(&target).is_some()
        {
            let source = target.into();
            let read = Instruction::Copy { target, source };
            edits.insert(index + 1, read, index, Reason::ResultWanted(target));
        }
    }
}
