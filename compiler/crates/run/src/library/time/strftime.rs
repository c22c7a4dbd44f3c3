//! Calendar times as text, in the "C" locale (C11 7.27.3). Like glibc, this prints the fields
//! that it is given, whether or not they agree with each other.

use super::calendar::{self, BrokenDown};
use super::zone::{local_zone, seasons};
use crate::fault::Result;
use crate::library::errno::EOVERFLOW;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::stdio::stream_io;
use crate::library::text::{self, NARROW, WIDE};
use crate::value::{NULL, Pointer};
use base::format_string::FormatCursor;

#[rustfmt::skip]
const WEEKDAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];
/// Enough for `asctime` whatever the fields hold.
const ASCTIME_SIZE: usize = 128;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "strftime" => native(strftime::<NARROW>),
        "wcsftime" => native(strftime::<WIDE>),
        "asctime" => native(|process: &mut Process, time| asctime(process, time, None)),
        "asctime_r" => {
            native(|process: &mut Process, time, buffer| asctime(process, time, Some(buffer)))
        }
        "ctime" => native(|process: &mut Process, time| ctime(process, time, None)),
        "ctime_r" => {
            native(|process: &mut Process, time, buffer| ctime(process, time, Some(buffer)))
        }
        _ => return None,
    })
}

fn strftime<const W: usize>(
    process: &mut Process,
    buffer: Pointer,
    size: u64,
    format: Pointer,
    time: Pointer,
) -> Result<u64> {
    let time = BrokenDown::load(&process.memory, time)?;
    let format = match W {
        NARROW => text::string(&process.memory, format)?.to_vec(),
        _ => text::wide_string(&process.memory, format)?.into_bytes(),
    };
    let widest = size.min(stream_io::overflowing(process, buffer)) as usize;
    let mut text = expand(process, &format, &time, widest)?;
    if W == WIDE {
        text = text::to_wide(&String::from_utf8_lossy(&text));
    }
    let length = (text.len() / W) as u64;
    if length >= size {
        return Ok(0);
    }
    text::write_terminated::<W>(&mut process.memory, buffer, &text)?;
    Ok(length)
}

/// With no `buffer`, the text goes in the library's own.
fn asctime(process: &mut Process, time: Pointer, buffer: Option<Pointer>) -> Result<Pointer> {
    let time = BrokenDown::load(&process.memory, time)?;
    let text = expand(process, b"%c\n", &time, 0)?;
    let buffer = buffer.unwrap_or_else(|| process.fill_buffer("asctime", &[0; ASCTIME_SIZE]));
    text::write_terminated::<NARROW>(&mut process.memory, buffer, &text)?;
    Ok(buffer)
}

fn ctime(process: &mut Process, time: Pointer, buffer: Option<Pointer>) -> Result<Pointer> {
    // `ctime_r` must leave the `struct tm` of `localtime` as it is.
    let broken_down =
        buffer.map(|_| process.fill_buffer("ctime_r", &[0; BrokenDown::SIZE as usize]));
    match calendar::localtime(process, time, broken_down)? {
        NULL => process.fail(EOVERFLOW, NULL),
        broken_down => asctime(process, broken_down, buffer),
    }
}

enum TimeField {
    Text(String),
    /// A number, with its width and what pads it to that.
    Number(i64, usize, u8),
    /// Short for this format.
    Format(&'static str),
}

/// A directive is `% flags* width? [EO]? conversion`. glibc's flags ask for no padding (`-`),
/// spaces (`_`), zeros (`0`), upper case (`^`) or the other case (`#`). C's `E` and `O` change
/// nothing here. A width past `widest` cannot fit anyway.
fn expand(
    process: &mut Process,
    mut format: &[u8],
    time: &BrokenDown,
    widest: usize,
) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    while let Some(percent) = memchr::memchr(b'%', format) {
        text.extend(&format[..percent]);
        let mut directive = FormatCursor::new(&format[percent..]);
        let flags = directive.take_any(b"-_0^#");
        let padding = flags.iter().copied().rfind(|flag| b"-_0".contains(flag));
        let width = directive.number().unwrap_or(0).min(widest);
        directive.next_if(|byte| b"EO".contains(&byte));
        let conversion = directive.next().unwrap_or(0);
        let mut part = match field(process, conversion, time)? {
            Some(TimeField::Text(part)) => part.into_bytes(),
            Some(TimeField::Format(format)) => expand(process, format.as_bytes(), time, 0)?,
            Some(TimeField::Number(number, usual_width, usual_padding)) => {
                let sign = if number < 0 { "-" } else { "" };
                let digits = number.unsigned_abs().to_string();
                let missing = width
                    .max(usual_width)
                    .saturating_sub(sign.len() + digits.len());
                match padding.unwrap_or(usual_padding) {
                    b'-' => [sign, &digits].concat().into_bytes(),
                    b'_' => [&" ".repeat(missing), sign, &digits].concat().into_bytes(),
                    _ => [sign, &"0".repeat(missing), &digits].concat().into_bytes(),
                }
            }
            None => directive.text().to_vec(),
        };
        match (flags.contains(&b'#'), conversion) {
            (true, b'p' | b'Z') | (_, b'P') => part.make_ascii_lowercase(),
            (true, b'a' | b'A' | b'b' | b'B' | b'h') => part.make_ascii_uppercase(),
            _ if flags.contains(&b'^') => part.make_ascii_uppercase(),
            _ => {}
        }
        let filler = if padding == Some(b'0') { b'0' } else { b' ' };
        text.resize(text.len() + width.saturating_sub(part.len()), filler);
        text.extend(part);
        format = directive.rest();
    }
    text.extend(format);
    Ok(text)
}

