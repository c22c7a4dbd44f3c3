//! The slow path: executes one instruction, tracking uninitialized bits and warning of undefined
//! behaviour.
//!
//! The inner loop does neither. It stops at a failed check, and at each instruction that names an
//! uninitialized register, so a correct program hardly ever comes here.

use rustc_hash::FxHashMap;

use super::effects::{Effect, FrameView};
use super::execute::{Machine, TrackedRegisters};
use super::operands::{self, Operands};
use super::uninit::UninitRegisters;
use super::warnings::Warnings;
use super::{faults, limits};
use crate::code::{CodeIndex, Op, Register, RoutineId};
use crate::fault::Result;
use crate::memory::UndefinedAccess;
use crate::undefined::{Decision, UndefinedBehaviour};
use crate::value::Pointer;
use crate::variadic;

pub struct SlowPath {
    pub warnings: Warnings,
    uninit: UninitRegisters,
    /// For [`TrackedRegisters::named`]. It is computed when first needed.
    named: Vec<u64>,
    /// Whether a register will be read again, from an instruction on.
    liveness: FxHashMap<(CodeIndex, Register), bool>,
}

impl SlowPath {
    pub fn new(is_strict: bool) -> Self {
        Self {
            warnings: Warnings::new(is_strict),
            uninit: UninitRegisters::default(),
            named: Vec::new(),
            liveness: FxHashMap::default(),
        }
    }

    /// Executes the next instruction.
    pub fn step(&mut self, machine: &mut Machine) -> Result<()> {
        let image = machine.image;
        let at = machine.stack.next;
        let base = machine.stack.base;
        let op = image.code[at as usize];
        let Operands { read, written } = operands::operands(image, op);
        // A report expects `next` to be past the current instruction.
        machine.stack.next += 1;

        let view = FrameView::new(machine, &self.uninit);
        let first_uninit = read.iter().find_map(|&register| view.uninit(register));
        let effect = view.effect(op, first_uninit);
        let addresses = view.addresses(op);
        let decision = first_uninit.and_then(|_| view.decision(op));
        if let Some((decision, uninit, library)) = decision {
            let behaviour = UndefinedBehaviour::UninitUse(decision, uninit.source);
            self.warnings.add(machine, at, library, behaviour)?;
        }
        // An overflow that comes from an uninitialized operand gets no warning of its own.
        if first_uninit.is_none() && image.is_watched(at) {
            let frame = &machine.stack.registers[base..];
            if let Some(behaviour) = limits::inspect(image, at, frame, &machine.process.memory) {
                image.watched[at as usize].set(false);
                self.warnings.add(machine, at, None, behaviour)?;
            }
        }
        for address in addresses.into_iter().flatten() {
            self.check_ending(machine, at, None, address)?;
        }

        machine.stack.next = at;
        if let Err(mut interrupt) = machine.execute_one() {
            let pointers = read.iter().filter_map(|&register| {
                let index = base + register as usize;
                Some((
                    machine.stack.registers[index],
                    self.uninit.get(index)?.source,
                ))
            });
            let frame = &machine.stack.registers[base..];
            if let Some(superseded) = faults::explain(&mut interrupt, image, at, frame, pointers) {
                self.warnings.retract(superseded);
            }
            return Err(interrupt);
        }
        if let Some(register) = written {
            self.uninit.set(base, register, None);
        }
        self.forget_returned(machine);
        self.apply(machine, effect);
        if first_uninit.is_some() && machine.stack.base == base {
            self.forget_dead(machine, &read);
        }
        Ok(())
    }

    /// Warns of what the library `function` has just done.
    pub fn warn_of_library_call(
        &mut self,
        machine: &mut Machine,
        function: RoutineId,
        undefined_access: UndefinedAccess,
    ) -> Result<()> {
        let at = machine.process.caller;
        let library = Some(function);
        let behaviour = match undefined_access {
            UndefinedAccess::ReadUninit(source) => {
                UndefinedBehaviour::UninitUse(Decision::Contents, source)
            }
            UndefinedAccess::Overlap(bytes) => UndefinedBehaviour::Overlap(bytes),
            UndefinedAccess::UsedEnded(address) => {
                return self.check_ending(machine, at, library, address);
            }
        };
        self.warnings.add(machine, at, library, behaviour)
    }

    /// The uninitialized registers at which the inner loop must now stop.
    pub fn tracked(&mut self, machine: &Machine) -> TrackedRegisters<'_> {
        self.forget_returned(machine);
        let uninit = operands::summary(self.uninit.in_frame(machine.stack.base));
        if uninit != 0 && self.named.is_empty() {
            self.named = operands::summaries(machine.image);
        }
        TrackedRegisters {
            uninit_end: self.uninit.end(),
            uninit,
            named: &self.named,
        }
    }

    pub fn forget_returned(&mut self, machine: &Machine) {
        self.uninit.forget_from(machine.stack.top);
    }

    /// Stops tracking those `registers` that are dead, so that the frame can return to the fast
    /// loop.
    fn forget_dead(&mut self, machine: &Machine, registers: &[Register]) {
        let base = machine.stack.base;
        let next = machine.stack.next;
        for &register in registers {
            let is_live = || operands::is_live(machine.image, next, register);
            if self.uninit.get(base + register as usize).is_some()
                && !*self
                    .liveness
                    .entry((next, register))
                    .or_insert_with(is_live)
            {
                self.uninit.set(base, register, None);
            }
        }
    }

    /// Warns if `address` is in a local whose block has been left. No instruction records that a
    /// block is entered again, so this first checks whether the call that owns the local is back
    /// inside it.
    fn check_ending(
        &mut self,
        machine: &mut Machine,
        at: CodeIndex,
        library: Option<RoutineId>,
        address: Pointer,
    ) -> Result<()> {
        let Some(ending) = machine.process.memory.ending(address) else {
            return Ok(());
        };
        let reached = machine.stack.reached_by(ending.depth as usize);
        if let Op::EndScope { scope, .. } = machine.image.code[ending.at as usize]
            && machine.image.is_outside(reached, scope)
        {
            return (self.warnings).add(machine, at, library, UndefinedBehaviour::Ended(address));
        }
        machine.process.memory.set_ending(address, None);
        Ok(())
    }

    fn apply(&mut self, machine: &mut Machine, effect: Effect) {
        let base = machine.stack.base;
        let memory = &mut machine.process.memory;
        match effect {
            Effect::None => {}
            Effect::Register(register, uninit) => {
                self.uninit.set(base, register, Some(uninit));
            }
            Effect::Memory(address, size, uninit) => uninit.store(memory, address, size),
            Effect::Arguments(routine, site, arguments) => {
                let signature = &machine.image.routines[routine as usize].signature;
                let named = signature.parameters.len();
                let given = &machine.image.sites[site as usize].arguments;
                for (index, uninit) in arguments {
                    if index < named {
                        self.uninit.set(base, index as Register, Some(uninit));
                    } else if signature.variadic {
                        let earlier = given[named..index].iter().map(|argument| argument.1);
                        let extra = machine.stack.registers[base + named];
                        uninit.store(memory, variadic::value_after(extra, earlier), 8);
                    }
                }
            }
        }
    }
}
