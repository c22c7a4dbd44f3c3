//! `--cc` as a build system meets it.

mod flags;
mod outputs;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use tempfile::TempDir;

use crate::{cc, succeeds};

pub const TESTS: &[(&str, fn())] = &[
    ("objects, assembly and options in a file", separate_steps),
    ("a shared library with hidden names", shared_library),
    ("rules for make", rules_for_make),
    ("warnings by name", warnings),
    ("flags are obeyed or refused", refusals),
    ("a failure leaves nothing behind", failures),
    ("an interrupt leaves nothing behind", interrupt),
    ("no output replaces an input", outputs::inputs_are_spared),
    ("no output replaces another", outputs::outputs_are_distinct),
    (
        "a limit on file size leaves nothing behind",
        outputs::file_size_limit,
    ),
    (
        "rules name embedded files and assembly's headers",
        outputs::complete_rules,
    ),
    ("the order of the search for headers", flags::search_order),
    ("flags define their macros", flags::macros),
    ("flags change the machine code", flags::machine_code),
    ("prefix maps hide the folder", flags::prefix_maps),
    ("a library's function can be replaced", flags::interposition),
    ("an unchecked -Werror says so", flags::unchecked_errors),
    ("_FORTIFY_SOURCE stops overflows", flags::fortify),
    (
        "_FORTIFY_SOURCE keeps the check of formats",
        flags::fortified_formats,
    ),
];

