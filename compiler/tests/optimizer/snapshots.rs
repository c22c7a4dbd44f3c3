//! Each file of `tests/opt/rewrites` opens with a comment that gives its flags. Its snapshot has the
//! changes and the code that results.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::ROOT;

fn tacc(words: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tacc"));
    let ran = command
        .current_dir(ROOT)
        .args(words.split(' '))
        .output()
        .unwrap();
    let text = String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap();
    (ran.status.code().unwrap(), text)
}

fn output(words: &str) -> String {
    let (status, text) = tacc(words);
    assert_eq!(status, 0, "{words}: {text}");
    text
}

fn assert_snapshot(folder: &str, name: &str, text: String) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(Path::new(ROOT).join(folder).join("snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

#[test]
fn passes() {
    let mut count = 0;
    for entry in fs::read_dir(Path::new(ROOT).join("tests/opt/rewrites")).unwrap() {
        let path = entry.unwrap().path();
        let Ok(text) = fs::read_to_string(&path) else {
            continue;
        };
        let flags = text
            .lines()
            .next()
            .unwrap()
            .trim_start_matches(['#', '/', ' ']);
        let words = format!(
            "-w {flags} tests/opt/rewrites/{}",
            path.file_name().unwrap().display()
        );
        let result = output(&format!("--dump-passes {words}")) + &output(&words);
        assert_snapshot(
            "tests/opt/rewrites",
            path.file_stem().unwrap().to_str().unwrap(),
            result,
        );
        count += 1;
    }
    assert!(count > 10);
}

#[test]
fn dumps() {
    for (name, words) in [
        (
            "flow.reaching",
            "--dump-flow reaching tests/show/dumps/flow.tac",
        ),
        (
            "flow.live",
            "--dump-flow live --rounds tests/show/dumps/flow.tac",
        ),
        (
            "flow.available",
            "--dump-flow available tests/show/dumps/flow.tac",
        ),
        (
            "flow.dominators",
            "--dump-flow dominators tests/show/dumps/flow.tac",
        ),
        (
            "flow.loops.json",
            "--dump-flow loops --format json tests/show/dumps/flow.tac",
        ),
        (
            "flow.loops.dot",
            "--dump-flow loops --format dot tests/show/dumps/flow.tac",
        ),
        ("flow.dag", "--dump-flow dag tests/show/dumps/flow.tac"),
        ("tuples.quads", "--format quads tests/show/dumps/tuples.c"),
        (
            "tuples.triples",
            "--format triples tests/show/dumps/tuples.c",
        ),
        ("position.optimized", "-O samples/position.c"),
        (
            "position.passes.json",
            "--dump-passes --format json samples/position.c",
        ),
    ] {
        assert_snapshot("tests/show/dumps", name, output(words));
    }
}

#[test]
fn the_manual_shows_what_the_passes_print() {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/optimizer.md")).unwrap();
    let printed = output("--dump-passes samples/quicksort.c");
    let blocks = manual
        .split("```")
        .filter(|block| block.starts_with("\nfunction partition, round"));
    assert!(
        blocks
            .inspect(|block| assert!(printed.contains(block.trim()), "{block}"))
            .count()
            > 3
    );
}

#[test]
fn the_last_level_counts() {
    let code = |flags: &str| output(&format!("{flags} samples/position.c"));
    for flags in ["-O1", "-O2", "-O3", "-Os", "-O0 -O"] {
        assert_eq!(code(flags), code("-O"), "{flags}");
    }
    assert_eq!(code("-O2 -O0"), code("-w"));
    assert_ne!(code("-O"), code("-w"));
}

#[test]
fn bad_usage_is_refused() {
    for (flags, hint) in [
        ("--passes fold,unroll", "no pass is named `unroll`"),
        ("--dump-flow busy", "reaching"),
        ("--rounds", "--dump-flow"),
        ("--dump-passes --format dot", "`--format dot` is for"),
        ("--dump-cfg --format quads", "not for a dump"),
        ("--dump-passes --run", "cannot be used with"),
    ] {
        let (status, text) = tacc(&format!("{flags} samples/position.c"));
        assert!(status == 2 && text.contains(hint), "{flags}: {text}");
    }
}
