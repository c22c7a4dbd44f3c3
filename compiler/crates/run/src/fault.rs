//! What stops the running program: a fault, or the end of the run.

use super::memory::ObjectKind;
use super::undefined::{BadIndex, UndefinedBehaviour};
use super::value::Pointer;
use base::diagnostics::catalogue::run as codes;
use base::diagnostics::{Code, Diagnostic, Place};

/// Boxed, so that a result fits in registers.
pub type Result<T> = std::result::Result<T, Box<Interrupt>>;

pub enum Interrupt {
    Fault(RuntimeFault),
    Exit(i32),
    /// A signal ends the program.
    Signal {
        number: i32,
        is_from_outside: bool,
    },
    /// A signal has interrupted a library function, which is called again after the handler.
    Restart,
}

/// A shell shows this plus the number of the signal that ended a program.
pub const KILLED: i32 = 128;

/// An error in the running program. `report` adds the place, the object and the call stack.
pub enum RuntimeFault {
    Access(BadAccess),
    /// A bad access, one of whose indices has failed its own check.
    Element(BadAccess, BadIndex),
    /// An uninitialized pointer is read or written through, or with `None` is called or passed to
    /// the library. Its value came from this object.
    UninitPointer(Option<AccessKind>, ObjectKind),
    Undefined(UndefinedBehaviour),
    /// The pointer given to `free` or `realloc` is not a live heap block.
    Free(Pointer),
    /// The pointer that is called is not a function's.
    Call(Pointer),
    /// The pointer given as a `FILE *` is not an open file.
    Stream(Pointer),
    Other(Diagnostic),
}

/// A read or write that failed its check.
#[derive(Clone, Copy)]
pub struct BadAccess {
    /// The pointer before it was indexed, which tells what object was meant.
    pub base: Pointer,
    pub address: Pointer,
    pub length: u64,
    pub kind: AccessKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AccessKind {
    Read,
    Write,
    /// Writing text or bytes that were read from outside.
    Input,
    /// Reading in search of a string's end.
    Scan,
}

impl AccessKind {
    pub fn writes(self) -> bool {
        matches!(self, Self::Write | Self::Input)
    }
}

/// Input may be endless, so only this many bytes of an overrun are read, to say how large it is.
pub const OVERRUN_COUNTED: u64 = 1 << 16;

#[cold]
pub fn bad_access(
    base: Pointer,
    address: Pointer,
    length: u64,
    kind: AccessKind,
) -> Box<Interrupt> {
    RuntimeFault::Access(BadAccess {
        base,
        address,
        length,
        kind,
    })
    .into()
}

/// Ends the run with `status`.
pub fn end_run<T>(status: i32) -> Result<T> {
    Err(Box::new(Interrupt::Exit(status)))
}

pub fn restart<T>() -> Result<T> {
    Err(Box::new(Interrupt::Restart))
}

#[cold]
pub fn division_by_zero() -> Box<Interrupt> {
    fault(codes::DIVISION_BY_ZERO, "division by zero").into()
}

/// Begins a fault's diagnostic, whose place the machine fills in.
#[cold]
pub fn fault(code: &'static Code, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(code, Place::Nowhere, message)
}

impl From<RuntimeFault> for Box<Interrupt> {
    #[cold]
    fn from(fault: RuntimeFault) -> Self {
        Self::new(Interrupt::Fault(fault))
    }
}

impl From<Diagnostic> for Box<Interrupt> {
    #[cold]
    fn from(diagnostic: Diagnostic) -> Self {
        RuntimeFault::Other(diagnostic).into()
    }
}
