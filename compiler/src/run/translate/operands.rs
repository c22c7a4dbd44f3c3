//! Brings operands to registers and results to their variables.
//!
//! Most temporaries never get an instruction of their own. Their value is noted as a [`Form`],
//! which the instruction that uses it absorbs, so `t1 = (i64) i; t2 = t1 * 4; t3 = a[t2]; x = t3`
//! becomes one load.

use super::{Home, Translator};
use crate::run::code::{Binary, Indexed, Op, Register};
use crate::run::value::{constant_bits, keeps_bits};
use crate::tac::{Instruction, Operand, Scalar, TemporaryId, Type, Variable};

/// Each assignment looks through the deferred temporaries, so they are kept few.
const DEFERRED_LIMIT: usize = 16;

/// A value that no instruction has computed yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Constant(u64),
    Register(Register),
    /// `index * scale`, in 64 bits.
    Scaled(Register, u16),
    Sum(Address),
}

/// `base + index * scale`, in 64 bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Address {
    pub base: Register,
    pub index: Register,
    pub scale: u16,
}

impl Default for Form {
    fn default() -> Self {
        Self::Constant(0)
    }
}

impl Form {
    fn reads(self, register: Register) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Register(read) | Self::Scaled(read, _) => read == register,
            Self::Sum(address) => address.base == register || address.index == register,
        }
    }
}

impl Address {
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

/// Reading.
impl Translator<'_, '_> {
    pub fn type_of(&self, operand: impl Into<Operand>) -> Type {
        self.unit.operand_type(self.body, operand.into())
    }

    /// A scalar's value, or a block's address.
    pub fn form(&mut self, operand: impl Into<Operand>) -> Form {
        let variable = match operand.into() {
            Operand::Constant(id) => return Form::Constant(constant_bits(self.body.constants[id])),
            Operand::Variable(variable) => variable,
        };
        match (self.home(variable), variable, self.type_of(variable)) {
            (Some(Home::Register(register)), ..) => Form::Register(register),
            (Some(Home::Fleeting), Variable::Temporary(id), _) => self.forms[id],
            (.., Type::Block { .. }) => self.address_of(variable),
            (.., Type::Scalar(scalar)) => {
                let (address, value) = (self.pointer_to(variable), self.scratch());
                self.emit(load(scalar, Address::at(address).with(value)));
                Form::Register(value)
            }
        }
    }

    /// A register that holds the operand's [`Self::form`].
    pub fn read(&mut self, operand: impl Into<Operand>) -> Register {
        let operand = operand.into();
        let form = self.form(operand);
        let register = self.materialize(form);
        if let (Operand::Variable(Variable::Temporary(id)), Form::Scaled(..) | Form::Sum(_)) =
            (operand, form)
        {
            self.forms[id] = Form::Register(register);
        }
        register
    }

    /// The address of a variable that lives in memory.
    pub fn address_of(&self, variable: Variable) -> Form {
        match (variable, self.home(variable)) {
            (Variable::Object(id), _) => Form::Constant(self.bindings.objects[id]),
            (_, Some(Home::Memory(owner, _))) => Form::Register(owner),
            _ => unreachable!("blocks, and scalars whose address is taken, live in memory"),
        }
    }

    fn pointer_to(&mut self, variable: Variable) -> Register {
        self.materialize(self.address_of(variable))
    }

    /// `base + offset`, absorbing a multiplication in `offset`.
    pub fn sum(&mut self, base: Form, offset: Form) -> Address {
        let (index, scale) = match (base, offset) {
            (Form::Sum(address), Form::Constant(0)) => return address,
            (_, Form::Constant(0)) => return Address::at(self.materialize(base)),
            (_, Form::Scaled(index, scale)) => (index, scale),
            _ => (self.materialize(offset), 1),
        };
        let base = self.materialize(base);
        Address { base, index, scale }
    }

