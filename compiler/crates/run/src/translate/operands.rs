//! Brings operands to registers and results to their variables.
//!
//! Most temporaries never get an instruction of their own. Their value is noted as a [`LazyValue`],
//! which the instruction that uses it absorbs, so `t1 = (i64) i; t2 = t1 * 4; t3 = a[t2]; x = t3`
//! becomes one load.

use cranelift_entity::SecondaryMap;

use super::emit::{IndexedAddress, LazyValue, OpEmitter, load};
use super::frame::{self, VariableHome, VariableHomes};
use super::usage::VariableUsage;
use crate::code::{Bindings, Op, Register};
use crate::value::{constant_bits, keeps_bits};
use tac::{Body, Instruction, Operand, Scalar, TemporaryId, Type, Unit, Variable};

/// Each assignment looks through the deferred temporaries, so they are kept few.
const DEFERRED_LIMIT: usize = 16;

pub struct OperandAllocator<'t, 'a> {
    pub emitter: OpEmitter<'t, 'a>,
    pub unit: &'a Unit,
    pub body: &'a Body,
    pub bindings: &'t Bindings,
    pub usage: VariableUsage,
    pub homes: VariableHomes,
    /// The index of the instruction being translated.
    position: usize,
    /// How to get the value of each block-local temporary.
    values: SecondaryMap<TemporaryId, LazyValue>,
    /// The temporaries whose values read registers that may yet change.
    deferred: Vec<TemporaryId>,
    /// The scratch registers are all taken back after `scratch_needed_until`.
    first_scratch: Register,
    scratch_needed_until: usize,
}

impl<'t, 'a> OperandAllocator<'t, 'a> {
    pub fn new(
        mut emitter: OpEmitter<'t, 'a>,
        unit: &'a Unit,
        body: &'a Body,
        bindings: &'t Bindings,
        usage: VariableUsage,
    ) -> Self {
        let homes = frame::lay_out(unit, body, &usage, &mut emitter);
        Self {
            first_scratch: emitter.next_scratch,
            emitter,
            unit,
            body,
            bindings,
            usage,
            homes,
            position: 0,
            values: SecondaryMap::new(),
            deferred: Vec::new(),
            scratch_needed_until: 0,
        }
    }

    /// Goes on to the instruction at `position`. Arguments keep their registers until their call.
    pub fn advance_to(&mut self, position: usize, has_arguments: bool) {
        self.position = position;
        if position > self.scratch_needed_until && !has_arguments {
            self.emitter.next_scratch = self.first_scratch;
        }
    }
}

/// Reading.
impl OperandAllocator<'_, '_> {
    pub fn type_of(&self, operand: impl Into<Operand>) -> Type {
        self.unit.operand_type(self.body, operand.into())
    }

    pub fn scalar_type(&self, operand: impl Into<Operand>) -> Scalar {
        match self.type_of(operand) {
            Type::Scalar(scalar) => scalar,
            Type::Block { .. } => unreachable!("the verifier allows no arithmetic on blocks"),
        }
    }

    /// The operand's value, or the address of a block or a wide scalar.
    pub fn value_of(&mut self, operand: impl Into<Operand>) -> LazyValue {
        let variable = match operand.into() {
            Operand::Constant(id) if self.body.constants[id].ty.is_wide() => {
                return self.emitter.wide_constant(self.body.constants[id].bits);
            }
            Operand::Constant(id) => {
                return LazyValue::Constant(constant_bits(self.body.constants[id]));
            }
            Operand::Variable(variable) => variable,
        };
        match (self.home(variable), variable, self.type_of(variable)) {
            (Some(VariableHome::Register(register)), ..) => LazyValue::Register(register),
            (Some(VariableHome::BlockLocal), Variable::Temporary(id), _) => self.values[id],
            (.., Type::Scalar(scalar)) if !scalar.is_wide() => {
                let address = self.pointer_to(variable);
                let value = self.emitter.scratch();
                self.emitter
                    .emit(load(scalar, IndexedAddress::at(address).with(value)));
                LazyValue::Register(value)
            }
            _ => self.address_of(variable),
        }
    }

    /// A register that holds what [`Self::value_of`] gives.
    pub fn read(&mut self, operand: impl Into<Operand>) -> Register {
        let operand = operand.into();
        let value = self.value_of(operand);
        let register = self.emitter.materialize(value);
        if let (
            Operand::Variable(Variable::Temporary(id)),
            LazyValue::Scaled(..) | LazyValue::Sum(_),
        ) = (operand, value)
        {
            self.values[id] = LazyValue::Register(register);
        }
        register
    }

