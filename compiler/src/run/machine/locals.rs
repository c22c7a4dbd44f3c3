//! The objects that live no longer than a call: locals in memory, and variable-length arrays.

use super::stack::CallStack;
use crate::diagnostics::catalogue::run as codes;
use crate::run::code::{CodeIndex, Image, Register, Routine, VariableId};
use crate::run::fault::{Result, fault};
use crate::run::memory::{Memory, ObjectOrigin, zeros};
use crate::run::value::{NULL, Pointer};

/// `allocate` does not say what its array's elements need, so this serves all but the oddest.
const ARRAY_ALIGNMENT: u64 = 4096;

pub fn create(image: &Image, memory: &mut Memory, id: VariableId) -> Pointer {
    let variable = &image.variables[id as usize];
    memory.create(
        zeros(variable.size),
        variable.align,
        ObjectOrigin::Local(id),
    )
}

/// Gives a local a new identity, so that pointers to it dangle.
pub fn renew(
    image: &Image,
    memory: &mut Memory,
    object: Pointer,
    id: VariableId,
    at: CodeIndex,
) -> Pointer {
    let bytes = memory.destroy(object, at);
    let align = image.variables[id as usize].align;
    memory.create(bytes, align, ObjectOrigin::Local(id))
}

/// Makes a variable-length array, in place of any that `owner` had.
#[inline(never)]
pub fn allocate(
    stack: &mut CallStack,
    memory: &mut Memory,
    owner: Register,
    size: Register,
) -> Result<()> {
    let (size, at) = (stack.register(size).cast_signed(), stack.current());
    let Ok(size) = u64::try_from(size) else {
        let message = format!("this array's size is negative: {size} bytes");
        return Err(fault(codes::NEGATIVE_ARRAY_SIZE, message).into());
    };
    let previous = *stack.register(owner);
    if previous != NULL {
        stack.bytes_used -= memory.destroy(previous, at).len() as u64;
    }
    stack.check_room(size)?;
    stack.bytes_used += size;
    let origin = ObjectOrigin::VariableLength(at);
    *stack.register(owner) = memory.create(zeros(size), ARRAY_ALIGNMENT, origin);
    Ok(())
}

/// Ends the objects of the call to `routine` whose frame has just been popped.
#[inline(always)]
pub fn destroy(stack: &mut CallStack, memory: &mut Memory, routine: &Routine, at: CodeIndex) {
    for owner in routine.frame.owners.clone() {
        match stack.registers[stack.top + owner as usize] {
            NULL => {}
            object => drop(memory.destroy(object, at)),
        }
    }
}
