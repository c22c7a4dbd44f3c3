//! `<signal.h>`, and `abort`. A signal comes only from the program itself.

use std::mem;

use super::control::flush_and_end;
use super::errno::EINVAL;
use super::native::{LibraryFunction, Reply, Replying, begin, native, reply};
use super::process::files::STANDARD_ERROR;
use super::process::{Process, SignalAction};
use super::stdio::stream_io;
use super::task::{Task, TaskStep};
use super::text;
use crate::run::fault::Result;
use crate::run::value::{NULL, Pointer, TypedValue};
use crate::tac::Scalar;

const SIG_DFL: Pointer = 0;
const SIG_IGN: Pointer = 1;
const SIG_ERR: Pointer = Pointer::MAX;
const SIGABRT: i32 = 6;
const SIGKILL: i32 = 9;
const SIGSTOP: i32 = 19;
const LAST_SIGNAL: i32 = 64;
/// A shell shows this plus the number of the signal that ended a program.
const KILLED: i32 = 128;
const SA_SIGINFO: u32 = 4;
const SA_RESETHAND: u32 = 1 << 31;
/// A `struct sigaction` is a handler, a `sigset_t`, the flags, and a pointer that is not used.
const ACTION_SIZE: usize = 152;
const FLAGS_OFFSET: usize = 136;
const SET_SIZE: u64 = 128;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "signal" | "bsd_signal" => native(signal::<0>),
        "__sysv_signal" | "sysv_signal" => native(signal::<SA_RESETHAND>),
        "sigaction" => native(sigaction),
        "sigemptyset" => native(fill_set::<0>),
        "sigfillset" => native(fill_set::<0xff>),
        "sigaddset" => on_member(|set, bit| (set | bit, 0)),
        "sigdelset" => on_member(|set, bit| (set & !bit, 0)),
        "sigismember" => on_member(|set, bit| (set, (set & bit != 0).into())),
        "raise" => native(raise),
        "abort" => native(abort),
        "__assert_fail" => native(assert_fail),
        _ => return None,
    })
}

fn can_be_handled(number: i32) -> bool {
    (1..=LAST_SIGNAL).contains(&number) && number != SIGKILL && number != SIGSTOP
}

fn signal<const FLAGS: u32>(
    process: &mut Process,
    number: i32,
    handler: Pointer,
) -> Result<Pointer> {
    if !can_be_handled(number) {
        return process.fail(EINVAL, SIG_ERR);
    }
    let action = SignalAction {
        handler,
        flags: FLAGS,
    };
    let previous = process.handlers.signals.insert(number, action);
    Ok(previous.map_or(SIG_DFL, |action| action.handler))
}

fn sigaction(process: &mut Process, number: i32, new: Pointer, old: Pointer) -> Result<i32> {
    if !(1..=LAST_SIGNAL).contains(&number) || (new != NULL && !can_be_handled(number)) {
        return process.fail(EINVAL, -1);
    }
    let action = process.handlers.signals.entry(number).or_default();
    let mut previous = [0; ACTION_SIZE];
    previous[..8].copy_from_slice(&action.handler.to_le_bytes());
    previous[FLAGS_OFFSET..][..4].copy_from_slice(&action.flags.to_le_bytes());
    if new != NULL {
        action.handler = process.memory.load_u64(new)?;
        action.flags = process.memory.load_i32(new + FLAGS_OFFSET as u64)? as u32;
    }
    if old != NULL {
        process.memory.write(old, &previous)?;
    }
    Ok(0)
}

fn fill_set<const BYTE: u8>(process: &mut Process, set: Pointer) -> Result<i32> {
    process.memory.bytes_mut(set, SET_SIZE)?.fill(BYTE);
    Ok(0)
}

/// A function of a `sigset_t` and a signal's bit in it, which gives the new set and its result.
fn on_member(apply: fn(u64, u64) -> (u64, i32)) -> LibraryFunction {
    native(move |process: &mut Process, set: Pointer, number: i32| {
        if !(1..=LAST_SIGNAL).contains(&number) {
            return process.fail(EINVAL, -1);
        }
        let before = process.memory.load_u64(set)?;
        let (after, result) = apply(before, 1 << (number - 1));
        if after != before {
            process.memory.store_u64(set, after)?;
        }
        Ok(result)
    })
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
            let action = process.handlers.signals.entry(self.number).or_default();
            match action.handler {
                SIG_IGN => {}
                // These concern child processes, job control and the terminal.
                SIG_DFL => self.is_fatal |= !matches!(self.number, 17..=23 | 28),
                handler => {
                    arguments.push(TypedValue::scalar(Scalar::I32, self.number as u64));
                    if action.flags & SA_RESETHAND != 0 {
                        action.handler = SIG_DFL;
                    }
                    if action.flags & SA_SIGINFO != 0 {
                        // Of a `siginfo_t`, only the first field is filled: the signal's number.
                        let mut information = [0; 128];
                        information[0] = self.number as u8;
                        let pointers = [process.fill_buffer("siginfo", &information), NULL];
                        arguments.extend(pointers.map(|it| TypedValue::scalar(Scalar::Ptr, it)));
                    }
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
    let program = String::from_utf8_lossy(&process.program_name()).into_owned();
    let (condition, file, function) = (text(condition)?, text(file)?, text(function)?);
    let message =
        format!("{program}: {file}:{line}: {function}: Assertion `{condition}' failed.\n");
    stream_io::put(process, STANDARD_ERROR, message.as_bytes())?;
    abort(process)
}
