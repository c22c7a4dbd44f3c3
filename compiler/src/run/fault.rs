//! What takes control away from the running program: a fault, the end of the run, or a request
//! from the library that only the machine can meet.

use super::library::Task;
use super::value::Pointer;
use crate::diagnostics::catalogue::run as codes;
use crate::diagnostics::{Code, Diagnostic, Place};

/// Boxed, so that a result fits in registers.
pub type Result<T> = std::result::Result<T, Box<Interrupt>>;

pub enum Interrupt {
    Fault(Fault),
    Exit(i32),
    /// The library function goes on as a task, which may call the program back.
    Start(Box<dyn Task>),
    SetJump(Pointer),
    LongJump(Pointer, i32),
}

/// A mistake of the program's. `report` adds the place, the object and the call stack.
pub enum Fault {
    Access(Access),
    /// This is not a live block of the heap.
    Free(Pointer),
    /// This is not a function.
    Call(Pointer),
    /// This is not an open `FILE`.
    Stream(Pointer),
    Other(Diagnostic),
}

/// A read or write that memory refused.
#[derive(Clone, Copy)]
pub struct Access {
    /// The pointer before it was indexed, which tells what object was meant.
    pub base: Pointer,
    pub address: Pointer,
    pub length: u64,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    /// Reading in search of a string's end.
    Scan,
}

#[cold]
pub fn bad_access(
    base: Pointer,
    address: Pointer,
    length: u64,
    purpose: Purpose,
) -> Box<Interrupt> {
    Fault::Access(Access {
        base,
        address,
        length,
        purpose,
    })
    .into()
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

impl From<Fault> for Box<Interrupt> {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::new(Interrupt::Fault(fault))
    }
}

impl From<Diagnostic> for Box<Interrupt> {
    #[cold]
    fn from(diagnostic: Diagnostic) -> Self {
        Fault::Other(diagnostic).into()
    }
}
