//! Operators, comparisons and conversions. LLVM leaves more undefined than three-address code
//! does, so some of them take an extra step.

use super::spelling;
use super::writer::{Address, Writer};
use tac::{BinaryOperator, Constant, Operand, Relation, Scalar, UnaryOperator};

pub fn unary(out: &mut Writer, operator: UnaryOperator, operand: Operand) -> String {
    let ty = out.scalar_of(operand);
    let value = out.read(operand);
    let name = spelling::scalar(ty);
    match operator {
        UnaryOperator::Negate if ty.is_floating() => {
            out.compute(format_args!("fneg {name} {value}"))
        }
        UnaryOperator::Negate => out.compute(format_args!("sub {name} 0, {value}")),
        UnaryOperator::Complement => out.compute(format_args!("xor {name} {value}, -1")),
        UnaryOperator::Not => {
            let is_zero = compare(out, Relation::Equal, ty, &value, &spelling::zero(ty));
            out.compute(format_args!("zext i1 {is_zero} to i32"))
        }
    }
}

pub fn binary(out: &mut Writer, operator: BinaryOperator, left: Operand, right: Operand) -> String {
    use BinaryOperator::*;
    let ty = out.scalar_of(left);
    let right_type = out.scalar_of(right);
    let name = spelling::scalar(ty);
    let a = out.read(left);
    let mut b = out.read(right);
    let pick = |floating, signed, unsigned| match ty {
        _ if ty.is_floating() => floating,
        _ if ty.is_signed_integer() => signed,
        _ => unsigned,
    };
    let opcode = match operator {
        _ if ty == Scalar::Ptr => return on_pointer(out, operator, a, b, right_type),
        // C leaves the least value over -1 undefined, but code that was read from text wraps.
        Divide | Remainder if ty.is_signed_integer() && !out.unit.is_from_c => {
            return wrapping_division(out, operator, name, &a, &b);
        }
        Add => pick("fadd", "add", "add"),
        Subtract => pick("fsub", "sub", "sub"),
        Multiply => pick("fmul", "mul", "mul"),
        Divide => pick("fdiv", "sdiv", "udiv"),
        Remainder => pick("frem", "srem", "urem"),
        And => "and",
        Or => "or",
        Xor => "xor",
        ShiftLeft => "shl",
        ShiftRight => pick("", "ashr", "lshr"),
    };
    if let ShiftLeft | ShiftRight = operator {
        // The count is taken modulo the width.
        let mask = u128::from(8 * ty.size() - 1);
        b = match right {
            Operand::Constant(id) => {
                spelling::constant(Constant::integer(ty, out.body.constants[id].bits & mask))
            }
            Operand::Variable(_) => {
                let count = convert(out, b, right_type, ty);
                out.compute(format_args!("and {name} {count}, {mask}"))
            }
        };
    }
    out.compute(format_args!("{opcode} {name} {a}, {b}"))
}

/// Emits a comparison, whose result is an `i1`. With a NaN, only `!=` holds.
pub fn compare(
    out: &mut Writer,
    relation: Relation,
    ty: Scalar,
    left: &str,
    right: &str,
) -> String {
    let [floating, signed, unsigned] = match relation {
        Relation::Equal => ["oeq", "eq", "eq"],
        Relation::NotEqual => ["une", "ne", "ne"],
        Relation::Less => ["olt", "slt", "ult"],
        Relation::LessEqual => ["ole", "sle", "ule"],
        Relation::Greater => ["ogt", "sgt", "ugt"],
        Relation::GreaterEqual => ["oge", "sge", "uge"],
    };
    let (opcode, test) = match ty {
        _ if ty.is_floating() => ("fcmp", floating),
        _ if ty.is_signed_integer() => ("icmp", signed),
        _ => ("icmp", unsigned),
    };
    out.compute(format_args!(
        "{opcode} {test} {} {left}, {right}",
        spelling::scalar(ty)
    ))
}

pub fn convert(out: &mut Writer, value: String, from: Scalar, to: Scalar) -> String {
    let old = spelling::scalar(from);
    let new = spelling::scalar(to);
    let widens = to.size() > from.size();
    let opcode = match (from, to) {
        _ if from == to => return value,
        (_, Scalar::Bool) => {
            let is_set = compare(out, Relation::NotEqual, from, &value, &spelling::zero(from));
            return out.compute(format_args!("zext i1 {is_set} to i8"));
        }
        _ if old == new => return value,
        (Scalar::Ptr, _) => "ptrtoint",
        (_, Scalar::Ptr) => {
            let address = convert(out, value, from, Scalar::U64);
            return out.compute(format_args!("inttoptr i64 {address} to ptr"));
        }
        _ => match (from.is_floating(), to.is_floating()) {
            (true, true) if widens => "fpext",
            (true, true) => "fptrunc",
            (true, false) => return to_integer(out, &value, from, to),
            (false, true) if from.is_signed_integer() => "sitofp",
            (false, true) => "uitofp",
            (false, false) if !widens => "trunc",
            (false, false) if from.is_signed_integer() => "sext",
            (false, false) => "zext",
        },
    };
    out.compute(format_args!("{opcode} {old} {value} to {new}"))
}

/// A value that does not fit must give some integer, and not LLVM's poison. As on the processor, a
/// narrow or unsigned type is reached through the next wider signed one.
fn to_integer(out: &mut Writer, value: &str, from: Scalar, to: Scalar) -> String {
    let wide = match to {
        Scalar::U32 => Scalar::I64,
        _ if to.size() < 4 => Scalar::I32,
        _ => to,
    };
    let (old, new) = (spelling::scalar(from), spelling::scalar(wide));
    let opcode = if wide.is_signed_integer() {
        "fptosi"
    } else {
        "fptoui"
    };
    let integer = out.compute(format_args!("{opcode} {old} {value} to {new}"));
    let frozen = out.compute(format_args!("freeze {new} {integer}"));
    convert(out, frozen, wide, to)
}

/// `p + n`, `p - n` or `p - q`, in bytes.
fn on_pointer(
    out: &mut Writer,
    operator: BinaryOperator,
    pointer: String,
    mut right: String,
    right_type: Scalar,
) -> String {
    if right_type == Scalar::Ptr {
        let [a, b] = [pointer, right].map(|value| convert(out, value, Scalar::Ptr, Scalar::I64));
        return out.compute(format_args!("sub i64 {a}, {b}"));
    } else if operator == BinaryOperator::Subtract {
        right = out.compute(format_args!("sub i64 0, {right}"));
    }
    out.offset(&Address::unaligned(pointer), right).pointer
}

/// `a / -1` as `-a / 1`, and likewise for `%`.
fn wrapping_division(
    out: &mut Writer,
    operator: BinaryOperator,
    ty: &str,
    a: &str,
    b: &str,
) -> String {
    let is_minus_one = out.compute(format_args!("icmp eq {ty} {b}, -1"));
    let negated = out.compute(format_args!("sub {ty} 0, {a}"));
    let a = out.compute(format_args!(
        "select i1 {is_minus_one}, {ty} {negated}, {ty} {a}"
    ));
    let b = out.compute(format_args!("select i1 {is_minus_one}, {ty} 1, {ty} {b}"));
    let opcode = if operator == BinaryOperator::Divide {
        "sdiv"
    } else {
        "srem"
    };
    out.compute(format_args!("{opcode} {ty} {a}, {b}"))
}
