//! Calendar times as text, in the "C" locale (C11 7.27.3). Like glibc, this prints the fields
//! that it is given, whether or not they agree with each other.

use super::directive::FormatCursor;
use super::errno::EOVERFLOW;
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::text::{self, NARROW, WIDE};
use super::time::{self, BrokenDown};
use crate::run::fault::Result;
use crate::run::memory::Memory;
use crate::run::value::NULL;
use crate::run::value::Pointer;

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
        "asctime" => native(asctime),
        "ctime" => native(
            |process: &mut Process, time| match time::localtime(process, time)? {
                NULL => process.fail(EOVERFLOW, NULL),
                broken_down => asctime(process, broken_down),
            },
        ),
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
    let memory = &mut process.memory;
    let time = BrokenDown::load(memory, time)?;
    let text = if W == NARROW {
        expand(memory, text::string(memory, format)?, &time)?
    } else {
        let text = expand(memory, text::wide_string(memory, format)?.as_bytes(), &time)?;
        text::to_wide(&String::from_utf8_lossy(&text))
    };
    let length = (text.len() / W) as u64;
    if length >= size {
        return Ok(0);
    }
    text::write_terminated::<W>(memory, buffer, &text)?;
    Ok(length)
}

fn asctime(process: &mut Process, time: Pointer) -> Result<Pointer> {
    let time = BrokenDown::load(&process.memory, time)?;
    let mut text = expand(&process.memory, b"%c\n", &time)?;
    text.resize(ASCTIME_SIZE, 0);
    Ok(process.fill_buffer("asctime", &text))
}

enum TimeField {
    Text(String),
    /// A number, with its width and what pads it to that.
    Number(i64, usize, u8),
    /// Short for this format.
    Format(&'static str),
}

fn expand(memory: &Memory, mut format: &[u8], time: &BrokenDown) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    while let Some(percent) = memchr::memchr(b'%', format) {
        text.extend(&format[..percent]);
        let mut directive = FormatCursor::new(&format[percent..]);
        // glibc's flags for no padding, spaces and zeros. C's `E` and `O` change nothing here.
        let flag = directive.next_if(|byte| b"-_0".contains(&byte));
        directive.next_if(|byte| b"EO".contains(&byte));
        match field(memory, directive.next().unwrap_or(0), time)? {
            Some(TimeField::Text(part)) => text.extend(part.bytes()),
            Some(TimeField::Format(format)) => {
                text.extend(expand(memory, format.as_bytes(), time)?)
            }
            Some(TimeField::Number(number, width, padding)) => {
                let digits = match flag.unwrap_or(padding) {
                    b'-' => number.to_string(),
                    b'_' => format!("{number:width$}"),
                    _ => format!("{number:0width$}"),
                };
                text.extend(digits.bytes());
            }
            None => text.extend(directive.text()),
        }
        format = directive.rest();
    }
    text.extend(format);
    Ok(text)
}

fn field(memory: &Memory, conversion: u8, time: &BrokenDown) -> Result<Option<TimeField>> {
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
        b's' => number(
            time.seconds_as_utc()
                .map_or(-1, |utc| utc.wrapping_sub(time.offset)),
            1,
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
        b'z' => TimeField::Text(format!(
            "{:+05}",
            time.offset / 3600 * 100 + time.offset / 60 % 60
        )),
        b'Z' if time.zone == NULL => TimeField::Format(""),
        b'Z' => TimeField::Text(String::from_utf8_lossy(text::string(memory, time.zone)?).into()),
        b'%' => TimeField::Text("%".into()),
        _ => return Ok(None),
    }))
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
