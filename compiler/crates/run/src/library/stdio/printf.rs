//! The `printf` family (C11 7.21.6.1). A wide format is carried out in UTF-8.

use smallvec::SmallVec;

use super::directive::ConversionSpecification;
use super::floating::{self, Printable};
use super::stream_io;
use crate::fault::Result;
use crate::headroom::{self, to_usize};
use crate::library::arguments::{ArgumentClass, Format, VariadicArguments};
use crate::library::errno::{EILSEQ, EINVAL, ENOMEM, EOVERFLOW};
use crate::library::math::real::Real;
use crate::library::native::{LibraryFunction, Replying, native};
use crate::library::process::Process;
use crate::library::process::charset::Charset;
use crate::library::process::descriptors::Diversion;
use crate::library::process::files::STANDARD_ERROR;
use crate::library::process::signal_state::SignalEffect;
use crate::library::text::{self, NARROW, WIDE};
use crate::library::{control, stdlib};
use crate::value::{NULL, Pointer};
use base::float80::Float80;
use base::format_string::{Amount, LengthModifier, PrintConversion};

const MOST: usize = i32::MAX as usize;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "printf" => native(printf::<NARROW>),
        "fprintf" => native(fprintf::<NARROW>),
        "sprintf" => native(sprintf),
        "snprintf" => native(snprintf),
        "asprintf" => native(asprintf),
        "dprintf" => native(dprintf),
        "warn" => native(warn::<true>),
        "warnx" => native(warn::<false>),
        "err" => native(err::<true>),
        "errx" => native(err::<false>),
        "wprintf" => native(printf::<WIDE>),
        "fwprintf" => native(fprintf::<WIDE>),
        "swprintf" => native(swprintf),
        _ => return None,
    })
}

fn printf<const W: usize>(process: &mut Process, format: Format) -> Result<i32> {
    fprintf::<W>(process, stream_io::stdout(process)?, format)
}

fn fprintf<const W: usize>(process: &mut Process, file: Pointer, format: Format) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    if !stream_io::orient::<W>(process, stream) {
        return Ok(-1);
    }
    let (text, count) = print::<W>(process, format)?;
    let is_written = match W {
        NARROW => stream_io::put(process, stream, &text)?,
        _ => stream_io::put_wide(process, stream, &String::from_utf8_lossy(&text))?,
    };
    Ok(if is_written { count } else { -1 })
}

fn sprintf(process: &mut Process, buffer: Pointer, format: Format) -> Result<i32> {
    snprintf(process, buffer, u64::MAX, format)
}

fn snprintf(process: &mut Process, buffer: Pointer, size: u64, format: Format) -> Result<i32> {
    let mut strings = Strings::new();
    let (mut text, count) = print_from::<NARROW>(process, format, &mut strings)?;
    if let Some(room) = size.checked_sub(1) {
        text.truncate(to_usize(room));
        for (start, length) in strings {
            (process.memory).note_overlap(buffer, text.len() as u64 + 1, start, length);
        }
        text::write_terminated::<NARROW>(&mut process.memory, buffer, &text)?;
    }
    Ok(count)
}

fn asprintf(process: &mut Process, result_at: Pointer, format: Format) -> Result<i32> {
    let (text, count) = print::<NARROW>(process, format)?;
    let copy = if count < 0 {
        NULL
    } else {
        stdlib::heap_string(process, &text)?
    };
    process.memory.store_u64(result_at, copy)?;
    Ok(if copy == NULL { -1 } else { count })
}

fn dprintf(process: &mut Process, descriptor: i32, format: Format) -> Result<i32> {
    let (text, count) = print::<NARROW>(process, format)?;
    let mut rest = &text[..];
    let result = loop {
        let result = process.files.descriptors.write_all(descriptor, &mut rest);
        // Once some of the text is out, the call cannot be made again, so a handler must wait.
        if Diversion::of(&result) != Some(Diversion::Restart)
            || rest.len() == text.len()
            || process.signals().next_effect() == Some(SignalEffect::End)
        {
            break result;
        }
    };
    stream_io::number(process, result.map(|()| count))
}

