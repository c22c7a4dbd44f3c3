//! `<time.h>`: the clocks, and calendar times from the year -9999 to 9999.

use std::time::{Duration, SystemTime};

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone};

use super::errno::EOVERFLOW;
use super::native::{LibraryFunction, native};
use super::process::Process;
use crate::run::fault::Result;
use crate::run::memory::Memory;
use crate::run::value::NULL;
use crate::run::value::Pointer;

const TIME_UTC: i32 = 1;
const HOUR: i64 = 60 * 60;
const DAY: i64 = 24 * HOUR;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "clock" => native(|process: &mut Process| Ok(process.started.elapsed().as_micros() as i64)),
        "time" => native(time),
        "timespec_get" => native(timespec_get),
        "difftime" => native(|_: &mut Process, later: i64, earlier: i64| {
            Ok((i128::from(later) - i128::from(earlier)) as f64)
        }),
        "mktime" => native(mktime),
        "gmtime" => native(|process: &mut Process, time| break_down(process, time, None)),
        "localtime" => native(localtime),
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
    const SIZE: u64 = 56;

    pub fn load(memory: &Memory, address: Pointer) -> Result<Self> {
        let bytes = memory.bytes(address, Self::SIZE)?;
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
    pub fn seconds_as_utc(&self) -> Option<i64> {
        let year = (self.year + self.month.div_euclid(12)).try_into().ok()?;
        let first = Date::new(year, self.month.rem_euclid(12) as i8 + 1, 1).ok()?;
        let seconds = first.duration_since(Date::constant(1970, 1, 1)).as_secs();
        Some(seconds + (self.day - 1) * DAY + self.hour * HOUR + self.minute * 60 + self.second)
    }
}

/// The bytes of the `struct tm` for a time, in UTC if there is no `zone`.
fn encode(process: &mut Process, seconds: i64, zone: Option<&TimeZone>) -> Option<Vec<u8>> {
    let instant = Timestamp::from_second(seconds).ok()?;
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
        i32::from(time.year()) - 1900,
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

fn local_zone() -> TimeZone {
    TimeZone::try_system().unwrap_or(TimeZone::UTC)
}

fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn time(process: &mut Process, target: Pointer) -> Result<u64> {
    let seconds = now().as_secs();
    if target != NULL {
        process.memory.store_u64(target, seconds)?;
    }
    Ok(seconds)
}

fn timespec_get(process: &mut Process, target: Pointer, base: i32) -> Result<i32> {
    if base != TIME_UTC {
        return Ok(0);
    }
    let now = now();
    let fields = [now.as_secs(), now.subsec_nanos().into()].map(u64::to_le_bytes);
    process.memory.write(target, fields.as_flattened())?;
    Ok(base)
}

pub fn localtime(process: &mut Process, time: Pointer) -> Result<Pointer> {
    break_down(process, time, Some(&local_zone()))
}

fn break_down(process: &mut Process, time: Pointer, zone: Option<&TimeZone>) -> Result<Pointer> {
    match encode(process, process.memory.load_u64(time)? as i64, zone) {
        Some(bytes) => Ok(process.fill_buffer("tm", &bytes)),
        None => process.fail(EOVERFLOW, NULL),
    }
}

fn mktime(process: &mut Process, address: Pointer) -> Result<i64> {
    let zone = local_zone();
    let seconds = seconds_in_zone(&BrokenDown::load(&process.memory, address)?, &zone);
    match seconds.and_then(|seconds| Some((seconds, encode(process, seconds, Some(&zone))?))) {
        Some((seconds, bytes)) => process.memory.write(address, &bytes).map(|()| seconds),
        None => process.fail(EOVERFLOW, -1),
    }
}

fn seconds_in_zone(time: &BrokenDown, zone: &TimeZone) -> Option<i64> {
    let as_utc = time.seconds_as_utc()?;
    let civil = Offset::UTC.to_datetime(Timestamp::from_second(as_utc).ok()?);
    let guess = zone.to_timestamp(civil).ok()?.as_second();
    if time.is_summer_time < 0 {
        return Some(guess);
    }
    // The program has said whether it means summer time, so the nearest such offset applies.
    let weeks = (0..53).flat_map(|weeks| [weeks, -weeks]);
    let instants = weeks.filter_map(|weeks| Timestamp::from_second(guess + weeks * 7 * DAY).ok());
    let mut offsets = instants.map(|instant| zone.to_offset_info(instant));
    let meant = offsets.find(|local| local.dst().is_dst() == (time.is_summer_time > 0));
    Some(meant.map_or(guess, |local| as_utc - i64::from(local.offset().seconds())))
}
