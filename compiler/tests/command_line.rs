//! The `tacc` command from outside: its dumps, its exit statuses and the files that it writes.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    output: String,
    errors: String,
}

fn command(folder: impl AsRef<Path>, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
    command.current_dir(folder).args(words.split(' '));
    command
}

fn tacc(folder: impl AsRef<Path>, words: &str) -> Ran {
    let ran = command(folder, words).output().unwrap();
    Ran {
        status: ran.status.code().unwrap(),
        output: String::from_utf8(ran.stdout).unwrap(),
        errors: String::from_utf8(ran.stderr).unwrap(),
    }
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn dumps() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(Path::new(ROOT).join("tests/show/dumps/snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for (name, words) in [
        ("position.tokens", "--dump-tokens samples/position.c"),
        ("position.ast", "--dump-ast samples/position.c"),
        (
            "position.ast.dot",
            "--dump-ast --format dot samples/position.c",
        ),
        ("position.symbols", "--dump-symbols samples/position.c"),
        ("position.tac", "samples/position.c"),
        ("position.llvm", "--format llvm samples/position.c"),
        ("hello.tac", "samples/hello.c"),
        ("lexemes.tokens", "--dump-tokens tests/show/dumps/lexemes.c"),
        (
            "lexemes.json",
            "-E --dump-tokens --format json tests/show/dumps/lexemes.c",
        ),
        ("scopes.ast", "--dump-ast tests/show/dumps/scopes.c"),
        ("scopes.symbols", "--dump-symbols tests/show/dumps/scopes.c"),
        ("scopes.tac", "tests/show/dumps/scopes.c"),
        ("control.tac", "tests/show/dumps/control.c"),
        ("control.cfg", "--dump-cfg tests/show/dumps/control.c"),
    ] {
        let ran = tacc(ROOT, words);
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""), "{words}");
        settings.bind(|| insta::assert_snapshot!(name, ran.output));
    }
}

#[test]
fn json_is_well_formed_whatever_the_source_holds() {
    for dump in [
        "--dump-tokens",
        "--dump-ast",
        "--dump-symbols",
        "--dump-cfg",
        "-w",
    ] {
        let files = "tests/show/dumps/lexemes.c tests/show/dumps/control.c";
        let ran = tacc(ROOT, &format!("{dump} --format json {files}"));
        let values = serde_json::Deserializer::from_str(&ran.output).into_iter();
        let values: Vec<serde_json::Value> = values.map(Result::unwrap).collect();
        assert!(!values.is_empty(), "{dump}");
    }
}

