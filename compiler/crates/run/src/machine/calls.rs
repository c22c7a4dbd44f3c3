//! Enters and leaves the program's own functions.

use super::checks::receive_result;
use super::locals;
use super::stack::CallStack;
use crate::code::{FEW_INITIAL, Image, Routine, RoutineId, SiteId};
use crate::fault::Result;
use crate::memory::{Memory, ObjectKind};
use crate::value::{TypedValue, is_indirect};
use crate::variadic;

/// Calls a function whose types are known to be the caller's.
#[inline(always)]
pub fn call(
    image: &Image,
    stack: &mut CallStack,
    memory: &Memory,
    routine: RoutineId,
    site: SiteId,
) -> Result<()> {
    let (caller, callee) = (stack.base, stack.top);
    enter(image, stack, memory, routine, site, true)?;
    let registers = stack.registers.as_mut_slice();
    for (index, &(register, _)) in image.sites[site as usize].arguments.iter().enumerate() {
        registers[callee + index] = registers[caller + register as usize];
    }
    Ok(())
}

/// Calls a function with `arguments` that have been converted to its parameters' types.
pub fn call_with(
    image: &Image,
    stack: &mut CallStack,
    memory: &mut Memory,
    routine: RoutineId,
    site: SiteId,
    arguments: &[TypedValue],
) -> Result<()> {
    let signature = &image.routines[routine as usize].signature;
    let (named, extra) = arguments.split_at(signature.parameters.len());
    let returns_as_is = signature.returns_as_is(image.sites[site as usize].result);
    if signature.variadic {
        let size = variadic::packed_size(extra);
        stack.check_room(memory, size)?;
        let bytes = variadic::pack(memory, extra)?;
        enter(image, stack, memory, routine, site, returns_as_is)?;
        stack.bytes_used += size;
        stack.registers[stack.base + named.len()] =
            memory.create(bytes, 1, ObjectKind::VariadicArguments);
    } else {
        enter(image, stack, memory, routine, site, returns_as_is)?;
    }
    for (register, argument) in stack.registers[stack.base..].iter_mut().zip(named) {
        *register = argument.bits;
    }
    Ok(())
}

/// Makes a function's frame, all but its parameters, and goes to its first instruction.
#[inline(always)]
fn enter(
    image: &Image,
    stack: &mut CallStack,
    memory: &Memory,
    routine: RoutineId,
    site: SiteId,
    returns_as_is: bool,
) -> Result<()> {
    let layout = &image.routines[routine as usize].frame;
    let target = returns_as_is.then(|| image.sites[site as usize].target);
    stack.push(
        memory,
        routine,
        site,
        target,
        layout.register_count as usize,
        layout.cost,
    )?;
    let after_parameters = stack.base + layout.owners.start as usize;
    let registers = &mut stack.registers[after_parameters..][..layout.initial.len()];
    // Both arms do the same copy, but one of a known size needs no call of `memcpy`.
    match <&[u64; FEW_INITIAL]>::try_from(&layout.initial[..]) {
        Ok(few) => registers.copy_from_slice(few),
        Err(_) => copy_many(registers, &layout.initial),
    }
    stack.next = layout.code.start;
    Ok(())
}

/// Kept apart, or the compiler would merge the two copies again.
#[inline(never)]
fn copy_many(registers: &mut [u64], initial: &[u64]) {
    registers.copy_from_slice(initial);
}

/// Returns from the current call.
#[inline(always)]
pub fn leave(
    image: &Image,
    stack: &mut CallStack,
    memory: &mut Memory,
    result: Option<u64>,
) -> Result<()> {
    let at = stack.current();
    let frame = stack.pop();
    let routine = &image.routines[frame.routine as usize];
    match (result, frame.target) {
        (Some(bits), Some(target)) => *stack.register(target) = bits,
        _ => deliver_on_return(image, stack, memory, routine, result, frame.site)?,
    }
    // This comes last, since a struct that is returned is read from its local.
    locals::destroy(stack, memory, routine, at);
    Ok(())
}

/// Most returns need no checks, so these are kept out of the machine's loop.
#[inline(never)]
fn deliver_on_return(
    image: &Image,
    stack: &mut CallStack,
    memory: &mut Memory,
    routine: &Routine,
    result: Option<u64>,
    site: SiteId,
) -> Result<()> {
    deliver(image, stack, memory, routine, result, site)
}

/// Hands a function's result to the current frame, which called it from `site`.
#[inline(always)]
pub fn deliver(
    image: &Image,
    stack: &mut CallStack,
    memory: &mut Memory,
    routine: &Routine,
    result: Option<u64>,
    site: SiteId,
) -> Result<()> {
    let site = &image.sites[site as usize];
    let Some(wanted) = site.result else {
        return Ok(());
    };
    let bits = receive_result(routine, result, wanted)?;
    let target = stack.register(site.target);
    if is_indirect(wanted) {
        return memory.copy(*target, bits, wanted.size());
    }
    *target = bits;
    Ok(())
}
