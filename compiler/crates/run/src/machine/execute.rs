//! The inner loop: fetches an instruction and does what it says.
//!
//! It is compiled three times. The fast form stops in front of an overflow, a bad address or a load
//! of uninitialized memory, and leaves that instruction to the slow path. With `TRACKS`, it also
//! stops in front of any use of an uninitialized register. With `SLOW`, it executes exactly one
//! instruction, whatever that meets.

use super::counter::Counter;
use super::dispatch::Dispatcher;
use super::registers::{Outcome, Registers, Stop, check, slow_path_if};
use super::stack::CallStack;
use super::{calls, limits, locals};
use crate::code::{Image, Indexed, Op, RoutineId, SiteId};
use crate::fault::Result;
use crate::library::Process;
use crate::memory::Memory;
use crate::value::convert;
use crate::{variadic, wide};
use tac::Scalar;

/// A running program.
pub struct Machine<'m, 's> {
    pub image: &'m Image<'m>,
    pub stack: CallStack,
    pub process: Process<'s>,
    pub dispatcher: Dispatcher<'m>,
}

/// Why the loop has stopped, though the program goes on.
pub enum Pause {
    /// It has executed an instruction, and the caller must look for signals or warnings.
    Done,
    /// The next instruction is for the slow path.
    NeedsSlowPath,
}

/// The uninitialized registers, whose uses the loop must leave to the slow path.
#[derive(Clone, Copy, Default)]
pub struct TrackedRegisters<'h> {
    /// The frames that begin below this may have uninitialized registers.
    pub uninit_end: usize,
    /// The current frame's uninitialized registers, as a bit for each one's number modulo 64.
    pub uninit: u64,
    /// For each instruction, the registers that it names, in the same form.
    pub named: &'h [u64],
}

impl Machine<'_, '_> {
    pub fn execute(&mut self, tracked: TrackedRegisters) -> Result<Pause> {
        let image = self.image;
        let stack = &mut self.stack;
        let process = &mut self.process;
        let dispatcher = &mut self.dispatcher;
        match tracked.uninit {
            0 => execute::<false, false>(image, stack, process, dispatcher, tracked),
            _ => execute::<true, false>(image, stack, process, dispatcher, tracked),
        }
    }

    pub fn execute_one(&mut self) -> Result<()> {
        let stack = &mut self.stack;
        let process = &mut self.process;
        let tracked = TrackedRegisters::default();
        execute::<false, true>(self.image, stack, process, &mut self.dispatcher, tracked).map(drop)
    }
}

#[inline(never)]
fn execute<const TRACKS: bool, const SLOW: bool>(
    image: &Image,
    stack: &mut CallStack,
    process: &mut Process,
    dispatcher: &mut Dispatcher,
    tracked: TrackedRegisters,
) -> Result<Pause> {
    let uninit_end = tracked.uninit_end;
    let arrived = process.signals().arrived;
    loop {
        // As a local, the counter can stay in the processor's registers.
        let mut counter = Counter::new(&image.code, stack.next, arrived);
        let frame = Registers::<SLOW>::new(&mut stack.registers[stack.base..]);
        let memory = &mut process.memory;
        let transfer =
            execute_in_frame::<TRACKS, SLOW>(image, frame, memory, &mut counter, tracked);
        stack.next = counter.next();
        let is_done = match transfer {
            Ok(Transfer::Call(routine, site)) => {
                calls::call(image, stack, memory, routine, site)?;
                false
            }
            Ok(Transfer::Return(result)) => {
                calls::leave(image, stack, memory, Some(result))?;
                stack.base < uninit_end
            }
            Ok(Transfer::Other(op)) => {
                execute_on_stack(op, image, stack, process, dispatcher)?;
                stack.base < uninit_end
                    || dispatcher.undefined_access.is_some()
                    || process.signals().needs_attention()
            }
            Ok(Transfer::None) | Err(Stop::Signal) => true,
            Err(Stop::Interrupt(interrupt)) => return Err(interrupt),
            Err(Stop::NeedsSlowPath) => {
                stack.next -= 1;
                return Ok(Pause::NeedsSlowPath);
            }
        };
        if TRACKS || SLOW || is_done {
            return Ok(Pause::Done);
        }
    }
}

