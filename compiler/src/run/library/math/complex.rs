//! The functions of `<complex.h>`. All but those that only pick a number apart compute in `double`.
//!
//! The inverse functions are built from two square roots, so that on a branch cut the sign of a
//! zero picks the side.

use std::f64::consts::{FRAC_PI_2, LN_2};

use super::complex_arithmetic::{Complex, multiply};
use super::real::Real;
use crate::extended::Extended;
use crate::run::library::native::{LibraryFunction, native};
use crate::run::library::process::Process;

type ComplexF64 = Complex<f64>;

/// Beyond this, 1 is lost beside a number's square.
const LARGE: f64 = 1e150;

pub fn find(name: &str) -> Option<LibraryFunction> {
    find_for::<f64>(name)
        .or_else(|| find_for::<f32>(name.strip_suffix('f')?))
        .or_else(|| find_for::<Extended>(name.strip_suffix('l')?))
}

fn find_for<T: Real>(name: &str) -> Option<LibraryFunction> {
    if let Some(function) = unary(name) {
        return Some(native(move |_: &mut Process, z: Complex<T>| {
            Ok(function(z.converted()).converted::<T>())
        }));
    }
    let to_real: fn(Complex<T>) -> T = match name {
        "creal" => |z| z.0,
        "cimag" => |z| z.1,
        "cabs" => |z| T::from_f64(z.0.to_f64().hypot(z.1.to_f64())),
        "carg" => |z| T::from_f64(z.1.to_f64().atan2(z.0.to_f64())),
        "conj" => {
            return Some(native(|_: &mut Process, z: Complex<T>| {
                Ok(Complex(z.0, z.1.negated()))
            }));
        }
        "cproj" => return Some(native(|_: &mut Process, z: Complex<T>| Ok(projection(z)))),
        "cpow" => {
            return Some(native(|_: &mut Process, z: Complex<T>, w: Complex<T>| {
                Ok(exp(multiply(w.converted(), log(z.converted()))).converted::<T>())
            }));
        }
        _ => return None,
    };
    Some(native(move |_: &mut Process, z| Ok(to_real(z))))
}

/// C11 G.6 defines the circular functions by the hyperbolic ones.
fn unary(name: &str) -> Option<fn(ComplexF64) -> ComplexF64> {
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

fn times_i(Complex(x, y): ComplexF64) -> ComplexF64 {
    Complex(-y, x)
}

fn over_i(Complex(x, y): ComplexF64) -> ComplexF64 {
    Complex(y, -x)
}

fn projection<T: Real>(z: Complex<T>) -> Complex<T> {
    match z.is_infinite() {
        true => Complex(f64::INFINITY, 0_f64.copysign(z.1.to_f64())).converted(),
        false => z,
    }
}

/// A product in which an exact zero wins over an infinity or a NaN.
fn times(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 {
        0_f64.copysign(a) * 1_f64.copysign(b)
    } else {
        a * b
    }
}

fn sqrt(Complex(x, y): ComplexF64) -> ComplexF64 {
    if y.is_infinite() {
        return Complex(f64::INFINITY, y);
    }
    let larger = match x.hypot(y) {
        0.0 => return Complex(0.0, y),
        LARGE.. => 2.0 * (x.abs() / 8.0 + (x / 8.0).hypot(y / 8.0)).sqrt(),
        length => ((x.abs() + length) * 2.0).sqrt() / 2.0,
    };
    let smaller = y.abs() / (2.0 * larger);
    if x < 0.0 {
        Complex(smaller, larger.copysign(y))
    } else {
        Complex(larger, smaller.copysign(y))
    }
}

fn exp(Complex(x, y): ComplexF64) -> ComplexF64 {
    match x {
        f64::INFINITY if !y.is_finite() => Complex(x, f64::NAN),
        _ => Complex(times(x.exp(), y.cos()), times(x.exp(), y.sin())),
    }
}

fn log(Complex(x, y): ComplexF64) -> ComplexF64 {
    let (larger, smaller) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    let real = match x.hypot(y) {
        // Near the unit circle, rounding the length would lose the whole result.
        0.7..1.4 => {
            (larger - 1.0)
                .mul_add(larger + 1.0, smaller * smaller)
                .ln_1p()
                / 2.0
        }
        LARGE.. => (x / 2.0).hypot(y / 2.0).ln() + LN_2,
        length => length.ln(),
    };
    Complex(real, y.atan2(x))
}

fn sinh(Complex(x, y): ComplexF64) -> ComplexF64 {
    if x.is_infinite() && !y.is_finite() {
        return Complex(x, f64::NAN);
    }
    Complex(times(x.sinh(), y.cos()), times(x.cosh(), y.sin()))
}

fn cosh(Complex(x, y): ComplexF64) -> ComplexF64 {
    if x.is_infinite() && !y.is_finite() {
        return Complex(x.abs(), f64::NAN);
    }
    Complex(times(x.cosh(), y.cos()), times(x.sinh(), y.sin()))
}

fn tanh(Complex(x, y): ComplexF64) -> ComplexF64 {
    if x.abs() > 300.0 {
        return Complex(
            x.signum(),
            times(4.0 * y.sin() * y.cos(), (-2.0 * x.abs()).exp()),
        );
    }
    let divisor = x.sinh().powi(2) + y.cos().powi(2);
    let imaginary = if y == 0.0 {
        y
    } else {
        y.sin() * y.cos() / divisor
    };
    Complex(x.sinh() * x.cosh() / divisor, imaginary)
}

fn asinh(z @ Complex(x, y): ComplexF64) -> ComplexF64 {
    if x.hypot(y) > LARGE {
        let Complex(real, imaginary) = log(Complex(x.abs(), y));
        return Complex((real + LN_2).copysign(x), imaginary);
    }
    if x.is_nan() && y == 0.0 {
        return z;
    }
    let (Complex(a, b), Complex(c, d)) = (sqrt(Complex(1.0 + y, -x)), sqrt(Complex(1.0 - y, x)));
    Complex(libm::asinh(a * d - b * c), y.atan2(a * c - b * d))
}

fn acosh(z @ Complex(x, y): ComplexF64) -> ComplexF64 {
    if x.hypot(y) > LARGE {
        let Complex(real, imaginary) = log(z);
        return Complex(real + LN_2, imaginary);
    }
    if x == 0.0 && y.is_nan() {
        return Complex(y, FRAC_PI_2);
    }
    let (Complex(a, b), Complex(c, d)) = (sqrt(Complex(x - 1.0, y)), sqrt(Complex(x + 1.0, y)));
    Complex(libm::asinh(a * c + b * d), 2.0 * b.atan2(c))
}

fn atanh(z @ Complex(x, y): ComplexF64) -> ComplexF64 {
    let length = x.hypot(y);
    if length > LARGE {
        let real = if z.is_infinite() {
            0_f64.copysign(x)
        } else {
            x / length / length
        };
        return Complex(real, if y.is_nan() { y } else { FRAC_PI_2.copysign(y) });
    }
    let real = times(4.0 * x.abs(), ((1.0 - x.abs()).powi(2) + y * y).recip()).ln_1p() / 4.0;
    Complex(
        real.copysign(x),
        (2.0 * y).atan2((1.0 - x) * (1.0 + x) - y * y) / 2.0,
    )
}
