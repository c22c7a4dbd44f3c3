//! `lexer-gen flex`, as a makefile runs it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

const PROGRAM: &str = env!("CARGO_BIN_EXE_lexer-gen");
const SPEC: &str = "%%\nab{2} return 1;\n";

struct Run {
    status: i32,
    printed: String,
    errors: String,
    /// Every file in the folder afterwards, but for the inputs that are unchanged.
    written: BTreeMap<String, String>,
}

fn run_in_folder(mut command: Command, inputs: &[(&str, &str)]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in inputs {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let output = command.current_dir(&folder).output().unwrap();
    let files = fs::read_dir(&folder).unwrap().map(|entry| {
        let path = entry.unwrap().path();
        (
            path.file_name().unwrap().display().to_string(),
            fs::read_to_string(&path).unwrap(),
        )
    });
    Run {
        status: output.status.code().unwrap(),
        printed: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
        written: files
            .filter(|(name, text)| !inputs.contains(&(name, text)))
            .collect(),
    }
}

fn command(program: impl AsRef<Path>, line: &str) -> Command {
    let mut command = Command::new(program.as_ref());
    command
        .args(line.split(' '))
        .env("NO_COLOR", "1")
        .env_remove("POSIXLY_CORRECT");
    command
}

fn run(line: &str, spec: &str) -> Run {
    run_in_folder(command(PROGRAM, line), &[("x.l", spec)])
}

#[test]
fn the_outputs_go_where_the_options_say() {
    for (line, options, names) in [
        ("flex x.l", "", "lex.yy.c"),
        ("flex -Pcalc x.l", "", "lex.calc.c"),
        ("flex x.l -o a.c --header=a.h", "", "a.c a.h"),
        ("flex -cnboa.c -- x.l", "", "a.c lex.backup"),
        ("flex --backup-file b -t x.l", "", "b"),
        ("flex x.l", "stdout", ""),
        (
            "flex -o a.c x.l",
            "outfile=\"b.c\" header-file=\"b.h\"",
            "b.c b.h",
        ),
        (
            "build -o a.c x.l",
            "outfile=\"b.c\" header-file=\"b.h\"",
            "a.c b.h",
        ),
    ] {
        let run = run(line, &format!("%option {options}\n{SPEC}"));
        assert_eq!((run.status, &*run.errors), (0, ""), "{line}");
        assert_eq!(Vec::from_iter(run.written.into_keys()).join(" "), names);
        assert_eq!(
            run.printed.contains("yylex"),
            !names.contains(".c"),
            "{line}"
        );
    }
}

#[test]
fn build_says_when_it_leaves_outfile_alone() {
    let run = run(
        "build --lang c x.l",
        &format!("%option outfile=\"b.c\"\n{SPEC}"),
    );
    assert!(run.written.is_empty() && run.printed.contains("yylex"));
    assert!(run.errors.contains("`%option outfile`"), "{}", run.errors);
}

#[test]
fn a_flag_means_what_its_option_does() {
    let scanner = |flags: &str, options: &str| {
        run(
            &format!("flex -Lt {flags} x.l"),
            &format!("%option {options}\n{SPEC}"),
        )
        .printed
    };
    let plain = scanner("-8", "");
    for (flag, option) in [
        ("-i", "case-insensitive"),
        ("-l", "lex-compat"),
        ("--posix", "posix-compat"),
        ("-R", "reentrant"),
        ("--bison-locations", "bison-bridge bison-locations"),
        ("-d", "debug"),
        ("-s", "nodefault"),
        ("-Cfr", "read"),
        ("--noyyget_text", "noyyget_text"),
        ("--stdinit", "stdinit"),
    ] {
        let by_flag = scanner(flag, "");
        assert!(
            by_flag != plain && by_flag == scanner("-8", option),
            "{flag}"
        );
    }
    assert!(scanner("-Cem", "") == scanner("--tables packed", ""));
    assert!(scanner("-Cf -Ce -7BIpT", "") == plain);
    assert!(scanner("-DDEPTH=8 -DON", "").contains("#define DEPTH 8\n#define ON 1\n"));

    let mut posix = command(PROGRAM, "flex -Lt x.l");
    posix.env("POSIXLY_CORRECT", "1");
    assert!(run_in_folder(posix, &[("x.l", SPEC)]).printed == scanner("-X", ""));
}

#[test]
fn what_cannot_be_done_is_refused_by_name_and_writes_nothing() {
    for (flags, words) in [
        ("-+", "C++ scanners"),
        ("--tables-file", "tables-file"),
        ("-Sown.skl", "skel"),
        ("-Cx", "-Cx"),
        ("-z", "-z"),
        ("--nonsense", "nonsense"),
        ("--re", "could be"),
        ("--debug=1", "--debug"),
        ("-P1", "prefix"),
        ("-D=1", "-D"),
        ("--max-states=0", "--max-states"),
        ("-o x.l", "is the input"),
        ("--header-file=./x.l", "is the input"),
        ("-o a.c --header-file=./a.c", "two outputs"),
        ("--header-file=missing/a.h", "cannot write"),
        ("missing.l", "cannot read"),
    ] {
        let run = run(&format!("flex {flags} x.l"), SPEC);
        assert!(run.errors.contains(words), "{flags}: {}", run.errors);
        assert!(run.status == 2 && run.written.is_empty(), "{flags}");
    }
}

#[test]
fn joined_files_and_line_directives_keep_their_names_and_lines() {
    let first = ("a.l", "#line 40 \"source.nw\"\n int count;\n%%");
    let run = |rules| {
        run_in_folder(
            command(PROGRAM, "flex -t a.l b.l"),
            &[first, ("b.l", rules)],
        )
    };
    let scanner = run("\nx count++;\n").printed;
    assert!(scanner.contains("#line 40 \"source.nw\"\n int count;"));
    assert!(scanner.contains("#line 2 \"b.l\"\n  count++;"));
    let failed = run("x ;\n( ;\n");
    assert!(
        failed.status == 1 && failed.errors.contains("b.l:2:"),
        "{}",
        failed.errors
    );
}

#[test]
fn the_reports_follow_their_flags() {
    let backup = |spec| run("flex -b x.l", spec).written["lex.backup"].clone();
    assert_eq!(backup("%%\nab ;\n"), "No backing up.\n");
    assert_eq!(
        backup(SPEC),
        "State 3 accepts nothing. It is reached by \"ab\".\n1 state backs up.\n"
    );
    let shadowed = "%%\na ;\na ;\n";
    assert!(run("flex x.l", shadowed).errors.contains("never match"));
    assert_eq!(run("flex -w x.l", shadowed).errors, "");
    assert!(
        run("flex -v x.l", SPEC)
            .errors
            .contains("minimal states  4")
    );
    assert!(
        run("flex -?", SPEC)
            .printed
            .starts_with("Usage: lexer-gen flex")
    );
}

/// Each file of `tests/lexer-gen/warn` has a snapshot of what `flex` says, and then what `build` does.
#[test]
fn what_may_not_mean_what_it_seems_to_gets_a_warning() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/lexer-gen/warn");
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(&folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let paths = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "l")) {
        let spec = fs::read_to_string(&path).unwrap();
        let report = ["flex x.l", "build -o x.c x.l"].map(|line| {
            let run = run(line, &spec);
            assert_eq!(run.status, 0, "{}", run.errors);
            format!("$ {line}\n{}", run.errors)
        });
        let name = path.file_name().unwrap().to_str().unwrap();
        settings.bind(|| insta::assert_snapshot!(name, report.concat()));
    }
}

