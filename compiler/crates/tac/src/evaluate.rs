//! Works out what an instruction gives, or where it jumps, when its operands are known.
//!
//! What depends on the machine is left for the run: a NaN's bits, and a floating value that its
//! integer type cannot hold. So is a division by zero, which has to fault.

use super::{
    BinaryOperator, Body, Constant, Instruction, Label, Operand, Relation, Scalar, Type,
    UnaryOperator, Unit, arithmetic,
};
use base::float80::Float80;

/// Where a conditional jump goes.
#[derive(Clone, Copy)]
pub enum Outcome {
    Jumps(Label),
    FallsThrough,
}

/// The value that an instruction assigns.
#[rustfmt::skip]
pub fn result(
    unit: &Unit,
    body: &Body,
    instruction: Instruction,
    value_of: impl Fn(Operand) -> Option<Constant>,
) -> Option<Constant> {
    match instruction {
        Instruction::Copy { source, .. } => value_of(source),
        Instruction::Convert { target, source } => match unit.variable_type(body, target) {
            Type::Scalar(to) => convert(value_of(source)?, to),
            Type::Block { .. } => None,
        },
        Instruction::Unary { operator, operand, .. } => unary(operator, value_of(operand)?),
        Instruction::Binary { operator, left, right, .. } => {
            binary(operator, value_of(left)?, value_of(right)?)
        }
        Instruction::Compare { relation, left, right, .. } => {
            Some(truth(compare(relation, value_of(left)?, value_of(right)?)))
        }
        _ => None,
    }
}

#[rustfmt::skip]
pub fn outcome(
    body: &Body,
    instruction: Instruction,
    value_of: impl Fn(Operand) -> Option<Constant>,
) -> Option<Outcome> {
    let (jumps, label) = match instruction {
        Instruction::If { sense, condition, label } => (is_true(value_of(condition)?) == sense, label),
        Instruction::IfCompare { sense, relation, left, right, label } => {
            (compare(relation, value_of(left)?, value_of(right)?) == sense, label)
        }
        Instruction::Switch { value, table } => {
            let (value, table) = (value_of(value)?, &body.switches[table]);
            let case = table.cases.iter().find(|case| case.0 == value.bits);
            (true, case.map_or(table.default, |case| case.1))
        }
        _ => return None,
    };
    Some(if jumps { Outcome::Jumps(label) } else { Outcome::FallsThrough })
}

fn unary(operator: UnaryOperator, value: Constant) -> Option<Constant> {
    let Constant { ty, bits } = value;
    match operator {
        UnaryOperator::Not => Some(truth(!is_true(value))),
        UnaryOperator::Complement => Some(Constant::integer(ty, !bits)),
        UnaryOperator::Negate if ty.is_integer() => {
            Some(Constant::integer(ty, bits.wrapping_neg()))
        }
        UnaryOperator::Negate => rounded(-extended(value), ty),
    }
}

fn binary(operator: BinaryOperator, left: Constant, right: Constant) -> Option<Constant> {
    use BinaryOperator::*;
    let ty = left.ty;
    if ty == Scalar::F80 {
        let bits = arithmetic::binary(operator, ty, left.bits, right.bits)?;
        return rounded(Float80::from_bits(bits), ty);
    }
    if ty.is_floating() {
        // An `f64` has over twice the digits of an `f32`, so rounding by way of it is exact.
        // An `f80` is not wide enough to do the same for an `f64`.
        let [left, right] = [left, right].map(|it| f64::from_bits(it.bits as u64));
        let value = arithmetic::floating(operator, left, right)?;
        return rounded(value.into(), ty);
    }
    let right = match operator {
        ShiftLeft | ShiftRight => right.bits % u128::from(8 * ty.size()),
        _ => right.bits,
    };
    let bits = arithmetic::binary(operator, widest(ty), left.bits, right)?;
    ty.is_integer().then(|| Constant::integer(ty, bits))
}

fn compare(relation: Relation, left: Constant, right: Constant) -> bool {
    match widest(left.ty) {
        Scalar::F80 => holds(relation, extended(left), extended(right)),
        Scalar::I128 => holds(relation, left.bits.cast_signed(), right.bits.cast_signed()),
        _ => holds(relation, left.bits, right.bits),
    }
}

fn holds<T: PartialOrd>(relation: Relation, left: T, right: T) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::LessEqual => left <= right,
        Relation::Greater => left > right,
        Relation::GreaterEqual => left >= right,
    }
}

fn convert(value: Constant, to: Scalar) -> Option<Constant> {
    match (value.ty.is_floating(), to.is_floating()) {
        _ if to == Scalar::Bool => Some(Constant::integer(to, is_true(value).into())),
        (false, false) => Some(Constant::integer(to, value.bits)),
        (false, true) => {
            let bits = arithmetic::convert_integer(value.bits, widest(value.ty), to);
            Some(floating(bits, to))
        }
        (true, true) => rounded(extended(value), to),
        (true, false) => {
            let whole = extended(value).to_i128()?;
            let converted = Constant::integer(to, whole.cast_unsigned());
            let fits =
                converted.bits.cast_signed() == whole && (whole >= 0 || to.is_signed_integer());
            fits.then_some(converted)
        }
    }
}

fn is_true(value: Constant) -> bool {
    compare(Relation::NotEqual, value, Constant { bits: 0, ..value })
}

fn truth(is_true: bool) -> Constant {
    Constant::integer(Scalar::I32, is_true.into())
}

/// The type that holds every value of `ty` and of its like.
fn widest(ty: Scalar) -> Scalar {
    match ty {
        _ if ty.is_floating() => Scalar::F80,
        _ if ty.is_signed_integer() => Scalar::I128,
        _ => Scalar::U128,
    }
}

fn extended(value: Constant) -> Float80 {
    match value.ty {
        Scalar::F80 => Float80::from_bits(value.bits),
        _ => f64::from_bits(value.bits as u64).into(),
    }
}

fn rounded(value: Float80, to: Scalar) -> Option<Constant> {
    (!value.is_nan()).then(|| floating(arithmetic::convert_extended(value, to), to))
}

/// A constant holds an `f32` as the `f64` of the same value.
fn floating(bits: u128, ty: Scalar) -> Constant {
    match ty {
        Scalar::F32 => Constant::floating(ty, f32::from_bits(bits as u32).into()),
        _ => Constant { ty, bits },
    }
}
