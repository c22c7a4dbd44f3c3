//! Finds, before an instruction runs, what the uninitialized bits of its operands will decide, and
//! where they will be copied to.

use smallvec::SmallVec;

use super::execute::Machine;
use super::operands;
use super::uninit::{self, UninitBits, UninitRegisters};
use crate::code::{CALLBACK_FOR_INT, Implementation, Indexed, Op, Register, RoutineId, SiteId};
use crate::memory::ObjectKind;
use crate::undefined::Decision;
use crate::value::{Pointer, is_indirect, narrow};
use crate::variadic;
use tac::{BinaryOperator, Scalar, Type};

/// Where an instruction leaves uninitialized bits.
pub enum Effect {
    None,
    /// A register of the frame that is current after the instruction.
    Register(Register, UninitBits),
    /// An address, and a size in bytes.
    Memory(Pointer, u64, UninitBits),
    /// The arguments with these indices, in a call of one of the program's functions.
    Arguments(RoutineId, SiteId, SmallVec<[(usize, UninitBits); 2]>),
}

/// The current frame, just before an instruction.
pub struct FrameView<'v, 'm, 's> {
    machine: &'v Machine<'m, 's>,
    registers: &'v UninitRegisters,
}

impl<'v, 'm, 's> FrameView<'v, 'm, 's> {
    pub fn new(machine: &'v Machine<'m, 's>, registers: &'v UninitRegisters) -> Self {
        Self { machine, registers }
    }

    /// What uninitialized bits are about to decide, and in which library function if it is in one.
    #[rustfmt::skip]
    pub fn decision(&self, op: Op) -> Option<(Decision, UninitBits, Option<RoutineId>)> {
        let either = |one, other| self.uninit(one).or(self.uninit(other));
        let (decision, uninit) = match op {
            Op::IfEqual(op) | Op::IfNotEqual(op) => {
                let bits = uninit::equality_bits(self.operand(op.left), self.operand(op.right));
                (Decision::Branch, either(op.left, op.right)?.with(bits))
            }
            _ if let Some(op) = operands::branch(op) => (Decision::Branch, either(op.left, op.right)),
            Op::Switch { value, .. } => (Decision::Branch, self.uninit(value)),
            _ if let Some(op) = operands::indexed(op) => (Decision::Address, either(op.base, op.index)),
            Op::CopyBlock { target, source, .. } => (Decision::Address, either(source, target)),
            Op::Allocate { size, .. } => (Decision::ArrayLength, self.uninit(size)),
            // An uninitialized divisor usually just makes the result uninitialized, but 0 is about
            // to fault.
            Op::DivideI32(op) | Op::DivideI64(op) | Op::DivideUnsigned(op) | Op::RemainderI32(op)
            | Op::RemainderI64(op) | Op::RemainderUnsigned(op) if self.value(op.right) == 0 => {
                (Decision::Divisor, self.uninit(op.right))
            }
            Op::Return(result) if self.machine.stack.frames.last()?.site == CALLBACK_FOR_INT => {
                (Decision::CallbackResult, self.uninit(result))
            }
            Op::CallIndirect { pointer, .. } if self.uninit(pointer).is_some() => {
                (Decision::Callee, self.uninit(pointer))
            }
            _ => {
                let (routine, site) = self.call(op).filter(|call| !self.is_in_unit(call.0))?;
                let &(index, uninit) = self.arguments(routine, site).first()?;
                return Some((Decision::Argument(index), uninit, Some(routine)));
            }
        };
        Some((decision, uninit?, None))
    }

    /// `first_unset` is the first of the registers that `op` reads to have uninitialized bits.
    #[rustfmt::skip]
    pub fn effect(&self, op: Op, first_uninit: Option<UninitBits>) -> Effect {
        use BinaryOperator::{ShiftLeft, ShiftRight};
        let image = self.machine.image;
        let memory = &self.machine.process.memory;
        // One uninitialized bit in an operand makes all of a wide result uninitialized.
        let whole = |register, ty: Scalar| match ty.is_wide() {
            true => UninitBits::load(memory, self.value(register), ty),
            false => self.uninit(register)?.with(u64::MAX),
        };
        let to_wide = |target, uninit| Effect::Memory(self.value(target), Scalar::U128.size(), uninit);
        let effect = || Some(match op {
            Op::Uninitialize { register, variable } => {
                Effect::Register(register, UninitBits { bits: u64::MAX, source: ObjectKind::Local(variable) })
            }
            _ if let Some((op, ty)) = operands::load(op) => {
                Effect::Register(op.value, UninitBits::load(memory, self.address(op), ty)?)
            }
            _ if let Some((op, size)) = operands::store(op) => {
                Effect::Memory(self.address(op), size, self.uninit(op.value)?)
            }
            Op::VaArg { target, list, ty } if !is_indirect(image.types[ty as usize]) => {
                let value = variadic::value_after(memory.load_u64(self.value(list)).ok()?, [].into_iter());
                Effect::Register(target, UninitBits::load(memory, value, Scalar::U64)?)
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
            _ if first_uninit.is_none() => return None,
            Op::Return(_) => {
                let site = self.machine.stack.frames.last()?.site;
                let caller = &image.sites[site as usize];
                caller.result.filter(|&ty| !is_indirect(ty) && site != CALLBACK_FOR_INT)?;
                Effect::Register(caller.target, first_uninit?)
            }
            Op::Call { .. } | Op::CallChecked { .. } | Op::CallIndirect { .. } => {
                let (routine, site) = self.call(op).filter(|call| self.is_in_unit(call.0))?;
                Effect::Arguments(routine, site, self.arguments(routine, site))
            }
            _ => {
                let target = operands::operands(image, op).written?;
                let bits = uninit::result_bits(op, |register| self.operand(register));
                Effect::Register(target, first_uninit?.with(bits)?)
            }
        });
        effect().unwrap_or(Effect::None)
    }

    /// Where `op` reads or writes through a pointer.
    pub fn addresses(&self, op: Op) -> [Option<Pointer>; 2] {
        match op {
            Op::CopyBlock { target, source, .. } => {
                [source, target].map(|register| Some(self.value(register)))
            }
            _ => [
                operands::indexed(op).map(|access| self.address(access)),
                None,
            ],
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

    /// The arguments that have uninitialized bits in what `routine` receives of them, with their indices.
    fn arguments(&self, routine: RoutineId, site: SiteId) -> SmallVec<[(usize, UninitBits); 2]> {
        let image = self.machine.image;
        let parameters = &image.routines[routine as usize].signature.parameters;
        let arguments = image.sites[site as usize].arguments.iter().enumerate();
        let received = arguments.filter_map(|(index, &(register, given))| {
            let uninit = self.uninit(register)?;
            match parameters.get(index).copied().unwrap_or(given) {
                Type::Scalar(ty) => Some((index, uninit.with(narrow(uninit.bits, ty))?)),
                Type::Block { .. } => None,
            }
        });
        received.collect()
    }

    fn address(&self, op: Indexed) -> Pointer {
        op.address(self.value(op.base), self.value(op.index))
    }

    /// A register's value, and its uninitialized bits.
    fn operand(&self, register: Register) -> (u64, u64) {
        (
            self.value(register),
            self.uninit(register).map_or(0, |uninit| uninit.bits),
        )
    }

    fn value(&self, register: Register) -> u64 {
        self.machine.stack.registers[self.machine.stack.base + register as usize]
    }

    pub fn uninit(&self, register: Register) -> Option<UninitBits> {
        (self.registers).get(self.machine.stack.base + register as usize)
    }
}
