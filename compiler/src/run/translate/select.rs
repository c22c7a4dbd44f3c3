//! Picks the machine's instructions for each instruction of three-address code.

use std::mem;

use super::operands::{Address, Form, block_size, load};
use super::{Home, Translator};
use crate::run::code::{
    Binary, Branch, CallSite, Implementation, MAIN, Op, Orderings, Register, RoutineId, SiteId,
};
use crate::run::value::{convert, keeps_bits, narrow};
use crate::tac::{
    BinaryOperator, Callee, Instruction, Label, Operand, Relation, Scalar, Type, UnaryOperator,
    Variable,
};

/// `left relation right`, with both in registers.
struct Comparison {
    ty: Scalar,
    relation: Relation,
    left: Register,
    right: Register,
}

impl Translator<'_, '_> {
    #[rustfmt::skip]
    pub fn select(&mut self, instruction: Instruction) {
        use Instruction::*;
        match instruction {
            Copy { target, source } => {
                let form = self.form(source);
                self.assign(target, form);
            }
            Convert { target, source } => self.convert(target, source),
            Unary { target, operator, operand } => self.unary(target, operator, operand),
            Binary { target, operator, left, right } => self.binary(target, operator, left, right),
            Compare { target, relation, left, right } => {
                let comparison = self.comparison(relation, left, Some(right));
                self.assign_with(target, |target| comparison.value(target));
            }
            Address { target, of } => self.assign(target, self.address_of(of)),
            FunctionAddress { target, of } => {
                let routine = &self.image.routines[self.bindings.functions[of] as usize];
                self.assign(target, Form::Constant(routine.address));
            }
            Load { target, base, offset } => self.load(target, base, offset),
            Store { base, offset, source } => {
                let (address, value) = (self.element(base, offset), self.read(source));
                self.store(self.type_of(source), address, value);
            }
            Clear(block) => {
                let (target, size) = (self.read(block), block_size(self.type_of(block).size()));
                self.emit(Op::ClearBlock { target, size });
            }
            Allocate { target, size } => {
                let (size, owner) = (self.read(size), self.next_owner);
                self.next_owner += 1;
                self.emit(Op::Allocate { owner, size });
                self.assign(target, Form::Register(owner));
            }
            Expire(local) => {
                if let Home::Memory(owner, variable) = self.locals[local]
                    && self.usage.addressed_locals[local]
                {
                    self.release(owner);
                    self.emit(Op::Renew { owner, variable });
                }
            }
            Label(label) => self.labels[label] = self.here(),
            Goto(label) => self.emit(Op::Jump(label.as_u32())),
            If { sense, condition, label } => {
                let comparison = self.comparison(Relation::NotEqual, condition, None);
                self.branch(sense, comparison, label);
            }
            IfCompare { sense, relation, left, right, label } => {
                let comparison = self.comparison(relation, left, Some(right));
                self.branch(sense, comparison, label);
            }
            Switch { value, table: id } => {
                let value = self.read(value);
                let table = (self.image.jump_tables.len() + self.switches.len()) as u32;
                self.switches.push(id);
                self.emit(Op::Switch { value, table });
            }
            Param(operand) => {
                let argument = (self.read(operand), self.type_of(operand));
                self.arguments.push(argument);
            }
            Call { target, callee, .. } => self.call(target, callee),
            Return(value) => self.return_value(value),
            VaStart(list) => {
                let (list, extras) = (self.read(list), self.frame.owners.start);
                self.store(Scalar::Ptr.into(), self::Address::at(list), extras);
            }
            VaArg { target, list } => self.va_arg(target, list),
        }
    }

    fn scalar_type(&self, operand: impl Into<Operand>) -> Scalar {
        match self.type_of(operand) {
            Type::Scalar(scalar) => scalar,
            Type::Block { .. } => unreachable!("the verifier allows no arithmetic on blocks"),
        }
    }

    fn convert(&mut self, target: Variable, source: Operand) {
        let (from, to) = (self.scalar_type(source), self.scalar_type(target));
        let source = match self.form(source) {
            Form::Constant(bits) => {
                return self.assign(target, Form::Constant(convert(bits, from, to)));
            }
            form if keeps_bits(from, to) => return self.assign(target, form),
            form => self.materialize(form),
        };
        if !from.is_floating() && matches!(to, Scalar::U8 | Scalar::U16 | Scalar::U32) {
            let mask = self.constant(narrow(u64::MAX, to));
            return self.operate(Op::And, target, source, mask);
        }
        self.assign_with(target, |target| match to {
            Scalar::I8 | Scalar::I16 | Scalar::I32 if !from.is_floating() => Op::SignExtend {
                target,
                source,
                unused_bits: 64 - 8 * to.size() as u8,
            },
            Scalar::F64 if from.is_signed_integer() => Op::SignedToF64 { target, source },
            _ => Op::Convert {
                target,
                source,
                from,
                to,
            },
        });
    }