#[test]
fn every_command_warns_once_of_an_escape_that_is_only_a_letter() {
    for name in [
        "scan",
        "check",
        "explain",
        "explain --format html",
        "graph",
        "regex",
    ] {
        let errors = run(&format!("{name} -e \\d+"), "").errors;
        assert_eq!(errors.matches("only the letter `d`").count(), 1, "{name}");
    }
    assert!(
        run("equiv \\w a", "")
            .errors
            .contains("only the letter `w`")
    );
}

#[test]
fn a_file_with_unicode_syntax_is_read_as_build_reads_it() {
    for spec in [
        "%option unicode\n%%\n[äö]+ ;\n",
        "%%\n[äö]+|\\p{Greek} ;\n",
        "L \\p{L}\n%%\n{L}+ ;\n",
        "%%\né+\\u{20AC} ;\n",
    ] {
        let [flex, build] = ["flex -o x.c x.l", "build -o x.c x.l"].map(|line| run(line, spec));
        assert_eq!((flex.status, &*flex.errors), (0, ""), "{spec}");
        assert!(flex.written == build.written, "{spec}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_named_flex_or_lex_is_flex() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["flex", "lex"] {
        let link = folder.path().join(name);
        std::os::unix::fs::symlink(PROGRAM, &link).unwrap();
        let run = |line| run_in_folder(command(&link, line), &[("x.l", SPEC)]);
        assert!(
            run("--version")
                .printed
                .starts_with(&format!("{name} 2.6.4 "))
        );
        assert!(run("x.l").written["lex.yy.c"].contains("int yylex(void)"));
    }
}
