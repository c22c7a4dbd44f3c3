//! Complex numbers (6.3.1.6, 6.3.1.7, Annex G). Every operation on them is rewritten here into
//! operations on their parts, so that later phases see only something like a struct of two.

use super::common_type::common_real_type;
use super::rewrite::Rewrite;
use crate::check::checked::{Checked, Origin};
use crate::check::constants::constant;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::parser::operators::BinaryOperator::{
    self, Add, Divide, Equal, LogicalAnd, LogicalOr, Multiply, NotEqual, Subtract,
};
use crate::parser::operators::UnaryOperator;

/// The real part, and the imaginary one unless the number is real.
type Split = (ExprId, Option<ExprId>);

/// Converts a number, where it or the new type is complex.
pub fn convert(unit: &mut Checked, value: ExprId, to: Type) -> ExprId {
    let origin = unit.origin(value);
    let mut rewrite = Rewrite::new(unit, origin);
    let result = if rewrite.unit.types.is_bool(to) {
        let (real, imaginary) = split_whole(&mut rewrite, value);
        let truth = rewrite.binary(real, LogicalOr, imaginary);
        rewrite.cast(truth, to)
    } else if rewrite.unit.types.is_complex(to) {
        let (real, imaginary) = split_whole(&mut rewrite, value);
        pair(&mut rewrite, real, imaginary, to)
    } else {
        let (real, _) = split(&mut rewrite, value, None);
        rewrite.cast(real, to)
    };
    let result = rewrite.finish(result);
    unit.tree.rewritten_conversions.push((result, value));
    result
}

/// The usual arithmetic conversions (6.3.1.8), when either operand is complex.
pub fn common_type(unit: &mut Checked, left: ExprId, right: ExprId) -> Type {
    let types = &mut unit.types;
    let [a, b] = [left, right]
        .map(|operand| types.real_part(unit.tree.expressions[operand].ty.unqualified()));
    let part = if a == b {
        a
    } else {
        common_real_type(types, types.promoted(a), types.promoted(b))
    };
    types.complex_of(part)
}

/// `left operator right`, or `None` if the operator does not take complex numbers.
pub fn binary(
    unit: &mut Checked,
    operator: BinaryOperator,
    left: ExprId,
    right: ExprId,
    origin: Origin,
) -> Option<ExprId> {
    if !matches!(
        operator,
        Add | Subtract | Multiply | Divide | Equal | NotEqual
    ) {
        return None;
    }
    let ty = common_type(unit, left, right);
    let part = unit.types.real_part(ty);
    let mut rewrite = Rewrite::new(unit, origin);
    let ((a, b), (c, d)) = (
        split(&mut rewrite, left, Some(part)),
        split(&mut rewrite, right, Some(part)),
    );
    // A real operand has no imaginary part, not even a zero, which could change a sign or make a NaN.
    let imaginary = match (operator, b, d) {
        (Add | Subtract, Some(b), Some(d)) => rewrite.binary(b, operator, d),
        (Subtract, None, Some(d)) => rewrite.negate(d),
        (Add | Subtract, Some(only), None) | (Add, None, Some(only)) => only,
        (Multiply | Divide, Some(b), None) => rewrite.binary(b, operator, c),
        (Multiply, None, Some(d)) => rewrite.binary(a, operator, d),
        _ => {
            let [b, d] =
                [b, d].map(|imaginary| imaginary.unwrap_or_else(|| zero(&mut rewrite, part)));
            let result = match operator {
                Multiply | Divide => product_or_quotient(&mut rewrite, operator, [a, b, c, d], ty),
                _ => {
                    let reals = rewrite.binary(a, operator, c);
                    let imaginaries = rewrite.binary(b, operator, d);
                    let joiner = if operator == Equal {
                        LogicalAnd
                    } else {
                        LogicalOr
                    };
                    rewrite.binary(reals, joiner, imaginaries)
                }
            };
            return Some(rewrite.finish(result));
        }
    };
    let real = rewrite.binary(a, operator, c);
    let result = pair(&mut rewrite, real, imaginary, ty);
    Some(rewrite.finish(result))
}

/// `(a + bi) * (c + di)` or `(a + bi) / (c + di)`. Infinities and overflow need more care than
/// the schoolbook formulas take, so at run time gcc's library does the floating ones.
fn product_or_quotient(
    rewrite: &mut Rewrite,
    operator: BinaryOperator,
    parts: [ExprId; 4],
    ty: Type,
) -> ExprId {
    let helper = match (operator, rewrite.unit.types.real_part(ty)) {
        _ if parts
            .iter()
            .all(|&part| constant(rewrite.unit, part).is_some()) =>
        {
            None
        }
        (Multiply, Type::FLOAT) => Some("__mulsc3"),
        (Multiply, Type::DOUBLE) => Some("__muldc3"),
        (Multiply, Type::LONG_DOUBLE) => Some("__mulxc3"),
        (_, Type::FLOAT) => Some("__divsc3"),
        (_, Type::DOUBLE) => Some("__divdc3"),
        (_, Type::LONG_DOUBLE) => Some("__divxc3"),
        _ => None,
    };
    if let Some(helper) = helper {
        return rewrite.call(helper, ty, &parts);
    }
    // The wider type keeps the squares of constants from overflowing.
    let widens = operator == Divide && rewrite.unit.ty(parts[0]).is_floating();
    let [a, b, c, d] = parts.map(|part| {
        if widens {
            rewrite.cast(part, Type::LONG_DOUBLE)
        } else {
            part
        }
    });
    let mut products = |w, x, operator, y, z| {
        let (first, second) = (
            rewrite.binary(w, Multiply, x),
            rewrite.binary(y, Multiply, z),
        );
        rewrite.binary(first, operator, second)
    };
    if operator == Multiply {
        let (real, imaginary) = (products(a, c, Subtract, b, d), products(a, d, Add, b, c));
        return pair(rewrite, real, imaginary, ty);
    }
    let numerators = [products(a, c, Add, b, d), products(b, c, Subtract, a, d)];
    let norm = products(c, c, Add, d, d);
    let [real, imaginary] = numerators.map(|part| rewrite.binary(part, Divide, norm));
    pair(rewrite, real, imaginary, ty)
}

