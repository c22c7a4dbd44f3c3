//! Which lints look at each binary operator.

use super::arrays::lint_pointer_length;
use super::conditions::{
    lint_compared_function, lint_constant_operand, lint_type_limits, lint_uncalled_function,
};
use super::division::{lint_fraction_of_term, lint_lost_fraction, lint_zero_factor};
use super::effects::lint_no_effect;
use super::operation::Operation;
use super::precedence::{lint_caret_as_power, lint_chained_comparison, lint_mask_precedence};
use crate::check::scopes::Scopes;
use crate::check::types::Type;
use crate::parser::operators::BinaryOperator;
use base::diagnostics::Level;

/// Sums of integers and of pointers are much of a program, and no lint looks at them.
#[inline]
pub fn is_linted(operator: BinaryOperator, result: Type) -> bool {
    use BinaryOperator::{Add, Remainder, ShiftLeft, ShiftRight, Subtract};
    match operator {
        Add | Subtract | Remainder | ShiftLeft | ShiftRight => result.is_floating(),
        _ => !result.is_invalid(),
    }
}

#[inline]
pub fn lint_operation(it: &Operation, scopes: &Scopes) {
    use BinaryOperator::*;
    let (unit, reporter, operands) = (it.unit, it.reporter, [it.left.value, it.right.value]);
    let result = unit.ty(it.result);
    match it.operator {
        Add | Subtract => operands
            .iter()
            .for_each(|&operand| lint_fraction_of_term(unit, reporter, operand)),
        Multiply | Divide if result.is_floating() => operands
            .iter()
            .for_each(|&operand| lint_lost_fraction(unit, reporter, operand)),
        Multiply => operands
            .iter()
            .for_each(|&operand| lint_zero_factor(unit, reporter, operand)),
        Divide => lint_pointer_length(it, scopes),
        Less | Greater | LessEqual | GreaterEqual | Equal | NotEqual => {
            lint_chained_comparison(it);
            match operands.map(|operand| unit.ty(operand)) {
                [Type::INT, Type::INT] => {}
                [a, b] if a.is_floating() || b.is_floating() => operands
                    .iter()
                    .for_each(|&operand| lint_lost_fraction(unit, reporter, operand)),
                [a, b] if unit.types.is_integer(a) && unit.types.is_integer(b) => {
                    lint_type_limits(it)
                }
                _ => lint_compared_function(it),
            }
        }
        BitAnd | BitOr => lint_mask_precedence(it),
        BitXor => {
            lint_mask_precedence(it);
            lint_caret_as_power(it);
        }
        LogicalAnd | LogicalOr => {
            lint_constant_operand(it);
            operands.iter().for_each(|&operand| {
                lint_uncalled_function(unit, reporter, operand, Level::Always)
            });
        }
        Comma if !reporter.is_from_macro(it.token()) => lint_no_effect(
            it.ast,
            unit,
            reporter,
            it.left.source,
            it.left.value,
            Level::All,
        ),
        _ => {}
    }
}
