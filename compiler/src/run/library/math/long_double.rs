//! The functions of `<math.h>` that keep all 64 bits of a `long double`, or at least its range.

use std::num::FpCategory;

use crate::extended::{Extended, Round};

pub fn unary(name: &str) -> Option<fn(Extended) -> Extended> {
    Some(match name {
        "fabs" => Extended::abs,
        "sqrt" => square_root,
        "ceil" => |x| x.round_to_integer(Round::TowardPositive),
        "floor" => |x| x.round_to_integer(Round::TowardNegative),
        "trunc" => |x| x.round_to_integer(Round::TowardZero),
        "round" => |x| x.round_to_integer(Round::NearestTiesToAway),
        "nearbyint" | "rint" => |x| x.round_to_integer(Round::NearestTiesToEven),
        "log" => |x| logarithm(x, f64::ln),
        "log2" => |x| logarithm(x, f64::log2),
        "log10" => |x| logarithm(x, f64::log10),
        _ => return None,
    })
}

pub fn binary(name: &str) -> Option<fn(Extended, Extended) -> Extended> {
    Some(match name {
        "copysign" => Extended::copysign,
        "fmod" => |x, y| x % y,
        "remainder" => Extended::remainder,
        "fdim" => |x, y| if x <= y { Extended::ZERO } else { x - y },
        "fmax" => |x, y| if x.is_nan() || x < y { y } else { x },
        "fmin" => |x, y| if x.is_nan() || y < x { y } else { x },
        "pow" => power,
        _ => return None,
    })
}

/// The integer root of the significand, widened to 128 bits so that the root has 64.
fn square_root(x: Extended) -> Extended {
    if x < Extended::ZERO {
        return -Extended::NAN;
    }
    if !x.is_finite() || x == Extended::ZERO {
        return x;
    }
    let (significand, exponent) = x.parts();
    let widest = u128::from(significand).leading_zeros() as i32;
    let shift = widest - (exponent - widest).rem_euclid(2);
    let square = u128::from(significand) << shift;
    let root = square.isqrt();
    // (root + ½)² is root² + root + ¼.
    let nearest = root + u128::from(square - root * root > root);
    Extended::from(nearest).scale((exponent - shift) / 2)
}

/// Beyond the range of `double`, this is log(significand) + exponent × log(2).
fn logarithm(x: Extended, log: fn(f64) -> f64) -> Extended {
    if !x.is_finite() || x == Extended::ZERO || x.to_f64().classify() == FpCategory::Normal {
        return log(x.to_f64()).into();
    }
    let (significand, exponent) = x.parts();
    let significand = (significand as f64).copysign(x.to_f64());
    (log(significand) + f64::from(exponent) * log(2.0)).into()
}

/// A small whole power is found by squaring, so it is exact whenever the result fits in 64 bits.
fn power(x: Extended, y: Extended) -> Extended {
    let is_small_and_whole =
        |&whole: &i128| whole.unsigned_abs() < 1 << 15 && Extended::from(whole) == y;
    let Some(exponent) = y.to_i128().filter(is_small_and_whole) else {
        return x.to_f64().powf(y.to_f64()).into();
    };
    let one = Extended::from(1.0);
    let (mut result, mut square, mut rest) = (one, x, exponent.unsigned_abs());
    while rest > 0 {
        if rest % 2 == 1 {
            result = result * square;
        }
        (square, rest) = (square * square, rest / 2);
    }
    match exponent {
        0.. => result,
        // The inverse of what overflowed may still be a subnormal number.
        ..=-2 if !result.is_finite() && x.is_finite() => {
            let half = Extended::from(exponent / 2);
            power(x, half) * power(x, y - half)
        }
        _ => one / result,
    }
}
