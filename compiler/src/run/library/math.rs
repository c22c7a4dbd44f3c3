//! `<math.h>`. The `f` and `l` forms compute in `double`, and round the result to their type.
//!
//! Rust's methods call the host's own functions, so they are preferred to the `libm` crate's.

use std::num::FpCategory;

use super::errno::{EDOM, ERANGE};
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::text;
use crate::run::fault::Result;
use crate::run::value::{LongDouble, Pointer, RegisterValue, truncate};

pub fn find(name: &str) -> Option<LibraryFunction> {
    find_for::<f64>(name)
        .or_else(|| find_for::<f32>(name.strip_suffix('f')?))
        .or_else(|| find_for::<LongDouble>(name.strip_suffix('l')?))
}

/// One of C's floating types.
pub trait Real: RegisterValue + 'static {
    /// The bits in its significand.
    const PRECISION: u32 = f64::MANTISSA_DIGITS;
    /// The exponent of its least normal value.
    const LEAST_EXPONENT: i32 = f64::MIN_EXP - 1;

    fn widened(self) -> f64;
    fn nearest(value: f64) -> Self;

    fn next_toward(self, goal: f64) -> f64 {
        libm::nextafter(self.widened(), goal)
    }

    fn multiply_add(self, factor: Self, term: Self) -> f64 {
        self.widened().mul_add(factor.widened(), term.widened())
    }
}

impl Real for f64 {
    fn widened(self) -> f64 {
        self
    }

    fn nearest(value: f64) -> Self {
        value
    }
}

impl Real for LongDouble {
    fn widened(self) -> f64 {
        self.0
    }

    fn nearest(value: f64) -> Self {
        Self(value)
    }
}

impl Real for f32 {
    const PRECISION: u32 = f32::MANTISSA_DIGITS;
    const LEAST_EXPONENT: i32 = f32::MIN_EXP - 1;

    fn widened(self) -> f64 {
        self.into()
    }

    fn nearest(value: f64) -> Self {
        value as f32
    }

    fn next_toward(self, goal: f64) -> f64 {
        match self.widened().partial_cmp(&goal) {
            Some(order) if order.is_lt() => self.next_up().into(),
            Some(order) if order.is_gt() => self.next_down().into(),
            Some(_) => goal,
            None => f64::NAN,
        }
    }

    fn multiply_add(self, factor: Self, term: Self) -> f64 {
        self.mul_add(factor, term).into()
    }
}

fn find_for<T: Real>(name: &str) -> Option<LibraryFunction> {
    if let Some(function) = unary(name) {
        let is_never_zero = matches!(name, "exp" | "exp2");
        return Some(native(move |process: &mut Process, x: T| {
            Ok(checked::<T>(
                process,
                function(x.widened()),
                &[x.widened()],
                is_never_zero,
            ))
        }));
    }
    if let Some(function) = binary(name) {
        let is_power = name == "pow";
        return Some(native(move |process: &mut Process, x: T, y: T| {
            let (x, y) = (x.widened(), y.widened());
            Ok(checked::<T>(
                process,
                function(x, y),
                &[x, y],
                is_power && x != 0.0,
            ))
        }));
    }
    if let Some(function) = to_integer::<T>(name) {
        return Some(native(move |_: &mut Process, x: T| {
            Ok(function(x.widened()))
        }));
    }
    Some(match name {
        // glibc leaves `errno` alone at this one's pole.
        "logb" => native(|_: &mut Process, x: T| Ok(T::nearest(logb(x.widened())))),
        "frexp" => native(frexp::<T>),
        "modf" => native(modf::<T>),
        "remquo" => native(remquo::<T>),
        "ldexp" | "scalbn" => native(|process: &mut Process, x: T, exponent: i32| {
            scalbln(process, x, exponent.into())
        }),
        "scalbln" => native(scalbln::<T>),
        "nextafter" => native(next_toward::<T, T>),
        "nexttoward" => native(next_toward::<T, LongDouble>),
        "fma" => native(|_: &mut Process, x: T, y, z| Ok(T::nearest(x.multiply_add(y, z)))),
        "nan" => native(|process: &mut Process, tag| {
            text::string(&process.memory, tag).map(|_| T::nearest(f64::NAN))
        }),
        _ => return None,
    })
}

