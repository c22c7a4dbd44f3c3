//! Tracks the uninitialized bits of registers, and how an instruction passes them to its result.
//!
//! Such a bit still holds 0 or 1, and the program computes with that. A bit of the result is
//! uninitialized if other values of those bits could have changed it. So if `x` is uninitialized,
//! `x & 1` has one uninitialized bit, and `x * 0` has none.

use super::operands;
use crate::code::{BinaryOperands, Op, Register};
use crate::memory::{Memory, ObjectKind, UninitBytes};
use crate::value::{Pointer, narrow};
use tac::Scalar;

/// The most registers tracked in one frame, as a look-up searches them all.
const MOST_IN_FRAME: usize = 256;

#[derive(Clone, Copy)]
pub struct UninitBits {
    /// A mask, sign- or zero-extended like the value. It is never 0.
    pub bits: u64,
    pub source: ObjectKind,
}

impl UninitBits {
    /// The same source with other bits, if there are any.
    pub fn with(self, bits: u64) -> Option<Self> {
        (bits != 0).then_some(Self { bits, ..self })
    }

    /// The uninitialized bits of the value of type `ty` at `address`. Those of a wide type count as all.
    pub fn load(memory: &Memory, address: Pointer, ty: Scalar) -> Option<Self> {
        /// The rest of an `f80` is padding.
        const EXTENDED_SIZE: u64 = 10;
        let size = if ty == Scalar::F80 {
            EXTENDED_SIZE
        } else {
            ty.size()
        };
        let UninitBytes { bits, source } = memory.uninit_bytes(address, size)?;
        let bits = match ty.is_wide() {
            true => u64::MAX,
            false => (bits.iter().rev()).fold(0, |high, &low| high << 8 | u64::from(low)),
        };
        let bits = narrow(bits, ty);
        Some(Self { bits, source })
    }

    /// Makes the same bits uninitialized in the `size` bytes at `address`.
    pub fn store(self, memory: &mut Memory, address: Pointer, size: u64) {
        let bytes = self.bits.to_le_bytes().into_iter().cycle();
        let bits = bytes.take(size as usize).collect();
        let source = self.source;
        memory.set_uninit(address, &UninitBytes { bits, source });
    }
}

/// The registers that have uninitialized bits, by their indices in the whole stack, in order.
#[derive(Default)]
pub struct UninitRegisters(Vec<(usize, UninitBits)>);

impl UninitRegisters {
    /// No register from this index up has uninitialized bits.
    pub fn end(&self) -> usize {
        self.0.last().map_or(0, |last| last.0 + 1)
    }

    pub fn get(&self, index: usize) -> Option<UninitBits> {
        let at = self.count_below(index);
        self.0
            .get(at)
            .filter(|entry| entry.0 == index)
            .map(|entry| entry.1)
    }

    /// `base` is where the register's frame begins.
    pub fn set(&mut self, base: usize, register: Register, uninit: Option<UninitBits>) {
        let index = base + register as usize;
        let at = self.count_below(index);
        if self.0.get(at).is_some_and(|entry| entry.0 == index) {
            self.0.remove(at);
        }
        if let Some(uninit) = uninit
            && self.0.len() - self.count_below(base) < MOST_IN_FRAME
        {
            self.0.insert(at, (index, uninit));
        }
    }

    /// The uninitialized registers of the newest frame, which begins at `base`.
    pub fn in_frame(&self, base: usize) -> impl Iterator<Item = Register> {
        let frame = &self.0[self.count_below(base)..];
        frame.iter().map(move |entry| (entry.0 - base) as Register)
    }

    pub fn forget_from(&mut self, index: usize) {
        self.0.truncate(self.count_below(index));
    }

    /// The search is from the top, where the current frame is.
    fn count_below(&self, index: usize) -> usize {
        let last = self.0.iter().rposition(|entry| entry.0 < index);
        last.map_or(0, |last| last + 1)
    }
}

/// The uninitialized bits of the register that `op` computes from other registers, some of which have
/// such bits. `operand` gives a register's value and its uninitialized bits.
#[rustfmt::skip]
pub fn result_bits(op: Op, operand: impl Fn(Register) -> (u64, u64)) -> u64 {
    let uninit = |register| operand(register).1;
    match op {
        Op::Move { source, .. } => uninit(source),
        Op::SignExtend { source, unused_bits, .. } => {
            ((uninit(source) << unused_bits) as i64 >> unused_bits) as u64
        }
        Op::Convert { source, to: Scalar::Bool, .. } => equality_bits(operand(source), (0, 0)),
        Op::AddScaled(op) => carried(uninit(op.base) | uninit(op.index)),
        _ if let Some(operands) = operands::binary(op) => binary_bits(op, operands, operand),
        _ => u64::MAX,
    }
}

#[rustfmt::skip]
fn binary_bits(op: Op, operands: BinaryOperands, operand: impl Fn(Register) -> (u64, u64)) -> u64 {
    use Op::*;
    let (left, right) = (operand(operands.left), operand(operands.right));
    let ((x, x_uninit), (y, y_uninit)) = (left, right);
    let either = x_uninit | y_uninit;
    let count = y as u32;
    match op {
        // An initialized 0 decides a bit of `&`, and an initialized 1 a bit of `|`.
        And(_) => either & (x | x_uninit) & (y | y_uninit),
        Or(_) => either & (!x | x_uninit) & (!y | y_uninit),
        Xor(_) => either,
        MultiplyI32(_) | MultiplyU32(_) | MultiplyI64(_) | Multiply64(_)
            if left == (0, 0) || right == (0, 0) => 0,
        AddU32(_) | SubtractU32(_) | MultiplyU32(_) => narrow(carried(either), Scalar::U32),
        AddI32(_) | SubtractI32(_) | MultiplyI32(_) | AddI64(_) | SubtractI64(_) | MultiplyI64(_)
        | Subtract64(_) | Multiply64(_) => carried(either),
        CompareSigned(holds, _) | CompareUnsigned(holds, _) if holds.is_equality() => {
            equality_bits(left, right)
        }
        CompareSigned(..) | CompareUnsigned(..) | CompareF32(..) | CompareF64(..) => 1,
        _ if y_uninit != 0 => u64::MAX,
        ShiftLeftI32(_) => (x_uninit as i32).wrapping_shl(count) as u64,
        ShiftLeftU32(_) => (x_uninit as u32).wrapping_shl(count).into(),
        ShiftLeftI64(_) | ShiftLeftU64(_) => x_uninit.wrapping_shl(count),
        ShiftRightI32(_) => (x_uninit as i32).wrapping_shr(count) as u64,
        ShiftRightU32(_) => (x_uninit as u32).wrapping_shr(count).into(),
        ShiftRightI64(_) => (x_uninit as i64).wrapping_shr(count) as u64,
        ShiftRightU64(_) => x_uninit.wrapping_shr(count),
        _ => u64::MAX,
    }
}

/// 1 if uninitialized bits could decide whether two values are equal. They cannot if the
/// initialized bits already differ.
pub fn equality_bits((x, x_uninit): (u64, u64), (y, y_uninit): (u64, u64)) -> u64 {
    let either = x_uninit | y_uninit;
    u64::from(either != 0 && (x ^ y) & !either == 0)
}

/// A carry can take an uninitialized bit into every higher one.
fn carried(bits: u64) -> u64 {
    bits | bits.wrapping_neg()
}
