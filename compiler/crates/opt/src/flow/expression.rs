//! The right-hand side of an instruction, in a form that is equal wherever the same thing is
//! computed.

use std::hash::{Hash, Hasher};

use super::procedure::Procedure;
use super::variables::{LIFETIMES, NAMED_MEMORY, Sharing, Slot, UNNAMED_MEMORY};
use tac::{
    BinaryOperator, FunctionId, Instruction, Operand, Relation, Scalar, UnaryOperator, Variable,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Expression {
    pub operation: Operation,
    pub operands: [Option<Operand>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The operand itself.
    Value,
    Convert(Scalar),
    Unary(UnaryOperator),
    Binary(BinaryOperator),
    Compare(Relation),
    Address(Variable),
    FunctionAddress(FunctionId),
    Load(Scalar),
}

impl Expression {
    pub fn value(variable: Variable) -> Self {
        Self {
            operation: Operation::Value,
            operands: [Some(variable.into()), None],
        }
    }

    pub fn load(ty: Scalar, base: Variable, offset: Option<Operand>) -> Self {
        Self {
            operation: Operation::Load(ty),
            operands: [Some(base.into()), offset],
        }
    }

    /// What an instruction computes, if that is a scalar and the same operands and memory would
    /// give it again. A copy computes nothing.
    #[rustfmt::skip]
    pub fn of(procedure: &Procedure, instruction: Instruction) -> Option<Self> {
        let ty = procedure.scalar(instruction.defined()?)?;
        let (operation, operands) = match instruction {
            Instruction::Convert { source, .. } => (Operation::Convert(ty), [Some(source), None]),
            Instruction::Unary { operator, operand, .. } => {
                (Operation::Unary(operator), [Some(operand), None])
            }
            Instruction::Binary { operator, left, right, .. } => {
                (Operation::Binary(operator), [Some(left), Some(right)])
            }
            Instruction::Compare { relation, left, right, .. } => {
                (Operation::Compare(relation), [Some(left), Some(right)])
            }
            Instruction::Address { of, .. } => (Operation::Address(of), [None, None]),
            Instruction::FunctionAddress { of, .. } => (Operation::FunctionAddress(of), [None, None]),
            Instruction::Load { base, offset, .. } => (Operation::Load(ty), [Some(base.into()), offset]),
            _ => return None,
        };
        let mut expression = Self { operation, operands };
        if let [Some(left), Some(right)] = operands
            && right.coordinates() < left.coordinates()
            && expression.commutes(procedure)
        {
            expression.operands.reverse();
        }
        (!procedure.is_volatile(instruction)).then_some(expression)
    }

    /// Floating operations do not count: between two NaNs, the order picks the result.
    pub fn commutes(&self, procedure: &Procedure) -> bool {
        use BinaryOperator::{Add, And, Multiply, Or, Xor};
        matches!(
            self.operation,
            Operation::Binary(Add | Multiply | And | Or | Xor)
        ) && (self.operands[0].and_then(|operand| procedure.scalar(operand)))
            .is_some_and(Scalar::is_integer)
    }

    /// Visits each slot that the value depends on.
    #[inline]
    pub fn for_each_read(&self, procedure: &Procedure, mut visit: impl FnMut(Slot)) {
        let mut sharing = Sharing::Private;
        for operand in self.operands {
            if let Some(Operand::Variable(variable)) = operand {
                visit(procedure.slot(variable));
                // Nothing can change a `const` object that this unit defines.
                match procedure.usage(variable).sharing {
                    Sharing::Shared if procedure.is_read_only(variable) => {}
                    its => sharing = sharing.max(its),
                }
            }
        }
        let is_through_pointer = matches!(
            (self.operation, self.operands[0]),
            (Operation::Load(_), Some(base)) if procedure.scalar(base).is_some()
        );
        if is_through_pointer || sharing != Sharing::Private {
            visit(UNNAMED_MEMORY);
        }
        if is_through_pointer || sharing == Sharing::Foreign {
            visit(NAMED_MEMORY);
        }
        if let Operation::Address(Variable::Local(_)) = self.operation {
            visit(LIFETIMES);
        }
    }

    /// Whether the value stays the same across an instruction, as `i + 1` does not across
    /// `i = i + 1`.
    pub fn survives(&self, procedure: &Procedure, instruction: Instruction) -> bool {
        let mut is_changed = false;
        procedure.for_each_write(instruction, |written| {
            self.for_each_read(procedure, |read| is_changed |= read == written);
        });
        !is_changed
    }
}

/// The derived `hash` would take four steps for each operand.
impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.operation.hash(state);
        for (kind, index) in self
            .operands
            .iter()
            .flatten()
            .map(|operand| operand.coordinates())
        {
            state.write_usize(4 * index + kind);
        }
    }
}
