//! `<math.h>`, for every floating type.
//!
//! A `float` is computed in `double` and rounded. Rust's methods call the host's own functions, so
//! they are preferred to the `libm` crate's. Those that only pick a number apart are exact in every
//! type.

use std::num::FpCategory;

use super::long_double;
use super::real::Real;
use crate::fault::Result;
use crate::library::errno::{EDOM, ERANGE};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::text;
use crate::value::Pointer;
use base::float80::{Float80, Round};

pub fn find(name: &str) -> Option<LibraryFunction> {
    find_for::<f64>(name)
        .or_else(|| find_for::<f32>(name.strip_suffix('f')?))
        .or_else(|| find_for::<Float80>(name.strip_suffix('l')?))
}

fn find_for<T: Real>(name: &str) -> Option<LibraryFunction> {
    let zero = Underflow::of(name);
    let is_long = T::PRECISION > f64::MANTISSA_DIGITS;
    if is_long && let Some(function) = long_double::unary(name) {
        return Some(checked_unary(function, zero));
    }
    if is_long && let Some(function) = long_double::binary(name) {
        return Some(checked_binary(function, zero));
    }
    if let Some(function) = unary(name) {
        let function = move |x: T| T::from_f64(function(x.to_f64()));
        return Some(checked_unary(function, zero));
    }
    if let Some(function) = binary(name) {
        let function = move |x: T, y: T| T::from_f64(function(x.to_f64(), y.to_f64()));
        return Some(checked_binary(function, zero));
    }
    if let Some(function) = to_integer::<T>(name) {
        return Some(native(move |_: &mut Process, x: T| Ok(function(x))));
    }
    Some(match name {
        "logb" => native(logb::<T>),
        "ilogb" => native(ilogb::<T>),
        "frexp" => native(frexp::<T>),
        "modf" => native(modf::<T>),
        "remquo" => native(remquo::<T>),
        "sincos" => native(sincos::<T>),
        "ldexp" | "scalbn" => native(|process: &mut Process, x: T, exponent: i32| {
            scalbln(process, x, exponent.into())
        }),
        "scalbln" => native(scalbln::<T>),
        "nextafter" => native(next_toward::<T, T>),
        "nexttoward" => native(next_toward::<T, Float80>),
        "fma" => native(|_: &mut Process, x: T, y, z| Ok(x.multiply_add(y, z))),
        "nan" => native(|process: &mut Process, tag| {
            text::string(&process.memory, tag).map(|_| T::from_f64(f64::NAN))
        }),
        _ => return None,
    })
}

fn checked_unary<T: Real>(apply: impl Fn(T) -> T + 'static, zero: Underflow) -> LibraryFunction {
    native(move |process: &mut Process, x| Ok(checked(process, apply(x), &[x], zero)))
}