#[test]
fn a_name_has_one_index_in_every_dump() {
    let index = |dump: &str, key: &str| {
        let ran = tacc(ROOT, &format!("{dump} --format json samples/hello.c"));
        let row = ran.output.lines().find(|row| row.contains(r#":"main""#));
        let row: serde_json::Value = serde_json::from_str(row.unwrap()).unwrap();
        row[key].as_u64().unwrap()
    };
    let written = index("--dump-tokens", "symbol");
    assert_eq!(index("-E --dump-tokens", "symbol"), written);
    assert_eq!(index("--dump-symbols", "index"), written);
}

#[test]
fn several_dumps_report_a_warning_once() {
    let folder = folder_with(&[("a.c", "int f(void) { int unused; return 0; }")]);
    let ran = tacc(
        &folder,
        "--dump-symbols --dump-cfg --error-format short a.c",
    );
    assert_eq!((ran.status, ran.errors.lines().count()), (0, 1), "{ran:?}");
}

#[test]
fn exit_statuses() {
    let folder = folder_with(&[
        (
            "good.c",
            "int main(int argc, char **argv) { return argc * 10 + (argv[2][0] == '-'); }",
        ),
        ("bad.c", "int main(void) { return x; }"),
        ("unlinked.c", "int f(void); int main(void) { return f(); }"),
        ("fault.c", "int main(void) { int *p = 0; return *p; }"),
    ]);
    for (words, status) in [
        ("--check good.c", 0),
        (
            "-fsyntax-only -pedantic-errors -std=c99 -Wall -Wextra good.c -lm",
            0,
        ),
        ("--run good.c -- one -two", 31),
        ("good.c bad.c", 1),
        ("--run unlinked.c", 1),
        ("--run fault.c", 70),
        ("absent.c", 2),
        (".", 2),
        ("--no-such-flag good.c", 2),
        ("--format dot good.c", 2),
        ("good.c -o absent/a.tac", 2),
    ] {
        let ran = tacc(&folder, words);
        assert_eq!((ran.status, ran.output.as_str()), (status, ""), "{words}");
        assert_eq!(ran.errors.is_empty(), matches!(status, 0 | 31), "{words}");
    }
}

#[test]
fn output_is_written_whole_or_not_at_all() {
    let folder = folder_with(&[("good.c", "int x;"), ("bad.c", "int"), ("a.tac", "old")]);
    assert_eq!(tacc(&folder, "good.c bad.c -o a.tac").status, 1);
    assert_eq!(read(&folder, "a.tac"), "old");
    assert_eq!(tacc(&folder, "good.c -o a.tac").status, 0);
    assert_eq!(read(&folder, "a.tac"), tacc(&folder, "good.c").output);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn output_never_replaces_an_input() {
    let files = [("a.c", "#include \"a.h\"\n"), ("a.h", "int x;\n")];
    let folder = folder_with(&files);
    for (name, text) in files {
        assert_eq!(tacc(&folder, &format!("a.c -o ./{name}")).status, 2);
        assert_eq!(read(&folder, name), text);
    }
}

#[test]
fn c_and_saved_code_link_together() {
    let folder = folder_with(&[
        (
            "main.c",
            "int get(void); static int own = 1; int main(void) { return get() + own; }",
        ),
        ("get.c", "static int own = N; int get(void) { return own; }"),
    ]);
    assert_eq!(
        tacc(&folder, "-DN=1 -UN -D N=40 get.c -o get.tac").status,
        0
    );
    assert_eq!(tacc(&folder, "--run main.c get.tac").status, 41);
}

#[test]
fn source_comes_from_standard_input() {
    let mut child = command(ROOT, "--run -")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let source = b"int main(void) { return 7; }";
    child.stdin.take().unwrap().write_all(source).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(7));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let endless = "#include <stdio.h>\nint main(void) { for (;;) puts(\"y\"); }";
    let folder = folder_with(&[
        ("endless.c", endless),
        ("long.c", &"int x;\n".repeat(20_000)),
    ]);
    for words in ["--run endless.c", "--dump-tokens long.c"] {
        let mut command = command(&folder, words);
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let ran = child.wait_with_output().unwrap();
        assert_eq!((ran.status.code(), ran.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn timings_name_each_phase() {
    let ran = tacc(ROOT, "--timings samples/hello.c");
    let phases: Vec<_> = ran
        .errors
        .lines()
        .flat_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(
        phases.join(" "),
        "preprocess parse check lower verify print total"
    );
}

#[test]
fn an_output_spares_an_embedded_file_and_the_file_behind_standard_input() {
    let source = "char data[] = {\n#embed \"data\"\n};\n";
    let folder = folder_with(&[("a.c", source), ("b.c", "int b;"), ("data", "kept")]);
    for words in ["a.c", "b.c a.c", "-E a.c", "--format html a.c"] {
        let ran = tacc(&folder, &format!("{words} -o data"));
        assert!(
            ran.status == 2 && ran.errors.contains("is an input"),
            "{ran:?}"
        );
    }
    let input = fs::File::open(folder.path().join("a.c")).unwrap();
    let ran = command(&folder, "- -o a.c").stdin(input).output().unwrap();
    assert_eq!(ran.status.code(), Some(2));
    assert_eq!(
        [read(&folder, "a.c"), read(&folder, "data")],
        [source, "kept"]
    );
}
