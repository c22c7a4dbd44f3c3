//! Expressions: each operator becomes one instruction, and each result a new temporary.

use smallvec::SmallVec;

use super::branches::relation;
use super::function::Code;
use super::places::Place;
use crate::arena::recurse;
use crate::sema::tree::{Expr, ExprId, ExprKind};
use crate::syntax::operators::BinaryOperator as Written;
use crate::tac::{
    self, BinaryOperator, Callee, Instruction, Operand, Scalar, UnaryOperator, Variable,
};

impl Code<'_, '_> {
    /// Emits the code for an expression that is not `void`, and returns where its value is.
    #[inline]
    pub(super) fn value(&mut self, id: ExprId) -> Operand {
        let expr = self.unit[id];
        match expr.kind {
            ExprKind::Integer(bits) => self.integer_value(self.globals.scalar(expr.ty), bits),
            ExprKind::Local(_) | ExprKind::Object(_) => self.stored_value(id),
            _ => recurse(|| self.operation(id, expr)),
        }
    }

    /// Emits the code for an expression whose value is not wanted.
    pub(super) fn effect(&mut self, id: ExprId) {
        let expr = self.unit[id];
        recurse(|| match expr.kind {
            ExprKind::Assign(target, value) => _ = self.assign(target, value, expr, false),
            ExprKind::Update { .. } => _ = self.update(expr, false),
            ExprKind::Call(..) => self.call(expr, false).map_or((), drop),
            ExprKind::Convert(operand) => self.effect(operand),
            ExprKind::Dereference(pointer) if expr.ty.is_void() => self.effect(pointer),
            ExprKind::Object(_) if expr.ty.is_void() => {}
            ExprKind::Binary(Written::Comma, left, right) => {
                self.effect(left);
                self.effect(right);
            }
            ExprKind::Conditional(test, then, otherwise) => {
                self.choose([test, then, otherwise], Self::effect)
            }
            ExprKind::VaStart(list) => {
                let list = self.value(list);
                self.emit(Instruction::VaStart(list));
            }
            _ => _ = self.value(id),
        });
    }

    fn operation(&mut self, id: ExprId, expr: Expr) -> Operand {
        match expr.kind {
            ExprKind::Floating(value) => {
                self.constant(tac::Constant::floating(self.globals.scalar(expr.ty), value))
            }
            ExprKind::Address(of) => self.address_of(of),
            ExprKind::Convert(operand) => self.conversion(operand, expr),
            ExprKind::Negate(operand) => self.unary(UnaryOperator::Negate, operand, expr),
            ExprKind::Complement(operand) => self.unary(UnaryOperator::Complement, operand, expr),
            ExprKind::Not(operand) => self.unary(UnaryOperator::Not, operand, expr),
            ExprKind::Binary(Written::LogicalAnd | Written::LogicalOr, ..) => self.truth_value(id),
            ExprKind::Binary(Written::Comma, left, right) => {
                self.effect(left);
                self.value(right)
            }
            ExprKind::Binary(..) => self.binary_chain(id),
            ExprKind::Offset(operator, pointer, count) => {
                let (pointer, count) = (self.value(pointer), self.count(count));
                self.location = expr.location;
                let bytes = self.scaled(count, expr.ty);
                self.apply(operator, pointer, bytes, Scalar::Ptr)
            }
            ExprKind::Difference(left, right) => self.difference(left, right),
            ExprKind::Conditional(test, then, otherwise) => {
                let mut result = None;
                self.choose([test, then, otherwise], |code, arm| {
                    let source = code.value(arm);
                    let target =
                        *result.get_or_insert_with(|| code.temporary(code.type_of(source)));
                    code.emit(Instruction::Copy { target, source });
                });
                result.expect("both arms have been lowered").into()
            }
            ExprKind::Assign(target, value) => self.assign(target, value, expr, true),
            ExprKind::Update { .. } => self.update(expr, true),
            ExprKind::Call(..) => self
                .call(expr, true)
                .expect("a result was asked for")
                .into(),
            ExprKind::SizeOf(ty) => {
                let size = self.size_of(ty);
                self.convert(size, Scalar::U64)
            }
            ExprKind::VaArg(list) => {
                let list = self.value(list);
                self.location = expr.location;
                self.compute(self.globals.ty(expr.ty), |target| Instruction::VaArg {
                    target,
                    list,
                })
            }
            ExprKind::Integer(_) | ExprKind::Local(_) | ExprKind::Object(_) => self.value(id),
            ExprKind::String(_)
            | ExprKind::Literal(..)
            | ExprKind::Dereference(_)
            | ExprKind::Member(..) => self.stored_value(id),
            ExprKind::Function(_) | ExprKind::VaStart(_) | ExprKind::Invalid => {
                unreachable!("the checker lets no such expression be used as a value")
            }
        }
    }

