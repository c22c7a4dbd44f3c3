//! Catches this process's signals for a program that `--run` interprets.

use std::sync::atomic::{AtomicU64, Ordering};
use std::{mem, ptr};

use libc::{c_int, c_void, sighandler_t, siginfo_t};
use tacc::{Compiler, Disposition, Exit, Program, SignalHost};

/// A handler can reach only what is static.
static ARRIVED: AtomicU64 = AtomicU64::new(0);
/// For each signal, the user in the high half and the process in the low.
static SENDERS: [AtomicU64; 65] = [const { AtomicU64::new(0) }; _];

/// The signals that a run may catch, as x86-64 Linux numbers them and as the host does. Those that
/// mean a crash of tacc itself are left alone, and the run makes its own `SIGPIPE`.
#[rustfmt::skip]
const NUMBERS: [(i32, c_int); 20] = {
    use libc::*;
    [
        (1, SIGHUP), (2, SIGINT), (3, SIGQUIT), (6, SIGABRT), (10, SIGUSR1), (12, SIGUSR2),
        (14, SIGALRM), (15, SIGTERM), (17, SIGCHLD), (18, SIGCONT), (19, SIGSTOP), (20, SIGTSTP),
        (21, SIGTTIN), (22, SIGTTOU), (23, SIGURG), (24, SIGXCPU), (25, SIGXFSZ), (26, SIGVTALRM),
        (27, SIGPROF), (28, SIGWINCH),
    ]
};

/// Runs a program, and calls `report`. If a signal has ended the program, it then ends tacc.
pub fn run(
    compiler: &mut Compiler,
    program: &Program,
    arguments: &[Vec<u8>],
    report: impl FnOnce(&mut Compiler),
) -> Exit {
    let before = Vec::from_iter(numbers().map(|(_, own)| (own, set_handler(own, None))));
    let exit = compiler.run_with_signals(program, arguments, &ProcessSignals);
    if let Exit::Signal(number) = exit {
        // The handlers stay for the report, as `timeout` sends its signal twice.
        report(compiler);
        ProcessSignals.take_default_action(number);
    } else {
        for (own, handler) in before {
            set_handler(own, Some(handler));
        }
        report(compiler);
    }
    exit
}

struct ProcessSignals;

impl SignalHost for ProcessSignals {
    fn arrived(&self) -> &AtomicU64 {
        &ARRIVED
    }

    fn sender(&self, number: i32) -> (u32, u32) {
        let ids = SENDERS[number as usize].load(Ordering::Relaxed);
        (ids as u32, (ids >> 32) as u32)
    }

    fn is_ignored(&self, number: i32) -> bool {
        own_number(number).is_some_and(|own| set_handler(own, None) == libc::SIG_IGN)
    }

    fn set_disposition(&self, number: i32, disposition: Disposition) {
        let handler = match disposition {
            Disposition::Default => libc::SIG_DFL,
            Disposition::Ignore => libc::SIG_IGN,
            Disposition::Catch => note_arrival as *const () as sighandler_t,
        };
        if let Some(own) = own_number(number) {
            set_handler(own, Some(handler));
        }
    }

    fn take_default_action(&self, number: i32) {
        if let Some(own) = own_number(number) {
            set_handler(own, Some(libc::SIG_DFL));
            _ = signal_hook::low_level::raise(own);
        }
    }
}

/// Each signal's number for the program and for this system. Only Linux has the real-time ones.
fn numbers() -> impl Iterator<Item = (i32, c_int)> {
    let real_time = (34..=64).filter(|_| cfg!(target_os = "linux"));
    NUMBERS
        .into_iter()
        .chain(real_time.map(|number| (number, number)))
}

fn own_number(number: i32) -> Option<c_int> {
    numbers().find(|pair| pair.0 == number).map(|pair| pair.1)
}

#[allow(unsafe_code)]
extern "C" fn note_arrival(own: c_int, information: &siginfo_t, _: *mut c_void) {
    if let Some((number, _)) = numbers().find(|pair| pair.1 == own) {
        // SAFETY: the system fills the whole struct, and any bits are valid for these integers.
        let (process, user) = unsafe { (information.si_pid(), information.si_uid()) };
        let ids = u64::from(user) << 32 | u64::from(process as u32);
        SENDERS[number as usize].store(ids, Ordering::Relaxed);
        ARRIVED.fetch_or(1 << (number - 1), Ordering::Release);
    }
}

/// Sets a signal's handler if one is given, and gives the one that it had. signal-hook would ask
/// for `SA_RESTART`, with which a program that waits for input could not be interrupted.
#[allow(unsafe_code)]
fn set_handler(own: c_int, handler: Option<sighandler_t>) -> sighandler_t {
    // SAFETY: zeros are a valid `sigaction`, and both outlive the call. The only function that is
    // installed is `note_arrival`, which has the type for `SA_SIGINFO` and touches only atomics, or
    // one that was installed before.
    unsafe {
        let (mut new, mut old): (libc::sigaction, libc::sigaction) = mem::zeroed();
        (new.sa_sigaction, new.sa_flags) = (handler.unwrap_or_default(), libc::SA_SIGINFO);
        libc::sigaction(own, handler.map_or(ptr::null(), |_| &new), &mut old);
        old.sa_sigaction
    }
}
