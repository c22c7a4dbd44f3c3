//! The flags that shape diagnostics, and the files that cannot be read.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::assert_snapshot;

/// A warning, a pedantic warning, and no error.
const SLOPPY: &str = "void main(void) {\n    int unused;\n}\n";

/// A folder with these files in it.
fn folder(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn tacc(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
    command
        .current_dir(folder)
        .args(arguments)
        .stdin(Stdio::null());
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

/// The status and the standard error. Whatever fails must write no result.
fn outcome(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    assert!(output.status.success() || output.stdout.is_empty());
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn check(source: &str, flags: &[&str]) -> (i32, String) {
    let folder = folder(&[("a.c", source.as_bytes())]);
    outcome(tacc(folder.path(), flags).arg("a.c"))
}

#[test]
fn flags_hide_warnings_or_make_errors_of_them() {
    let cases: [(&[&str], _); 13] = [
        (&[], (0, 0, 2)),
        (&["-w"], (0, 0, 0)),
        (&["-Werror"], (1, 2, 0)),
        (&["-Werror", "-w"], (0, 0, 0)),
        (&["--pedantic-errors"], (1, 1, 0)),
        (&["--pedantic-errors", "-w"], (1, 1, 0)),
        (&["-Wno-main", "-Wall"], (0, 0, 1)),
        (&["-Wno-main", "-Wmain"], (0, 0, 2)),
        (&["-Wno-unused", "-Wno-shadow"], (0, 0, 1)),
        (&["-Werror=unused-variable"], (1, 1, 1)),
        (&["-Wno-error=main", "-Werror"], (1, 1, 1)),
        (&["-Werror", "-Wno-error"], (0, 0, 2)),
        (&["--pedantic-errors", "-Wno-main"], (1, 1, 0)),
    ];
    for (flags, wanted) in cases {
        let (status, text) = check(SLOPPY, flags);
        let count = |head| text.matches(head).count();
        assert_eq!(
            (status, count("error["), count("warning[")),
            wanted,
            "{flags:?}"
        );
    }
}

#[test]
fn a_level_or_a_name_shows_more_in_both_forms_of_the_command() {
    let source = "double f(int a) {\n    int n;\n    if (a) n = a < 1 < 2;\n    return n / a;\n}\n";
    let mut cases = vec![
        ("--check", "W0527"),
        ("--check -Wall", "W0527 W0615"),
        ("--check -Wextra", "W0527 W0532"),
        ("--check -Winteger-division -Wparentheses=0", "W0532"),
    ];
    if cfg!(all(target_os = "linux", target_arch = "x86_64")) {
        cases.extend([
            ("--cc -fsyntax-only", ""),
            ("--cc -fsyntax-only -Wall", "W0527 W0615"),
            (
                "--cc -fsyntax-only -Wno-uninitialized -Wall -W",
                "W0527 W0532",
            ),
            ("--cc -fsyntax-only -Werror=parentheses", "W0527"),
        ]);
    }
    for (flags, wanted) in cases {
        let (status, text) = check(source, &flags.split(' ').collect::<Vec<_>>());
        let codes = text.split(['[', ']']).filter(|part| part.starts_with("W0"));
        assert_eq!(codes.collect::<Vec<_>>().join(" "), wanted, "{flags}");
        assert_eq!(status, i32::from(flags.contains("-Werror")), "{flags}");
    }
}

#[test]
fn a_warning_that_tacc_lacks_cannot_be_turned_on() {
    let (status, text) = check(SLOPPY, &["-Werror=unitialized"]);
    assert_eq!(status, 2);
    assert!(text.contains("did you mean `uninitialized`?"), "{text}");
}

#[test]
fn the_error_limit_keeps_the_earliest_errors_of_any_phase() {
    let four_errors = |n| format!("int a{n} = x{n};\nint b{n} = ;\nint c{n} = 1 @;\n#bad\n");
    let source: String = (0..10).map(four_errors).collect();
    let lines = |limit| {
        let (_, text) = check(
            &source,
            &["--error-format", "short", "--error-limit", limit],
        );
        let number = |line: &str| line.split(':').nth(1)?.parse().ok();
        text.lines().map(number).collect::<Vec<Option<u32>>>()
    };
    assert_eq!(lines("3"), [Some(1), Some(2), Some(3), None]);
    assert_eq!(lines("0").into_iter().flatten().count(), 40);
}

#[test]
fn color_is_shown_only_when_asked_for_or_forced() {
    let folder = folder(&[("a.c", SLOPPY.as_bytes())]);
    let is_colored = |choice, variables: &[&str]| {
        let mut command = tacc(folder.path(), &["a.c", "--color", choice]);
        command.envs(variables.iter().map(|name| (name, "1")));
        outcome(&mut command).1.contains('\x1b')
    };
    assert!(!is_colored("auto", &[]));
    assert!(is_colored("auto", &["CLICOLOR_FORCE"]));
    assert!(!is_colored("auto", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(is_colored("always", &["NO_COLOR"]));
    assert!(!is_colored("never", &["CLICOLOR_FORCE"]));
}

#[test]
fn each_format_shows_an_error_in_a_macro_in_a_header() {
    let folder = folder(&[
        ("a.c", b"#include \"outer.h\"\nlong limit;\n"),
        ("outer.h", b"int limit;\n#include \"inner.h\"\n"),
        ("inner.h", b"#define HALF(x) ((x) >> 1)\n#define QUARTER(x) HALF(HALF(x))\nint q = QUARTER(1.0);\n"),
    ]);
    for format in ["human", "short", "json"] {
        let (_, text) = outcome(&mut tacc(folder.path(), &["a.c", "--error-format", format]));
        assert_snapshot(&format!("format-{format}"), &text);
    }
}

#[test]
fn what_is_not_source_gets_one_line() {
    let folder = folder(&[("a.out", b"\x7fELF\x02\x01\x01\0\0\0\0")]);
    for (name, problem) in [
        ("a.out", "is a binary file, not source text"),
        (".", "is a directory, not a file"),
        ("b.c", "does not exist"),
    ] {
        let wanted = format!("tacc: error: `{name}` {problem}\n");
        assert_eq!(outcome(&mut tacc(folder.path(), &[name])), (2, wanted));
    }
}

#[test]
fn a_source_may_have_any_name_or_none() {
    let source = b"int main(void) { return 7; }\n";
    for name in [
        "UPPER.C",
        "two words (1).c",
        "größe.c",
        "it's 100%.c.txt",
        "./-dash.c",
    ] {
        let folder = folder(&[(name, source)]);
        assert_eq!(
            outcome(&mut tacc(folder.path(), &["--run", name])),
            (7, String::new())
        );
        let input = std::fs::File::open(folder.path().join(name)).unwrap();
        assert_eq!(
            outcome(tacc(folder.path(), &["--run", "-"]).stdin(input)).0,
            7
        );
    }
}