    /// The address of a variable that lives in memory.
    pub fn address_of(&self, variable: Variable) -> LazyValue {
        match (variable, self.home(variable)) {
            (Variable::Object(id), _) => LazyValue::Constant(self.bindings.objects[id]),
            (_, Some(VariableHome::Memory(owner, _))) => LazyValue::Register(owner),
            _ => unreachable!("only a variable in memory has its address asked for"),
        }
    }

    fn pointer_to(&mut self, variable: Variable) -> Register {
        self.emitter.materialize(self.address_of(variable))
    }

    /// `None` for a static object.
    fn home(&self, variable: Variable) -> Option<VariableHome> {
        match variable {
            Variable::Local(id) => Some(self.homes.locals[id]),
            Variable::Temporary(id) => Some(self.homes.temporaries[id]),
            Variable::Object(_) => None,
        }
    }
}

/// Writing. An instruction reads all its operands before it comes here.
impl OperandAllocator<'_, '_> {
    /// Gives `target` its `value`, with no instruction if it can.
    pub fn assign(&mut self, target: Variable, value: LazyValue) {
        match (self.home(target), target) {
            (Some(VariableHome::Register(register)), _)
                if value == LazyValue::Register(register) => {}
            (Some(VariableHome::BlockLocal), Variable::Temporary(id)) if self.can_defer(id) => {
                self.deferred.push(id);
                self.bind(id, value);
            }
            (Some(VariableHome::Register(_) | VariableHome::BlockLocal), _) => {
                let register = self.destination(target);
                self.emitter.compute(register, value);
            }
            _ => {
                let source = self.emitter.materialize(value);
                self.assign_from(target, source);
            }
        }
    }

    /// Emits the instruction that `make` builds, given the register for its scalar result.
    pub fn assign_with(&mut self, target: Variable, make: impl FnOnce(Register) -> Op) {
        let register = self.destination(target);
        self.emitter.emit(make(register));
        self.write_back(target, register);
    }

    /// The register in which to leave a scalar for [`Self::write_back`].
    pub fn destination(&mut self, target: Variable) -> Register {
        match (self.home(target), target) {
            (Some(VariableHome::Register(register)), _) => self.release(register),
            (Some(VariableHome::BlockLocal), Variable::Temporary(id)) => {
                let register = match self.next_copy_target(id) {
                    Some(register) => self.release(register),
                    None => self.emitter.scratch(),
                };
                self.bind(id, LazyValue::Register(register));
                register
            }
            _ => self.emitter.scratch(),
        }
    }

    pub fn write_back(&mut self, target: Variable, register: Register) {
        if matches!(self.home(target), Some(VariableHome::Memory(..)) | None) {
            self.assign_from(target, register);
        }
    }

    /// Stores to a variable that lives in memory.
    pub fn assign_from(&mut self, target: Variable, source: Register) {
        let address = IndexedAddress::at(self.pointer_to(target));
        self.emitter.store(self.type_of(target), address, source);
    }

    /// Makes `register` safe to overwrite, by computing the deferred values that depend on it.
    pub fn release(&mut self, register: Register) -> Register {
        self.forget_dead();
        for index in 0..self.deferred.len() {
            let id = self.deferred[index];
            if self.values[id].reads(register) {
                let copy = self.emitter.scratch();
                self.emitter.compute(copy, self.values[id]);
                self.values[id] = LazyValue::Register(copy);
            }
        }
        register
    }

    fn can_defer(&mut self, id: TemporaryId) -> bool {
        self.forget_dead();
        self.deferred.len() < DEFERRED_LIMIT && self.next_copy_target(id).is_none()
    }

    fn forget_dead(&mut self) {
        let (usage, position) = (&self.usage.temporaries, self.position);
        self.deferred.retain(|&id| usage[id].last_use > position);
    }

    fn bind(&mut self, id: TemporaryId, value: LazyValue) {
        self.values[id] = value;
        let last_use = self.usage.temporaries[id].last_use;
        self.scratch_needed_until = self.scratch_needed_until.max(last_use);
    }

    /// The register of `x`, if the next instruction is `x = t` and nothing after it reads `t`.
    fn next_copy_target(&self, temporary: TemporaryId) -> Option<Register> {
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
            (Type::Scalar(from), Type::Scalar(to), VariableHome::Register(register)) => {
                keeps_bits(from, to).then_some(register)
            }
            _ => None,
        }
    }
}
