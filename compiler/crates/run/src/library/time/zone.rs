//! Finds the time zone that `TZ` describes, as POSIX and glibc's manual have it.

use std::io::Read;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::{TimeZone, TimeZoneOffsetInfo};

use crate::fault::{Result, fault};
use crate::library::environment;
use crate::library::process::Process;
use base::diagnostics::catalogue::run as codes;
use base::host::Host;

/// When summer time begins and ends, for a `TZ` that names one but gives no dates.
const DEFAULT_DATES: &str = ",M3.2.0,M11.1.0";
/// No zone's file is this large, and `TZ` may name one that never ends.
const FILE_LIMIT: u64 = 1 << 20;

/// The zone that the program's `TZ` names, or else the host's. Sets `tzname` and its kin.
pub fn local_zone(process: &mut Process) -> Result<TimeZone> {
    let host = process.host;
    let setting = environment::value_of(process, "TZ")?;
    let zone = match process.zone.take() {
        Some((known, zone)) if known == setting => zone,
        _ => {
            let folder = environment::value_of(process, "TZDIR")?;
            let folder =
                String::from_utf8_lossy(folder.as_deref().unwrap_or(b"/usr/share/zoneinfo"));
            match &setting {
                Some(setting) => read(host, &String::from_utf8_lossy(setting), &folder)?,
                None => from_file(host, Path::new("/etc/localtime"))?
                    .unwrap_or_else(|| host.local_zone()),
            }
        }
    };
    process.zone = Some((setting, zone.clone()));
    let [standard, summer] = seasons(host, &zone);
    let names =
        [&standard, &summer].map(|season| process.lasting_string(season.abbreviation().as_bytes()));
    process.fill_buffer("tzname", names.map(u64::to_le_bytes).as_flattened());
    process.fill_buffer(
        "timezone",
        &(-i64::from(standard.offset().seconds())).to_le_bytes(),
    );
    process.fill_buffer("daylight", &i32::from(summer.dst().is_dst()).to_le_bytes());
    Ok(zone)
}

/// The zone's standard time and its summer time, which may be the same.
pub fn seasons<'z>(host: &dyn Host, zone: &'z TimeZone) -> [TimeZoneOffsetInfo<'z>; 2] {
    let mut seasons = [0, 182].map(|days| {
        let later = host
            .unix_time()
            .saturating_add(Duration::from_hours(days * 24));
        zone.to_offset_info(
            Timestamp::UNIX_EPOCH
                .checked_add(later)
                .unwrap_or(Timestamp::MAX),
        )
    });
    seasons.sort_by_key(|season| season.dst().is_dst());
    seasons
}

/// A setting is a file, by its path or within `folder`, or else a rule such as `CET-1CEST`.
fn read(host: &dyn Host, setting: &str, folder: &str) -> Result<TimeZone> {
    let setting = setting.strip_prefix(':').unwrap_or(setting);
    if let Some(zone) = from_file(host, &Path::new(folder).join(setting))? {
        return Ok(zone);
    }
    let rule = TimeZone::posix(setting);
    let rule = rule.or_else(|_| TimeZone::posix(&format!("{setting}{DEFAULT_DATES}")));
    if let Some(zone) = rule.ok().or_else(|| host.named_zone(setting)) {
        return Ok(zone);
    }
    // A name with no offset stands for UTC.
    let rest = setting.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    if rest.starts_with(|first: char| first.is_ascii_digit() || "+-<".contains(first)) {
        return unsupported(&format!("the rule `{setting}` in `TZ`"));
    }
    let name = &setting[..setting.len() - rest.len()];
    Ok(TimeZone::posix(&format!("{name}0")).unwrap_or(TimeZone::UTC))
}

fn from_file(host: &dyn Host, path: &Path) -> Result<Option<TimeZone>> {
    /// Where the header counts the leap seconds (RFC 8536).
    const LEAP_COUNT: std::ops::Range<usize> = 28..32;
    let mut bytes = Vec::new();
    let zone = (host.open(path).ok())
        .and_then(|(file, _)| file.take(FILE_LIMIT).read_to_end(&mut bytes).ok())
        .and_then(|_| TimeZone::tzif("local", &bytes).ok());
    if zone.is_some() && bytes[LEAP_COUNT] != [0; 4] {
        return unsupported(&format!(
            "the leap seconds of the zone `{}`",
            path.display()
        ));
    }
    Ok(zone)
}

fn unsupported<T>(what: &str) -> Result<T> {
    let message = format!("tacc's C library does not support {what}");
    Err(fault(codes::NOT_SUPPLIED, message).into())
}
