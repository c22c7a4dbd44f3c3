//! Translates a function's three-address code for the machine, in one pass.
//!
//! A scalar whose address is never taken lives in a register and needs no checks. Every other
//! variable is an object in memory, and a register owns it. `usage` tells which is which,
//! `operands` brings values to registers, and `select` picks the instructions.

mod operands;
mod select;
mod usage;

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::code::{
    CodeIndex, FrameLayout, Image, JumpTable, NamedObject, Op, Register, RoutineId, SourceLine,
    VariableId,
};
use super::load::Bindings;
use crate::tac::{self, Body, Label, LocalId, SwitchId, TemporaryId, Type, Variable};
use operands::Form;
use usage::Usage;
pub use usage::mentions;

/// Each call copies the frame's constants, so the rest are loaded where they are used.
const CONSTANT_LIMIT: usize = 96;
/// What a call and each of its objects take from the stack's limit, beyond their contents.
const OVERHEAD: u64 = 64;

/// Where a variable lives.
#[derive(Clone, Copy, Default)]
enum Home {
    Register(Register),
    /// In an object that this register points at.
    Memory(Register, VariableId),
    /// Wherever [`Translator::forms`] says.
    #[default]
    Fleeting,
}

struct Translator<'t, 'a> {
    unit: &'a tac::Unit,
    body: &'a Body,
    bindings: &'t Bindings,
    image: &'t mut Image<'a>,
    routine: RoutineId,
    usage: Usage,
    frame: FrameLayout,
    /// The index of the instruction being translated.
    position: usize,

    locals: SecondaryMap<LocalId, Home>,
    temporaries: SecondaryMap<TemporaryId, Home>,
    /// The owner for the next `allocate`.
    next_owner: Register,
    constants: FxHashMap<u64, Register>,
    constant_limit: usize,

    /// How to get the value of each fleeting temporary.
    forms: SecondaryMap<TemporaryId, Form>,
    /// The temporaries whose forms read registers that may yet change.
    deferred: Vec<TemporaryId>,
    /// Scratch registers are handed out in order, and all taken back after `scratch_needed_until`.
    first_scratch: Register,
    next_scratch: Register,
    scratch_needed_until: usize,

    arguments: Vec<(Register, Type)>,
    labels: SecondaryMap<Label, CodeIndex>,
    switches: Vec<SwitchId>,
}

/// Adds the function's code to `image`, if it has a body.
pub fn translate<'a>(
    unit: &'a tac::Unit,
    function: tac::FunctionId,
    bindings: &Bindings,
    image: &mut Image<'a>,
) {
    let Some(body) = &unit.functions[function].body else {
        return;
    };
    let routine = bindings.functions[function];
    let usage = Usage::of(unit, body);
    let mut translator = Translator {
        unit,
        body,
        bindings,
        image,
        routine,
        // The few more are for constants that only the translation needs, such as masks.
        constant_limit: CONSTANT_LIMIT.min(body.constants.len() + usage.static_mentions + 4),
        usage,
        frame: FrameLayout::default(),
        position: 0,
        locals: SecondaryMap::new(),
        temporaries: SecondaryMap::new(),
        next_owner: 0,
        constants: FxHashMap::default(),
        forms: SecondaryMap::new(),
        deferred: Vec::new(),
        first_scratch: 0,
        next_scratch: 0,
        scratch_needed_until: 0,
        arguments: Vec::new(),
        labels: SecondaryMap::new(),
        switches: Vec::new(),
    };
    translator.frame.code.start = translator.here();
    translator.mark_line(unit.functions[function].line);
    translator.lay_out_frame();
    translator.translate_body();
    translator.frame.code.end = translator.here();
    translator.resolve_labels();
    let mut frame = translator.frame;
    let registers = u64::from(frame.register_count) * 8;
    frame.cost = frame.cost.saturating_add(registers + OVERHEAD);
    image.routines[routine as usize].frame = frame;
}

