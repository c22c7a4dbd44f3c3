//! Two threads must give the bytes that one gives, wherever the pieces are cut.

use std::path::{Path, PathBuf};

use crate::{Compiler, ErrorFormat, Format, Options};

/// The code and the diagnostics, and whether the second thread's result was the one kept.
fn compile(path: &Path, text: &[u8], threads: usize, piece_size: usize) -> (String, bool) {
    let mut compiler = Compiler::new(Options {
        piece_size,
        ..Options::default()
            .threads(threads)
            .show_warning("everything", true)
    });
    let Ok(file) = compiler.add(&path.to_string_lossy(), text.to_vec()) else {
        return (String::new(), false);
    };
    let program = compiler.compile(file).unwrap_or_default();
    let mut bytes = compiler.print(&program, Format::Text);
    bytes.extend(compiler.take_diagnostics(ErrorFormat::Human, false));
    let has_overlapped = compiler.timings().contains("overlap");
    (String::from_utf8_lossy(&bytes).into(), has_overlapped)
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap();
    let below = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => sources(&path),
        Some(it) if it == "c" => vec![path],
        _ => Vec::new(),
    };
    entries.flat_map(|it| below(it.unwrap().path())).collect()
}

#[test]
fn every_case_compiles_the_same_in_pieces() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    let mut overlapped = 0;
    for (index, path) in sources(&root).iter().enumerate() {
        let text = std::fs::read(path).unwrap();
        let tells_time = [b"__TIME__", b"__DATE__"].map(|it| memchr::memmem::find(&text, it));
        if tells_time != [None; 2] {
            continue;
        }
        let (in_pieces, has_overlapped) = compile(path, &text, 2, 1 << (index % 8));
        assert_eq!(in_pieces, compile(path, &text, 1, 1).0, "{path:?}");
        overlapped += usize::from(has_overlapped);
    }
    assert!(overlapped > 100, "only {overlapped} used the second thread");
}

#[test]
fn a_cut_may_fall_anywhere() {
    let texts = [
        (
            true,
            "typedef int T; struct s { T a; }\nv; T f(T T) { return T; } T g;",
        ),
        (true, "int z; int f(a) int a; { return a; } int y;"),
        (
            true,
            "int a; int b; int f(void) { int asm = 1; return asm; } int c;",
        ),
        (
            true,
            "int a;\n#pragma pack(1)\nstruct s { char c; int i; };\nint b;\n#pragma pack()\nstruct t { char c; int i; } t; struct s s;",
        ),
        (
            true,
            "int a; int b;\n#line 40 \"other.c\"\nint c; __extension__ __int128_t d; int e;",
        ),
        (
            true,
            "int a; int b; int c; int f(void) { return d; } double a;",
        ),
        (
            false,
            "int a; int b; int c; int f(void) { return a } int d;",
        ),
        (
            false,
            "int a; int b; int c; int f(void) { return d; }\n#include \"absent.h\"\n",
        ),
        (false, "int a; int b; int c; int d = 1 @ 2;"),
    ];
    for (overlaps, text) in texts {
        let compile = |threads, size| compile(Path::new("a.c"), text.as_bytes(), threads, size);
        let outcomes = (1..30).map(|size| compile(2, size));
        let overlapped = outcomes.inspect(|it| assert_eq!(it.0, compile(1, 1).0));
        assert_eq!(overlapped.filter(|it| it.1).count() > 0, overlaps, "{text}");
    }
}
