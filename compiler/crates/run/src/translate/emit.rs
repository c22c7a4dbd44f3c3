//! Appends instructions to the image, and hands out the registers that they need.

use rustc_hash::FxHashMap;

use crate::code::{BinaryOperands, CodeIndex, FileLine, FrameLayout, Image, Indexed, Op, Register};
use crate::memory::Memory;
use crate::value::is_indirect;
use tac::{Annotation, Annotations, Scalar, Type};

/// A value that no instruction has computed yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LazyValue {
    Constant(u64),
    Register(Register),
    /// `index * scale`, in 64 bits.
    Scaled(Register, u16),
    Sum(IndexedAddress),
}

/// `base + index * scale`, in 64 bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct IndexedAddress {
    pub base: Register,
    pub index: Register,
    pub scale: u16,
}

impl Default for LazyValue {
    fn default() -> Self {
        Self::Constant(0)
    }
}

impl LazyValue {
    pub fn reads(self, register: Register) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Register(read) | Self::Scaled(read, _) => read == register,
            Self::Sum(address) => address.base == register || address.index == register,
        }
    }
}

impl IndexedAddress {
    pub fn at(base: Register) -> Self {
        Self {
            base,
            index: base,
            scale: 0,
        }
    }

    pub fn with(self, value: Register) -> Indexed {
        Indexed {
            value,
            base: self.base,
            index: self.index,
            scale: self.scale,
        }
    }
}

pub struct OpEmitter<'t, 'a> {
    pub image: &'t mut Image<'a>,
    /// For the objects that hold wide constants.
    memory: &'t mut Memory,
    pub frame: FrameLayout,
    /// The register of each constant that the frame starts with, of which there is a limit.
    constants: FxHashMap<u64, Register>,
    pub constant_limit: usize,
    /// Scratch registers are handed out in order, from this one.
    pub next_scratch: Register,
    /// The annotation of the three-address instruction being translated.
    pub annotation: Option<(&'a Annotations, &'a Annotation)>,
    /// Whether that instruction may have undefined behaviour, so that the machine must check it.
    pub is_watching: bool,
}

impl<'t, 'a> OpEmitter<'t, 'a> {
    pub fn new(image: &'t mut Image<'a>, memory: &'t mut Memory, constant_limit: usize) -> Self {
        Self {
            image,
            memory,
            frame: FrameLayout::default(),
            constants: FxHashMap::default(),
            constant_limit,
            next_scratch: 0,
            annotation: None,
            is_watching: false,
        }
    }

    /// The instructions from here on come from `line`.
    pub fn set_line(&mut self, line: FileLine<'a>) {
        self.image.lines.push((self.here(), line));
    }

    pub fn here(&self) -> CodeIndex {
        self.image.code.len() as CodeIndex
    }

    pub fn emit(&mut self, op: Op) {
        self.image.code.push(op);
        self.image.annotations.push(self.annotation);
        self.image.watched.push(self.is_watching.into());
    }

    /// `base + offset`, absorbing a multiplication in `offset`.
    pub fn sum(&mut self, base: LazyValue, offset: LazyValue) -> IndexedAddress {
        let (index, scale) = match (base, offset) {
            (LazyValue::Sum(address), LazyValue::Constant(0)) => return address,
            (_, LazyValue::Constant(0)) => return IndexedAddress::at(self.materialize(base)),
            (_, LazyValue::Scaled(index, scale)) => (index, scale),
            _ => (self.materialize(offset), 1),
        };
        let base = self.materialize(base);
        IndexedAddress { base, index, scale }
    }

    pub fn materialize(&mut self, value: LazyValue) -> Register {
        match value {
            LazyValue::Register(register) => register,
            LazyValue::Constant(bits) => self.constant(bits),
            LazyValue::Sum(IndexedAddress { base, scale: 0, .. }) => base,
            LazyValue::Scaled(..) | LazyValue::Sum(_) => {
                let register = self.scratch();
                self.compute(register, value);
                register
            }
        }
    }

    pub fn constant(&mut self, bits: u64) -> Register {
        if let Some(&register) = self.constants.get(&bits) {
            return register;
        }
        if self.constants.len() == self.constant_limit {
            let target = self.scratch();
            self.emit(Op::Constant { target, bits });
            return target;
        }
        let register = self.frame.owners.start + self.frame.initial.len() as Register;
        self.frame.initial.push(bits);
        self.constants.insert(bits, register);
        register
    }

    /// The address of a wide constant.
    pub fn wide_constant(&mut self, bits: u128) -> LazyValue {
        LazyValue::Constant(self.memory.create_internal(bits.to_le_bytes()))
    }

    /// A register with the address of a wide constant.
    pub fn wide_register(&mut self, bits: u128) -> Register {
        let address = self.wide_constant(bits);
        self.materialize(address)
    }

    pub fn scratch(&mut self) -> Register {
        self.next_scratch += 1;
        self.frame.register_count = self.frame.register_count.max(self.next_scratch);
        self.next_scratch - 1
    }

    pub fn compute(&mut self, target: Register, value: LazyValue) {
        let op = match value {
            LazyValue::Constant(bits) => Op::Constant { target, bits },
            LazyValue::Register(source) => Op::Move { target, source },
            LazyValue::Sum(address) => Op::AddScaled(address.with(target)),
            LazyValue::Scaled(left, scale) => Op::Multiply64(BinaryOperands {
                target,
                left,
                right: self.constant(scale.into()),
            }),
        };
        self.emit(op);
    }

    pub fn store(&mut self, ty: Type, address: IndexedAddress, source: Register) {
        let op = match ty.size() {
            size if is_indirect(ty) => Op::CopyBlock {
                target: self.materialize(LazyValue::Sum(address)),
                source,
                size: block_size(size),
            },
            1 => Op::Store8(address.with(source)),
            2 => Op::Store16(address.with(source)),
            4 => Op::Store32(address.with(source)),
            _ => Op::Store64(address.with(source)),
        };
        self.emit(op);
    }
}

pub fn load(ty: Scalar, operands: Indexed) -> Op {
    match ty {
        Scalar::I8 => Op::LoadI8(operands),
        Scalar::U8 | Scalar::Bool => Op::LoadU8(operands),
        Scalar::I16 => Op::LoadI16(operands),
        Scalar::U16 => Op::LoadU16(operands),
        Scalar::I32 => Op::LoadI32(operands),
        Scalar::U32 | Scalar::F32 => Op::LoadU32(operands),
        _ => Op::Load64(operands),
    }
}

/// No object is as large as the greatest size here, so a larger block faults all the same.
pub fn block_size(size: u64) -> u32 {
    size.try_into().unwrap_or(u32::MAX)
}
