//! Lex files through the library: the wrong, the strangely saved, the huge and the mutated.

use std::fs;
use std::path::{Path, PathBuf};

use lexer_gen::{Error, Generator, Layout, Method, Settings, Spec, State};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/lexer-gen");

fn lex_files(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(CASES).join(folder)).unwrap();
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "l"));
    files.sort();
    assert!(!files.is_empty(), "{folder} has no lex files");
    files
}

fn build(name: &str, contents: &[u8]) -> Result<Vec<u8>, Error> {
    Generator::new(Spec::parse(name, contents)?)?.c("scanner.c")
}

fn error(contents: &str) -> String {
    build("test.l", contents.as_bytes())
        .unwrap_err()
        .to_string()
}

#[test]
fn each_mistake_is_reported_where_it_is() {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(Path::new(CASES).join("reject"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for path in lex_files("reject") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let report = build(name, &fs::read(&path).unwrap()).unwrap_err();
        settings.bind(|| insta::assert_snapshot!(name, report));
    }
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    for path in [lex_files("like-flex"), lex_files("beyond-flex")].concat() {
        let text = fs::read_to_string(&path).unwrap();
        let with_bom = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let mut ends = ["\r\n", "\n", "\r\n", "\r"].iter().cycle();
        let mixed = text.lines().flat_map(|line| [line, ends.next().unwrap()]);
        let variants: [Vec<u8>; _] = [
            with_bom.clone().into(),
            with_bom.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            with_bom.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.replace('\n', "\r").into(),
            mixed.collect::<String>().into(),
            text.trim_end().into(),
            format!("{text}\x1a").into(),
        ];
        let clean = build("x.l", text.as_bytes()).unwrap();
        for (index, variant) in variants.iter().enumerate() {
            let built = build("x.l", variant).unwrap();
            assert!(built == clean, "variant {index} of {}", path.display());
        }
    }
}

#[test]
fn a_legacy_code_page_is_kept_as_bytes() {
    let scanner = |pattern: &[u8]| {
        let rest = b" puts(\"caf\xe9\");\n";
        build(
            "x.l",
            &[b"%option noline\n/* \xe9 */\n%%\n", pattern, rest].concat(),
        )
        .unwrap()
    };
    let raw = scanner(b"[\xe0-\xe9]      ");
    assert!(raw.windows(6).any(|window| window == b"\"caf\xe9\""));
    assert!(raw == scanner(br"[\xe0-\xe9]"));
}

#[test]
fn a_report_is_short_and_safe_to_print() {
    let report = error(&format!("%%\n{0}\x1b[2J]){0} ;\n", "a".repeat(100_000)));
    assert!(report.contains("test.l:2:100006"), "{report}");
    assert!(report.len() < 1000 && !report.contains('\x1b'), "{report}");
    assert!(error("\0\0").contains("binary"));
    assert!(error("").contains("no `%%`"));
    assert!(error(&format!("%%\n{}", "( ;\n".repeat(50))).ends_with("and 30 more"));
}

#[test]
fn each_limit_is_named() {
    let nested = |depth| format!("%%\n{}a{} ;\n", "(".repeat(depth), ")*".repeat(depth));
    assert!(build("x.l", nested(1_000).as_bytes()).is_ok());
    assert!(error(&nested(100_000)).contains("limit of 1000"));
    assert!(error("%%\n((a{999}){999}){999} ;\n").contains("limit of 2000000 nodes"));

    let spec = Spec::from_regexes(&["[a-z]+", "(a|b)*a(a|b){30}", "x"]).unwrap();
    for method in [Method::Direct, Method::Subset] {
        let settings = Settings::default().method(method).max_states(2_000);
        let report = Generator::with_settings(spec.clone(), settings).unwrap_err();
        let wanted = "limit of 2000 states, mostly because of rule 2";
        assert!(report.to_string().contains(wanted), "{report}");
    }
}

#[test]
fn code_between_rules_gets_a_warning_unless_it_is_a_directive() {
    let warnings = |code: &str| {
        let spec = Spec::parse(
            "x.l",
            format!("%%\na ;\n%{{\n{code}\n%}}\nb ;\n").as_bytes(),
        );
        Generator::new(spec.unwrap()).unwrap().warnings()
    };
    assert!(warnings("count++;").unwrap().contains("x.l:4:1"));
    assert_eq!(warnings("/* why */\n#define LATER 1"), None);
}

#[test]
fn the_view_has_a_start_for_each_condition_and_place_in_a_line() {
    let spec = Spec::parse("x.l", b"%x S EMPTY\n%%\n^a ;\na ;\n<S>b ;\n").unwrap();
    let generator = Generator::new(spec).unwrap();
    let dfa = generator.dfa();
    assert!(dfa.conditions().eq(["INITIAL", "S", "EMPTY"]));
    let rule = |start: Option<State>, byte| start?.next(byte)?.accepted_rule();
    assert_eq!(rule(dfa.start("INITIAL"), b'a'), Some(1));
    assert_eq!(rule(dfa.start_within_line("INITIAL"), b'a'), Some(2));
    assert_eq!(rule(dfa.start("S"), b'b'), Some(3));
    assert_eq!((dfa.start("EMPTY"), dfa.start("OTHER")), (None, None));
}

#[test]
fn long_flat_patterns_work() {
    for pattern in ["a|".repeat(50_000) + "b", "a".repeat(50_000)] {
        let spec = Spec::from_regexes(&[pattern]).unwrap();
        for method in [Method::Direct, Method::Subset] {
            let built = Generator::with_settings(spec.clone(), Settings::default().method(method));
            assert_eq!(built.unwrap().warnings(), None);
        }
        let direct = Generator::with_settings(spec, Settings::default().layout(Layout::Code));
        assert!(direct.unwrap().c("x.c").is_ok());
    }
}

#[test]
fn line_marks_lead_to_the_specification_and_back() {
    let spec = fs::read_to_string(Path::new(CASES).join("like-flex/odd-syntax.l")).unwrap();
    let scanner = String::from_utf8(build("a\\b.l", spec.as_bytes()).unwrap()).unwrap();
    let (spec, scanner): (Vec<_>, Vec<_>) = (spec.lines().collect(), scanner.lines().collect());
    let mut directives = 0;
    for (index, line) in scanner.iter().enumerate() {
        let Some((number, file)) = line
            .strip_prefix("#line ")
            .and_then(|rest| rest.split_once(' '))
        else {
            continue;
        };
        let number: usize = number.parse().unwrap();
        if file == r#""scanner.c""# {
            assert_eq!(number, index + 2);
        } else {
            assert_eq!(file, r#""a\\b.l""#);
            let code = scanner[index + 1].trim_start();
            let column = scanner[index + 1].len() - code.len();
            assert!(spec[number - 1][column..].starts_with(code), "{line}");
            directives += 1;
        }
    }
    assert!(directives > 10);
}

/// Whatever comes of it is an error that says where, or a scanner by either method.
#[test]
fn mutated_files_are_built_or_refused() {
    let files = [lex_files("like-flex"), lex_files("reject")].concat();
    let texts: Vec<Vec<u8>> = files.iter().map(|file| fs::read(file).unwrap()).collect();
    let pieces = "%% %{ %} { } ( ) [ ] \" \\ / | * < > ^ $ \n \t /* é {2,} (?x: <<EOF>> <*> \r";
    let pieces: Vec<&str> = pieces.split(' ').collect();
    let (mut built, mut refused) = (0, 0);
    for seed in 0..2_000 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut text = rng.choice(&texts).unwrap().clone();
        for _ in 0..rng.u8(1..4) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.usize(..12));
            match rng.u8(..9) {
                0 => text.truncate(start),
                1 | 2 => drop(text.drain(start..end)),
                3 => text[start..end].reverse(),
                4 => drop(text.splice(start..start, text[start..end].to_vec())),
                5 => text.insert(start, rng.u8(1..)),
                _ => drop(text.splice(start..start, rng.choice(&pieces).unwrap().bytes())),
            }
        }
        let scanner = |method| {
            let layout = [Layout::Dense, Layout::Packed, Layout::Code][seed as usize % 3];
            let settings = Settings::default().method(method).layout(layout);
            Generator::with_settings(Spec::parse("x.l", &text)?, settings)?.c("x.c")
        };
        match scanner(Method::Direct) {
            Ok(direct) => {
                assert!(direct == scanner(Method::Subset).unwrap(), "seed {seed}");
                built += 1;
            }
            Err(report) => {
                assert!(report.to_string().contains("x.l:"), "seed {seed}: {report}");
                refused += 1;
            }
        }
    }
    assert!(built > 200 && refused > 200, "{built} and {refused}");
}

#[test]
fn a_scanner_whose_rules_cannot_back_up_far_has_no_memo() {
    let has_memo = |rules: &[&str]| {
        let generator = Generator::new(Spec::from_regexes(rules).unwrap()).unwrap();
        String::from_utf8_lossy(&generator.c("x.c").unwrap()).contains("yy_recall")
    };
    assert!(!has_memo(&["if", "[a-z]+", r"[0-9]+(\.[0-9]+)?", "a$"]));
    assert!(has_memo(&["a", "a*b"]) && has_memo(&["a/b*"]));
}
