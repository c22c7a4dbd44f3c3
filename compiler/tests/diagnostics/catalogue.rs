//! Every lesson of `--explain` is true: its wrong example gets that code and no other, and its
//! mended one gets none.

use tacc::{ErrorFormat, Exit, LlvmOptions, Options};

use crate::{Compiled, assert_snapshot, every_warning, pedantic, read};

/// Options that also ask for the warnings which only their names show.
fn named() -> Options {
    Options::default().show_warning("format=2", true)
}

fn lessons() -> impl Iterator<Item = (String, String)> {
    let ids = (0..1000).flat_map(|number| ["E", "W"].map(|kind| format!("{kind}{number:04}")));
    ids.filter_map(|id| Some((id.clone(), tacc::explain(&id)?)))
}

fn examples(lesson: &str) -> [String; 2] {
    let (_, both) = lesson.split_once("\nWrong:\n\n").unwrap();
    let (wrong, mended) = both.split_once("\nMended:\n\n").unwrap();
    let unindent = |line: &str| line.get(4..).unwrap_or("").to_owned() + "\n";
    [wrong, mended].map(|example| example.lines().map(unindent).collect())
}

/// What an example makes tacc say, and how it ends if the code is one that takes a run.
fn outcome(id: &str, example: &str, options: Options) -> (String, Option<Exit>) {
    let is_tac = example.starts_with("tac ") || id.starts_with("E07");
    let name = if is_tac { "example.tac" } else { "example.c" };
    let is_run = id[1..] >= *"0800";
    // A warning may well foresee a fault.
    let options = match is_run {
        true => options.hide_warnings(id.starts_with('E')),
        false => every_warning(options),
    };
    let mut compiled = Compiled::new(name, example, options.find_suspects(is_run));
    if let ("E0715" | "E0716", Some(program)) = (id, &compiled.program) {
        compiled
            .compiler
            .llvm(program, compiled.file, &LlvmOptions::default());
    }
    let exit = is_run.then(|| compiled.run().0);
    (compiled.diagnostics(ErrorFormat::Human), exit)
}

#[test]
fn each_wrong_example_gets_its_code_alone() {
    for (id, lesson) in lessons() {
        let is_silent_by_default = lesson.contains("otherwise not shown");
        let options = named().pedantic_errors(is_silent_by_default);
        let (text, _) = outcome(&id, &examples(&lesson)[0], options);
        let heads = text
            .lines()
            .filter(|line| line.starts_with("error") || line.starts_with("warning"));
        let codes: Vec<&str> = heads
            .filter_map(|line| line.split(['[', ']']).nth(1))
            .collect();
        assert_eq!(codes, [&id], "{text}");
        assert_snapshot(&id, &text);
    }
}

#[test]
fn each_mended_example_gets_none() {
    for (id, lesson) in lessons() {
        let (text, exit) = outcome(
            &id,
            &examples(&lesson)[1],
            pedantic().show_warning("format=2", true),
        );
        assert_eq!(text, "", "{id}");
        assert!(matches!(exit, None | Some(Exit::Status(_))), "{id}");
    }
}

#[test]
fn each_lesson_says_truly_when_its_code_is_an_error() {
    for (id, lesson) in lessons().filter(|(id, _)| id.starts_with('W')) {
        let is_error = |options| {
            let (text, _) = outcome(&id, &examples(&lesson)[0], options);
            text.lines().any(|line| line.starts_with("error"))
        };
        let class = lesson.lines().next().unwrap();
        assert!(!is_error(Options::default()), "{id}");
        assert_eq!(
            is_error(pedantic()),
            class.contains("--pedantic-errors"),
            "{id}"
        );
        let werror = named().warnings_are_errors(true);
        assert_eq!(is_error(werror), class.contains("a warning"), "{id}");
    }
}

#[test]
fn the_manual_lists_every_warning() {
    let manual = read("docs/diagnostics.md") + &read("docs/run.md");
    for (id, _) in lessons().filter(|(id, _)| id.starts_with('W')) {
        assert!(manual.contains(&id), "{id}");
    }
}

#[test]
fn each_warning_at_compile_time_has_a_name_that_hides_it() {
    let manual = read("docs/diagnostics.md");
    for (id, lesson) in lessons().filter(|lesson| lesson.0.starts_with('W') && *lesson.0 < *"W0800")
    {
        if lesson.contains("otherwise not shown") {
            continue;
        }
        let wrong = &examples(&lesson)[0];
        let (text, _) = outcome(&id, wrong, named());
        let name = text
            .split(" [-W")
            .nth(1)
            .and_then(|rest| rest.split(']').next());
        let name = name.unwrap_or_else(|| panic!("{id} has no name"));
        let hidden = Options::default()
            .show_warning(name, true)
            .show_warning(name, false);
        assert_eq!(outcome(&id, wrong, hidden).0, "", "{id}");
        let is_its_row = |row: &str| row.contains(&id) && row.contains(&format!("`{name}`"));
        assert!(manual.lines().any(is_its_row), "{id} {name}");
    }
}