fn checked_binary<T: Real>(
    apply: impl Fn(T, T) -> T + 'static,
    zero: Underflow,
) -> LibraryFunction {
    native(move |process: &mut Process, x, y| Ok(checked(process, apply(x, y), &[x, y], zero)))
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
        "exp10" => |x| 10_f64.powf(x),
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
fn to_integer<T: Real>(name: &str) -> Option<fn(T) -> i64> {
    Some(match name {
        "lrint" | "llrint" => |x| x.round_to_long(Round::NearestTiesToEven),
        "lround" | "llround" => |x| x.round_to_long(Round::NearestTiesToAway),
        "__isnan" | "isnan" => |x| (x.classify() == FpCategory::Nan).into(),
        "__isinf" | "isinf" => |x| match x.classify() {
            FpCategory::Infinite => x.to_f64().signum() as i64,
            _ => 0,
        },
        "__finite" | "finite" => |x| x.is_finite().into(),
        "__signbit" => |x| x.is_sign_negative().into(),
        "__fpclassify" => |x| match x.classify() {
            FpCategory::Nan => 0,
            FpCategory::Infinite => 1,
            FpCategory::Zero => 2,
            FpCategory::Subnormal => 3,
            FpCategory::Normal => 4,
        },
        _ => return None,
    })
}

/// When a result of zero, from finite operands, is an underflow that glibc reports.
#[derive(Clone, Copy)]
enum Underflow {
    Never,
    Always,
    UnlessFirstIsZero,
}

impl Underflow {
    fn of(function: &str) -> Self {
        match function {
            "exp" | "exp2" | "exp10" | "erfc" | "tgamma" => Self::Always,
            "pow" | "atan2" => Self::UnlessFirstIsZero,
            _ => Self::Never,
        }
    }
}

/// Sets `errno` for a domain error, an overflow or pole, or an underflow to zero (C11 7.12.1).
fn checked<T: Real>(process: &mut Process, result: T, operands: &[T], zero: Underflow) -> T {
    let is_range_error = match (result.classify(), zero) {
        (FpCategory::Infinite, _) | (FpCategory::Zero, Underflow::Always) => true,
        (FpCategory::Zero, Underflow::UnlessFirstIsZero) => !operands[0].is(FpCategory::Zero),
        (FpCategory::Nan, _) if operands.iter().all(|x| !x.is(FpCategory::Nan)) => {
            process.set_errno(EDOM);
            false
        }
        _ => false,
    };
    if is_range_error && operands.iter().all(|operand| operand.is_finite()) {
        process.set_errno(ERANGE);
    }
    result
}

/// The exponent of the leading bit, unless `x` is zero, infinite or a NaN.
fn exponent_of(x: impl Real) -> Option<i32> {
    matches!(x.classify(), FpCategory::Normal | FpCategory::Subnormal).then(|| x.exponent())
}

/// glibc leaves `errno` alone at this one's pole.
fn logb<T: Real>(_: &mut Process, x: T) -> Result<T> {
    Ok(T::from_f64(match exponent_of(x) {
        Some(exponent) => exponent.into(),
        None if x.is_finite() => f64::NEG_INFINITY,
        None => x.to_f64().abs(),
    }))
}

fn ilogb<T: Real>(process: &mut Process, x: T) -> Result<i32> {
    match exponent_of(x) {
        Some(exponent) => Ok(exponent),
        None if x.classify() == FpCategory::Infinite => process.fail(EDOM, i32::MAX),
        None => process.fail(EDOM, i32::MIN),
    }
}

fn frexp<T: Real>(process: &mut Process, x: T, exponent_at: Pointer) -> Result<T> {
    let exponent = exponent_of(x).map_or(0, |exponent| exponent + 1);
    process.memory.store_i32(exponent_at, exponent)?;
    Ok(x.scale(-exponent))
}

fn modf<T: Real>(process: &mut Process, x: T, whole_at: Pointer) -> Result<T> {
    let (fraction, whole) = x.split_at_point();
    process.memory.write(whole_at, &whole.to_bytes())?;
    Ok(fraction)
}

/// glibc gives the three low bits of the quotient that C asks for, and no more.
fn remquo<T: Real>(process: &mut Process, x: T, y: T, quotient_at: Pointer) -> Result<T> {
    let (x, y) = (x.to_extended(), y.to_extended());
    let (remainder, reduced) = (x.remainder(y), x % y.scale(3));
    let quotient = (reduced / y - remainder / y).round_to_integer(Round::NearestTiesToEven);
    process
        .memory
        .store_i32(quotient_at, quotient.to_i128().unwrap_or(0) as i32)?;
    Ok(T::from_extended(remainder))
}

fn sincos<T: Real>(
    process: &mut Process,
    x: T,
    sine_at: Pointer,
    cosine_at: Pointer,
) -> Result<()> {
    let values = match T::PRECISION > f64::MANTISSA_DIGITS {
        true => {
            [long_double::SIN, long_double::COS].map(|it| T::from_extended(it(x.to_extended())))
        }
        false => [f64::sin, f64::cos].map(|it| T::from_f64(it(x.to_f64()))),
    };
    for (value, address) in values.into_iter().zip([sine_at, cosine_at]) {
        let value = checked(process, value, &[x], Underflow::Never);
        process.memory.write(address, &value.to_bytes())?;
    }
    Ok(())
}

fn scalbln<T: Real>(process: &mut Process, x: T, exponent: i64) -> Result<T> {
    let result = x.scale(exponent.clamp(-40_000, 40_000) as i32);
    Ok(checked(process, result, &[x], Underflow::UnlessFirstIsZero))
}

fn next_toward<T: Real, Goal: Real>(process: &mut Process, x: T, goal: Goal) -> Result<T> {
    let order = match T::PRECISION.max(Goal::PRECISION) {
        ..=f64::MANTISSA_DIGITS => x.to_f64().partial_cmp(&goal.to_f64()),
        _ => x.to_extended().partial_cmp(&goal.to_extended()),
    };
    let next = match order {
        Some(order) if order.is_lt() => x.next_up(),
        Some(order) if order.is_gt() => -(-x).next_up(),
        Some(_) => return Ok(T::from_extended(goal.to_extended())),
        None => return Ok(T::from_f64(x.to_f64() + goal.to_f64())),
    };
    if next.classify() != FpCategory::Normal && x.classify() != FpCategory::Zero {
        process.set_errno(ERANGE);
    }
    Ok(next)
}
