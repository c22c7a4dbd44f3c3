//! Which lints look at each binary operator.

use super::arrays::lint_pointer_length;
use super::conditions::{
    lint_compared_function, lint_constant_operand, lint_type_limits, lint_uncalled_function,
};
use super::division::{lint_fraction_of_term, lint_lost_fraction, lint_zero_factor};
use super::effects::lint_no_effect;
use super::expressions::{lint_division, lint_overflow, lint_string_comparison};
use super::operation::Operation;
use super::precedence::{lint_caret_as_power, lint_chained_comparison, lint_mask_precedence};
use base::diagnostics::Level;
use front::check::scopes::Binding;
use front::check::types::Type;
use front::parser::operators::BinaryOperator;

#[inline]
pub fn lint_operation(it: &Operation, array_parameters: &[&Binding]) {
    use BinaryOperator::*;
    let (unit, reporter, operands) = (it.unit, it.reporter, [it.left.value, it.right.value]);
    match it.operator {
        Add | Subtract | Multiply | Divide | Remainder if it.may_run => {
            lint_arithmetic(it, array_parameters)
        }
        Less | Greater | LessEqual | GreaterEqual | Equal | NotEqual => {
            lint_chained_comparison(it);
            match operands.map(|operand| unit.ty(operand)) {
                [Type::INT, Type::INT] => {}
                [a, b] if a.is_floating() || b.is_floating() => {
                    if it.may_run {
                        for operand in operands {
                            lint_lost_fraction(unit, reporter, operand);
                        }
                    }
                }
                [a, b] if unit.types.is_integer(a) && unit.types.is_integer(b) => {
                    lint_type_limits(it)
                }
                _ => {
                    lint_string_comparison(it);
                    lint_compared_function(it);
                }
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
        Comma if it.may_run && !reporter.is_from_macro(it.token()) => lint_no_effect(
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

#[inline]
fn lint_arithmetic(it: &Operation, array_parameters: &[&Binding]) {
    use BinaryOperator::{Add, Divide, Multiply, Remainder, Subtract};
    let (unit, reporter, operands) = (it.unit, it.reporter, [it.left.value, it.right.value]);
    let result = unit.ty(it.result);
    if unit.types.is_real(result) {
        match it.operator {
            Divide | Remainder => lint_division(unit, reporter, it.right.value),
            _ => lint_overflow(unit, reporter, it.result),
        }
    }
    for operand in operands {
        match (it.operator, result.is_floating()) {
            (Add | Subtract, true) => lint_fraction_of_term(unit, reporter, operand),
            (Multiply | Divide, true) => lint_lost_fraction(unit, reporter, operand),
            (Multiply, false) => lint_zero_factor(unit, reporter, operand),
            _ => {}
        }
    }
    if it.operator == Divide {
        lint_pointer_length(it, array_parameters);
    }
}
