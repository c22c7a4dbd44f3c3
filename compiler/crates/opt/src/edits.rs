//! The changes that a pass asks for, and how they are made.
//!
//! The code stays as it is while the pass reads it, so indices and analyses stay valid throughout.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::reason::{Reason, Reasons};
use crate::flow::Procedure;
use tac::{
    Annotations, Body, Constant, ConstantId, Instruction, Label, Line, Operand, Role, Scalar,
    TemporaryId, Variable,
};

pub struct Change {
    /// The instruction that is removed, or that the new one goes in front of.
    pub index: usize,
    pub removes: bool,
    /// The new instruction, and the index of the old one whose source line it takes.
    pub adds: Option<(Instruction, usize)>,
    pub reasons: Reasons,
}

pub struct Edits {
    pub changes: Vec<Change>,
    /// The function's constants, and then any new ones.
    constants: PrimaryMap<ConstantId, Constant>,
    constant_ids: FxHashMap<Constant, ConstantId>,
    new_temporaries: Vec<Scalar>,
    temporary_count: usize,
    label_count: u32,
}

impl Edits {
    pub fn new(body: &Body) -> Self {
        Self {
            changes: Vec::new(),
            constants: body.constants.clone(),
            constant_ids: body
                .constants
                .iter()
                .map(|(id, &constant)| (constant, id))
                .collect(),
            new_temporaries: Vec::new(),
            temporary_count: body.temporaries.len(),
            label_count: body.label_count,
        }
    }

    /// A pass may remove or replace each instruction only once.
    pub fn remove(&mut self, index: usize, reasons: impl Into<Reasons>) {
        self.push(index, true, None, reasons.into());
    }

    pub fn replace(&mut self, index: usize, new: Instruction, reasons: impl Into<Reasons>) {
        self.push(index, true, Some((new, index)), reasons.into());
    }

    /// Puts `new` in front of `index`, with the source line of the instruction at `line_from`.
    pub fn insert(&mut self, index: usize, new: Instruction, line_from: usize, reason: Reason) {
        self.push(index, false, Some((new, line_from)), reason.into());
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        let id = self.constant_ids.entry(constant);
        Operand::Constant(*id.or_insert_with(|| self.constants.push(constant)))
    }

    pub fn temporary(&mut self, ty: Scalar) -> Variable {
        self.new_temporaries.push(ty);
        self.temporary_count += 1;
        Variable::Temporary(TemporaryId::new(self.temporary_count - 1))
    }

    pub fn label(&mut self) -> Label {
        self.label_count += 1;
        Label::from_u32(self.label_count - 1)
    }

    /// Gives the function the new constants, temporaries and labels, and puts the changes in order.
    pub(super) fn declare(&mut self, body: &mut Body) {
        for id in (body.constants.len()..self.constants.len()).map(ConstantId::new) {
            body.constants.push(self.constants[id]);
        }
        for ty in self.new_temporaries.drain(..) {
            body.temporaries.push(ty.into());
        }
        body.label_count = self.label_count;
        self.changes
            .sort_by_key(|change| (change.index, change.removes));
    }

    /// Makes the changes that have been declared, and forgets them.
    pub(super) fn apply(&mut self, procedure: &mut Procedure) {
        let body = &mut procedure.body;
        if let Some(annotations) = &mut body.annotations {
            carry_annotations(annotations, &self.changes);
        }
        let keeps_blocks = self.changes.iter().all(|change| {
            change.removes
                && change
                    .adds
                    .is_some_and(|(new, _)| exits(new) == exits(body.code[change.index]))
        });
        if keeps_blocks {
            for change in &self.changes {
                body.code[change.index] =
                    change.adds.map_or(body.code[change.index], |added| added.0);
            }
        } else {
            (body.code, body.lines) = rewritten(body, &self.changes);
            procedure.find_blocks();
        }
        procedure.survey_variables();
        self.changes.clear();
    }

    fn push(
        &mut self,
        index: usize,
        removes: bool,
        adds: Option<(Instruction, usize)>,
        reasons: Reasons,
    ) {
        self.changes.push(Change {
            index,
            removes,
            adds,
            reasons,
        });
    }
}

/// Where control can go after an instruction.
fn exits(instruction: Instruction) -> (Option<Label>, bool) {
    (instruction.destination(), instruction.falls_through())
}

/// Makes the changes in a table that has an entry for each instruction. A new instruction gets the
/// entry of the one whose line it takes, which `adjust` may then alter.
pub fn carried<T: Copy>(old: &[T], changes: &[Change], adjust: impl Fn(&mut T, &Change)) -> Vec<T> {
    let mut new = Vec::with_capacity(old.len());
    let mut next = 0;
    for change in changes {
        new.extend(&old[next..change.index]);
        if let Some((_, line_from)) = change.adds {
            adjust(new.push_mut(old[line_from]), change);
        }
        next = change.index + usize::from(change.removes);
    }
    new.extend(&old[next..]);
    new
}

/// Gives each new instruction the annotation of the one whose line it takes. It keeps the role, and
/// so the checks for undefined behaviour, only if it is still the source's operation.
fn carry_annotations(annotations: &mut Annotations, changes: &[Change]) {
    annotations.instructions = carried(&annotations.instructions, changes, |annotation, change| {
        if !change.reasons.iter().all(Reason::keeps_operation) {
            annotation.role = Role::None;
        }
    });
    // An assignment may now stand in front of its variable's declaration.
    annotations.declarations.clear();
    annotations.is_optimized = true;
}

/// The new code and its table of lines.
fn rewritten(body: &Body, changes: &[Change]) -> (Vec<Instruction>, Vec<(u32, Line)>) {
    let mut code = Vec::with_capacity(body.code.len());
    let mut lines: Vec<(u32, Line)> = Vec::with_capacity(body.lines.len());
    let mut emit = |instructions: &[Instruction], line: Line| {
        if !instructions.is_empty() && lines.last().is_none_or(|last| last.1 != line) {
            lines.push((code.len() as u32, line));
        }
        code.extend_from_slice(instructions);
    };
    let mut changes = changes.iter().peekable();
    let mut next = 0;
    let mut end = 0;
    for (line, run) in body.runs_by_line() {
        end += run.len();
        while let Some(change) = changes.next_if(|change| change.index < end) {
            emit(&body.code[next..change.index], line);
            if let Some((instruction, line_from)) = change.adds {
                emit(&[instruction], body.line_of(line_from));
            }
            next = change.index + usize::from(change.removes);
        }
        emit(&body.code[next..end], line);
        next = end;
    }
    (code, lines)
}
