//! The control-flow graph: a function's code cut into basic blocks, and the jumps between them.

use std::ops::Range;

use cranelift_entity::SecondaryMap;
use smallvec::{SmallVec, smallvec};

use tac::{Body, Constant, Instruction, Label, Unit};

/// Instructions that are entered only at the first and left only at the last.
pub struct BasicBlock {
    pub code: Range<usize>,
    /// None of these means that the block returns.
    pub edges: SmallVec<[Edge; 2]>,
}

pub struct Edge {
    /// The index of a block.
    pub to: usize,
    pub when: Condition,
}

#[derive(Clone, Copy)]
pub enum Condition {
    Always,
    /// The value of the condition, whether the jump is written `if` or `ifFalse`.
    Truth(bool),
    Case(Constant),
    Default,
}

/// The blocks of a verified function, in the order of its code. The first is the entry.
pub fn basic_blocks(unit: &Unit, body: &Body) -> Vec<BasicBlock> {
    blocks_and_labels(unit, body).0
}

/// The blocks, and which of them each label stands in.
pub fn blocks_and_labels(
    unit: &Unit,
    body: &Body,
) -> (Vec<BasicBlock>, SecondaryMap<Label, usize>) {
    let mut blocks = Vec::with_capacity(2 * body.label_count as usize + 1);
    let mut block_of = SecondaryMap::with_capacity(body.label_count as usize);
    let mut start = 0;
    for run in body.code.chunk_by(|before, next| !is_leader(before, next)) {
        for instruction in run {
            if let Instruction::Label(label) = *instruction {
                block_of[label] = blocks.len();
            }
        }
        blocks.push(BasicBlock {
            code: start..start + run.len(),
            edges: SmallVec::new(),
        });
        start += run.len();
    }

    for (index, block) in blocks.iter_mut().enumerate() {
        let jump = |label: Label, when| Edge {
            to: block_of[label],
            when,
        };
        let fall = |when| Edge {
            to: index + 1,
            when,
        };
        block.edges = match body.code[block.code.end - 1] {
            Instruction::Return(_) => SmallVec::new(),
            Instruction::Goto(label) => smallvec![jump(label, Condition::Always)],
            Instruction::If { sense, label, .. } | Instruction::IfCompare { sense, label, .. } => {
                smallvec![
                    jump(label, Condition::Truth(sense)),
                    fall(Condition::Truth(!sense)),
                ]
            }
            Instruction::Switch { value, table } => {
                let table = &body.switches[table];
                (unit.cases(body, value, table))
                    .map(|(case, label)| jump(label, Condition::Case(case)))
                    .chain([jump(table.default, Condition::Default)])
                    .collect()
            }
            _ => smallvec![fall(Condition::Always)],
        };
    }
    (blocks, block_of)
}

/// A block begins after every jump, and at every run of labels.
fn is_leader(before: &Instruction, instruction: &Instruction) -> bool {
    match (before, instruction) {
        (Instruction::Label(_), _) => false,
        (Instruction::If { .. } | Instruction::IfCompare { .. }, _) => true,
        (_, Instruction::Label(_)) => true,
        _ => !before.falls_through(),
    }
}
