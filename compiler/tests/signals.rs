//! Sends signals to `tacc --run` from outside.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

/// One line, so that a program's own lines count from 2.
const PRELUDE: &str = "#include \"prelude.h\"\n";
const HEADER: &str = r#"
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#define READY write(1, ".", 1)
static volatile sig_atomic_t caught;
static void note(int number) { caught = number; READY; }
static void note_with(int flags) {
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = note, .sa_flags = flags}, 0);
}
"#;

struct Run {
    child: Child,
    _folder: tempfile::TempDir,
}

impl Run {
    /// Starts a `main` with this body, after the shell's `setup`, and waits until it is ready.
    fn start(setup: &str, body: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("prelude.h"), HEADER).unwrap();
        let source = format!("{PRELUDE}int main(void) {{ {body} }}\n");
        fs::write(folder.path().join("a.c"), source).unwrap();
        let script = format!("{setup}\nexec \"$0\" --error-format short --run a.c");
        let child = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_tacc")])
            .current_dir(&folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut run = Self {
            child,
            _folder: folder,
        };
        run.await_dot();
        run
    }

    fn await_dot(&mut self) {
        let output = self.child.stdout.as_mut().unwrap();
        output.read_exact(&mut [0]).unwrap();
    }

    /// Waits until the program is asleep in a system call.
    fn await_sleep(&self) {
        let path = format!("/proc/{}/stat", self.child.id());
        wait_until(|| fs::read_to_string(&path).unwrap().contains(") S "));
    }

    fn send(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    fn type_in(&mut self, text: &str) {
        let input = self.child.stdin.as_mut().unwrap();
        input.write_all(text.as_bytes()).unwrap();
    }

    /// The status, the rest of the output, and the errors. Nothing is read until it has ended.
    fn finish(mut self) -> (ExitStatus, String, String) {
        wait_until(|| self.child.try_wait().unwrap().is_some());
        let status = self.child.wait().unwrap();
        let output = std::io::read_to_string(self.child.stdout.take().unwrap());
        let errors = std::io::read_to_string(self.child.stderr.take().unwrap());
        (status, output.unwrap(), errors.unwrap())
    }

    fn output(self) -> String {
        let (status, output, errors) = self.finish();
        assert!(status.success(), "{status}: {errors}");
        output
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(60), "it hangs");
        sleep(Duration::from_millis(2));
    }
}

#[test]
fn an_interrupt_gives_the_warnings_and_the_line() {
    let loops = [
        "for (;;) {}",
        "while (big) big ^= 1;",
        "for (int unset, copy;;) copy = unset;",
        "for (;;) rand();",
    ];
    let waits = [
        "getchar();",
        "scanf(\"%d\", &big);",
        "sleep(1000);",
        "pause();",
        "for (;;) puts(\"nobody reads this\");",
        "fopen(\"fifo\", \"r\");",
        "system(\"exec >&- 2>&-; read line\");",
    ];
    for statement in loops.into_iter().chain(waits) {
        let body = format!("int big = 2147483647; big++;\nREADY; {statement}\nreturn 0;");
        let run = Run::start("mkfifo fifo", &body);
        if waits.contains(&statement) {
            run.await_sleep();
        }
        run.send(Signal::TERM);
        let (status, _, errors) = run.finish();
        assert_eq!(status.signal(), Some(15), "{statement}: {errors}");
        let last = errors.lines().last().unwrap();
        assert!(
            errors.contains("W0923") && last.starts_with("a.c:3:"),
            "{statement}: {errors}"
        );
        assert!(last.contains("SIGTERM ended the run"), "{errors}");
    }
}

#[test]
fn a_handler_runs_and_the_program_goes_on() {
    let body = r#"long sum = 0, count = 0; note_with(0); READY;
        while (!caught) sum += 3, count++;
        printf("%d %d", caught, sum == 3 * count);"#;
    let run = Run::start("", body);
    run.send(Signal::TERM);
    assert_eq!(run.output(), ".15 1");
}

#[test]
fn a_read_that_is_restarted_loses_nothing() {
    let body = r#"int first, second; note_with(SA_RESTART); READY;
        int count = scanf("%d %d", &first, &second);
        printf("%d %d %d %d", count, first, second, ferror(stdin));"#;
    let mut run = Run::start("", body);
    run.type_in("12 3");
    run.await_sleep();
    run.send(Signal::TERM);
    run.await_dot();
    run.type_in("4\n");
    assert_eq!(run.output(), "2 12 34 0");
}

#[test]
fn a_handler_cuts_a_wait_short() {
    for failed in [
        "getchar() == EOF && ferror(stdin)",
        "sleep(1000) > 900",
        "nanosleep(&time, &time) == -1 && time.tv_sec < 1000",
        "pause() == -1",
    ] {
        let body = format!(
            r#"struct timespec time = {{1000, 0}}; note_with(0); READY;
            int has_failed = {failed}; printf("%d %d", has_failed, errno == EINTR);"#
        );
        let run = Run::start("", &body);
        run.await_sleep();
        run.send(Signal::TERM);
        assert_eq!(run.output(), ".1 1", "{failed}");
    }
}

#[test]
fn a_write_that_is_restarted_repeats_nothing() {
    let body = r#"note_with(SA_RESTART); READY;
        for (int i = 0; i < 50000; i++) printf("%d\n", i);"#;
    let mut run = Run::start("", body);
    run.await_sleep();
    run.send(Signal::TERM);
    let output = std::io::read_to_string(run.child.stdout.as_mut().unwrap()).unwrap();
    let expected: String = (0..50_000).map(|number| format!("{number}\n")).collect();
    assert!(output.replacen('.', "", 1) == expected && output.contains('.'));
}

#[test]
fn an_ignored_or_blocked_signal_does_not_end_the_run() {
    let block = "sigset_t all; sigfillset(&all); sigprocmask(SIG_BLOCK, &all, 0);";
    for (setup, first) in [
        ("trap '' TERM", ""),
        ("", "signal(SIGTERM, SIG_IGN);"),
        ("", block),
    ] {
        let mut run = Run::start(setup, &format!("{first} READY; putchar(getchar());"));
        run.await_sleep();
        run.send(Signal::TERM);
        run.type_in("x");
        assert_eq!(run.output(), "x", "{setup}{first}");
    }
}

#[test]
fn raising_a_signal_again_ends_tacc_by_it() {
    let run = Run::start(
        "",
        "note_with(SA_RESETHAND); READY; while (!caught) {} raise(caught);",
    );
    run.send(Signal::TERM);
    assert_eq!(run.finish().0.signal(), Some(15));
}

#[test]
fn the_programs_own_closed_pipe_is_a_signal() {
    let body = r#"int ends[2]; pipe(ends); close(ends[0]); READY;
        write(ends[1], "x", 1);
        puts("not reached");"#;
    let (status, output, errors) = Run::start("", body).finish();
    assert_eq!((status.code(), &*output), (Some(141), ""));
    assert!(
        errors.starts_with("a.c:3:") && errors.contains("SIGPIPE"),
        "{errors}"
    );
}

#[test]
fn closed_output_is_an_error_to_a_program_that_ignores_the_signal() {
    let body = "signal(SIGPIPE, SIG_IGN); while (READY == 1) {} return errno;";
    let mut run = Run::start("", body);
    drop(run.child.stdout.take());
    assert_eq!(run.child.wait().unwrap().code(), Some(32));
}