/// `+z`, `-z`, or GNU's `~z` for the conjugate.
pub fn unary(
    unit: &mut Checked,
    operator: UnaryOperator,
    operand: ExprId,
    origin: Origin,
) -> ExprId {
    let ty = unit.ty(operand);
    let mut rewrite = Rewrite::new(unit, origin);
    let (mut real, mut imaginary) = split_whole(&mut rewrite, operand);
    if operator == UnaryOperator::Minus {
        real = rewrite.negate(real);
    }
    if operator != UnaryOperator::Plus {
        imaginary = rewrite.negate(imaginary);
    }
    let result = pair(&mut rewrite, real, imaginary, ty);
    rewrite.finish(result)
}

/// `__real__ z` or `__imag__ z`, which is an lvalue if `z` is. A real number has them too.
pub fn part(unit: &mut Checked, operand: ExprId, is_imaginary: bool, origin: Origin) -> ExprId {
    let ty = unit[operand].ty;
    if unit.types.is_complex(ty) && unit.is_lvalue(operand) {
        let part = unit.types.real_part(ty);
        let member = unit.types.complex_members(part)[usize::from(is_imaginary)];
        return unit.node(
            ExprKind::Member(operand, member),
            part.with_qualifiers(ty.qualifiers()),
            origin,
        );
    } else if !unit.types.is_complex(ty) && !is_imaginary {
        return operand;
    }
    let mut rewrite = Rewrite::new(unit, origin);
    let (real, imaginary) = split_whole(&mut rewrite, operand);
    rewrite.finish(if is_imaginary { imaginary } else { real })
}

/// `2.0i`
pub fn imaginary(unit: &mut Checked, value: ExprId, origin: Origin) -> ExprId {
    let part = unit.ty(value);
    let ty = unit.types.complex_of(part);
    let mut rewrite = Rewrite::new(unit, origin);
    let real = zero(&mut rewrite, part);
    pair(&mut rewrite, real, value, ty)
}

/// Evaluates a number, and gives its parts, converted to `to` if there is one.
fn split(rewrite: &mut Rewrite, value: ExprId, to: Option<Type>) -> Split {
    let ty = rewrite.unit.ty(value);
    let types = &rewrite.unit.types;
    let part = types.real_part(ty);
    let (real, imaginary) = match rewrite.unit[value].kind {
        _ if !types.is_complex(ty) => (rewrite.save(value), None),
        ExprKind::Pair(real, imaginary) => (rewrite.save(real), Some(rewrite.save(imaginary))),
        _ => {
            // The parts of a `constexpr` object are constants, which those of a copy are not.
            let unit = &*rewrite.unit;
            let is_constant = matches!(unit[unit.whole_object(value)].kind, ExprKind::Object(id) if unit.globals.objects[id].is_constexpr);
            let whole = if is_constant {
                value
            } else {
                rewrite.variable(value)
            };
            let members = rewrite.unit.types.complex_members(part);
            let [real, imaginary] =
                members.map(|member| rewrite.node(ExprKind::Member(whole, member), part));
            (real, Some(imaginary))
        }
    };
    let to = to.unwrap_or(part);
    (
        rewrite.cast(real, to),
        imaginary.map(|imaginary| rewrite.cast(imaginary, to)),
    )
}

/// Like [`split`], with a zero for the imaginary part of a real number.
fn split_whole(rewrite: &mut Rewrite, value: ExprId) -> (ExprId, ExprId) {
    let (real, imaginary) = split(rewrite, value, None);
    (
        real,
        imaginary.unwrap_or_else(|| zero(rewrite, rewrite.unit.ty(real))),
    )
}

fn pair(rewrite: &mut Rewrite, real: ExprId, imaginary: ExprId, ty: Type) -> ExprId {
    let part = rewrite.unit.types.real_part(ty);
    let (real, imaginary) = (rewrite.cast(real, part), rewrite.cast(imaginary, part));
    rewrite.node(ExprKind::Pair(real, imaginary), ty)
}

fn zero(rewrite: &mut Rewrite, ty: Type) -> ExprId {
    if ty.is_floating() {
        rewrite.floating(0.0, ty)
    } else {
        rewrite.node(ExprKind::Integer(0), ty)
    }
}
