//! The inner loop: fetches an instruction and does what it says.

use std::ops::{Index, IndexMut};

use super::dispatch::Dispatcher;
use super::stack::{CallStack, WINDOW};
use super::{calls, locals};
use crate::run::code::{BinaryOperands, BranchOperands, CodeIndex, Image, Indexed, Op, Register};
use crate::run::fault::{Interrupt, Result, division_by_zero};
use crate::run::library::Process;
use crate::run::memory::Memory;
use crate::run::value::{Pointer, RegisterValue, convert};
use crate::run::{variadic, wide};

/// Runs until the program ends or faults.
pub fn execute(
    image: &Image,
    stack: &mut CallStack,
    process: &mut Process,
    dispatcher: &mut Dispatcher,
) -> Box<Interrupt> {
    loop {
        // Kept in a local, the counter stays in one of the host's registers.
        let mut next = stack.next;
        let window = stack.registers[stack.base..].first_chunk_mut();
        let frame = Registers(window.expect("the stack has a window's room past every frame"));
        let stopped_at = execute_in_frame(image, frame, &mut process.memory, &mut next);
        stack.next = next;
        if let Err(interrupt) =
            stopped_at.and_then(|op| execute_on_stack(op, image, stack, process, dispatcher))
        {
            return interrupt;
        }
    }
}

/// Executes an instruction that changes the stack.
#[inline(always)]
fn execute_on_stack(
    op: &Op,
    image: &Image,
    stack: &mut CallStack,
    process: &mut Process,
    dispatcher: &mut Dispatcher,
) -> Result<()> {
    let memory = &mut process.memory;
    match *op {
        Op::Call { routine, site } => calls::call(image, stack, memory, routine, site),
        Op::Return(source) => {
            let result = *stack.register(source);
            calls::leave(image, stack, memory, Some(result))
        }
        Op::ReturnNothing => calls::leave(image, stack, memory, None),
        Op::CallChecked { routine, site } => dispatcher.call(stack, process, routine, site),
        Op::CallIndirect { pointer, site } => {
            let routine = memory.function_at(*stack.register(pointer))?;
            dispatcher.call(stack, process, routine, site)
        }
        Op::Allocate { owner, size } => locals::allocate(stack, memory, owner, size),
        _ => dispatcher.resume(stack, process),
    }
}