/// A folder of sources, with its own `tmp` for temporary files.
struct Project(TempDir);

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("tmp")).unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    fn cc(&self, words: &str) -> Command {
        let mut command = cc();
        command
            .current_dir(&self.0)
            .env("TMPDIR", self.0.path().join("tmp"))
            .args(words.split(' '));
        command
    }

    fn build(&self, words: &str) -> String {
        succeeds(&mut self.cc(words))
    }

    fn outcome(&self, words: &str) -> (i32, String) {
        let output = self.cc(words).output().unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    fn run(&self, name: &str) -> String {
        succeeds(Command::new(self.0.path().join(name)).current_dir(&self.0))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn list(&self, folder: &str) -> String {
        let entries = fs::read_dir(self.0.path().join(folder)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names.join(" ")
    }
}

const MAIN: (&str, &str) = (
    "main.c",
    "#include <stdio.h>\n#include \"answer.h\"\nint main(void) { printf(\"%d\", answer()); }\n",
);
const HEADER: (&str, &str) = ("answer.h", "int answer(void);\n");

fn separate_steps() {
    let project = Project::new(&[
        MAIN,
        HEADER,
        ("answer.c", "int answer(void) { return N; }"),
        ("flags", "-D 'N=6 * 7'\n-S"),
    ]);
    project.build("-c main.c");
    project.build("@flags answer.c");
    project.build("main.o answer.s");
    assert_eq!(project.run("a.out"), "42");
    assert_eq!(
        project.list("."),
        "a.out answer.c answer.h answer.s flags main.c main.o tmp"
    );
    assert_eq!(
        project.build("-E -P -DN=1 -x c answer.c").trim(),
        "int answer(void) { return 1; }"
    );
    assert_eq!(project.build("-dumpmachine"), "x86_64-pc-linux-gnu\n");
}

fn shared_library() {
    let library = "int secret(void) { return 7; }
        __attribute__((visibility(\"default\"))) int answer(void) { return secret(); }
        #pragma GCC visibility push(default)
        int shown;
        #pragma GCC visibility pop";
    let project = Project::new(&[
        MAIN,
        HEADER,
        ("answer.c", library),
        ("spy.c", "int NAME(void); int main(void) { return !NAME; }"),
    ]);
    project.build("-shared -fPIC -fvisibility=hidden answer.c -o libanswer.so");
    project.build("main.c -L. -lanswer -Wl,-rpath,. -o main");
    assert_eq!(project.run("main"), "7");
    let links = |name| {
        project
            .outcome(&format!("-DNAME={name} spy.c libanswer.so"))
            .0
            == 0
    };
    assert_eq!(
        ["answer", "shown", "secret"].map(links),
        [true, true, false]
    );
}

fn rules_for_make() {
    let project = Project::new(&[MAIN, HEADER]);
    assert_eq!(
        project.build("-MM main.c"),
        "main.o: main.c \\\n answer.h\n"
    );
    assert!(project.build("-M main.c").contains("/stdio.h"));
    project.build("-MMD -MP -c main.c -o x.o");
    assert_eq!(
        project.read("x.d"),
        "x.o: main.c \\\n answer.h\nanswer.h:\n"
    );
    project.build("-MD -MT all -MF deps -c main.c");
    assert!(project.read("deps").starts_with("all: main.c"));
}

fn warnings() {
    let project = Project::new(&[("a.c", "void f(void) { int unused; g(); }")]);
    let outcome = |flags| {
        let (status, text) = project.outcome(&format!("{flags} -fsyntax-only a.c"));
        (status, text.contains("W0426"), text.contains("W0502"))
    };
    assert_eq!(outcome("-Wshadow"), (0, false, true));
    assert_eq!(outcome("-Wall"), (0, true, true));
    assert_eq!(
        outcome("-Wno-unused-variable -Wall -Werror -Wno-error=implicit-function-declaration"),
        (0, false, true)
    );
    assert_eq!(
        outcome("-Werror=implicit-function-declaration"),
        (1, false, true)
    );
}

fn refusals() {
    let project = Project::new(&[("a.c", "int a;"), ("self", "@self")]);
    project.build(
        "-c -fno-strict-aliasing -fstack-protector-strong -ffunction-sections -Wnonsense -pipe a.c",
    );
    for flag in [
        "-funsigned-char",
        "-fshort-enums",
        "-m32",
        "-fsanitize=address",
        "-std=c++17",
        "--coverage",
        "b.cpp",
        "-fno-asm",
        "-ftrapping-math",
        "-gsplit-dwarf",
        "-fdiagnostics-format=json",
        "-I-",
    ] {
        let (status, text) = project.outcome(&format!("-c a.c {flag}"));
        assert!(status == 2 && text.contains(&format!("`{flag}`")), "{text}");
    }
    assert_eq!(project.outcome("@self").0, 2);
    assert_eq!(project.outcome("-c a.c -o a.c").0, 2);
    assert_eq!(project.read("a.c"), "int a;");
    let output = project
        .cc("-c a.c")
        .env_remove("TACC_CLANG")
        .env("PATH", "")
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("install clang")
    );
}

fn failures() {
    let project = Project::new(&[MAIN, HEADER, ("bad.c", "int x = ;"), ("old", "kept")]);
    assert_eq!(project.outcome("-c bad.c -MD -o old").0, 1);
    let (status, text) = project.outcome("main.c -o old");
    assert!(status == 1 && text.contains("answer"), "{text}");
    assert_eq!(project.read("old"), "kept");
    assert_eq!(
        [project.list("."), project.list("tmp")],
        ["answer.h bad.c main.c old tmp", ""]
    );
}

/// The clang here writes half of its output, and then has its parent told to stop.
fn interrupt() {
    let script = "#!/bin/sh\ntest \"$1\" = -dumpversion && exec echo 19\nfor last; do :; done\necho half >\"$last\"\nkill -TERM $PPID\nexec sleep 20\n";
    let project = Project::new(&[("a.c", "int a;"), ("clang.txt", script)]);
    // Copied by another process, so that no thread here has it open for writing when it is run.
    succeeds(
        Command::new("cp")
            .args(["clang.txt", "clang"])
            .current_dir(&project.0),
    );
    let clang = project.0.path().join("clang");
    fs::set_permissions(&clang, fs::Permissions::from_mode(0o755)).unwrap();
    let status = project
        .cc("-c a.c")
        .env("TACC_CLANG", clang)
        .status()
        .unwrap();
    assert_eq!(status.signal(), Some(15));
    assert_eq!(
        [project.list("."), project.list("tmp")],
        ["a.c clang clang.txt tmp", ""]
    );
}
