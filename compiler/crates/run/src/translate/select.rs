//! Picks the machine's instructions for each instruction of three-address code.

use std::mem;

use cranelift_entity::SecondaryMap;

use super::emit::{IndexedAddress, LazyValue, block_size, load};
use super::frame::VariableHome;
use super::lifetimes::Lifetimes;
use super::operands::OperandAllocator;
use super::{arithmetic, comparison, wide};
use crate::code::{
    CallSite, CodeIndex, FileLine, FrameLayout, Implementation, JumpTable, MAIN, Op, Register,
    RoutineId, SiteId,
};
use crate::value::is_indirect;
use tac::{Callee, Instruction, Label, Operand, Relation, Role, Scalar, SwitchId, Type, Variable};

/// Translates the code of the function `routine`, and gives the frame that it needs.
pub fn translate_body(operands: OperandAllocator, routine: RoutineId) -> FrameLayout {
    let unit = operands.unit;
    let body = operands.body;
    let start = operands.emitter.frame.code.start;
    let annotations = body.annotations.as_deref();
    let mut selector = InstructionSelector {
        lifetimes: annotations.map(|annotations| Lifetimes::new(&operands, annotations)),
        operands,
        routine,
        next_owner: body.parameter_count + Register::from(body.variadic),
        arguments: Vec::new(),
        labels: SecondaryMap::new(),
        switches: Vec::new(),
    };
    let mut lines = body.lines.iter().peekable();
    for (position, &instruction) in body.code.iter().enumerate() {
        let operands = &mut selector.operands;
        if let Some(&(_, line)) = lines.next_if(|change| change.0 as usize == position) {
            operands.emitter.set_line(FileLine::new(unit, line));
        }
        operands.advance_to(position, !selector.arguments.is_empty());
        operands.emitter.annotation = annotations.map(|all| (all, &all.instructions[position]));
        selector.translate(position, instruction);
    }
    selector.operands.emitter.frame.code = start..selector.operands.emitter.here();
    selector.resolve_labels();
    selector.operands.emitter.frame
}

struct InstructionSelector<'t, 'a> {
    operands: OperandAllocator<'t, 'a>,
    /// Only for a function that has annotations.
    lifetimes: Option<Lifetimes<'a>>,
    routine: RoutineId,
    /// The register that will own the array of the next `allocate`.
    next_owner: Register,
    /// The arguments of the call that comes next.
    arguments: Vec<(Register, Type)>,
    labels: SecondaryMap<Label, CodeIndex>,
    switches: Vec<SwitchId>,
}

impl InstructionSelector<'_, '_> {
    fn translate(&mut self, position: usize, instruction: Instruction) {
        if let Some(lifetimes) = &mut self.lifetimes {
            lifetimes.before(&mut self.operands, position);
        }
        let role = self.operands.body.role_of(position);
        self.operands.emitter.is_watching =
            arithmetic::may_be_undefined(&self.operands, instruction, role);
        self.select(position, instruction, role);
        if let Some(lifetimes) = &self.lifetimes {
            lifetimes.after(&mut self.operands, position);
        }
    }

