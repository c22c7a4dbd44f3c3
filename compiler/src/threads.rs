//! Whether a second thread may be used, and the simplest way to use one.

use std::cell::OnceCell;
use std::panic::resume_unwind;
use std::thread::{self, Scope, ScopedJoinHandle};

/// As much as a main thread usually has.
const STACK_SIZE: usize = 8 << 20;

pub struct Threads {
    /// 0 for as many as the machine has.
    limit: usize,
    /// Asking the system takes as long as compiling fifty lines, so a small unit never does.
    available: OnceCell<usize>,
}

impl Threads {
    pub fn new(limit: usize) -> Self {
        let available = OnceCell::new();
        Self { limit, available }
    }

    pub fn has_second(&self) -> bool {
        let ask = || match self.limit {
            0 => thread::available_parallelism().map_or(1, usize::from),
            limit => limit,
        };
        *self.available.get_or_init(ask) > 1
    }
}

/// Gives `None` if the system has no thread to spare.
pub fn start<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    let builder = thread::Builder::new().stack_size(STACK_SIZE);
    builder.spawn_scoped(scope, work).ok()
}

pub fn finish<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

/// Does `here` on this thread and `there` on another, or else afterwards.
pub fn both<A, B: Send>(here: impl FnOnce() -> A, there: impl Fn() -> B + Sync) -> (A, B) {
    thread::scope(|scope| {
        let thread = start(scope, &there);
        (here(), thread.map_or_else(&there, finish))
    })
}
