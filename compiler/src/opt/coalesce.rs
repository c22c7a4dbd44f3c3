//! Coalescing: a value that is computed only to be copied is computed where it is wanted.
//!
//! ```text
//! t1 = a + b               x = a + b
//! x = t1
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use crate::tac::{Instruction, Variable};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let mut code = procedure.body.code.iter().copied().enumerate().peekable();
    while let Some((index, instruction)) = code.next() {
        let Some(first) = instruction.defined() else {
            continue;
        };
        let mut target = first;
        while let Some(&(copy_index, copy)) = code.peek()
            && let Some(next) = copied_to(procedure, target, copy)
        {
            edits.remove(copy_index, Reason::Coalesced(target));
            target = next;
            code.next();
        }
        if target != first {
            edits.replace(
                index,
                instruction.with_target(target),
                Reason::Coalesced(first),
            );
        }
    }
}

/// The `x` of `x = temporary`, if that is the temporary's only use. Blocks are left out, since an
/// instruction may write part of one before it has read all of its operands.
fn copied_to(procedure: &Procedure, temporary: Variable, copy: Instruction) -> Option<Variable> {
    let Instruction::Copy { target, source } = copy else {
        return None;
    };
    let can_merge = source == temporary.into()
        && matches!(temporary, Variable::Temporary(_))
        && procedure.is_private(temporary)
        && procedure.usage(temporary).reads == 1
        && procedure.scalar(temporary).is_some()
        && !procedure.may_fault(copy);
    can_merge.then_some(target)
}
