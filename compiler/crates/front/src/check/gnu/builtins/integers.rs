//! The builtins that count bits, swap bytes and detect overflow.

use crate::check::constants::integer_constant;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::check::typing::rewrite::Rewrite;
use crate::dialect::builtins::{Arithmetic, BitCount};
use crate::parser::operators::BinaryOperator::{
    self, Add, BitAnd, BitOr, BitXor, Divide, Equal, GreaterEqual, Less, LogicalAnd, Multiply,
    NotEqual, ShiftRight, Subtract,
};

/// `__builtin_popcount` and the like: a constant, or a call to the 64-bit routine in gcc's run-time
/// library.
pub fn count_bits(rewrite: &mut Rewrite, count: BitCount, width: u32, operand: ExprId) -> ExprId {
    let is_signed = matches!(count, BitCount::FirstSet | BitCount::RedundantSigns);
    let operand = rewrite.cast(operand, Type::integer_of(width, is_signed));
    let (helper, fold): (_, fn(u64) -> u32) = match count {
        BitCount::Ones => ("__popcountdi2", u64::count_ones),
        BitCount::Parity => ("__paritydi2", |x| x.count_ones() % 2),
        BitCount::LeadingZeros => ("__clzdi2", u64::leading_zeros),
        BitCount::TrailingZeros => ("__ctzdi2", u64::trailing_zeros),
        BitCount::FirstSet => ("__ffsdi2", |x| (x.trailing_zeros() + 1) % 65),
        BitCount::RedundantSigns => ("__clrsbdi2", |x| {
            x.leading_zeros().max(x.leading_ones()) - 1
        }),
    };
    let wide = rewrite.cast(operand, Type::integer_of(64, is_signed));
    let result = match integer_constant(rewrite.unit, wide) {
        Some(value) => rewrite.int(fold(value as u64) as i32),
        None => rewrite.call(helper, Type::INT, &[wide]),
    };
    match count {
        BitCount::LeadingZeros | BitCount::RedundantSigns if width == 32 => {
            rewrite.binary_with(result, Subtract, 32)
        }
        _ => result,
    }
}

pub fn swap_bytes(rewrite: &mut Rewrite, width: u32, operand: ExprId) -> ExprId {
    let ty = Type::integer_of(width, false);
    let operand = rewrite.cast(operand, ty);
    if let Some(value) = integer_constant(rewrite.unit, operand) {
        return rewrite.node(
            ExprKind::Integer((value as u64).swap_bytes() >> (64 - width)),
            ty,
        );
    }
    let wide = Type::integer_of(width.max(32), false);
    let operand = rewrite.cast(operand, wide);
    let mut swapped = rewrite.call(
        if width == 64 {
            "__bswapdi2"
        } else {
            "__bswapsi2"
        },
        wide,
        &[operand],
    );
    if width == 16 {
        swapped = rewrite.binary_with(swapped, ShiftRight, 16);
    }
    rewrite.cast(swapped, ty)
}

/// Computes `a op b` exactly. Returns the result converted to `ty`, and whether that overflowed.
pub fn checked(
    rewrite: &mut Rewrite,
    operation: Arithmetic,
    a: ExprId,
    b: ExprId,
    ty: Type,
) -> (ExprId, ExprId) {
    let types = &rewrite.unit.types;
    let [(x, x_signed), (y, y_signed)] = [a, b].map(|operand| {
        types
            .integer(rewrite.unit.ty(operand))
            .map_or((0, true), |(rank, signed)| (rank.bits(), signed))
    });
    let (exact, is_negative, is_lost) = if x.max(y) <= 64 {
        // A type that is twice as wide holds any result.
        let is_signed = operation != Arithmetic::Multiply || x_signed || y_signed;
        let wide = Type::integer_of(2 * x.max(y).max(32), is_signed);
        let (a, b) = (rewrite.cast(a, wide), rewrite.cast(b, wide));
        let exact = rewrite.binary(a, operator(operation), b);
        let exact = rewrite.save(exact);
        (exact, rewrite.binary_with(exact, Less, 0), None)
    } else {
        by_magnitudes(rewrite, operation, a, b)
    };
    let result = rewrite.cast(exact, ty);
    let back = rewrite.cast(result, rewrite.unit.ty(exact));
    let became_negative = rewrite.binary_with(result, Less, 0);
    let differences = [
        rewrite.binary(back, NotEqual, exact),
        rewrite.binary(became_negative, NotEqual, is_negative),
    ];
    let overflows = is_lost
        .into_iter()
        .chain([differences[1]])
        .fold(differences[0], |all, one| rewrite.binary(all, BitOr, one));
    (result, rewrite.cast(overflows, Type::BOOL))
}

/// No type is wider than 128 bits, so this works on signs and magnitudes. Gives the low bits of
/// the result, whether it is negative, and whether its magnitude has lost any bits.
fn by_magnitudes(
    rewrite: &mut Rewrite,
    operation: Arithmetic,
    a: ExprId,
    b: ExprId,
) -> (ExprId, ExprId, Option<ExprId>) {
    let [(a, a_negative, x), (b, mut b_negative, y)] = [a, b].map(|operand| {
        let operand = rewrite.save(operand);
        let is_negative = rewrite.binary_with(operand, Less, 0);
        let bits = rewrite.cast(operand, Type::UNSIGNED_INT128);
        let negated = rewrite.negate(bits);
        (
            bits,
            is_negative,
            rewrite.choose(is_negative, negated, bits),
        )
    });
    if operation == Arithmetic::Subtract {
        b_negative = rewrite.not(b_negative);
    }
    let bits = rewrite.binary(a, operator(operation), b);
    let (is_negative, is_lost) = if operation == Arithmetic::Multiply {
        let product = rewrite.binary(x, Multiply, y);
        let quotient = rewrite.binary(product, Divide, x);
        let is_wrong = rewrite.binary(quotient, NotEqual, y);
        (
            rewrite.binary(a_negative, NotEqual, b_negative),
            rewrite.binary(x, LogicalAnd, is_wrong),
        )
    } else {
        let are_alike = rewrite.binary(a_negative, Equal, b_negative);
        let a_leads = rewrite.binary(x, GreaterEqual, y);
        let sum = rewrite.binary(x, Add, y);
        let carries = rewrite.binary(sum, Less, x);
        (
            rewrite.choose(a_leads, a_negative, b_negative),
            rewrite.binary(are_alike, LogicalAnd, carries),
        )
    };
    (
        bits,
        rewrite.binary(is_negative, LogicalAnd, bits),
        Some(is_lost),
    )
}

/// The C operator for an operation. For `Nand`, the caller complements the result.
pub const fn operator(operation: Arithmetic) -> BinaryOperator {
    match operation {
        Arithmetic::Add => Add,
        Arithmetic::Subtract => Subtract,
        Arithmetic::Multiply => Multiply,
        Arithmetic::And | Arithmetic::Nand => BitAnd,
        Arithmetic::Or => BitOr,
        Arithmetic::Xor => BitXor,
    }
}
