//! No input makes any phase panic. Valid programs are cut, swapped and repeated at random, with
//! fixed seeds.

use fastrand::Rng;
use tacc::{Compiler, ErrorFormat, Format, Options};

use crate::{Compiled, files_in, read};

/// Takes some text through every phase, and returns its code if it has no error.
fn compile(name: &str, source: &[u8]) -> Option<Vec<u8>> {
    let mut compiler = Compiler::new(Options::default());
    let file = compiler.add(name, source.to_vec()).ok()?;
    let program = compiler.compile(file);
    let text = String::from_utf8(compiler.take_diagnostics(ErrorFormat::Human, false)).unwrap();
    assert_eq!(
        program.is_none(),
        text.lines().any(|line| line.starts_with("error["))
    );
    // Only the verifier has these codes for C, and it must never find fault with our own code.
    assert!(
        compiler.is_tac(file) || !text.contains("error[E07"),
        "{text}"
    );
    Some(compiler.print(&program?, Format::Text))
}

/// Whatever code comes out must also read back as itself.
fn check(name: &str, source: &[u8]) {
    let outcome = std::panic::catch_unwind(|| {
        if let Some(code) = compile(name, source) {
            assert!(compile("again.tac", &code) == Some(code));
        }
    });
    assert!(
        outcome.is_ok(),
        "{name}:\n{}",
        String::from_utf8_lossy(source)
    );
}

fn mutate(text: &[u8], random: &mut Rng) -> Vec<u8> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let by_tokens = random.u8(..4) > 0;
    let mut pieces: Vec<&[u8]> = text
        .chunk_by(|a, b| by_tokens && is_word(a) && is_word(b))
        .collect();
    let any_byte = [random.u8(..)];
    for _ in 0..random.usize(1..4) {
        let Some(last) = pieces.len().checked_sub(1) else {
            break;
        };
        let [here, there] = [(); 2].map(|()| random.usize(..=last));
        let run = here..pieces.len().min(here + random.usize(1..8));
        match random.u8(..12) {
            0..=2 => _ = pieces.drain(run),
            3..=5 => pieces.swap(here, there),
            6..=8 => _ = pieces.splice(there..there, pieces[run].repeat(random.usize(1..4))),
            9 => pieces[here] = pieces[there],
            10 => pieces[here] = &any_byte,
            _ => pieces.truncate(here),
        }
    }
    pieces.concat()
}

fn check_mutants(name: &str, texts: impl Iterator<Item = Vec<u8>>, count: usize) {
    let mut random = Rng::with_seed(1);
    for text in texts {
        for _ in 0..count {
            check(name, &mutate(&text, &mut random));
        }
    }
}

fn samples() -> impl Iterator<Item = String> {
    files_in("samples", "c").into_iter().map(read)
}

#[test]
fn mutated_samples_compile_or_are_refused() {
    check_mutants("mutant.c", samples().map(String::into_bytes), 12);
}

#[test]
fn mutated_edge_cases_compile_or_are_refused() {
    let text = read("tests/check/one-line/valid.txt");
    check_mutants("mutant.c", text.lines().map(Vec::from), 5);
}

#[test]
fn mutated_code_is_read_or_refused() {
    let code = |source| {
        let mut compiled = Compiled::new("sample.c", source, Options::default());
        compiled
            .compiler
            .print(&compiled.program.unwrap(), Format::Text)
    };
    check_mutants("mutant.tac", samples().map(code), 25);
}

#[test]
fn an_error_on_line_zero_is_quoted() {
    for marker in ["#line 0", "# 0 \"zero.c\""] {
        let source = format!("{marker}\nint a = missing;\n");
        let text = Compiled::new("a.c", source, Options::default()).diagnostics(ErrorFormat::Human);
        assert!(text.contains("│ int a = missing;"), "{text}");
    }
}
