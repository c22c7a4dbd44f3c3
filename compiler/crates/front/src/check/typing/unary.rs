//! The operators with one operand (6.5.2.4, 6.5.3), and subscripts (6.5.2.1).

use super::assignment::{is_modifiable, update};
use super::binary::pointer_offset;
use super::complex;
use super::conversions::{complex_to_bool, decay, promote, reject_void};
use crate::check::checked::{Checked, Origin};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::lexer::{Flags, TokenKind};
use crate::parser::ast::TokenId;
use crate::parser::operators::{BinaryOperator, UnaryOperator};

pub fn unary(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: UnaryOperator,
    operand: ExprId,
    origin: Origin,
) -> ExprId {
    use UnaryOperator::*;

    match operator {
        Address => return address_of(unit, reporter, operand, origin),
        PreIncrement | PostIncrement => {
            return increment(
                unit,
                reporter,
                operator,
                BinaryOperator::Add,
                operand,
                origin,
            );
        }
        PreDecrement | PostDecrement => {
            return increment(
                unit,
                reporter,
                operator,
                BinaryOperator::Subtract,
                operand,
                origin,
            );
        }
        Real | Imaginary if unit.types.is_arithmetic(unit.ty(operand)) => {
            reporter.report_extension(origin.anchor, "`__real__` or `__imag__`");
            return complex::part(unit, operand, operator == Imaginary, origin);
        }
        Plus | Minus | Complement if unit.types.is_complex(unit.ty(operand)) => {
            if operator == Complement {
                reporter.report_extension(origin.anchor, "`~` for the conjugate");
            }
            return complex::unary(unit, operator, operand, origin);
        }
        _ => {}
    }
    let mut operand = decay(unit, reporter, operand);
    if operator == Not {
        operand = complex_to_bool(unit, operand);
    }
    let ty = unit.ty(operand);
    let types = &unit.types;
    let promoted = unit.promoted_type(operand);
    let (kind, ty) = match (operator, types.pointee(ty)) {
        (Dereference, Some(target)) if ty != Type::NULLPTR => {
            (ExprKind::Dereference(operand), target)
        }
        (Not, _) if types.is_scalar(ty) => (ExprKind::Not(operand), Type::INT),
        (Plus, _) if types.is_real(ty) => (ExprKind::Convert(operand), promoted),
        (Minus, _) if types.is_real(ty) => (ExprKind::Negate(promote(unit, operand)), promoted),
        (Complement, _) if types.is_integer(ty) => {
            (ExprKind::Complement(promote(unit, operand)), promoted)
        }
        _ => return bad_operand(unit, reporter, operator, operand, origin),
    };
    unit.node(kind, ty, origin)
}

/// `&operand` (6.5.3.2p1).
fn address_of(unit: &mut Checked, reporter: &Reporter, operand: ExprId, origin: Origin) -> ExprId {
    let ty = unit[operand].ty;
    let problem = if ty.is_invalid() {
        return unit.invalid(origin);
    } else if unit.bit_field(operand).is_some() {
        "a bit-field has no address"
    } else if unit.is_register(operand) {
        "a `register` variable has no address"
    } else if !unit.is_lvalue(operand) && !unit.types.is_function(ty) {
        "this is a value and not an object, so it has no address"
    } else {
        let pointer = unit.types.pointer_to(ty);
        return unit.node(ExprKind::Address(operand), pointer, origin);
    };
    reporter.report(code::BAD_ADDRESS, origin.extent, problem);
    unit.invalid(origin)
}

/// `++e` is `e += 1`, and `e++` differs only in its value.
fn increment(
    unit: &mut Checked,
    reporter: &Reporter,
    written: UnaryOperator,
    operator: BinaryOperator,
    target: ExprId,
    origin: Origin,
) -> ExprId {
    if !is_modifiable(unit, reporter, target, || written.spelling()) {
        return unit.invalid(origin);
    }
    if !unit.types.is_scalar(unit.ty(target)) && !unit.types.is_complex(unit.ty(target)) {
        return bad_operand(unit, reporter, written, target, origin);
    }
    let one = unit.node(ExprKind::Integer(1), Type::INT, origin);
    update(
        unit,
        reporter,
        operator,
        target,
        one,
        written.is_postfix(),
        origin,
    )
}

/// `a[i]` is `*(a + i)`, and so is `i[a]`.
pub fn subscript(
    unit: &mut Checked,
    reporter: &Reporter,
    mut array: ExprId,
    mut index: ExprId,
    origin: Origin,
) -> ExprId {
    if unit.ty(array).is_invalid() || unit.ty(index).is_invalid() {
        return unit.invalid(origin);
    }
    let types = &unit.types;
    if types.is_integer(unit.ty(array)) && types.is_pointer(unit.ty(index)) {
        (array, index) = (index, array);
    }
    let (culprit, need) = match types
        .pointee(unit.ty(array))
        .filter(|_| unit.ty(array) != Type::NULLPTR)
    {
        Some(element) if types.is_function(element) => (
            array,
            "only an array or a pointer to an object can be indexed",
        ),
        None => (array, "only an array or a pointer can be indexed"),
        Some(_) if !types.is_integer(unit.ty(index)) => (index, "an index must be an integer"),
        Some(element) => {
            let address = pointer_offset(unit, reporter, BinaryOperator::Add, array, index, origin);
            let ty = if unit.ty(address).is_invalid() {
                Type::INVALID
            } else {
                element
            };
            return unit.node(ExprKind::Dereference(address), ty, origin);
        }
    };
    let message = format!(
        "{need}, and this is `{}`",
        reporter.spell(unit, unit.ty(culprit))
    );
    reporter.report(code::BAD_OPERANDS, unit.extent(culprit), message);
    unit.invalid(origin)
}

fn bad_operand(
    unit: &mut Checked,
    reporter: &Reporter,
    operator: UnaryOperator,
    operand: ExprId,
    origin: Origin,
) -> ExprId {
    let ty = unit.ty(operand);
    if !ty.is_invalid() && !reject_void(unit, reporter, operand) {
        let need = match operator {
            UnaryOperator::Dereference => "a pointer",
            UnaryOperator::Complement => "an integer",
            UnaryOperator::Plus
            | UnaryOperator::Minus
            | UnaryOperator::Real
            | UnaryOperator::Imaginary => "a number",
            _ => "a number or a pointer",
        };
        let message = format!(
            "`{}` needs {need}, not `{}`",
            operator.spelling(),
            reporter.spell(unit, ty)
        );
        let at = origin.extent;
        let is_power = operator == UnaryOperator::Dereference
            && reporter.tokens[TokenId(at.first.0.saturating_sub(1))].kind == TokenKind::Star
            && !reporter.tokens[at.first].flags.contains(Flags::AFTER_SPACE)
            && matches!(
                unit[operand].kind,
                ExprKind::Integer(_) | ExprKind::Floating(_)
            );
        reporter.report_with(
            code::BAD_OPERANDS,
            at,
            message,
            |diagnostic| match is_power {
                true => diagnostic.help("C has no `**`; use `pow` from `<math.h>`"),
                false => diagnostic,
            },
        );
    }
    unit.invalid(origin)
}
