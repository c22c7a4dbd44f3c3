//! What attributes, qualifiers and barriers become in machine code, from C and from saved code.

use std::fs;
use std::process::Output;

use super::{cc, save};

pub const TESTS: &[(&str, fn())] = &[
    (
        "attributes reach the assembly",
        attributes_reach_the_assembly,
    ),
    ("what a barrier guards stays", what_a_barrier_guards_stays),
    (
        "a call that survives is an error",
        a_call_that_survives_is_an_error,
    ),
];

/// What `-S` gives for the C, and for its saved code.
fn assemble(text: &str, flags: &[&str]) -> [Output; 2] {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("a.c");
    fs::write(&source, text).unwrap();
    [save(&source, folder.path()), source].map(|file| {
        cc().args(flags)
            .args(["-S", "-o", "-"])
            .arg(file)
            .output()
            .unwrap()
    })
}

fn assert_has(text: &str, flags: &[&str], wanted: &str, is_there: bool) {
    for Output {
        status,
        stdout,
        stderr,
    } in assemble(text, flags)
    {
        let assembly = String::from_utf8(stdout).unwrap();
        assert!(
            status.success(),
            "{text}: {}",
            String::from_utf8_lossy(&stderr)
        );
        assert_eq!(
            assembly.contains(wanted),
            is_there,
            "{text}: {wanted}\n{assembly}"
        );
    }
}

fn attributes_reach_the_assembly() {
    let buffer = "void use(char *); void f(void) { char b[64]; use(b); }";
    let unguarded = format!("__attribute__((no_stack_protector)) void f(void); {buffer}");
    let counter = "__attribute__((tls_model(\"initial-exec\"))) _Thread_local int n; int f(void) { return n; }";
    let realigned = format!("__attribute__((force_align_arg_pointer)) void f(void); {buffer}");
    for (text, flag, wanted, is_there) in [
        (
            "__attribute__((common)) int n;",
            "-fno-common",
            ".comm",
            true,
        ),
        (
            "__attribute__((nocommon)) int n;",
            "-fcommon",
            ".comm",
            false,
        ),
        ("__attribute__((retain)) int n = 1;", "-O2", "\"awR\"", true),
        (
            "__attribute__((visibility(\"hidden\"))) int n = 1;",
            "-O2",
            ".hidden",
            true,
        ),
        (
            "__attribute__((section(\"mine\"))) void f(void) {}",
            "-O2",
            ".section\tmine",
            true,
        ),
        (
            "_Atomic int n; void f(void) { n = 1; }",
            "-O2",
            "xchg",
            true,
        ),
        ("void f(_Atomic int *p) { *p = 1; }", "-O2", "xchg", true),
        (counter, "-fPIC", "GOTTPOFF", true),
        (&realigned, "-O2", "andq\t$-16, %rsp", true),
        (buffer, "-fstack-protector-all", "__stack_chk_fail", true),
        (
            &unguarded,
            "-fstack-protector-all",
            "__stack_chk_fail",
            false,
        ),
        (
            "__attribute__((stack_protect)) void f(void) {}",
            "-fstack-protector",
            "__stack_chk_fail",
            true,
        ),
        (
            "__attribute__((optimize(\"O0\"))) void f(void) { int n = 77; }",
            "-Os",
            "$77",
            true,
        ),
    ] {
        assert_has(text, &[flag], wanted, is_there);
    }
}

fn what_a_barrier_guards_stays() {
    let wipe = |after: &str| {
        format!(
            "#include <string.h>\nvoid use(char *);\nvoid f(void) {{ char key[4096]; use(key); memset(key, 0, sizeof key); {after} }}"
        )
    };
    assert_has(
        &wipe("__asm__ volatile(\"\" :: \"r\"(key) : \"memory\");"),
        &["-O2"],
        "memset",
        true,
    );
    assert_has(
        "int f(void) { int n = 77; __asm__(\"\" : \"+r\"(n)); return n + 1; }",
        &["-O2"],
        "$78",
        false,
    );
}

fn a_call_that_survives_is_an_error() {
    let text = "__attribute__((error(\"too \\\"long\\\"\"))) void overflow(void);
        static void check(int n) { if (n > 4) overflow(); }
        void f(void) { check(3); if (sizeof(int) > 4) overflow(); }";
    assert_has(text, &["-O2"], "overflow", false);
    for Output { status, stderr, .. } in assemble(text, &["-O0"]) {
        let errors = String::from_utf8(stderr).unwrap();
        assert!(
            !status.success() && errors.contains("a.c:2: call to `overflow`"),
            "{errors}"
        );
    }
}
