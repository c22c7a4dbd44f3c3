//! Loop-invariant code motion: what a loop computes anew from the same operands is computed once,
//! in front of it.
//!
//! ```text
//!                              t1 = limit - 2
//! L1: t1 = limit - 2       L1:
//!     if i > t1 goto L2        if i > t1 goto L2
//! ```
//!
//! The loop may run no times, so an instruction that can fault moves only if it would have been
//! the loop's first effect anyway.

use super::edits::Edits;
use super::preheader::Preheader;
use super::reason::Reason;
use crate::flow::live::Liveness;
use crate::flow::{Expression, Loop, Loops, Procedure};
use tac::Instruction;

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let loops = Loops::new(&procedure.graph).all;
    if loops.is_empty() {
        return;
    }
    let mut motion = Motion {
        procedure,
        liveness: Liveness::new(procedure),
        writes: vec![0; procedure.slot_count()],
        is_moved: vec![false; procedure.body.code.len()],
    };
    // Outer loops come first, so an instruction goes as far out as it can in one move.
    for natural_loop in &loops {
        if let Some(preheader) = Preheader::of(procedure, natural_loop) {
            motion.tally_writes(natural_loop, |count| count + 1);
            motion.hoist(edits, natural_loop, preheader);
            motion.tally_writes(natural_loop, |_| 0);
        }
    }
}

struct Motion<'a> {
    procedure: &'a Procedure<'a>,
    liveness: Liveness<'a>,
    /// For each slot, how many instructions that are still in the loop may change it.
    writes: Vec<u32>,
    is_moved: Vec<bool>,
}

impl Motion<'_> {
    fn tally_writes(&mut self, natural_loop: &Loop, update: impl Fn(u32) -> u32) {
        for (index, instruction) in self.procedure.loop_code(natural_loop) {
            if !self.is_moved[index] {
                (self.procedure).for_each_write(instruction, |slot| {
                    self.writes[slot] = update(self.writes[slot])
                });
            }
        }
    }

    fn hoist(&mut self, edits: &mut Edits, natural_loop: &Loop, mut preheader: Preheader) {
        let (procedure, header) = (self.procedure, natural_loop.header);
        let mut is_first_effect = true;
        for (index, instruction) in procedure.loop_code(natural_loop) {
            if self.is_moved[index] || matches!(instruction, Instruction::Label(_)) {
                continue;
            }
            is_first_effect &= procedure.graph.blocks[header].code.contains(&index);
            if self.is_invariant(instruction, header)
                && (is_first_effect || procedure.is_pure(instruction))
            {
                edits.remove(index, Reason::Invariant(header));
                preheader.push(edits, instruction, index, Reason::Invariant(header));
                self.is_moved[index] = true;
                procedure.for_each_write(instruction, |slot| self.writes[slot] -= 1);
            } else {
                is_first_effect = is_first_effect && procedure.is_pure(instruction);
            }
        }
    }

    /// The operands must not change in the loop. The target must have no other assignment there,
    /// and no earlier value that is still wanted, whether in the loop or after it.
    fn is_invariant(&self, instruction: Instruction, header: usize) -> bool {
        let procedure = self.procedure;
        let Some((expression, target)) =
            Expression::of(procedure, instruction).zip(instruction.defined())
        else {
            return false;
        };
        let mut is_steady = true;
        expression.for_each_read(procedure, |slot| is_steady &= self.writes[slot] == 0);
        is_steady
            && self.writes[procedure.slot(target)] == 1
            && !self.liveness.at_start(header, target)
    }
}