    fn unary(&mut self, target: Variable, operator: UnaryOperator, operand: Operand) {
        let ty = self.scalar_type(operand);
        let flipped_bits = match (operator, ty) {
            (UnaryOperator::Not, _) => {
                let comparison = self.comparison(Relation::Equal, operand, None);
                return self.assign_with(target, |target| comparison.value(target));
            }
            (UnaryOperator::Complement, _) => narrow(u64::MAX, ty),
            (UnaryOperator::Negate, Scalar::F32) => 1 << 31,
            (UnaryOperator::Negate, Scalar::F64 | Scalar::F64x) => 1 << 63,
            (UnaryOperator::Negate, _) => {
                let value = match self.form(operand) {
                    Form::Constant(bits) => {
                        let negated = narrow(bits.wrapping_neg(), ty);
                        return self.assign(target, Form::Constant(negated));
                    }
                    form => self.materialize(form),
                };
                let zero = self.constant(0);
                return self.operate(
                    arithmetic(BinaryOperator::Subtract, ty),
                    target,
                    zero,
                    value,
                );
            }
        };
        match self.form(operand) {
            Form::Constant(bits) => self.assign(target, Form::Constant(bits ^ flipped_bits)),
            form => {
                let (value, mask) = (self.materialize(form), self.constant(flipped_bits));
                self.operate(Op::Xor, target, value, mask);
            }
        }
    }

    fn binary(
        &mut self,
        target: Variable,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
    ) {
        use BinaryOperator::{Add, Multiply};
        let ty = self.scalar_type(left);
        let is_wide = matches!(ty, Scalar::I64 | Scalar::U64 | Scalar::Ptr);
        let (left, right) = (self.form(left), self.form(right));
        let form = match (operator, left, right) {
            (Add, Form::Constant(left), Form::Constant(right)) if ty.is_integer() => {
                Form::Constant(narrow(left.wrapping_add(right), ty))
            }
            (Multiply, Form::Constant(left), Form::Constant(right)) if ty.is_integer() => {
                Form::Constant(narrow(left.wrapping_mul(right), ty))
            }
            (Add, Form::Scaled(..), Form::Constant(_) | Form::Register(_)) if ty != Scalar::Ptr => {
                Form::Sum(self.sum(right, left))
            }
            (Add, ..) if is_wide => Form::Sum(self.sum(left, right)),
            (Multiply, _, Form::Constant(scale @ ..0x1_0000)) if is_wide => {
                Form::Scaled(self.materialize(left), scale as u16)
            }
            _ => {
                let (left, right) = (self.materialize(left), self.materialize(right));
                return self.operate(arithmetic(operator, ty), target, left, right);
            }
        };
        self.assign(target, form);
    }

    fn operate(&mut self, op: fn(Binary) -> Op, target: Variable, left: Register, right: Register) {
        self.assign_with(target, |target| {
            op(Binary {
                target,
                left,
                right,
            })
        });
    }

    /// With no `right`, the comparison is with zero.
    fn comparison(
        &mut self,
        relation: Relation,
        left: Operand,
        right: Option<Operand>,
    ) -> Comparison {
        Comparison {
            ty: self.scalar_type(left),
            relation,
            left: self.read(left),
            right: match right {
                Some(right) => self.read(right),
                None => self.constant(0),
            },
        }
    }

    fn branch(&mut self, sense: bool, mut comparison: Comparison, label: Label) {
        if comparison.ty.is_floating() {
            let truth = self.scratch();
            self.emit(comparison.value(truth));
            comparison = Comparison {
                ty: Scalar::I32,
                relation: Relation::NotEqual,
                left: truth,
                right: self.constant(0),
            };
        }
        self.emit(comparison.branch(sense, label));
    }

    fn element(&mut self, base: Variable, offset: Option<Operand>) -> Address {
        let base = self.form(base);
        let offset = offset.map_or(Form::Constant(0), |offset| self.form(offset));
        self.sum(base, offset)
    }

    fn load(&mut self, target: Variable, base: Variable, offset: Option<Operand>) {
        let address = self.element(base, offset);
        match self.type_of(target) {
            Type::Scalar(ty) => self.assign_with(target, |value| load(ty, address.with(value))),
            Type::Block { .. } => self.assign(target, Form::Sum(address)),
        }
    }

    fn call(&mut self, target: Option<Variable>, callee: Callee) {
        let site = self.image.sites.len() as SiteId;
        // A result that is never read does no harm, even if the function gives none.
        let target = target.filter(|&target| match target {
            Variable::Temporary(id) => self.usage.temporaries[id].is_read,
            _ => true,
        });
        let result = target.map(|target| self.type_of(target));
        let op = match callee {
            Callee::Indirect(pointer) => Op::CallIndirect {
                pointer: self.read(pointer),
                site,
            },
            Callee::Direct(function) => match self.bindings.functions[function] {
                routine if self.needs_no_checks(routine, result) => Op::Call { routine, site },
                routine => Op::CallChecked { routine, site },
            },
        };
        let register = match (target, result) {
            (Some(target), Some(Type::Scalar(_))) => self.destination(target),
            (Some(target), _) => self.read(target),
            (None, _) => self.scratch(),
        };
        self.image.sites.push(CallSite {
            arguments: mem::take(&mut self.arguments).into(),
            result,
            target: register,
        });
        self.emit(op);
        if let (Some(target), Some(Type::Scalar(_))) = (target, result) {
            self.write_back(target, register);
        }
    }

