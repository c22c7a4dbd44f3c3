//! The machine that executes a loaded program. `execute` is its loop, `stack` holds the calls in
//! progress, `calls` enters and leaves the program's functions, and `dispatch` calls the library.
//!
//! C's calls never use the host's stack, so deep recursion is a fault and not a crash.

mod calls;
mod checks;
mod dispatch;
mod execute;
mod jumps;
mod locals;
mod stack;

use super::code::{CALLBACK, Image, RoutineId};
use super::fault::Interrupt;
use super::library::{self, NativeCode, Process};
use super::report::{Activation, report};
use crate::diagnostics::Diagnostic;
use dispatch::Dispatcher;
use stack::CallStack;

/// Gives the exit status, or the report of the fault that stopped the run.
pub fn run(
    image: &Image,
    natives: &[NativeCode],
    mut process: Process,
    arguments: &[Vec<u8>],
) -> Result<i32, Box<Diagnostic>> {
    let start = library::start(&mut process, image, arguments);
    let mut dispatcher = Dispatcher::new(image, natives, start);
    let (interrupt, calls) = match CallStack::new() {
        Ok(mut stack) => {
            let interrupt = execute::execute(image, &mut stack, &mut process, &mut dispatcher);
            (interrupt, backtrace(stack, dispatcher.in_library))
        }
        Err(interrupt) => (interrupt, Vec::new()),
    };
    match *interrupt {
        Interrupt::Exit(status) => Ok(status & 0xff),
        Interrupt::Fault(fault) => {
            // The fault is reported whether or not the output can still be written.
            let _ = process.flush_all();
            Err(report(fault, &calls, image, &process.memory).into())
        }
    }
}

/// The calls in progress, innermost first.
fn backtrace(mut stack: CallStack, in_library: Option<RoutineId>) -> Vec<Activation> {
    // The report may need their memory.
    stack.registers = Vec::new();
    let mut calls = Vec::from_iter(in_library.map(|routine| Activation {
        routine,
        at: CALLBACK,
    }));
    let mut at = stack.current();
    for frame in stack.frames.iter().rev() {
        calls.push(Activation {
            routine: frame.routine,
            at,
        });
        at = frame.return_address - 1;
    }
    calls
}
