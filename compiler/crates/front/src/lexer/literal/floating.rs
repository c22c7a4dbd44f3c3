//! The value of a well-formed floating constant, rounded once, from its text to its type.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatingType {
    Float,
    Double,
}

/// The value of a decimal constant. `text` is all of it but its suffix.
pub(super) fn decimal(text: &[u8], ty: FloatingType) -> f64 {
    let text = String::from_utf8_lossy(text);
    let value = match ty {
        FloatingType::Float => text.parse::<f32>().map(f64::from),
        FloatingType::Double => text.parse(),
    };
    value.expect("Rust reads every decimal floating constant of C")
}

/// The value of a constant such as `0x1.8p3`, whose `significand` is `1.8` and `exponent` is `3`.
pub(super) fn hexadecimal(significand: &[u8], exponent: &[u8], ty: FloatingType) -> f64 {
    let mut scale = read_exponent(exponent);
    let (mut bits, mut is_fraction) = (0_u64, false);
    for &byte in significand {
        let Some(digit) = char::from(byte).to_digit(16) else {
            is_fraction = true;
            continue;
        };
        if bits >> 60 == 0 {
            bits = bits << 4 | u64::from(digit);
        } else {
            // Digits this far down can only break a tie.
            bits |= u64::from(digit != 0);
            scale += 4;
        }
        if is_fraction {
            scale -= 4;
        }
    }
    round(bits, scale, ty)
}

/// Reads a signed decimal exponent, saturating far outside the range of any type.
fn read_exponent(text: &[u8]) -> i64 {
    let digits = text.iter().filter(|byte| byte.is_ascii_digit());
    let size = digits.fold(0, |size: i64, digit| {
        (size * 10 + i64::from(digit - b'0')).min(1 << 40)
    });
    if text.starts_with(b"-") { -size } else { size }
}

/// The value of the type that is nearest to `bits` × 2^`scale`, with ties going to even.
fn round(bits: u64, scale: i64, ty: FloatingType) -> f64 {
    let (precision, smallest_scale) = match ty {
        FloatingType::Float => (24, -149),
        FloatingType::Double => (53, -1074),
    };
    let width = i64::from(u64::BITS - bits.leading_zeros());
    let dropped = (width - precision).max(smallest_scale - scale).clamp(0, 65);
    let mut kept = u128::from(bits) >> dropped;
    let twice_rest = (u128::from(bits) - (kept << dropped)) * 2;
    if twice_rest + (kept & 1) > 1 << dropped {
        kept += 1;
    }
    let value = libm::scalbn(kept as f64, (scale + dropped).clamp(-5000, 5000) as i32);
    match ty {
        FloatingType::Float => f64::from(value as f32),
        FloatingType::Double => value,
    }
}
