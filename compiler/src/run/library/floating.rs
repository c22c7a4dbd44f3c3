//! The digits of `printf`'s floating conversions. Rust's own are exact, and round as glibc's do.

use super::directive::ConversionSpecification;
use super::directive::LengthModifier;

/// No `f64` has more digits than this after its point or its first digit.
const EXACT_DIGITS: usize = 1100;

/// Formats a value that is not negative, in lower case, and for `%a` without the `0x`.
pub fn format(value: f64, form: &ConversionSpecification) -> String {
    if !value.is_finite() {
        return if value.is_nan() { "nan" } else { "inf" }.into();
    }
    let precision = form.precision.unwrap_or(6);
    let (mut digits, exponent) = match form.conversion.to_ascii_lowercase() {
        b'f' => (fixed(value, precision), String::new()),
        b'e' => with_exponent(scientific(value, precision)),
        b'g' => general(value, precision.max(1), form.alternate),
        _ => hexadecimal(
            value,
            form.precision,
            form.length == LengthModifier::Longest,
        ),
    };
    if form.alternate && !digits.contains('.') {
        digits.push('.');
    }
    digits + &exponent
}

fn fixed(value: f64, precision: usize) -> String {
    let exact = precision.min(EXACT_DIGITS);
    format!("{value:.exact$}") + &"0".repeat(precision - exact)
}

fn scientific(value: f64, precision: usize) -> (String, i32) {
    let exact = precision.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (digits, exponent) = text.split_once('e').expect("Rust writes an exponent");
    let exponent = exponent.parse().expect("Rust writes an exponent");
    (digits.to_owned() + &"0".repeat(precision - exact), exponent)
}

fn with_exponent((digits, exponent): (String, i32)) -> (String, String) {
    (digits, format!("e{exponent:+03}"))
}

fn general(value: f64, significant: usize, keeps_zeros: bool) -> (String, String) {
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

/// A `double` has one bit before the point. glibc gives a `long double` four, as x87 stores it.
fn hexadecimal(value: f64, precision: Option<usize>, is_long: bool) -> (String, String) {
    let (mut significand, mut exponent, mut places) = if is_long {
        let (fraction, exponent) = libm::frexp(value);
        (libm::scalbn(fraction, 64) as u128, exponent - 4, 15)
    } else {
        let exponent = libm::ilogb(value).max(f64::MIN_EXP - 1);
        (libm::scalbn(value, 52 - exponent) as u128, exponent, 13)
    };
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
    (
        digits,
        format!("p{:+}", if value == 0.0 { 0 } else { exponent }),
    )
}

/// Drops from 1 to 127 low bits, rounding to the nearest and a tie to even.
pub fn shift_rounding(value: u128, bits: u32) -> u128 {
    let is_odd = (value >> bits) & 1;
    (value + (1 << (bits - 1)) - 1 + is_odd) >> bits
}
