//! The programs of `tests/check/c23`, under `-std=c23`.

use std::path::Path;

use tacc::{Exit, Options, Standard};

use crate::marked::check_marks;
use crate::{Compiled, ROOT, files_in, read};

/// Lets a line ask for the type of an expression.
const PRELUDE: &str = "#define IS(x, ...) _Generic(x, __VA_ARGS__: 1, default: 0)\n";

fn c23() -> Options {
    Options::default()
        .standard(Standard::C23)
        .hide_warnings(true)
}

/// Each line of a file, compiled as a unit of its own. `¶` stands for a line break.
fn compile_lines(name: &str, options: fn() -> Options) -> Vec<(String, Compiled)> {
    let path = Path::new(ROOT).join("tests/check/c23").join(name);
    let text = read(&path);
    let lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("//"));
    let compile = |line: &str| {
        let source = format!("{PRELUDE}{}\n", line.replace('¶', "\n"));
        Compiled::new(path.to_str().unwrap(), source, options())
    };
    lines.map(|line| (line.to_owned(), compile(line))).collect()
}

#[test]
fn programs_print_their_output_or_have_their_errors() {
    for path in files_in("tests/check/c23", "c") {
        if read(&path).contains("// error") {
            check_marks(&path, "error", c23());
            continue;
        }
        let (exit, output) = Compiled::new("main.c", read(&path), c23()).run();
        let output = String::from_utf8(output).unwrap();
        assert_eq!(
            (exit, output),
            (Exit::Status(0), read(path.with_extension("out"))),
            "{path:?}"
        );
    }
}

#[test]
fn valid_units_compile_and_end_with_their_status() {
    for (line, mut compiled) in compile_lines("valid.txt", || c23().pedantic_errors(true)) {
        assert_eq!(compiled.short(), "", "{line}");
        if let Some((_, status)) = line.split_once("// exits ") {
            assert_eq!(
                compiled.run().0,
                Exit::Status(status.parse().unwrap()),
                "{line}"
            );
        }
    }
}

#[test]
fn each_broken_constraint_gets_one_error() {
    for (line, mut compiled) in compile_lines("invalid.txt", c23) {
        let errors = compiled.short();
        assert_eq!(errors.lines().count(), 1, "{line}\n{errors}");
    }
}

#[test]
fn extensions_are_errors_only_if_the_standard_is_asked_for() {
    for (line, mut compiled) in compile_lines("extensions.txt", c23) {
        assert_eq!(compiled.short(), "", "{line}");
    }
    for (line, compiled) in compile_lines("extensions.txt", || c23().pedantic_errors(true)) {
        assert!(compiled.program.is_none(), "{line}");
    }
}