    #[rustfmt::skip]
    fn select(&mut self, position: usize, instruction: Instruction, role: Role) {
        use Instruction::*;
        let operands = &mut self.operands;
        match instruction {
            Copy { target, source } => {
                let value = operands.value_of(source);
                operands.assign(target, value);
            }
            Convert { target, source } => arithmetic::conversion(operands, target, source),
            Unary { target, operator, operand } => {
                arithmetic::unary(operands, target, operator, operand);
            }
            Binary { target, operator, left, right } => {
                arithmetic::binary(operands, target, operator, left, right);
            }
            Compare { target, relation, left, right } => {
                let comparison = comparison::read(operands, relation, left, Some(right));
                if let Role::Bound(_) = role {
                    operands.emitter.emit(comparison.index_check());
                    // The optimizer may have found a use for the result.
                    if !operands.usage.is_read(target) {
                        return;
                    }
                }
                operands.assign_with(target, |target| comparison.value(target));
            }
            Address { target, of } => operands.assign(target, operands.address_of(of)),
            FunctionAddress { target, of } => {
                let routine = operands.bindings.functions[of] as usize;
                let address = operands.emitter.image.routines[routine].address;
                operands.assign(target, LazyValue::Constant(address));
            }
            Load { target, base, offset, .. } => load_into(operands, target, base, offset),
            Store { base, offset, source, .. } => {
                let address = element(operands, base, offset);
                let value = operands.read(source);
                operands.emitter.store(operands.type_of(source), address, value);
            }
            Clear(block) => {
                let target = operands.read(block);
                let size = block_size(operands.type_of(block).size());
                operands.emitter.emit(Op::ClearBlock { target, size });
            }
            Allocate { target, size } => {
                let size = operands.read(size);
                let owner = self.next_owner;
                self.next_owner += 1;
                self.lifetimes.iter_mut().for_each(|lifetimes| lifetimes.add_array(position, owner));
                operands.emitter.emit(Op::Allocate { owner, size });
                operands.assign(target, LazyValue::Register(owner));
            }
            Expire(local) => {
                if let VariableHome::Memory(owner, variable) = operands.homes.locals[local]
                    && operands.usage.addressed_locals[local]
                {
                    operands.release(owner);
                    operands.emitter.emit(Op::Renew { owner, variable });
                }
            }
            Label(label) => self.labels[label] = operands.emitter.here(),
            Goto(label) => operands.emitter.emit(Op::Jump(label.as_u32())),
            If { sense, condition, label } => {
                let comparison = comparison::read(operands, Relation::NotEqual, condition, None);
                comparison::branch(operands, sense, comparison, label);
            }
            IfCompare { sense, relation, left, right, label } => {
                let comparison = comparison::read(operands, relation, left, Some(right));
                comparison::branch(operands, sense, comparison, label);
            }
            Switch { value, table } if operands.scalar_type(value).is_wide() => {
                wide::switch(operands, value, &operands.body.switches[table]);
            }
            Switch { value, table: id } => {
                let value = operands.read(value);
                let table = (operands.emitter.image.jump_tables.len() + self.switches.len()) as u32;
                self.switches.push(id);
                operands.emitter.emit(Op::Switch { value, table });
            }
            Param(operand, _) => {
                let argument = (operands.read(operand), operands.type_of(operand));
                self.arguments.push(argument);
            }
            Call { target, callee, .. } => self.call(target, callee),
            // With no instructions, all that it does is to put inputs in their outputs' places.
            Asm(id) => {
                let arguments = mem::take(&mut self.arguments);
                for (input, output) in operands.body.assemblies[id].ties() {
                    let ((value, ty), (address, _)) = (arguments[input], arguments[output]);
                    operands.emitter.store(ty, IndexedAddress::at(address), value);
                }
            }
            Return(value) => self.return_value(value),
            VaStart(list) => {
                let list = operands.read(list);
                let extra = operands.emitter.frame.owners.start;
                operands.emitter.store(Scalar::Ptr.into(), IndexedAddress::at(list), extra);
            }
            VaArg { target, list, .. } => va_arg(operands, target, list),
        }
    }

