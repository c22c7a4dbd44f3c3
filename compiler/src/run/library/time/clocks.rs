//! Reads the clocks, and sleeps.

use std::time::{Duration, Instant, SystemTime};

use crate::run::fault::Result;
use crate::run::library::errno::EINVAL;
use crate::run::library::native::{LibraryFunction, native};
use crate::run::library::process::Process;
use crate::run::value::{NULL, Pointer};

const TIME_UTC: i32 = 1;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "clock" => native(|process: &mut Process| Ok(time_awake(process).as_micros() as i64)),
        "time" => native(time),
        "difftime" => native(|_: &mut Process, later: i64, earlier: i64| {
            Ok((i128::from(later) - i128::from(earlier)) as f64)
        }),
        "timespec_get" => native(|process: &mut Process, target, base| match base {
            TIME_UTC => store_timespec(process, target, now()).map(|_| TIME_UTC),
            _ => Ok(0),
        }),
        "clock_gettime" => {
            native(
                |process: &mut Process, clock, target| match read(process, clock) {
                    Some(time) => store_timespec(process, target, time),
                    None => process.fail(EINVAL, -1),
                },
            )
        }
        "clock_getres" => {
            native(
                |process: &mut Process, clock, target| match read(process, clock) {
                    Some(_) if target == NULL => Ok(0),
                    Some(_) => store_timespec(process, target, Duration::from_nanos(1)),
                    None => process.fail(EINVAL, -1),
                },
            )
        }
        "gettimeofday" => native(gettimeofday),
        "sleep" => native(|process: &mut Process, seconds: u32| {
            sleep(process, Duration::from_secs(seconds.into()))
        }),
        "usleep" => native(|process: &mut Process, micros: u32| {
            sleep(process, Duration::from_micros(micros.into()))
        }),
        "nanosleep" => native(nanosleep),
        _ => return None,
    })
}

fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn time_awake(process: &Process) -> Duration {
    process.started.elapsed().saturating_sub(process.slept)
}

/// By Linux's numbers: the calendar, processor time, and the monotonic clocks.
fn read(process: &Process, clock: i32) -> Option<Duration> {
    match clock {
        0 | 5 => Some(now()),
        2 | 3 => Some(time_awake(process)),
        1 | 4 | 6 | 7 => Some(process.started.elapsed()),
        _ => None,
    }
}

fn store_timespec(process: &mut Process, target: Pointer, time: Duration) -> Result<i32> {
    let fields = [time.as_secs(), time.subsec_nanos().into()].map(u64::to_le_bytes);
    process
        .memory
        .write(target, fields.as_flattened())
        .map(|()| 0)
}

fn time(process: &mut Process, target: Pointer) -> Result<u64> {
    let seconds = now().as_secs();
    if target != NULL {
        process.memory.store_u64(target, seconds)?;
    }
    Ok(seconds)
}

fn gettimeofday(process: &mut Process, target: Pointer, zone: Pointer) -> Result<i32> {
    if target != NULL {
        let now = now();
        let fields = [now.as_secs(), now.subsec_micros().into()].map(u64::to_le_bytes);
        process.memory.write(target, fields.as_flattened())?;
    }
    if zone != NULL {
        process.memory.store_u64(zone, 0)?;
    }
    Ok(0)
}

/// No signal can cut a sleep short, so no time is ever left over.
fn nanosleep(process: &mut Process, length: Pointer) -> Result<i32> {
    let seconds = process.memory.load_u64(length)?;
    let nanos = process.memory.load_u64(length + 8)?;
    if seconds.cast_signed() < 0 || nanos >= 1_000_000_000 {
        return process.fail(EINVAL, -1);
    }
    sleep(process, Duration::new(seconds, nanos as u32))
}

fn sleep(process: &mut Process, length: Duration) -> Result<i32> {
    let start = Instant::now();
    std::thread::sleep(length);
    process.slept += start.elapsed();
    Ok(0)
}
