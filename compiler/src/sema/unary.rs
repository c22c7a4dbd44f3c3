//! The operators with one operand (6.5.2.4, 6.5.3), and subscripts (6.5.2.1).

use super::tree::{ExprId, ExprKind};
use super::types::Type;
use super::{Checker, code};
use crate::lexer::{Flags, TokenKind};
use crate::syntax::ast::{self, TokenId};
use crate::syntax::operators::{BinaryOperator, UnaryOperator};

impl Checker<'_> {
    pub(super) fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: ast::ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        use UnaryOperator::*;
        let operand = self.expression(operand);
        match operator {
            Address => return self.address_of(operand, source),
            PreIncrement | PostIncrement => {
                return self.step(operator, BinaryOperator::Add, operand, source);
            }
            PreDecrement | PostDecrement => {
                return self.step(operator, BinaryOperator::Subtract, operand, source);
            }
            _ => {}
        }
        let operand = self.decay(operand);
        let (ty, types) = (self.ty(operand), &self.unit.types);
        let promoted = self.promoted_type(operand);
        let (kind, ty) = match (operator, types.pointee(ty)) {
            (Dereference, Some(target)) => (ExprKind::Dereference(operand), target),
            (Not, _) if types.is_scalar(ty) => (ExprKind::Not(operand), Type::INT),
            (Plus, _) if types.is_arithmetic(ty) => (ExprKind::Convert(operand), promoted),
            (Minus, _) if types.is_arithmetic(ty) => {
                (ExprKind::Negate(self.promote(operand)), promoted)
            }
            (Complement, _) if types.is_integer(ty) => {
                (ExprKind::Complement(self.promote(operand)), promoted)
            }
            _ => return self.bad_operand(operator, operand, source),
        };
        self.node(kind, ty, source)
    }

    /// 6.5.3.2p1.
    fn address_of(&mut self, operand: ExprId, source: ast::ExprId) -> ExprId {
        let ty = self.unit[operand].ty;
        let problem = if ty.is_invalid() {
            return self.invalid(source);
        } else if self.bit_field(operand).is_some() {
            "a bit-field has no address"
        } else if self.is_register(operand) {
            "a `register` variable has no address"
        } else if !self.is_lvalue(operand) && !self.unit.types.is_function(ty) {
            "this is a value and not an object, so it has no address"
        } else {
            let pointer = self.unit.types.pointer_to(ty);
            return self.node(ExprKind::Address(operand), pointer, source);
        };
        self.report(code::BAD_ADDRESS, self.ast[source].extent, problem);
        self.invalid(source)
    }

    /// `++e` is `e += 1`, and `e++` differs only in its value.
    fn step(
        &mut self,
        written: UnaryOperator,
        operator: BinaryOperator,
        target: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        if !self.is_modifiable(target, || written.spelling()) {
            return self.invalid(source);
        }
        if !self.unit.types.is_scalar(self.ty(target)) {
            return self.bad_operand(written, target, source);
        }
        let one = self.node(ExprKind::Integer(1), Type::INT, source);
        self.update(operator, target, one, written.is_postfix(), source)
    }

    /// `a[i]` is `*(a + i)`, and so is `i[a]`.
    pub(super) fn subscript(
        &mut self,
        array: ast::ExprId,
        index: ast::ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let (mut array, mut index) = (self.value(array), self.value(index));
        if self.ty(array).is_invalid() || self.ty(index).is_invalid() {
            return self.invalid(source);
        }
        let types = &self.unit.types;
        if types.is_integer(self.ty(array)) && types.is_pointer(self.ty(index)) {
            (array, index) = (index, array);
        }
        let (culprit, need) = match types.pointee(self.ty(array)) {
            Some(element) if types.is_function(element) => (
                array,
                "only an array or a pointer to an object can be indexed",
            ),
            None => (array, "only an array or a pointer can be indexed"),
            Some(_) if !types.is_integer(self.ty(index)) => (index, "an index must be an integer"),
            Some(element) => {
                let address = self.pointer_offset(BinaryOperator::Add, array, index, source);
                let ty = if self.ty(address).is_invalid() {
                    Type::INVALID
                } else {
                    element
                };
                return self.node(ExprKind::Dereference(address), ty, source);
            }
        };
        let message = format!("{need}, and this is `{}`", self.spell(self.ty(culprit)));
        self.report(code::BAD_OPERANDS, self.extent(culprit), message);
        self.invalid(source)
    }

    fn bad_operand(
        &mut self,
        operator: UnaryOperator,
        operand: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let ty = self.ty(operand);
        if !ty.is_invalid() && !self.reject_void(operand) {
            let need = match operator {
                UnaryOperator::Dereference => "a pointer",
                UnaryOperator::Complement => "an integer",
                UnaryOperator::Plus | UnaryOperator::Minus => "a number",
                _ => "a number or a pointer",
            };
            let message = format!(
                "`{}` needs {need}, not `{}`",
                operator.spelling(),
                self.spell(ty)
            );
            let at = self.ast[source].extent;
            let is_power = operator == UnaryOperator::Dereference
                && self.ast[TokenId(at.first.0.saturating_sub(1))].kind == TokenKind::Star
                && !self.ast[at.first].flags.contains(Flags::AFTER_SPACE)
                && matches!(
                    self.unit[operand].kind,
                    ExprKind::Integer(_) | ExprKind::Floating(_)
                );
            self.report_with(code::BAD_OPERANDS, at, message, |d| match is_power {
                true => d.help("C has no `**`; use `pow` from `<math.h>`"),
                false => d,
            });
        }
        self.invalid(source)
    }
}
