//! Calendar times (C11 7.27.2, 7.27.3).
//!
//! jiff knows only the years -9999 to 9999. The calendar repeats every 400 years, weekdays and
//! all, so a time beyond those is moved by whole cycles, and its year is moved back.

use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use super::zone::local_zone;
use crate::fault::Result;
use crate::library::errno::EOVERFLOW;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::memory::Memory;
use crate::value::{NULL, Pointer};

const HOUR: i64 = 60 * 60;
const DAY: i64 = 24 * HOUR;
const CYCLE_YEARS: i64 = 400;
const CYCLE: i64 = 146_097 * DAY;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "mktime" | "timelocal" => native(|process: &mut Process, time| {
            let zone = local_zone(process)?;
            normalize(process, time, Some(&zone))
        }),
        "timegm" => native(|process: &mut Process, time| normalize(process, time, None)),
        "gmtime" => native(|process: &mut Process, time| break_down(process, time, None, None)),
        "gmtime_r" => native(|process: &mut Process, time, result| {
            break_down(process, time, None, Some(result))
        }),
        "localtime" => native(|process: &mut Process, time| localtime(process, time, None)),
        "localtime_r" => {
            native(|process: &mut Process, time, result| localtime(process, time, Some(result)))
        }
        "tzset" => native(|process: &mut Process| local_zone(process).map(drop)),
        _ => return None,
    })
}

/// A `struct tm`, whose fields may be out of their ranges.
pub struct BrokenDown {
    pub second: i64,
    pub minute: i64,
    pub hour: i64,
    pub day: i64,
    /// From 0 for January.
    pub month: i64,
    /// The year itself, not less 1900.
    pub year: i64,
    /// From 0 for Sunday.
    pub weekday: i64,
    /// From 0 for the first of January.
    pub day_of_year: i64,
    pub is_summer_time: i64,
    /// Seconds ahead of UTC.
    pub offset: i64,
    pub zone: Pointer,
}

impl BrokenDown {
    pub const SIZE: u64 = 56;

    pub fn load(memory: &Memory, address: Pointer) -> Result<Self> {
        // Each function needs only some of the fields.
        let bytes = memory.peek(address, Self::SIZE)?;
        let int = |index: usize| i64::from(i32::from_le_bytes(bytes.as_chunks().0[index]));
        let long = |index: usize| i64::from_le_bytes(bytes.as_chunks().0[index]);
        Ok(Self {
            second: int(0),
            minute: int(1),
            hour: int(2),
            day: int(3),
            month: int(4),
            year: int(5) + 1900,
            weekday: int(6),
            day_of_year: int(7),
            is_summer_time: int(8),
            offset: long(5),
            zone: long(6) as Pointer,
        })
    }

    /// The seconds since 1970 that this would be if it were in UTC.
    fn seconds_as_utc(&self) -> Option<i64> {
        let year = self.year + self.month.div_euclid(12);
        let cycles = year / CYCLE_YEARS;
        let year = (year % CYCLE_YEARS) as i16;
        let first = Date::new(year, self.month.rem_euclid(12) as i8 + 1, 1).ok()?;
        let seconds = first.duration_since(Date::constant(1970, 1, 1)).as_secs() + cycles * CYCLE;
        Some(seconds + (self.day - 1) * DAY + self.hour * HOUR + self.minute * 60 + self.second)
    }
}

/// A time as an instant that jiff knows, and the number of cycles that it is later than that. The
/// instant is still beyond all of a zone's history.
fn within_range(seconds: i64) -> (Timestamp, i64) {
    const MOST_CYCLES: i64 = 10;
    let cycles = seconds / CYCLE - (seconds / CYCLE).clamp(-MOST_CYCLES, MOST_CYCLES);
    let instant = Timestamp::from_second(seconds - cycles * CYCLE);
    (instant.expect("it is within 4,400 years of 1970"), cycles)
}