impl<'a> Translator<'_, 'a> {
    /// Gives each variable its home, and emits the code that makes the frame's objects.
    fn lay_out_frame(&mut self) {
        let body = self.body;
        let is_block = |ty| matches!(ty, Type::Block { .. });
        self.next_scratch = body.parameter_count + Register::from(body.variadic);
        self.next_owner = self.next_scratch;
        self.next_scratch += self.usage.allocations;

        for (id, local) in &body.locals {
            if is_block(local.ty) || self.usage.addressed_locals[id] {
                let line = SourceLine::new(self.unit, local.line);
                self.locals[id] = self.create(NamedObject::new(&local.name, line, local.ty));
            }
        }
        for (id, &ty) in &body.temporaries {
            let usage = self.usage.temporaries[id];
            if is_block(ty) || usage.is_addressed {
                let line = SourceLine::new(self.unit, body.line_of(usage.last_use));
                self.temporaries[id] = self.create(NamedObject::new("", line, ty));
            }
        }
        self.frame.owners = body.parameter_count..self.next_scratch;

        for id in body.locals.keys() {
            let arrives_in = id.index() as Register;
            match (self.locals[id], arrives_in < body.parameter_count) {
                (Home::Memory(..), true) => self.assign_from(Variable::Local(id), arrives_in),
                (Home::Memory(..), false) => {}
                (_, true) => self.locals[id] = Home::Register(arrives_in),
                (_, false) => self.locals[id] = Home::Register(self.scratch()),
            }
        }
        // Starting locals at zero makes an uninitialized pointer fault every time.
        self.frame.initial = vec![0; (self.next_scratch - body.parameter_count) as usize];
        self.next_scratch += self.constant_limit as Register;

        for id in body.temporaries.keys() {
            let in_memory = matches!(self.temporaries[id], Home::Memory(..));
            if !in_memory && !self.usage.temporaries[id].is_fleeting {
                self.temporaries[id] = Home::Register(self.scratch());
            }
        }
        self.first_scratch = self.next_scratch;
        self.frame.register_count = self.next_scratch;
    }

    fn create(&mut self, object: NamedObject<'a>) -> Home {
        let (owner, variable) = (self.scratch(), self.image.variables.len() as VariableId);
        let cost = object.size.saturating_add(OVERHEAD);
        self.frame.cost = self.frame.cost.saturating_add(cost);
        self.image.variables.push(object);
        self.emit(Op::Create { owner, variable });
        Home::Memory(owner, variable)
    }

    fn translate_body(&mut self) {
        let mut lines = self.body.lines.iter().peekable();
        for (position, &instruction) in self.body.code.iter().enumerate() {
            if let Some(&(_, line)) = lines.next_if(|change| change.0 as usize == position) {
                self.mark_line(line);
            }
            self.position = position;
            if position > self.scratch_needed_until && self.arguments.is_empty() {
                self.next_scratch = self.first_scratch;
            }
            self.select(instruction);
        }
    }

    /// Replaces each label by the index of its instruction.
    fn resolve_labels(&mut self) {
        let range = self.frame.code.clone();
        let code = &mut self.image.code;
        for op in &mut code[range.start as usize..] {
            if let Some(to) = op.destination() {
                *to = self.labels[Label::from_u32(*to)];
            }
        }
        // A loop ends by jumping to its test, which leaves by a branch to just after that jump.
        // Testing here instead saves an instruction each time round.
        for index in range {
            if let Op::Jump(top) = code[index as usize]
                && let Some(mut test) = code[top as usize].negated()
                && let Some(to) = test.destination().filter(|to| **to == index + 1)
            {
                *to = top + 1;
                code[index as usize] = test;
            }
        }
        for &id in &self.switches {
            let switch = &self.body.switches[id];
            let cases = switch.cases.iter();
            let cases = cases.map(|&(value, label)| (value, self.labels[label]));
            let table = JumpTable::new(cases.collect(), self.labels[switch.default]);
            self.image.jump_tables.push(table);
        }
    }

    fn mark_line(&mut self, line: tac::Line) {
        let change = (self.here(), SourceLine::new(self.unit, line));
        self.image.lines.push(change);
    }

    fn here(&self) -> CodeIndex {
        self.image.code.len() as CodeIndex
    }

    fn emit(&mut self, op: Op) {
        self.image.code.push(op);
    }
}