/// `<err.h>`: the program's name, the message and perhaps what `errno` means, on standard error.
fn warn<const SHOWS_ERRNO: bool>(process: &mut Process, format: Format) -> Result<()> {
    let cause = process.error_message()?;
    let mut parts = vec![process.program_name()];
    if format.text != NULL {
        parts.push(print::<NARROW>(process, format)?.0);
    }
    parts.extend(SHOWS_ERRNO.then(|| cause.into_bytes()));
    let line = [parts.join(&b": "[..]), b"\n".to_vec()].concat();
    stream_io::put(process, STANDARD_ERROR, &line).map(drop)
}

fn err<const SHOWS_ERRNO: bool>(
    process: &mut Process,
    status: i32,
    format: Format,
) -> Result<Replying<()>> {
    warn::<SHOWS_ERRNO>(process, format)?;
    control::exit(process, status)
}

fn swprintf(process: &mut Process, buffer: Pointer, size: u64, format: Format) -> Result<i32> {
    let (text, count) = print::<WIDE>(process, format)?;
    if let Some(room) = size.checked_sub(1) {
        let mut text = text::to_wide(&String::from_utf8_lossy(&text));
        text.truncate(to_usize(room).saturating_mul(WIDE));
        text::write_terminated::<WIDE>(&mut process.memory, buffer, &text)?;
    }
    Ok(if (count as u64) < size { count } else { -1 })
}

/// The text, and how many characters it has: -1 if it breaks off at an error.
fn print<const W: usize>(process: &mut Process, format: Format) -> Result<(Vec<u8>, i32)> {
    print_from::<W>(process, format, &mut Strings::new())
}

/// Where each string that `%s` has read starts, and how many bytes it has.
type Strings = SmallVec<[(Pointer, u64); 4]>;

fn print_from<const W: usize>(
    process: &mut Process,
    format: Format,
    strings: &mut Strings,
) -> Result<(Vec<u8>, i32)> {
    let Format { text, arguments } = format;
    let format = match W {
        NARROW => text::string(&process.memory, text)?.to_vec(),
        _ => text::wide_string(&process.memory, text)?.into_bytes(),
    };
    let mut printer = PrintfWriter {
        process,
        arguments,
        strings,
        is_wide: W == WIDE,
        output: Vec::with_capacity(format.len() + 64),
        error: None,
    };
    printer.print(&format)?;
    let count = match (printer.error, i32::try_from(printer.count(&printer.output))) {
        (None, Ok(count)) => count,
        (error, _) => printer.process.fail(error.unwrap_or(EOVERFLOW), -1)?,
    };
    Ok((printer.output, count))
}

struct PrintfWriter<'p, 's> {
    process: &'p mut Process<'s>,
    arguments: VariadicArguments,
    strings: &'p mut Strings,
    is_wide: bool,
    output: Vec<u8>,
    /// The `errno` that has stopped the printing.
    error: Option<i32>,
}

impl PrintfWriter<'_, '_> {
    fn print(&mut self, mut format: &[u8]) -> Result<()> {
        while let Some(percent) = memchr::memchr(b'%', format) {
            self.output.extend_from_slice(&format[..percent]);
            let written = PrintConversion::parse(&format[percent..]);
            let specification = self.specification(&written)?;
            let longest = specification
                .width
                .max(specification.precision.unwrap_or(0));
            let least_length = match specification.conversion {
                b's' | b'S' => specification.width,
                _ => longest,
            };
            if longest > MOST || self.output.len().saturating_add(specification.width) > MOST {
                self.error = Some(EOVERFLOW);
            } else if !headroom::can_copy(least_length) {
                self.error = Some(ENOMEM);
            } else if written.length.is_none() {
                self.error = Some(EINVAL);
            } else {
                self.convert(specification, &written)?;
            }
            if self.error.is_some() {
                return Ok(());
            }
            format = &format[percent + written.text.len()..];
        }
        self.output.extend_from_slice(format);
        Ok(())
    }

