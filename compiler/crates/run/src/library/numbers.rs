//! Reads numbers from text, for the `strto*` functions and for `scanf`.

use super::errno::{EINVAL, ERANGE};
use super::math::real::Real;
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::process::files::StreamId;
use super::stdio::stream_io;
use super::strings::characters::is_space_byte;
use super::text::{NARROW, WIDE};
use crate::fault::{AccessKind, Result, bad_access};
use crate::value::{NULL, Pointer};
use base::float80::Float80;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "atof" => native(|process: &mut Process, text| strtod::<f64, NARROW>(process, text, NULL)),
        "atoi" => native(|process: &mut Process, text| Ok(atol(process, text)? as i32)),
        "atol" | "atoll" => native(atol),
        _ => match name.split_at_checked(5)? {
            ("strto", kind) => find_of_width::<NARROW>(kind)?,
            ("wcsto", kind) => find_of_width::<WIDE>(kind)?,
            _ => return None,
        },
    })
}

fn find_of_width<const W: usize>(kind: &str) -> Option<LibraryFunction> {
    Some(match kind {
        "f" => native(strtod::<f32, W>),
        "d" => native(strtod::<f64, W>),
        "ld" => native(strtod::<Float80, W>),
        "l" | "ll" | "imax" => native(strtol::<true, W>),
        "ul" | "ull" | "umax" => native(strtol::<false, W>),
        _ => return None,
    })
}

fn atol(process: &mut Process, text: Pointer) -> Result<u64> {
    strtol::<true, NARROW>(process, text, NULL, 10)
}

fn strtol<const IS_SIGNED: bool, const W: usize>(
    process: &mut Process,
    text: Pointer,
    end: Pointer,
    base: u32,
) -> Result<u64> {
    if base == 1 || base > 36 {
        return process.fail(EINVAL, 0);
    }
    let mut scanner = NumberScanner::new(process, ScanSource::String(text, W));
    scanner.skip_spaces()?;
    let value = scanner.integer(base, IS_SIGNED)?;
    scanner.report_end(end)?;
    Ok(value.unwrap_or(0))
}

fn strtod<T: Real, const W: usize>(
    process: &mut Process,
    text: Pointer,
    end: Pointer,
) -> Result<T> {
    let mut scanner = NumberScanner::new(process, ScanSource::String(text, W));
    scanner.skip_spaces()?;
    let value = scanner.floating()?;
    scanner.report_end(end)?;
    Ok(value.unwrap_or(T::from_f64(0.0)))
}

#[derive(Clone, Copy)]
pub enum ScanSource {
    Stream(StreamId),
    /// A string whose characters take so many bytes.
    String(Pointer, usize),
}

/// Reads with one character of lookahead, which is all that a stream is sure to take back.
pub struct NumberScanner<'p, 's> {
    pub process: &'p mut Process<'s>,
    source: ScanSource,
    /// How many characters have been taken.
    pub taken: usize,
    /// No more are taken once there are this many.
    pub limit: usize,
    /// How many had been taken when they last made a whole number.
    valid: usize,
    /// `scanf` cannot give back what it has taken, so it fails where `strtod` would stop earlier.
    pub cannot_back_up: bool,
}

impl<'p, 's> NumberScanner<'p, 's> {
    pub fn new(process: &'p mut Process<'s>, source: ScanSource) -> Self {
        Self {
            process,
            source,
            taken: 0,
            limit: usize::MAX,
            valid: 0,
            cannot_back_up: false,
        }
    }

    /// The next character, or `None` at the end. No wide character beyond ASCII matters here.
    pub fn peek(&mut self) -> Result<Option<u8>> {
        match self.source {
            ScanSource::Stream(stream) => stream_io::peek(self.process, stream),
            ScanSource::String(start, width) => {
                let offset = self.taken * width;
                (self.process.memory).note_read(start.wrapping_add(offset as u64), width as u64);
                match self.process.memory.tail(start).get(offset..offset + width) {
                    Some([0] | [0, 0, 0, 0]) => Ok(None),
                    Some(&[byte] | &[byte, 0, 0, 0]) => Ok(Some(byte)),
                    Some(_) => Ok(Some(u8::MAX)),
                    None => Err(bad_access(start, start, width as u64, AccessKind::Scan)),
                }
            }
        }
    }

    pub fn next_if(&mut self, test: impl FnOnce(u8) -> bool) -> Result<Option<u8>> {
        if self.taken == self.limit {
            return Ok(None);
        }
        let next = self.peek()?.filter(|&byte| test(byte));
        if next.is_some() {
            self.taken += 1;
            if let ScanSource::Stream(stream) = self.source {
                self.process.files.consume(stream, 1);
            }
        }
        Ok(next)
    }

    pub fn skip_spaces(&mut self) -> Result<()> {
        while self.next_if(is_space_byte)?.is_some() {}
        Ok(())
    }

