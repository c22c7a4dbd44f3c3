//! How a run ended.

use run::RunOutcome;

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

impl Exit {
    pub(crate) fn of(outcome: RunOutcome) -> Self {
        match outcome {
            RunOutcome::Exited(status) => Self::Status(status as u8),
            RunOutcome::Killed(number) => Self::Signal(number),
            RunOutcome::Unlinked => Self::Unlinked,
            RunOutcome::Faulted => Self::Fault,
        }
    }
}
