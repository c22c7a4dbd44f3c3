//! Programs that say themselves what is wrong with them.

use std::path::Path;

use tacc::{ErrorFormat, Exit, Options};

use crate::{Compiled, assert_snapshot, file_name, files_in, pedantic, read};

/// Each line with a `// error` or `// warning` comment gets exactly one, and no other line any.
/// Returns the diagnostics.
pub fn check_marks(path: &Path, severity: &str, options: Options) -> String {
    let source = read(path);
    let numbered = (1..).zip(source.lines());
    let marked = numbered.filter(|(_, line)| line.contains(&format!("// {severity}")));
    let wanted: Vec<u32> = marked.map(|(number, _)| number).collect();
    let text = Compiled::new(file_name(path), source, options).short();
    let reports = text
        .lines()
        .filter(|line| line.contains(&format!(": {severity}[")));
    let found: Vec<u32> = reports
        .map(|line| line.split(':').nth(1).unwrap().parse().unwrap())
        .collect();
    assert_eq!(found, wanted, "\n{text}");
    text
}

#[test]
fn each_mistake_gets_one_error_on_its_line() {
    let check = |path| check_marks(path, "error", pedantic().hide_warnings(true));
    let phases = ["lexer", "preprocess", "parser", "check"];
    let mut paths = (phases.map(|phase| files_in(&format!("tests/{phase}/errors"), "c"))).concat();
    paths.sort_by(|a, b| file_name(a).cmp(file_name(b)));
    let all: String = paths.iter().map(|path| check(path)).collect();
    assert_snapshot("errors", &all);
}

#[test]
fn likely_mistakes_get_a_warning_and_good_code_none() {
    let paths = files_in("tests/lints/warns-by-default", "c");
    let all: String = paths
        .iter()
        .map(|path| check_marks(path, "warning", pedantic()))
        .collect();
    assert!(!all.contains(": error["), "{all}");
    assert_snapshot("warnings", &all);
}

#[test]
fn the_samples_of_errors_read_well() {
    for path in files_in("samples/errors", "c") {
        check_marks(&path, "error", pedantic());
        let mut compiled = Compiled::new(file_name(&path), read(&path), Options::default());
        if compiled.program.is_some() {
            assert_eq!(compiled.run().0, Exit::Fault, "{path:?}");
        }
        let name = format!("sample-{}", file_name(&path).trim_end_matches(".c"));
        assert_snapshot(&name, &compiled.diagnostics(ErrorFormat::Human));
    }
}

/// The errors of each line of a file, compiled as a unit of its own.
fn errors_by_line(name: &str) -> Vec<(String, String)> {
    let text = read(Path::new("tests/check/one-line").join(name));
    let units = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("//"));
    let errors = |unit| Compiled::new("line.c", unit, pedantic().hide_warnings(true)).short();
    units.map(|unit| (unit.to_owned(), errors(unit))).collect()
}

#[test]
fn each_broken_constraint_gets_one_error() {
    for (unit, errors) in errors_by_line("invalid.txt") {
        assert_eq!(errors.lines().count(), 1, "{unit}\n{errors}");
    }
}

#[test]
fn what_only_looks_wrong_gets_none() {
    for (unit, errors) in errors_by_line("valid.txt") {
        assert_eq!(errors, "", "{unit}");
    }
}

#[test]
fn what_is_outside_the_subset_is_refused_by_name() {
    for (unit, errors) in errors_by_line("unsupported.txt") {
        assert_eq!(errors.lines().count(), 1, "{unit}\n{errors}");
        assert!(errors.contains("support"), "{unit}\n{errors}");
    }
}

/// The expected output is that of gcc 12 on x86-64.
#[test]
fn types_layouts_and_constants_are_those_of_gcc() {
    let source = read("tests/check/prints/meaning.c");
    let (exit, output) = Compiled::new("meaning.c", source, Options::default()).run();
    assert_eq!(exit, Exit::Status(0));
    assert_eq!(
        String::from_utf8(output).unwrap(),
        read("tests/check/prints/meaning.out")
    );
}

#[test]
fn extensions_are_accepted_unless_the_standard_is_asked_for() {
    for line in read("tests/check/one-line/extensions.txt").lines().skip(1) {
        assert_eq!(
            Compiled::new("line.c", line, Options::default()).short(),
            "",
            "{line}"
        );
        assert!(
            Compiled::new("line.c", line, pedantic()).program.is_none(),
            "{line}"
        );
    }
}
