//! How many threads may be used, and the ways in which work is given to them.

use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope, ScopedJoinHandle};

/// As much as a main thread usually has.
const STACK_SIZE: usize = 8 << 20;

/// The `tacc` command uses this too. It is not part of the public interface.
#[derive(Clone, Debug)]
pub struct Threads {
    /// 0 for as many as the machine has.
    limit: usize,
    /// Asking the system takes as long as compiling fifty lines, so a small unit never does.
    available: OnceLock<usize>,
    /// What each new thread does first.
    prepare: fn(),
}

impl Threads {
    /// At most `limit` threads, or for 0 as many as the machine has.
    pub fn new(limit: usize, prepare: fn()) -> Self {
        Self {
            limit,
            available: OnceLock::new(),
            prepare,
        }
    }

    pub(crate) fn count(&self) -> usize {
        *self.available.get_or_init(|| match self.limit {
            0 => thread::available_parallelism().map_or(1, usize::from),
            limit => limit,
        })
    }

    /// Does `work` on each item, and gives the results in order.
    pub fn map<T: Sync, R: Send + Sync>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> R + Sync,
    ) -> Vec<R> {
        let results: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
        let begun = AtomicUsize::new(0);
        let take_turns = || {
            while let index = begun.fetch_add(1, Ordering::Relaxed)
                && index < items.len()
            {
                results[index].get_or_init(|| work(&items[index]));
            }
        };
        thread::scope(|scope| {
            for _ in 1..self.count().min(items.len()) {
                self.start(scope, take_turns);
            }
            take_turns();
        });
        results
            .into_iter()
            .filter_map(OnceLock::into_inner)
            .collect()
    }

    /// Does `here` on this thread and `there` on another, or else afterwards.
    pub(crate) fn both<A, B: Send>(
        &self,
        here: impl FnOnce() -> A,
        there: impl Fn() -> B + Sync,
    ) -> (A, B) {
        thread::scope(|scope| {
            let thread = self.start(scope, &there);
            (here(), thread.map_or_else(&there, finish))
        })
    }

    /// Gives `None` if the system has no thread to spare.
    pub(crate) fn start<'scope, T: Send + 'scope>(
        &self,
        scope: &'scope Scope<'scope, '_>,
        work: impl FnOnce() -> T + Send + 'scope,
    ) -> Option<ScopedJoinHandle<'scope, T>> {
        let (prepare, move_away) = (self.prepare, away_from_this_processor());
        let builder = thread::Builder::new().stack_size(STACK_SIZE);
        let thread = builder.spawn_scoped(scope, move || {
            move_away();
            prepare();
            work()
        });
        // If the new thread is waiting for this processor, let it run for long enough to move.
        thread::yield_now();
        thread.ok()
    }
}

pub(crate) fn finish<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

/// In a virtual machine, Linux often starts a thread on its parent's processor although another is
/// idle, and takes longer than a whole compilation to move it. The result moves the thread that
/// calls it, if it has anywhere else to go.
#[cfg(target_os = "linux")]
fn away_from_this_processor() -> impl FnOnce() {
    use rustix::thread::{sched_getaffinity, sched_getcpu, sched_setaffinity};
    let parent = sched_getcpu();
    move || {
        if let Ok(mut allowed) = sched_getaffinity(None) {
            allowed.unset(parent);
            _ = sched_setaffinity(None, &allowed);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn away_from_this_processor() -> impl FnOnce() {
    || {}
}
