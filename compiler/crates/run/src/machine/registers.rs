//! The current frame's registers, and the steps that the inner loop's instructions share.

use std::ops::{Index, IndexMut};

use super::counter::{Counter, SignalCame};
use super::stack::WINDOW;
use crate::code::{BinaryOperands, BranchOperands, Indexed, Register};
use crate::fault::{Interrupt, division_by_zero};
use crate::memory::Memory;
use crate::value::{Pointer, RegisterValue};

pub type Outcome<T> = Result<T, Stop>;

/// Why the loop does not go on.
pub enum Stop {
    /// The instruction is for the slow path, which can safely execute it again.
    NeedsSlowPath,
    /// The instruction is done, and a signal has come.
    Signal,
    Interrupt(Box<Interrupt>),
}

impl From<SignalCame> for Stop {
    fn from(_: SignalCame) -> Self {
        Self::Signal
    }
}

impl From<Box<Interrupt>> for Stop {
    fn from(interrupt: Box<Interrupt>) -> Self {
        Self::Interrupt(interrupt)
    }
}

#[inline(always)]
pub fn slow_path_if(condition: bool) -> Outcome<()> {
    if condition {
        std::hint::cold_path();
        return Err(Stop::NeedsSlowPath);
    }
    Ok(())
}

/// Asks whether the instruction is watched only once it has overflowed or gone out of range. So a
/// check that passes costs one branch, and unwatched code needs no instructions of its own.
#[inline(always)]
pub fn check(is_within_limits: bool, is_watched: impl Fn() -> bool) -> Outcome<()> {
    if is_within_limits {
        return Ok(());
    }
    std::hint::cold_path();
    slow_path_if(is_watched())
}

/// The current frame, and the unused stack beyond it. With `SLOW`, a bad load or store is a fault;
/// without, it is left to the slow path.
pub struct Registers<'r, const SLOW: bool>(&'r mut [u64; WINDOW]);

impl<const SLOW: bool> Index<Register> for Registers<'_, SLOW> {
    type Output = u64;

    #[inline(always)]
    fn index(&self, register: Register) -> &u64 {
        &self.0[register as usize % WINDOW]
    }
}

impl<const SLOW: bool> IndexMut<Register> for Registers<'_, SLOW> {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut u64 {
        &mut self.0[register as usize % WINDOW]
    }
}

impl<'r, const SLOW: bool> Registers<'r, SLOW> {
    #[inline(always)]
    pub fn new(stack: &'r mut [u64]) -> Self {
        let window = stack.first_chunk_mut();
        Self(window.expect("the stack has a window's room past every frame"))
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> Registers<'_, SLOW> {
        Registers(self.0)
    }

    #[inline(always)]
    fn get<T: RegisterValue>(&self, register: Register) -> T {
        T::from_register(self[register])
    }

    #[inline(always)]
    pub fn apply<T: RegisterValue, R: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, T) -> R,
    ) {
        self[op.target] = operator(self.get(op.left), self.get(op.right)).to_register();
    }

    /// `operator` also says whether it overflows.
    #[inline(always)]
    pub fn signed<T: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, T) -> (T, bool),
        is_watched: impl Fn() -> bool,
    ) -> Outcome<()> {
        let (result, overflows) = operator(self.get(op.left), self.get(op.right));
        check(!overflows, is_watched)?;
        self[op.target] = result.to_register();
        Ok(())
    }

    #[inline(always)]
    pub fn divide<T: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, T) -> (T, bool),
        is_watched: impl Fn() -> bool,
    ) -> Outcome<()> {
        if self.get::<T>(op.right).to_register() == 0 {
            return Err(division_by_zero().into());
        }
        self.signed(op, operator, is_watched)
    }

    #[inline(always)]
    pub fn shift<T: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, u32) -> T,
        is_watched: impl Fn() -> bool,
    ) -> Outcome<()> {
        check(self[op.right] < 8 * T::TYPE.size(), is_watched)?;
        self[op.target] = operator(self.get(op.left), self.get(op.right)).to_register();
        Ok(())
    }

    /// A left shift overflows if shifting back does not give the same value.
    #[inline(always)]
    pub fn shift_signed_left<T: RegisterValue>(
        &mut self,
        op: BinaryOperands,
        operator: impl Fn(T, u32) -> T,
        is_watched: impl Fn() -> bool + Copy,
    ) -> Outcome<()> {
        let value = self.get::<i64>(op.left);
        let count = self.get(op.right);
        let shifted = operator(self.get(op.left), count).to_register();
        check(
            shifted.cast_signed().wrapping_shr(count) == value,
            is_watched,
        )?;
        self.shift(op, operator, is_watched)
    }

    /// Checks that two pointers which are subtracted or ordered point into the same object.
    #[inline(always)]
    pub fn relate(
        &self,
        left: Register,
        right: Register,
        is_watched: impl Fn() -> bool,
    ) -> Outcome<()> {
        check((self[left] ^ self[right]) >> 32 == 0, is_watched)
    }

    #[inline(always)]
    pub fn branch<T: RegisterValue>(
        &self,
        op: BranchOperands,
        counter: &mut Counter,
        holds: impl Fn(&T, &T) -> bool,
    ) -> Outcome<()> {
        if holds(&self.get(op.left), &self.get(op.right)) {
            counter.jump(op.to)?;
        } else {
            // Without this the compiler picks a conditional move, which the processor cannot
            // predict.
            std::hint::cold_path();
        }
        Ok(())
    }

    #[inline(always)]
    pub fn address(&self, op: Indexed) -> Pointer {
        op.address(self[op.base], self[op.index])
    }

    #[inline(always)]
    pub fn load<T: RegisterValue, const N: usize>(
        &mut self,
        op: Indexed,
        memory: &Memory,
        decode: impl Fn([u8; N]) -> T,
    ) -> Outcome<()> {
        let bytes = match SLOW {
            true => memory.load(self[op.base], self.address(op))?,
            false => memory
                .load_plain(self.address(op))
                .ok_or(Stop::NeedsSlowPath)?,
        };
        self[op.value] = decode(bytes).to_register();
        Ok(())
    }

    #[inline(always)]
    pub fn store<T: RegisterValue, const N: usize>(
        &self,
        op: Indexed,
        memory: &mut Memory,
        encode: impl Fn(T) -> [u8; N],
    ) -> Outcome<()> {
        let address = self.address(op);
        let bytes = encode(self.get(op.value));
        match SLOW {
            true => Ok(memory.store(self[op.base], address, bytes)?),
            false => slow_path_if(memory.store_plain(address, bytes).is_none()),
        }
    }
}
