//! The extra arguments of a variadic call, which keep their types so that a wrong use is caught.
//!
//! For a function of the program's they are packed into an object, each as eight bytes that give
//! its type and then its value. A `va_list` begins with a pointer to the next of them.

use smallvec::SmallVec;

use super::{Function, Native};
use crate::diagnostics::catalogue::run as codes;
use crate::run::fault::{Result, fault};
use crate::run::memory::Memory;
use crate::run::value::{Pointer, Value, count, describe};
use crate::tac::{Scalar, Type};

/// A scalar's type is packed as its index here, and a block's as its size plus this length.
#[rustfmt::skip]
const SCALARS: [Scalar; 13] = {
    use Scalar::*;
    [Bool, I8, U8, I16, U16, I32, U32, I64, U64, F32, F64, F64x, Ptr]
};
const WORD: u64 = 8;

pub fn packed_size(values: &[Value]) -> u64 {
    let sizes = values.iter().map(|value| packed_size_of(value.ty));
    sizes.fold(0, u64::saturating_add)
}

pub fn pack(memory: &Memory, values: &[Value]) -> Result<Box<[u8]>> {
    let mut bytes = Vec::with_capacity(packed_size(values) as usize);
    for value in values {
        match value.ty {
            Type::Scalar(scalar) => {
                let code = SCALARS.iter().take_while(|&&other| other != scalar).count();
                bytes.extend((code as u64).to_le_bytes());
                bytes.extend(value.bits.to_le_bytes());
            }
            Type::Block { size, .. } => {
                bytes.extend((size + SCALARS.len() as u64).to_le_bytes());
                bytes.extend(memory.bytes(value.bits, size)?);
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

/// The `v` form of a variadic function, which takes a `va_list` in place of `...`.
pub fn taking_list(
    Function {
        mut signature,
        native,
    }: Function,
) -> Function {
    let named = signature.parameters.len();
    signature.parameters.push(Scalar::Ptr.into());
    signature.variadic = false;
    let native: Native = Box::new(move |process, arguments| {
        let mut position = process.memory.load_u64(arguments[named].bits)?;
        let mut arguments = arguments[..named].to_vec();
        while let Some(value) = unpack(&process.memory, position)? {
            arguments.push(value);
            position += packed_size_of(value.ty);
        }
        native(process, &arguments)
    });
    Function { signature, native }
}

fn packed_size_of(ty: Type) -> u64 {
    match ty {
        Type::Scalar(_) => 2 * WORD,
        Type::Block { size, .. } => size.saturating_add(WORD),
    }
}

/// The argument at `position`, or `None` just past the last.
fn unpack(memory: &Memory, position: Pointer) -> Result<Option<Value>> {
    if memory.is_at_end(position) {
        return Ok(None);
    }
    let code = memory.load_u64(position)?;
    Ok(Some(match SCALARS.get(code as usize) {
        Some(&scalar) => Value::scalar(scalar, memory.load_u64(position + WORD)?),
        None => {
            let (bits, size) = (position + WORD, code - SCALARS.len() as u64);
            memory.bytes(bits, size)?;
            let ty = Type::Block { size, align: 1 };
            Value { ty, bits }
        }
    }))
}

/// What a conversion of `printf` or `scanf` needs its argument to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// An integer of any width.
    Integer,
    /// An integer of any width, or a pointer.
    Word,
    /// A pointer, or an integer that is wide enough to hold one.
    Pointer,
    Double,
    LongDouble,
}

/// The extra arguments as a library function sees them.
pub struct Extras {
    values: SmallVec<[Value; 6]>,
    next: usize,
}

impl Extras {
    pub fn new(values: &[Value]) -> Self {
        Self {
            values: SmallVec::from_slice(values),
            next: 0,
        }
    }

    /// Takes the next argument, or the `n`th for a `directive` with `n$`.
    pub fn take(&mut self, nth: Option<usize>, class: Class, directive: &[u8]) -> Result<u64> {
        self.next = nth.unwrap_or(self.next + 1);
        let directive = || String::from_utf8_lossy(directive);
        let Some(value) = self.values.get(self.next.wrapping_sub(1)) else {
            let given = count(self.values.len() as u64, "argument");
            let message = format!("the format's `{}` has no argument", directive());
            let caption = format!("{given} after the format");
            return Err(fault(codes::FORMAT_MISMATCH, message)
                .caption(caption)
                .into());
        };
        use Scalar::*;
        match (class, value.ty) {
            (Class::Double, Type::Scalar(F64))
            | (Class::LongDouble, Type::Scalar(F64x))
            | (Class::Pointer | Class::Word, Type::Scalar(Ptr))
            | (Class::Pointer | Class::Word | Class::Integer, Type::Scalar(I64 | U64)) => {
                Ok(value.bits)
            }
            // x86-64 passes an `int` with zeros above it, which `%ld` shows.
            (Class::Word | Class::Integer, Type::Scalar(scalar)) if scalar.is_integer() => {
                Ok((value.bits as u32).into())
            }
            _ => {
                let needed = describe(Type::Scalar(match class {
                    Class::Integer | Class::Word => I32,
                    Class::Pointer => Ptr,
                    Class::Double => F64,
                    Class::LongDouble => F64x,
                }));
                let (directive, given) = (directive(), describe(value.ty));
                let message =
                    format!("the format's `{directive}` needs {needed}, but is given {given}");
                let caption = format!("argument {} after the format", self.next);
                Err(fault(codes::FORMAT_MISMATCH, message)
                    .caption(caption)
                    .into())
            }
        }
    }
}
