//! The digits of `printf`'s floating conversions. Rust's formatting gives them exactly, and
//! rounds as glibc does.

use std::fmt::{Display, LowerExp};

use super::directive::ConversionSpecification;
use crate::library::math::real::{Real, shift_rounding};
use base::float80::Float80;

/// No value has more digits than this after its point or its first digit.
const EXACT_DIGITS: usize = 16_500;

/// A `double` or a `long double`.
pub trait Printable: Real + Display + LowerExp {
    /// A finite magnitude as `%a` shows it: its digits, the exponent, and how many of the digits
    /// follow the point.
    fn hexadecimal_parts(self) -> (u128, i32, usize);
}

impl Printable for f64 {
    fn hexadecimal_parts(self) -> (u128, i32, usize) {
        let exponent = libm::ilogb(self).max(f64::MIN_EXP - 1);
        (libm::scalbn(self, 52 - exponent) as u128, exponent, 13)
    }
}

impl Printable for Float80 {
    /// glibc puts four bits before the point, where a `double` has one.
    fn hexadecimal_parts(self) -> (u128, i32, usize) {
        let (significand, exponent) = self.parts();
        (significand.into(), exponent + 60, 15)
    }
}

/// Formats a value that is not negative, in lower case, and for `%a` without the `0x`.
pub fn format(value: impl Printable, form: &ConversionSpecification) -> String {
    if !value.is_finite() {
        return value.to_string().to_ascii_lowercase();
    }
    let precision = form.precision.unwrap_or(6);
    let (mut digits, exponent) = match form.conversion.to_ascii_lowercase() {
        b'f' => (fixed(value, precision), String::new()),
        b'e' => with_exponent(scientific(value, precision)),
        b'g' => general(value, precision.max(1), form.alternate),
        _ => hexadecimal(value, form.precision),
    };
    if form.alternate && !digits.contains('.') {
        digits.push('.');
    }
    digits + &exponent
}

fn fixed(value: impl Printable, precision: usize) -> String {
    let exact = precision.min(EXACT_DIGITS);
    format!("{value:.exact$}") + &"0".repeat(precision - exact)
}

fn scientific(value: impl Printable, precision: usize) -> (String, i32) {
    let exact = precision.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (digits, exponent) = text.split_once('e').expect("Rust writes an exponent");
    let exponent = exponent.parse().expect("Rust writes an exponent");
    (digits.to_owned() + &"0".repeat(precision - exact), exponent)
}

fn with_exponent((digits, exponent): (String, i32)) -> (String, String) {
    (digits, format!("e{exponent:+03}"))
}

fn general(value: impl Printable, significant: usize, keeps_zeros: bool) -> (String, String) {
    let (digits, exponent) = scientific(value, significant - 1);
    let (mut digits, exponent) = match usize::try_from(significant as i64 - 1 - i64::from(exponent))
    {
        Ok(decimals) if exponent >= -4 => (fixed(value, decimals), String::new()),
        _ => with_exponent((digits, exponent)),
    };
    if !keeps_zeros {
        trim_fraction(&mut digits);
    }
    (digits, exponent)
}

fn trim_fraction(digits: &mut String) {
    if digits.contains('.') {
        digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
    }
}

fn hexadecimal(value: impl Printable, precision: Option<usize>) -> (String, String) {
    let (mut significand, mut exponent, mut places) = value.hexadecimal_parts();
    if significand == 0 {
        exponent = 0;
    }
    if let Some(kept) = precision.filter(|&kept| kept < places) {
        significand = shift_rounding(significand, 4 * (places - kept) as u32);
        places = kept;
        if significand >> (4 * places) > 0xf {
            (significand, exponent) = (significand >> 4, exponent + 4);
        }
    }
    let mut digits = format!("{significand:0width$x}", width = places + 1);
    if places > 0 {
        digits.insert(1, '.');
    }
    match precision {
        Some(precision) => digits += &"0".repeat(precision - places),
        None => trim_fraction(&mut digits),
    }
    (digits, format!("p{exponent:+}"))
}