    fn stored_value(&mut self, lvalue: ExprId) -> Operand {
        let place = self.place(lvalue);
        self.load(place, self.globals.ty(self.unit[lvalue].ty))
    }

    /// There are no constants narrower than `int`.
    fn integer_value(&mut self, ty: Scalar, bits: u64) -> Operand {
        if ty.size() >= Scalar::I32.size() {
            return self.integer(ty, bits);
        }
        let wide = self.integer(Scalar::I32, bits);
        self.convert(wide, ty)
    }

    fn address_of(&mut self, id: ExprId) -> Operand {
        match self.unit[id].kind {
            ExprKind::Function(function) => {
                let of = self.globals.function(function);
                self.compute(Scalar::Ptr, |target| Instruction::FunctionAddress {
                    target,
                    of,
                })
            }
            _ => {
                let place = self.place(id);
                self.address(place)
            }
        }
    }

    fn conversion(&mut self, operand: ExprId, expr: Expr) -> Operand {
        match (self.unit[operand].kind, self.globals.ty(expr.ty)) {
            (ExprKind::Integer(0), tac::Type::Scalar(Scalar::Ptr)) => self.integer(Scalar::Ptr, 0),
            (_, tac::Type::Scalar(ty)) => {
                let value = self.value(operand);
                self.convert(value, ty)
            }
            (_, tac::Type::Block { .. }) => self.value(operand),
        }
    }

    /// C's types that are alike here, such as any two pointers, need no instruction.
    pub(super) fn convert(&mut self, source: Operand, to: Scalar) -> Operand {
        if self.type_of(source) == to.into() {
            return source;
        }
        self.compute(to, |target| Instruction::Convert { target, source })
    }

    fn unary(&mut self, operator: UnaryOperator, operand: ExprId, expr: Expr) -> Operand {
        let operand = self.value(operand);
        self.location = expr.location;
        self.compute(self.globals.ty(expr.ty), |target| Instruction::Unary {
            target,
            operator,
            operand,
        })
    }

    /// As in the checker, the left edge of `a + b + c + …` is walked in a loop.
    fn binary_chain(&mut self, mut id: ExprId) -> Operand {
        let mut operations: SmallVec<[_; 4]> = SmallVec::new();
        while let ExprKind::Binary(operator, left, right) = self.unit[id].kind
            && !matches!(
                operator,
                Written::LogicalAnd | Written::LogicalOr | Written::Comma
            )
        {
            operations.push((operator, right, id));
            id = left;
        }
        let mut left = self.value(id);
        while let Some((operator, right, id)) = operations.pop() {
            let right = self.value(right);
            self.location = self.unit[id].location;
            left = self.apply(operator, left, right, self.globals.scalar(self.unit[id].ty));
        }
        left
    }

