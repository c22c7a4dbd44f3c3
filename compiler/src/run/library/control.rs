//! Starting and ending the program, signals, and `setjmp`.

use std::mem;

use super::errno::EINVAL;
use super::files::STANDARD_ERROR;
use super::native::{LibraryFunction, Reply, Replying, begin, native, reply};
use super::process::Process;
use super::stream_io;
use super::task::Task;
use super::task::TaskStep;
use super::text;
use crate::run::code::{Image, MAIN, RoutineId};
use crate::run::fault::{Result, end_run};
use crate::run::memory::{ALIGNMENT, Memory, ObjectOrigin};
use crate::run::value::NULL;
use crate::run::value::{Pointer, TypedValue};
use crate::tac::{Scalar, Type};

const SIG_DFL: Pointer = 0;
const SIG_IGN: Pointer = 1;
const SIG_ERR: Pointer = Pointer::MAX;
const SIGABRT: i32 = 6;
const SIGKILL: i32 = 9;
const SIGSTOP: i32 = 19;
const LAST_SIGNAL: i32 = 64;
/// A shell shows this plus the number of the signal that ended a program.
const KILLED: i32 = 128;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "exit" => native(|_: &mut Process, status| begin::<()>(ExitTask::new(status))),
        "quick_exit" => native(quick_exit),
        "_Exit" | "_exit" => native(|_: &mut Process, status| end_run::<()>(status)),
        "atexit" => native(atexit),
        "at_quick_exit" => native(at_quick_exit),
        "abort" => native(abort),
        "__assert_fail" => native(assert_fail),
        "signal" => native(signal),
        "raise" => native(raise),
        "setjmp" | "_setjmp" => native(setjmp),
        "longjmp" | "_longjmp" => native(longjmp),
        _ => return None,
    })
}

/// The task that calls the constructors, then `main`, and then `exit` with its result.
pub fn start(process: &mut Process, image: &Image, arguments: &[Vec<u8>]) -> Box<dyn Task> {
    let path = arguments.first().map_or(&[][..], Vec::as_slice);
    process.program_name = path
        .rsplit(|&byte| byte == b'/')
        .take(1)
        .flatten()
        .copied()
        .collect();
    let mut values = vec![
        TypedValue::scalar(Scalar::I32, arguments.len() as u64),
        string_array(&mut process.memory, arguments),
    ];
    let routine = |&id: &RoutineId| &image.routines[id as usize];
    let (main, constructors) = (routine(&MAIN), image.constructors.iter().map(routine));
    if main.signature.parameters.len() > values.len() || constructors.len() > 0 {
        let variables = std::env::vars_os();
        let variables = variables
            .map(|(name, value)| [name.as_encoded_bytes(), value.as_encoded_bytes()].join(&b'='));
        values.push(string_array(
            &mut process.memory,
            &Vec::from_iter(variables),
        ));
    }
    let call = match main.signature.result {
        Some(Type::Scalar(scalar)) if scalar.is_integer() => TaskStep::Ask(main.address),
        _ => TaskStep::Run(main.address),
    };
    // As in glibc, the destructors run after every handler that the program registers.
    let destructors = image.destructors.iter().map(|id| routine(id).address);
    process.handlers.at_exit.extend(destructors);
    let constructors = constructors.rev().map(|it| TaskStep::Run(it.address));
    Box::new(StartTask {
        calls: [call].into_iter().chain(constructors).collect(),
        arguments: values,
        exit: None,
    })
}

fn string_array(memory: &mut Memory, strings: &[Vec<u8>]) -> TypedValue {
    let mut create =
        |bytes: Vec<u8>| memory.create(bytes.into(), ALIGNMENT, ObjectOrigin::CommandLine);
    let pointers = strings
        .iter()
        .map(|text| create([text, &b"\0"[..]].concat()));
    let array = pointers.chain([NULL]).flat_map(u64::to_le_bytes).collect();
    TypedValue::scalar(Scalar::Ptr, create(array))
}

struct StartTask {
    /// Those still to make, last first.
    calls: Vec<TaskStep>,
    arguments: Vec<TypedValue>,
    exit: Option<ExitTask>,
}

impl Task for StartTask {
    fn resume(
        &mut self,
        process: &mut Process,
        answer: i32,
        arguments: &mut Vec<TypedValue>,
    ) -> Result<TaskStep> {
        if let Some(call) = self.calls.pop() {
            arguments.clone_from(&self.arguments);
            return Ok(call);
        }
        let exit = self.exit.get_or_insert(ExitTask::new(answer));
        exit.resume(process, answer, arguments)
    }
}

