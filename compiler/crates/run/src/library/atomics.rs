//! The routines of libatomic that the atomic builtins become. There is only one thread here, so
//! nothing can come between their steps.

use super::native::{LibraryFunction, native};
use super::process::Process;
use crate::fault::Result;
use crate::value::Pointer;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "__atomic_compare_exchange" => native(compare_exchange),
        "atomic_thread_fence" => native(|_: &mut Process| Ok(())),
        _ => return None,
    })
}

fn compare_exchange(
    process: &mut Process,
    size: u64,
    object: Pointer,
    expected: Pointer,
    desired: Pointer,
) -> Result<bool> {
    let memory = &mut process.memory;
    let is_expected = memory.peek(object, size)? == memory.peek(expected, size)?;
    match is_expected {
        true => memory.copy(object, desired, size)?,
        false => memory.copy(expected, object, size)?,
    }
    Ok(is_expected)
}
