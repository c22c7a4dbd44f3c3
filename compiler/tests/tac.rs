//! Runs the files of tests/tac: `printed` must print as they are, `written` are by hand, and
//! `wrong` must get one error on each line that is marked `# error`.

use std::path::Path;

use cranelift_entity::EntityRef;

use base::diagnostics::render::{ErrorFormat, Style, render};
use base::diagnostics::{Diagnostics, catalogue};
use base::source::Sources;
use tac::*;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/tac");

/// The name and text of each file in a folder.
fn corpus(folder: &str) -> Vec<(String, String)> {
    let entries = std::fs::read_dir(Path::new(FOLDER).join(folder)).unwrap();
    let mut files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .map(|path| {
            let name = path.file_name().unwrap().to_str().unwrap().to_owned();
            (name, std::fs::read_to_string(path).unwrap())
        })
        .collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// The units in a file, or its errors in the short format.
fn load(name: &str, text: &[u8]) -> Result<Vec<Unit>, String> {
    let mut sources = Sources::default();
    sources.trigraphs = true;
    sources.add("before.c", b"int x;\n".to_vec()).unwrap();
    let file = sources
        .add(name, text.to_vec())
        .map_err(|error| error.to_string())?;
    let range = sources.range(file);
    let text = sources.text(range.clone());
    let mut diagnostics = Diagnostics::default();
    let programs = read(text, name, range.start, &mut diagnostics);
    assert_eq!(programs.is_none(), diagnostics.has_errors());
    let style = Style {
        format: ErrorFormat::Short,
        color: false,
    };
    programs.ok_or_else(|| String::from_utf8(render(&diagnostics, &sources, style, |_| 1)).unwrap())
}

fn written_by(writer: impl Fn(&Unit, &mut Vec<u8>), programs: &[Unit]) -> String {
    let mut out = Vec::new();
    programs
        .iter()
        .for_each(|program| writer(program, &mut out));
    String::from_utf8(out).unwrap()
}

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => Path::new(FOLDER).join("snapshots"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

fn printed(name: &str) -> Vec<Unit> {
    load(
        name,
        &std::fs::read(Path::new(FOLDER).join("printed").join(name)).unwrap(),
    )
    .unwrap()
}

fn print(unit: &Unit, out: &mut Vec<u8>) {
    out.extend(print::text(unit));
}

#[test]
fn printing_what_was_read_gives_the_same_text() {
    for (name, text) in corpus("printed") {
        let programs = load(&name, text.as_bytes()).unwrap_or_else(|errors| panic!("{errors}"));
        let again = written_by(print, &programs);
        assert!(again == text, "{name} prints as\n{again}");
    }
}

#[test]
fn a_long_unit_is_written_in_small_pieces() {
    let function = |n| format!("\n{:40}@{n}\n    return\nend\n", format!("function f{n}()"));
    let functions: String = (1..5000).map(function).collect();
    let text = format!("tac 1\n\nfile \"a.c\"{functions}\nend tac\n");
    let unit = load("long.tac", text.as_bytes()).unwrap().remove(0);
    let pieces: Vec<_> = unit
        .batches()
        .iter()
        .map(print::batch_printer(&unit))
        .collect();
    assert!(pieces.concat() == text.as_bytes());
    assert!(pieces.iter().all(|piece| piece.len() < 66_000));
}

#[test]
fn hand_written_files_are_read() {
    for (name, text) in corpus("written") {
        snapshot(
            &name,
            &written_by(print, &load(&name, text.as_bytes()).unwrap()),
        );
    }
}

#[test]
fn each_wrong_line_gets_one_error() {
    for (name, text) in corpus("wrong") {
        let errors = load(&name, text.as_bytes()).unwrap_err();
        let found: Vec<usize> = errors
            .lines()
            .map(|error| error.split(':').nth(1).unwrap().parse().unwrap())
            .collect();
        let marked = (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.ends_with("# error"));
        assert_eq!(
            found,
            marked.map(|(number, _)| number).collect::<Vec<_>>(),
            "{errors}"
        );
        snapshot(&name, &errors);
    }
}

#[test]
fn the_catalogue_is_true() {
    // The later codes are about making LLVM IR of valid code.
    for code in catalogue::all().filter(|code| ("E07".."E0715").contains(&code.id)) {
        let errors = load("wrong.tac", code.wrong.as_bytes()).unwrap_err();
        assert!(
            errors.lines().count() == 1 && errors.contains(code.id),
            "{errors}"
        );
        load("mended.tac", code.fixed.as_bytes()).unwrap();
    }
}

#[test]
fn the_examples_in_the_manual_are_read() {
    let manual = std::fs::read_to_string(Path::new(FOLDER).join("../../docs/tac.md")).unwrap();
    let examples: Vec<_> = manual
        .split("```\n")
        .filter(|it| it.starts_with("tac ") && it.ends_with("end tac\n"))
        .collect();
    assert!(!examples.is_empty());
    for example in examples {
        load("example.tac", example.as_bytes()).unwrap();
    }
}

#[test]
fn an_unknown_version_is_refused_by_name() {
    let errors = load("new.tac", b"tac 4\nwhatever comes next\n").unwrap_err();
    assert_eq!(
        errors,
        "new.tac:1:5: error[E0701]: unknown version of three-address code: `tac 4`\n"
    );
}

#[test]
fn a_unit_says_the_oldest_version_that_holds_it() {
    let unit = |version, line| format!("tac {version}\n{line}\nend tac\n");
    let printed = |text: String| written_by(print, &load("a.tac", text.as_bytes()).unwrap());
    assert!(printed(unit(2, "f64 infW")).starts_with("tac 1\n"));
    for line in [
        "u128 x",
        "weak i32 x",
        "block(16, 16) x = { f80 1.0 }",
        "function f() -> f80\nreturn\nend",
        "function f()\nL1: if 1W goto L1\nreturn\nend",
    ] {
        assert!(printed(unit(2, line)).starts_with("tac 2\n"), "{line}");
        let errors = load("a.tac", unit(1, line).as_bytes()).unwrap_err();
        assert!(errors.starts_with("a.tac:1:5: error[E0701]"), "{errors}");
    }
}

#[test]
fn a_cut_is_noticed_wherever_it_is() {
    let text = written_by(print, &printed("instructions.tac"));
    for length in 0..text.trim_end().len() {
        let errors = load("cut.tac", &text.as_bytes()[..length]).unwrap_err();
        let code = if length < "tac 1".len() {
            "E0701"
        } else {
            "E0702"
        };
        assert!(
            errors.lines().count() == 1 && errors.contains(code),
            "{length}: {errors}"
        );
    }
    let cut_then_whole = format!("tac 1\ni32 x\n{text}");
    assert!(
        load("cut.tac", cut_then_whole.as_bytes())
            .unwrap_err()
            .contains("E0702")
    );
}

#[test]
fn json_and_graphs_match_their_snapshots() {
    for name in ["instructions", "data", "version-2", "version-3"] {
        let json = written_by(
            |unit, out| out.extend(json::text(unit)),
            &printed(&format!("{name}.tac")),
        );
        serde_json::from_str::<serde_json::Value>(&json).unwrap();
        snapshot(&format!("{name}.json"), &json.replace(",{", ",\n{"));
    }
    let programs = printed("instructions.tac");
    for (name, form) in [
        ("text", show::Format::Text),
        ("json", show::Format::Json),
        ("dot", show::Format::Dot),
    ] {
        let graph = written_by(
            |unit, out| out.extend(show::cfg::dump(std::slice::from_ref(unit), form)),
            &programs,
        );
        snapshot(
            &format!("cfg.{name}"),
            &graph.replace(",{\"name", ",\n{\"name"),
        );
    }
}

#[test]
fn any_data_reads_back_exactly() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut program = printed("data.tac").remove(0);
    let mut data = Vec::new();
    for index in 0..3000 {
        let value = match index % 3 {
            0 => Value::Constant(Constant {
                ty: Scalar::F64,
                bits: random.u64(..).into(),
            }),
            1 => Value::Constant(Constant::floating(
                Scalar::F32,
                f32::from_bits(random.u32(..)).into(),
            )),
            _ => Value::Bytes((0..12).map(|_| random.u8(..) >> random.u8(..3)).collect()),
        };
        data.push(Datum {
            offset: 16 * index,
            value,
        });
    }
    let big = program
        .objects
        .iter()
        .find(|(_, it)| it.name == "big")
        .unwrap()
        .0;
    program.objects[big].definition = Definition::Initialized(data);
    let text = written_by(print, std::slice::from_ref(&program));
    let again = load("data.tac", text.as_bytes()).unwrap();
    assert!(again[0].objects == program.objects);
}

/// The reader cannot make these mistakes, but a bug in the lowering could.
#[test]
fn the_verifier_refuses_broken_tables() {
    let damages: [fn(&mut Body); 9] = [
        |body| body.temporaries.clear(),
        |body| body.constants.clear(),
        |body| body.switches.clear(),
        |body| body.lines.clear(),
        |body| body.lines.push((1000, body.lines[0].1)),
        |body| body.lines[0].1.file = FileId::new(9),
        |body| body.label_count = 1,
        |body| body.parameter_count = 9,
        |body| body.constants[ConstantId::new(0)].bits = 1 << 70,
    ];
    for (index, damage) in damages.into_iter().enumerate() {
        let mut program = printed("instructions.tac").remove(0);
        damage(
            program
                .functions
                .values_mut()
                .last()
                .unwrap()
                .body
                .as_mut()
                .unwrap(),
        );
        let found = violations(&program);
        assert!(!found.is_empty(), "{index}");
        for violation in found {
            assert!(violation.into_diagnostic(&program).notes[0].contains("`main`"));
        }
    }
}

/// A mutant is either refused, or is a program that every writer takes and that reads back.
#[test]
fn mutated_files_are_refused_or_read_back() {
    let files = [corpus("printed"), corpus("written")].concat();
    let mut random = fastrand::Rng::with_seed(7);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..2000 {
        let (name, text) = &files[random.usize(..files.len())];
        let Ok(programs) = load(name, &mutate(text.as_bytes(), &mut random)) else {
            refused += 1;
            continue;
        };
        accepted += 1;
        let text = written_by(print, &programs);
        let again = load(name, text.as_bytes()).unwrap_or_else(|errors| panic!("{errors}{text}"));
        assert_eq!(written_by(print, &again), text);
        assert_eq!(
            written_by(|unit, out| out.extend(json::text(unit)), &again),
            written_by(|unit, out| out.extend(json::text(unit)), &programs)
        );
        written_by(
            |unit, out| {
                out.extend(show::cfg::dump(
                    std::slice::from_ref(unit),
                    show::Format::Dot,
                ))
            },
            &programs,
        );
    }
    assert!(accepted > 200 && refused > 200, "{accepted} {refused}");
}

/// Drops, swaps, repeats or replaces one line, word or byte.
fn mutate(text: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut pieces: Vec<&[u8]> = match random.u8(..3) {
        0 => text.split_inclusive(|&byte| byte == b'\n').collect(),
        1 => text
            .split_inclusive(|byte| !byte.is_ascii_alphanumeric())
            .collect(),
        _ => text.chunks(1).collect(),
    };
    let (here, there) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
    let byte = [random.u8(..)];
    match random.u8(..5) {
        0 => drop(pieces.remove(here)),
        1 => pieces.swap(here, there),
        2 => pieces.insert(here, pieces[there]),
        3 => pieces[here] = b"18446744073709551615",
        _ => pieces[here] = &byte,
    }
    pieces.concat()
}
