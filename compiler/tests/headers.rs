//! The search for headers, and what is different about the system's.

use std::fs;

use tacc::{Compiler, ErrorFormat, Exit, Format, Options, Standard, Streams};
use tempfile::TempDir;

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// The code, how it ends when it is run, and the diagnostics.
fn outcome(options: Options, source: &str) -> (String, Option<Exit>, String) {
    let mut compiler = Compiler::new(options);
    let file = compiler.add("main.c", source.into()).unwrap();
    let program = compiler.compile(file);
    let code = program
        .as_ref()
        .map(|program| compiler.print(program, Format::Text))
        .unwrap_or_default();
    let streams = Streams {
        input: &mut std::io::empty(),
        output: &mut std::io::sink(),
        errors: &mut std::io::sink(),
        output_is_terminal: false,
    };
    let exit = program.map(|program| compiler.run(&program, &[b"main".to_vec()], streams));
    let diagnostics = compiler.take_diagnostics(ErrorFormat::Short, false);
    (
        String::from_utf8(code).unwrap(),
        exit,
        String::from_utf8(diagnostics).unwrap(),
    )
}

fn status(options: Options, source: &str) -> u8 {
    match outcome(options, source) {
        (_, Some(Exit::Status(status)), diagnostics) if diagnostics.is_empty() => status,
        (_, exit, diagnostics) => panic!("{exit:?}\n{diagnostics}"),
    }
}

#[test]
fn include_next_goes_on_through_the_folders() {
    let folder = folder_with(&[
        (
            "own/limits.h",
            "#define OWN __has_include_next(<limits.h>)\n#include_next <limits.h>\n#if OWN\n#define FIRST 10\n#endif",
        ),
        (
            "system/limits.h",
            "#define SECOND 20\n#include_next <limits.h>",
        ),
        ("early.h", "enum { EARLY = 100 };"),
    ]);
    let options = Options::default()
        .system_folder(folder.path().join("system"))
        .include_folder(folder.path().join("own"))
        .include_first(folder.path().join("early.h"));
    assert_eq!(
        status(
            options,
            "#include <limits.h>\nint main(void) { return EARLY + FIRST + SECOND + CHAR_BIT; }"
        ),
        138
    );
}

#[test]
fn nostdinc_leaves_only_the_folders_that_are_named() {
    let (_, exit, errors) = outcome(
        Options::default().no_standard_headers(true),
        "#include <stdio.h>\n",
    );
    assert!(exit.is_none() && errors.contains("E0203"), "{errors}");
}

#[test]
fn a_system_header_gives_no_warnings_and_no_unused_code() {
    let header = "#define TWICE(x) ({ 2 * (x); })\nint absent(void);\nstatic inline unused(void) { int idle; return absent(); }\nstatic inline int used(int x) { return x ?: 1; }\n";
    let folder = folder_with(&[("odd.h", header)]);
    let source = "#include <odd.h>\nint main(void) { return TWICE(used(4)); }";
    let (code, exit, errors) = outcome(
        Options::default()
            .system_folder(folder.path())
            .pedantic_errors(true),
        source,
    );
    assert_eq!((exit, &*errors), (Some(Exit::Status(8)), ""));
    assert!(
        !code.contains("unused") && !code.contains("absent"),
        "{code}"
    );
    assert!(
        outcome(Options::default().include_folder(folder.path()), source)
            .2
            .contains("W0406")
    );
}

#[test]
fn what_a_header_needs_is_refused_only_where_it_is_used() {
    let header = "typedef float four __attribute__((vector_size(16)));\nstruct holder { four lanes; };\n_Float128 precise(void);\n\
        static inline void pause_here(void) { static int n; n++; __asm__(\"pause\"); }\nstatic inline void wait_here(void) { pause_here(); }\n\
        static inline int outer(void) { int inner(void) { return 1; } return inner(); }\n";
    let folder = folder_with(&[("cpu.h", header)]);
    let options = || Options::default().include_folder(folder.path());
    assert_eq!(
        status(options(), "#include <cpu.h>\nint main(void) { return 3; }"),
        3
    );
    for (body, words) in [
        ("four v;", "vector types"),
        ("struct holder h;", "vector types"),
        ("precise();", "_Float128"),
        ("wait_here();", "inline assembly"),
        ("outer();", "inside another function"),
    ] {
        let (_, exit, errors) = outcome(
            options().hide_warnings(true),
            &format!("#include <cpu.h>\nint main(void) {{ {body} }}"),
        );
        assert!(
            exit.is_none() && errors.lines().count() == 1 && errors.contains(words),
            "{body}\n{errors}"
        );
    }
}

#[test]
fn each_standard_has_its_own_rules() {
    let source = "int f();\nint main(void) { auto x = 2.5; return __STDC_VERSION__ % 100 + (x > 2) * 20 + _Generic(f, int (*)(int): 0, default: 100); }";
    assert_eq!(status(Options::default(), source), 32);
    assert_eq!(
        status(
            Options::default()
                .gnu_standard(Standard::C17)
                .hide_warnings(true),
            source
        ),
        10
    );
    assert_eq!(
        status(
            Options::default()
                .standard(Standard::C23)
                .pedantic_errors(true),
            source
        ),
        131
    );
    let strict = "#include <stdio.h>\nint main(void) { return !&getline; }";
    assert_eq!(
        status(Options::default().gnu_standard(Standard::C11), strict),
        0
    );
    assert!(
        outcome(Options::default().standard(Standard::C11), strict)
            .2
            .contains("E0501")
    );
}

/// Linking a Rust program on such a machine needs the package that holds these headers.
#[cfg(all(target_os = "linux", target_arch = "x86_64", target_env = "gnu"))]
#[test]
fn a_header_that_only_the_system_has_brings_in_all_of_its_headers() {
    let source = |header| {
        format!(
            "#line 50\n#warning once\n#include <ctype.h>\n#include <stdio.h>\n#include <{header}>\n\
        int main(void) {{\n#ifdef __GNUC__\nint n; sscanf(\"7\", \"%d\", &n); return n + !!isdigit('1') + __LINE__;\n#endif\n}}"
        )
    };
    for (options, header, status) in [
        (Options::default(), "unistd.h", 0),
        (Options::default(), "sys/mman.h", 64),
        (Options::default().system_headers(true), "tgmath.h", 64),
    ] {
        let (_, exit, warnings) = outcome(options, &source(header));
        assert_eq!(
            (exit, warnings.lines().count()),
            (Some(Exit::Status(status)), 1),
            "{warnings}"
        );
    }
    let (_, exit, errors) = outcome(
        Options::default(),
        "#include <pthread.h>\nint main(void) { return pthread_join(0, 0); }",
    );
    assert!(
        exit == Some(Exit::Fault) && errors.contains("pthread_join"),
        "{errors}"
    );
}

#[test]
fn every_file_in_the_folder_is_bundled() {
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/crates/front/src/headers/include"
    );
    for prefix in ["", "sys/"] {
        for entry in std::fs::read_dir(format!("{folder}/{prefix}")).unwrap() {
            let name = format!("{prefix}{}", entry.unwrap().file_name().display());
            assert!(
                front::headers::bundled(&name).is_some() || name == "sys",
                "{name}"
            );
        }
    }
    assert_eq!(front::headers::bundled("conio.h"), None);
}
