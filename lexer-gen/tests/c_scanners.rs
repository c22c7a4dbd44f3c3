//! Generated C under the system's compiler. Where there is no `cc`, these tests show as ignored.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use libtest_mimic::{Arguments, Trial};
use tempfile::TempDir;

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/lexer-gen");
const LAYOUTS: [&str; 3] = ["dense", "packed", "code"];
const STRICT: &str = "-Wall -Wextra -Werror";

fn main() {
    let has_compiler = cfg!(unix) && Command::new("cc").arg("--version").output().is_ok();
    macro_rules! trials {
        ($($test:ident),* $(,)?) => {
            [$(Trial::test(stringify!($test), || {
                $test(Project(tempfile::tempdir()?));
                Ok(())
            })),*]
        };
    }
    let trials = trials![
        the_corpus_compiles_without_warnings_and_prints_its_output,
        any_mix_of_options_is_clean_c89,
        every_layout_finds_the_matches_that_the_dfa_does,
        the_longest_match_takes_linear_time,
        scanners_share_a_program_through_their_headers_and_run_on_threads,
        debug_reports_each_match_until_it_is_turned_off,
    ];
    let trials = trials.map(|trial| trial.with_ignored_flag(!has_compiler));
    libtest_mimic::run(&Arguments::from_args(), trials.into()).exit();
}

/// A folder to build scanners in.
struct Project(TempDir);

impl Project {
    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn flex(&self, arguments: &str) {
        self.run(
            env!("CARGO_BIN_EXE_lexer-gen"),
            &format!("flex {arguments}"),
            b"",
        );
    }

    fn cc(&self, arguments: &str) {
        self.run("cc", &format!("{STRICT} {arguments}"), b"");
    }

    /// Runs what was compiled last.
    fn scan(&self, input: &[u8]) -> Output {
        self.run(self.path("a.out"), "", input)
    }

    fn run(&self, program: impl AsRef<Path>, arguments: &str, input: &[u8]) -> Output {
        self.write("input", input);
        let mut command = Command::new(program.as_ref());
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0);
        let output = command
            .stdin(File::open(self.path("input")).unwrap())
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{command:?}\n{errors}");
        output
    }
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

/// Optimized, since only then does direct code take 16 bytes at a time.
fn the_corpus_compiles_without_warnings_and_prints_its_output(project: Project) {
    for (folder, command) in [
        ("like-flex", "flex --tables=code"),
        ("beyond-flex", "build --tables=code"),
        ("as-flex", "flex --tables=code"),
        ("as-flex", "flex --tables=packed -DYY_BUF_SIZE=3"),
    ] {
        let entries = fs::read_dir(Path::new(CASES).join(folder)).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        for spec in paths.filter(|path| path.extension().is_some_and(|extension| extension == "l"))
        {
            let read = |extension| fs::read(spec.with_extension(extension)).unwrap();
            project.write("x.l", read("l"));
            let arguments = format!("{command} -o x.c x.l");
            project.run(env!("CARGO_BIN_EXE_lexer-gen"), &arguments, b"");
            project.cc("-O1 x.c");
            let printed = project.scan(&read("in")).stdout;
            assert!(printed == read("out"), "{command} {}", spec.display());
        }
    }
}

fn any_mix_of_options_is_clean_c89(project: Project) {
    const OPTIONS: &str = "reentrant bison-bridge bison-locations array yylineno debug noyywrap \
        nodefault stdinit read yymore reject nounistd never-interactive always-interactive noinput \
        nounput noyy_pop_state noyyget_lineno noyyalloc noyy_scan_buffer lex-compat prefix=\"p\"";
    const RULES: &str = "a+ ^b c$ d/e* f+/g+ <S>h \\0 [^x]+y .|\\n <<EOF>> (?s:.)+ a/b";
    for seed in 0..60 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut some_of =
            |all: &'static str| Vec::from_iter(all.split(' ').filter(|_| random.u8(..3) == 0));
        let options = some_of(OPTIONS).join(" ");
        let rules = String::from_iter(
            some_of(RULES)
                .iter()
                .map(|rule| format!("{rule} return 1;\n")),
        );
        let types = "%top{\ntypedef int YYSTYPE, YYLTYPE;\n}";
        project.write(
            "x.l",
            format!("{types}\n%option {options}\n%s S\n%%\n{rules}"),
        );
        project.flex(&format!(
            "-o {seed}.c --header-file={seed}.h --tables={} x.l",
            LAYOUTS[seed as usize % 3]
        ));
        project.cc(&format!(
            "-std=c89 -pedantic -Wshadow -Wconversion -Wmissing-prototypes -O1 -S -x c {seed}.c {seed}.h"
        ));
    }
}

