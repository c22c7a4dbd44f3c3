//! Calendar times and time zones (C11 7.27.2, 7.27.3), from the year -9999 to 9999.

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone, TimeZoneOffsetInfo};

use crate::run::fault::Result;
use crate::run::library::environment;
use crate::run::library::errno::EOVERFLOW;
use crate::run::library::native::{LibraryFunction, native};
use crate::run::library::process::Process;
use crate::run::memory::Memory;
use crate::run::value::{NULL, Pointer};

const HOUR: i64 = 60 * 60;
const DAY: i64 = 24 * HOUR;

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

/// The zone that the program's `TZ` names, or else the host's. Sets `tzname` and its kin.
pub fn local_zone(process: &mut Process) -> Result<TimeZone> {
    let setting = environment::value_of(process, "TZ")?;
    let zone = match setting {
        Some(setting)
            if std::env::var_os("TZ").is_none_or(|it| it.as_encoded_bytes() != setting) =>
        {
            let setting = String::from_utf8_lossy(&setting);
            TimeZone::get(setting.trim_start_matches(':')).or_else(|_| TimeZone::posix(&setting))
        }
        _ => TimeZone::try_system(),
    };
    let zone = zone.unwrap_or(TimeZone::UTC);
    let [standard, summer] = seasons(&zone);
    let names = [&standard, &summer].map(|it| process.lasting_string(it.abbreviation().as_bytes()));
    process.fill_buffer("tzname", names.map(u64::to_le_bytes).as_flattened());
    process.fill_buffer(
        "timezone",
        &(-i64::from(standard.offset().seconds())).to_le_bytes(),
    );
    process.fill_buffer("daylight", &i32::from(summer.dst().is_dst()).to_le_bytes());
    Ok(zone)
}

/// The zone's standard time and its summer time, which may be the same.
pub fn seasons(zone: &TimeZone) -> [TimeZoneOffsetInfo<'_>; 2] {
    let now = Timestamp::now();
    let mut seasons =
        [0, 182].map(|days| zone.to_offset_info(now + jiff::SignedDuration::from_secs(days * DAY)));
    seasons.sort_by_key(|season| season.dst().is_dst());
    seasons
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
    match (
        encode(process, process.memory.load_u64(time)? as i64, zone),
        result,
    ) {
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
