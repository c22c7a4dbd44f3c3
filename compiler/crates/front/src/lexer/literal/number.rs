//! From a preprocessing number to an integer or floating constant (C11 6.4.4.1, 6.4.4.2).

use std::borrow::Cow;
use std::num::FpCategory;

use super::place::part;
use base::diagnostics::catalogue::lexical;
use base::diagnostics::catalogue::syntax::UNSUPPORTED;
use base::diagnostics::{Diagnostic, Diagnostics};
use base::float80::{Float80, parse_f32, parse_f64};
use base::source::{Location, printable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer {
        value: u64,
        ty: IntegerType,
    },
    Floating {
        value: f64,
        ty: FloatingType,
    },
    /// A `long double`.
    Float80(Float80),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerType {
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatingType {
    Float,
    Double,
}

/// The value and type of a number token, or `None` once an error has been reported.
#[inline]
pub fn number(spelling: &[u8], at: Location, diagnostics: &mut Diagnostics) -> Option<Number> {
    if let Some(value) = small_decimal(spelling) {
        let ty = IntegerType::Int;
        return Some(Number::Integer { value, ty });
    }
    let imaginary = imaginary_suffix(spelling);
    let plain = match imaginary.is_some() || spelling.contains(&b'\'') {
        true => Cow::Owned(without_separators(spelling, imaginary)),
        false => Cow::Borrowed(spelling),
    };
    let mut reader = NumberReader {
        spelling: &plain,
        at,
        diagnostics,
    };
    reader.read()
}

/// Removes the digit separators of `1'000` and the `i` of `2.0i`, which do not change the value.
fn without_separators(spelling: &[u8], imaginary: Option<usize>) -> Vec<u8> {
    let is_digit = |index: usize| {
        spelling.get(index).is_some_and(|byte| {
            byte.is_ascii_digit() || (is_hexadecimal(spelling) && byte.is_ascii_hexdigit())
        })
    };
    let is_kept = |&(index, &byte): &(usize, &u8)| {
        Some(index) != imaginary && !(byte == b'\'' && is_digit(index - 1) && is_digit(index + 1))
    };
    let kept = spelling.iter().enumerate().filter(is_kept);
    kept.map(|(_, &byte)| byte).collect()
}

/// Whether a number ends in GNU's `i` or `j`, as in `2.0i` or `1.0if`.
pub fn is_imaginary(spelling: &[u8]) -> bool {
    imaginary_suffix(spelling).is_some()
}

fn imaginary_suffix(spelling: &[u8]) -> Option<usize> {
    let index = spelling
        .iter()
        .rposition(|byte| !b"uUlLfF".contains(byte))?;
    b"iIjJ".contains(&spelling[index]).then_some(index)
}

fn is_hexadecimal(spelling: &[u8]) -> bool {
    matches!(spelling, [b'0', b'x' | b'X', ..])
}

/// The fast path for most numbers: up to nine decimal digits, which always fit in an `int`.
#[inline]
pub fn small_decimal(spelling: &[u8]) -> Option<u64> {
    if spelling.len() > 9 || matches!(spelling, [b'0', _, ..]) {
        return None;
    }
    spelling.iter().try_fold(0, |value, byte| {
        byte.is_ascii_digit()
            .then(|| value * 10 + u64::from(byte - b'0'))
    })
}

/// Rounds a floating constant once, from its text to its type. `None` stands for `long double`.
fn floating_value(text: &str, ty: Option<FloatingType>) -> Option<(Number, FpCategory)> {
    let Some(ty) = ty else {
        let value = Float80::parse(text)?;
        return Some((Number::Float80(value), value.classify()));
    };
    // Rust's own reader is faster, but knows only decimal.
    let value: f64 = match ty {
        FloatingType::Float => text.parse().ok().or_else(|| parse_f32(text))?.into(),
        FloatingType::Double => text.parse().ok().or_else(|| parse_f64(text))?,
    };
    Some((Number::Floating { value, ty }, value.classify()))
}

struct NumberReader<'a> {
    spelling: &'a [u8],
    at: Location,
    diagnostics: &'a mut Diagnostics,
}

impl NumberReader<'_> {
    fn read(&mut self) -> Option<Number> {
        let (radix, start) = match self.spelling {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'b' | b'B', b'0'..=b'9', ..] => (2, 2),
            [b'0', ..] => (8, 0),
            _ => (10, 0),
        };
        // `089` is bad octal but `089.5` is valid, so take all decimal digits and check them later.
        let end = self.skip_digits(start, radix.max(10));
        match (radix, self.spelling.get(end)) {
            (8 | 10, Some(b'.' | b'e' | b'E')) => self.floating(10, start, end),
            (16, Some(b'.' | b'p' | b'P')) => self.floating(16, start, end),
            _ if start == end => self.malformed("has no digits after `0x`"),
            _ => self.integer(radix, start, end),
        }
    }

    fn integer(&mut self, radix: u32, start: usize, end: usize) -> Option<Number> {
        use IntegerType::{Int, Long, LongLong, UnsignedInt, UnsignedLong, UnsignedLongLong};

        let (is_unsigned, size) = match &self.spelling[end..] {
            [b'u' | b'U', size @ ..] | [size @ .., b'u' | b'U'] => (true, size),
            size => (false, size),
        };
        let longs = match size {
            b"" | b"l" | b"L" | b"ll" | b"LL" => size.len(),
            _ => {
                return self.bad_suffix(end, "an integer may end in `u`, `l`, `ul`, `ll` or `ull`");
            }
        };
        let value = self.integer_value(radix, start, end)?;

        // 6.4.4.1p5: the first type that holds the value, among those that the spelling allows.
        let may_be_unsigned = is_unsigned || radix != 10;
        let candidates = [
            (Int, i32::MAX as u64, !is_unsigned),
            (UnsignedInt, u32::MAX.into(), may_be_unsigned),
            (Long, i64::MAX as u64, !is_unsigned),
            (UnsignedLong, u64::MAX, may_be_unsigned),
            (LongLong, i64::MAX as u64, !is_unsigned),
            (UnsignedLongLong, u64::MAX, may_be_unsigned),
        ];
        let fitting = candidates[2 * longs..]
            .iter()
            .find(|&&(_, max, is_allowed)| is_allowed && value <= max);
        let ty = fitting.map(|candidate| candidate.0).unwrap_or_else(|| {
            let message = format!("`{value}` is too large for any signed type");
            let warning = Diagnostic::new(lexical::IMPLICITLY_UNSIGNED, self.at, message)
                .help("add the suffix `u` to say that it is unsigned");
            self.diagnostics.report(warning);
            if longs == 2 {
                UnsignedLongLong
            } else {
                UnsignedLong
            }
        });
        Some(Number::Integer { value, ty })
    }

    fn integer_value(&mut self, radix: u32, start: usize, end: usize) -> Option<u64> {
        let mut value = Some(0_u64);
        for index in start..end {
            let Some(digit) = char::from(self.spelling[index]).to_digit(radix) else {
                return self.bad_digit(radix, index);
            };
            value =
                value.and_then(|high| high.checked_mul(radix.into())?.checked_add(digit.into()));
        }
        value.or_else(|| {
            let message = format!("`{}` is too large for any integer type", self.shown());
            let error = Diagnostic::new(lexical::INTEGER_TOO_LARGE, self.at, message)
                .note(format!("the largest integer is {}", u64::MAX));
            self.fail(error)
        })
    }

    /// Reads a floating constant whose integer part runs from `start` to `point`.
    fn floating(&mut self, radix: u32, start: usize, point: usize) -> Option<Number> {
        let mut end = point;
        if self.spelling[point] == b'.' {
            end = self.skip_digits(point + 1, radix);
        }
        let significand = &self.spelling[start..end];
        if matches!(significand, b"" | b".") {
            return self.malformed("has no digits after `0x`");
        }

        let marker = if radix == 16 { b'p' } else { b'e' };
        if self.spelling.get(end).map(u8::to_ascii_lowercase) == Some(marker) {
            let has_sign = matches!(self.spelling.get(end + 1), Some(b'+' | b'-'));
            let digits = end + 1 + usize::from(has_sign);
            let after = self.skip_digits(digits, 10);
            if after > digits {
                end = after;
            } else if has_sign || after == self.spelling.len() {
                return self.malformed("has no digits in its exponent");
            }
        } else if radix == 16 {
            return self
                .malformed("is hexadecimal with a point, so it needs an exponent like `p0`");
        }

        let ty = match &*self.spelling[end..].to_ascii_lowercase() {
            b"" | b"f64" | b"f32x" => Some(FloatingType::Double),
            b"f" | b"f32" => Some(FloatingType::Float),
            b"l" | b"w" | b"f64x" => None,
            [b'.', ..] => return self.malformed("has a decimal point too many"),
            _ => return self.bad_suffix(end, "a floating constant may end in `f` or `l`"),
        };
        let text = String::from_utf8_lossy(&self.spelling[..end]);
        let Some((number, category)) = floating_value(&text, ty) else {
            return self.malformed("cannot be read");
        };
        let is_nonzero = || significand.iter().any(|digit| !b"0.".contains(digit));
        if category == FpCategory::Infinite || (category == FpCategory::Zero && is_nonzero()) {
            self.out_of_range(category, ty);
        }
        Some(number)
    }

    fn skip_digits(&self, start: usize, radix: u32) -> usize {
        let is_digit = |&&byte: &&u8| char::from(byte).is_digit(radix);
        start + self.spelling[start..].iter().take_while(is_digit).count()
    }

    fn out_of_range(&mut self, category: FpCategory, ty: Option<FloatingType>) {
        let (size, result) = match category {
            FpCategory::Infinite => ("large", "infinity"),
            _ => ("small", "zero"),
        };
        let name = match ty {
            Some(FloatingType::Float) => "float",
            Some(FloatingType::Double) => "double",
            None => "long double",
        };
        let message = format!(
            "`{}` is too {size} for a `{name}`, and becomes {result}",
            self.shown()
        );
        self.diagnostics
            .report(Diagnostic::new(lexical::FLOATING_RANGE, self.at, message));
    }

    fn bad_digit<T>(&mut self, radix: u32, index: usize) -> Option<T> {
        let (system, rule) = match radix {
            8 => (
                "an octal",
                "a number that starts with `0` is octal, with digits 0 to 7",
            ),
            _ => (
                "a binary",
                "a number that starts with `0b` has only the digits 0 and 1",
            ),
        };
        let digit = char::from(self.spelling[index]);
        let message = format!("`{digit}` is not {system} digit");
        let place = part(self.at, index..index + 1);
        self.fail(Diagnostic::new(lexical::BAD_DIGIT, place, message).note(rule))
    }

    fn bad_suffix<T>(&mut self, start: usize, rule: &str) -> Option<T> {
        let suffix = &self.spelling[start..];
        let place = part(self.at, start..self.spelling.len());
        let unsupported = match &*suffix.to_ascii_lowercase() {
            b"df" | b"dd" | b"dl" => Some("decimal floating types"),
            b"wb" | b"uwb" | b"wbu" => Some("integers of any width (`_BitInt`)"),
            b"q" | b"f16" | b"f128" | b"bf16" if self.spelling.contains(&b'.') => {
                Some("this floating type")
            }
            _ => None,
        };
        if let Some(what) = unsupported {
            let message = format!(
                "tacc does not support {what}, which the suffix `{}` asks for",
                printable(suffix)
            );
            return self.fail(Diagnostic::new(UNSUPPORTED, place, message));
        }
        let message = format!("`{}` is not a valid number", self.shown());
        let error = Diagnostic::new(lexical::MALFORMED_NUMBER, place, message)
            .caption(format!("`{}` is not a suffix", printable(suffix)));
        let is_whole = self.spelling[..start].iter().all(u8::is_ascii_digit);
        self.fail(match suffix {
            [b'+' | b'-', ..] => error.help("put a space before the sign"),
            [b'f' | b'F'] if is_whole => error.help("a `float` needs a point, as in `1.0f`"),
            _ if is_whole => error.note("a name cannot start with a digit"),
            _ => error.note(rule),
        })
    }

    fn malformed<T>(&mut self, complaint: &str) -> Option<T> {
        let message = format!("the number `{}` {complaint}", self.shown());
        self.fail(Diagnostic::new(lexical::MALFORMED_NUMBER, self.at, message))
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.report(error);
        None
    }

    fn shown(&self) -> String {
        printable(self.spelling)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(spelling: &str) -> String {
        let mut diagnostics = Diagnostics::default();
        let value = match number(spelling.as_bytes(), Location::at(0), &mut diagnostics) {
            Some(Number::Integer { value, ty }) => format!("{value} {ty:?} "),
            Some(Number::Floating { value, ty }) => format!("{value:?} {ty:?} "),
            Some(Number::Float80(value)) => format!("{:#x} LongDouble ", value.to_bits()),
            None => String::new(),
        };
        format!("{value}{}", diagnostics.ids()).trim().to_owned()
    }

    #[test]
    fn values_types_and_mistakes() {
        let cases = [
            ("0", "0 Int"),
            ("017", "15 Int"),
            ("2147483647", "2147483647 Int"),
            ("2147483648", "2147483648 Long"),
            ("0x80000000", "2147483648 UnsignedInt"),
            ("4294967296u", "4294967296 UnsignedLong"),
            ("1uLL", "1 UnsignedLongLong"),
            ("1lu", "1 UnsignedLong"),
            ("0x1ell", "30 LongLong"),
            (
                "0x8000000000000000ll",
                "9223372036854775808 UnsignedLongLong",
            ),
            (
                "9223372036854775808",
                "9223372036854775808 UnsignedLong W0102",
            ),
            ("0b101", "5 Int"),
            ("1'000'000", "1000000 Int"),
            ("0xff'ffu", "65535 UnsignedInt"),
            ("0.1L", "0x3ffbcccccccccccccccd LongDouble"),
            ("1e5000L", "0x7fff8000000000000000 LongDouble W0103"),
            ("1.5dd", "E0306"),
            ("089.5", "89.5 Double"),
            (".5e+1L", "0x4001a000000000000000 LongDouble"),
            ("1.f", "1.0 Float"),
            // Rounding this to a double first would give 1.0.
            (
                "1.00000005960464477539062500001f",
                "1.0000001192092896 Float",
            ),
            ("0x1.8p1", "3.0 Double"),
            ("0x.1p4f", "1.0 Float"),
            ("0x1.000001p0f", "1.0 Float"),
            ("0x1.00000100000000000001p0f", "1.0000001192092896 Float"),
            ("0x1.000003p0f", "1.000000238418579 Float"),
            ("0x1p-1074", "5e-324 Double"),
            ("0x1.1p-1075", "5e-324 Double"),
            ("0x1p-1075", "0.0 Double W0103"),
            ("0x1.ffffffp127f", "inf Float W0103"),
            ("0x1p99999999999999999999999", "inf Double W0103"),
            ("0x0p99999", "0.0 Double"),
            ("1e999", "inf Double W0103"),
            ("18446744073709551616", "E0107"),
            ("089", "E0106"),
            ("0b12", "E0106"),
            ("2.0if", "2.0 Float"),
        ];
        for (spelling, expected) in cases {
            assert_eq!(read(spelling), expected, "{spelling}");
        }
        for spelling in
            "4ever 1e+ 1e 0x 0x.p1 0x1.0 1lL 1uu 1f 1.2.3 0xe+1 1.0u 0b 0x'1 1'u 1ii".split(' ')
        {
            assert_eq!(read(spelling), "E0105", "{spelling}");
        }
    }
}
