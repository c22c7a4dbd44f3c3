//! The `scanf` family (C11 7.21.6.2).

use super::stream_io;
use crate::fault::Result;
use crate::library::arguments::{ArgumentClass, Format, VariadicArguments};
use crate::library::errno::{EILSEQ, ENOMEM};
use crate::library::math::real::Real;
use crate::library::native::{LibraryFunction, native};
use crate::library::numbers::{NumberScanner, ScanSource};
use crate::library::process::Process;
use crate::library::process::charset::Charset;
use crate::library::process::files::EOF;
use crate::library::stdlib;
use crate::library::strings::characters::is_space_byte;
use crate::library::text::{self, NARROW, WIDE};
use crate::memory::OBJECT_LIMIT;
use crate::value::{NULL, Pointer};
use base::float80::Float80;
use base::format_string::{LengthModifier, ScanConversion};

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "scanf" => native(|process: &mut Process, format| {
            fscanf(process, stream_io::stdin(process)?, format)
        }),
        "fscanf" => native(fscanf),
        "sscanf" => native(|process: &mut Process, text, format| {
            scan(process, ScanSource::String(text, NARROW), format)
        }),
        _ => return None,
    })
}

fn fscanf(process: &mut Process, file: Pointer, format: Format) -> Result<i32> {
    let stream = stream_io::stream(process, file)?;
    scan(process, ScanSource::Stream(stream), format)
}

fn scan(process: &mut Process, source: ScanSource, format: Format) -> Result<i32> {
    let Format { text, arguments } = format;
    let format = text::string(&process.memory, text)?.to_vec();
    let mut matcher = ScanfMatcher {
        scanner: NumberScanner::new(process, source),
        arguments,
        assigned: 0,
    };
    matcher.scanner.cannot_back_up = true;
    let mut format = format.as_slice();
    while !format.is_empty() {
        match matcher.step(&mut format)? {
            ScanProgress::Matched => {}
            ScanProgress::InputEnded if matcher.assigned == 0 => return Ok(EOF),
            ScanProgress::InputEnded | ScanProgress::Mismatched => break,
        }
    }
    Ok(matcher.assigned)
}

enum ScanProgress {
    Matched,
    Mismatched,
    InputEnded,
}

struct ScanfMatcher<'p, 's> {
    scanner: NumberScanner<'p, 's>,
    arguments: VariadicArguments,
    assigned: i32,
}

impl ScanfMatcher<'_, '_> {
    /// Carries out the first directive of `format`, and takes it off.
    fn step(&mut self, format: &mut &[u8]) -> Result<ScanProgress> {
        let mut length = 1;
        let progress = match format[0] {
            b'%' => {
                let written = ScanConversion::parse(format);
                length = written.text.len();
                self.conversion(&written)?
            }
            byte if is_space_byte(byte) => {
                self.scanner.skip_spaces().map(|()| ScanProgress::Matched)?
            }
            byte => self.literal(byte)?,
        };
        self.scanner.limit = usize::MAX;
        *format = &format[length..];
        Ok(progress)
    }

    fn literal(&mut self, wanted: u8) -> Result<ScanProgress> {
        Ok(match self.scanner.next_if(|byte| byte == wanted)? {
            Some(_) => ScanProgress::Matched,
            None if self.scanner.peek()?.is_none() => ScanProgress::InputEnded,
            None => ScanProgress::Mismatched,
        })
    }