    fn specification(&mut self, written: &PrintConversion) -> Result<ConversionSpecification> {
        let mut specification = ConversionSpecification {
            length: written.length.unwrap_or_default(),
            conversion: written.letter,
            ..Default::default()
        };
        for flag in written.flags {
            match flag {
                b'-' => specification.left_justified = true,
                b'0' => specification.zero_padded = true,
                b'#' => specification.alternate = true,
                b'+' => specification.positive_sign = b"+",
                b' ' if specification.positive_sign.is_empty() => {
                    specification.positive_sign = b" "
                }
                _ => {}
            }
        }
        if let Some(width) = written.width {
            let width = self.amount(width)?;
            specification.left_justified |= width < 0;
            specification.width = width.unsigned_abs() as usize;
        }
        if let Some(precision) = written.precision {
            specification.precision = self.amount(precision)?.try_into().ok();
        }
        Ok(specification)
    }

    fn amount(&mut self, amount: Amount) -> Result<i64> {
        Ok(match amount {
            Amount::Written(number) => number.try_into().unwrap_or(i64::MAX),
            Amount::Argument(nth, text) => {
                (self.arguments.take(nth, ArgumentClass::Integer, text)? as i32).into()
            }
        })
    }

    fn convert(
        &mut self,
        mut form: ConversionSpecification,
        written: &PrintConversion,
    ) -> Result<()> {
        let mut take = |class| self.arguments.take(written.nth, class, written.text);
        let is_long = form.length.is_long();
        match form.conversion {
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'b' | b'B' => {
                let bits = match is_long {
                    true => take(ArgumentClass::Word)?,
                    false => take(ArgumentClass::Integer)?,
                };
                self.integer(form, bits);
            }
            b'p' => match take(ArgumentClass::Word)? {
                NULL => self.text(&form, b"(nil)"),
                address => {
                    (form.alternate, form.length) = (true, LengthModifier::Long);
                    self.integer(form, address);
                }
            },
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => {
                if form.length == LengthModifier::Longest {
                    let address = take(ArgumentClass::LongDouble)?;
                    self.floating(form, Float80::load(&self.process.memory, address)?);
                } else {
                    let value = f64::from_bits(take(ArgumentClass::Double)?);
                    self.floating(form, value);
                }
            }
            b'c' if !is_long => {
                let byte = take(ArgumentClass::Integer)? as u8;
                self.text(&form, &[byte]);
            }
            b'c' | b'C' => match (take(ArgumentClass::Integer)? as u32, self.encoding()) {
                (code, encoding) if let Some(character) = encoding.character(code) => {
                    self.text(&form, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ => self.error = Some(EILSEQ),
            },
            b's' if !is_long => {
                let start = take(ArgumentClass::Pointer)?;
                let limit = form.precision.unwrap_or(usize::MAX);
                let text = text::prefix::<NARROW>(&self.process.memory, start, limit as u64)?;
                let text = text.as_flattened();
                if !headroom::can_copy(text.len()) {
                    self.error = Some(ENOMEM);
                    return Ok(());
                }
                self.strings.push((start, limit.min(text.len() + 1) as u64));
                let padding = form.width.saturating_sub(self.count(text));
                justify(&mut self.output, &form, padding, &[text]);
            }
            b's' | b'S' => {
                let start = take(ArgumentClass::Pointer)?;
                self.wide_string(&form, start)?;
            }
            b'n' => {
                let target = take(ArgumentClass::Pointer)?;
                let count = (self.count(&self.output) as u64).to_le_bytes();
                self.process
                    .memory
                    .write(target, &count[..form.length.size()])?;
            }
            b'm' => {
                let message = self.process.error_message()?;
                self.text(&form, message.as_bytes());
            }
            b'%' => self.output.push(b'%'),
            0 => self.error = Some(EINVAL),
            _ => self.output.extend_from_slice(written.text),
        }
        Ok(())
    }

    fn integer(&mut self, mut form: ConversionSpecification, bits: u64) {
        let is_signed = matches!(form.conversion, b'd' | b'i');
        let unused_bits = 64 - 8 * form.length.size();
        let signed = (bits << unused_bits) as i64 >> unused_bits;
        let magnitude = match is_signed {
            true => signed.unsigned_abs(),
            false => bits << unused_bits >> unused_bits,
        };
        let (radix, marker): (u64, &[u8]) = match form.conversion {
            b'x' | b'p' => (16, b"0x"),
            b'X' => (16, b"0X"),
            b'b' => (2, b"0b"),
            b'B' => (2, b"0B"),
            b'o' => (8, b""),
            _ => (10, b""),
        };
        let mut buffer = [0; 64];
        let mut start = buffer.len();
        let mut rest = magnitude;
        while rest != 0 {
            start -= 1;
            buffer[start] = b"0123456789abcdef"[(rest % radix) as usize];
            rest /= radix;
        }
        let digits = &mut buffer[start..];
        if form.conversion == b'X' {
            digits.make_ascii_uppercase();
        }
        let least_zeros = usize::from(form.alternate && radix == 8);
        let least_digits = form.precision.unwrap_or(1);
        let zeros = least_digits.saturating_sub(digits.len()).max(least_zeros);
        let prefix = match (is_signed, form.alternate && magnitude != 0) {
            (true, _) => form.sign(signed < 0),
            (false, true) => marker,
            (false, false) => b"",
        };
        form.zero_padded &= form.precision.is_none();
        self.number(&form, prefix, zeros, digits);
    }

    fn floating(&mut self, mut form: ConversionSpecification, value: impl Printable) {
        let mut prefix = form.sign(value.is_sign_negative()).to_vec();
        let mut digits = floating::format(value.abs(), &form).into_bytes();
        form.zero_padded &= value.is_finite();
        if value.is_finite() && form.conversion.eq_ignore_ascii_case(&b'a') {
            prefix.extend(b"0x");
        }
        if form.conversion.is_ascii_uppercase() {
            prefix.make_ascii_uppercase();
            digits.make_ascii_uppercase();
        }
        self.number(&form, &prefix, 0, &digits);
    }

    fn number(
        &mut self,
        form: &ConversionSpecification,
        prefix: &[u8],
        mut zeros: usize,
        digits: &[u8],
    ) {
        let mut padding = form
            .width
            .saturating_sub(prefix.len() + zeros + digits.len());
        if form.zero_padded && !form.left_justified {
            zeros += std::mem::take(&mut padding);
        }
        let parts = [prefix, &vec![b'0'; zeros], digits];
        justify(&mut self.output, form, padding, &parts);
    }

    fn wide_string(&mut self, form: &ConversionSpecification, start: Pointer) -> Result<()> {
        let limit = form.precision.unwrap_or(usize::MAX);
        let mut text = String::new();
        let mut next = start;
        let mut length = 0;
        while length < limit {
            let code = u32::from_le_bytes(self.process.memory.load(start, next)?);
            let Some(character) = self.encoding().character(code) else {
                self.error = Some(EILSEQ);
                return Ok(());
            };
            length += if self.is_wide {
                1
            } else {
                character.len_utf8()
            };
            if code == 0 || length > limit {
                break;
            }
            text.push(character);
            next += WIDE as u64;
        }
        self.text(form, text.as_bytes());
        Ok(())
    }

    fn text(&mut self, form: &ConversionSpecification, text: &[u8]) {
        let padding = form.width.saturating_sub(self.count(text));
        justify(&mut self.output, form, padding, &[text]);
    }

    /// How many characters of the output `text` makes.
    fn count(&self, text: &[u8]) -> usize {
        if self.is_wide {
            String::from_utf8_lossy(text).chars().count()
        } else {
            text.len()
        }
    }

    fn encoding(&self) -> Charset {
        if self.is_wide {
            Charset::Utf8
        } else {
            self.process.locale.encoding
        }
    }
}

fn justify(output: &mut Vec<u8>, form: &ConversionSpecification, padding: usize, parts: &[&[u8]]) {
    let before = if form.left_justified { 0 } else { padding };
    output.resize(output.len() + before, b' ');
    for part in parts {
        output.extend_from_slice(part);
    }
    output.resize(output.len() + padding - before, b' ');
}
