//! Runs every program of `samples`, `tests/{lower,opt,run}/prints` and `tests/run/faults`: from its
//! C and from the text of its three-address code, each with and without `-O`.
//!
//! `X.c` must print `X.out`, given `X.in` if there is one. In `tests/run/faults`, it must instead stop
//! on the line that is marked `// fault`. After `// fault: `, the report from C must have those words.
//!
//! A program of `tests/run/warns` must be warned of on just the lines that are marked `// suspect`
//! and a code, and otherwise run as its three-address code does.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use libtest_mimic::{Arguments, Trial};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn main() {
    let mut trials = Vec::new();
    for folder in [
        "samples",
        "tests/lower/prints",
        "tests/lower/prints/extensions",
        "tests/run/prints",
        "tests/opt/prints",
        "tests/run/faults",
        "tests/run/warns",
        "tests/run/warns/kinds",
    ] {
        let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
        let sources: Vec<PathBuf> = (entries.map(|entry| entry.unwrap().path()))
            .filter(|path| path.extension().is_some_and(|extension| extension == "c"))
            .collect();
        assert!(!sources.is_empty(), "{folder} has no programs");
        for source in sources {
            let name = format!("{folder}/{}", source.file_name().unwrap().display());
            trials.push(Trial::test(name, move || {
                match folder {
                    "tests/run/warns" | "tests/run/warns/kinds" => check_suspects(&source),
                    _ => check(&source, folder == "tests/run/faults"),
                }
                Ok(())
            }));
        }
    }
    #[cfg(target_os = "linux")]
    trials.push(Trial::test("under a memory limit", || {
        check_memory_limit();
        Ok(())
    }));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn check(source: &Path, faults: bool) {
    let scratch = tempfile::tempdir().unwrap();
    let saved = scratch.path().join("saved.tac");
    let code = compile(source);
    fs::write(&saved, &code).unwrap();
    assert_eq!(compile(&saved), code, "the text must read back unchanged");

    let runs = ["-O0", "-O"].map(|level| [(source, level), (&saved, level)]);
    for (program, level) in runs.into_iter().flatten() {
        let output = run(program, &["-w", level], &source.with_extension("in"));
        let errors = String::from_utf8_lossy(&output.stderr);
        if faults {
            let text = fs::read_to_string(source).unwrap();
            let line = 1 + text
                .lines()
                .position(|line| line.contains("// fault"))
                .unwrap();
            let place = format!("{}:{line}:", source.display());
            assert!(errors.starts_with(&place), "wanted {place}, got {errors}");
            assert_eq!(output.status.code(), Some(70));
        } else {
            let expected = fs::read(source.with_extension("out")).unwrap();
            assert_eq!(output.status.code(), Some(0), "{errors}");
            let printed = String::from_utf8_lossy(&output.stdout);
            assert!(output.stdout == expected, "it printed:\n{printed}");
        }
    }
    if faults {
        check_words(source);
    }
}

fn check_words(source: &Path) {
    let text = fs::read_to_string(source).unwrap();
    let Some((_, words)) = text.lines().find_map(|line| line.split_once("// fault: ")) else {
        return;
    };
    for level in ["-O0", "-O"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
        let output = command
            .args(["--error-format", "json", "--run", level])
            .arg(source)
            .output()
            .unwrap();
        let report = String::from_utf8(output.stderr).unwrap();
        // The fault stands in for any warning that foretold it.
        assert!(
            report.contains(words) && !report.contains("W09"),
            "{report}"
        );
    }
}

fn check_suspects(source: &Path) {
    let text = fs::read_to_string(source).unwrap();
    let marked: BTreeSet<(usize, String)> = (text.lines().zip(1..))
        .filter_map(|(line, number)| Some((number, line.split_once("// suspect ")?.1.to_owned())))
        .collect();
    let scratch = tempfile::tempdir().unwrap();
    let (saved, input) = (
        scratch.path().join("saved.tac"),
        source.with_extension("in"),
    );
    fs::write(&saved, compile(source)).unwrap();
    let plain = run(&saved, &["--strict"], &input);
    assert_eq!((plain.status.code(), &*plain.stderr), (Some(0), &b""[..]));

    for flag in ["-O0", "-O", "-w"] {
        let output = run(source, &[flag], &input);
        assert_eq!(
            (output.status, &output.stdout),
            (plain.status, &plain.stdout)
        );
        let found = reported(&output, "warning");
        match flag {
            "-O0" => assert_eq!(found, marked),
            "-O" => assert!(found.is_subset(&marked), "{found:?}"),
            _ => assert_eq!(output.stderr, b""),
        }
    }
    let [strict, optimized] =
        ["-O0", "-O"].map(|level| run(source, &["-w", "--strict", level], &input));
    assert_eq!(strict, optimized);
    let found = reported(&strict, "error");
    assert!(found.is_subset(&marked) && found.is_empty() == marked.is_empty());
    assert_eq!(
        strict.status.code(),
        Some(if marked.is_empty() { 0 } else { 70 })
    );
}

/// The line and the code of each run-time diagnostic of a `severity`. None may come twice.
fn reported(output: &Output, severity: &str) -> BTreeSet<(usize, String)> {
    let errors = String::from_utf8_lossy(&output.stderr);
    let (mut places, mut found) = (BTreeSet::new(), BTreeSet::new());
    for line in errors.lines() {
        if let Some((place, rest)) = line.split_once(&format!(": {severity}[W09")) {
            let (number, code) = (place.rsplit(':').nth(1).unwrap(), &rest[..2]);
            assert!(places.insert((place, code)), "{errors}");
            found.insert((number.parse().unwrap(), format!("W09{code}")));
        }
    }
    found
}

/// Autograders run programs under `ulimit -v`.
#[cfg(target_os = "linux")]
fn check_memory_limit() {
    let limited = |flag: &str, name: &str| {
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            r#"ulimit -v 200000 && exec "$0" "$1" --run "$2""#,
            env!("CARGO_BIN_EXE_tacc"),
            flag,
        ]);
        let output = shell.arg(Path::new(ROOT).join(name)).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code(), text)
    };
    let (status, text) = limited("-w", "tests/run/prints/heap-runs-out.c");
    assert_eq!(
        (status, &*text),
        (Some(0), "null after at least 16 MiB: 1\n")
    );
    let (status, text) = limited("-w", "tests/run/faults/recursion-with-big-frames.c");
    assert!(status == Some(70) && text.contains("`ulimit -v`"), "{text}");
    let expected = fs::read_to_string(Path::new(ROOT).join("tests/run/prints/large-transfers.out"));
    let outcome = limited("-w", "tests/run/prints/large-transfers.c");
    assert_eq!(outcome, (Some(0), expected.unwrap()));

    // The search for leaks comes when the heap has taken all that there is.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.c");
    let list = "#include <stdlib.h>
        int main(void) {
            for (void **head = 0, **made; (made = malloc(8)); head = made) *made = head;
        }";
    fs::write(&path, list).unwrap();
    let (status, text) = limited("-Wall", path.to_str().unwrap());
    assert!(status == Some(0) && text.contains("W0922"), "{text}");
}

fn tacc() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
    command.args(["--error-format", "short"]);
    command
}

fn compile(file: &Path) -> String {
    let output = tacc().arg("-w").arg(file).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// In an empty folder, since some programs write files.
fn run(program: &Path, flags: &[&str], input: &Path) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let input = fs::File::open(input).map_or_else(|_| Stdio::null(), Stdio::from);
    let mut command = tacc();
    command
        .args(flags)
        .arg("--run")
        .arg(program)
        .current_dir(&folder);
    command.stdin(input).output().unwrap()
}