/// Calls the handlers, last first, and ends the run.
struct ExitTask {
    status: i32,
    is_quick: bool,
}

impl ExitTask {
    fn new(status: i32) -> Self {
        Self {
            status,
            is_quick: false,
        }
    }
}

impl Task for ExitTask {
    fn resume(
        &mut self,
        process: &mut Process,
        _: i32,
        _: &mut Vec<TypedValue>,
    ) -> Result<TaskStep> {
        if self.is_quick {
            let handler = process.handlers.at_quick_exit.pop();
            return handler.map_or_else(
                || end_run(self.status),
                |handler| Ok(TaskStep::Run(handler)),
            );
        }
        match process.handlers.at_exit.pop() {
            Some(handler) => Ok(TaskStep::Run(handler)),
            None => flush_and_end(process, self.status),
        }
    }
}

fn flush_and_end<T>(process: &mut Process, status: i32) -> Result<T> {
    // As in C, output that cannot be written now does not change the status.
    let _ = process.flush_all();
    end_run(status)
}

fn quick_exit(_: &mut Process, status: i32) -> Result<Replying<()>> {
    begin(ExitTask {
        status,
        is_quick: true,
    })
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

fn signal(process: &mut Process, number: i32, handler: Pointer) -> Result<Pointer> {
    if !(1..=LAST_SIGNAL).contains(&number) || number == SIGKILL || number == SIGSTOP {
        return process.fail(EINVAL, SIG_ERR);
    }
    let previous = process.handlers.signals.insert(number, handler);
    Ok(previous.unwrap_or(SIG_DFL))
}

fn raise(process: &mut Process, number: i32) -> Result<Replying<i32>> {
    match number {
        0 => reply(Reply::Return(0)),
        1..=LAST_SIGNAL => begin(RaiseTask::new(number, false)),
        _ => {
            process.set_errno(EINVAL);
            reply(Reply::Return(-1_i64 as u64))
        }
    }
}

fn abort(_: &mut Process) -> Result<Replying<()>> {
    begin(RaiseTask::new(SIGABRT, true))
}

/// Delivers a signal.
struct RaiseTask {
    number: i32,
    /// The run ends even if the signal is handled or ignored.
    is_fatal: bool,
    is_delivered: bool,
}

impl RaiseTask {
    fn new(number: i32, is_fatal: bool) -> Self {
        Self {
            number,
            is_fatal,
            is_delivered: false,
        }
    }
}

impl Task for RaiseTask {
    fn resume(
        &mut self,
        process: &mut Process,
        _: i32,
        arguments: &mut Vec<TypedValue>,
    ) -> Result<TaskStep> {
        if !mem::replace(&mut self.is_delivered, true) {
            match *process
                .handlers
                .signals
                .get(&self.number)
                .unwrap_or(&SIG_DFL)
            {
                SIG_IGN => {}
                // These concern child processes, job control and the terminal.
                SIG_DFL => self.is_fatal |= !matches!(self.number, 17..=23 | 28),
                handler => {
                    arguments.push(TypedValue::scalar(Scalar::I32, self.number as u64));
                    return Ok(TaskStep::Run(handler));
                }
            }
        }
        if self.is_fatal {
            return flush_and_end(process, KILLED + self.number);
        }
        Ok(TaskStep::Return(0))
    }
}

fn assert_fail(
    process: &mut Process,
    condition: Pointer,
    file: Pointer,
    line: u32,
    function: Pointer,
) -> Result<Replying<()>> {
    let text = |pointer| text::string(&process.memory, pointer).map(String::from_utf8_lossy);
    let program = String::from_utf8_lossy(&process.program_name);
    let (condition, file, function) = (text(condition)?, text(file)?, text(function)?);
    let message =
        format!("{program}: {file}:{line}: {function}: Assertion `{condition}' failed.\n");
    stream_io::put(process, STANDARD_ERROR, message.as_bytes())?;
    abort(process)
}

fn setjmp(_: &mut Process, buffer: Pointer) -> Result<Replying<i32>> {
    reply(Reply::SetJump(buffer))
}

fn longjmp(_: &mut Process, buffer: Pointer, value: i32) -> Result<Replying<()>> {
    reply(Reply::LongJump(buffer, value))
}
