//! Copy propagation: after `x = y`, and until either changes, a use of `x` can use `y`. The copy
//! is then often dead.
//!
//! ```text
//! x = t3                   x = t3
//! a[t4] = x                a[t4] = t3
//! ```

use super::edits::Edits;
use super::reason::{Reason, Reasons};
use crate::flow::available::{Cursor, Fact};
use crate::flow::{Expression, Procedure};
use tac::{Instruction, Operand};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let mut is_copy = vec![false; procedure.slot_count()];
    for &instruction in &procedure.body.code {
        if let (Some(_), Some(target)) = (copy(procedure, instruction), instruction.defined()) {
            is_copy[procedure.slot(target)] = true;
        }
    }
    if !is_copy.contains(&true) {
        return;
    }
    // A copy that no other block reads need not be followed out of its own.
    let is_read_elsewhere = |instruction: Instruction| {
        instruction
            .defined()
            .is_some_and(|target| procedure.usage(target).crosses_blocks)
    };
    let mut cursor = Cursor::new(procedure, |instruction| {
        copy(procedure, instruction).filter(|_| is_read_elsewhere(instruction))
    });
    for block in procedure.graph.reachable() {
        cursor.enter(block);
        for (index, old) in procedure.code(block) {
            let mut reasons = Reasons::default();
            let new = old.map_operands(|operand| {
                if let Operand::Variable(variable) = operand
                    && is_copy[procedure.slot(variable)]
                    && let Some((source, _)) = cursor.holder(Expression::value(variable))
                {
                    reasons.add(Reason::Equals(variable, source));
                    return source;
                }
                operand
            });
            if !reasons.is_empty() {
                edits.replace(index, new, reasons);
            }
            cursor.step(new, copy(procedure, new));
        }
    }
}

/// The fact that a copy from one private scalar to another makes true.
fn copy(procedure: &Procedure, instruction: Instruction) -> Option<Fact> {
    let Instruction::Copy {
        target,
        source: Operand::Variable(source),
    } = instruction
    else {
        return None;
    };
    let is_followed = target != source
        && procedure.is_private(target)
        && procedure.is_private(source)
        && procedure.scalar(target).is_some();
    is_followed.then(|| Fact::held(Expression::value(target), source.into()))
}