/// Executes instructions up to one that changes the stack, and returns that one.
#[inline(always)]
#[rustfmt::skip]
fn execute_in_frame<'m>(
    image: &'m Image,
    mut frame: Registers,
    memory: &mut Memory,
    next: &mut CodeIndex,
) -> Result<&'m Op> {
    let code = image.code.as_slice();
    loop {
        let op = &code[*next as usize];
        *next += 1;
        match *op {
            Op::Constant { target, bits } => frame[target] = bits,
            Op::Move { target, source } => frame[target] = frame[source],
            Op::Convert { target, source, from, to } => {
                frame[target] = convert(frame[source], from, to);
            }
            Op::SignExtend { target, source, unused_bits } => {
                frame[target] = ((frame[source] << unused_bits) as i64 >> unused_bits) as u64;
            }
            Op::SignedToF64 { target, source } => {
                frame[target] = (frame[source] as i64 as f64).to_bits();
            }

            Op::AddI32(op) => frame.apply(op, i32::wrapping_add),
            Op::AddU32(op) => frame.apply(op, u32::wrapping_add),
            Op::AddF32(op) => frame.apply(op, |a: f32, b| a + b),
            Op::AddF64(op) => frame.apply(op, |a: f64, b| a + b),
            Op::AddScaled(op) => frame[op.value] = frame.address(op),
            Op::SubtractI32(op) => frame.apply(op, i32::wrapping_sub),
            Op::SubtractU32(op) => frame.apply(op, u32::wrapping_sub),
            Op::Subtract64(op) => frame.apply(op, u64::wrapping_sub),
            Op::SubtractF32(op) => frame.apply(op, |a: f32, b| a - b),
            Op::SubtractF64(op) => frame.apply(op, |a: f64, b| a - b),
            Op::MultiplyI32(op) => frame.apply(op, i32::wrapping_mul),
            Op::MultiplyU32(op) => frame.apply(op, u32::wrapping_mul),
            Op::Multiply64(op) => frame.apply(op, u64::wrapping_mul),
            Op::MultiplyF32(op) => frame.apply(op, |a: f32, b| a * b),
            Op::MultiplyF64(op) => frame.apply(op, |a: f64, b| a * b),
            Op::DivideI32(op) => frame.divide(op, i32::wrapping_div)?,
            Op::DivideI64(op) => frame.divide(op, i64::wrapping_div)?,
            Op::DivideUnsigned(op) => frame.divide(op, u64::wrapping_div)?,
            Op::DivideF32(op) => frame.apply(op, |a: f32, b| a / b),
            Op::DivideF64(op) => frame.apply(op, |a: f64, b| a / b),
            Op::RemainderI32(op) => frame.divide(op, i32::wrapping_rem)?,
            Op::RemainderI64(op) => frame.divide(op, i64::wrapping_rem)?,
            Op::RemainderUnsigned(op) => frame.divide(op, u64::wrapping_rem)?,
            Op::And(op) => frame.apply(op, |a: u64, b| a & b),
            Op::Or(op) => frame.apply(op, |a: u64, b| a | b),
            Op::Xor(op) => frame.apply(op, |a: u64, b| a ^ b),
            Op::ShiftLeftI32(op) => frame.shift(op, i32::wrapping_shl),
            Op::ShiftLeftU32(op) => frame.shift(op, u32::wrapping_shl),
            Op::ShiftLeft64(op) => frame.shift(op, u64::wrapping_shl),
            Op::ShiftRightI32(op) => frame.shift(op, i32::wrapping_shr),
            Op::ShiftRightU32(op) => frame.shift(op, u32::wrapping_shr),
            Op::ShiftRightI64(op) => frame.shift(op, i64::wrapping_shr),
            Op::ShiftRightU64(op) => frame.shift(op, u64::wrapping_shr),

            Op::CompareSigned(holds, op) => frame.apply(op, |a: i64, b| holds.test(a, b)),
            Op::CompareUnsigned(holds, op) => frame.apply(op, |a: u64, b| holds.test(a, b)),
            Op::CompareF32(holds, op) => frame.apply(op, |a: f32, b| holds.test(a, b)),
            Op::CompareF64(holds, op) => frame.apply(op, |a: f64, b| holds.test(a, b)),

            Op::WideArithmetic(operator, ty, op) => {
                let operands = [frame[op.target], frame[op.left], frame[op.right]];
                wide::arithmetic(memory, operator, ty, operands)?;
            }
            Op::WideCompare(holds, ty, op) => {
                frame[op.target] = wide::compare(memory, holds, ty, frame[op.left], frame[op.right])?;
            }
            Op::WideConvert { target, source, from, to } if to.is_wide() => {
                wide::convert_to_wide(memory, frame[target], frame[source], from, to)?;
            }
            Op::WideConvert { target, source, from, to } => {
                frame[target] = wide::convert(memory, frame[source], from, to)? as u64;
            }

            Op::Jump(to) => *next = to,
            Op::IfEqual(op) => frame.branch(op, next, u64::eq),
            Op::IfNotEqual(op) => frame.branch(op, next, u64::ne),
            Op::IfLess(op) => frame.branch(op, next, i64::lt),
            Op::IfLessEqual(op) => frame.branch(op, next, i64::le),
            Op::IfLessUnsigned(op) => frame.branch(op, next, u64::lt),
            Op::IfLessEqualUnsigned(op) => frame.branch(op, next, u64::le),
            Op::Switch { value, table } => {
                *next = image.jump_tables[table as usize].target(frame[value]);
            }

            Op::LoadI8(op) => frame.load(op, memory, i8::from_le_bytes)?,
            Op::LoadU8(op) => frame.load(op, memory, u8::from_le_bytes)?,
            Op::LoadI16(op) => frame.load(op, memory, i16::from_le_bytes)?,
            Op::LoadU16(op) => frame.load(op, memory, u16::from_le_bytes)?,
            Op::LoadI32(op) => frame.load(op, memory, i32::from_le_bytes)?,
            Op::LoadU32(op) => frame.load(op, memory, u32::from_le_bytes)?,
            Op::Load64(op) => frame.load(op, memory, u64::from_le_bytes)?,
            Op::Store8(op) => frame.store(op, memory, u8::to_le_bytes)?,
            Op::Store16(op) => frame.store(op, memory, u16::to_le_bytes)?,
            Op::Store32(op) => frame.store(op, memory, u32::to_le_bytes)?,
            Op::Store64(op) => frame.store(op, memory, u64::to_le_bytes)?,
            Op::CopyBlock { target, source, size } => {
                memory.copy(frame[target], frame[source], size.into())?;
            }
            Op::ClearBlock { target, size } => {
                memory.bytes_mut(frame[target], size.into())?.fill(0);
            }

            Op::Create { owner, variable } => frame[owner] = locals::create(image, memory, variable),
            Op::Renew { owner, variable } => {
                frame[owner] = locals::renew(image, memory, frame[owner], variable, *next - 1);
            }
            Op::VaArg { target, list, ty } => {
                frame[target] = variadic::va_arg(memory, frame[list], image.types[ty as usize])?;
            }

            Op::Call { .. } | Op::CallChecked { .. } | Op::CallIndirect { .. }
            | Op::Return(_) | Op::ReturnNothing | Op::Resume | Op::Allocate { .. } => return Ok(op),
        }
    }
}

