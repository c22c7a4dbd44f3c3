//! Jumping code: conditions that steer control instead of making a value.

use super::function::{Code, Target};
use crate::arena::recurse;
use crate::sema::tree::{ExprId, ExprKind};
use crate::syntax::operators::BinaryOperator;
use crate::tac::{Instruction, Operand, Relation, Scalar};

impl Code<'_, '_> {
    /// Jumps to `target` if the condition's truth is `sense`, and otherwise falls through.
    pub(super) fn branch(&mut self, id: ExprId, sense: bool, target: Target) {
        let expr = self.unit[id];
        let instruction = match expr.kind {
            ExprKind::Not(operand) => return recurse(|| self.branch(operand, !sense, target)),
            ExprKind::Binary(BinaryOperator::LogicalOr, left, right) => {
                return recurse(|| self.short_circuit(true, (left, right), sense, target));
            }
            ExprKind::Binary(BinaryOperator::LogicalAnd, left, right) => {
                return recurse(|| self.short_circuit(false, (left, right), sense, target));
            }
            ExprKind::Binary(operator, left, right) if let Some(relation) = relation(operator) => {
                let (left, right) = (self.value(left), self.value(right));
                Instruction::IfCompare {
                    sense,
                    relation,
                    left,
                    right,
                    label: self.label(target),
                }
            }
            _ => Instruction::If {
                sense,
                condition: self.value(id),
                label: self.label(target),
            },
        };
        self.location = expr.location;
        self.emit(instruction);
    }

    /// A left operand whose truth is `decisive` settles the result: true for `||`, false for `&&`.
    fn short_circuit(
        &mut self,
        decisive: bool,
        (left, right): (ExprId, ExprId),
        sense: bool,
        target: Target,
    ) {
        let past = self.new_target();
        self.branch(
            left,
            decisive,
            if decisive == sense { target } else { past },
        );
        self.branch(right, sense, target);
        self.land(past);
    }

    /// The 1 or 0 of `&&` or `||`.
    pub(super) fn truth_value(&mut self, condition: ExprId) -> Operand {
        let (is_false, end) = (self.new_target(), self.new_target());
        self.branch(condition, false, is_false);
        let target = self.temporary(Scalar::I32);
        let [one, zero] = [1, 0].map(|bit| self.integer(Scalar::I32, bit));
        self.emit(Instruction::Copy {
            target,
            source: one,
        });
        self.jump(end);
        self.land(is_false);
        self.emit(Instruction::Copy {
            target,
            source: zero,
        });
        self.land(end);
        target.into()
    }

    /// Runs `arm` on one operand of a `?:` or the other.
    pub(super) fn choose(
        &mut self,
        [test, then, otherwise]: [ExprId; 3],
        mut arm: impl FnMut(&mut Self, ExprId),
    ) {
        let (skip, end) = (self.new_target(), self.new_target());
        self.branch(test, false, skip);
        arm(self, then);
        self.jump(end);
        self.land(skip);
        arm(self, otherwise);
        self.land(end);
    }
}

pub const fn relation(operator: BinaryOperator) -> Option<Relation> {
    Some(match operator {
        BinaryOperator::Equal => Relation::Equal,
        BinaryOperator::NotEqual => Relation::NotEqual,
        BinaryOperator::Less => Relation::Less,
        BinaryOperator::LessEqual => Relation::LessEqual,
        BinaryOperator::Greater => Relation::Greater,
        BinaryOperator::GreaterEqual => Relation::GreaterEqual,
        _ => return None,
    })
}
