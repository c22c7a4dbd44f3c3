//! What the formats of `printf`, `scanf` and `strftime` have in common.

use crate::tac::Scalar;

/// A length modifier.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum LengthModifier {
    Char,
    Short,
    #[default]
    Int,
    Long,
    /// `ll` or `L`, which glibc takes for each other.
    Longest,
}

impl LengthModifier {
    pub fn integer(self, is_signed: bool) -> Scalar {
        let (signed, unsigned) = match self {
            Self::Char => (Scalar::I8, Scalar::U8),
            Self::Short => (Scalar::I16, Scalar::U16),
            Self::Int => (Scalar::I32, Scalar::U32),
            Self::Long | Self::Longest => (Scalar::I64, Scalar::U64),
        };
        if is_signed { signed } else { unsigned }
    }

    pub fn size(self) -> usize {
        self.integer(true).size() as usize
    }
}

/// Reads one directive, which begins at a `%`.
pub struct FormatCursor<'f> {
    /// The format from that `%` on.
    format: &'f [u8],
    position: usize,
}

impl<'f> FormatCursor<'f> {
    pub fn new(format: &'f [u8]) -> Self {
        Self {
            format,
            position: 1,
        }
    }

    /// What has been read so far.
    pub fn text(&self) -> &'f [u8] {
        &self.format[..self.position]
    }

    pub fn rest(&self) -> &'f [u8] {
        &self.format[self.position..]
    }

    pub fn next(&mut self) -> Option<u8> {
        self.next_if(|_| true)
    }

    pub fn next_if(&mut self, test: impl FnOnce(u8) -> bool) -> Option<u8> {
        let byte = self.rest().first().copied().filter(|&byte| test(byte))?;
        self.position += 1;
        Some(byte)
    }

    pub fn accept(&mut self, wanted: u8) -> bool {
        self.next_if(|byte| byte == wanted).is_some()
    }

    pub fn number(&mut self) -> Option<usize> {
        let mut number: Option<usize> = None;
        while let Some(digit) = self.next_if(|byte| byte.is_ascii_digit()) {
            let tens = number.unwrap_or(0).saturating_mul(10);
            number = Some(tens.saturating_add((digit - b'0').into()));
        }
        number
    }

    /// POSIX's `n$`, which picks an argument by its place.
    pub fn nth(&mut self) -> Option<usize> {
        let start = self.position;
        let nth = self.number().filter(|_| self.accept(b'$'));
        if nth.is_none() {
            self.position = start;
        }
        nth
    }

    pub fn length(&mut self) -> LengthModifier {
        match self.next_if(|byte| b"hlLqjztw".contains(&byte)) {
            None => LengthModifier::Int,
            Some(b'h') if self.accept(b'h') => LengthModifier::Char,
            Some(b'h') => LengthModifier::Short,
            Some(b'l') if self.accept(b'l') => LengthModifier::Longest,
            Some(b'L' | b'q') => LengthModifier::Longest,
            // C23's `w32`, and `wf32` for the fast type, which beyond 8 bits is a `long`.
            Some(b'w') => match (self.accept(b'f'), self.number()) {
                (_, Some(8)) => LengthModifier::Char,
                (false, Some(16)) => LengthModifier::Short,
                (false, Some(32)) => LengthModifier::Int,
                _ => LengthModifier::Long,
            },
            Some(_) => LengthModifier::Long,
        }
    }
}

/// What a directive of `printf` says.
#[derive(Default)]
pub struct ConversionSpecification {
    pub left_justified: bool,
    pub zero_padded: bool,
    /// What stands before a number that is not negative: nothing, `+` or a space.
    pub positive_sign: &'static [u8],
    pub alternate: bool,
    pub width: usize,
    pub precision: Option<usize>,
    pub length: LengthModifier,
    pub conversion: u8,
}

impl ConversionSpecification {
    pub fn sign(&self, is_negative: bool) -> &'static [u8] {
        if is_negative {
            b"-"
        } else {
            self.positive_sign
        }
    }
}
