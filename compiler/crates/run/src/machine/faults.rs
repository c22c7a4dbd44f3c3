//! Adds to a fault what only the registers can tell: that its pointer was uninitialized, or which
//! index was out of range.

use super::limits;
use crate::code::{CodeIndex, Image, Op};
use crate::fault::{Interrupt, RuntimeFault};
use crate::memory::ObjectKind;
use crate::undefined::BadIndex;
use crate::value::Pointer;

/// How far in front of an access the checks of its indices are looked for.
const MOST_SEARCHED: CodeIndex = 64;

/// The instruction at `at` has faulted, and `uninit` has its uninitialized operands. Returns the
/// instruction whose warning the fault replaces.
pub fn explain(
    interrupt: &mut Interrupt,
    image: &Image,
    at: CodeIndex,
    frame: &[u64],
    mut uninit: impl Iterator<Item = (Pointer, ObjectKind)>,
) -> Option<CodeIndex> {
    let Interrupt::Fault(fault) = interrupt else {
        return None;
    };
    let (pointer, kind) = match *fault {
        RuntimeFault::Access(access) => (access.base, Some(access.kind)),
        RuntimeFault::Free(bad) | RuntimeFault::Call(bad) | RuntimeFault::Stream(bad) => {
            (bad, None)
        }
        _ => return None,
    };
    let indexed_from = block_base(image, at, frame, pointer);
    let uninit = uninit.find(|operand| operand.0 == pointer);
    // An uninitialized index also makes the address uninitialized, but then the base is a valid
    // pointer.
    if let Some((_, source)) = uninit.filter(|_| indexed_from >> 32 == 0) {
        *fault = RuntimeFault::UninitPointer(kind, source);
        return Some(at);
    }
    let RuntimeFault::Access(mut access) = *fault else {
        return None;
    };
    access.base = indexed_from;
    *fault = RuntimeFault::Access(access);
    let (check, index) = failed_check(image, at, frame)?;
    *fault = RuntimeFault::Element(access, index);
    Some(check)
}

/// A struct copy has only an address, with no base and index. If the instruction before computed
/// that `pointer` by indexing, this returns its base.
fn block_base(image: &Image, at: CodeIndex, frame: &[u64], pointer: Pointer) -> Pointer {
    match image.code[..=at as usize] {
        [.., Op::AddScaled(sum), Op::CopyBlock { .. }] if frame[sum.value as usize] == pointer => {
            frame[sum.base as usize]
        }
        _ => pointer,
    }
}

/// The first check to fail among the subscripts of the access at `at`, which all begin at its
/// first token.
fn failed_check(image: &Image, at: CodeIndex, frame: &[u64]) -> Option<(CodeIndex, BadIndex)> {
    let start = |at| Some(image.annotation_of(at)?.span?.first);
    let first_token = start(at)?;
    (at.saturating_sub(MOST_SEARCHED)..at)
        .filter(|&check| start(check) == Some(first_token))
        .find_map(|check| Some((check, limits::bad_index(image, check, frame)?)))
}