/// The current frame, and the unused stack beyond it.
struct Registers<'r>(&'r mut [u64; WINDOW]);

impl Index<Register> for Registers<'_> {
    type Output = u64;

    #[inline(always)]
    fn index(&self, register: Register) -> &u64 {
        &self.0[register as usize % WINDOW]
    }
}

impl IndexMut<Register> for Registers<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut u64 {
        &mut self.0[register as usize % WINDOW]
    }
}

impl Registers<'_> {
    #[inline(always)]
    fn get<T: RegisterValue>(&self, register: Register) -> T {
        T::from_register(self[register])
    }

    #[inline(always)]
    fn apply<T: RegisterValue, R: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, T) -> R,
    ) {
        self[op.target] = operator(self.get(op.left), self.get(op.right)).to_register();
    }

    #[inline(always)]
    fn shift<T: RegisterValue>(&mut self, op: BinaryOperands, operator: impl Fn(T, u32) -> T) {
        self[op.target] = operator(self.get(op.left), self.get(op.right)).to_register();
    }

    #[inline(always)]
    fn divide<T: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, T) -> T,
    ) -> Result<()> {
        if self.get::<T>(op.right).to_register() == 0 {
            return Err(division_by_zero());
        }
        self.apply(op, operator);
        Ok(())
    }

    #[inline(always)]
    fn branch<T: RegisterValue>(
        &self,
        op: BranchOperands,
        next: &mut CodeIndex,
        holds: impl Fn(&T, &T) -> bool,
    ) {
        if holds(&self.get(op.left), &self.get(op.right)) {
            *next = op.to;
        } else {
            // Without this the compiler picks a conditional move, which the host cannot predict.
            std::hint::cold_path();
        }
    }

    #[inline(always)]
    fn address(&self, op: Indexed) -> Pointer {
        self[op.base].wrapping_add(self[op.index].wrapping_mul(op.scale.into()))
    }

    #[inline(always)]
    fn load<T: RegisterValue, const N: usize>(
        &mut self,
        op: Indexed,
        memory: &Memory,
        decode: impl Fn([u8; N]) -> T,
    ) -> Result<()> {
        self[op.value] = decode(memory.load(self[op.base], self.address(op))?).to_register();
        Ok(())
    }

    #[inline(always)]
    fn store<T: RegisterValue, const N: usize>(
        &self,
        op: Indexed,
        memory: &mut Memory,
        encode: impl Fn(T) -> [u8; N],
    ) -> Result<()> {
        memory.store(self[op.base], self.address(op), encode(self.get(op.value)))
    }
}
