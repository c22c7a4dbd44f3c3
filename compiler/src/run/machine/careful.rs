//! Takes the machine through one instruction with care: follows the bits that have no value, and
//! looks for suspect behaviour.
//!
//! The inner loop knows nothing of either. It stops at whatever is unusual, and is kept out of any
//! frame that has an unset register, so a program with no such trouble hardly ever comes here.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::execute::Machine;
use super::operands::{self, Operands};
use super::unset::{self, Unset, UnsetRegisters};
use super::warnings::Warnings;
use super::{faults, limits};
use crate::run::code::{
    CALLBACK_FOR_INT, CodeIndex, Implementation, Indexed, Op, Register, RoutineId, SiteId,
};
use crate::run::fault::Result;
use crate::run::memory::{ObjectOrigin, Oddity};
use crate::run::suspicion::{Decision, Suspicion};
use crate::run::value::{Pointer, is_indirect, narrow};
use crate::run::variadic;
use crate::tac::{BinaryOperator, Scalar, Type};

pub struct Inspector {
    pub warnings: Warnings,
    pub unset: UnsetRegisters,
    /// Whether a register will be read again, from an instruction on.
    liveness: FxHashMap<(CodeIndex, Register), bool>,
}

/// Where an instruction leaves unset bits.
enum Effect {
    None,
    Register(Register, Unset),
    /// So many bytes at an address.
    Memory(Pointer, u64, Unset),
    /// The arguments with these indices, in a call of one of the program's functions.
    Arguments(RoutineId, SiteId, SmallVec<[(usize, Unset); 2]>),
    /// A register of the frame that is returned to.
    Result(Register, Unset),
}

impl Inspector {
    pub fn new(is_strict: bool) -> Self {
        Self {
            warnings: Warnings::new(is_strict),
            unset: UnsetRegisters::default(),
            liveness: FxHashMap::default(),
        }
    }

    /// Executes the next instruction.
    pub fn step(&mut self, machine: &mut Machine) -> Result<()> {
        let (image, at, base) = (machine.image, machine.stack.next, machine.stack.base);
        let op = image.code[at as usize];
        let Operands { read, written } = operands::operands(image, op);
        // As while it executes, so that a report finds the instruction.
        machine.stack.next += 1;

        let view = FrameView::new(machine, &self.unset);
        let first_unset = read.iter().find_map(|&register| view.unset(register));
        let (effect, addresses) = (view.effect(op, first_unset), view.addresses(op));
        let decision = first_unset.and_then(|_| view.decision(op));
        if let Some((decision, unset, library)) = decision {
            let suspicion = Suspicion::Unset(decision, unset.source);
            self.warnings.add(machine, at, library, suspicion)?;
        }
        // A result from unset bits is no more wrong than they are.
        if first_unset.is_none() && image.is_watched(at) {
            let frame = &machine.stack.registers[base..];
            if let Some(suspicion) = limits::inspect(image, at, frame, &machine.process.memory) {
                image.watched[at as usize].set(false);
                self.warnings.add(machine, at, None, suspicion)?;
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
                    self.unset.get(index)?.source,
                ))
            });
            let frame = &machine.stack.registers[base..];
            if let Some(foretold) = faults::explain(&mut interrupt, image, at, frame, pointers) {
                self.warnings.retract(foretold);
            }
            return Err(interrupt);
        }
        if let Some(register) = written {
            self.unset.set(base, register, None);
        }
        self.forget_returned(machine);
        self.apply(machine, effect);
        if machine.stack.base == base && machine.stack.next != at + 1 {
            self.forget_dead(machine);
        }
        Ok(())
    }

    /// Warns of what the library `function` has just done.
    pub fn judge(
        &mut self,
        machine: &mut Machine,
        function: RoutineId,
        oddity: Oddity,
    ) -> Result<()> {
        let (at, library) = (machine.process.caller, Some(function));
        let suspicion = match oddity {
            Oddity::ReadUnset(source) => Suspicion::Unset(Decision::Contents, source),
            Oddity::Overlap(bytes) => Suspicion::Overlap(bytes),
            Oddity::UsedEnded(address) => return self.check_ending(machine, at, library, address),
        };
        self.warnings.add(machine, at, library, suspicion)
    }

    /// Forgets the registers of the calls that have ended.
    pub fn forget_returned(&mut self, machine: &Machine) {
        if self.unset.end() > machine.stack.top {
            self.unset.retain(machine.stack.top, |_| false);
        }
    }

    /// A register that nothing will read would keep its frame out of the inner loop in vain.
    fn forget_dead(&mut self, machine: &Machine) {
        let next = machine.stack.next;
        self.unset.retain(machine.stack.base, |register| {
            let is_live = || operands::is_live(machine.image, next, register);
            *self
                .liveness
                .entry((next, register))
                .or_insert_with(is_live)
        });
    }

    /// Nothing marks the ways back into a block. An object whose block has been left is alive
    /// again if the call that owns it is now within that block.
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
            return (self.warnings).add(machine, at, library, Suspicion::Ended(address));
        }
        machine.process.memory.set_ending(address, None);
        Ok(())
    }

    fn apply(&mut self, machine: &mut Machine, effect: Effect) {
        let (base, memory) = (machine.stack.base, &mut machine.process.memory);
        match effect {
            Effect::None => {}
            Effect::Register(register, unset) | Effect::Result(register, unset) => {
                self.unset.set(base, register, Some(unset));
            }
            Effect::Memory(address, size, unset) => unset.store(memory, address, size),
            Effect::Arguments(routine, site, arguments) => {
                let signature = &machine.image.routines[routine as usize].signature;
                let (named, given) = (
                    signature.parameters.len(),
                    &machine.image.sites[site as usize].arguments,
                );
                for (index, unset) in arguments {
                    if index < named {
                        self.unset.set(base, index as Register, Some(unset));
                    } else if signature.variadic {
                        let earlier = given[named..index].iter().map(|it| it.1);
                        let extra = machine.stack.registers[base + named];
                        unset.store(memory, variadic::value_after(extra, earlier), 8);
                    }
                }
            }
        }
    }
}

