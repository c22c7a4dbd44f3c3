//! The real functions that the complex ones are built from, in `double` and in `long double`.

use super::long_double;
use super::real::Real;
use base::float80::Float80;

pub trait Elementary: Real + From<f64> {
    const SQRT: fn(Self) -> Self;
    const EXP: fn(Self) -> Self;
    const LOG: fn(Self) -> Self;
    const LOG1P: fn(Self) -> Self;
    const SIN: fn(Self) -> Self;
    const COS: fn(Self) -> Self;
    const SINH: fn(Self) -> Self;
    const COSH: fn(Self) -> Self;
    const ASINH: fn(Self) -> Self;
    const HYPOT: fn(Self, Self) -> Self;
    const ATAN2: fn(Self, Self) -> Self;

    fn copysign(self, sign: Self) -> Self;
}

impl Elementary for f64 {
    const SQRT: fn(Self) -> Self = f64::sqrt;
    const EXP: fn(Self) -> Self = f64::exp;
    const LOG: fn(Self) -> Self = f64::ln;
    const LOG1P: fn(Self) -> Self = f64::ln_1p;
    const SIN: fn(Self) -> Self = f64::sin;
    const COS: fn(Self) -> Self = f64::cos;
    const SINH: fn(Self) -> Self = f64::sinh;
    const COSH: fn(Self) -> Self = f64::cosh;
    const ASINH: fn(Self) -> Self = libm::asinh;
    const HYPOT: fn(Self, Self) -> Self = f64::hypot;
    const ATAN2: fn(Self, Self) -> Self = f64::atan2;

    fn copysign(self, sign: Self) -> Self {
        self.copysign(sign)
    }
}

impl Elementary for Float80 {
    const SQRT: fn(Self) -> Self = long_double::square_root;
    const EXP: fn(Self) -> Self = long_double::EXP;
    const LOG: fn(Self) -> Self = long_double::LOG;
    const LOG1P: fn(Self) -> Self = long_double::LOG1P;
    const SIN: fn(Self) -> Self = long_double::SIN;
    const COS: fn(Self) -> Self = long_double::COS;
    const SINH: fn(Self) -> Self = long_double::SINH;
    const COSH: fn(Self) -> Self = long_double::COSH;
    const ASINH: fn(Self) -> Self = long_double::ASINH;
    const HYPOT: fn(Self, Self) -> Self = long_double::hypotenuse;
    const ATAN2: fn(Self, Self) -> Self = long_double::arc_tangent;

    fn copysign(self, sign: Self) -> Self {
        self.copysign(sign)
    }
}
