//! Builds native programs with `tacc --cc`. These tests need clang, and are left out without it.
//!
//! Each program that `programs.rs` runs must print the same here, at `-O0` and at `-O2`, from its C
//! and from its saved code, unless it has the words of [`INTERPRETED`]. Those of `tests/llvm/prints` can run only natively.

#[cfg(unix)]
mod driver;
mod traits;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use libtest_mimic::{Arguments, Trial};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const INTERPRETED: &str = "Only for --run:";

fn main() {
    let mut trials = Vec::new();
    for folder in [
        "samples",
        "tests/lower/prints",
        "tests/lower/prints/extensions",
        "tests/run/prints",
        "tests/llvm/prints",
        "tests/tac/run",
    ] {
        let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
        let sources: Vec<PathBuf> = (entries.map(|entry| entry.unwrap().path()))
            .filter(|path| {
                path.extension()
                    .is_some_and(|extension| extension == "c" || extension == "tac")
            })
            .filter(|path| !String::from_utf8_lossy(&fs::read(path).unwrap()).contains(INTERPRETED))
            .collect();
        assert!(!sources.is_empty(), "{folder} has no programs");
        for source in sources {
            let name = format!("{folder}/{}", source.file_name().unwrap().display());
            trials.push(trial(name, move || check(&source)));
        }
    }
    trials.push(trial(
        "calls to and from clang's code".into(),
        check_convention,
    ));
    trials.extend(
        traits::TESTS
            .iter()
            .map(|&(name, test)| trial(name.into(), test)),
    );
    #[cfg(unix)]
    trials.extend(
        driver::TESTS
            .iter()
            .map(|&(name, test)| trial(name.into(), test)),
    );

    let can_run = cfg!(all(target_os = "linux", target_arch = "x86_64"))
        && clang().arg("--version").output().is_ok();
    if !can_run {
        eprintln!("The native tests are left out: they need clang, on x86-64 Linux.");
    }
    let trials = trials
        .into_iter()
        .map(|trial| trial.with_ignored_flag(!can_run));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn trial(name: String, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

fn check(source: &Path) {
    let expected = fs::read_to_string(source.with_extension("out")).unwrap();
    let scratch = tempfile::tempdir().unwrap();
    let saved = save(source, scratch.path());
    let builds = [["-O0", "-g"], ["-O2", "-fPIC"]].map(|flags| [(source, flags), (&saved, flags)]);
    for (file, flags) in builds.into_iter().flatten() {
        let folder = tempfile::tempdir().unwrap();
        let program = folder.path().join("program");
        succeeds(
            cc().args(flags)
                .arg(file)
                .args(["-w", "-lm", "-latomic", "-pthread", "-o"])
                .arg(&program),
        );
        // In an empty folder, since some programs write files.
        let empty = tempfile::tempdir().unwrap();
        let input =
            fs::File::open(source.with_extension("in")).map_or_else(|_| Stdio::null(), Stdio::from);
        assert_eq!(
            succeeds(Command::new(&program).current_dir(&empty).stdin(input)),
            expected,
            "{file:?} {flags:?}"
        );
    }
}

/// Writes a program's three-address code into `folder`, and gives the file.
fn save(source: &Path, folder: &Path) -> PathBuf {
    let saved = folder.join("saved.tac");
    let mut tacc = Command::new(env!("CARGO_BIN_EXE_tacc"));
    succeeds(
        tacc.args(["-w", "--system-headers"])
            .arg(source)
            .arg("-o")
            .arg(&saved),
    );
    saved
}

/// Each of the two files is compiled by tacc and the other by clang.
fn check_convention() {
    let (folder, sources) = (
        tempfile::tempdir().unwrap(),
        Path::new(ROOT).join("tests/llvm/convention"),
    );
    for (ours, theirs) in [("caller.c", "callee.c"), ("callee.c", "caller.c")] {
        succeeds(
            clang()
                .current_dir(&folder)
                .args(["-O1", "-c", "-o", "theirs.o"])
                .arg(sources.join(theirs)),
        );
        let ours = sources.join(ours);
        let saved = save(&ours, folder.path());
        for (ours, level) in [
            (&ours, "-O0"),
            (&ours, "-O2"),
            (&saved, "-O0"),
            (&saved, "-O2"),
        ] {
            succeeds(
                cc().current_dir(&folder)
                    .args([level, "theirs.o"])
                    .arg(ours),
            );
            assert_eq!(
                succeeds(&mut Command::new(folder.path().join("a.out"))),
                "16 types agree\n"
            );
        }
    }
}

fn cc() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
    command.arg("--cc");
    command
}

fn clang() -> Command {
    Command::new(std::env::var_os("TACC_CLANG").unwrap_or("clang".into()))
}

/// Gives what the command printed.
fn succeeds(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    assert!(
        status.success(),
        "{command:?}: {status}\n{}",
        String::from_utf8_lossy(&stderr)
    );
    String::from_utf8_lossy(&stdout).into_owned()
}
