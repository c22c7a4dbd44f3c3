//! A unit in pieces must give the bytes that it gives whole.

use std::path::{Path, PathBuf};

use crate::{Compiler, ErrorFormat, Format, Options};

struct Outcome {
    /// The code and the diagnostics.
    output: String,
    /// How many tokens were preprocessed, which is more if an attempt was abandoned.
    token_count: Option<String>,
    has_overlapped: bool,
}

fn compile(path: &Path, text: &[u8], threads: usize, piece_size: usize) -> Option<Outcome> {
    let mut compiler = Compiler::new(Options {
        piece_size,
        ..Options::default()
            .threads(threads)
            .show_warning("everything", true)
    });
    let file = compiler.add(&path.to_string_lossy(), text.to_vec()).ok()?;
    let program = compiler.compile(file).unwrap_or_default();
    let mut bytes = compiler.print(&program, Format::Text);
    bytes.extend(compiler.take_diagnostics(ErrorFormat::Human, false));
    let timings = compiler.timings();
    Some(Outcome {
        output: String::from_utf8_lossy(&bytes).into(),
        token_count: timings.split_whitespace().nth(3).map(str::to_owned),
        has_overlapped: timings.contains("overlap"),
    })
}

/// Checks that cutting changes nothing, and says whether the unit was compiled only in pieces.
fn stays_in_pieces(path: &Path, text: &[u8], piece_size: usize) -> bool {
    let [Some(whole), Some(cut)] = [1, 2].map(|threads| compile(path, text, threads, piece_size))
    else {
        return false;
    };
    assert_eq!(cut.output, whole.output, "{path:?}");
    assert!(!whole.has_overlapped);
    cut.has_overlapped && cut.token_count == whole.token_count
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
    let mut count = 0;
    for (index, path) in sources(&root).iter().enumerate() {
        let text = std::fs::read(path).unwrap();
        let tells_time = [b"__TIME__", b"__DATE__"].map(|it| memchr::memmem::find(&text, it));
        if tells_time != [None; 2] {
            continue;
        }
        count += usize::from(stays_in_pieces(path, &text, 1 << (index % 8)));
    }
    assert!(count > 100, "only {count} stayed in pieces");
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
    for (may_stay, text) in texts {
        let stays = |&size: &usize| stays_in_pieces(Path::new("a.c"), text.as_bytes(), size);
        assert_eq!((1..30).filter(stays).count() > 0, may_stay, "{text}");
    }
}

#[test]
fn only_a_message_about_an_earlier_body_needs_the_whole_unit() {
    let stays = |last: &str| {
        let first = "int a; int f(void) { static int n; extern int b; return n + b; }";
        let text = format!("{first} int c, d, e, g, h, i, j, k; int l, m, o, p, q, r, s; {last}");
        stays_in_pieces(Path::new("a.c"), text.as_bytes(), 1)
    };
    assert!(stays("int b;"));
    assert!(stays("double a; double f(void);"));
    assert!(!stays("double b;"));
}
