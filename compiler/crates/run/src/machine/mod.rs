//! The machine that executes a loaded program. `execute` is its inner loop, `stack` holds the calls
//! in progress, `calls` enters and leaves the program's functions, and `dispatch` calls the
//! library. `slow_path` takes any instruction that may be undefined behaviour, and adds to
//! `warnings`.
//!
//! C's calls never use Rust's stack, so deep recursion is a fault and not a crash.

mod calls;
mod checks;
mod counter;
mod dispatch;
mod effects;
mod execute;
mod faults;
mod jumps;
mod limits;
mod locals;
mod operands;
mod registers;
mod slow_path;
mod stack;
mod uninit;
mod warnings;

use std::convert::Infallible;

use super::code::{CALLBACK, Image};
use super::exit::Exit;
use super::fault::{Interrupt, KILLED, Result, RuntimeFault, fault};
use super::library::{self, NativeCode, Process};
use super::report::report;
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::run_warnings;
use dispatch::Dispatcher;
use execute::{Machine, Pause};
use slow_path::SlowPath;
use stack::CallStack;

/// Gives how the run ended, and all that there is to report.
pub fn run(
    image: &Image,
    natives: &[NativeCode],
    mut process: Process,
    arguments: &[Vec<u8>],
    is_strict: bool,
) -> (Exit, Vec<Diagnostic>) {
    let start = library::start(&mut process, image, arguments);
    let mut machine = Machine {
        image,
        stack: CallStack::new(),
        process,
        dispatcher: Dispatcher::new(image, natives, start),
    };
    let mut slow_path = SlowPath::new(is_strict);
    let Err(interrupt) = drive(&mut machine, &mut slow_path);
    let mut warnings = slow_path.warnings;
    let (outcome, cause) = match *interrupt {
        Interrupt::Exit(status) => {
            let has_failed = machine.process.has_called_exit && warnings.add_leaks(&mut machine);
            let outcome = match has_failed {
                true => Exit::Fault,
                false => Exit::Status(status as u8),
            };
            return (outcome, warnings.finish(None));
        }
        Interrupt::Fault(fault) => {
            // The fault is reported whether or not the output can still be written.
            let _ = machine.process.flush_all();
            (Exit::Fault, fault)
        }
        Interrupt::Signal {
            number,
            is_from_outside,
        } => {
            let outcome = match is_from_outside {
                true => Exit::Signal(number),
                false => Exit::Status((KILLED + number) as u8),
            };
            let message = format!("{} ended the run here", library::signal_name(number));
            (
                outcome,
                RuntimeFault::Other(fault(run_warnings::ENDED_BY_SIGNAL, message)),
            )
        }
        Interrupt::Restart => unreachable!("`drive` makes the call again"),
    };
    // Frees the registers, as the report may need the memory.
    machine.stack.registers = Vec::new();
    let calls = machine.stack.backtrace(machine.dispatcher.in_library);
    let cause = report(cause, &calls, image, &machine.process.memory);
    (outcome, warnings.finish(Some(cause)))
}

/// Runs until the program ends or faults, switching between the inner loop and the slow path.
fn drive(machine: &mut Machine, slow_path: &mut SlowPath) -> Result<Infallible> {
    machine.stack.reserve()?;
    let mut pause = Pause::Done;
    loop {
        let outcome = match pause {
            Pause::NeedsSlowPath => slow_path.step(machine).map(|()| Pause::Done),
            Pause::Done => machine.execute(slow_path.tracked(machine)),
        };
        if let Some((function, undefined_access)) = machine.dispatcher.undefined_access.take() {
            slow_path.warn_of_library_call(machine, function, undefined_access)?;
        }
        pause = match outcome {
            Err(interrupt) if matches!(*interrupt, Interrupt::Restart) => {
                // A task has no call to go back to, and is just resumed.
                machine.stack.next = machine.stack.current().max(CALLBACK + 1);
                Pause::Done
            }
            outcome => outcome?,
        };
        if matches!(pause, Pause::Done) && machine.process.signals().needs_attention() {
            slow_path.forget_returned(machine);
            (machine.dispatcher).deliver_signal(&mut machine.stack, &mut machine.process)?;
        }
    }
}
