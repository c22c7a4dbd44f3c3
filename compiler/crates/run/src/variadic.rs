//! The extra arguments of a variadic call, which keep their types so that a wrong use is caught.
//!
//! For a function of the program's they are packed into an object, each as eight bytes that give
//! its type and then its value. A `va_list` begins with a pointer to the next of them.

use super::fault::{Result, fault};
use super::memory::Memory;
use super::value::{Pointer, TypedValue, describe, is_indirect};
use base::diagnostics::catalogue::run as codes;
use tac::{Scalar, Type};

/// A scalar's type is packed as its index here, and a block's as its size plus this length.
#[rustfmt::skip]
const SCALARS: [Scalar; 15] = {
    use Scalar::*;
    [Bool, I8, U8, I16, U16, I32, U32, I64, U64, F32, F64, Ptr, I128, U128, F80]
};
const WORD: u64 = 8;

pub fn packed_size(values: &[TypedValue]) -> u64 {
    let sizes = values.iter().map(|value| packed_size_of(value.ty));
    sizes.fold(0, u64::saturating_add)
}

pub fn pack(memory: &Memory, values: &[TypedValue]) -> Result<Box<[u8]>> {
    let mut bytes = Vec::with_capacity(packed_size(values) as usize);
    for value in values {
        match value.ty {
            Type::Scalar(scalar) => {
                let code = SCALARS.iter().take_while(|&&other| other != scalar).count();
                bytes.extend((code as u64).to_le_bytes());
                match scalar.is_wide() {
                    true => bytes.extend(memory.peek(value.bits, scalar.size())?),
                    false => bytes.extend(value.bits.to_le_bytes()),
                }
            }
            Type::Block { size, .. } => {
                bytes.extend((size + SCALARS.len() as u64).to_le_bytes());
                bytes.extend(memory.peek(value.bits, size)?);
            }
        }
    }
    Ok(bytes.into())
}

/// Takes the next argument from the `va_list` at `list`.
pub fn va_arg(memory: &mut Memory, list: Pointer, wanted: Type) -> Result<u64> {
    let position = memory.load_u64(list)?;
    let Some(value) = unpack(memory, position)? else {
        let message = "`va_arg` asks for more arguments than the call has";
        return Err(fault(codes::BAD_VA_ARG, message).into());
    };
    memory.store_u64(list, position + packed_size_of(value.ty))?;
    value.received_as(wanted).ok_or_else(|| {
        let (wanted, given) = (describe(wanted), describe(value.ty));
        let message = format!("`va_arg` asks for {wanted}, but the argument is {given}");
        fault(codes::BAD_VA_ARG, message).into()
    })
}

/// All the arguments that the `va_list` at `list` has still to give.
pub fn remaining(memory: &Memory, list: Pointer) -> Result<Vec<TypedValue>> {
    let (mut position, mut values) = (memory.load_u64(list)?, Vec::new());
    while let Some(value) = unpack(memory, position)? {
        values.push(value);
        position += packed_size_of(value.ty);
    }
    Ok(values)
}

/// Whether all the arguments of the `va_list` at `list` are initialized.
pub fn is_plain(memory: &Memory, list: Pointer) -> bool {
    (memory.load_u64(list)).is_ok_and(|position| memory.is_plain(position))
}

/// Where a value is, if arguments of the `earlier` types come between `position` and it.
pub fn value_after(position: Pointer, earlier: impl Iterator<Item = Type>) -> Pointer {
    (earlier.map(packed_size_of)).fold(position.wrapping_add(WORD), u64::wrapping_add)
}

fn packed_size_of(ty: Type) -> u64 {
    WORD.saturating_add(if is_indirect(ty) { ty.size() } else { WORD })
}

/// The argument at `position`, or `None` just past the last.
fn unpack(memory: &Memory, position: Pointer) -> Result<Option<TypedValue>> {
    if memory.is_at_end(position) {
        return Ok(None);
    }
    let code = memory.load_u64(position)?;
    Ok(Some(match SCALARS.get(code as usize) {
        Some(&scalar) if scalar.is_wide() => TypedValue::scalar(scalar, position + WORD),
        Some(&scalar) => TypedValue::scalar(scalar, memory.load_u64(position + WORD)?),
        None => {
            let (bits, size) = (position + WORD, code - SCALARS.len() as u64);
            memory.peek(bits, size)?;
            let ty = Type::Block { size, align: 1 };
            TypedValue { ty, bits }
        }
    }))
}
