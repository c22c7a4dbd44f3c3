//! Which lints look at each binary operator.

use crate::arrays::lint_pointer_length;
use crate::conditions::{
    lint_compared_function, lint_constant_operand, lint_type_limits, lint_uncalled_function,
};
use crate::division::{lint_fraction_of_term, lint_lost_fraction, lint_zero_factor};
use crate::effects::lint_no_effect;
use crate::expressions::{lint_division, lint_overflow, lint_string_comparison};
use crate::operation::Operation;
use crate::precedence::{lint_caret_as_power, lint_chained_comparison, lint_mask_precedence};
use base::diagnostics::Level;
use front::check::scopes::Binding;
use front::check::types::Type;
use front::parser::operators::BinaryOperator;

#[inline]
pub fn lint_operation(operation: &Operation, array_parameters: &[&Binding]) {
    use BinaryOperator::*;
    let unit = operation.unit;
    let reporter = operation.reporter;
    let operands = [operation.left.value, operation.right.value];
    match operation.operator {
        Add | Subtract | Multiply | Divide | Remainder if operation.may_run => {
            lint_arithmetic(operation, array_parameters)
        }
        Less | Greater | LessEqual | GreaterEqual | Equal | NotEqual => {
            lint_chained_comparison(operation);
            match operands.map(|operand| unit.ty(operand)) {
                [Type::INT, Type::INT] => {}
                [a, b] if a.is_floating() || b.is_floating() => {
                    if operation.may_run {
                        for operand in operands {
                            lint_lost_fraction(unit, reporter, operand);
                        }
                    }
                }
                [a, b] if unit.types.is_integer(a) && unit.types.is_integer(b) => {
                    lint_type_limits(operation)
                }
                _ => {
                    lint_string_comparison(operation);
                    lint_compared_function(operation);
                }
            }
        }
        BitAnd | BitOr => lint_mask_precedence(operation),
        BitXor => {
            lint_mask_precedence(operation);
            lint_caret_as_power(operation);
        }
        LogicalAnd | LogicalOr => {
            lint_constant_operand(operation);
            operands.iter().for_each(|&operand| {
                lint_uncalled_function(unit, reporter, operand, Level::Always)
            });
        }
        Comma if operation.may_run && !reporter.is_from_macro(operation.token()) => {
            lint_no_effect(operation.ast, unit, reporter, operation.left, Level::All)
        }
        _ => {}
    }
}

#[inline]
fn lint_arithmetic(operation: &Operation, array_parameters: &[&Binding]) {
    use BinaryOperator::{Add, Divide, Multiply, Remainder, Subtract};
    let unit = operation.unit;
    let reporter = operation.reporter;
    let operands = [operation.left.value, operation.right.value];
    let result = unit.ty(operation.result);
    if unit.types.is_real(result) {
        match operation.operator {
            Divide | Remainder => lint_division(unit, reporter, operation.right.value),
            _ => lint_overflow(unit, reporter, operation.result),
        }
    }
    for operand in operands {
        match (operation.operator, result.is_floating()) {
            (Add | Subtract, true) => lint_fraction_of_term(unit, reporter, operand),
            (Multiply | Divide, true) => lint_lost_fraction(unit, reporter, operand),
            (Multiply, false) => lint_zero_factor(unit, reporter, operand),
            _ => {}
        }
    }
    if operation.operator == Divide {
        lint_pointer_length(operation, array_parameters);
    }
}
