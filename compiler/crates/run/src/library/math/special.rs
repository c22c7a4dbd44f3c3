//! The error and gamma functions of a finite `long double` that is not zero, which `dashu-float`
//! lacks. Each is a textbook series, summed with many more bits than the result has.

use super::multiprecision::{Big, WORKING, big, pi, rounded};
use base::float80::{Float80, Round};

/// Below this the series for `erf` is quick, and above it the continued fraction for `erfc`.
const ERF_TAIL: f64 = 4.0;
/// From here on, the terms below give Stirling's series to 130 bits.
const STIRLING_FROM: f64 = 200.0;
/// Its coefficients B(2k) / (2k (2k - 1)), where B gives the Bernoulli numbers.
#[rustfmt::skip]
const STIRLING: [(i32, i32); 8] =
    [(1, 12), (-1, 360), (1, 1260), (-1, 1680), (1, 1188), (-691, 360_360), (1, 156), (-3617, 122_400)];

pub fn erf(x: Float80) -> Float80 {
    match x.abs() < ERF_TAIL.into() {
        true => rounded(erf_series(x)),
        false => (Float80::from(1.0) - erfc(x.abs())).copysign(x),
    }
}

pub fn erfc(x: Float80) -> Float80 {
    match x.to_f64() {
        near if near < -ERF_TAIL => Float80::from(2.0) - erfc(-x),
        ..ERF_TAIL => rounded(Big::ONE - erf_series(x)),
        ..110.0 => {
            // erfc x = gaussian x / (x + ½ / (x + 1 / (x + 1½ / …)))
            let x = big(x);
            let step = |rest, n: i32| &x + big(f64::from(n) / 2.0) / rest;
            rounded(gaussian(&x) / (1..80).rev().fold(x.clone(), step))
        }
        _ => Float80::ZERO,
    }
}

/// erf x = 2 gaussian x (x + 2x³ / 3 + 4x⁵ / 15 + …)
fn erf_series(x: Float80) -> Big {
    let x = big(x);
    let ratio = x.sqr() << 1;
    let (mut sum, mut term) = (x.clone(), x.clone());
    for n in 1..120 {
        term = term * &ratio / (2 * n + 1);
        sum += &term;
    }
    (sum * gaussian(&x)) << 1
}

/// exp(-x²) / √π
fn gaussian(x: &Big) -> Big {
    (-x.sqr()).exp() / pi().nth_root(2)
}

pub fn lgamma(x: Float80) -> Float80 {
    match x {
        _ if is_pole(x) => Float80::INFINITY,
        _ if x == 1.0.into() || x == 2.0.into() => Float80::ZERO,
        _ => rounded(log_gamma(big(x))),
    }
}

pub fn tgamma(x: Float80) -> Float80 {
    if is_pole(x) {
        return Float80::NAN;
    }
    // Beyond this the result is an infinity or a zero anyway.
    let logarithm = log_gamma(big(x)).clamp(big(-20_000.0), big(20_000.0));
    let size = rounded(logarithm.exp());
    let floor = x.round_to_integer(Round::TowardNegative);
    let is_negative = x.is_sign_negative() && floor % 2.0.into() != Float80::ZERO;
    if is_negative { -size } else { size }
}

fn is_pole(x: Float80) -> bool {
    x.is_sign_negative() && x.round_to_integer(Round::TowardZero) == x
}

/// The logarithm of the magnitude of Γ(x).
fn log_gamma(mut x: Big) -> Big {
    if x < Big::ZERO {
        // Γ(x) Γ(1 - x) = π / sin πx
        let sine = WORKING.unwrap_fp(WORKING.sin_pi(x.repr(), None));
        return ((pi() / sine).sqr().ln() >> 1) - log_gamma(Big::ONE - x);
    }
    // Γ(x) = Γ(x + 1) / x
    let (mut divisor, least) = (big(1.0), big(STIRLING_FROM));
    while x < least {
        divisor *= &x;
        x += Big::ONE;
    }
    let mut sum = (&x - big(0.5)) * x.ln() - &x + ((pi() << 1).ln() >> 1) - divisor.ln();
    let (mut power, square) = (x.clone(), x.sqr());
    for (numerator, denominator) in STIRLING {
        sum += numerator / (denominator * &power);
        power *= &square;
    }
    sum
}
