//! Reads the clocks, and sleeps.

use std::time::Duration;

use crate::fault::{Result, restart};
use crate::library::errno::{EINTR, EINVAL};
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::signal_state::SignalEffect;
use crate::value::{NULL, Pointer};

const TIME_UTC: i32 = 1;
/// A wait looks for signals this often.
pub const POLL_INTERVAL: Duration = Duration::from_millis(10);

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "clock" => native(|process: &mut Process| {
            Ok(processor_time(process).map_or(-1, |time| time.as_micros() as i64))
        }),
        "time" => native(time),
        "difftime" => native(|_: &mut Process, later: i64, earlier: i64| {
            Ok((i128::from(later) - i128::from(earlier)) as f64)
        }),
        "timespec_get" => native(|process: &mut Process, target, base| match base {
            TIME_UTC => store_timespec(process, target, process.host.unix_time()).map(|_| TIME_UTC),
            _ => Ok(0),
        }),
        "clock_gettime" => native(clock_gettime),
        "clock_getres" => native(clock_getres),
        "gettimeofday" => native(gettimeofday),
        "sleep" => native(|process: &mut Process, seconds: u32| {
            let left = sleep(process, Duration::from_secs(seconds.into()))?;
            Ok(left.unwrap_or_default().as_secs() as u32)
        }),
        "usleep" => native(|process: &mut Process, micros: u32| {
            Ok(sleep(process, Duration::from_micros(micros.into()))?.map_or(0, |_| -1))
        }),
        "pause" => native(|process: &mut Process| sleep(process, Duration::MAX).map(|_| -1)),
        "nanosleep" => native(nanosleep),
        _ => return None,
    })
}

fn processor_time(process: &Process) -> Option<Duration> {
    let total = process.host.processor_time()?;
    Some(total.saturating_sub(process.earlier_work))
}

/// By Linux's numbers: the calendar, processor time, and the monotonic clocks.
fn read(process: &Process, clock: i32) -> Option<Duration> {
    match clock {
        0 | 5 => Some(process.host.unix_time()),
        2 | 3 => processor_time(process),
        1 | 4 | 6 | 7 => Some(process.host.elapsed().saturating_sub(process.started)),
        _ => None,
    }
}

fn clock_gettime(process: &mut Process, clock: i32, target: Pointer) -> Result<i32> {
    match read(process, clock) {
        Some(time) => store_timespec(process, target, time),
        None => process.fail(EINVAL, -1),
    }
}

fn clock_getres(process: &mut Process, clock: i32, target: Pointer) -> Result<i32> {
    match read(process, clock) {
        Some(_) if target == NULL => Ok(0),
        Some(_) => store_timespec(process, target, Duration::from_nanos(1)),
        None => process.fail(EINVAL, -1),
    }
}

fn store_timespec(process: &mut Process, target: Pointer, time: Duration) -> Result<i32> {
    let fields = [time.as_secs(), time.subsec_nanos().into()].map(u64::to_le_bytes);
    process.memory.write(target, fields.as_flattened())?;
    Ok(0)
}

fn time(process: &mut Process, target: Pointer) -> Result<u64> {
    let seconds = process.host.unix_time().as_secs();
    if target != NULL {
        process.memory.store_u64(target, seconds)?;
    }
    Ok(seconds)
}

fn gettimeofday(process: &mut Process, target: Pointer, zone: Pointer) -> Result<i32> {
    if target != NULL {
        let now = process.host.unix_time();
        let fields = [now.as_secs(), now.subsec_micros().into()].map(u64::to_le_bytes);
        process.memory.write(target, fields.as_flattened())?;
    }
    if zone != NULL {
        process.memory.store_u64(zone, 0)?;
    }
    Ok(0)
}

fn nanosleep(process: &mut Process, length: Pointer, left_at: Pointer) -> Result<i32> {
    let seconds = process.memory.load_u64(length)?;
    let nanos = process.memory.load_u64(length + 8)?;
    if seconds.cast_signed() < 0 || nanos >= 1_000_000_000 {
        return process.fail(EINVAL, -1);
    }
    let Some(left) = sleep(process, Duration::new(seconds, nanos as u32))? else {
        return Ok(0);
    };
    if left_at != NULL {
        store_timespec(process, left_at, left)?;
    }
    Ok(-1)
}

/// Gives the time that is left, if a signal cuts the sleep short for its handler.
fn sleep(process: &mut Process, length: Duration) -> Result<Option<Duration>> {
    let host = process.host;
    let start = host.elapsed();
    loop {
        let left = length.saturating_sub(host.elapsed().saturating_sub(start));
        if left.is_zero() {
            return Ok(None);
        }
        match process.signals().next_effect() {
            None if host.sleep(left.min(POLL_INTERVAL)) => {}
            None => return Ok(None),
            Some(SignalEffect::Handle { .. }) => return process.fail(EINTR, Some(left)),
            Some(_) => return restart(),
        }
    }
}
