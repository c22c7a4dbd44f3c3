//! What the library needs of C's floating types, so that one function serves for all of them.

use std::num::FpCategory;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::fault::Result;
use crate::library::native::NativeValue;
use crate::memory::Memory;
use crate::value::{Pointer, RegisterValue, is_indirect, truncate};
use base::float80::{Float80, Round};

pub trait Real:
    NativeValue
    + Copy
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + 'static
{
    const SIZE: usize = Self::TYPE.size() as usize;
    /// The bits in its significand.
    const PRECISION: u32 = f64::MANTISSA_DIGITS;
    /// The exponent of its least normal value.
    const LEAST_EXPONENT: i32 = f64::MIN_EXP - 1;

    fn to_f64(self) -> f64;
    fn from_f64(value: f64) -> Self;

    /// Its bytes in memory, as a little-endian number.
    fn to_stored(self) -> u128 {
        self.to_f64().to_bits().into()
    }

    fn load(memory: &Memory, address: Pointer) -> Result<Self> {
        let register = match Self::TYPE {
            ty if is_indirect(ty) => address,
            _ if Self::SIZE == 4 => memory.load_i32(address)? as u64,
            _ => memory.load_u64(address)?,
        };
        Self::receive(memory, register)
    }

    fn to_bytes(self) -> Vec<u8> {
        self.to_stored().to_le_bytes()[..Self::SIZE].to_vec()
    }

    /// Every such value is exactly a [`Float80`].
    fn to_extended(self) -> Float80 {
        self.to_f64().into()
    }

    fn from_extended(value: Float80) -> Self {
        Self::from_f64(value.to_f64())
    }

    fn classify(self) -> FpCategory {
        self.to_f64().classify()
    }

    fn is(self, category: FpCategory) -> bool {
        self.classify() == category
    }

    fn is_finite(self) -> bool {
        !matches!(self.classify(), FpCategory::Nan | FpCategory::Infinite)
    }

    fn is_sign_negative(self) -> bool {
        self.to_f64().is_sign_negative()
    }

    fn abs(self) -> Self {
        if self.is_sign_negative() { -self } else { self }
    }

    /// The exponent of the leading bit of a finite number that is not zero.
    fn exponent(self) -> i32 {
        libm::ilogb(self.to_f64())
    }

    /// Times two to the `exponent`.
    fn scale(self, exponent: i32) -> Self {
        Self::from_f64(libm::scalbn(self.to_f64(), exponent))
    }

    /// The fraction and the whole part.
    fn split_at_point(self) -> (Self, Self) {
        let (fraction, whole) = libm::modf(self.to_f64());
        (Self::from_f64(fraction), Self::from_f64(whole))
    }

    /// The nearest `long`. What does not fit gives the least, as on x86-64.
    fn round_to_long(self, ties: Round) -> i64 {
        truncate(match ties {
            Round::NearestTiesToEven => self.to_f64().round_ties_even(),
            _ => self.to_f64().round(),
        })
    }

    fn next_up(self) -> Self {
        Self::from_f64(self.to_f64().next_up())
    }

    fn multiply_add(self, factor: Self, term: Self) -> Self {
        Self::from_f64(self.to_f64().mul_add(factor.to_f64(), term.to_f64()))
    }

    /// Decimal `digits` times ten to the `exponent`, or hexadecimal ones times two to it. Also says
    /// whether that overflows, or loses bits to underflow.
    fn from_digits(digits: &[u8], base: u32, exponent: i64) -> (Self, bool) {
        let (value, is_exact) = match base {
            16 => binary_value::<Self>(digits, exponent),
            _ => (decimal_value::<Self>(digits, exponent), false),
        };
        let is_tiny = value < libm::scalbn(1.0, Self::LEAST_EXPONENT);
        let underflows = is_tiny && !is_exact && digits.iter().any(|&digit| digit != 0);
        (Self::from_f64(value), value.is_infinite() || underflows)
    }
}

impl Real for f64 {
    fn to_f64(self) -> f64 {
        self
    }

    fn from_f64(value: f64) -> Self {
        value
    }
}

impl Real for f32 {
    const PRECISION: u32 = f32::MANTISSA_DIGITS;
    const LEAST_EXPONENT: i32 = f32::MIN_EXP - 1;

    fn to_f64(self) -> f64 {
        self.into()
    }

    fn from_f64(value: f64) -> Self {
        value as f32
    }

