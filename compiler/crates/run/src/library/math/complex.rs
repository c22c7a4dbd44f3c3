//! The functions of `<complex.h>`. A `float` is computed in `double`.
//!
//! The inverse functions are built from two square roots, so that on a branch cut the sign of a
//! zero picks the side.

use std::num::FpCategory::{Infinite, Nan, Zero};

use super::complex_arithmetic::{Complex, multiply};
use super::elementary::Elementary;
use super::real::Real;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use base::float80::Float80;

/// Beyond this, 1 is lost beside a number's square.
const LARGE: f64 = 1e150;
/// Beyond this, exp(-x) is lost beside exp(x).
const STEEP: f64 = 300.0;

pub fn find(name: &str) -> Option<LibraryFunction> {
    find_for::<f64, f64>(name)
        .or_else(|| find_for::<f32, f64>(name.strip_suffix('f')?))
        .or_else(|| find_for::<Float80, Float80>(name.strip_suffix('l')?))
}

/// The function for parts of type `T`, which are computed as `E`.
fn find_for<T: Real, E: Elementary>(name: &str) -> Option<LibraryFunction> {
    if let Some(function) = unary::<E>(name) {
        return Some(native(move |_: &mut Process, z: Complex<T>| {
            Ok(function(z.converted()).converted::<T>())
        }));
    }
    let to_real: fn(Complex<T>) -> T = match name {
        "creal" => |z| z.0,
        "cimag" => |z| z.1,
        "cabs" => |z| polar::<E>(z.converted()).converted().0,
        "carg" => |z| polar::<E>(z.converted()).converted().1,
        "conj" => {
            return Some(native(|_: &mut Process, z: Complex<T>| {
                Ok(Complex(z.0, -z.1))
            }));
        }
        "cproj" => return Some(native(|_: &mut Process, z: Complex<T>| Ok(projection(z)))),
        "cpow" => {
            return Some(native(|_: &mut Process, z: Complex<T>, w: Complex<T>| {
                Ok(exp::<E>(multiply(w.converted(), log(z.converted()))).converted::<T>())
            }));
        }
        _ => return None,
    };
    Some(native(move |_: &mut Process, z| Ok(to_real(z))))
}

/// C11 G.6 defines the circular functions by the hyperbolic ones.
fn unary<E: Elementary>(name: &str) -> Option<fn(Complex<E>) -> Complex<E>> {
    Some(match name {
        "csqrt" => sqrt,
        "cexp" => exp,
        "clog" => log,
        "csinh" => sinh,
        "ccosh" => cosh,
        "ctanh" => tanh,
        "casinh" => asinh,
        "cacosh" => acosh,
        "catanh" => atanh,
        "csin" => |z| over_i(sinh(times_i(z))),
        "ccos" => |z| cosh(times_i(z)),
        "ctan" => |z| over_i(tanh(times_i(z))),
        "casin" => |z| over_i(asinh(times_i(z))),
        "catan" => |z| over_i(atanh(times_i(z))),
        "cacos" => |z| {
            let Complex(x, y) = acosh(z);
            Complex(y.abs(), x.copysign(-z.1))
        },
        _ => return None,
    })
}

/// The length and the angle.
fn polar<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    Complex(E::HYPOT(x, y), E::ATAN2(y, x))
}

fn times_i<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    Complex(-y, x)
}

fn over_i<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    Complex(y, -x)
}

fn projection<T: Real>(z: Complex<T>) -> Complex<T> {
    match z.is_infinite() {
        true => Complex(f64::INFINITY, 0_f64.copysign(z.1.to_f64())).converted(),
        false => z,
    }
}

/// A product in which an exact zero wins over an infinity or a NaN.
fn times<E: Elementary>(a: E, b: E) -> E {
    if a.is(Zero) || b.is(Zero) {
        E::from(0.0).copysign(a) * E::from(1.0).copysign(b)
    } else {
        a * b
    }
}

/// `factor` times exp(x), which may fit though exp(x) does not.
fn times_exp<E: Elementary>(factor: E, x: E) -> E {
    match E::EXP(x) {
        whole if whole.is_finite() => times(factor, whole),
        _ => {
            let quarter = E::EXP(x.scale(-2));
            (0..4).fold(factor, |product, _| times(product, quarter))
        }
    }
}

fn log_of_two<E: Elementary>() -> E {
    E::LOG(2.0.into())
}

fn right_angle<E: Elementary>() -> E {
    E::ATAN2(1.0.into(), 0.0.into())
}

/// The power of two, an even one, that keeps a number's length clear of overflow and underflow.
fn safe_scale<E: Elementary>(Complex(x, y): Complex<E>) -> i32 {
    match x.abs() + y.abs() {
        size if size > LARGE.into() => -4,
        size if size < LARGE.recip().into() => 200,
        _ => 0,
    }
}

fn sqrt<E: Elementary>(z @ Complex(x, y): Complex<E>) -> Complex<E> {
    if y.is(Infinite) {
        return Complex(y.abs(), y);
    }
    if x.is(Zero) && y.is(Zero) {
        return Complex(x.abs(), y);
    }
    let scale = safe_scale(z);
    let sum = x.scale(scale).abs() + E::HYPOT(x.scale(scale), y.scale(scale));
    let larger = E::SQRT(sum.scale(-1)).scale(-scale / 2);
    let smaller = y.abs() / larger.scale(1);
    if x < 0.0.into() {
        Complex(smaller, larger.copysign(y))
    } else {
        Complex(larger, smaller.copysign(y))
    }
}

