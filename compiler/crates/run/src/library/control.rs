//! Starting and ending the program, and `setjmp`.

use super::native::{LibraryFunction, Reply, Replying, begin, native, reply};
use super::process::Process;
use super::task::{Callback, Task, TaskStep};
use super::{environment, text};
use crate::code::{Image, MAIN, RoutineId};
use crate::fault::{Result, end_run, restart};
use crate::memory::{ALIGNMENT, Memory, ObjectKind};
use crate::value::{NULL, Pointer, TypedValue};
use tac::{Scalar, Type};

pub const JUMP_BUFFER_SIZE: u64 = 200;
/// Where a `jmp_buf` says whether it has the blocked signals, which then follow.
const SAVED_MASK: usize = 64;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "exit" => native(exit),
        "quick_exit" => native(|_: &mut Process, status| begin::<()>(QuickExitTask(status))),
        "_Exit" | "_exit" => native(|_: &mut Process, status| end_run::<()>(status)),
        "atexit" => native(atexit),
        "at_quick_exit" => native(at_quick_exit),
        "setjmp" | "_setjmp" => {
            native(|process: &mut Process, buffer| sigsetjmp(process, buffer, 0))
        }
        "sigsetjmp" | "__sigsetjmp" => native(sigsetjmp),
        "longjmp" | "_longjmp" | "siglongjmp" => native(longjmp),
        _ => return None,
    })
}

/// The task that calls the constructors, then `main`, and then `exit` with its result.
pub fn start(process: &mut Process, image: &Image, arguments: &[Vec<u8>]) -> Box<dyn Task> {
    let mut values = vec![
        TypedValue::scalar(Scalar::I32, arguments.len() as u64),
        string_array(&mut process.memory, arguments),
    ];
    let routine = |&id: &RoutineId| &image.routines[id as usize];
    let main = routine(&MAIN);
    let constructors = image.constructors.iter().map(routine);
    if main.signature.parameters.len() > values.len() || constructors.len() > 0 {
        let environment = environment::array(process).unwrap_or(NULL);
        values.push(TypedValue::scalar(Scalar::Ptr, environment));
    }
    let call = match main.signature.result {
        Some(Type::Scalar(scalar)) if scalar.is_integer() => TaskStep::Ask(main.address),
        _ => TaskStep::Run(main.address),
    };
    // As in glibc, the destructors run after every handler that the program registers.
    let destructors = image.destructors.iter().map(|id| routine(id).address);
    process.handlers.at_exit.extend(destructors);
    let constructors = constructors
        .rev()
        .map(|routine| TaskStep::Run(routine.address));
    Box::new(StartTask {
        calls: [call].into_iter().chain(constructors).collect(),
        arguments: values,
        exit: None,
    })
}

fn string_array(memory: &mut Memory, strings: &[Vec<u8>]) -> TypedValue {
    let mut create =
        |bytes: Vec<u8>| memory.create(bytes.into(), ALIGNMENT, ObjectKind::CommandLine);
    let pointers = strings
        .iter()
        .map(|text| create([text, &b"\0"[..]].concat()));
    let array = text::pointer_array(pointers);
    TypedValue::scalar(Scalar::Ptr, create(array))
}

struct StartTask {
    /// Those still to make, last first.
    calls: Vec<TaskStep>,
    arguments: Vec<TypedValue>,
    exit: Option<ExitTask>,
}

impl Task for StartTask {
    fn resume(&mut self, process: &mut Process, callback: Callback) -> Result<TaskStep> {
        if let Some(call) = self.calls.pop() {
            callback.arguments.clone_from(&self.arguments);
            return Ok(call);
        }
        let exit = self.exit.get_or_insert(ExitTask(callback.answer));
        exit.resume(process, callback)
    }
}

/// Calls the handlers of `atexit`, last first, and ends the run with this status.
struct ExitTask(i32);

impl Task for ExitTask {
    fn resume(&mut self, process: &mut Process, _: Callback) -> Result<TaskStep> {
        if let Some(handler) = process.handlers.at_exit.pop() {
            return Ok(TaskStep::Run(handler));
        }
        // As in C, output that cannot be written now does not change the status, unless that
        // brings a signal.
        let _ = process.flush_all();
        if process.signals().next_effect().is_some() {
            return restart();
        }
        process.has_called_exit = true;
        end_run(self.0)
    }
}

/// The same for `at_quick_exit`, with no flush.
struct QuickExitTask(i32);

impl Task for QuickExitTask {
    fn resume(&mut self, process: &mut Process, _: Callback) -> Result<TaskStep> {
        match process.handlers.at_quick_exit.pop() {
            Some(handler) => Ok(TaskStep::Run(handler)),
            None => end_run(self.0),
        }
    }
}

pub fn exit(_: &mut Process, status: i32) -> Result<Replying<()>> {
    begin(ExitTask(status))
}

fn atexit(process: &mut Process, handler: Pointer) -> Result<i32> {
    process.memory.function_at(handler)?;
    process.handlers.at_exit.push(handler);
    Ok(0)
}

fn at_quick_exit(process: &mut Process, handler: Pointer) -> Result<i32> {
    process.memory.function_at(handler)?;
    process.handlers.at_quick_exit.push(handler);
    Ok(0)
}

fn sigsetjmp(process: &mut Process, buffer: Pointer, saves_mask: i32) -> Result<Replying<i32>> {
    let saved = [(saves_mask != 0).into(), process.signals().blocked()].map(u64::to_le_bytes);
    let bytes = process.memory.bytes_mut(buffer, JUMP_BUFFER_SIZE)?;
    bytes[SAVED_MASK..][..16].copy_from_slice(saved.as_flattened());
    reply(Reply::SetJump(buffer))
}

fn longjmp(process: &mut Process, buffer: Pointer, value: i32) -> Result<Replying<()>> {
    let (saved, _) = process.memory.bytes(buffer, JUMP_BUFFER_SIZE)?[SAVED_MASK..].as_chunks();
    if let [1, mask] = [saved[0], saved[1]].map(u64::from_le_bytes) {
        process.signals().set_blocked(mask);
    }
    reply(Reply::LongJump(buffer, value))
}
