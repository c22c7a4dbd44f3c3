//! `long double` as x86-64 has it: the x87's 80-bit format, with 64 bits of precision.
//!
//! `rustc_apfloat` does the arithmetic, so the results are the same on every host. Everything
//! rounds to the nearest value, and a tie to even.

use std::cmp::Ordering;
use std::fmt;
use std::num::FpCategory;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

pub use rustc_apfloat::Round;
use rustc_apfloat::ieee::{Double, Single, X87DoubleExtended as X87};
use rustc_apfloat::{Category, Float, FloatConvert, Status, StatusAnd};

/// From the top: a sign, 15 bits of exponent, and a significand that stores its leading 1.
#[derive(Clone, Copy)]
pub struct Float80(u128);

/// Constants, conversions and classification.
impl Float80 {
    pub const SIGN_BIT: u128 = 1 << 79;
    pub const ZERO: Self = Self(0);
    pub const INFINITY: Self = Self(0x7fff_8000_0000_0000_0000);
    pub const NAN: Self = Self(0x7fff_c000_0000_0000_0000);

    /// From the 16 bytes that hold one, of which the last 6 are padding.
    pub const fn from_bits(bits: u128) -> Self {
        Self(bits & (2 * Self::SIGN_BIT - 1))
    }

    pub const fn to_bits(self) -> u128 {
        self.0
    }

    /// Reads `1.5e3` or `0x1.8p3`, with no sign or suffix. The point and the exponent are optional.
    /// Too large a number is infinite.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_exactly(text).map(|(value, _)| value)
    }

    /// Like [`Self::parse`], and also says whether the number needed no rounding.
    pub fn parse_exactly(text: &str) -> Option<(Self, bool)> {
        let read = parse_as::<X87>(text)?;
        Some((Self::of(read.value), !read.status.contains(Status::INEXACT)))
    }

    pub fn to_f64(self) -> f64 {
        let double: Double = self.x87().convert(&mut false).value;
        f64::from_bits(double.to_bits() as u64)
    }

    pub fn to_f32(self) -> f32 {
        let single: Single = self.x87().convert(&mut false).value;
        f32::from_bits(single.to_bits() as u32)
    }

    /// Rounded toward zero, if that fits.
    pub fn to_i128(self) -> Option<i128> {
        let StatusAnd { status, value } = self.x87().to_i128(128);
        (!status.contains(Status::INVALID_OP)).then_some(value)
    }

    /// Rounded toward zero, if that fits.
    pub fn to_u128(self) -> Option<u128> {
        let StatusAnd { status, value } = self.x87().to_u128(128);
        (!status.contains(Status::INVALID_OP)).then_some(value)
    }

    /// A finite value's magnitude, as a significand times a power of two.
    pub fn parts(self) -> (u64, i32) {
        let biased = (self.0 >> 64) as i32 & 0x7fff;
        (self.0 as u64, biased.max(1) - 16383 - 63)
    }

    pub fn classify(self) -> FpCategory {
        match self.x87().category() {
            Category::NaN => FpCategory::Nan,
            Category::Infinity => FpCategory::Infinite,
            Category::Zero => FpCategory::Zero,
            Category::Normal if self.x87().is_denormal() => FpCategory::Subnormal,
            Category::Normal => FpCategory::Normal,
        }
    }

    pub fn is_nan(self) -> bool {
        self.x87().is_nan()
    }

    pub fn is_finite(self) -> bool {
        self.x87().is_finite()
    }

    pub const fn is_sign_negative(self) -> bool {
        self.0 & Self::SIGN_BIT != 0
    }

    fn x87(self) -> X87 {
        X87::from_bits(self.0)
    }

    fn of(value: X87) -> Self {
        Self(value.to_bits())
    }

    /// The result of an operation. An invalid one, such as 0 / 0, gives the x87's negative NaN.
    fn result(StatusAnd { status, value }: StatusAnd<X87>) -> Self {
        match status.contains(Status::INVALID_OP) {
            true => -Self::NAN,
            false => Self::of(value),
        }
    }
}

/// Like [`Float80::parse`], but rounds just once, to a `float`.
pub fn parse_f32(text: &str) -> Option<f32> {
    let bits = parse_as::<Single>(text)?.value.to_bits();
    Some(f32::from_bits(bits as u32))
}

/// The same, to a `double`.
pub fn parse_f64(text: &str) -> Option<f64> {
    let bits = parse_as::<Double>(text)?.value.to_bits();
    Some(f64::from_bits(bits as u64))
}

