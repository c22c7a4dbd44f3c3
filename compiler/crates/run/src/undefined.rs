//! Suspect behaviour: what C leaves undefined or a program surely does not mean, but a run can go
//! on from.

use super::memory::ObjectKind;
use super::value::Pointer;
use base::diagnostics::Code;
use base::diagnostics::catalogue::run_warnings as codes;
use tac::{BinaryOperator, Scalar};

pub enum UndefinedBehaviour {
    /// A value that was never given, and the object that it came from.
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
    /// So many bytes are both read and written.
    Overlap(u64),
    Difference(Pointer, Pointer),
    Order(Pointer, Pointer),
    /// This points into an object whose block has been left.
    Ended(Pointer),
    Leak {
        blocks: u64,
        bytes: u64,
    },
}

/// What a value decides.
#[derive(Clone, Copy)]
pub enum Decision {
    Branch,
    Address,
    Callee,
    Divisor,
    ArrayLength,
    /// What a library function does, as its argument with this index.
    Argument(usize),
    /// What a library function does, as memory that it reads.
    Contents,
    /// What the library does next, as the result of `main` or of a comparison.
    CallbackResult,
}

/// An index that is outside its array.
pub struct BadIndex {
    /// As in [`tac::Subscript`].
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
