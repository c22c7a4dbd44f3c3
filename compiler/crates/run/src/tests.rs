//! What the C programs of tests/run/prints and tests/run/faults cannot show: linking, exit statuses, the
//! words of a report, the streams' timing, and code that no compiler would write.

use std::cell::RefCell;
use std::fmt::Write as _;
use std::io::{self, Read, Write};

use super::*;
use base::diagnostics::{Diagnostics, Label, Place};

fn run_with(units: &[&str], input: &mut dyn Read, output: &mut dyn Write) -> String {
    let text: String = units
        .iter()
        .map(|unit| format!("tac 2\n{unit}\nend tac\n"))
        .collect();
    run_text(&text, input, output)
}

fn run_text(text: &str, input: &mut dyn Read, output: &mut dyn Write) -> String {
    let mut diagnostics = Diagnostics::default();
    let units = tac::read(text.as_bytes(), "a.c", 0, &mut diagnostics);
    let units = units.unwrap_or_else(|| panic!("{text}{diagnostics:?}"));
    let signals = NoSignals::default();
    let streams = Streams {
        input,
        output,
        errors: &mut io::sink(),
        output_is_terminal: false,
    };
    let surroundings = Surroundings {
        host: &base::host::Isolated,
        streams,
        are_own_streams: false,
        signals: &signals,
    };
    match run(
        &units,
        &[b"a".to_vec(), b"word".to_vec()],
        surroundings,
        false,
    ) {
        (Exit::Status(status), _) => format!("exit {status}"),
        (_, errors) => errors.iter().map(summary).collect(),
    }
}

/// What the units print, and then how their run ends.
fn outcome(units: &[&str]) -> String {
    let mut output = Vec::new();
    let end = run_with(units, &mut io::empty(), &mut output);
    String::from_utf8(output).unwrap() + &end
}

fn summary(diagnostic: &Diagnostic) -> String {
    let mut text = format!("{}: {}\n", diagnostic.code.id, diagnostic.message);
    for Label { place, text: label } in [&diagnostic.primary]
        .into_iter()
        .chain(&diagnostic.secondary)
    {
        let Place::Line { number, .. } = place else {
            panic!("{place:?}");
        };
        writeln!(text, "{}", format!("@{number} {label}").trim_end()).unwrap();
    }
    text + &diagnostic.notes.join("\n")
}

/// A unit whose `main` has the lines of `body`, which are separated by semicolons.
fn unit(declarations: &str, body: &str) -> String {
    format!("{declarations}\nfunction main(i32 argc, ptr argv) -> i32\n{body}\nend")
        .replace(';', "\n")
}

#[test]
fn units_share_external_names_and_keep_static_ones() {
    let first = unit(
        "extern i32 shared; static i32 own = 1; extern function get",
        "i32 t1, t2, t3; t1 = call get, 0; t2 = t1 + shared; t3 = t2 + own; return t3",
    );
    let second = "i32 shared = 20\nstatic i32 own = 100\nfunction get() -> i32\nreturn own\nend";
    assert_eq!(outcome(&[&first, second]), "exit 121");
}

/// Each `X.tac` of tests/tac/run must print `X.out`.
#[test]
fn hand_written_programs_print_what_they_should() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../tests/tac/run");
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths
        .filter(|path| path.extension().unwrap() == "tac")
        .collect();
    assert!(!programs.is_empty());
    for path in programs {
        let [text, expected] = ["tac", "out"]
            .map(|extension| std::fs::read_to_string(path.with_extension(extension)).unwrap());
        let mut output = Vec::new();
        assert_eq!(
            run_text(&text, &mut io::empty(), &mut output),
            "exit 0",
            "{path:?}"
        );
        assert_eq!(String::from_utf8(output).unwrap(), expected, "{path:?}");
    }
}

#[test]
fn wide_values_and_absent_names_fault_like_others() {
    let first_line = |declarations: &str, body: &str| {
        let report = outcome(&[&unit(declarations, &format!("{body}; return 0"))]);
        report.lines().next().unwrap().to_owned()
    };
    assert_eq!(
        first_line("", "u128 x; x = 1UW % x"),
        "E0909: division by zero"
    );
    assert_eq!(
        first_line("", "block(8, 8) b; f80 x; x = b[0]"),
        "E0901: reading past the end of `b`"
    );
    assert_eq!(
        first_line("extern function abs", "param 1W; call abs, 1"),
        "E0911: `abs` takes an integer as argument 1, but is given a 128-bit integer"
    );
    assert_eq!(
        first_line("extern weak i32 x", "x = 1"),
        "E0902: writing through a null pointer"
    );
    assert_eq!(
        first_line("extern weak function f", "call f, 0"),
        "E0910: calling through a null pointer"
    );
    let strong_use = "extern function f\nfunction g()\ncall f, 0\nreturn\nend";
    let weak_use = unit("extern weak function f", "call f, 0; return 0");
    assert!(outcome(&[&weak_use, strong_use]).starts_with("E0801"));
}