fn parse_as<F: Float>(text: &str) -> Option<StatusAnd<F>> {
    /// No value, nor any midpoint between two, has more decimal digits. Later ones only break a tie.
    const DIGIT_LIMIT: usize = 11_600;
    let text = text.to_ascii_lowercase();
    let (prefix, radix, letter, exponent_per_digit) = match text.starts_with("0x") {
        true => ("0x", 16, 'p', 4),
        false => ("", 10, 'e', 1),
    };
    let text = &text[prefix.len()..];
    let (number, exponent) = text.split_once(letter).unwrap_or((text, "0"));
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits = [whole, fraction].concat();
    let are_digits =
        |text: &str, radix| !text.is_empty() && text.chars().all(|digit| digit.is_digit(radix));
    if !are_digits(&digits, radix)
        || !are_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent), 10)
    {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let (kept, dropped) = digits.split_at(digits.len().min(DIGIT_LIMIT));
    let last = u8::from(dropped.bytes().any(|digit| digit != b'0'));
    let shift = (dropped.len() as i64 - fraction.len() as i64 - 1) * exponent_per_digit;
    let exponent = (exponent.parse::<f64>().ok()? + shift as f64).clamp(-1e5, 1e5);
    let text = format!("{prefix}{kept}{last}{letter}{exponent}");
    F::from_str_r(&text, Round::NearestTiesToEven).ok()
}

/// The operations of IEEE 754 beyond the operators.
impl Float80 {
    pub const fn abs(self) -> Self {
        Self(self.0 & !Self::SIGN_BIT)
    }

    pub const fn copysign(self, sign: Self) -> Self {
        Self(self.abs().0 | sign.0 & Self::SIGN_BIT)
    }

    pub fn round_to_integer(self, direction: Round) -> Self {
        Self::result(self.x87().round_to_integral(direction))
    }

    /// IEEE's remainder, which rounds the quotient to nearest. `%` rounds it toward zero.
    pub fn remainder(self, divisor: Self) -> Self {
        Self::result(self.x87().ieee_rem(divisor.x87()))
    }

    pub fn mul_add(self, factor: Self, term: Self) -> Self {
        Self::result(self.x87().mul_add(factor.x87(), term.x87()))
    }

    /// Times two to the `exponent`.
    pub fn scale(self, exponent: i32) -> Self {
        Self::of(self.x87().scalbn(exponent))
    }

    pub fn next_up(self) -> Self {
        Self::result(self.x87().next_up())
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for Float80 {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::result(self.x87().$method(other.x87()))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl Neg for Float80 {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0 ^ Self::SIGN_BIT)
    }
}

impl PartialEq for Float80 {
    fn eq(&self, other: &Self) -> bool {
        self.x87() == other.x87()
    }
}

impl PartialOrd for Float80 {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.x87().partial_cmp(&other.x87())
    }
}

impl From<f64> for Float80 {
    fn from(value: f64) -> Self {
        Self::of(
            Double::from_bits(value.to_bits().into())
                .convert(&mut false)
                .value,
        )
    }
}

impl From<i128> for Float80 {
    fn from(value: i128) -> Self {
        Self::of(X87::from_i128(value).value)
    }
}

impl From<u128> for Float80 {
    fn from(value: u128) -> Self {
        Self::of(X87::from_u128(value).value)
    }
}

/// `{:.3}` is as for an `f64`. With no precision, it is the fewest digits that read back exactly.
impl fmt::Display for Float80 {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_sign_negative() { "-" } else { "" };
        if !self.is_finite() {
            let name = if self.is_nan() { "nan" } else { "inf" };
            return write!(formatter, "{sign}{name}");
        }
        let exact = DecimalDigits::of(*self);
        let text = match formatter.precision() {
            Some(places) => exact.fixed(places),
            None => {
                let reads_back =
                    |&places: &usize| Self::parse(&exact.scientific(places)) == Some(self.abs());
                let places = (0..20).find(reads_back).unwrap_or(20);
                match exact.point {
                    -3..=20 => exact.fixed((places as i32 + 1 - exact.point).max(1) as usize),
                    _ => exact.scientific(places),
                }
            }
        };
        write!(formatter, "{sign}{text}")
    }
}

/// `{:.3e}` is as for an `f64`.
impl fmt::LowerExp for Float80 {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_finite() {
            return write!(formatter, "{self}");
        }
        let sign = if self.is_sign_negative() { "-" } else { "" };
        let places = formatter.precision().unwrap_or(20);
        write!(
            formatter,
            "{sign}{}",
            DecimalDigits::of(*self).scientific(places)
        )
    }
}

impl fmt::Debug for Float80 {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self}")
    }
}

/// Every digit of a finite magnitude, which is `0.digits` times ten to the `point`.
struct DecimalDigits {
    digits: String,
    point: i32,
}

