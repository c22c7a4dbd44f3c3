//! Carries a `long double` to and from the numbers of the `dashu-float` crate, which have any
//! precision and whose functions round correctly.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult, Repr};

use base::float80::Float80;

pub type Big = FBig<HalfEven, 2>;
pub type Precision = Context<HalfEven>;

/// That of a `long double`.
pub const FINAL: Precision = Context::new(64);
/// For a result that takes several steps, which may cancel over a hundred bits.
pub const WORKING: Precision = Context::new(256);

/// A finite number, with the working precision.
pub fn big(x: impl Into<Float80>) -> Big {
    let x = x.into();
    let (significand, exponent) = x.parts();
    let sign = if x.is_sign_negative() { -1 } else { 1 };
    let signed = sign * i128::from(significand);
    Big::from_repr(Repr::new(signed.into(), exponent as isize), WORKING)
}

/// The nearest `long double`, which may be an infinity or a zero.
pub fn rounded(x: Big) -> Float80 {
    if x.repr().is_infinite() {
        let is_negative = x < Big::ZERO;
        return Float80::INFINITY.copysign(if is_negative { -1.0 } else { 1.0 }.into());
    }
    let (significand, exponent) = x.with_precision(64).value().into_repr().into_parts();
    let significand = i128::try_from(significand).expect("it has 64 bits");
    Float80::from(significand).scale(exponent.clamp(-40_000, 40_000) as i32)
}

/// The result of one function. An operand outside its domain gives the x87's own NaN.
pub fn finish(result: FpResult<Big>) -> Float80 {
    result.map_or(-Float80::NAN, |result| rounded(result.value()))
}

pub fn pi() -> Big {
    Big::pi(WORKING.precision())
}
