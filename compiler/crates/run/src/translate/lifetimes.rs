//! Emits the operations that make a local uninitialized at its declaration, and end its lifetime
//! with its block. Three-address code has no instructions for those, so they come from the
//! annotations.

use cranelift_entity::SecondaryMap;

use super::frame::VariableHome;
use super::operands::OperandAllocator;
use super::uninitialized::maybe_uninitialized;
use crate::code::{FileLine, NamedObject, Op, Register, VariableId};
use tac::{Annotations, Instruction, Label, LocalId, Role, ScopeId};

/// Keeps the code linear in size, however many blocks and objects each jump leaves.
const MOST_ENDED: usize = 64;

pub struct Lifetimes<'a> {
    annotations: &'a Annotations,
    /// The locals that become uninitialized, each before the instruction with that index. The
    /// earliest is last.
    uninitialized_at: Vec<(usize, LocalId)>,
    /// The registers that own each scope's variable-length arrays and compound literals.
    unnamed: SecondaryMap<ScopeId, Vec<Register>>,
    /// The same for its locals whose addresses are taken.
    named: SecondaryMap<ScopeId, Vec<Register>>,
    label_scopes: SecondaryMap<Label, ScopeId>,
}

impl<'a> Lifetimes<'a> {
    pub fn new(operands: &OperandAllocator<'_, 'a>, annotations: &'a Annotations) -> Self {
        let (body, homes, usage) = (operands.body, &operands.homes, &operands.usage);
        let mut lifetimes = Self {
            annotations,
            uninitialized_at: uninitialized_at(operands, annotations),
            unnamed: SecondaryMap::new(),
            named: SecondaryMap::new(),
            label_scopes: SecondaryMap::new(),
        };
        for id in body.locals.keys().filter(|&id| usage.addressed_locals[id]) {
            if let VariableHome::Memory(owner, _) = homes.locals[id] {
                lifetimes.named[annotations.locals[id].scope].push(owner);
            }
        }
        for &(id, scope) in &annotations.literals {
            if let VariableHome::Memory(owner, _) = homes.temporaries[id]
                && usage.temporaries[id].is_addressed
            {
                lifetimes.unnamed[scope].push(owner);
            }
        }
        for (instruction, annotation) in body.code.iter().zip(&annotations.instructions) {
            if let Instruction::Label(label) = *instruction {
                lifetimes.label_scopes[label] = annotation.scope;
            }
        }
        lifetimes
    }

    /// `owner` holds the variable-length array that the instruction at `position` makes.
    pub fn add_array(&mut self, position: usize, owner: Register) {
        self.unnamed[self.annotations.instructions[position].scope].push(owner);
    }

    /// Emits what goes before the instruction at `position`.
    pub fn before(&mut self, operands: &mut OperandAllocator<'_, 'a>, position: usize) {
        while let Some((_, id)) = self.uninitialized_at.pop_if(|next| next.0 == position) {
            uninitialize(operands, id);
        }
        if let Instruction::Goto(label) = operands.body.code[position] {
            self.leave(operands, position, self.label_scopes[label]);
        }
    }

    /// Emits what goes after the instruction at `position`.
    pub fn after(&self, operands: &mut OperandAllocator, position: usize) {
        if operands.body.code[position].falls_through() {
            let next = self.annotations.instructions[position + 1].scope;
            self.leave(operands, position, next);
        }
    }

    /// Ends the objects of the blocks that control leaves on its way from `position` into `to`.
    fn leave(&self, operands: &mut OperandAllocator, position: usize, to: ScopeId) {
        let (annotations, annotation) = (self.annotations, self.annotations.instructions[position]);
        let outward = std::iter::successors(Some(annotation.scope), |&scope| {
            Some(annotations.scopes[scope].parent)
        });
        let left = outward.take_while(|&scope| !annotations.encloses(scope, to));
        let ends = left.take(MOST_ENDED).flat_map(|scope| {
            let named = (annotation.role == Role::Goto).then_some(&self.named[scope]);
            let owners = self.unnamed[scope]
                .iter()
                .chain(named.into_iter().flatten());
            owners.map(move |&owner| Op::EndScope { owner, scope })
        });
        ends.take(MOST_ENDED)
            .for_each(|op| operands.emitter.emit(op));
    }
}

fn uninitialized_at(
    operands: &OperandAllocator,
    annotations: &Annotations,
) -> Vec<(usize, LocalId)> {
    let (unit, body) = (operands.unit, operands.body);
    let is_register = |id| matches!(operands.homes.locals[id], VariableHome::Register(_));
    let mut uninitialized_at = maybe_uninitialized(unit, body, annotations, is_register);
    // An object starts uninitialized, so only a declaration that can be reached again has work to
    // do.
    let first_label =
        (body.code.iter()).position(|instruction| matches!(instruction, Instruction::Label(_)));
    let is_repeated = |position| first_label.is_some_and(|label| label < position);
    let declarations = annotations.declarations.iter();
    uninitialized_at.extend(declarations.filter(|&&(at, id)| !is_register(id) && is_repeated(at)));
    uninitialized_at.sort_unstable_by(|one, other| other.cmp(one));
    uninitialized_at
}

fn uninitialize(operands: &mut OperandAllocator, id: LocalId) {
    let op = match operands.homes.locals[id] {
        VariableHome::Memory(owner, _) => Op::UninitializeObject(owner),
        VariableHome::Register(register) => {
            let local = &operands.body.locals[id];
            let line = FileLine::new(operands.unit, local.line);
            let variables = &mut operands.emitter.image.variables;
            let variable = variables.len() as VariableId;
            variables.push(NamedObject::new(&local.name, line, local.ty));
            Op::Uninitialize { register, variable }
        }
        VariableHome::BlockLocal => unreachable!("only a temporary is local to a basic block"),
    };
    operands.emitter.emit(op);
}
