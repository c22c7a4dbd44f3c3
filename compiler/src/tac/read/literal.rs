//! Reads numbers and quoted text.

use super::scan::Kind;
use super::statement::Statement;
use super::{Error, Parse, codes};
use crate::tac::spelling::{ESCAPES, FRACTION, USUAL_NAN_FRACTION, suffix};
use crate::tac::{Constant, Scalar};

impl<'a> Statement<'a> {
    pub fn at_number(&self) -> bool {
        let word = self.peek_text().trim_end_matches(['F', 'L']);
        self.peek().is_some_and(|token| token.kind == Kind::Number)
            || (matches!(word, "-" | "inf" | "nan") && !self.at_name())
    }

    /// A constant in an instruction, whose form and suffix give its type.
    pub fn literal(&mut self) -> Parse<Constant> {
        let (negative, text) = self.signed_token()?;
        let is_integer = text.starts_with("0x") || !text.contains(['.', 'e', 'E', 'n']);
        let types: &[Scalar] = if is_integer {
            &[Scalar::U64, Scalar::U32, Scalar::I64, Scalar::I32]
        } else {
            &[Scalar::F32, Scalar::F64x, Scalar::F64]
        };
        let (ty, digits) = (types.iter())
            .find_map(|&ty| Some((ty, text.strip_suffix(suffix(ty))?)))
            .expect("the last type has no suffix");
        self.convert(ty, negative, digits).map_err(|error| {
            error.help("constants are written as 4, 4U, 4L, 4UL, 2.5, 2.5F and 2.5L")
        })
    }

    /// A number with no suffix, in a place that gives its type.
    pub fn number(&mut self, ty: Scalar) -> Parse<Constant> {
        let (negative, digits) = self.signed_token()?;
        self.convert(ty, negative, digits)
    }

    /// A size, an offset or a count.
    pub fn count<T: TryFrom<u64>>(&mut self) -> Parse<T> {
        let bits = self.number(Scalar::U64)?.bits;
        T::try_from(bits).map_err(|_| self.error(codes::OUT_OF_RANGE, "this number is too large"))
    }

    fn signed_token(&mut self) -> Parse<(bool, &'a str)> {
        let negative = self.eat("-");
        if !self.at_number() || self.peek_text() == "-" {
            let error = self.expected("a number");
            return Err(if negative {
                error.help("to negate a variable, write `minus x`")
            } else {
                error
            });
        }
        self.advance();
        Ok((negative, self.previous().text()))
    }

    /// The value of the token just taken, less its suffix.
    fn convert(&mut self, ty: Scalar, negative: bool, digits: &str) -> Parse<Constant> {
        let bits = if ty.is_floating() {
            self.floating(ty, digits)? | u64::from(negative) << 63
        } else {
            self.integer(ty, negative, digits)?
        };
        Ok(Constant { ty, bits })
    }

    fn integer(&self, ty: Scalar, negative: bool, digits: &str) -> Parse<u64> {
        let (radix, digits) = match digits.strip_prefix("0x") {
            Some(digits) => (16, digits),
            // C would take this for octal.
            None if digits.len() > 1 && digits.starts_with('0') => {
                return Err(self.not_a_number(ty));
            }
            None => (10, digits),
        };
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return Err(self.not_a_number(ty));
        }
        let magnitude = u64::from_str_radix(digits, radix).map_err(|_| self.does_not_fit(ty))?;
        let bits = if negative {
            magnitude.wrapping_neg()
        } else {
            magnitude
        };
        let reads_as_negative = ty.is_signed_integer() && bits.cast_signed() < 0;
        let keeps_its_sign = bits == 0 || reads_as_negative == negative;
        if keeps_its_sign && (Constant { ty, bits }).is_in_range() {
            Ok(bits)
        } else {
            Err(self.does_not_fit(ty))
        }
    }

    fn floating(&mut self, ty: Scalar, digits: &str) -> Parse<u64> {
        if digits == "nan" {
            return Ok(f64::INFINITY.to_bits() | self.nan_fraction()?);
        }
        // Going through `f64` would round an `f32` twice.
        let value = match ty {
            Scalar::F32 => digits.parse::<f32>().map(f64::from),
            _ => digits.parse::<f64>(),
        };
        match value {
            Ok(value) if value.is_finite() || digits == "inf" => Ok(value.to_bits()),
            Ok(_) => Err(self.does_not_fit(ty)),
            Err(_) => Err(self.not_a_number(ty)),
        }
    }

    fn nan_fraction(&mut self) -> Parse<u64> {
        if !self.eat("(") {
            return Ok(USUAL_NAN_FRACTION);
        }
        let fraction = self.count()?;
        if !(1..=FRACTION).contains(&fraction) {
            return Err(self.error(
                codes::OUT_OF_RANGE,
                "a NaN's payload has 52 bits, not all zero",
            ));
        }
        self.expect(")")?;
        Ok(fraction)
    }

    fn not_a_number(&self, ty: Scalar) -> Error {
        self.error(
            codes::MALFORMED,
            format!("this is not a number of type `{}`", ty.spelling()),
        )
    }

    fn does_not_fit(&self, ty: Scalar) -> Error {
        self.error(
            codes::OUT_OF_RANGE,
            format!("this number does not fit in `{}`", ty.spelling()),
        )
    }
}

/// The bytes that a quoted token stands for, unless it is unclosed or has an unknown escape.
pub fn unquote(lexeme: &[u8]) -> Option<Vec<u8>> {
    let (quote, rest) = lexeme.split_first()?;
    let mut rest = rest.strip_suffix(&[*quote])?.iter().copied();
    let mut bytes = Vec::with_capacity(lexeme.len());
    while let Some(byte) = rest.next() {
        if byte != b'\\' {
            bytes.push(byte);
            continue;
        }
        bytes.push(match rest.next()? {
            b'x' => {
                let mut digit = || char::from(rest.next()?).to_digit(16);
                (digit()? * 16 + digit()?) as u8
            }
            letter => ESCAPES.iter().find(|&&(known, _)| known == letter)?.1,
        });
    }
    Some(bytes)
}
