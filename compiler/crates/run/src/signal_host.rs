//! How signals from outside reach a running program. The library installs no handler itself.

use std::sync::atomic::AtomicU64;

/// The process's signals, as a run uses them. Their numbers are those of x86-64 Linux, 1 to 64.
pub trait SignalHost {
    /// The host sets bit `number - 1` when it catches a signal, and the run clears it. A system
    /// call that was waiting must then fail with `EINTR`.
    fn arrived(&self) -> &AtomicU64;

    /// The ids of the process and the user that last sent this signal, or zeros for the system.
    fn sender(&self, number: i32) -> (u32, u32);

    /// Whether the process was started with this signal ignored, as by `nohup`.
    fn is_ignored(&self, number: i32) -> bool;

    /// Says what is to become of this signal from now on.
    fn set_disposition(&self, number: i32, disposition: Disposition);

    /// Does to the process what this signal does by default.
    fn take_default_action(&self, number: i32);
}

/// What a [`SignalHost`] does with a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disposition {
    /// Leaves it to the system.
    Default,
    /// Ignores it, as the program's child processes then do too.
    Ignore,
    /// Notes it in [`SignalHost::arrived`].
    Catch,
}

/// The host of a run that no signal reaches from outside.
#[derive(Default)]
pub struct NoSignals(AtomicU64);

impl SignalHost for NoSignals {
    fn arrived(&self) -> &AtomicU64 {
        &self.0
    }

    fn sender(&self, _: i32) -> (u32, u32) {
        (0, 0)
    }

    fn is_ignored(&self, _: i32) -> bool {
        false
    }

    fn set_disposition(&self, _: i32, _: Disposition) {}

    fn take_default_action(&self, _: i32) {}
}