/// An instruction that changes the stack. The commonest two come already decoded.
enum Transfer<'m> {
    Call(RoutineId, SiteId),
    Return(u64),
    Other(&'m Op),
    /// The `SLOW` form has executed an instruction that leaves the stack alone.
    None,
}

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
        Op::ReturnNothing => calls::leave(image, stack, memory, None),
        Op::CallChecked { routine, site } => dispatcher.call(stack, process, routine, site),
        Op::CallIndirect { pointer, site } => {
            let routine = memory.function_at(*stack.register(pointer))?;
            dispatcher.call(stack, process, routine, site)
        }
        Op::Allocate { owner, size } => locals::allocate(stack, memory, owner, size),
        Op::EndScope { owner, .. } => {
            locals::end_scope(stack, memory, owner);
            Ok(())
        }
        _ => dispatcher.resume(stack, process),
    }
}

/// Executes instructions up to one that changes the stack, and returns that one.
///
/// The fast form saves some dispatches by looking ahead for a few common sequences: a loop's step
/// and its test, and an element's check, address and load.
#[inline(always)]
#[rustfmt::skip]
fn execute_in_frame<'m, const TRACKS: bool, const SLOW: bool>(
    image: &'m Image,
    mut frame: Registers<SLOW>,
    memory: &mut Memory,
    counter: &mut Counter<'m>,
    tracked: TrackedRegisters,
) -> Outcome<Transfer<'m>> {
    let is_fast = !TRACKS && !SLOW;
    loop {
        let op = counter.fetch();
        slow_path_if(TRACKS && tracked.named[counter.next() as usize - 1] & tracked.uninit != 0)?;
        let is_watched = || !SLOW && image.is_watched(counter.next() - 1);
        match *op {
            Op::Constant { target, bits } => frame[target] = bits,
            Op::Move { target, source } => frame[target] = frame[source],
            Op::Convert { target, source, from, to } => {
                let value = || f64::from_bits(convert(frame[source], from, Scalar::F64));
                slow_path_if(is_watched() && !limits::fits(value(), to))?;
                frame[target] = convert(frame[source], from, to);
            }
            Op::SignExtend { target, source, unused_bits } => {
                frame[target] = ((frame[source] << unused_bits) as i64 >> unused_bits) as u64;
            }
            Op::SignedToF64 { target, source } => {
                frame[target] = (frame[source] as i64 as f64).to_bits();
            }

            Op::AddI32(op) => {
                frame.signed(op, i32::overflowing_add, is_watched)?;
                if is_fast && let Some(&Op::IfLess(op)) = counter.peek() {
                    counter.fetch();
                    frame.branch(op, counter, i64::lt)?;
                }
            }
            Op::AddU32(op) => frame.apply(op, u32::wrapping_add),
            Op::AddI64(op) => frame.signed(op, i64::overflowing_add, is_watched)?,
            Op::AddF32(op) => frame.apply(op, |a: f32, b| a + b),
            Op::AddF64(op) => frame.apply(op, |a: f64, b| a + b),
            Op::AddScaled(op) if is_fast => add_and_load(op, &mut frame, memory, counter)?,
            Op::AddScaled(op) => frame[op.value] = frame.address(op),
            Op::SubtractI32(op) => frame.signed(op, i32::overflowing_sub, is_watched)?,
            Op::SubtractU32(op) => frame.apply(op, u32::wrapping_sub),
            Op::SubtractI64(op) => frame.signed(op, i64::overflowing_sub, is_watched)?,
            Op::Subtract64(op) => {
                frame.relate(op.left, op.right, is_watched)?;
                frame.apply(op, u64::wrapping_sub);
            }
            Op::SubtractF32(op) => frame.apply(op, |a: f32, b| a - b),
            Op::SubtractF64(op) => frame.apply(op, |a: f64, b| a - b),
            Op::MultiplyI32(op) => frame.signed(op, i32::overflowing_mul, is_watched)?,
            Op::MultiplyU32(op) => frame.apply(op, u32::wrapping_mul),
            Op::MultiplyI64(op) => frame.signed(op, i64::overflowing_mul, is_watched)?,
            Op::Multiply64(op) => frame.apply(op, u64::wrapping_mul),
            Op::MultiplyF32(op) => frame.apply(op, |a: f32, b| a * b),
            Op::MultiplyF64(op) => frame.apply(op, |a: f64, b| a * b),
            Op::DivideI32(op) => frame.divide(op, i32::overflowing_div, is_watched)?,
            Op::DivideI64(op) => frame.divide(op, i64::overflowing_div, is_watched)?,
            Op::DivideUnsigned(op) => frame.divide(op, u64::overflowing_div, is_watched)?,
            Op::DivideF32(op) => frame.apply(op, |a: f32, b| a / b),
            Op::DivideF64(op) => frame.apply(op, |a: f64, b| a / b),
            Op::RemainderI32(op) => frame.divide(op, i32::overflowing_rem, is_watched)?,
            Op::RemainderI64(op) => frame.divide(op, i64::overflowing_rem, is_watched)?,
            Op::RemainderUnsigned(op) => frame.divide(op, u64::overflowing_rem, is_watched)?,
            Op::And(op) => frame.apply(op, |a: u64, b| a & b),
            Op::Or(op) => frame.apply(op, |a: u64, b| a | b),
            Op::Xor(op) => frame.apply(op, |a: u64, b| a ^ b),
            Op::ShiftLeftI32(op) => frame.shift_signed_left(op, i32::wrapping_shl, is_watched)?,
            Op::ShiftLeftU32(op) => frame.shift(op, u32::wrapping_shl, is_watched)?,
            Op::ShiftLeftI64(op) => frame.shift_signed_left(op, i64::wrapping_shl, is_watched)?,
            Op::ShiftLeftU64(op) => frame.shift(op, u64::wrapping_shl, is_watched)?,
            Op::ShiftRightI32(op) => frame.shift(op, i32::wrapping_shr, is_watched)?,
            Op::ShiftRightU32(op) => frame.shift(op, u32::wrapping_shr, is_watched)?,
            Op::ShiftRightI64(op) => frame.shift(op, i64::wrapping_shr, is_watched)?,
            Op::ShiftRightU64(op) => frame.shift(op, u64::wrapping_shr, is_watched)?,

            Op::CompareSigned(holds, op) => frame.apply(op, |a: i64, b| holds.test(a, b)),
            Op::CompareUnsigned(holds, op) => {
                frame.relate(op.left, op.right, is_watched)?;
                frame.apply(op, |a: u64, b| holds.test(a, b));
            }
            Op::CompareF32(holds, op) => frame.apply(op, |a: f32, b| holds.test(a, b)),
            Op::CompareF64(holds, op) => frame.apply(op, |a: f64, b| holds.test(a, b)),

            Op::WideArithmetic(..) | Op::WideCompare(..) | Op::WideConvert { .. } => {
                slow_path_if(is_watched())?;
                execute_wide(op, frame.reborrow(), memory)?;
            }

            Op::Jump(to) => counter.jump(to)?,
            Op::IfEqual(op) => frame.branch(op, counter, u64::eq)?,
            Op::IfNotEqual(op) => frame.branch(op, counter, u64::ne)?,
            Op::IfLess(op) => frame.branch(op, counter, i64::lt)?,
            Op::IfLessEqual(op) => frame.branch(op, counter, i64::le)?,
            Op::IfLessUnsigned(op) => {
                frame.relate(op.left, op.right, is_watched)?;
                frame.branch(op, counter, u64::lt)?;
            }
            Op::IfLessEqualUnsigned(op) => {
                frame.relate(op.left, op.right, is_watched)?;
                frame.branch(op, counter, u64::le)?;
            }
            Op::Switch { value, table } => {
                counter.jump(image.jump_tables[table as usize].target(frame[value]))?;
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
                copy_block::<SLOW>(memory, frame[target], frame[source], size)?;
            }
            Op::ClearBlock { target, size } => {
                memory.bytes_mut(frame[target], size.into())?.fill(0);
            }

            Op::Create { owner, variable } => frame[owner] = locals::create(image, memory, variable),
            Op::Renew { owner, variable } => {
                let align = image.variables[variable as usize].align;
                frame[owner] = memory.renew(frame[owner], align, counter.next() - 1);
            }
            Op::CheckIndex { index, length, slack } => {
                check(limits::is_within(frame[index], frame[length], slack), is_watched)?;
                if is_fast && let Some(&Op::AddScaled(op)) = counter.peek() {
                    counter.fetch();
                    add_and_load(op, &mut frame, memory, counter)?;
                }
            }
            Op::Uninitialize { .. } => slow_path_if(!SLOW)?,
            Op::UninitializeObject(owner) => memory.uninitialize(frame[owner]),
            Op::VaArg { target, list, ty } => {
                slow_path_if(!SLOW && !variadic::is_plain(memory, frame[list]))?;
                frame[target] = variadic::va_arg(memory, frame[list], image.types[ty as usize])?;
            }

            Op::Call { routine, site } => return Ok(Transfer::Call(routine, site)),
            Op::Return(source) => return Ok(Transfer::Return(frame[source])),
            Op::CallChecked { .. } | Op::CallIndirect { .. } | Op::ReturnNothing | Op::Resume
            | Op::Allocate { .. } | Op::EndScope { .. } => return Ok(Transfer::Other(op)),
        }
        if SLOW {
            return Ok(Transfer::None);
        }
    }
}

