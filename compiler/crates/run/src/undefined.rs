//! Undefined behaviour that a run can continue after, and so only warns of. Leaks are reported in
//! the same way. The manual calls all of these suspect behaviour.

use super::memory::ObjectKind;
use super::value::Pointer;
use base::diagnostics::Code;
use base::diagnostics::catalogue::run_warnings as codes;
use tac::{BinaryOperator, Scalar};

pub enum UndefinedBehaviour {
    /// A use of an uninitialized value, and the object that the value came from.
    UninitUse(Decision, ObjectKind),
    Overflow {
        ty: Scalar,
        /// `None` for a negation.
        left: Option<i128>,
        operator: BinaryOperator,
        right: i128,
    },
    Shift {
        ty: Scalar,
        count: i64,
    },
    Conversion {
        value: f64,
        to: Scalar,
    },
    Index(BadIndex),
    /// The source and the target of a copy share this many bytes.
    Overlap(u64),
    Difference(Pointer, Pointer),
    Order(Pointer, Pointer),
    /// A use of this pointer, whose object's block has been left.
    Ended(Pointer),
    Leak {
        blocks: u64,
        bytes: u64,
    },
}

/// What an uninitialized value is used to decide.
#[derive(Clone, Copy)]
pub enum Decision {
    Branch,
    Address,
    Callee,
    Divisor,
    ArrayLength,
    /// The value is a library function's argument with this index.
    Argument(usize),
    /// The value is in memory that a library function reads.
    Contents,
    /// The value is returned to the library, by `main` or by a comparison function.
    CallbackResult,
}

/// An index that is outside its array.
pub struct BadIndex {
    /// The array, as a report names it.
    pub name: String,
    pub index: i64,
    pub length: i64,
}

impl UndefinedBehaviour {
    pub fn code(&self) -> &'static Code {
        match self {
            Self::UninitUse(..) => codes::UNINITIALIZED_VALUE,
            Self::Overflow { .. } => codes::SIGNED_OVERFLOW,
            Self::Shift { .. } => codes::SHIFT_TOO_FAR,
            Self::Conversion { .. } => codes::FLOATING_OUT_OF_RANGE,
            Self::Index(_) => codes::INDEX_OUT_OF_RANGE,
            Self::Overlap(_) => codes::OVERLAPPING_COPY,
            Self::Difference(..) | Self::Order(..) => codes::UNRELATED_POINTERS,
            Self::Ended(_) => codes::BLOCK_HAS_ENDED,
            Self::Leak { .. } => codes::LEAK,
        }
    }
}
