//! Picks the instructions for `i128`, `u128` and `f80`, which take their operands by address.

use super::comparison::{self, Comparison};
use super::operands::OperandAllocator;
use crate::code::{BinaryOperands, Op, Register};
use base::float80::Float80;
use tac::{BinaryOperator, Operand, Relation, Scalar, Switch, UnaryOperator, Variable};

/// A conversion from a wide type, to one, or both.
pub fn conversion(operands: &mut OperandAllocator, target: Variable, source: Operand) {
    let (from, to) = (operands.scalar_type(source), operands.scalar_type(target));
    let source = operands.read(source);
    let make = |target| Op::WideConvert {
        target,
        source,
        from,
        to,
    };
    if to.is_wide() {
        let address = operands.read(target);
        operands.emitter.emit(make(address));
    } else {
        operands.assign_with(target, make);
    }
}

/// `minus x` or `~x`.
pub fn unary(
    operands: &mut OperandAllocator,
    target: Variable,
    operator: UnaryOperator,
    operand: Operand,
) {
    let (operator, constant) = match (operator, operands.scalar_type(operand)) {
        (UnaryOperator::Negate, Scalar::F80) => (BinaryOperator::Xor, Float80::SIGN_BIT),
        (UnaryOperator::Negate, _) => (BinaryOperator::Subtract, 0),
        _ => (BinaryOperator::Xor, u128::MAX),
    };
    let left = operands.emitter.wide_register(constant);
    let right = operands.read(operand);
    arithmetic(operands, target, operator, left, right);
}

pub fn binary(
    operands: &mut OperandAllocator,
    target: Variable,
    operator: BinaryOperator,
    left: Operand,
    right: Operand,
) {
    let left = operands.read(left);
    let right = match operator {
        BinaryOperator::ShiftLeft | BinaryOperator::ShiftRight => low_bits(operands, right),
        _ => operands.read(right),
    };
    arithmetic(operands, target, operator, left, right);
}

/// A register with the low 64 bits of an integer, which may be wide.
pub fn low_bits(operands: &mut OperandAllocator, integer: Operand) -> Register {
    let from = operands.scalar_type(integer);
    let source = operands.read(integer);
    if !from.is_wide() {
        return source;
    }
    let target = operands.emitter.scratch();
    let to = Scalar::U64;
    operands.emitter.emit(Op::WideConvert {
        target,
        source,
        from,
        to,
    });
    target
}

/// A `switch` tries its cases one by one:
///
/// ```text
/// if x == 1W goto L1
/// if x == 5W goto L2
/// goto L3
/// ```
pub fn switch(operands: &mut OperandAllocator, value: Operand, table: &Switch) {
    let ty = operands.scalar_type(value);
    let left = operands.read(value);
    let first_free = operands.emitter.next_scratch;
    for &(case, label) in &table.cases {
        let relation = Relation::Equal;
        let right = operands.emitter.wide_register(case);
        let is_case = Comparison {
            ty,
            relation,
            left,
            right,
        };
        comparison::branch(operands, true, is_case, label);
        operands.emitter.next_scratch = first_free;
    }
    operands.emitter.emit(Op::Jump(table.default.as_u32()));
}

fn arithmetic(
    operands: &mut OperandAllocator,
    target: Variable,
    operator: BinaryOperator,
    left: Register,
    right: Register,
) {
    let ty = operands.scalar_type(target);
    let target = operands.read(target);
    let registers = BinaryOperands {
        target,
        left,
        right,
    };
    operands
        .emitter
        .emit(Op::WideArithmetic(operator, ty, registers));
}
