//! `<signal.h>`, and `abort`. A signal is made pending here, and the machine has it delivered
//! between two instructions.

use super::errno::EINVAL;
use super::native::{LibraryFunction, Replying, begin, native};
use super::process::Process;
use super::process::files::STANDARD_ERROR;
use super::process::signal_state::{
    LAST_SIGNAL, SA_RESTART, SIG_DFL, SIGABRT, SIGKILL, SIGSTOP, Sender, SignalAction,
    SignalEffect, SignalSet, only,
};
use super::stdio::stream_io;
use super::task::{Callback, Task, TaskStep};
use super::{text, unix};
use crate::fault::{Interrupt, KILLED, Result, end_run};
use crate::value::{NULL, Pointer, TypedValue};
use tac::Scalar;

const SIG_ERR: Pointer = Pointer::MAX;
const SA_SIGINFO: u32 = 4;
const SA_NODEFER: u32 = 1 << 30;
const SA_RESETHAND: u32 = 1 << 31;
/// A `struct sigaction` is a handler, a `sigset_t`, the flags, and a pointer that is not used.
const ACTION_SIZE: usize = 152;
const FLAGS_OFFSET: usize = 136;
const SET_SIZE: u64 = 128;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "signal" | "bsd_signal" => native(signal::<SA_RESTART>),
        "__sysv_signal" | "sysv_signal" => native(signal::<{ SA_RESETHAND | SA_NODEFER }>),
        "sigaction" => native(sigaction),
        "sigemptyset" => native(fill_set::<0>),
        "sigfillset" => native(fill_set::<0xff>),
        "sigaddset" => on_member(|set, bit| (set | bit, 0)),
        "sigdelset" => on_member(|set, bit| (set & !bit, 0)),
        "sigismember" => on_member(|set, bit| (set, (set & bit != 0).into())),
        "sigprocmask" => native(sigprocmask),
        "sigpending" => native(sigpending),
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
        mask: 0,
        flags: FLAGS,
    };
    let previous = process.signals().action(number).handler;
    process.signals().set_action(number, action);
    Ok(previous)
}

fn sigaction(process: &mut Process, number: i32, new: Pointer, old: Pointer) -> Result<i32> {
    if !(1..=LAST_SIGNAL).contains(&number) || (new != NULL && !can_be_handled(number)) {
        return process.fail(EINVAL, -1);
    }
    let action = *process.signals().action(number);
    let mut previous = [0; ACTION_SIZE];
    previous[..8].copy_from_slice(&action.handler.to_le_bytes());
    previous[8..16].copy_from_slice(&action.mask.to_le_bytes());
    previous[FLAGS_OFFSET..][..4].copy_from_slice(&action.flags.to_le_bytes());
    if new != NULL {
        let action = SignalAction {
            handler: process.memory.load_u64(new)?,
            mask: process.memory.load_u64(new + 8)?,
            flags: process.memory.load_i32(new + FLAGS_OFFSET as u64)? as u32,
        };
        process.signals().set_action(number, action);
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
        let (after, result) = apply(before, only(number));
        if after != before {
            process.memory.store_u64(set, after)?;
        }
        Ok(result)
    })
}

fn sigprocmask(process: &mut Process, how: i32, new: Pointer, old: Pointer) -> Result<i32> {
    let before = process.signals().blocked();
    if new != NULL {
        // `SIG_BLOCK`, `SIG_UNBLOCK` and `SIG_SETMASK`
        let after = match (how, process.memory.load_u64(new)?) {
            (0, set) => before | set,
            (1, set) => before & !set,
            (2, set) => set,
            _ => return process.fail(EINVAL, -1),
        };
        process.signals().set_blocked(after);
    }
    if old != NULL {
        store_set(process, old, before)?;
    }
    Ok(0)
}

fn sigpending(process: &mut Process, target: Pointer) -> Result<i32> {
    let pending = process.signals().pending();
    store_set(process, target, pending).map(|()| 0)
}

fn store_set(process: &mut Process, target: Pointer, set: SignalSet) -> Result<()> {
    fill_set::<0>(process, target)?;
    process.memory.store_u64(target, set)
}

fn raise(process: &mut Process, number: i32) -> Result<i32> {
    match number {
        0 => {}
        1..=LAST_SIGNAL => process.signals().send(number, Sender::Program),
        _ => return process.fail(EINVAL, -1),
    }
    Ok(0)
}

/// The next step in delivering signals.
pub enum Delivery {
    /// A task that calls a handler.
    Handle(Box<dyn Task>),
    End(Box<Interrupt>),
}

