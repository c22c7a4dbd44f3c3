//! The heap, random numbers and integer arithmetic.

use super::errno::{EINVAL, ENOMEM};
use super::native::{LibraryFunction, Reply, native, reply};
use super::process::Process;
use super::process::generator::{Random, Random48};
use crate::fault::{Result, division_by_zero, fault};
use crate::memory::ALIGNMENT;
use crate::value::{NULL, Pointer};
use base::diagnostics::catalogue::run as codes;

/// The most that an object's address can be aligned to.
const ALIGNMENT_LIMIT: u64 = 1 << 30;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "malloc" => native(malloc),
        "calloc" => native(calloc),
        "realloc" => native(realloc),
        "reallocarray" => native(|process: &mut Process, block, count: u64, size| {
            realloc(process, block, count.saturating_mul(size))
        }),
        "aligned_alloc" | "memalign" => native(aligned_alloc),
        "valloc" => native(|process: &mut Process, size| aligned_alloc(process, 4096, size)),
        "posix_memalign" => native(posix_memalign),
        "alloca" => native(|_: &mut Process, size| reply::<Pointer>(Reply::Alloca(size))),
        "malloc_usable_size" => {
            native(|process: &mut Process, block| Ok(process.memory.tail(block).len() as u64))
        }
        "free" | "free_sized" | "free_aligned_sized" => native(free),
        "rand" => native(rand),
        "random" => native(|process: &mut Process| rand(process).map(i64::from)),
        "srand" | "srandom" => native(srand),
        "rand_r" => native(rand_r),
        "srand48" => native(srand48),
        "drand48" => {
            native(|process: &mut Process| Ok(libm::scalbn(process.random48.next() as f64, -48)))
        }
        "lrand48" => native(|process: &mut Process| Ok(process.random48.next() >> 17)),
        "mrand48" => {
            native(|process: &mut Process| Ok(i64::from((process.random48.next() >> 16) as i32)))
        }
        "abs" => native(|_: &mut Process, number: i32| Ok(number.wrapping_abs())),
        "labs" | "llabs" | "imaxabs" => {
            native(|_: &mut Process, number: i64| Ok(number.wrapping_abs()))
        }
        "div" => native(div),
        "ldiv" | "lldiv" | "imaxdiv" => native(ldiv),
        "system" => native(system),
        "__errno_location" => native(|process: &mut Process| Ok(process.errno)),
        _ => return None,
    })
}

pub fn malloc(process: &mut Process, size: u64) -> Result<Pointer> {
    aligned_alloc(process, ALIGNMENT, size)
}

/// A block of the heap that holds `bytes`, or null.
pub fn heap_copy(process: &mut Process, bytes: &[u8]) -> Result<Pointer> {
    let block = malloc(process, bytes.len() as u64)?;
    if block != NULL {
        process.memory.write(block, bytes)?;
    }
    Ok(block)
}

pub fn heap_string(process: &mut Process, text: &[u8]) -> Result<Pointer> {
    heap_copy(process, &[text, b"\0"].concat())
}

fn calloc(process: &mut Process, count: u64, size: u64) -> Result<Pointer> {
    allocate_zeros(process, ALIGNMENT, count.saturating_mul(size))
}

fn aligned_alloc(process: &mut Process, align: u64, size: u64) -> Result<Pointer> {
    let block = allocate_zeros(process, align, size)?;
    if block != NULL {
        process.memory.uninitialize(block);
    }
    Ok(block)
}

fn allocate_zeros(process: &mut Process, align: u64, size: u64) -> Result<Pointer> {
    if align > ALIGNMENT_LIMIT {
        return process.fail(EINVAL, NULL);
    }
    let block = process
        .memory
        .allocate(size, align.next_power_of_two(), process.caller);
    block.map_or_else(|| process.fail(ENOMEM, NULL), Ok)
}

fn posix_memalign(process: &mut Process, block_at: Pointer, align: u64, size: u64) -> Result<i32> {
    if !align.is_power_of_two() || align < 8 {
        return Ok(EINVAL);
    }
    match aligned_alloc(process, align, size)? {
        NULL => Ok(ENOMEM),
        block => process.memory.store_u64(block_at, block).map(|()| 0),
    }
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

/// Three steps of the generator in C11 7.22.2.2, which give 11, 10 and 10 bits.
fn rand_r(process: &mut Process, state_at: Pointer) -> Result<i32> {
    let mut state = process.memory.load_i32(state_at)?;
    let mut number = 0;
    for bits in [11, 10, 10] {
        state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        number = number << bits | (state >> 16) & ((1 << bits) - 1);
    }
    process.memory.store_i32(state_at, state)?;
    Ok(number)
}

fn srand48(process: &mut Process, seed: u32) -> Result<()> {
    process.random48 = Random48::new(seed);
    Ok(())
}

fn div(_: &mut Process, dividend: i32, divisor: i32) -> Result<[u8; 8]> {
    let [quotient, remainder] =
        divide(dividend.into(), divisor.into())?.map(|part| u64::from(part as u32));
    Ok((quotient | remainder << 32).to_le_bytes())
}

fn ldiv(_: &mut Process, dividend: i64, divisor: i64) -> Result<[u8; 16]> {
    let [quotient, remainder] = divide(dividend, divisor)?.map(|part| u128::from(part as u64));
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

/// `system` for a host that has no shell.
fn system(_: &mut Process, command: Pointer) -> Result<i32> {
    match command {
        NULL => Ok(0),
        _ => Err(fault(codes::NOT_SUPPLIED, "`system` needs a Unix host").into()),
    }
}