/// The bytes of the `struct tm` for a time, in UTC if there is no `zone`.
fn encode(process: &mut Process, seconds: i64, zone: Option<&TimeZone>) -> Option<Vec<u8>> {
    let (instant, cycles) = within_range(seconds);
    let local = zone.map(|zone| zone.to_offset_info(instant));
    let (offset, is_summer_time, name) = match &local {
        Some(local) => (local.offset(), local.dst().is_dst(), local.abbreviation()),
        None => (Offset::UTC, false, "GMT"),
    };
    let time = offset.to_datetime(instant);
    let ints: [i32; 10] = [
        time.second().into(),
        time.minute().into(),
        time.hour().into(),
        time.day().into(),
        i32::from(time.month()) - 1,
        (i64::from(time.year()) + cycles * CYCLE_YEARS - 1900)
            .try_into()
            .ok()?,
        time.weekday().to_sunday_zero_offset().into(),
        i32::from(time.day_of_year()) - 1,
        is_summer_time.into(),
        0,
    ];
    let mut bytes = ints.map(i32::to_le_bytes).concat();
    bytes.extend(i64::from(offset.seconds()).to_le_bytes());
    bytes.extend(process.lasting_string(name.as_bytes()).to_le_bytes());
    Some(bytes)
}

/// With no `result`, it goes in the library's own `struct tm`.
pub fn localtime(process: &mut Process, time: Pointer, result: Option<Pointer>) -> Result<Pointer> {
    let zone = local_zone(process)?;
    break_down(process, time, Some(&zone), result)
}

fn break_down(
    process: &mut Process,
    time: Pointer,
    zone: Option<&TimeZone>,
    result: Option<Pointer>,
) -> Result<Pointer> {
    let seconds = process.memory.load_u64(time)? as i64;
    match (encode(process, seconds, zone), result) {
        (Some(bytes), Some(result)) => process.memory.write(result, &bytes).map(|()| result),
        (Some(bytes), None) => Ok(process.fill_buffer("tm", &bytes)),
        (None, _) => process.fail(EOVERFLOW, NULL),
    }
}

/// Brings a `struct tm`'s fields into their ranges, and gives its time.
fn normalize(process: &mut Process, address: Pointer, zone: Option<&TimeZone>) -> Result<i64> {
    /// The fields from `tm_sec` to `tm_year`.
    const DATE_SIZE: u64 = 24;
    let time = BrokenDown::load(&process.memory, address)?;
    process.memory.note_read(address, DATE_SIZE);
    let seconds = zone.map_or_else(
        || time.seconds_as_utc(),
        |zone| seconds_in_zone(&time, zone),
    );
    match seconds.and_then(|seconds| Some((seconds, encode(process, seconds, zone)?))) {
        Some((seconds, bytes)) => process.memory.write(address, &bytes).map(|()| seconds),
        None => process.fail(EOVERFLOW, -1),
    }
}

pub fn seconds_in_zone(time: &BrokenDown, zone: &TimeZone) -> Option<i64> {
    let as_utc = time.seconds_as_utc()?;
    let civil = Offset::UTC.to_datetime(within_range(as_utc).0);
    let guess = zone.to_timestamp(civil).ok()?;
    let usual = Offset::UTC.to_timestamp(civil).ok()?.as_second() - guess.as_second();
    if time.is_summer_time < 0 {
        return Some(as_utc - usual);
    }
    // The program has said whether it means summer time, so the nearest such offset applies. Where
    // there is none, summer time is an hour ahead.
    let means_summer = time.is_summer_time > 0;
    let weeks = (0..53 * 7).flat_map(|weeks| [-weeks, weeks]);
    let instants = weeks.map(|weeks| guess + SignedDuration::from_secs(weeks * 7 * DAY));
    let mut offsets = instants.map(|instant| zone.to_offset_info(instant));
    let offset = match offsets.find(|local| local.dst().is_dst() == means_summer) {
        Some(local) => local.offset().seconds().into(),
        None if means_summer => usual + HOUR,
        None => usual - HOUR,
    };
    Some(as_utc - offset)
}