    fn apply(&mut self, written: Written, left: Operand, right: Operand, ty: Scalar) -> Operand {
        let operator = match written {
            _ if let Some(relation) = relation(written) => {
                return self.compute(ty, |target| Instruction::Compare {
                    target,
                    relation,
                    left,
                    right,
                });
            }
            Written::Add => BinaryOperator::Add,
            Written::Subtract => BinaryOperator::Subtract,
            Written::Multiply => BinaryOperator::Multiply,
            Written::Divide => BinaryOperator::Divide,
            Written::Remainder => BinaryOperator::Remainder,
            Written::BitAnd => BinaryOperator::And,
            Written::BitOr => BinaryOperator::Or,
            Written::BitXor => BinaryOperator::Xor,
            Written::ShiftLeft => BinaryOperator::ShiftLeft,
            Written::ShiftRight => BinaryOperator::ShiftRight,
            _ => unreachable!("`&&`, `||` and `,` are control flow"),
        };
        self.binary(operator, left, right, ty)
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
        ty: Scalar,
    ) -> Operand {
        self.compute(ty, |target| Instruction::Binary {
            target,
            operator,
            left,
            right,
        })
    }

    fn difference(&mut self, left: ExprId, right: ExprId) -> Operand {
        let (pointer, left, right) = (self.unit[left].ty, self.value(left), self.value(right));
        let bytes = self.binary(BinaryOperator::Subtract, left, right, Scalar::I64);
        match self.stride(pointer) {
            Some(size) => self.binary(BinaryOperator::Divide, bytes, size, Scalar::I64),
            None => bytes,
        }
    }

    fn assign(&mut self, target: ExprId, value: ExprId, expr: Expr, is_wanted: bool) -> Operand {
        let (place, mut value) = (self.place(target), self.value(value));
        self.location = expr.location;
        if is_wanted {
            value = self.snapshot(value);
        }
        self.store_and_yield(place, value, is_wanted)
    }

    /// The target is read only once the right operand is known, so that no call can come between
    /// the reading and the writing (6.5.16.2p3).
    fn update(&mut self, expr: Expr, is_wanted: bool) -> Operand {
        let ExprKind::Update {
            operator,
            yields_old_value,
            target,
            value,
            within,
        } = expr.kind
        else {
            unreachable!("only an update is passed here")
        };
        let (ty, wide) = (self.globals.scalar(expr.ty), self.globals.scalar(within));
        let place = self.place(target);
        let place = self.settled(place);
        let right = if wide == Scalar::Ptr {
            let count = self.count(value);
            self.scaled(count, within)
        } else {
            self.value(value)
        };
        self.location = expr.location;
        let mut old = self.load(place, ty.into());
        if is_wanted && yields_old_value {
            old = self.snapshot(old);
        }
        let left = self.convert(old, wide);
        let new = self.apply(operator, left, right, wide);
        let new = self.convert(new, ty);
        let new = self.store_and_yield(place, new, is_wanted && !yields_old_value);
        if yields_old_value { old } else { new }
    }

    /// An assignment's value is what was stored, which a bit-field may have cut short.
    fn store_and_yield(&mut self, place: Place, value: Operand, is_wanted: bool) -> Operand {
        self.store(place, value);
        if is_wanted && place.bits.is_some() {
            self.load(place, self.type_of(value))
        } else {
            value
        }
    }

    /// A value that later assignments cannot change.
    fn snapshot(&mut self, source: Operand) -> Operand {
        match source {
            Operand::Constant(_) | Operand::Variable(Variable::Temporary(_)) => source,
            _ => self.compute(self.type_of(source), |target| Instruction::Copy {
                target,
                source,
            }),
        }
    }

    fn call(&mut self, expr: Expr, is_wanted: bool) -> Option<Variable> {
        let ExprKind::Call(callee, arguments) = expr.kind else {
            unreachable!("only a call is passed here")
        };
        let callee = match self.unit.direct_callee(callee) {
            Some(function) => Callee::Direct(self.globals.function(function)),
            None => Callee::Indirect(self.variable(callee)),
        };
        let arguments = arguments.as_slice(&self.unit.arguments);
        let values: SmallVec<[Operand; 8]> = arguments
            .iter()
            .map(|&argument| self.value(argument))
            .collect();
        self.location = expr.location;
        for value in values {
            self.emit(Instruction::Param(value));
        }
        let target = is_wanted.then(|| self.temporary(self.globals.ty(expr.ty)));
        self.emit(Instruction::Call {
            target,
            callee,
            count: arguments.len() as u32,
        });
        target
    }
}