#[test]
fn link_errors_have_places() {
    let user = unit("extern i32 x @1", "return x @5");
    insta::assert_snapshot!(outcome(&[&user, "static i32 x @9"]), @"
    E0801: the variable `x` is used but never defined
    @5
    @1 declared here
    @9 this one is `static`, so only its file sees it
    ");
    insta::assert_snapshot!(outcome(&[&user, "i32 x @7", "i32 x @8"]), @"
    E0802: `x` is defined more than once
    @8
    @7 first defined here
    help: write `extern` before all but one, or make each `static`
    ");
    insta::assert_snapshot!(outcome(&[&user, "function x() @7\nreturn\nend"]), @"
    E0804: `x` is used as a variable, but it is a function
    @5
    @7 a function here
    ");
    insta::assert_snapshot!(outcome(&["i32 x"]), @"
    E0803: the program has no `main` function
    @1
    help: a run begins at `int main(void)`
    ");
}

#[test]
fn an_unused_static_function_may_call_what_is_not_defined() {
    let unused = "extern function absent; static function unused(); call absent, 0; return; end";
    assert_eq!(outcome(&[&unit(unused, "return 3")]), "exit 3");
}

#[test]
fn a_function_of_the_systems_headers_faults_only_if_it_is_called() {
    let declared_in = |file| format!("file \"{file}\"\nextern function socket @9\nfile \"a.c\"");
    let system = declared_in("/usr/include/sys/socket.h");
    let skipped = "if argc goto L1 @1; call socket, 0; L1: return 4";
    assert_eq!(outcome(&[&unit(&system, skipped)]), "exit 4");
    assert!(outcome(&[&unit(&declared_in("own.h"), skipped)]).starts_with("E0801"));
    let called = outcome(&[&unit(&system, "call socket, 0 @1; return 0")]);
    assert!(
        called.starts_with("E0919: tacc's C library does not supply `socket`"),
        "{called}"
    );
}

#[test]
fn statuses_are_those_that_a_shell_shows() {
    let after_printing = |call: &str, argument: i32| {
        let declarations = format!("extern function putchar; extern function {call}");
        let body = format!("param 33; call putchar, 1; param {argument}; call {call}, 1; return 9");
        outcome(&[&unit(&declarations, &body)])
    };
    assert_eq!(after_printing("exit", -1), "!exit 255");
    assert_eq!(after_printing("_Exit", 258), "exit 2");
    assert_eq!(after_printing("abort", 0), "!exit 134");
    assert_eq!(after_printing("raise", 15), "!exit 143");
    assert_eq!(outcome(&["function main()\nreturn\nend"]), "exit 0");
    assert_eq!(outcome(&[&unit("", "return")]), "exit 0");
}

#[test]
fn main_gets_its_arguments() {
    let body = "ptr t1; t1 = argv[8]; param t1; call puts, 1; t1 = argv[16]; ifFalse t1 goto L1
                return 0; L1: return argc";
    assert_eq!(
        outcome(&[&unit("extern function puts", body)]),
        "word\nexit 2"
    );
}

#[test]
fn a_report_shows_the_output_the_object_and_the_calls() {
    let program = unit(
        "extern function malloc; extern function free; extern function putchar; extern function puts
         function show(ptr p, i32 depth) @1
             ifFalse depth goto L1; depth = depth - 1; param p; param depth; call show, 2 @2
             L1: param p; call puts, 1 @3
             return
         end",
        "ptr p; param 33; call putchar, 1; param 8UL; p = call malloc, 1 @6
         param p; call free, 1 @7
         param p; param 3; call show, 2 @8
         return 0",
    );
    insta::assert_snapshot!(outcome(&[&program]), @"
    !E0904: `puts` reads a heap block of 8 bytes after it was freed
    @3
    @6 8 bytes allocated here
    @7 freed here
    note: in `puts`
    note: called from `show` at a.c:3
    note: called from `show` at a.c:2, 3 times
    note: called from `main` at a.c:8
    ");
    let overrun = unit("", "block(16, 4) a.2 @2; a.2[16] = 1 @3; return 0");
    insta::assert_snapshot!(outcome(&[&overrun]), @"
    E0901: writing past the end of `a`
    @3 4 bytes at offset 16
    @2 `a` is declared here, with 16 bytes
    note: in `main` at a.c:3
    ");
}

#[test]
fn a_prompt_is_written_before_input_is_read() {
    struct Logged<'l>(&'l RefCell<Vec<u8>>);
    impl Read for Logged<'_> {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.borrow_mut().extend(b"<read>");
            Ok(0)
        }
    }
    impl Write for Logged<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.borrow_mut().write(bytes)
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let program = unit(
        "extern function putchar; extern function getchar",
        "param 63; call putchar, 1; call getchar, 0; param 46; call putchar, 1; return 0",
    );
    let log = RefCell::default();
    run_with(&[&program], &mut Logged(&log), &mut Logged(&log));
    assert_eq!(log.into_inner(), b"?<read>.");
}

#[test]
fn a_closed_pipe_ends_an_endless_writer() {
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    let program = unit(
        "extern function putchar",
        "L1: param 121; call putchar, 1; goto L1",
    );
    assert_eq!(
        run_with(&[&program], &mut io::empty(), &mut writer),
        "exit 0"
    );
}

#[test]
fn what_c_leaves_undefined_has_a_result() {
    let result = |code: &str| outcome(&[&unit("", &format!("i32 x; {code}; return x"))]);
    assert_eq!(result("x = -2147483648 / -1; x = x >> 24"), "exit 128");
    assert_eq!(result("x = -2147483648 % -1"), "exit 0");
    assert_eq!(result("x = 3 << 33"), "exit 6");
    assert_eq!(result("x = 64 >> -30L"), "exit 16");
}

#[test]
fn absurd_sizes_are_refused() {
    let huge = "block(9223372036854775807, 2147483648)";
    let code =
        |declarations: &str, body: &str| outcome(&[&unit(declarations, body)])[..5].to_owned();
    assert_eq!(code(&format!("{huge} a"), "return 0"), "E0805");
    assert_eq!(code("", &format!("{huge} a, b, c; return 0")), "E0915");
    assert_eq!(
        code("", "ptr p; p = allocate 9223372036854775807L; return 0"),
        "E0915"
    );
    assert_eq!(
        code(&format!("extern {huge} stdin"), "clear stdin; return 0"),
        "E0901"
    );
}

/// Temporaries are deferred, merged and given shared registers, unless their addresses are
/// taken. So a random program must print the same with and without that.
#[test]
fn fusing_instructions_changes_nothing() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (declarations, code, variables) = random_code(&mut random);
        let addressed: String = variables
            .iter()
            .map(|name| format!("p = &{name};"))
            .collect();
        let [fused, plain] = ["", &addressed].map(|prelude| {
            outcome(&[&unit(
                "extern function printf; block(4, 1) format = \"%lx\\0\"",
                &format!("ptr p; block(64, 8) array; {declarations}{prelude}{code}return 0"),
            )])
        });
        assert!(plain.ends_with("exit 0"), "{plain}");
        assert_eq!(fused, plain, "{}", code.replace(';', "\n"));
    }
}

/// Declarations, code that prints values as it goes, and the variables' names.
fn random_code(random: &mut fastrand::Rng) -> (String, String, Vec<String>) {
    const TYPES: [&str; 7] = ["i64", "i64", "u64", "i32", "u32", "i8", "u16"];
    let mut variables: Vec<_> = (0..TYPES.len())
        .map(|index| (format!("v{index}"), TYPES[index]))
        .collect();
    let mut code = "p = &format;".to_owned();
    for step in 0..150 {
        let ty = random.choice(TYPES).unwrap();
        let mut pick = |ty: Option<&str>| {
            let (locals, temporaries) = variables.split_at(TYPES.len());
            let recent = locals.iter().chain(temporaries.iter().rev().take(20));
            let fitting: Vec<_> = recent
                .filter(|variable| ty.is_none_or(|ty| variable.1 == ty))
                .collect();
            random.choice(fitting).unwrap().0.clone()
        };
        let (left, right, any, index) = (
            pick(Some(ty)),
            pick(Some(ty)),
            pick(None),
            pick(Some("i64")),
        );
        let mut fresh = |ty| {
            variables.push((format!("t{}", variables.len() + 1 - TYPES.len()), ty));
            variables.last().unwrap().0.clone()
        };
        let target = if random.bool() {
            fresh(ty)
        } else {
            left.clone()
        };
        let (operator, number) = (
            random.choice(["+", "+", "*", "-", "^"]).unwrap(),
            random.u32(..9),
        );
        let suffix = [("i64", "L"), ("u64", "UL"), ("i32", ""), ("u32", "U")];
        code += &match (random.u32(..8), suffix.iter().find(|entry| entry.0 == ty)) {
            (0, Some(_)) => format!("{target} = {left} {operator} {right};"),
            (1 | 2, Some((_, suffix))) => {
                format!("{target} = {right} {operator} {number}{suffix};")
            }
            (3, _) => format!("{target} = {right};"),
            (4, _) => {
                let (masked, offset) = (fresh("i64"), fresh("i64"));
                format!(
                    "{masked} = {index} & 7L; {offset} = {masked} * 8L; {target} = array[{offset}]
                     array[{offset}] = {any};"
                )
            }
            _ => format!("{target} = ({ty}) {any};"),
        };
        code += &match random.u32(..20) {
            0 => format!(
                "if {left} < {right} goto L{0}; v0 = v0 + 77L; L{0}:;",
                step + 1
            ),
            1..4 => format!("param p; param {any}; call printf, 2;"),
            4..8 => format!("v1 = v1 + {}L;", random.i64(..)),
            _ => String::new(),
        };
    }
    let declarations = variables
        .iter()
        .map(|(name, ty)| format!("{ty} {name};"))
        .collect();
    (
        declarations,
        code,
        variables.into_iter().map(|variable| variable.0).collect(),
    )
}
