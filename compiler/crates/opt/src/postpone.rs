//! Moves the step of `i++` to after the use of the old value, which then needs no copy.
//!
//! ```text
//! t1 = p
//! p = p + 4L               *p = x
//! *t1 = x                  p = p + 4L
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::Procedure;
use tac::{Instruction, Operand, Variable};

/// How many instructions a step may be moved past.
const FURTHEST: usize = 24;

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let code = &procedure.body.code;
    // Changes must not overlap, so each starts after the last has ended.
    let mut free_from = 0;
    for (index, pair) in code.windows(2).enumerate() {
        if index >= free_from
            && let Some((old, variable)) = saves_and_steps(procedure, pair[0], pair[1])
            && let Some(user) = only_user(&code[index + 2..], old, variable)
        {
            let user = index + 2 + user;
            let reason = Reason::Postponed(variable);
            let direct = code[user].map_operands(|operand| {
                if operand == old.into() {
                    variable.into()
                } else {
                    operand
                }
            });
            edits.remove(index, reason);
            edits.remove(index + 1, reason);
            edits.replace(user, direct, reason);
            edits.insert(user + 1, pair[1], index + 1, reason);
            free_from = user + 1;
        }
    }
}

/// The `t` and `x` of `t = x` and then `x = x op constant`, where `t` is read just once.
#[rustfmt::skip]
fn saves_and_steps(procedure: &Procedure, save: Instruction, step: Instruction) -> Option<(Variable, Variable)> {
    let (
        Instruction::Copy { target: old, source },
        Instruction::Binary { target, left, right: Operand::Constant(_), .. },
    ) = (save, step) else {
        return None;
    };
    let fits = source == target.into() && left == source && old != target
        && procedure.is_private(old) && procedure.usage(old).reads == 1
        && !procedure.usage(old).crosses_blocks
        && procedure.is_private(target) && procedure.is_pure(step);
    fits.then_some((old, target))
}

/// Where `old` is read, if control goes straight through there and nothing on the way needs the
/// new value of `variable`.
fn only_user(code: &[Instruction], old: Variable, variable: Variable) -> Option<usize> {
    for (index, &instruction) in code.iter().enumerate().take(FURTHEST) {
        let is_barrier = instruction.destination().is_some()
            || !instruction.falls_through()
            || matches!(instruction, Instruction::Label(_) | Instruction::Expire(_))
            || instruction
                .defined()
                .is_some_and(|target| target == old || target == variable)
            || instruction.used().any(|used| used == variable);
        if is_barrier {
            return None;
        }
        if instruction.used().any(|used| used == old) {
            // Nothing may come between a `param` and its call.
            return (!matches!(instruction, Instruction::Param(..))).then_some(index);
        }
    }
    None
}
