//! The C library. It reaches the program's memory only through `Memory`, so it is checked like
//! the program itself, and its output is meant to be glibc's on x86-64.
//!
//! Each module supplies some functions, and has a `find` that knows them by name.

mod aliases;
mod arguments;
mod atomics;
mod control;
mod environment;
mod errno;
mod getopt;
mod math;
mod native;
mod numbers;
mod process;
mod signals;
mod sort;
mod stdio;
mod stdlib;
mod strings;
mod task;
mod text;
mod time;
mod unistd;
#[cfg_attr(not(unix), path = "not_unix.rs")]
mod unix;

use aliases::usual_name;
pub use control::{JUMP_BUFFER_SIZE, start};
pub use native::{LibraryFunction, NativeCode, Reply};
pub use process::Process;
pub use process::signal_state::Sender;
pub use signals::{Delivery, next_delivery, signal_name};
use stdio::{printf, scanf};
pub use task::{Callback, Task, TaskStep};
#[cfg(unix)]
pub use unix::open_on_unix;

/// Functions that link, and fault by name if they are called.
#[rustfmt::skip]
pub const NOT_SUPPLIED: &[&str] = &[
    "wscanf", "fwscanf", "swscanf", "vwscanf", "vfwscanf", "vswscanf", "fwide",
    "mbrtoc16", "c16rtomb",
    "feclearexcept", "fegetexceptflag", "feraiseexcept", "fesetexceptflag", "fetestexcept",
    "fegetround", "fesetround", "fegetenv", "feholdexcept", "fesetenv", "feupdateenv",
    "fork", "vfork", "execl", "execle", "execlp", "execv", "execve", "execvp", "wait", "waitpid",
    "popen", "pclose", "kill", "killpg", "alarm", "sigsuspend",
    "sigwait", "strsignal", "setitimer", "getitimer", "select",
    "setsid", "setpgid", "getpgid", "getpgrp", "tcgetpgrp", "tcsetpgrp", "setuid", "setgid", "seteuid",
    "setegid", "nice", "getlogin", "gethostname", "ttyname", "sbrk", "brk", "syscall", "sync",
    "chown", "fchown", "lchown", "fchdir", "mkfifo", "mknod", "utimes", "openat", "fstatat", "unlinkat",
    "pathconf", "scandir", "alphasort", "fmemopen", "open_memstream", "strptime",
];

/// Those functions that call Unix directly are found only if the host `allows_system_calls`.
pub fn find(name: &str, allows_system_calls: bool) -> Option<LibraryFunction> {
    let name = usual_name(name);
    if allows_system_calls && let Some(function) = unix::find(name) {
        return Some(function);
    }
    let modules: &[fn(&str) -> Option<LibraryFunction>] = &[
        printf::find,
        scanf::find,
        find_taking_list,
        stdio::unformatted::find,
        stdio::opening::find,
        stdio::wide_io::find,
        strings::string::find,
        strings::extensions::find,
        strings::characters::find,
        strings::multibyte::find,
        numbers::find,
        stdlib::find,
        sort::find,
        atomics::find,
        environment::find,
        getopt::find,
        control::find,
        signals::find,
        time::clocks::find,
        time::calendar::find,
        time::strftime::find,
        math::functions::find,
        math::bits::find,
        math::complex::find,
        math::complex_arithmetic::find,
        unistd::find,
    ];
    modules.iter().find_map(|find| find(name))
}

/// `vprintf` and its kin.
fn find_taking_list(name: &str) -> Option<LibraryFunction> {
    let name = name.strip_prefix('v')?;
    let variadic = printf::find(name).or_else(|| scanf::find(name));
    variadic.map(native::taking_list)
}

/// Whether a function that no unit defines can be linked. One that the system's headers declare
/// can, as a program may well run without ever calling it.
pub fn knows_function(name: &str, declared_in: &str) -> bool {
    find(name, true).is_some()
        || NOT_SUPPLIED.contains(&usual_name(name))
        || declared_in.starts_with("/usr/include/")
}

pub fn knows_object(name: &str) -> bool {
    process::VARIABLES.contains(&name)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn declared_functions() -> Vec<&'static str> {
        let lines = front::headers::texts().flat_map(str::lines);
        let declarations =
            lines.filter(|line| !line.starts_with(['#', ' ', '/']) && !line.starts_with("typedef"));
        let heads = declarations.filter_map(|line| line.split_once('('));
        heads
            .map(|(head, _)| head.rsplit([' ', '*']).next().unwrap())
            .collect()
    }

    #[test]
    fn every_declared_function_is_supplied_or_listed_as_missing() {
        let mut declared = declared_functions();
        assert!(declared.len() > 400);
        declared.retain(|name| !knows_function(name, "a.c"));
        assert_eq!(declared, [""; 0]);
    }

    #[test]
    fn the_manual_lists_what_is_missing() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/run.md");
        let manual = fs::read_to_string(manual).unwrap();
        let (_, section) = manual.split_once("### Not supplied").unwrap();
        let table = &section[section.find('|').unwrap()..section.find("\n#").unwrap()];
        let listed: Vec<_> = table.split('`').skip(1).step_by(2).collect();
        assert_eq!(listed, NOT_SUPPLIED);
        assert!(NOT_SUPPLIED.iter().all(|name| find(name, true).is_none()));
    }
}
