//! The arguments after a format of `printf` or `scanf`, each checked against its conversion.

use smallvec::SmallVec;

use crate::fault::{Result, fault};
use crate::value::{Pointer, TypedValue, count, describe};
use base::diagnostics::catalogue::run as codes;
use tac::{Scalar, Type};

/// What a conversion of `printf` or `scanf` needs its argument to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArgumentClass {
    /// An integer of any width.
    Integer,
    /// An integer of any width, or a pointer.
    Word,
    /// A pointer, or an integer that is wide enough to hold one.
    Pointer,
    Double,
    LongDouble,
}

/// The `const char *format, ...` that ends a function's parameters.
pub struct Format {
    pub text: Pointer,
    pub arguments: VariadicArguments,
}

/// The extra arguments as a library function sees them.
pub struct VariadicArguments {
    values: SmallVec<[TypedValue; 6]>,
    next: usize,
}

impl VariadicArguments {
    pub fn new(values: &[TypedValue]) -> Self {
        Self {
            values: SmallVec::from_slice(values),
            next: 0,
        }
    }

    /// The first argument, if there is one and it is an integer or a pointer.
    pub fn first_word(&self) -> Option<u64> {
        self.values.first()?.received_as(Scalar::U64.into())
    }

    /// Takes the next argument, or the `n`th for a `directive` with `n$`.
    pub fn take(
        &mut self,
        nth: Option<usize>,
        class: ArgumentClass,
        directive: &[u8],
    ) -> Result<u64> {
        self.next = nth.unwrap_or(self.next + 1);
        let mismatch = |problem: &str, caption: String| {
            let directive = String::from_utf8_lossy(directive);
            let message = format!("the format's `{directive}` {problem}");
            Err(fault(codes::FORMAT_MISMATCH, message)
                .caption(caption)
                .into())
        };
        let Some(value) = self.values.get(self.next.wrapping_sub(1)) else {
            let given = count(self.values.len() as u64, "argument");
            return mismatch("has no argument", format!("{given} after the format"));
        };
        use Scalar::*;
        match (class, value.ty) {
            (ArgumentClass::Double, Type::Scalar(F64))
            | (ArgumentClass::LongDouble, Type::Scalar(F80))
            | (ArgumentClass::Pointer | ArgumentClass::Word, Type::Scalar(Ptr))
            | (
                ArgumentClass::Pointer | ArgumentClass::Word | ArgumentClass::Integer,
                Type::Scalar(I64 | U64),
            ) => Ok(value.bits),
            // x86-64 passes an `int` with zeros above it, which `%ld` shows.
            (ArgumentClass::Word | ArgumentClass::Integer, Type::Scalar(scalar))
                if scalar.is_integer() && !scalar.is_wide() =>
            {
                Ok((value.bits as u32).into())
            }
            _ => {
                let needed = describe(Type::Scalar(match class {
                    ArgumentClass::Integer | ArgumentClass::Word => I32,
                    ArgumentClass::Pointer => Ptr,
                    ArgumentClass::Double => F64,
                    ArgumentClass::LongDouble => F80,
                }));
                let problem = format!("needs {needed}, but is given {}", describe(value.ty));
                mismatch(&problem, format!("argument {} after the format", self.next))
            }
        }
    }
}
