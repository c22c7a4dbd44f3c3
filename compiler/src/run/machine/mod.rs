//! The machine that executes a loaded program. `execute` is its inner loop, `calls` makes and
//! leaves frames, and `control` serves the library functions that move between frames.
//!
//! C's calls never use the host's stack, so deep recursion is a fault and not a crash.

mod calls;
mod control;
mod execute;

use super::Outcome;
use super::code::{CALLBACK, CodeIndex, Image, MAIN, Register, RoutineId, SiteId};
use super::fault::{Fault, Interrupt};
use super::library::{self, Process, Task};
use super::report::{Activation, report};
use super::value::Value;

/// The most that the calls in progress may take between them, in bytes.
const STACK_LIMIT: u64 = 256 << 20;
const DEPTH_LIMIT: usize = 1_000_000;
/// The most registers in one frame. An instruction sees this many from its frame's base on, and
/// takes register numbers modulo this, which leaves the compiler no bounds to check.
const WINDOW: usize = 1 << 22;

/// A call in progress.
#[derive(Clone, Copy)]
struct Frame {
    routine: RoutineId,
    site: SiteId,
    /// The caller's state: the instruction after the call, its base and its use of the stack.
    next: CodeIndex,
    base: u32,
    stack_used: u32,
    /// The caller's register for the result, if that needs no checks.
    target: Option<Register>,
    /// Tells this call from all others once it has called `setjmp`; until then 0.
    serial: u32,
}

struct Machine<'m, 's> {
    image: &'m Image<'m>,
    process: Process<'s>,
    frames: Vec<Frame>,
    /// The instruction after the one being executed.
    next: CodeIndex,
    /// Where the current frame's registers begin and end in the stack.
    base: usize,
    top: usize,
    stack_used: u64,
    /// The library functions that wait on a callback, each with the number of frames below its own.
    tasks: Vec<(usize, Box<dyn Task>)>,
    last_serial: u32,
    /// The arguments of the checked call being made.
    arguments: Vec<Value>,
    /// The library function being executed.
    in_library: Option<RoutineId>,
}

pub fn run(image: &Image, mut process: Process, arguments: &[Vec<u8>]) -> Outcome {
    let main = &image.routines[MAIN as usize];
    let start = library::start(&mut process, main, arguments);
    let mut machine = Machine {
        image,
        process,
        frames: Vec::new(),
        next: CALLBACK + 1,
        base: 0,
        // The first task's register, for `main`'s result.
        top: 1,
        stack_used: 0,
        tasks: vec![(0, start)],
        last_serial: 0,
        arguments: Vec::new(),
        in_library: None,
    };
    // The host supplies the pages as they are first touched.
    let mut stack = vec![0; STACK_LIMIT as usize / 8 + 2 * WINDOW];
    match *machine.execute(&mut stack) {
        Interrupt::Exit(status) => Outcome::Exited(status & 0xff),
        Interrupt::Fault(fault) => machine.stop(fault),
        _ => unreachable!("the call of a library function serves its requests"),
    }
}

impl Machine<'_, '_> {
    fn stop(&mut self, fault: Fault) -> Outcome {
        // The fault is reported whether or not the output can still be written.
        let _ = self.process.flush_all();
        let mut stack = Vec::new();
        stack.extend(self.in_library.map(|routine| Activation {
            routine,
            at: CALLBACK,
        }));
        let mut at = self.current();
        for frame in self.frames.iter().rev() {
            stack.push(Activation {
                routine: frame.routine,
                at,
            });
            at = frame.next - 1;
        }
        Outcome::Faulted(report(fault, &stack, self.image, &self.process.memory))
    }

    /// The instruction being executed. For a task, it is [`CALLBACK`].
    fn current(&self) -> CodeIndex {
        self.next - 1
    }
}