fn unary(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "acos" => f64::acos,
        "asin" => f64::asin,
        "atan" => f64::atan,
        "cos" => f64::cos,
        "sin" => f64::sin,
        "tan" => f64::tan,
        "acosh" => libm::acosh,
        "asinh" => libm::asinh,
        "atanh" => libm::atanh,
        "cosh" => f64::cosh,
        "sinh" => f64::sinh,
        "tanh" => f64::tanh,
        "exp" => f64::exp,
        "exp2" => f64::exp2,
        "expm1" => f64::exp_m1,
        "log" => f64::ln,
        "log10" => f64::log10,
        "log1p" => f64::ln_1p,
        "log2" => f64::log2,
        "cbrt" => f64::cbrt,
        "fabs" => f64::abs,
        "sqrt" => f64::sqrt,
        "erf" => libm::erf,
        "erfc" => libm::erfc,
        "lgamma" => libm::lgamma,
        "tgamma" => libm::tgamma,
        "ceil" => f64::ceil,
        "floor" => f64::floor,
        "nearbyint" | "rint" => f64::round_ties_even,
        "round" => f64::round,
        "trunc" => f64::trunc,
        _ => return None,
    })
}

fn binary(name: &str) -> Option<fn(f64, f64) -> f64> {
    Some(match name {
        "atan2" => f64::atan2,
        "hypot" => f64::hypot,
        "pow" => f64::powf,
        "fmod" => |x, y| x % y,
        "remainder" => libm::remainder,
        "copysign" => f64::copysign,
        "fdim" => libm::fdim,
        "fmax" => f64::max,
        "fmin" => f64::min,
        _ => return None,
    })
}

/// Those that return an `int` give a `long` here, which a caller takes just as well.
fn to_integer<T: Real>(name: &str) -> Option<fn(f64) -> i64> {
    Some(match name {
        "lrint" | "llrint" => |x| truncate(x.round_ties_even()),
        "lround" | "llround" => |x| truncate(x.round()),
        "ilogb" => |x| libm::ilogb(x).into(),
        "__isnan" | "isnan" => |x| x.is_nan().into(),
        "__isinf" | "isinf" => |x| i64::from(x.is_infinite()) * x.signum() as i64,
        "__finite" => |x| x.is_finite().into(),
        "__signbit" => |x| x.is_sign_negative().into(),
        "__fpclassify" => |x| match x.classify() {
            FpCategory::Nan => 0,
            FpCategory::Infinite => 1,
            FpCategory::Zero => 2,
            _ if libm::ilogb(x) < T::LEAST_EXPONENT => 3,
            _ => 4,
        },
        _ => return None,
    })
}

/// Rounds a result, and sets `errno` for a domain error, an overflow, or an underflow to zero.
fn checked<T: Real>(
    process: &mut Process,
    result: f64,
    operands: &[f64],
    is_never_zero: bool,
) -> T {
    let result = T::nearest(result);
    let value = result.widened();
    if value.is_nan() && !operands.iter().any(|operand| operand.is_nan()) {
        process.set_errno(EDOM);
    } else if (value.is_infinite() || (is_never_zero && value == 0.0))
        && operands.iter().all(|operand| operand.is_finite())
    {
        process.set_errno(ERANGE);
    }
    result
}

fn logb(x: f64) -> f64 {
    match x.classify() {
        FpCategory::Zero => f64::NEG_INFINITY,
        FpCategory::Nan | FpCategory::Infinite => x.abs(),
        _ => libm::ilogb(x).into(),
    }
}

fn frexp<T: Real>(process: &mut Process, x: T, exponent_at: Pointer) -> Result<T> {
    let (fraction, exponent) = libm::frexp(x.widened());
    process.memory.store_i32(exponent_at, exponent)?;
    Ok(T::nearest(fraction))
}

fn modf<T: Real>(process: &mut Process, x: T, whole_at: Pointer) -> Result<T> {
    let (fraction, whole) = libm::modf(x.widened());
    let whole = u128::from(T::nearest(whole).to_register()).to_le_bytes();
    process
        .memory
        .write(whole_at, &whole[..T::TYPE.size() as usize])?;
    Ok(T::nearest(fraction))
}

fn remquo<T: Real>(process: &mut Process, x: T, y: T, quotient_at: Pointer) -> Result<T> {
    let (remainder, quotient) = libm::remquo(x.widened(), y.widened());
    // glibc gives the three low bits that C asks for, and no more.
    process.memory.store_i32(quotient_at, quotient % 8)?;
    Ok(T::nearest(remainder))
}

fn scalbln<T: Real>(process: &mut Process, x: T, exponent: i64) -> Result<T> {
    let x = x.widened();
    let result = libm::scalbn(x, exponent.clamp(-5000, 5000) as i32);
    Ok(checked(process, result, &[x], x != 0.0))
}

fn next_toward<T: Real, Goal: Real>(_: &mut Process, x: T, goal: Goal) -> Result<T> {
    Ok(T::nearest(x.next_toward(goal.widened())))
}