/// The current frame, just before an instruction.
struct FrameView<'v, 'm, 's> {
    machine: &'v Machine<'m, 's>,
    registers: &'v UnsetRegisters,
}

impl<'v, 'm, 's> FrameView<'v, 'm, 's> {
    fn new(machine: &'v Machine<'m, 's>, registers: &'v UnsetRegisters) -> Self {
        Self { machine, registers }
    }

    /// What unset bits are about to decide, and in which library function if it is in one.
    #[rustfmt::skip]
    fn decision(&self, op: Op) -> Option<(Decision, Unset, Option<RoutineId>)> {
        let either = |one, other| self.unset(one).or(self.unset(other));
        let (decision, unset) = match op {
            Op::IfEqual(op) | Op::IfNotEqual(op) => {
                let bits = unset::equality_bits(self.operand(op.left), self.operand(op.right));
                (Decision::Branch, either(op.left, op.right)?.with(bits))
            }
            _ if let Some(op) = operands::branch(op) => (Decision::Branch, either(op.left, op.right)),
            Op::Switch { value, .. } => (Decision::Branch, self.unset(value)),
            _ if let Some(op) = operands::indexed(op) => (Decision::Address, either(op.base, op.index)),
            Op::CopyBlock { target, source, .. } => (Decision::Address, either(source, target)),
            Op::Allocate { size, .. } => (Decision::ArrayLength, self.unset(size)),
            // Any other divisor is only passed on, but this one is about to fault.
            Op::DivideI32(op) | Op::DivideI64(op) | Op::DivideUnsigned(op) | Op::RemainderI32(op)
            | Op::RemainderI64(op) | Op::RemainderUnsigned(op) if self.value(op.right) == 0 => {
                (Decision::Divisor, self.unset(op.right))
            }
            Op::Return(result) if self.machine.stack.frames.last()?.site == CALLBACK_FOR_INT => {
                (Decision::Answer, self.unset(result))
            }
            Op::CallIndirect { pointer, .. } if self.unset(pointer).is_some() => {
                (Decision::Callee, self.unset(pointer))
            }
            _ => {
                let (routine, site) = self.call(op).filter(|it| !self.is_in_unit(it.0))?;
                let &(index, unset) = self.arguments(routine, site).first()?;
                return Some((Decision::Argument(index), unset, Some(routine)));
            }
        };
        Some((decision, unset?, None))
    }

