//! Conditional constant propagation. A branch whose test is known passes values along one edge
//! only, so the arm that is never taken cannot spoil them.
//!
//! ```text
//!     x = 1                    x = 1
//!     if x goto L1             goto L1
//!     x = 2                    x = 2
//! L1: y = x + 1            L1: y = 2
//! ```

use super::edits::Edits;
use super::literals;
use super::reason::{Reason, Reasons};
use crate::flow::solver::{Direction, Problem, solve};
use crate::flow::{Procedure, Slot};
use tac::evaluate::{self, Outcome};
use tac::{Constant, Instruction, Operand};

/// How many constants one block passes to the next. This keeps the cost linear.
const MOST_CONSTANTS: usize = 24;

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let mut propagation = Propagation {
        procedure,
        values: vec![None; procedure.slot_count()],
        assigned: Vec::new(),
    };
    let gives_constant = |&instruction: &Instruction| propagation.result(instruction).is_some();
    if !procedure.body.code.iter().any(gives_constant) {
        return;
    }
    let solution = solve(&procedure.graph, &mut propagation, |_| {});
    for (block, known) in solution.at_start.iter().enumerate() {
        let Some(known) = known else { continue };
        propagation.enter(known);
        for (index, instruction) in procedure.code(block) {
            let value = propagation.result(instruction);
            if !propagation.assigned.is_empty() {
                propagation.rewrite(edits, index, instruction, value);
            }
            propagation.step(instruction, value);
        }
    }
}

/// What is known at one end of a block. A variable that is not listed is not a constant.
#[derive(Clone, Default, PartialEq)]
struct Known {
    /// In the order of their slots.
    constants: Vec<(Slot, Constant)>,
    only_successor: Option<usize>,
}

/// The dataflow problem, whose transfer function evaluates a block on the known constants.
struct Propagation<'a> {
    procedure: &'a Procedure<'a>,
    /// By slot.
    values: Vec<Option<Constant>>,
    /// The slots that have had a value since the block was entered.
    assigned: Vec<Slot>,
}

impl Problem for Propagation<'_> {
    /// `None` for a block that is not yet known to be reachable.
    type Value = Option<Known>;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn boundary(&self) -> Self::Value {
        self.bottom()
    }

    fn top(&self) -> Self::Value {
        None
    }

    fn bottom(&self) -> Self::Value {
        Some(Known::default())
    }

    fn meet(&self, value: &mut Self::Value, other: &Self::Value) {
        match (value, other) {
            (_, None) => {}
            (value @ None, _) => value.clone_from(other),
            (Some(ours), Some(theirs)) => ours
                .constants
                .retain(|known| theirs.constants.contains(known)),
        }
    }

    fn transfer(&mut self, block: usize, value: &Self::Value) -> Self::Value {
        let procedure = self.procedure;
        self.enter(value.as_ref()?);
        for (_, instruction) in procedure.code(block) {
            self.step(instruction, self.result(instruction));
        }
        let mut constants: Vec<_> = (self.assigned.iter())
            .filter(|&&slot| procedure.variables.usage[slot].crosses_blocks)
            .filter_map(|&slot| Some((slot, self.values[slot]?)))
            .collect();
        constants.sort_unstable_by_key(|known| known.0);
        constants.dedup();
        // Temporaries have the lower slots, and are the less likely to be needed far away.
        constants.drain(..constants.len().saturating_sub(MOST_CONSTANTS));
        let only_successor = self
            .outcome(procedure.last(block).1)
            .map(|outcome| match outcome {
                Outcome::Jumps(label) => procedure.graph.block_of[label],
                Outcome::FallsThrough => block + 1,
            });
        Some(Known {
            constants,
            only_successor,
        })
    }

    fn can_go(&self, value: &Self::Value, successor: usize) -> bool {
        (value.as_ref())
            .is_some_and(|known| known.only_successor.is_none_or(|only| only == successor))
    }
}

impl Propagation<'_> {
    fn enter(&mut self, known: &Known) {
        for slot in self.assigned.drain(..) {
            self.values[slot] = None;
        }
        for &(slot, constant) in &known.constants {
            self.values[slot] = Some(constant);
            self.assigned.push(slot);
        }
    }

    fn step(&mut self, instruction: Instruction, value: Option<Constant>) {
        if value.is_none() && self.assigned.is_empty() {
            return;
        }
        let written = self.procedure.written(instruction);
        if let Some(variable) = written.filter(|&variable| self.procedure.is_private(variable)) {
            let slot = self.procedure.slot(variable);
            self.values[slot] = value;
            self.assigned.extend(value.and(Some(slot)));
        }
    }

    fn value_of(&self, operand: Operand) -> Option<Constant> {
        match operand {
            Operand::Variable(variable) => self.values[self.procedure.slot(variable)],
            constant => self.procedure.constant(constant),
        }
    }

    fn result(&self, instruction: Instruction) -> Option<Constant> {
        evaluate::result(
            self.procedure.unit,
            &self.procedure.body,
            instruction,
            |operand| self.value_of(operand),
        )
    }

    fn outcome(&self, instruction: Instruction) -> Option<Outcome> {
        evaluate::outcome(&self.procedure.body, instruction, |operand| {
            self.value_of(operand)
        })
    }

    /// Replaces an instruction's variables by their constants. One with no variables is left to
    /// `fold`.
    fn rewrite(&self, edits: &mut Edits, index: usize, old: Instruction, value: Option<Constant>) {
        let mut reasons = Reasons::default();
        let mut new = old.map_operands(|operand| match operand {
            Operand::Variable(variable) if let Some(value) = self.value_of(operand) => {
                reasons.add(Reason::Constant(variable, value));
                literals::literal(edits, value).unwrap_or(operand)
            }
            _ => operand,
        });
        if reasons.is_empty() {
            return;
        }
        match (value.zip(old.defined()), self.outcome(old)) {
            (Some((value, target)), _) => new = literals::assignment(edits, target, value),
            (_, Some(Outcome::Jumps(label))) => new = Instruction::Goto(label),
            (_, Some(Outcome::FallsThrough)) => return edits.remove(index, reasons),
            _ => {}
        }
        if new != old {
            edits.replace(index, new, reasons);
        }
    }
}
