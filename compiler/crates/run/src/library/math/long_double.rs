//! The functions of `<math.h>` with the range and the 64 bits of a `long double`.
//!
//! A zero, an infinity or a NaN gives the same result in every floating type, so those cases are
//! left to `double`.

use std::f64::consts::FRAC_PI_4;

use super::multiprecision::{FINAL, WORKING, big, finish, pi, rounded};
use super::special;
use base::float80::{Float80, Round};

/// The exponential of this overflows, and that of its negative underflows.
const BEYOND_EXP: f64 = 20_000.0;
/// The exponential of minus this is lost beside 1.
const BEYOND_PRECISION: f64 = 100.0;

/// The function that `dashu-float` calls `$name`. An operand beyond `$least` or `$most` gives the
/// same result as that bound, but would take far longer.
macro_rules! elementary {
    ($name:ident, $double:expr) => {
        elementary!($name, $double, f64::NEG_INFINITY, f64::INFINITY)
    };
    ($name:ident, $double:expr, $least:expr, $most:expr) => {
        |x| {
            unless_special(x, $double, |x| {
                finish(FINAL.$name(big(clamp(x, $least, $most)).repr(), None))
            })
        }
    };
}

pub fn unary(name: &str) -> Option<fn(Float80) -> Float80> {
    Some(match name {
        "fabs" => Float80::abs,
        "sqrt" => square_root,
        "ceil" => |x| x.round_to_integer(Round::TowardPositive),
        "floor" => |x| x.round_to_integer(Round::TowardNegative),
        "trunc" => |x| x.round_to_integer(Round::TowardZero),
        "round" => |x| x.round_to_integer(Round::NearestTiesToAway),
        "nearbyint" | "rint" => |x| x.round_to_integer(Round::NearestTiesToEven),
        "sin" => SIN,
        "cos" => COS,
        "tan" => elementary!(tan, f64::tan),
        "asin" => |x| within_one(x, elementary!(asin, f64::asin)),
        "acos" => |x| within_one(x, |x| finish(FINAL.acos(big(x).repr(), None))),
        "atan" => |x| arc_tangent(x, 1.0.into()),
        "sinh" => SINH,
        "cosh" => COSH,
        "tanh" => elementary!(tanh, f64::tanh, -BEYOND_PRECISION, BEYOND_PRECISION),
        "asinh" => ASINH,
        "acosh" => elementary!(acosh, libm::acosh),
        "atanh" => elementary!(atanh, libm::atanh),
        "exp" => EXP,
        "exp2" => |x| power(2.0.into(), x),
        "exp10" => |x| power(10.0.into(), x),
        "expm1" => elementary!(exp_m1, f64::exp_m1, -BEYOND_PRECISION, BEYOND_EXP),
        "log" => |x| logarithm(x, LOG),
        "log2" => |x| logarithm(x, elementary!(log2, f64::log2)),
        "log10" => |x| logarithm(x, elementary!(log10, f64::log10)),
        "log1p" => LOG1P,
        "cbrt" => |x| unless_special(x, f64::cbrt, |x| finish(FINAL.cbrt(big(x).repr()))),
        "erf" => |x| unless_special(x, libm::erf, special::erf),
        "erfc" => |x| unless_special(x, libm::erfc, special::erfc),
        "lgamma" => |x| unless_special(x, libm::lgamma, special::lgamma),
        "tgamma" => |x| unless_special(x, libm::tgamma, special::tgamma),
        _ => return None,
    })
}

pub fn binary(name: &str) -> Option<fn(Float80, Float80) -> Float80> {
    Some(match name {
        "copysign" => Float80::copysign,
        "fmod" => |x, y| x % y,
        "remainder" => Float80::remainder,
        "fdim" => |x, y| if x <= y { Float80::ZERO } else { x - y },
        "fmax" => |x, y| if x.is_nan() || x <= y { y } else { x },
        "fmin" => |x, y| if x.is_nan() || y < x { y } else { x },
        "pow" => power,
        "atan2" => arc_tangent,
        "hypot" => hypotenuse,
        _ => return None,
    })
}