/// Takes a pending signal that is not blocked, and also says who sent it.
pub fn next_delivery(process: &mut Process) -> Option<(Delivery, Sender)> {
    loop {
        let (number, sender, effect) = process.signals().take()?;
        let delivery = match effect {
            SignalEffect::Nothing => continue,
            SignalEffect::Stop => {
                process.signals().host.take_default_action(number);
                continue;
            }
            SignalEffect::End => {
                // A handler often ends by raising its signal again, and that is still an interrupt.
                let is_from_outside = process.signals().seen_outside & only(number) != 0;
                // Whoever wants the run stopped may not be reading, so a flush could wait for ever.
                if !is_from_outside {
                    let _ = process.flush_all();
                }
                Delivery::End(Box::new(Interrupt::Signal {
                    number,
                    is_from_outside,
                }))
            }
            SignalEffect::Handle { .. } => {
                Delivery::Handle(Box::new(HandlerTask::new(process, number, sender)))
            }
        };
        return Some((delivery, sender));
    }
}

/// "SIGINT", or "signal 40" for one that has no name.
pub fn signal_name(number: i32) -> String {
    const NAMES: &str = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM \
        STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
    let name = NAMES.split(' ').nth(number as usize - 1);
    name.map_or(format!("signal {number}"), |name| format!("SIG{name}"))
}

/// Calls a handler, with signals blocked as its action asks.
struct HandlerTask {
    number: i32,
    sender: Sender,
    /// It is taken when the handler is called.
    action: Option<SignalAction>,
    blocked_before: SignalSet,
}

impl HandlerTask {
    fn new(process: &mut Process, number: i32, sender: Sender) -> Self {
        let signals = process.signals();
        let action = *signals.action(number);
        let blocked_before = signals.blocked();
        let itself = if action.flags & SA_NODEFER == 0 {
            only(number)
        } else {
            0
        };
        signals.set_blocked(blocked_before | action.mask | itself);
        if action.flags & SA_RESETHAND != 0 {
            let handler = SIG_DFL;
            signals.set_action(number, SignalAction { handler, ..action });
        }
        Self {
            number,
            sender,
            action: Some(action),
            blocked_before,
        }
    }

    /// A `siginfo_t`: the signal, no error, how it was sent, and by which process and user.
    fn information(&self, process: &mut Process) -> [u8; 128] {
        const SI_USER: i32 = 0;
        const SI_KERNEL: i32 = 128;
        const SI_TKILL: i32 = -6;
        let (code, (pid, uid)) = match self.sender {
            Sender::Program if process.host.allows_system_calls() => (SI_TKILL, unix::own_ids()),
            Sender::Program => (SI_TKILL, (0, 0)),
            Sender::Outside => match process.signals().host.sender(self.number) {
                (0, _) => (SI_KERNEL, (0, 0)),
                ids => (SI_USER, ids),
            },
        };
        let fields = [self.number as u32, 0, code as u32, 0, pid, uid].map(u32::to_le_bytes);
        let mut bytes = [0; 128];
        bytes[..size_of_val(&fields)].copy_from_slice(fields.as_flattened());
        bytes
    }
}

impl Task for HandlerTask {
    fn resume(&mut self, process: &mut Process, callback: Callback) -> Result<TaskStep> {
        let Some(action) = self.action.take() else {
            process.signals().set_blocked(self.blocked_before);
            return Ok(match self.sender {
                Sender::Program => TaskStep::Return(0),
                Sender::Outside => TaskStep::Continue,
            });
        };
        callback
            .arguments
            .push(TypedValue::scalar(Scalar::I32, self.number as u64));
        if action.flags & SA_SIGINFO != 0 {
            let information = self.information(process);
            let pointers = [process.fill_buffer("siginfo", &information), NULL];
            callback
                .arguments
                .extend(pointers.map(|pointer| TypedValue::scalar(Scalar::Ptr, pointer)));
        }
        Ok(TaskStep::Run(action.handler))
    }
}

fn abort(process: &mut Process) -> Result<Replying<()>> {
    let signals = process.signals();
    if let SignalEffect::Handle { .. } = signals.effect(SIGABRT) {
        signals.set_blocked(signals.blocked() & !only(SIGABRT));
        signals.send(SIGABRT, Sender::Program);
    }
    begin(AbortTask)
}

/// Ends the run, once any handler has returned.
struct AbortTask;

impl Task for AbortTask {
    fn resume(&mut self, process: &mut Process, _: Callback) -> Result<TaskStep> {
        let _ = process.flush_all();
        end_run(KILLED + SIGABRT)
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
    let condition = text(condition)?;
    let file = text(file)?;
    let function = text(function)?;
    let message =
        format!("{program}: {file}:{line}: {function}: Assertion `{condition}' failed.\n");
    stream_io::put(process, STANDARD_ERROR, message.as_bytes())?;
    abort(process)
}