impl DecimalDigits {
    /// Multiplies the significand out in base 10^18. To divide by two, it multiplies by five and moves
    /// the point.
    fn of(value: Float80) -> Self {
        const BASE: u128 = 10_u128.pow(18);
        let (significand, exponent) = value.parts();
        if significand == 0 {
            return Self {
                digits: "0".into(),
                point: 1,
            };
        }
        let factor: u128 = if exponent < 0 { 5 } else { 2 };
        let mut steps = exponent.unsigned_abs();
        let mut groups = vec![
            u128::from(significand) % BASE,
            u128::from(significand) / BASE,
        ];
        while steps > 0 {
            let multiplier = factor.pow(steps.min(25));
            let mut carry = 0;
            for group in &mut groups {
                let product = *group * multiplier + carry;
                (*group, carry) = (product % BASE, product / BASE);
            }
            groups.extend((carry > 0).then_some(carry));
            steps = steps.saturating_sub(25);
        }
        let digits: String = groups
            .iter()
            .rev()
            .map(|group| format!("{group:018}"))
            .collect();
        let digits = digits.trim_start_matches('0').to_owned();
        Self {
            point: digits.len() as i32 + exponent.min(0),
            digits,
        }
    }

    /// The first `count` digits, rounded. A carry out of the first makes one more.
    fn rounded(&self, count: usize) -> String {
        let padded = format!("{:0<count$}", self.digits);
        let (kept, rest) = padded.split_at(count);
        let is_odd = kept.ends_with(['1', '3', '5', '7', '9']);
        match rest.trim_end_matches('0').cmp("5") {
            Ordering::Less => return kept.into(),
            Ordering::Equal if !is_odd => return kept.into(),
            _ => {}
        }
        let head = kept.trim_end_matches('9');
        let (unchanged, last) = head.split_at(head.len().saturating_sub(1));
        let raised = last.parse().unwrap_or(0) + 1;
        format!("{unchanged}{raised}{}", "0".repeat(count - head.len()))
    }

    fn fixed(&self, places: usize) -> String {
        let count = usize::try_from(i64::from(self.point) + places as i64);
        let digits = count.map_or(String::new(), |count| self.rounded(count));
        let mut text = format!("{digits:0>width$}", width = places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }

    fn scientific(&self, places: usize) -> String {
        let digits = self.rounded(places + 1);
        let exponent = self.point - 1 + i32::from(digits.len() > places + 1);
        let point = if places > 0 { "." } else { "" };
        format!("{}{point}{}e{exponent}", &digits[..1], &digits[1..=places])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bits(text: &str) -> Option<u128> {
        Float80::parse(text).map(Float80::to_bits)
    }

    #[test]
    fn text_is_read_to_64_bits() {
        assert_eq!(bits("0.1"), Some(0x3ffb_cccc_cccc_cccc_cccd));
        assert_eq!(
            bits("18446744073709551615"),
            Some(0x403e_ffff_ffff_ffff_ffff)
        );
        assert_eq!(bits("0X1.8P1"), bits("3."));
        assert_eq!(bits("0x.8"), bits(".05E+1"));
        assert_eq!(bits("0x1p-16445"), Some(1));
        assert_eq!(bits("1e99999999999999999999"), Some(Float80::INFINITY.0));
        assert_eq!(bits("1e-99999999999999999999"), Some(0));
        assert_eq!(bits("0e99999999999999999999"), Some(0));
        for wrong in [
            "", ".", "1e", "0x", "-1", "1.2.3", "1e1.5", "inf", "1L", "é",
        ] {
            assert_eq!(bits(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn a_far_digit_breaks_a_tie() {
        let tie = format!("18446744073709551617.{}", "0".repeat(100_000));
        assert_eq!(bits(&tie), bits("18446744073709551616"));
        assert_eq!(bits(&(tie + "1")), bits("18446744073709551618"));
    }

    #[test]
    fn a_double_prints_as_rust_prints_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let samples = [
            0.0, -0.0, 0.5, 2.5, 9.5, 0.05, 0.125, 999.9996, 1e300, 5e-324,
        ];
        let small = (0..300).map(|n| f64::from(n) / 64.0);
        for value in samples.into_iter().chain(small) {
            let long = Float80::from(value);
            let places = random.usize(..5);
            assert_eq!(format!("{long:.places$}"), format!("{value:.places$}"));
            assert_eq!(format!("{long:.places$e}"), format!("{value:.places$e}"));
        }
    }

    #[test]
    fn the_shortest_digits_read_back() {
        for text in [
            "0.0",
            "0.1",
            "5.0",
            "1234.5678",
            "1e100",
            "1.5e-4000",
            "4e-4951",
        ] {
            assert_eq!(Float80::parse(text).unwrap().to_string(), text);
        }
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..100 {
            let value = Float80(random.u128(16_200..16_600) << 64 | random.u128(1 << 63..1 << 64));
            assert_eq!(bits(&value.to_string()), Some(value.0));
        }
    }
}