// The complex functions are built from these.
type Function = fn(Float80) -> Float80;
pub const SIN: Function = elementary!(sin, f64::sin);
pub const COS: Function = elementary!(cos, f64::cos);
pub const SINH: Function = elementary!(sinh, f64::sinh, -BEYOND_EXP, BEYOND_EXP);
pub const COSH: Function = elementary!(cosh, f64::cosh, -BEYOND_EXP, BEYOND_EXP);
pub const ASINH: Function = elementary!(asinh, libm::asinh);
pub const EXP: Function = elementary!(exp, f64::exp, -BEYOND_EXP, BEYOND_EXP);
pub const LOG: Function = elementary!(ln, f64::ln);
pub const LOG1P: Function = elementary!(ln_1p, f64::ln_1p);

fn is_special(x: Float80) -> bool {
    !x.is_finite() || x == Float80::ZERO
}

fn unless_special(x: Float80, double: fn(f64) -> f64, function: Function) -> Float80 {
    match is_special(x) {
        true => double(x.to_f64()).into(),
        false => function(x),
    }
}

/// glibc's NaN for these, and for the functions of [`within_one`], is the positive one.
fn logarithm(x: Float80, function: Function) -> Float80 {
    if x < Float80::ZERO {
        Float80::NAN
    } else {
        function(x)
    }
}

fn within_one(x: Float80, function: Function) -> Float80 {
    match x {
        _ if x.is_nan() => x,
        _ if x.abs() > 1.0.into() => Float80::NAN,
        _ => function(x),
    }
}

fn clamp(x: Float80, least: f64, most: f64) -> Float80 {
    match x {
        _ if x < least.into() => least.into(),
        _ if x > most.into() => most.into(),
        _ => x,
    }
}

/// A `double` that is alike in its sign, in being special, and in how it compares with 1.
fn stand_in(x: Float80) -> f64 {
    let (size, one) = (x.abs(), Float80::from(1.0));
    match size {
        _ if is_special(x) || size == one => x.to_f64(),
        _ if size < one => 0.5_f64.copysign(x.to_f64()),
        _ => 2_f64.copysign(x.to_f64()),
    }
}

/// The integer root of the significand, widened to 128 bits so that the root has 64.
pub fn square_root(x: Float80) -> Float80 {
    if x < Float80::ZERO {
        return -Float80::NAN;
    }
    if !x.is_finite() || x == Float80::ZERO {
        return x;
    }
    let (significand, exponent) = x.parts();
    let widest = u128::from(significand).leading_zeros() as i32;
    let shift = widest - (exponent - widest).rem_euclid(2);
    let square = u128::from(significand) << shift;
    let root = square.isqrt();
    // (root + ½)² is root² + root + ¼.
    let nearest = root + u128::from(square - root * root > root);
    Float80::from(nearest).scale((exponent - shift) / 2)
}

pub fn hypotenuse(x: Float80, y: Float80) -> Float80 {
    match x.is_finite() && y.is_finite() {
        true => rounded((big(x).sqr() + big(y).sqr()).nth_root(2)),
        false => stand_in(x).hypot(stand_in(y)).into(),
    }
}

/// `atan2`. With a special operand, the angle is a whole number of eighths of a turn.
pub fn arc_tangent(y: Float80, x: Float80) -> Float80 {
    if x.is_nan() || y.is_nan() {
        return x + y;
    }
    let angle = match is_special(x) || is_special(y) {
        true => {
            let eighths = (stand_in(y).atan2(stand_in(x)) / FRAC_PI_4).round();
            rounded((pi() * big(eighths)) >> 2)
        }
        false => finish(FINAL.atan2(big(y).repr(), big(x).repr(), None)),
    };
    angle.copysign(y)
}

fn power(x: Float80, y: Float80) -> Float80 {
    // An exponent is alike if it is odd, even or a fraction.
    let like_y = match (y % 2.0.into()).abs() {
        _ if is_special(y) => y.to_f64(),
        rest if rest == Float80::ZERO => 2.0,
        rest if rest == 1.0.into() => 1.0,
        _ => 0.5,
    };
    let like_result = stand_in(x).powf(like_y.copysign(y.to_f64()));
    if is_special(x) || is_special(y) || like_result.is_nan() {
        return like_result.into();
    }
    let base = big(x.abs());
    let size = match y.to_i128() {
        Some(whole @ -100..=100) if y == whole.into() => {
            rounded(WORKING.unwrap_fp(WORKING.powi(base.repr(), whole.into())))
        }
        _ => {
            let logarithm = (base.ln() * big(y)).clamp(big(-BEYOND_EXP), big(BEYOND_EXP));
            rounded(logarithm.exp())
        }
    };
    size.copysign(like_result.into())
}
