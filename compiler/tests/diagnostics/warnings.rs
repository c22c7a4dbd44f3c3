//! The programs of `tests/lints/warns`: each warning at its level, its fix-its, and its near misses.

use std::path::Path;

use serde_json::Value;
use tacc::{ErrorFormat, Options};

use crate::{Compiled, assert_snapshot, every_warning, file_name, files_in, read};

fn warnings(path: &Path, source: &str, options: Options) -> Vec<Value> {
    let mut compiled = Compiled::new(file_name(path), source, options);
    let text = compiled.diagnostics(ErrorFormat::Json);
    assert!(compiled.program.is_some(), "{source}{text}");
    (text.lines().map(|line| serde_json::from_str(line).unwrap())).collect()
}

fn number(object: &Value, field: &str) -> usize {
    object[field].as_u64().unwrap() as usize
}

/// A line that ends in `// warning` gets one. So does one in `// warning -Wall` or
/// `// warning -Wextra`, under that flag. No other line gets any.
#[test]
fn each_likely_mistake_gets_one_warning_at_its_level() {
    for path in files_in("tests/lints/warns", "c") {
        let source = read(&path);
        let mut options = Options::default();
        let mut comments = Vec::new();
        for (level, flag) in [("", ""), ("all", " -Wall"), ("extra", " -Wextra")] {
            options = options.show_warning(level, true);
            comments.push(format!("// warning{flag}"));
            let is_marked = |line: &str| comments.iter().any(|comment| line.ends_with(comment));
            let marked = (1..)
                .zip(source.lines())
                .filter(|numbered| is_marked(numbered.1));
            let wanted: Vec<usize> = marked.map(|numbered| numbered.0).collect();
            let found = warnings(&path, &source, options.clone());
            let found: Vec<usize> = found
                .iter()
                .map(|warning| number(warning, "line"))
                .collect();
            assert_eq!(found, wanted, "{path:?}{flag}");
        }
    }
}

/// The snapshot has each message, and under it the line as its replacements leave it.
#[test]
fn each_replacement_takes_its_warning_away() {
    let mut report = String::new();
    for path in files_in("tests/lints/warns", "c") {
        let source = read(&path);
        let before = warnings(&path, &source, every_warning(Options::default()));
        for warning in &before {
            let line = number(warning, "line");
            let [name, message] = ["name", "message"].map(|key| warning[key].as_str().unwrap());
            report += &format!("{}:{line}: {name}: {message}\n", file_name(&path));
            let edits = warning["replacements"].as_array().unwrap();
            let Some(first) = edits.first() else { continue };
            let mut lines: Vec<String> = source.lines().map(str::to_owned).collect();
            for edit in edits.iter().rev() {
                assert_eq!(edit["line"], edit["end_line"]);
                let range = number(edit, "column") - 1..number(edit, "end_column") - 1;
                lines[number(edit, "line") - 1]
                    .replace_range(range, edit["text"].as_str().unwrap());
            }
            let fixed = lines[number(first, "line") - 1].split("//").next().unwrap();
            report += &format!("    {}\n", fixed.trim());
            let after = warnings(&path, &lines.join("\n"), every_warning(Options::default()));
            let is_same = |other: &Value| {
                ["line", "column", "code"]
                    .iter()
                    .all(|&key| other[key] == warning[key])
            };
            assert!(
                !after.iter().any(is_same) && after.len() <= before.len(),
                "{fixed}"
            );
        }
    }
    assert_snapshot("warn", &report);
}

#[test]
fn no_replacement_is_offered_where_it_would_edit_the_wrong_text() {
    for source in [
        "#define MASKED(x) x & 4\nint f(int a) { return MASKED(a) == 4; }",
        "#define TWICE(x) x + x\nint f(int a) { return TWICE(a) & 4 == 4; }",
        "#define REST 4 == 4\nint f(int a) { return a & REST; }",
        "#line 1\nint f(int a) { return a & 4 == 4; }",
        "#line 2 \"other.y\"\nint f(int a) { return a & 4 == 4; }",
    ] {
        let found = warnings(Path::new("a.c"), source, every_warning(Options::default()));
        assert_eq!(found.len(), 1, "{source}");
        assert_eq!(
            found[0]["replacements"],
            Value::Array(Vec::new()),
            "{source}"
        );
    }
}

#[test]
fn a_pragma_wins_over_the_flags() {
    let is_error = |severity: &str, options: Options| {
        let source = format!(
            "#pragma GCC diagnostic {severity} \"-Wunused-variable\"\nvoid f(void) {{ int n; }}"
        );
        let compiled = Compiled::new("a.c", source, options);
        let found = compiled.compiler.diagnostics().next();
        found.map(|diagnostic| (diagnostic.name(), diagnostic.is_error()))
    };
    let (name, plain) = (Some("unused-variable"), Options::default);
    let hidden = plain().show_warning("unused-variable", false);
    assert_eq!(is_error("error", hidden), Some((name, true)));
    assert_eq!(
        is_error("warning", plain().warnings_are_errors(true)),
        Some((name, false))
    );
    assert_eq!(is_error("ignored", plain().warnings_are_errors(true)), None);
    assert_eq!(is_error("error", plain().hide_warnings(true)), None);
}

#[test]
fn a_store_that_is_lost_to_an_earlier_error_is_not_missed() {
    for directive in ["#include \"absent.h\"", "#load"] {
        let source = format!("{directive}\nint f(void) {{ int n; load(&n); return n; }}");
        let text = Compiled::new("a.c", source, every_warning(Options::default())).short();
        assert!(text.contains("error[") && !text.contains("W0614"), "{text}");
    }
}

/// The lints walk trees too, and a test thread's stack is small.
#[test]
fn long_code_is_linted_to_its_end() {
    const COUNT: usize = 10_000;
    for body in [
        format!("a = {} a;", "a++ + ".repeat(COUNT)),
        format!("if ({} a) a++;", "a && !a || ".repeat(COUNT)),
        format!("a = {} a;", "!a ? 0 : ".repeat(COUNT)),
        format!("{} a++;", "if (!a) a = 2; else ".repeat(COUNT)),
        format!("{} a++;", "while (a) ".repeat(COUNT)),
        (0..COUNT)
            .map(|n| format!("int v{n}; v{n} = a; l{n}: a = v{n};"))
            .collect::<String>()
            + "a++;",
    ] {
        let source = format!("int f(int a) {{ {{ {body} }} int n; return n; }}");
        let found = warnings(Path::new("a.c"), &source, every_warning(Options::default()));
        let codes: Vec<_> = found.iter().map(|warning| &warning["code"]).collect();
        assert_eq!(codes, ["W0614"], "{body:.60}");
    }
}

/// The lints run after the checker, but at one place the warning about an operand still comes
/// before the one about its use, whichever of the two found it.
#[test]
fn warnings_at_one_place_go_from_the_inside_out() {
    let source = "int old __attribute__((deprecated)), a[5];
        void f(int *p) { p = a[5]; old; }";
    let found = warnings(
        Path::new("order.c"),
        source,
        every_warning(Options::default()),
    );
    let codes: Vec<_> = found.iter().map(|warning| &warning["code"]).collect();
    assert_eq!(codes, ["W0534", "W0508", "W0433", "W0611"]);
}