fn exp<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    if x == f64::INFINITY.into() && !y.is_finite() {
        return Complex(x, f64::NAN.into());
    }
    Complex(times_exp(E::COS(y), x), times_exp(E::SIN(y), x))
}

fn log<E: Elementary>(z @ Complex(x, y): Complex<E>) -> Complex<E> {
    let scale = safe_scale(z);
    let length = E::HYPOT(x.scale(scale), y.scale(scale));
    // Near the unit circle, rounding the length would lose the whole result.
    let real = if (0.7..1.4).contains(&length.to_f64()) {
        E::LOG1P(square_less_one(z)).scale(-1)
    } else {
        E::LOG(length) - E::from(scale.into()) * log_of_two()
    };
    Complex(real, E::ATAN2(y, x))
}

/// x² + y² - 1, with what the rounding of each square has lost.
fn square_less_one<E: Elementary>(Complex(x, y): Complex<E>) -> E {
    let (larger, smaller) = if x.abs() < y.abs() { (y, x) } else { (x, y) };
    let lost = |part: E| part.multiply_add(part, -(part * part));
    let sum = larger * larger - 1.0.into() + smaller * smaller;
    sum + (lost(larger) + lost(smaller))
}

fn sinh<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    if x.is(Infinite) && !y.is_finite() {
        return Complex(x, f64::NAN.into());
    }
    Complex(times_sinh(E::COS(y), x), times_cosh(E::SIN(y), x))
}

fn cosh<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    if x.is(Infinite) && !y.is_finite() {
        return Complex(x.abs(), f64::NAN.into());
    }
    Complex(times_cosh(E::COS(y), x), times_sinh(E::SIN(y), x))
}

fn times_sinh<E: Elementary>(factor: E, x: E) -> E {
    match E::SINH(x) {
        whole if whole.is(Infinite) => times_cosh(factor, x) * E::from(1.0).copysign(x),
        whole => times(whole, factor),
    }
}

fn times_cosh<E: Elementary>(factor: E, x: E) -> E {
    match E::COSH(x) {
        whole if whole.is(Infinite) => {
            let root = E::EXP(x.abs().scale(-1));
            times(times(factor, root).scale(-1), root)
        }
        whole => times(whole, factor),
    }
}

fn tanh<E: Elementary>(Complex(x, y): Complex<E>) -> Complex<E> {
    if x.is_finite() && !y.is_finite() {
        let nan = f64::NAN.into();
        return Complex(if x.is(Zero) { x } else { nan }, nan);
    }
    let (sine, cosine) = (E::SIN(y), E::COS(y));
    if x.abs() > STEEP.into() {
        let imaginary = times((sine * cosine).scale(2), E::EXP(-x.abs().scale(1)));
        return Complex(E::from(1.0).copysign(x), imaginary);
    }
    let hyperbolic = E::SINH(x);
    let divisor = hyperbolic * hyperbolic + cosine * cosine;
    let imaginary = if y.is(Zero) {
        y
    } else {
        sine * cosine / divisor
    };
    Complex(hyperbolic * E::COSH(x) / divisor, imaginary)
}

fn asinh<E: Elementary>(z @ Complex(x, y): Complex<E>) -> Complex<E> {
    if E::HYPOT(x, y) > LARGE.into() {
        let Complex(real, imaginary) = log(Complex(x.abs(), y));
        return Complex((real + log_of_two()).copysign(x), imaginary);
    }
    if x.is(Nan) && y.is(Zero) {
        return z;
    }
    let one = E::from(1.0);
    let (Complex(a, b), Complex(c, d)) = (sqrt(Complex(one + y, -x)), sqrt(Complex(one - y, x)));
    Complex(E::ASINH(a * d - b * c), E::ATAN2(y, a * c - b * d))
}

fn acosh<E: Elementary>(z @ Complex(x, y): Complex<E>) -> Complex<E> {
    if E::HYPOT(x, y) > LARGE.into() {
        let Complex(real, imaginary) = log(z);
        return Complex(real + log_of_two(), imaginary);
    }
    if x.is(Zero) && y.is(Nan) {
        return Complex(y, right_angle());
    }
    let one = E::from(1.0);
    let (Complex(a, b), Complex(c, d)) = (sqrt(Complex(x - one, y)), sqrt(Complex(x + one, y)));
    Complex(E::ASINH(a * c + b * d), E::ATAN2(b, c).scale(1))
}

fn atanh<E: Elementary>(z @ Complex(x, y): Complex<E>) -> Complex<E> {
    if E::HYPOT(x, y) > LARGE.into() {
        let real = if z.is_infinite() {
            E::from(0.0).copysign(x)
        } else {
            // Halved, the length cannot overflow.
            let half = E::HYPOT(x.scale(-1), y.scale(-1));
            (x / half / half).scale(-2)
        };
        let imaginary = right_angle::<E>().copysign(y);
        return Complex(real, if y.is(Nan) { y } else { imaginary });
    }
    let (one, size) = (E::from(1.0), x.abs());
    let real = if size == one && y.abs() < LARGE.recip().into() {
        // The square of `y` may underflow.
        (log_of_two::<E>() - E::LOG(y.abs())).scale(-1)
    } else {
        let from_pole = (one - size) * (one - size) + y * y;
        E::LOG1P(times(size.scale(2), one / from_pole)).scale(-2)
    };
    let angle = E::ATAN2(y.scale(1), (one - x) * (one + x) - y * y);
    Complex(real.copysign(x), angle.scale(-1))
}