/// The texts have long runs, so that the memo and the buffer's edges come into play.
fn every_layout_finds_the_matches_that_the_dfa_does(project: Project) {
    let random = &mut fastrand::Rng::with_seed(1);
    for rules in [
        "a a*b (aa)*c",
        "a/(aa)*b aa/a*c .",
        "(a|(aaa)*c)/[ac]*b (a|aa)/(aaa)*c",
        "ab abc?a [abc]+ \\0+ [^abc\\0]+",
        "a abcab b[^b]*b c$ \\n",
    ] {
        let lines = rules.split(' ').map(|rule| format!("{rule} ;\n"));
        project.write("x.l", format!(
            "%option main\n #define YY_USER_ACTION printf(\"%d %d\\n\", yy_act % YY_NUM_RULES, yyleng);\n \
             #define ECHO\n%%\n{}",
            String::from_iter(lines)
        ));
        let piece = |_| match random.u8(..6) {
            0 => "a".repeat(random.usize(..200)),
            _ => random
                .choice(["a", "b", "c", "x", "\n", "\0"])
                .unwrap()
                .to_owned(),
        };
        let input = String::from_iter((0..2_000).map(piece)).into_bytes();
        let scanned = project.run(
            env!("CARGO_BIN_EXE_lexer-gen"),
            "scan x.l --format json",
            &input,
        );
        let summary = |line| {
            let token: serde_json::Value = serde_json::from_str(line).unwrap();
            format!(
                "{} {}\n",
                token["rule"],
                token["text"].as_str().unwrap().len()
            )
        };
        let expected = String::from_iter(text(&scanned.stdout).lines().map(summary));
        for (layout, size) in LAYOUTS.into_iter().zip([7, 16_384, 300]) {
            project.flex(&format!("--tables={layout} -DYY_BUF_SIZE={size} x.l"));
            project.cc("-O1 lex.yy.c");
            assert!(
                text(&project.scan(&input).stdout) == expected,
                "{rules} in {layout}"
            );
        }
    }
}

/// In quadratic time, each of these would take some hundred thousand million steps.
fn the_longest_match_takes_linear_time(project: Project) {
    let rules =
        "a n++;\na*b ;\nc/c*d n++;\n(e|e*x)/e*f n++;\n<<EOF>> { printf(\"%d\", n); return 0; }";
    project.write("x.l", format!("%option main\n int n;\n%%\n{rules}\n"));
    let run = |byte: &str| byte.repeat(500_000);
    let input = [run("a"), run("c"), "d".into(), run("e"), "f".into()].concat();
    for layout in LAYOUTS {
        project.flex(&format!("--tables={layout} x.l"));
        project.cc("-O1 lex.yy.c");
        assert_eq!(text(&project.scan(input.as_bytes()).stdout), "df1500000");
    }
}

fn scanners_share_a_program_through_their_headers_and_run_on_threads(project: Project) {
    for name in ["words.l", "digits.l", "main.c"] {
        project.write(
            name,
            fs::read(Path::new(CASES).join("threads").join(name)).unwrap(),
        );
    }
    project.flex("words.l");
    project.flex("digits.l");
    project.cc("-pthread main.c words.c lex.digits_.c");
    assert_eq!(
        text(&project.scan(b"").stdout),
        "20000 40000 60000 80000\n12 345\n"
    );
}

fn debug_reports_each_match_until_it_is_turned_off(project: Project) {
    project.write(
        "x.l",
        "%option main\n%%\na+ ;\n\"!\" yyset_debug(!yy_flex_debug);\n",
    );
    project.flex("-d --tables=code x.l");
    project.cc("lex.yy.c");
    assert_eq!(
        text(&project.scan(b"aab!a!").stderr),
        "--accepting rule at line 3 (\"aa\")\n--accepting default rule (\"b\")\n\
         --accepting rule at line 4 (\"!\")\n--EOF (start condition 0)\n"
    );
}
