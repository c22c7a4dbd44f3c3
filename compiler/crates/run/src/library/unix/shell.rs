//! `system`, which runs a command in `/bin/sh` with the program's environment and descriptors.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::mem;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use command_fds::{CommandFdExt, FdMapping};

use crate::fault::{Result, restart};
use crate::library::native::{LibraryFunction, Reply, Replying, begin, native, reply};
use crate::library::process::Process;
use crate::library::process::descriptors::{DESCRIPTOR_LIMIT, Descriptor, Device};
use crate::library::process::signal_state::{SIG_IGN, SignalAction};
use crate::library::stdio::stream_io::{check, number};
use crate::library::task::{Callback, Task, TaskStep};
use crate::library::time::clocks::POLL_INTERVAL;
use crate::library::{environment, text};
use crate::value::{NULL, Pointer};

const SHELL: &str = "/bin/sh";
/// SIGINT and SIGQUIT, which are for the command alone while it runs.
const FROM_KEYBOARD: [i32; 2] = [2, 3];
/// The wait status of a command that could not be started.
const NOT_STARTED: u64 = 127 << 8;

pub fn find(name: &str) -> Option<LibraryFunction> {
    (name == "system").then(|| native(system))
}

fn system(process: &mut Process, line: Pointer) -> Result<Replying<i32>> {
    if line == NULL {
        return reply(Reply::Return(std::path::Path::new(SHELL).exists().into()));
    }
    let mut command = Command::new(SHELL);
    let line = text::os_string(&process.memory, line)?;
    command.arg0("sh").args(["-c", "--"]).arg(line).env_clear();
    for setting in environment::settings(process)? {
        let setting = text::string(&process.memory, setting)?;
        if let Some(length) = memchr::memchr(b'=', setting) {
            let (name, value) = (&setting[..length], &setting[length + 1..]);
            command.env(OsStr::from_bytes(name), OsStr::from_bytes(value));
        }
    }
    let started = pass_descriptors(process, &mut command)
        .and_then(|captured| Ok((command.spawn()?, captured)));
    let Some((child, captured)) = check(process, started)? else {
        return reply(Reply::Return(NOT_STARTED));
    };
    let ignored = SignalAction {
        handler: SIG_IGN,
        ..SignalAction::default()
    };
    let actions =
        FROM_KEYBOARD.map(|signal| mem::replace(process.signals().action(signal), ignored));
    begin(ShellTask {
        child,
        captured,
        actions,
    })
}

/// Gives the command the program's descriptors. An output that is not a real file is replaced by a
/// temporary file, and those are returned so that their text can be copied afterwards. A standard
/// stream that is closed, or an input that is not a real file, becomes `/dev/null`.
fn pass_descriptors(
    process: &Process,
    command: &mut Command,
) -> io::Result<Vec<(Descriptor, File)>> {
    let descriptors = &process.files.descriptors;
    let mut mappings = Vec::new();
    let mut captured = Vec::new();
    for child_fd in 0..DESCRIPTOR_LIMIT {
        let is_passed = !descriptors.close_on_exec.contains(&child_fd);
        let file = match descriptors.device(child_fd).ok().filter(|_| is_passed) {
            Some(Device::Inherited(file) | Device::File(file)) => file.try_clone()?,
            Some(Device::Output | Device::Errors) => {
                let file = tempfile::tempfile()?;
                captured.push((child_fd, file.try_clone()?));
                file
            }
            _ if child_fd <= 2 => File::open("/dev/null")?,
            _ => continue,
        };
        let parent_fd = file.into();
        mappings.push(FdMapping {
            parent_fd,
            child_fd,
        });
    }
    command.fd_mappings(mappings).map_err(io::Error::other)?;
    Ok(captured)
}

/// Waits for the command, and lets signals be delivered meanwhile.
struct ShellTask {
    child: Child,
    captured: Vec<(Descriptor, File)>,
    /// What the program had set for [`FROM_KEYBOARD`].
    actions: [SignalAction; 2],
}

impl Task for ShellTask {
    fn resume(&mut self, process: &mut Process, _: Callback) -> Result<TaskStep> {
        let mut delay = Duration::from_micros(100);
        let status = loop {
            if let Some(status) = self.child.try_wait().transpose() {
                break status;
            }
            if process.signals().next_effect().is_some() {
                return restart();
            }
            process.host.sleep(delay);
            delay = POLL_INTERVAL.min(delay * 5 / 4);
        };
        process.signals().collect();
        for (signal, action) in FROM_KEYBOARD.into_iter().zip(self.actions) {
            *process.signals().action(signal) = action;
        }
        for (descriptor, mut file) in self.captured.drain(..) {
            let mut bytes = Vec::new();
            let descriptors = &mut process.files.descriptors;
            let read = file.rewind().and_then(|()| file.read_to_end(&mut bytes));
            let copied = read.and_then(|_| descriptors.write_all(descriptor, &mut &bytes[..]));
            check(process, copied)?;
        }
        let status = number(process, status.map(ExitStatus::into_raw))?;
        Ok(TaskStep::Return(i64::from(status) as u64))
    }
}