    fn conversion(&mut self, written: &ScanConversion) -> Result<ScanProgress> {
        let conversion = written.letter;
        let members = match conversion {
            b'%' => return self.scanner.skip_spaces().and_then(|()| self.literal(b'%')),
            b'[' => written.members,
            b's' | b'S' => Some(std::array::from_fn(|byte| !is_space_byte(byte as u8))),
            _ => b"cCdiuobxXpaefgAEFGn"
                .contains(&conversion)
                .then_some([true; 256]),
        };
        let (Some(members), Some(length)) = (members, written.length) else {
            return Ok(ScanProgress::Mismatched);
        };
        let (conversion, length) = match conversion {
            b'C' | b'S' => (conversion.to_ascii_lowercase(), LengthModifier::Long),
            _ => (conversion, length),
        };
        let take = || {
            self.arguments
                .take(written.nth, ArgumentClass::Pointer, written.text)
        };
        let target = written.is_assigned.then(take).transpose()?;

        if !matches!(conversion, b'c' | b'[' | b'n') {
            self.scanner.skip_spaces()?;
        }
        if conversion != b'n' && self.scanner.peek()?.is_none() {
            return Ok(ScanProgress::InputEnded);
        }
        let default_width = if conversion == b'c' { 1 } else { usize::MAX };
        let width = written.width.unwrap_or(default_width);
        self.scanner.limit = self.scanner.taken.saturating_add(width);
        let item = match (conversion, length) {
            (b'c' | b's' | b'[', _) => {
                let room = target.map(|target| match written.allocates {
                    true => OBJECT_LIMIT as usize,
                    false => stream_io::overflowing(self.scanner.process, target) as usize,
                });
                match self.characters(&members, conversion, length, room)? {
                    Some(text) if written.allocates && target.is_some() => {
                        self.move_to_heap(&text)?
                    }
                    text => text,
                }
            }
            (b'n', _) => Some(bytes(self.scanner.taken as u64, length.size())),
            (b'd', _) => self.integer(10, true, length.size())?,
            (b'i', _) => self.integer(0, true, length.size())?,
            (b'u', _) => self.integer(10, false, length.size())?,
            (b'b', _) => self.integer(2, false, length.size())?,
            (b'o', _) => self.integer(8, false, length.size())?,
            (b'x' | b'X', _) => self.integer(16, false, length.size())?,
            (b'p', _) if self.scanner.accept("(nil)")? => Some(bytes(0, 8)),
            (b'p', _) => self.integer(16, false, 8)?,
            (_, LengthModifier::Longest) => self.floating::<Float80>()?,
            (_, LengthModifier::Long) => self.floating::<f64>()?,
            _ => self.floating::<f32>()?,
        };
        let Some(item) = item else {
            return Ok(ScanProgress::Mismatched);
        };
        if let Some(target) = target {
            match conversion {
                b'c' | b's' | b'[' => {
                    stream_io::store_input(self.scanner.process, target, 0, &item)?
                }
                _ => self.scanner.process.memory.write(target, &item)?,
            }
            self.assigned += i32::from(conversion != b'n');
        }
        Ok(ScanProgress::Matched)
    }

    fn integer(&mut self, base: u32, is_signed: bool, size: usize) -> Result<Option<Vec<u8>>> {
        let value = self.scanner.integer(base, is_signed)?;
        Ok(value.map(|value| bytes(value, size)))
    }

    fn floating<T: Real>(&mut self) -> Result<Option<Vec<u8>>> {
        let value = self.scanner.floating::<T>()?;
        Ok(value.map(T::to_bytes))
    }

    /// For `%ms`, gives the pointer to a new block that holds `text`.
    fn move_to_heap(&mut self, text: &[u8]) -> Result<Option<Vec<u8>>> {
        let block = stdlib::heap_copy(self.scanner.process, text)?;
        Ok((block != NULL).then(|| bytes(block, 8)))
    }

    /// With no `room`, the characters are only skipped.
    fn characters(
        &mut self,
        members: &[bool; 256],
        conversion: u8,
        length: LengthModifier,
        room: Option<usize>,
    ) -> Result<Option<Vec<u8>>> {
        let mut text = Vec::new();
        let mut is_empty = true;
        while room.is_none_or(|room| text.len() <= room)
            && let Some(byte) = self.scanner.next_if(|byte| members[usize::from(byte)])?
        {
            if room.is_some() && text.try_reserve(2).is_err() {
                return self.scanner.process.fail(ENOMEM, None);
            }
            text.extend(room.map(|_| byte));
            is_empty = false;
        }
        if is_empty {
            return Ok(None);
        }
        if conversion != b'c' {
            text.push(0);
        }
        if length != LengthModifier::Long {
            return Ok(Some(text));
        }
        if conversion == b'c' {
            // The width counted bytes, so it may have ended within a character.
            self.scanner.limit = self.scanner.taken + WIDE;
            while str::from_utf8(&text).is_err()
                && let Some(byte) = self.scanner.next_if(|byte| byte & 0xc0 == 0x80)?
            {
                text.push(byte);
            }
        }
        match (str::from_utf8(&text), self.scanner.process.locale.encoding) {
            (Ok(text), encoding) if encoding == Charset::Utf8 || text.is_ascii() => {
                Ok(Some(text::to_wide(text)))
            }
            _ => self.scanner.process.fail(EILSEQ, None),
        }
    }
}

/// The low `size` bytes of `bits`.
fn bytes(bits: u64, size: usize) -> Vec<u8> {
    u128::from(bits).to_le_bytes()[..size].to_vec()
}