    fn to_stored(self) -> u128 {
        self.to_register().into()
    }

    fn from_extended(value: Float80) -> Self {
        value.to_f32()
    }

    fn classify(self) -> FpCategory {
        self.classify()
    }

    fn next_up(self) -> Self {
        self.next_up()
    }

    fn multiply_add(self, factor: Self, term: Self) -> Self {
        self.mul_add(factor, term)
    }
}

impl Real for Float80 {
    const PRECISION: u32 = 64;
    const LEAST_EXPONENT: i32 = -16382;

    fn to_f64(self) -> f64 {
        self.to_f64()
    }

    fn from_f64(value: f64) -> Self {
        value.into()
    }

    fn to_stored(self) -> u128 {
        self.to_bits()
    }

    fn to_extended(self) -> Float80 {
        self
    }

    fn from_extended(value: Float80) -> Self {
        value
    }

    fn classify(self) -> FpCategory {
        self.classify()
    }

    fn is_sign_negative(self) -> bool {
        self.is_sign_negative()
    }

    fn exponent(self) -> i32 {
        let (significand, exponent) = self.parts();
        exponent + significand.ilog2() as i32
    }

    fn scale(self, exponent: i32) -> Self {
        self.scale(exponent)
    }

    fn split_at_point(self) -> (Self, Self) {
        let whole = self.round_to_integer(Round::TowardZero);
        let fraction = match self.classify() {
            FpCategory::Infinite => Self::ZERO,
            _ => self - whole,
        };
        (fraction.copysign(self), whole)
    }

    fn round_to_long(self, ties: Round) -> i64 {
        let whole = self.round_to_integer(ties).to_i128();
        whole.and_then(|it| it.try_into().ok()).unwrap_or(i64::MIN)
    }

    fn next_up(self) -> Self {
        self.next_up()
    }

    fn multiply_add(self, factor: Self, term: Self) -> Self {
        self.mul_add(factor, term)
    }

    fn from_digits(digits: &[u8], base: u32, exponent: i64) -> (Self, bool) {
        let text = spelled(digits, base, exponent);
        let (value, is_exact) =
            Self::parse_exactly(&text).expect("digits and an exponent are a number");
        (value, !is_exact && value.classify() != FpCategory::Normal)
    }
}

/// The number as C writes it, such as `15e-1` or `0x18p-4`.
fn spelled(digits: &[u8], base: u32, exponent: i64) -> String {
    let (prefix, letter) = if base == 16 { ("0x", "p") } else { ("", "e") };
    let mut text = String::from(prefix);
    text.extend(
        digits
            .iter()
            .filter_map(|&digit| char::from_digit(digit.into(), base)),
    );
    text + letter + itoa::Buffer::new().format(exponent)
}

/// `digits` times ten to the `exponent`.
fn decimal_value<T: Real>(digits: &[u8], exponent: i64) -> f64 {
    let text = spelled(digits, 10, exponent);
    let value = match T::PRECISION {
        f32::MANTISSA_DIGITS => text.parse::<f32>().map(f64::from),
        _ => text.parse(),
    };
    value.expect("digits and an exponent are a number")
}

/// Hexadecimal `digits` times two to the `exponent`, and whether that needed no rounding.
fn binary_value<T: Real>(digits: &[u8], mut exponent: i64) -> (f64, bool) {
    let mut significand: u128 = 0;
    for &digit in digits {
        if significand >> 100 == 0 {
            significand = significand << 4 | u128::from(digit);
        } else {
            // Digits this far down can only break a tie.
            significand |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let (length, precision) = (128 - significand.leading_zeros(), i64::from(T::PRECISION));
    let least_bit = i64::from(T::LEAST_EXPONENT) + 1 - precision;
    let excess = (i64::from(length) - precision).max(least_bit - exponent);
    let is_exact = i64::from(significand.trailing_zeros()) >= excess;
    if excess > 0 {
        significand = shift_rounding(significand, excess.min(120) as u32);
        exponent += excess;
    }
    let value = libm::scalbn(significand as f64, exponent.clamp(-5000, 5000) as i32);
    (T::from_f64(value).to_f64(), is_exact)
}

/// Drops from 1 to 127 low bits, rounding to the nearest and a tie to even.
pub fn shift_rounding(value: u128, bits: u32) -> u128 {
    let is_odd = (value >> bits) & 1;
    (value + (1 << (bits - 1)) - 1 + is_odd) >> bits
}