    /// Takes as much of `word` as comes next, in either case, and says whether that was all of it.
    pub fn accept(&mut self, word: &str) -> Result<bool> {
        for letter in word.bytes() {
            let next = self.next_if(|byte| byte.eq_ignore_ascii_case(&letter))?;
            if next.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// C11 7.22.1.4. With a `base` of 0 the prefix tells the base.
    pub fn integer(&mut self, mut base: u32, is_signed: bool) -> Result<Option<u64>> {
        let is_negative = self.sign()?;
        let mut magnitude: Option<u128> = None;
        if matches!(base, 0 | 16) && self.accept("0")? {
            (magnitude, self.valid) = (Some(0), self.taken);
            base = if self.accept("x")? { 16 } else { base.max(8) };
        } else if base == 2 && self.cannot_back_up && self.accept("0")? {
            // C23's `%b` takes a prefix, as `%x` does.
            magnitude = Some(0);
            self.accept("b")?;
        }
        let base = if base == 0 { 10 } else { base };
        while let Some(digit) = self.digit(base)? {
            let shifted = magnitude.unwrap_or(0) * u128::from(base);
            magnitude = Some((shifted + u128::from(digit)).min(1 << 64));
            self.valid = self.taken;
        }
        let Some(magnitude) = magnitude else {
            return Ok(None);
        };
        let (greatest, clamped) = match (is_signed, is_negative) {
            (true, true) => (1 << 63, i64::MIN as u64),
            (true, false) => (i64::MAX as u64, i64::MAX as u64),
            (false, _) => (u64::MAX, u64::MAX),
        };
        if magnitude > greatest.into() {
            return self.process.fail(ERANGE, Some(clamped));
        }
        let value = magnitude as u64;
        Ok(Some(if is_negative {
            value.wrapping_neg()
        } else {
            value
        }))
    }

    /// C11 7.22.1.3.
    pub fn floating<T: Real>(&mut self) -> Result<Option<T>> {
        let is_negative = self.sign()?;
        let magnitude = match self.peek()? {
            Some(b'i' | b'I') => self.infinity()?.map(T::from_f64),
            Some(b'n' | b'N') => self.not_a_number()?.map(T::from_f64),
            _ => self.finite::<T>()?,
        };
        Ok(magnitude.map(|value| if is_negative { -value } else { value }))
    }

    fn infinity(&mut self) -> Result<Option<f64>> {
        if !self.accept("inf")? {
            return Ok(None);
        }
        self.valid = self.taken;
        if self.accept("inity")? {
            self.valid = self.taken;
        }
        Ok((!self.cannot_back_up || self.valid == self.taken).then_some(f64::INFINITY))
    }

    fn not_a_number(&mut self) -> Result<Option<f64>> {
        if !self.accept("nan")? {
            return Ok(None);
        }
        self.valid = self.taken;
        // The `scanf` of glibc leaves the parentheses unread.
        if !self.cannot_back_up && self.accept("(")? {
            let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
            while self.next_if(is_in_name)?.is_some() {}
            if self.accept(")")? {
                self.valid = self.taken;
            }
        }
        Ok(Some(f64::NAN))
    }

    /// `digits (. digits)? exponent?` in decimal or after `0x`, rounded to `T`'s precision.
    fn finite<T: Real>(&mut self) -> Result<Option<T>> {
        let mut digits = Vec::new();
        let mut base = 10;
        if self.accept("0")? {
            self.valid = self.taken;
            digits.push(0);
            // An `x` is no use unless the width leaves room for a digit after it.
            let is_hexadecimal = self.taken + 1 < self.limit && self.accept("x")?;
            base = if is_hexadecimal { 16 } else { 10 };
        }
        let before = self.taken;
        let mut point = None;
        loop {
            match self.digit(base)? {
                Some(digit) => digits.push(digit as u8),
                None if point.is_none() && self.accept(".")? => point = Some(digits.len()),
                None => break,
            }
        }
        if digits.is_empty() {
            return Ok(None);
        }
        if base == 16 && self.taken - before == usize::from(point.is_some()) {
            // Only the `0` of `0x` is a number.
            return Ok((!self.cannot_back_up || point.is_some()).then(|| T::from_f64(0.0)));
        }
        self.valid = self.taken;
        let places = point.map_or(0, |point| digits.len() - point) as i64;
        let exponent = self.exponent(if base == 16 { "p" } else { "e" })?;
        let exponent = exponent - if base == 16 { 4 * places } else { places };
        let (value, is_out_of_range) = T::from_digits(&digits, base, exponent);
        if is_out_of_range {
            self.process.set_errno(ERANGE);
        }
        Ok(Some(value))
    }

    fn exponent(&mut self, letter: &str) -> Result<i64> {
        if !self.accept(letter)? {
            return Ok(0);
        }
        let sign = if self.sign()? { -1 } else { 1 };
        let mut magnitude = 0;
        while let Some(digit) = self.digit(10)? {
            magnitude = (magnitude * 10 + i64::from(digit)).min(1 << 40);
            self.valid = self.taken;
        }
        Ok(sign * magnitude)
    }

    /// Takes a sign if there is one, and says whether it was a minus.
    fn sign(&mut self) -> Result<bool> {
        Ok(self.next_if(|byte| byte == b'+' || byte == b'-')? == Some(b'-'))
    }

    fn digit(&mut self, base: u32) -> Result<Option<u32>> {
        let value = |byte| char::from(byte).to_digit(base);
        Ok(self.next_if(|byte| value(byte).is_some())?.and_then(value))
    }

    /// Stores where the number ended at `end`, unless that is null.
    fn report_end(self, end: Pointer) -> Result<()> {
        match self.source {
            ScanSource::String(start, width) if end != NULL => self
                .process
                .memory
                .store_u64(end, start + (self.valid * width) as u64),
            _ => Ok(()),
        }
    }
}
