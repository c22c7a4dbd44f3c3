//! The objects that live no longer than a call: locals in memory, variable-length arrays, and
//! blocks from `alloca`.

use super::stack::CallStack;
use crate::code::{CodeIndex, Image, Register, Routine, VariableId};
use crate::fault::{Result, fault};
use crate::headroom::zeros;
use crate::memory::{ALIGNMENT, Ending, Memory, ObjectKind};
use crate::value::{NULL, Pointer};
use base::diagnostics::catalogue::run as codes;

/// `allocate` is not told its elements' alignment, so it uses one that suits almost any type.
const ARRAY_ALIGNMENT: u64 = 4096;
/// What a block from `alloca` takes from the stack's limit, beyond its bytes.
const ALLOCA_OVERHEAD: u64 = 64;

pub fn create(image: &Image, memory: &mut Memory, id: VariableId) -> Pointer {
    let variable = &image.variables[id as usize];
    let object = memory.create(zeros(variable.size), variable.align, ObjectKind::Local(id));
    if variable.starts_uninit {
        memory.uninitialize(object);
    }
    object
}

/// Records that control leaves the block of the object in `owner`, if that has been made.
#[inline(never)]
pub fn end_scope(stack: &mut CallStack, memory: &mut Memory, owner: Register) {
    let at = stack.current();
    let depth = stack.frames.len() as u32;
    match *stack.register(owner) {
        NULL => {}
        object => memory.set_ending(object, Some(Ending { at, depth })),
    }
}

/// Makes a variable-length array, in place of any that `owner` had.
#[inline(never)]
pub fn allocate(
    stack: &mut CallStack,
    memory: &mut Memory,
    owner: Register,
    size: Register,
) -> Result<()> {
    let size = stack.register(size).cast_signed();
    let at = stack.current();
    let Ok(size) = u64::try_from(size) else {
        let message = format!("this array's size is negative: {size} bytes");
        return Err(fault(codes::NEGATIVE_ARRAY_SIZE, message).into());
    };
    let previous = *stack.register(owner);
    if previous != NULL {
        stack.bytes_used -= memory.destroy(previous, at).len() as u64;
    }
    stack.check_room(memory, size)?;
    stack.bytes_used += size;
    let kind = ObjectKind::VariableLength(at);
    let array = memory.create(zeros(size), ARRAY_ALIGNMENT, kind);
    memory.uninitialize(array);
    *stack.register(owner) = array;
    Ok(())
}

/// Makes a block that lasts until the current call returns.
pub fn alloca(stack: &mut CallStack, memory: &mut Memory, size: u64) -> Result<Pointer> {
    let cost = size.saturating_add(ALLOCA_OVERHEAD);
    stack.check_room(memory, cost)?;
    stack.bytes_used += cost;
    let block = memory.create(zeros(size), ALIGNMENT, ObjectKind::Alloca(stack.current()));
    memory.uninitialize(block);
    stack.allocas.push((stack.frames.len(), block));
    Ok(block)
}

/// Ends the objects of the call to `routine` whose frame has just been popped.
#[inline(always)]
pub fn destroy(stack: &mut CallStack, memory: &mut Memory, routine: &Routine, at: CodeIndex) {
    if !stack.allocas.is_empty() {
        destroy_allocas(stack, memory, at);
    }
    for owner in routine.frame.owners.clone() {
        match stack.registers[stack.top + owner as usize] {
            NULL => {}
            object => drop(memory.destroy(object, at)),
        }
    }
}

#[cold]
fn destroy_allocas(stack: &mut CallStack, memory: &mut Memory, at: CodeIndex) {
    let depth = stack.frames.len();
    while let Some((_, block)) = stack.allocas.pop_if(|(made_at, _)| *made_at > depth) {
        memory.destroy(block, at);
    }
}
