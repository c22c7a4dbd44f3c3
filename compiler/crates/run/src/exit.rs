//! How a run ended.

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exit {
    /// The program ended by itself, with this status.
    Status(u8),
    /// It never started, as its units could not be linked.
    Unlinked,
    /// A check stopped it.
    Fault,
    /// A signal from outside ended it. This is its number, as a [`SignalHost`](crate::SignalHost) has it.
    Signal(i32),
}
