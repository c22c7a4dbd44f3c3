//! Complex numbers, and libgcc's routines that multiply and divide them. Where the textbook formula
//! gives NaNs, these recover the infinities and zeros that C11 G.5.1 asks for.

use std::num::FpCategory;

use super::real::Real;
use crate::fault::Result;
use crate::library::native::{LibraryFunction, NativeValue, native};
use crate::library::process::Process;
use crate::memory::Memory;
use crate::value::Pointer;
use base::float80::Float80;
use tac::Type;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "__mulsc3" => on_parts(multiply::<f32>),
        "__muldc3" => on_parts(multiply::<f64>),
        "__mulxc3" => on_parts(multiply::<Float80>),
        "__divsc3" => {
            on_parts(|z: Complex<f32>, w| divide::<f64>(z.converted(), w.converted()).converted())
        }
        "__divdc3" => on_parts(divide::<f64>),
        "__divxc3" => on_parts(divide::<Float80>),
        _ => return None,
    })
}

/// The real part and the imaginary part, which travel together as a block.
#[derive(Clone, Copy)]
pub struct Complex<T>(pub T, pub T);

impl<T: Real> Complex<T> {
    pub fn converted<U: Real>(self) -> Complex<U> {
        if T::PRECISION.max(U::PRECISION) > f64::MANTISSA_DIGITS {
            let [x, y] = [self.0, self.1].map(|part| U::from_extended(part.to_extended()));
            return Complex(x, y);
        }
        Complex(U::from_f64(self.0.to_f64()), U::from_f64(self.1.to_f64()))
    }

    pub fn is_infinite(self) -> bool {
        self.has(FpCategory::Infinite).contains(&true)
    }

    fn has(self, category: FpCategory) -> [bool; 2] {
        [self.0, self.1].map(|part| part.is(category))
    }

    fn is_finite(self) -> bool {
        self.0.is_finite() && self.1.is_finite()
    }

    /// For an infinity, a finite number in its direction. A part that is a NaN becomes zero.
    fn direction(self) -> Self {
        let reduce = |part: T| match part.classify() {
            FpCategory::Infinite => T::from_f64(part.to_f64().signum()),
            category if category == FpCategory::Nan || self.is_infinite() => {
                T::from_f64(0_f64.copysign(part.to_f64()))
            }
            _ => part,
        };
        Self(reduce(self.0), reduce(self.1))
    }
}

impl<T: Real> NativeValue for Complex<T> {
    const TYPE: Type = Type::Block {
        size: 2 * T::SIZE as u64,
        align: T::SIZE as u32,
    };

    fn receive(memory: &Memory, address: Pointer) -> Result<Self> {
        Ok(Self(
            T::load(memory, address)?,
            T::load(memory, address + T::SIZE as u64)?,
        ))
    }

    fn send(self, memory: &mut Memory) -> Pointer {
        memory.hold(&[self.0.to_bytes(), self.1.to_bytes()].concat())
    }
}

fn on_parts<T: Real>(operator: fn(Complex<T>, Complex<T>) -> Complex<T>) -> LibraryFunction {
    native(move |_: &mut Process, a, b, c, d| Ok(operator(Complex(a, b), Complex(c, d))))
}

fn product<T: Real>(Complex(a, b): Complex<T>, Complex(c, d): Complex<T>) -> Complex<T> {
    Complex(a * c - b * d, a * d + b * c)
}

fn scaled<T: Real>(z: Complex<T>, factor: f64) -> Complex<T> {
    Complex(T::from_f64(factor) * z.0, T::from_f64(factor) * z.1)
}

pub fn multiply<T: Real>(z: Complex<T>, w: Complex<T>) -> Complex<T> {
    let result = product(z, w);
    if result.has(FpCategory::Nan) != [true; 2] {
        return result;
    }
    let terms = [z.0 * w.0, z.1 * w.1, z.0 * w.1, z.1 * w.0];
    let overflowed = terms.iter().any(|term| term.is(FpCategory::Infinite));
    if z.is_infinite() || w.is_infinite() || overflowed {
        return scaled(product(z.direction(), w.direction()), f64::INFINITY);
    }
    result
}

fn divide<T: Real>(z: Complex<T>, w: Complex<T>) -> Complex<T> {
    let (result, conjugate) = (quotient(z, w), Complex(w.0, -w.1));
    if result.has(FpCategory::Nan) != [true; 2] {
        result
    } else if w.has(FpCategory::Zero) == [true; 2] {
        scaled(z, f64::INFINITY.copysign(w.0.to_f64()))
    } else if z.is_infinite() && w.is_finite() {
        scaled(product(z.direction(), conjugate), f64::INFINITY)
    } else if w.is_infinite() && z.is_finite() {
        scaled(product(z, conjugate.direction()), 0.0)
    } else {
        result
    }
}

/// Smith's method: dividing through by the divisor's larger part keeps its square from overflowing.
fn quotient<T: Real>(z: Complex<T>, w: Complex<T>) -> Complex<T> {
    let is_huge = [z.0, z.1, w.0, w.1]
        .into_iter()
        .any(|part| (part + part).is(FpCategory::Infinite));
    let [Complex(a, b), Complex(c, d)] = [z, w].map(|z| if is_huge { scaled(z, 0.5) } else { z });
    if c.abs() < d.abs() {
        let ratio = c / d;
        let divisor = c * ratio + d;
        Complex((a * ratio + b) / divisor, (b * ratio - a) / divisor)
    } else {
        let ratio = d / c;
        let divisor = d * ratio + c;
        Complex((b * ratio + a) / divisor, (b - a * ratio) / divisor)
    }
}