fn field(process: &mut Process, conversion: u8, time: &BrokenDown) -> Result<Option<TimeField>> {
    let name = |names: &[&str], index: i64, length| {
        TimeField::Text(
            names
                .get(index as usize)
                .unwrap_or(&"?")
                .chars()
                .take(length)
                .collect(),
        )
    };
    let number = |number, width| TimeField::Number(number, width, b'0');
    let twelve_hour = (time.hour + 11) % 12 + 1;
    let since_monday = (time.weekday + 6) % 7;
    Ok(Some(match conversion {
        b'a' => name(&WEEKDAYS, time.weekday, 3),
        b'A' => name(&WEEKDAYS, time.weekday, usize::MAX),
        b'b' | b'h' => name(&MONTHS, time.month, 3),
        b'B' => name(&MONTHS, time.month, usize::MAX),
        b'c' => TimeField::Format("%a %b %e %T %Y"),
        b'C' => number(time.year.div_euclid(100), 2),
        b'd' => number(time.day, 2),
        b'D' | b'x' => TimeField::Format("%m/%d/%y"),
        b'e' => TimeField::Number(time.day, 2, b'_'),
        b'F' => TimeField::Format("%Y-%m-%d"),
        b'g' => number(iso_week(time).0.rem_euclid(100), 2),
        b'G' => number(iso_week(time).0, 1),
        b'H' => number(time.hour, 2),
        b'I' => number(twelve_hour, 2),
        b'j' => number(time.day_of_year + 1, 3),
        b'k' => TimeField::Number(time.hour, 2, b'_'),
        b'l' => TimeField::Number(twelve_hour, 2, b'_'),
        b'm' => number(time.month + 1, 2),
        b'M' => number(time.minute, 2),
        b'n' => TimeField::Format("\n"),
        b'p' => TimeField::Format(if time.hour < 12 { "AM" } else { "PM" }),
        b'P' => TimeField::Format(if time.hour < 12 { "am" } else { "pm" }),
        b'r' => TimeField::Format("%I:%M:%S %p"),
        b'R' => TimeField::Format("%H:%M"),
        b's' => TimeField::Text(
            calendar::seconds_in_zone(time, &local_zone(process)?)
                .unwrap_or(-1)
                .to_string(),
        ),
        b'S' => number(time.second, 2),
        b't' => TimeField::Format("\t"),
        b'T' | b'X' => TimeField::Format("%H:%M:%S"),
        b'u' => number(since_monday + 1, 1),
        b'U' => number((time.day_of_year + 7 - time.weekday) / 7, 2),
        b'V' => number(iso_week(time).1, 2),
        b'w' => number(time.weekday, 1),
        b'W' => number((time.day_of_year + 7 - since_monday) / 7, 2),
        b'y' => number(time.year.rem_euclid(100), 2),
        b'Y' => number(time.year, 1),
        b'z' if time.is_summer_time < 0 => TimeField::Format(""),
        b'z' => TimeField::Text(format!(
            "{:+05}",
            time.offset / 3600 * 100 + time.offset / 60 % 60
        )),
        b'Z' => TimeField::Text(zone_name(process, time)?),
        b'%' => TimeField::Text("%".into()),
        _ => return Ok(None),
    }))
}

/// A `struct tm` that was filled in by hand names no zone, so it is taken to be local.
fn zone_name(process: &mut Process, time: &BrokenDown) -> Result<String> {
    let own = match time.zone {
        NULL => &[],
        zone => text::string(&process.memory, zone)?,
    };
    if !own.is_empty() || time.is_summer_time < 0 {
        return Ok(String::from_utf8_lossy(own).into());
    }
    let zone = local_zone(process)?;
    Ok(
        seasons(process.host, &zone)[usize::from(time.is_summer_time > 0)]
            .abbreviation()
            .into(),
    )
}

/// ISO 8601's year and week. A week belongs to the year that has its Thursday.
fn iso_week(time: &BrokenDown) -> (i64, i64) {
    let days_in =
        |year: i64| 365 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
    let (year, thursday) = match time.day_of_year - (time.weekday + 6) % 7 + 3 {
        day if day < 0 => (time.year - 1, day + days_in(time.year - 1)),
        day if day >= days_in(time.year) => (time.year + 1, day - days_in(time.year)),
        day => (time.year, day),
    };
    (year, thursday / 7 + 1)
}
