//! Which registers an instruction reads and writes, and whether one will be read again.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::code::{BinaryOperands, BranchOperands, CodeIndex, Image, Indexed, Op, Register};
use crate::value::is_indirect;
use tac::Scalar;

/// A search for a register's next read gives up after this many instructions.
const MOST_SEARCHED: usize = 512;

pub struct Operands {
    pub read: SmallVec<[Register; 4]>,
    pub written: Option<Register>,
}

#[rustfmt::skip]
pub fn operands(image: &Image, op: Op) -> Operands {
    use Op::*;
    let (read, written) = match op {
        _ if let Some(op) = binary(op) => (smallvec![op.left, op.right], Some(op.target)),
        _ if let Some((op, _)) = load(op) => (smallvec![op.base, op.index], Some(op.value)),
        _ if let Some((op, _)) = store(op) => (smallvec![op.base, op.index, op.value], None),
        _ if let Some(op) = branch(op) => (smallvec![op.left, op.right], None),
        AddScaled(op) => (smallvec![op.base, op.index], Some(op.value)),
        WideArithmetic(_, _, op) => (smallvec![op.left, op.right, op.target], None),
        WideConvert { target, source, to, .. } if to.is_wide() => (smallvec![source, target], None),
        Move { target, source } | Convert { target, source, .. } | WideConvert { target, source, .. }
        | SignExtend { target, source, .. } | SignedToF64 { target, source }
        | VaArg { target, list: source, .. } => (smallvec![source], Some(target)),
        Constant { target, .. } | Uninitialize { register: target, .. } => (smallvec![], Some(target)),
        Switch { value: only, .. } | Return(only) | Allocate { size: only, .. }
        | ClearBlock { target: only, .. } => (smallvec![only], None),
        CopyBlock { target, source, .. } => (smallvec![source, target], None),
        CheckIndex { index, length, .. } => (smallvec![index, length], None),
        Call { site, .. } | CallChecked { site, .. } | CallIndirect { site, .. } => {
            let site = &image.sites[site as usize];
            let mut read: SmallVec<_> = site.arguments.iter().map(|argument| argument.0).collect();
            if let CallIndirect { pointer, .. } = op {
                read.push(pointer);
            }
            (read, site.result.filter(|&ty| !is_indirect(ty)).map(|_| site.target))
        }
        // The rest name no registers, or only those that own objects, which always have values.
        _ => (smallvec![], None),
    };
    Operands { read, written }
}

/// A bit for each register's number, modulo 64. Sets whose summaries share no bit are disjoint.
pub fn summary(registers: impl Iterator<Item = Register>) -> u64 {
    registers.fold(0, |bits, register| bits | 1 << (register % 64))
}

/// The summary of the registers that each instruction names.
pub fn summaries(image: &Image) -> Vec<u64> {
    let all = image.code.iter().map(|&op| operands(image, op));
    all.map(|named| summary(named.read.into_iter().chain(named.written)))
        .collect()
}

/// The operands of an instruction that computes a register from two others.
#[rustfmt::skip]
pub fn binary(op: Op) -> Option<BinaryOperands> {
    use Op::*;
    match op {
        AddI32(op) | AddU32(op) | AddI64(op) | AddF32(op) | AddF64(op)
        | SubtractI32(op) | SubtractU32(op) | SubtractI64(op) | Subtract64(op)
        | SubtractF32(op) | SubtractF64(op)
        | MultiplyI32(op) | MultiplyU32(op) | MultiplyI64(op) | Multiply64(op)
        | MultiplyF32(op) | MultiplyF64(op)
        | DivideI32(op) | DivideI64(op) | DivideUnsigned(op) | DivideF32(op) | DivideF64(op)
        | RemainderI32(op) | RemainderI64(op) | RemainderUnsigned(op)
        | And(op) | Or(op) | Xor(op)
        | ShiftLeftI32(op) | ShiftLeftU32(op) | ShiftLeftI64(op) | ShiftLeftU64(op)
        | ShiftRightI32(op) | ShiftRightU32(op) | ShiftRightI64(op) | ShiftRightU64(op)
        | CompareSigned(_, op) | CompareUnsigned(_, op) | CompareF32(_, op) | CompareF64(_, op)
        | WideCompare(_, _, op) => Some(op),
        _ => None,
    }
}

pub fn branch(mut op: Op) -> Option<BranchOperands> {
    op.branch().copied()
}

/// The operands of a load or a store.
pub fn indexed(op: Op) -> Option<Indexed> {
    (load(op).map(|access| access.0)).or(store(op).map(|access| access.0))
}

/// The operands of a load, and the type that it extends.
pub fn load(op: Op) -> Option<(Indexed, Scalar)> {
    Some(match op {
        Op::LoadI8(op) => (op, Scalar::I8),
        Op::LoadU8(op) => (op, Scalar::U8),
        Op::LoadI16(op) => (op, Scalar::I16),
        Op::LoadU16(op) => (op, Scalar::U16),
        Op::LoadI32(op) => (op, Scalar::I32),
        Op::LoadU32(op) => (op, Scalar::U32),
        Op::Load64(op) => (op, Scalar::U64),
        _ => return None,
    })
}

/// The operands of a store, and its size in bytes.
pub fn store(op: Op) -> Option<(Indexed, u64)> {
    Some(match op {
        Op::Store8(op) => (op, 1),
        Op::Store16(op) => (op, 2),
        Op::Store32(op) => (op, 4),
        Op::Store64(op) => (op, 8),
        _ => return None,
    })
}

/// False only if no path from `start` reads `register` before writing it.
pub fn is_live(image: &Image, start: CodeIndex, register: Register) -> bool {
    let mut waiting = vec![start];
    let mut seen = FxHashSet::default();
    while let Some(at) = waiting.pop() {
        if !seen.insert(at) {
            continue;
        }
        let mut op = image.code[at as usize];
        let Operands { read, written } = operands(image, op);
        if read.contains(&register) || seen.len() > MOST_SEARCHED {
            return true;
        }
        match op {
            _ if written == Some(register) => {}
            Op::Return(_) | Op::ReturnNothing => {}
            Op::Jump(to) => waiting.push(to),
            Op::Switch { table, .. } => waiting.extend(image.jump_tables[table as usize].targets()),
            _ => waiting.extend(op.destination().copied().into_iter().chain([at + 1])),
        }
    }
    false
}
