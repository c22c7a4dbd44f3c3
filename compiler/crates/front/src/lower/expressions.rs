//! Lowers expressions: each operator becomes one instruction, and each result a new temporary.
//!
//! An expression is lowered in one of four ways, according to what its context needs:
//!
//! | Context | Function | Gives |
//! |---|---|---|
//! | `x = e` | `value` | The operand that holds its value |
//! | `e;` | `effect` | Nothing |
//! | `e = 1`, `&e` | `lvalue`, in `places` | Where its object is |
//! | `if (e)` | `branch`, in `branches` | A jump |

use smallvec::SmallVec;

use super::function::FunctionLowering;
use super::lvalue::Lvalue;
use super::record::Step;
use super::types::access;
use crate::check::constants::to_tac;
use crate::check::tree::{Expr, ExprId, ExprKind};
use crate::check::types::LocalId;
use crate::parser::operators::BinaryOperator as COperator;
use base::arena::recurse;
use base::float80::Float80;
use tac::BinaryOperator::{Divide, Subtract};
use tac::{Access, Instruction, Operand, Role, Scalar, UnaryOperator};

impl FunctionLowering<'_> {
    /// Emits the code for an expression that is not `void`, and returns where its value is.
    #[inline]
    pub(super) fn value(&mut self, id: ExprId) -> Operand {
        let expr = self.unit[id];
        match expr.kind {
            ExprKind::Integer(bits) => self.integer_value(self.scalar(expr.ty), bits),
            ExprKind::Local(local) => self.local_value(local, id),
            ExprKind::Object(_) => self.stored_value(id),
            _ => recurse(|| {
                let start = self.builder.body.code.len();
                let value = self.operation(id, expr);
                self.record(Step::Expression(id, start));
                value
            }),
        }
    }

    /// Emits the code for an expression whose value is not wanted.
    pub(super) fn effect(&mut self, id: ExprId) {
        let expr = self.unit[id];
        let start = self.builder.body.code.len();
        recurse(|| match expr.kind {
            ExprKind::Assign(target, value) => _ = self.assign(target, value, expr, false),
            ExprKind::Update { .. } => _ = self.update(id, false),
            ExprKind::Call(..) => self.call(id, false).map_or((), drop),
            ExprKind::Convert(operand) => self.effect(operand),
            ExprKind::Dereference(pointer) if expr.ty.is_void() => self.effect(pointer),
            ExprKind::Object(_) if expr.ty.is_void() => {}
            ExprKind::Binary(COperator::Comma, left, right) => {
                self.effect(left);
                self.effect(right);
            }
            ExprKind::Conditional(test, then, otherwise) => {
                self.choose([test, then, otherwise], Self::effect)
            }
            ExprKind::Statements(block) => self.statements(block),
            ExprKind::VaStart(list) => {
                let list = self.value(list);
                self.builder.emit(Instruction::VaStart(list));
            }
            _ => _ = self.value(id),
        });
        self.record(Step::Expression(id, start));
    }

    fn operation(&mut self, id: ExprId, expr: Expr) -> Operand {
        match expr.kind {
            ExprKind::Floating(value) => self
                .builder
                .constant(tac::Constant::floating(self.scalar(expr.ty), value)),
            ExprKind::Float80(low, high) => {
                let value = Float80::from_bits(u128::from(high) << 64 | u128::from(low));
                self.builder.constant(tac::Constant::float80(value))
            }
            ExprKind::Pair(real, imaginary) => self.pair([real, imaginary], expr),
            ExprKind::Address(of) => self.address_of(of),
            ExprKind::Convert(operand) => self.conversion(operand, id),
            ExprKind::Negate(operand) => self.unary(UnaryOperator::Negate, operand, id),
            ExprKind::Complement(operand) => self.unary(UnaryOperator::Complement, operand, id),
            ExprKind::Not(operand) => self.unary(UnaryOperator::Not, operand, id),
            ExprKind::Binary(COperator::LogicalAnd | COperator::LogicalOr, ..) => {
                self.truth_value(id)
            }
            ExprKind::Binary(COperator::Comma, left, right) => {
                self.effect(left);
                self.value(right)
            }
            ExprKind::Binary(..) => self.binary_chain(id),
            ExprKind::Offset(operator, pointer, count) => {
                let pointer = self.value(pointer);
                let count = self.count(count);
                self.builder.location = expr.location;
                let bytes = self.scaled(count, expr.ty);
                self.apply(operator, pointer, bytes, Scalar::Ptr)
            }
            ExprKind::Difference(left, right) => self.difference(id, left, right),
            ExprKind::Conditional(test, then, otherwise) => {
                let mut result = None;
                self.choose([test, then, otherwise], |lowering, arm| {
                    let source = lowering.value(arm);
                    match result {
                        Some(target) => lowering.builder.copy(target, source),
                        None => result = Some(lowering.builder.copy_to_temporary(source)),
                    }
                });
                result.expect("both arms have been lowered").into()
            }
            ExprKind::Assign(target, value) => self.assign(target, value, expr, true),
            ExprKind::Update { .. } => self.update(id, true),
            ExprKind::Call(..) => self.call(id, true).expect("a result was asked for").into(),
            ExprKind::SizeOf(ty) => {
                let size = self.size_of(ty);
                self.builder.convert(size, Scalar::U64)
            }
            ExprKind::VaArg(list) => {
                let list = self.value(list);
                self.builder.location = expr.location;
                let class = self.class(expr.ty);
                self.builder
                    .compute(self.ty(expr.ty), |target| Instruction::VaArg {
                        target,
                        list,
                        class,
                    })
            }
            ExprKind::Integer(_) | ExprKind::Local(_) | ExprKind::Object(_) => self.value(id),
            ExprKind::String(_)
            | ExprKind::Literal(..)
            | ExprKind::Dereference(_)
            | ExprKind::Member(..) => self.stored_value(id),
            ExprKind::Function(_)
            | ExprKind::Statements(_)
            | ExprKind::VaStart(_)
            | ExprKind::Invalid => {
                unreachable!("the checker lets no such expression be used as a value")
            }
        }
    }

    /// The value of a local. Unless it is volatile or over-aligned, that takes no instruction.
    #[inline]
    fn local_value(&mut self, local: LocalId, id: ExprId) -> Operand {
        let variable = self.local(local);
        let ty = self.unit[id].ty;
        if access(ty) != Access::Plain || self.builder.type_of(variable) != self.ty(ty) {
            return self.stored_value(id);
        }
        self.record(Step::Access(id));
        variable.into()
    }

    /// Loads the value of an lvalue.
    fn stored_value(&mut self, id: ExprId) -> Operand {
        let lvalue = self.lvalue(id);
        let value = self.builder.load(lvalue, self.ty(self.unit[id].ty));
        self.record(Step::Access(id));
        // A volatile variable is read just once, and here, however often its value is used.
        match access(self.unit[id].ty) {
            Access::Plain => value,
            Access::Volatile | Access::Atomic => self.builder.snapshot(value),
        }
    }

    /// Three-address code has no constants narrower than `i32`, so those are converted from one.
    fn integer_value(&mut self, ty: Scalar, bits: u64) -> Operand {
        let bits = if ty.is_signed_integer() {
            bits as i64 as u128
        } else {
            bits.into()
        };
        if ty.size() >= Scalar::I32.size() {
            return self.builder.integer(ty, bits);
        }
        let wide = self.builder.integer(Scalar::I32, bits);
        self.builder.convert(wide, ty)
    }

    /// A complex number:
    ///
    /// ```text
    /// t1[0] = real
    /// t1[8] = imaginary
    /// ```
    fn pair(&mut self, parts: [ExprId; 2], expr: Expr) -> Operand {
        let parts = parts.map(|part| self.value(part));
        let ty = self.ty(expr.ty);
        let whole = self.builder.temporary(ty);
        for (offset, part) in [0, ty.size() / 2].into_iter().zip(parts) {
            self.builder
                .store(Lvalue::of(whole).member(offset, None), part);
        }
        whole.into()
    }

    /// `t1 = &f`, or the address of an lvalue.
    fn address_of(&mut self, id: ExprId) -> Operand {
        match self.unit[id].kind {
            ExprKind::Function(function) => {
                let of = self.builder.function(function);
                self.builder
                    .compute(Scalar::Ptr, |target| Instruction::FunctionAddress {
                        target,
                        of,
                    })
            }
            _ => {
                let lvalue = self.addressed_lvalue(id);
                self.builder.address(lvalue)
            }
        }
    }

    /// `t1 = (type) operand`
    fn conversion(&mut self, operand: ExprId, id: ExprId) -> Operand {
        match (self.unit[operand].kind, self.ty(self.unit[id].ty)) {
            (ExprKind::Integer(0), tac::Type::Scalar(Scalar::Ptr)) => {
                self.builder.integer(Scalar::Ptr, 0)
            }
            (_, tac::Type::Scalar(ty)) => {
                let value = self.value(operand);
                let value = self.builder.convert(value, ty);
                self.record(Step::Operation(id, Role::Conversion));
                value
            }
            (_, tac::Type::Block { .. }) => self.value(operand),
        }
    }

    /// `t1 = operator operand`
    fn unary(&mut self, operator: UnaryOperator, operand: ExprId, id: ExprId) -> Operand {
        let operand = self.value(operand);
        let expr = self.unit[id];
        self.builder.location = expr.location;
        let result = self
            .builder
            .compute(self.ty(expr.ty), |target| Instruction::Unary {
                target,
                operator,
                operand,
            });
        let is_minus = operator == UnaryOperator::Negate;
        let role = if is_minus { Role::Negation } else { Role::None };
        self.record(Step::Operation(id, role));
        result
    }

    /// As in the checker, the left edge of `a + b + c + …` is walked in a loop.
    ///
    /// `a + b * c - d`:
    ///
    /// ```text
    /// t1 = b * c
    /// t2 = a + t1
    /// t3 = t2 - d
    /// ```
    fn binary_chain(&mut self, mut id: ExprId) -> Operand {
        let mut operations: SmallVec<[_; 4]> = SmallVec::new();
        while let ExprKind::Binary(operator, left, right) = self.unit[id].kind
            && !matches!(
                operator,
                COperator::LogicalAnd | COperator::LogicalOr | COperator::Comma
            )
        {
            operations.push((operator, right, id));
            id = left;
        }
        let mut left = self.value(id);
        while let Some((operator, right, id)) = operations.pop() {
            let right = self.value(right);
            self.builder.location = self.unit[id].location;
            left = self.apply(operator, left, right, self.scalar(self.unit[id].ty));
            self.record(Step::Operation(id, Role::Operator));
        }
        left
    }

    /// `t1 = left operator right`
    fn apply(
        &mut self,
        c_operator: COperator,
        left: Operand,
        right: Operand,
        ty: Scalar,
    ) -> Operand {
        if let Some(relation) = to_tac::relation(c_operator) {
            return self.builder.compute(ty, |target| Instruction::Compare {
                target,
                relation,
                left,
                right,
            });
        }
        let operator = to_tac::operator(c_operator).expect("`&&`, `||` and `,` are control flow");
        self.builder.binary(operator, left, right, ty)
    }

    /// `p - q`, of `int *`:
    ///
    /// ```text
    /// t1 = p - q
    /// t2 = t1 / 4
    /// ```
    fn difference(&mut self, id: ExprId, left: ExprId, right: ExprId) -> Operand {
        let pointer = self.unit[left].ty;
        let left = self.value(left);
        let right = self.value(right);
        let bytes = self.builder.binary(Subtract, left, right, Scalar::I64);
        self.record(Step::Operation(id, Role::Operator));
        match self.stride(pointer) {
            Some(size) => self.builder.binary(Divide, bytes, size, Scalar::I64),
            None => bytes,
        }
    }

    /// `a[i] = e`. The index of the target is computed before the value:
    ///
    /// ```text
    /// t1 = i * 4
    /// t2 = e
    /// a[t1] = t2
    /// ```
    fn assign(&mut self, target: ExprId, value: ExprId, expr: Expr, needs_value: bool) -> Operand {
        let lvalue = self.lvalue(target);
        let mut value = self.value(value);
        self.builder.location = expr.location;
        if needs_value {
            value = self.builder.snapshot(value);
        }
        let value = self.store_and_yield(lvalue, value, needs_value);
        self.record(Step::Access(target));
        value
    }

    /// The target is read only once the right operand is known, so that no call can come between
    /// the reading and the writing (6.5.16.2p3).
    ///
    /// `*p += e`:
    ///
    /// ```text
    /// t1 = e
    /// t2 = *p
    /// t3 = t2 + t1
    /// *p = t3
    /// ```
    fn update(&mut self, id: ExprId, needs_value: bool) -> Operand {
        let expr = self.unit[id];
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
        let ty = self.scalar(expr.ty);
        let wide = self.scalar(within);
        let lvalue = self.lvalue(target);
        let lvalue = self.builder.with_offset_added(lvalue);
        let right = if wide == Scalar::Ptr {
            let count = self.count(value);
            self.scaled(count, within)
        } else {
            self.value(value)
        };
        self.builder.location = expr.location;
        let mut old = self.builder.load(lvalue, ty.into());
        self.record(Step::Access(target));
        if needs_value && yields_old_value {
            old = self.builder.snapshot(old);
        }
        let left = self.builder.convert(old, wide);
        let new = self.apply(operator, left, right, wide);
        self.record(Step::Operation(id, Role::Operator));
        let new = self.builder.convert(new, ty);
        self.record(Step::Operation(id, Role::Conversion));
        let new = self.store_and_yield(lvalue, new, needs_value && !yields_old_value);
        self.record(Step::Access(target));
        if yields_old_value { old } else { new }
    }

    /// Stores, and gives the assignment's value. A bit-field may truncate that, so it is read back.
    fn store_and_yield(&mut self, lvalue: Lvalue, value: Operand, needs_value: bool) -> Operand {
        self.builder.store(lvalue, value);
        if needs_value && lvalue.bits.is_some() {
            self.builder.load(lvalue, self.builder.type_of(value))
        } else {
            value
        }
    }
}