    fn needs_no_checks(&self, routine: RoutineId, result: Option<Type>) -> bool {
        let routine = &self.image.routines[routine as usize];
        let signature = &routine.signature;
        let arguments = self.arguments.iter().map(|(_, ty)| ty);
        matches!(routine.implementation, Implementation::Unit)
            && !signature.variadic
            && arguments.eq(&signature.parameters)
            && signature.returns_as_is(result)
    }

    fn return_value(&mut self, value: Option<Operand>) {
        let op = match (value, self.body.result) {
            (Some(value), _) => Op::Return(self.read(value)),
            (None, Some(Type::Scalar(_))) if self.routine == MAIN => Op::Return(self.constant(0)),
            (None, _) => Op::ReturnNothing,
        };
        self.emit(op);
    }

    fn va_arg(&mut self, target: Variable, list: Operand) {
        let (list, ty) = (self.read(list), self.image.types.len() as u32);
        self.image.types.push(self.type_of(target));
        self.assign_with(target, |target| Op::VaArg { target, list, ty });
    }
}

impl Comparison {
    /// Narrower unsigned values are extended with zeros, so they can be compared as signed.
    fn is_unsigned(&self) -> bool {
        matches!(self.ty, Scalar::U64 | Scalar::Ptr)
    }

    fn value(&self, target: Register) -> Op {
        let op = match self.ty {
            Scalar::F32 => Op::CompareF32,
            Scalar::F64 | Scalar::F64x => Op::CompareF64,
            _ if self.is_unsigned() => Op::CompareUnsigned,
            _ => Op::CompareSigned,
        };
        let operands = Binary {
            target,
            left: self.left,
            right: self.right,
        };
        op(Orderings::of(self.relation), operands)
    }

    /// For integers and pointers only, where `a >= b` is the opposite of `a < b`.
    fn branch(&self, sense: bool, label: Label) -> Op {
        use Relation::*;
        let (op, holds): (fn(Branch) -> Op, bool) = match self.relation {
            Equal | NotEqual => (Op::IfEqual, self.relation == Equal),
            Less | GreaterEqual if self.is_unsigned() => {
                (Op::IfLessUnsigned, self.relation == Less)
            }
            Less | GreaterEqual => (Op::IfLess, self.relation == Less),
            _ if self.is_unsigned() => (Op::IfLessEqualUnsigned, self.relation == LessEqual),
            _ => (Op::IfLessEqual, self.relation == LessEqual),
        };
        let op = op(Branch {
            left: self.left,
            right: self.right,
            to: label.as_u32(),
        });
        op.negated().filter(|_| holds != sense).unwrap_or(op)
    }
}

fn arithmetic(operator: BinaryOperator, ty: Scalar) -> fn(Binary) -> Op {
    use BinaryOperator::*;
    use Scalar::{F32, F64, F64x, I32, I64, U32};
    match (operator, ty) {
        (Add, I32) => Op::AddI32,
        (Add, U32) => Op::AddU32,
        (Add, F32) => Op::AddF32,
        // A sum of 64-bit integers is a `Form`.
        (Add, _) => Op::AddF64,
        (Subtract, I32) => Op::SubtractI32,
        (Subtract, U32) => Op::SubtractU32,
        (Subtract, F32) => Op::SubtractF32,
        (Subtract, F64 | F64x) => Op::SubtractF64,
        (Subtract, _) => Op::Subtract64,
        (Multiply, I32) => Op::MultiplyI32,
        (Multiply, U32) => Op::MultiplyU32,
        (Multiply, F32) => Op::MultiplyF32,
        (Multiply, F64 | F64x) => Op::MultiplyF64,
        (Multiply, _) => Op::Multiply64,
        (Divide, I32) => Op::DivideI32,
        (Divide, I64) => Op::DivideI64,
        (Divide, F32) => Op::DivideF32,
        (Divide, F64 | F64x) => Op::DivideF64,
        (Divide, _) => Op::DivideUnsigned,
        (Remainder, I32) => Op::RemainderI32,
        (Remainder, I64) => Op::RemainderI64,
        (Remainder, _) => Op::RemainderUnsigned,
        (And, _) => Op::And,
        (Or, _) => Op::Or,
        (Xor, _) => Op::Xor,
        (ShiftLeft, I32) => Op::ShiftLeftI32,
        (ShiftLeft, U32) => Op::ShiftLeftU32,
        (ShiftLeft, _) => Op::ShiftLeft64,
        (ShiftRight, I32) => Op::ShiftRightI32,
        (ShiftRight, U32) => Op::ShiftRightU32,
        (ShiftRight, I64) => Op::ShiftRightI64,
        (ShiftRight, _) => Op::ShiftRightU64,
    }
}