#[inline(always)]
fn add_and_load<const SLOW: bool>(
    sum: Indexed,
    frame: &mut Registers<SLOW>,
    memory: &Memory,
    counter: &mut Counter,
) -> Outcome<()> {
    frame[sum.value] = frame.address(sum);
    match counter.peek() {
        Some(&Op::Load64(op)) => {
            counter.fetch();
            frame.load(op, memory, u64::from_le_bytes)
        }
        Some(&Op::LoadI32(op)) => {
            counter.fetch();
            frame.load(op, memory, i32::from_le_bytes)
        }
        _ => Ok(()),
    }
}

/// A copy that fails has changed nothing, so the slow path can try it again.
#[inline(never)]
fn copy_block<const SLOW: bool>(
    memory: &mut Memory,
    target: u64,
    source: u64,
    size: u32,
) -> Outcome<()> {
    if SLOW {
        return Ok(memory.copy(target, source, size.into())?);
    }
    let has_ended = memory.ending(target).or(memory.ending(source)).is_some();
    slow_path_if(has_ended || memory.copy(target, source, size.into()).is_err())
}

/// Kept out of the loop, where it would take the processor's registers from the common
/// instructions.
#[cold]
#[inline(never)]
fn execute_wide<const SLOW: bool>(
    op: &Op,
    mut frame: Registers<SLOW>,
    memory: &mut Memory,
) -> Outcome<()> {
    let sources = match *op {
        Op::WideArithmetic(_, _, op) | Op::WideCompare(_, _, op) => [op.left, op.right],
        Op::WideConvert { source, .. } => [source; 2],
        _ => unreachable!("the loop executes the others"),
    };
    slow_path_if(
        !SLOW
            && sources
                .iter()
                .any(|&source| !memory.is_plain(frame[source])),
    )?;
    match *op {
        Op::WideArithmetic(operator, ty, op) => {
            let operands = [frame[op.target], frame[op.left], frame[op.right]];
            wide::arithmetic(memory, operator, ty, operands)?;
        }
        Op::WideCompare(holds, ty, op) => {
            frame[op.target] = wide::compare(memory, holds, ty, frame[op.left], frame[op.right])?;
        }
        Op::WideConvert {
            target,
            source,
            from,
            to,
        } if to.is_wide() => {
            wide::convert_to_wide(memory, frame[target], frame[source], from, to)?;
        }
        Op::WideConvert {
            target,
            source,
            from,
            to,
        } => {
            frame[target] = wide::convert(memory, frame[source], from, to)? as u64;
        }
        _ => unreachable!("the loop executes the others"),
    }
    Ok(())
}
