//! The heap, `rand`, integer arithmetic and the environment.

use super::errno::{EINVAL, ENOMEM};
use super::generator::Random;
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::text;
use crate::run::fault::{Result, division_by_zero};
use crate::run::memory::ALIGNMENT;
use crate::run::value::NULL;
use crate::run::value::Pointer;

/// The most that an object's address can be aligned to.
const ALIGNMENT_LIMIT: u64 = 1 << 30;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "malloc" => native(malloc),
        "calloc" => native(calloc),
        "realloc" => native(realloc),
        "aligned_alloc" => native(aligned_alloc),
        "free" => native(free),
        "rand" => native(rand),
        "random" => native(|process: &mut Process| rand(process).map(i64::from)),
        "srand" | "srandom" => native(srand),
        "abs" => native(|_: &mut Process, number: i32| Ok(number.wrapping_abs())),
        "labs" | "llabs" | "imaxabs" => {
            native(|_: &mut Process, number: i64| Ok(number.wrapping_abs()))
        }
        "div" => native(div),
        "ldiv" | "lldiv" | "imaxdiv" => native(ldiv),
        "getenv" => native(getenv),
        "system" => native(system),
        "__errno_location" => native(|process: &mut Process| Ok(process.errno)),
        _ => return None,
    })
}

pub fn malloc(process: &mut Process, size: u64) -> Result<Pointer> {
    aligned_alloc(process, ALIGNMENT, size)
}

fn calloc(process: &mut Process, count: u64, size: u64) -> Result<Pointer> {
    malloc(process, count.saturating_mul(size))
}

fn aligned_alloc(process: &mut Process, align: u64, size: u64) -> Result<Pointer> {
    if align > ALIGNMENT_LIMIT {
        return process.fail(EINVAL, NULL);
    }
    let block = process
        .memory
        .allocate(size, align.next_power_of_two(), process.caller);
    block.map_or_else(|| process.fail(ENOMEM, NULL), Ok)
}

pub fn realloc(process: &mut Process, block: Pointer, size: u64) -> Result<Pointer> {
    if block == NULL {
        return malloc(process, size);
    }
    if size == 0 {
        return free(process, block).map(|()| NULL);
    }
    let block = process.memory.reallocate(block, size, process.caller)?;
    block.map_or_else(|| process.fail(ENOMEM, NULL), Ok)
}

fn free(process: &mut Process, block: Pointer) -> Result<()> {
    if block == NULL {
        return Ok(());
    }
    process.memory.free(block, process.caller)
}

fn rand(process: &mut Process) -> Result<i32> {
    Ok(process.random.get_or_insert_with(|| Random::new(1)).next())
}

fn srand(process: &mut Process, seed: u32) -> Result<()> {
    process.random = Some(Random::new(seed));
    Ok(())
}

fn div(_: &mut Process, dividend: i32, divisor: i32) -> Result<[u8; 8]> {
    let [quotient, remainder] =
        divide(dividend.into(), divisor.into())?.map(|it| u64::from(it as u32));
    Ok((quotient | remainder << 32).to_le_bytes())
}

fn ldiv(_: &mut Process, dividend: i64, divisor: i64) -> Result<[u8; 16]> {
    let [quotient, remainder] = divide(dividend, divisor)?.map(|it| u128::from(it as u64));
    Ok((quotient | remainder << 64).to_le_bytes())
}

fn divide(dividend: i64, divisor: i64) -> Result<[i64; 2]> {
    if divisor == 0 {
        return Err(division_by_zero());
    }
    Ok([
        dividend.wrapping_div(divisor),
        dividend.wrapping_rem(divisor),
    ])
}

fn getenv(process: &mut Process, name: Pointer) -> Result<Pointer> {
    let value = std::env::var_os(text::os_string(&process.memory, name)?);
    Ok(value.map_or(NULL, |value| {
        process.lasting_string(value.as_encoded_bytes())
    }))
}

/// There is no shell, so a command gets the wait status of one that could not be started.
fn system(process: &mut Process, command: Pointer) -> Result<i32> {
    if command == NULL {
        return Ok(0);
    }
    text::string(&process.memory, command)?;
    Ok(127 << 8)
}
