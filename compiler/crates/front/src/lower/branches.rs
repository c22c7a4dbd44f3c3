//! Jumping code: a condition is lowered to jumps, and its 1 or 0 is never computed. That is also
//! how `&&` and `||` skip their right operands, and `!` costs nothing: it only inverts the jump.
//!
//! ```text
//! if (a < b && !c)         ifFalse a < b goto L1
//!     x = 1;               if c goto L1
//!                          x = 1
//!                      L1:
//! ```

use super::builder::Target;
use super::function::FunctionLowering;
use super::record::Step;
use crate::check::constants::to_tac::relation;
use crate::check::tree::{ExprId, ExprKind};
use crate::parser::operators::BinaryOperator::{LogicalAnd, LogicalOr};
use base::arena::recurse;
use tac::{Instruction, Operand, Role, Scalar};

impl FunctionLowering<'_> {
    /// Jumps to `target` if the condition's truth is `sense`, and otherwise falls through.
    ///
    /// `a < b` and `!x`, with `sense` false:
    ///
    /// ```text
    /// ifFalse a < b goto target
    /// if x goto target
    /// ```
    pub(super) fn branch(&mut self, id: ExprId, sense: bool, target: Target) {
        let expr = self.unit[id];
        let instruction = match expr.kind {
            ExprKind::Not(operand) => return recurse(|| self.branch(operand, !sense, target)),
            ExprKind::Binary(operator @ (LogicalOr | LogicalAnd), left, right) => {
                let decisive = operator == LogicalOr;
                return recurse(|| self.short_circuit(decisive, (left, right), sense, target));
            }
            ExprKind::Binary(operator, left, right) if let Some(relation) = relation(operator) => {
                let (left, right) = (self.value(left), self.value(right));
                Instruction::IfCompare {
                    sense,
                    relation,
                    left,
                    right,
                    label: self.builder.label(target),
                }
            }
            _ => Instruction::If {
                sense,
                condition: self.value(id),
                label: self.builder.label(target),
            },
        };
        self.builder.location = expr.location;
        self.builder.emit(instruction);
        self.record(Step::Operation(id, Role::Operator));
    }

    /// A left operand whose truth is `decisive` settles the result: true for `||`, false for `&&`.
    ///
    /// `a || b`, with `sense` false:
    ///
    /// ```text
    ///     if a goto L1
    ///     ifFalse b goto target
    /// L1:
    /// ```
    fn short_circuit(
        &mut self,
        decisive: bool,
        (left, right): (ExprId, ExprId),
        sense: bool,
        target: Target,
    ) {
        let past = self.builder.new_target();
        let if_settled = if decisive == sense { target } else { past };
        self.branch(left, decisive, if_settled);
        self.branch(right, sense, target);
        self.builder.place_label(past);
    }

    /// The 1 or 0 of `&&` or `||`.
    ///
    /// `a && b`:
    ///
    /// ```text
    ///     ifFalse a goto L1
    ///     ifFalse b goto L1
    ///     t1 = 1
    ///     goto L2
    /// L1: t1 = 0
    /// L2:
    /// ```
    pub(super) fn truth_value(&mut self, condition: ExprId) -> Operand {
        let (is_false, end) = (self.builder.new_target(), self.builder.new_target());
        self.branch(condition, false, is_false);
        let target = self.builder.temporary(Scalar::I32);
        let [one, zero] = [1, 0].map(|bit| self.builder.integer(Scalar::I32, bit));
        self.builder.copy(target, one);
        self.builder.jump(end);
        self.builder.place_label(is_false);
        self.builder.copy(target, zero);
        self.builder.place_label(end);
        target.into()
    }

    /// Runs `arm` on one operand of a `?:` or the other.
    ///
    /// `test ? then : otherwise`:
    ///
    /// ```text
    ///     ifFalse test goto L1
    ///     then
    ///     goto L2
    /// L1: otherwise
    /// L2:
    /// ```
    pub(super) fn choose(
        &mut self,
        [test, then, otherwise]: [ExprId; 3],
        mut arm: impl FnMut(&mut Self, ExprId),
    ) {
        let (skip, end) = (self.builder.new_target(), self.builder.new_target());
        self.branch(test, false, skip);
        arm(self, then);
        self.builder.jump(end);
        self.builder.place_label(skip);
        arm(self, otherwise);
        self.builder.place_label(end);
    }
}
