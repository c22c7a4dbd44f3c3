//! Functions past the limits of the analyses, which must then do less and stay right.

use tacc::{Analysis, Exit, Format, Passes};

use super::{behaviour, compile};

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn check(statements: &str, cut_short: Analysis) {
    let text = format!(
        "int printf(const char *, ...);\nint main(int n, char **v) {{ unsigned s = n; {statements} printf(\"%u\", s); }}"
    );
    let expected = behaviour("a.c", &text, None);
    assert_eq!(expected.exit, Exit::Status(0));
    assert_eq!(behaviour("a.c", &text, Some(&Passes::all())), expected);
    let dump = compile("a.c", &text)
        .1
        .dump_flow(cut_short, false, Format::Text);
    assert!(dump.starts_with(b"function main (too large"));
}

#[test]
fn more_variables_than_are_followed() {
    let declarations = repeat(1100, |i| format!("unsigned x{i} = s * {i}, c{i} = {i};"));
    let uses = repeat(1100, |i| format!("s = s * 3 + x{i} + c{i};"));
    check(
        &format!("{declarations} for (int r = 0; r < 2; r++) {{ {uses} }}"),
        Analysis::Live,
    );
}

#[test]
fn more_rounds_than_the_solver_takes() {
    // Each block leads only to the one before it and the one after, so a fact goes back one a round.
    let ladder = repeat(80, |i| format!("l{}: s += k; if (n > 1) goto l{i};", i + 1));
    check(
        &format!("int k = 1; l0: {ladder} k++; if (n++ == 1) {{ n = 0; goto l80; }}"),
        Analysis::Reaching,
    );
}

#[test]
fn loops_nested_deeper_than_are_found() {
    let heads = repeat(100, |i| format!("for (int i{i} = 0; i{i} < n; i{i}++)"));
    check(&format!("{heads} s += n * 7 + i99 * 4;"), Analysis::Loops);
}
