//! `setjmp` and `longjmp`. A `jmp_buf` holds the depth of a call, its serial number, and the
//! instruction that called `setjmp`.

use super::locals;
use super::stack::CallStack;
use crate::code::{CodeIndex, Image, Op, SiteId};
use crate::fault::{Result, fault};
use crate::library::JUMP_BUFFER_SIZE;
use crate::memory::Memory;
use crate::value::{Pointer, is_indirect};
use base::diagnostics::catalogue::run as codes;

/// `last_serial` is the serial number that a call was last given.
pub fn set_jump(
    stack: &mut CallStack,
    memory: &mut Memory,
    buffer: Pointer,
    last_serial: &mut u32,
) -> Result<()> {
    let depth = stack.frames.len() as u32;
    let at = stack.current();
    let mut serial = 0;
    if let Some(frame) = stack.frames.last_mut() {
        if frame.serial == 0 {
            *last_serial = last_serial.wrapping_add(1).max(1);
            frame.serial = *last_serial;
        }
        serial = frame.serial;
    }
    let saved = [depth, serial, at].map(u32::to_le_bytes);
    let saved = saved.as_flattened();
    memory.bytes_mut(buffer, JUMP_BUFFER_SIZE)?[..saved.len()].copy_from_slice(saved);
    Ok(())
}

pub fn long_jump(
    image: &Image,
    stack: &mut CallStack,
    memory: &mut Memory,
    buffer: Pointer,
    value: i32,
) -> Result<()> {
    let (saved, _) = memory.bytes(buffer, JUMP_BUFFER_SIZE)?.as_chunks();
    let [depth, serial, call] = [0, 1, 2].map(|field| u32::from_le_bytes(saved[field]));
    let depth = depth as usize;
    let Some(site) = setjmp_site(image, stack, depth, serial, call) else {
        let message = match serial {
            0 => "`longjmp` is given a buffer that `setjmp` has not filled",
            _ => "`longjmp` goes to a function that has already returned",
        };
        return Err(fault(codes::BAD_JUMP, message).into());
    };
    let at = stack.current();
    while stack.frames.len() > depth {
        let routine = &image.routines[stack.pop().routine as usize];
        locals::destroy(stack, memory, routine, at);
    }
    stack.next = call + 1;
    let site = &image.sites[site as usize];
    if site.result.is_some_and(|ty| !is_indirect(ty)) {
        // C11 7.13.2.1: `setjmp` cannot be made to return 0.
        *stack.register(site.target) = if value == 0 { 1 } else { value as u64 };
    }
    Ok(())
}

/// The call of `setjmp` that a `jmp_buf` names. The program may have overwritten the buffer, so
/// every field is checked.
fn setjmp_site(
    image: &Image,
    stack: &CallStack,
    depth: usize,
    serial: u32,
    call: CodeIndex,
) -> Option<SiteId> {
    let frame = stack.frames.get(depth.checked_sub(1)?)?;
    let code = &image.routines[frame.routine as usize].frame.code;
    if serial == 0 || frame.serial != serial || !code.contains(&call) {
        return None;
    }
    match image.code[call as usize] {
        Op::CallChecked { site, .. } | Op::CallIndirect { site, .. } => Some(site),
        _ => None,
    }
}