    pub fn materialize(&mut self, form: Form) -> Register {
        match form {
            Form::Register(register) => register,
            Form::Constant(bits) => self.constant(bits),
            Form::Sum(Address { base, scale: 0, .. }) => base,
            Form::Scaled(..) | Form::Sum(_) => {
                let register = self.scratch();
                self.compute(register, form);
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
        let register = self.body.parameter_count + self.frame.initial.len() as Register;
        self.frame.initial.push(bits);
        self.constants.insert(bits, register);
        register
    }

    pub fn scratch(&mut self) -> Register {
        self.next_scratch += 1;
        self.frame.register_count = self.frame.register_count.max(self.next_scratch);
        self.next_scratch - 1
    }

    /// `None` for a static object.
    fn home(&self, variable: Variable) -> Option<Home> {
        match variable {
            Variable::Local(id) => Some(self.locals[id]),
            Variable::Temporary(id) => Some(self.temporaries[id]),
            Variable::Object(_) => None,
        }
    }

    fn compute(&mut self, target: Register, form: Form) {
        let op = match form {
            Form::Constant(bits) => Op::Constant { target, bits },
            Form::Register(source) => Op::Move { target, source },
            Form::Sum(address) => Op::AddScaled(address.with(target)),
            Form::Scaled(left, scale) => Op::Multiply64(Binary {
                target,
                left,
                right: self.constant(scale.into()),
            }),
        };
        self.emit(op);
    }
}

/// Writing. An instruction reads all its operands before it comes here.
impl Translator<'_, '_> {
    /// Gives `target` the value `form`, with no instruction if it can.
    pub fn assign(&mut self, target: Variable, form: Form) {
        match (self.home(target), target) {
            (Some(Home::Register(register)), _) if form == Form::Register(register) => {}
            (Some(Home::Fleeting), Variable::Temporary(id)) if self.can_defer(id) => {
                self.deferred.push(id);
                self.note(id, form);
            }
            (Some(Home::Register(_) | Home::Fleeting), _) => {
                let register = self.destination(target);
                self.compute(register, form);
            }
            _ => {
                let source = self.materialize(form);
                self.assign_from(target, source);
            }
        }
    }

    /// Emits the instruction that `make` builds, given the register for its scalar result.
    pub fn assign_with(&mut self, target: Variable, make: impl FnOnce(Register) -> Op) {
        let register = self.destination(target);
        self.emit(make(register));
        self.write_back(target, register);
    }

    /// The register in which to leave a scalar for [`Self::write_back`].
    pub fn destination(&mut self, target: Variable) -> Register {
        match (self.home(target), target) {
            (Some(Home::Register(register)), _) => self.release(register),
            (Some(Home::Fleeting), Variable::Temporary(id)) => {
                let register = match self.copied_next_to(id) {
                    Some(register) => self.release(register),
                    None => self.scratch(),
                };
                self.note(id, Form::Register(register));
                register
            }
            _ => self.scratch(),
        }
    }

    pub fn write_back(&mut self, target: Variable, register: Register) {
        if matches!(self.home(target), Some(Home::Memory(..)) | None) {
            self.assign_from(target, register);
        }
    }

    /// Stores to a variable that lives in memory.
    pub fn assign_from(&mut self, target: Variable, source: Register) {
        let address = Address::at(self.pointer_to(target));
        self.store(self.type_of(target), address, source);
    }

    pub fn store(&mut self, ty: Type, address: Address, source: Register) {
        let op = match ty {
            Type::Block { size, .. } => Op::CopyBlock {
                target: self.materialize(Form::Sum(address)),
                source,
                size: block_size(size),
            },
            Type::Scalar(scalar) => match scalar.size() {
                1 => Op::Store8(address.with(source)),
                2 => Op::Store16(address.with(source)),
                4 => Op::Store32(address.with(source)),
                _ => Op::Store64(address.with(source)),
            },
        };
        self.emit(op);
    }

    /// Makes `register` safe to overwrite, by computing the deferred values that depend on it.
    pub fn release(&mut self, register: Register) -> Register {
        self.forget_spent();
        for index in 0..self.deferred.len() {
            let id = self.deferred[index];
            if self.forms[id].reads(register) {
                let copy = self.scratch();
                self.compute(copy, self.forms[id]);
                self.forms[id] = Form::Register(copy);
            }
        }
        register
    }

    fn can_defer(&mut self, id: TemporaryId) -> bool {
        self.forget_spent();
        self.deferred.len() < DEFERRED_LIMIT && self.copied_next_to(id).is_none()
    }

    fn forget_spent(&mut self) {
        let (usage, position) = (&self.usage.temporaries, self.position);
        self.deferred.retain(|&id| usage[id].last_use > position);
    }

    fn note(&mut self, id: TemporaryId, form: Form) {
        self.forms[id] = form;
        let last_use = self.usage.temporaries[id].last_use;
        self.scratch_needed_until = self.scratch_needed_until.max(last_use);
    }

    /// The register of `x`, if the next instruction is `x = t` and nothing after it reads `t`.
    fn copied_next_to(&self, temporary: TemporaryId) -> Option<Register> {
        if self.usage.temporaries[temporary].last_use != self.position + 1 {
            return None;
        }
        let (Instruction::Copy { target, source } | Instruction::Convert { target, source }) =
            self.body.code[self.position + 1]
        else {
            return None;
        };
        match (
            self.type_of(source),
            self.type_of(target),
            self.home(target)?,
        ) {
            (Type::Scalar(from), Type::Scalar(to), Home::Register(register)) => {
                keeps_bits(from, to).then_some(register)
            }
            _ => None,
        }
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
