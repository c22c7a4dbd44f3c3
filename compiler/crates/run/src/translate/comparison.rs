//! Picks the instructions for comparisons, as values and as branches.

use super::operands::OperandAllocator;
use crate::code::{BinaryOperands, BranchOperands, Op, Orderings, Register};
use tac::{Label, Operand, Relation, Scalar};

/// With no `right`, the comparison is with zero.
pub fn read(
    operands: &mut OperandAllocator,
    relation: Relation,
    left: Operand,
    right: Option<Operand>,
) -> Comparison {
    Comparison {
        ty: operands.scalar_type(left),
        relation,
        left: operands.read(left),
        right: match right {
            Some(right) => operands.read(right),
            None if operands.scalar_type(left).is_wide() => operands.emitter.wide_register(0),
            None => operands.emitter.constant(0),
        },
    }
}

pub fn branch(
    operands: &mut OperandAllocator,
    sense: bool,
    mut comparison: Comparison,
    label: Label,
) {
    if comparison.ty.is_floating() || comparison.ty.is_wide() {
        let truth = operands.emitter.scratch();
        operands.emitter.emit(comparison.value(truth));
        comparison = Comparison {
            ty: Scalar::I32,
            relation: Relation::NotEqual,
            left: truth,
            right: operands.emitter.constant(0),
        };
    }
    operands.emitter.emit(comparison.branch(sense, label));
}

/// `left relation right`, with both in registers.
pub struct Comparison {
    pub ty: Scalar,
    pub relation: Relation,
    pub left: Register,
    pub right: Register,
}

impl Comparison {
    /// Narrower unsigned values are extended with zeros, so they can be compared as signed.
    fn is_unsigned(&self) -> bool {
        matches!(self.ty, Scalar::U64 | Scalar::Ptr)
    }

    pub fn value(&self, target: Register) -> Op {
        let operands = BinaryOperands {
            target,
            left: self.left,
            right: self.right,
        };
        let holds = Orderings::of(self.relation);
        match self.ty {
            ty if ty.is_wide() => Op::WideCompare(holds, ty, operands),
            Scalar::F32 => Op::CompareF32(holds, operands),
            Scalar::F64 => Op::CompareF64(holds, operands),
            _ if self.is_unsigned() => Op::CompareUnsigned(holds, operands),
            _ => Op::CompareSigned(holds, operands),
        }
    }

    /// For `index < length`, or `index <= length`.
    pub fn index_check(&self) -> Op {
        Op::CheckIndex {
            index: self.left,
            length: self.right,
            slack: (self.relation == Relation::LessEqual).into(),
        }
    }

    /// For integers and pointers only, where `a >= b` is the opposite of `a < b`.
    fn branch(&self, sense: bool, label: Label) -> Op {
        use Relation::*;
        let (op, holds): (fn(BranchOperands) -> Op, bool) = match self.relation {
            Equal | NotEqual => (Op::IfEqual, self.relation == Equal),
            Less | GreaterEqual if self.is_unsigned() => {
                (Op::IfLessUnsigned, self.relation == Less)
            }
            Less | GreaterEqual => (Op::IfLess, self.relation == Less),
            _ if self.is_unsigned() => (Op::IfLessEqualUnsigned, self.relation == LessEqual),
            _ => (Op::IfLessEqual, self.relation == LessEqual),
        };
        let op = op(BranchOperands {
            left: self.left,
            right: self.right,
            to: label.as_u32(),
        });
        op.negated().filter(|_| holds != sense).unwrap_or(op)
    }
}