    /// `first_unset` is the first of the registers that `op` reads to have unset bits.
    #[rustfmt::skip]
    fn effect(&self, op: Op, first_unset: Option<Unset>) -> Effect {
        use BinaryOperator::{ShiftLeft, ShiftRight};
        let (image, memory) = (self.machine.image, &self.machine.process.memory);
        // Wherever an operand is, all the bits of a wide result depend on it.
        let whole = |register, ty: Scalar| match ty.is_wide() {
            true => Unset::load(memory, self.value(register), ty),
            false => self.unset(register)?.with(u64::MAX),
        };
        let to_wide = |target, unset| Effect::Memory(self.value(target), Scalar::U128.size(), unset);
        let effect = || Some(match op {
            Op::Unset { register, variable } => {
                Effect::Register(register, Unset { bits: u64::MAX, source: ObjectOrigin::Local(variable) })
            }
            _ if let Some((op, ty)) = operands::load(op) => {
                Effect::Register(op.value, Unset::load(memory, self.address(op), ty)?)
            }
            _ if let Some((op, size)) = operands::store(op) => {
                Effect::Memory(self.address(op), size, self.unset(op.value)?)
            }
            Op::VaArg { target, list, ty } if !is_indirect(image.types[ty as usize]) => {
                let value = variadic::value_after(memory.load_u64(self.value(list)).ok()?, [].into_iter());
                Effect::Register(target, Unset::load(memory, value, Scalar::U64)?)
            }
            Op::WideArithmetic(operator, ty, op) => {
                let right = if matches!(operator, ShiftLeft | ShiftRight) { Scalar::U64 } else { ty };
                to_wide(op.target, whole(op.left, ty).or(whole(op.right, right))?)
            }
            Op::WideCompare(_, ty, op) => {
                Effect::Register(op.target, whole(op.left, ty).or(whole(op.right, ty))?.with(1)?)
            }
            Op::WideConvert { target, source, from, to } if to.is_wide() => to_wide(target, whole(source, from)?),
            Op::WideConvert { target, source, from, .. } => Effect::Register(target, whole(source, from)?),
            _ if first_unset.is_none() => return None,
            Op::Return(_) => {
                let site = self.machine.stack.frames.last()?.site;
                let caller = &image.sites[site as usize];
                caller.result.filter(|&ty| !is_indirect(ty) && site != CALLBACK_FOR_INT)?;
                Effect::Result(caller.target, first_unset?)
            }
            Op::Call { .. } | Op::CallChecked { .. } | Op::CallIndirect { .. } => {
                let (routine, site) = self.call(op).filter(|it| self.is_in_unit(it.0))?;
                Effect::Arguments(routine, site, self.arguments(routine, site))
            }
            _ => {
                let (target, bits) = (operands::operands(image, op).written?, unset::result_bits(op, |it| self.operand(it)));
                Effect::Register(target, first_unset?.with(bits)?)
            }
        });
        effect().unwrap_or(Effect::None)
    }

    /// Where `op` reads or writes through a pointer.
    fn addresses(&self, op: Op) -> [Option<Pointer>; 2] {
        match op {
            Op::CopyBlock { target, source, .. } => [source, target].map(|it| Some(self.value(it))),
            _ => [operands::indexed(op).map(|it| self.address(it)), None],
        }
    }

    fn call(&self, op: Op) -> Option<(RoutineId, SiteId)> {
        match op {
            Op::Call { routine, site } | Op::CallChecked { routine, site } => Some((routine, site)),
            Op::CallIndirect { pointer, site } => {
                let routine = self.machine.process.memory.function_at(self.value(pointer));
                Some((routine.ok()?, site))
            }
            _ => None,
        }
    }

    fn is_in_unit(&self, routine: RoutineId) -> bool {
        let routine = &self.machine.image.routines[routine as usize];
        matches!(routine.implementation, Implementation::Unit)
    }

    /// The arguments that have unset bits in what `routine` receives of them, with their indices.
    fn arguments(&self, routine: RoutineId, site: SiteId) -> SmallVec<[(usize, Unset); 2]> {
        let image = self.machine.image;
        let parameters = &image.routines[routine as usize].signature.parameters;
        let arguments = image.sites[site as usize].arguments.iter().enumerate();
        let received = arguments.filter_map(|(index, &(register, given))| {
            let unset = self.unset(register)?;
            match parameters.get(index).copied().unwrap_or(given) {
                Type::Scalar(ty) => Some((index, unset.with(narrow(unset.bits, ty))?)),
                Type::Block { .. } => None,
            }
        });
        received.collect()
    }

    fn address(&self, op: Indexed) -> Pointer {
        op.address(self.value(op.base), self.value(op.index))
    }

    /// A register's value, and its unset bits.
    fn operand(&self, register: Register) -> (u64, u64) {
        (
            self.value(register),
            self.unset(register).map_or(0, |it| it.bits),
        )
    }

    fn value(&self, register: Register) -> u64 {
        self.machine.stack.registers[self.machine.stack.base + register as usize]
    }

    fn unset(&self, register: Register) -> Option<Unset> {
        (self.registers).get(self.machine.stack.base + register as usize)
    }
}