    /// Replaces each label by the index of its instruction.
    fn resolve_labels(&mut self) {
        let range = self.operands.emitter.frame.code.clone();
        let image = &mut *self.operands.emitter.image;
        let code = &mut image.code;
        for op in &mut code[range.start as usize..] {
            if let Some(to) = op.destination() {
                *to = self.labels[Label::from_u32(*to)];
            }
        }
        // A loop ends by jumping to its test, which leaves by a branch to just after that jump.
        // Testing here instead saves an instruction each time round.
        for index in range {
            if let Op::Jump(top) = code[index as usize]
                && let Some(mut test) = code[top as usize].negated()
                && let Some(to) = test.destination().filter(|to| **to == index + 1)
            {
                *to = top + 1;
                code[index as usize] = test;
                image.annotations[index as usize] = image.annotations[top as usize];
                image.watched[index as usize].set(image.watched[top as usize].get());
            }
        }
        for &id in &self.switches {
            let switch = &self.operands.body.switches[id];
            let cases = switch.cases.iter();
            let cases = cases.map(|&(value, label)| (value as u64, self.labels[label]));
            let table = JumpTable::new(cases.collect(), self.labels[switch.default]);
            image.jump_tables.push(table);
        }
    }

    fn call(&mut self, target: Option<Variable>, callee: Callee) {
        let site = self.operands.emitter.image.sites.len() as SiteId;
        // A result that is never read does no harm, even if the function gives none.
        let target = target.filter(|&target| self.operands.usage.is_read(target));
        let result = target.map(|target| self.operands.type_of(target));
        let op = match callee {
            Callee::Indirect(pointer) => Op::CallIndirect {
                pointer: self.operands.read(pointer),
                site,
            },
            Callee::Direct(function) => match self.operands.bindings.functions[function] {
                routine if self.needs_no_checks(routine, result) => Op::Call { routine, site },
                routine => Op::CallChecked { routine, site },
            },
        };
        let register = match (target, result) {
            (Some(target), Some(ty)) if !is_indirect(ty) => self.operands.destination(target),
            (Some(target), _) => self.operands.read(target),
            (None, _) => self.operands.emitter.scratch(),
        };
        self.operands.emitter.image.sites.push(CallSite {
            arguments: mem::take(&mut self.arguments).into(),
            result,
            target: register,
        });
        self.operands.emitter.emit(op);
        if let (Some(target), Some(ty)) = (target, result)
            && !is_indirect(ty)
        {
            self.operands.write_back(target, register);
        }
    }

    fn needs_no_checks(&self, routine: RoutineId, result: Option<Type>) -> bool {
        let routine = &self.operands.emitter.image.routines[routine as usize];
        let signature = &routine.signature;
        let arguments = self.arguments.iter().map(|(_, ty)| ty);
        matches!(routine.implementation, Implementation::Unit)
            && !signature.variadic
            && arguments.eq(&signature.parameters)
            && signature.returns_as_is(result)
    }

    fn return_value(&mut self, value: Option<Operand>) {
        let op = match (value, self.operands.body.result) {
            (Some(value), _) => Op::Return(self.operands.read(value)),
            (None, Some(ty)) if !is_indirect(ty) && self.routine == MAIN => {
                Op::Return(self.operands.emitter.constant(0))
            }
            (None, _) => Op::ReturnNothing,
        };
        self.operands.emitter.emit(op);
    }
}

fn element(
    operands: &mut OperandAllocator,
    base: Variable,
    offset: Option<Operand>,
) -> IndexedAddress {
    let base = operands.value_of(base);
    let offset = offset.map_or(LazyValue::Constant(0), |offset| operands.value_of(offset));
    operands.emitter.sum(base, offset)
}

fn load_into(
    operands: &mut OperandAllocator,
    target: Variable,
    base: Variable,
    offset: Option<Operand>,
) {
    let address = element(operands, base, offset);
    match operands.type_of(target) {
        Type::Scalar(ty) if !ty.is_wide() => {
            operands.assign_with(target, |value| load(ty, address.with(value)))
        }
        _ => operands.assign(target, LazyValue::Sum(address)),
    }
}

fn va_arg(operands: &mut OperandAllocator, target: Variable, list: Operand) {
    let list = operands.read(list);
    let ty = operands.emitter.image.types.len() as u32;
    operands.emitter.image.types.push(operands.type_of(target));
    operands.assign_with(target, |target| Op::VaArg { target, list, ty });
}
