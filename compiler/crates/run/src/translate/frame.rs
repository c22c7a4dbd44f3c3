//! Lays out a function's frame: decides where each of its variables lives.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashSet;

use super::emit::{IndexedAddress, OpEmitter};
use super::usage::VariableUsage;
use crate::code::{FileLine, NamedObject, Op, Register, VariableId};
use crate::value::is_indirect;
use tac::{Body, LocalId, TemporaryId, Unit};

/// What a call and each of its objects take from the stack's limit, beyond their contents.
pub const OVERHEAD: u64 = 64;

/// Where a variable lives.
#[derive(Clone, Copy, Default)]
pub enum VariableHome {
    Register(Register),
    /// In an object that this register points at.
    Memory(Register, VariableId),
    /// A temporary that lives within one block, and gets a register only if it needs one.
    #[default]
    BlockLocal,
}

#[derive(Default)]
pub struct VariableHomes {
    pub locals: SecondaryMap<LocalId, VariableHome>,
    pub temporaries: SecondaryMap<TemporaryId, VariableHome>,
}

/// Gives each variable its home, and emits the code that makes the frame's objects.
pub fn lay_out<'a>(
    unit: &'a Unit,
    body: &'a Body,
    usage: &VariableUsage,
    emitter: &mut OpEmitter<'_, 'a>,
) -> VariableHomes {
    let mut homes = VariableHomes::default();

    emitter.next_scratch = body.parameter_count + Register::from(body.variadic);

    emitter.next_scratch += usage.allocations;

    for (id, local) in &body.locals {
        if is_indirect(local.ty) || usage.addressed_locals[id] {
            let line = FileLine::new(unit, local.line);
            let object = NamedObject {
                starts_uninit: (body.annotations.as_ref())
                    .is_some_and(|annotations| annotations.locals[id].lacks_initializer),
                ..NamedObject::new(&local.name, line, local.ty)
            };
            homes.locals[id] = create(emitter, object);
        }
    }
    let literals = body
        .annotations
        .iter()
        .flat_map(|annotations| &annotations.literals);
    let literals: FxHashSet<TemporaryId> = literals.map(|literal| literal.0).collect();
    for (id, &ty) in &body.temporaries {
        let usage = usage.temporaries[id];
        if is_indirect(ty) || usage.is_addressed {
            let line = FileLine::new(unit, body.line_of(usage.last_use));
            let name = if literals.contains(&id) { ".lit" } else { "" };
            homes.temporaries[id] = create(emitter, NamedObject::new(name, line, ty));
        }
    }
    emitter.frame.owners = body.parameter_count..emitter.next_scratch;

    for id in body.locals.keys() {
        let arrives_in = id.index() as Register;
        match (homes.locals[id], arrives_in < body.parameter_count) {
            (VariableHome::Memory(owner, _), true) => {
                emitter.store(body.locals[id].ty, IndexedAddress::at(owner), arrives_in)
            }
            (VariableHome::Memory(..), false) => {}
            (_, true) => homes.locals[id] = VariableHome::Register(arrives_in),
            (_, false) => homes.locals[id] = VariableHome::Register(emitter.scratch()),
        }
    }
    // Starting locals at zero makes an uninitialized pointer fault every time.
    emitter.frame.initial = vec![0; (emitter.next_scratch - body.parameter_count) as usize];
    emitter.frame.first_constant = emitter.next_scratch;
    emitter.next_scratch += emitter.constant_limit as Register;

    for id in body.temporaries.keys() {
        let in_memory = matches!(homes.temporaries[id], VariableHome::Memory(..));
        if !in_memory && !usage.temporaries[id].is_block_local {
            homes.temporaries[id] = VariableHome::Register(emitter.scratch());
        }
    }

    emitter.frame.register_count = emitter.next_scratch;
    homes
}

fn create<'a>(emitter: &mut OpEmitter<'_, 'a>, object: NamedObject<'a>) -> VariableHome {
    let owner = emitter.scratch();
    let variable = emitter.image.variables.len() as VariableId;
    let cost = object.size.saturating_add(OVERHEAD);
    emitter.frame.cost = emitter.frame.cost.saturating_add(cost);
    emitter.image.variables.push(object);
    emitter.emit(Op::Create { owner, variable });
    VariableHome::Memory(owner, variable)
}
