//! However a file was saved, it gives what the clean file gives; and whatever it holds, the
//! report on it is fit for a terminal.

use tacc::{ErrorFormat, Format, Options};

use crate::{Compiled, assert_snapshot, read};

/// The same text as other systems and editors save it.
fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = text.replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{crlf}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    // A lone CR is followed by CRLF here, as before an empty line's LF it would make one.
    let ends = ["\r", "\r\n", "\n"].into_iter().cycle();
    let mixed: String = text.lines().zip(ends).flat_map(<[&str; 2]>::from).collect();
    let first_line_end = text.find('\n').unwrap();
    let (head, tail) = text.as_bytes().split_at(first_line_end);
    vec![
        ("byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed line ends", mixed.into()),
        ("no final newline", text.trim_end().into()),
        ("Ctrl-Z", format!("{crlf}\x1a").into()),
        ("form feeds", text.replace("\n\n", "\n\x0c\n").into()),
        (
            "blanks after a backslash",
            text.replace("\\\n", "\\ \t\n").into(),
        ),
        (
            "Latin-1 in a comment",
            [head, b" /* caf\xe9 */", tail].concat(),
        ),
    ]
}

/// The code, with its line numbers, and the diagnostics.
fn result(source: Vec<u8>) -> (Option<Vec<u8>>, String) {
    let mut compiled = Compiled::new("saved.c", source, Options::default());
    let code = compiled
        .program
        .as_ref()
        .map(|program| compiled.compiler.print(program, Format::Text));
    (code, compiled.short())
}

#[test]
fn every_saved_form_gives_what_the_clean_file_gives() {
    for path in [
        "samples/types.c",
        "samples/unicode.c",
        "samples/errors/misspellings.c",
    ] {
        let text = read(path);
        let clean = result(text.clone().into());
        for (form, bytes) in saved_forms(&text) {
            assert!(result(bytes) == clean, "{path} with {form}");
        }
    }
}

#[test]
fn legacy_bytes_stay_in_a_string() {
    let source = b"int puts(const char *);\nint main(void) { puts(\"caf\xe9\"); }\n";
    let (_, output) = Compiled::new("latin1.c", source, Options::default()).run();
    assert_eq!(output, b"caf\xe9\n");
}

#[test]
fn an_empty_file_is_an_empty_unit() {
    for source in ["", "\u{feff}", "\x1a", "/* nothing */"] {
        assert_eq!(result(source.into()), result(b"\n".into()));
        assert!(result(source.into()).0.is_some());
    }
}

fn report(source: impl Into<Vec<u8>>) -> String {
    Compiled::new("odd.c", source, Options::default()).diagnostics(ErrorFormat::Human)
}

#[test]
fn carets_line_up_after_tabs_and_wide_characters() {
    let source = "int f(void) {\n\tchar *s = \"漢字e\u{301}\";\treturn s[0] + missing;\n}\n";
    assert_snapshot("tabs-and-wide-characters", &report(source));
}

#[test]
fn a_huge_line_is_shown_as_a_window() {
    let padding = "/* padding */ ".repeat(40_000);
    assert_snapshot(
        "huge-line",
        &report(format!("{padding}int x = missing;{padding}\n")),
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let source = "#error \x1b[2J\x07\nint a = \x1b[31m; /* \u{202e}\u{9b}\x08 */\n\
        #include \"\x1b]0;title\x07\"\n_Static_assert(0, \"\\033[0m\\r\");\n";
    for format in [ErrorFormat::Human, ErrorFormat::Short, ErrorFormat::Json] {
        let text = Compiled::new("\x1b[1m\n.c", source, Options::default()).diagnostics(format);
        assert_eq!(text.matches("E0").count(), 4, "{text}");
        let is_raw = |character: char| {
            (character.is_control() && character != '\n') || character == '\u{202e}'
        };
        assert!(!text.contains(is_raw), "{text:?}");
    }
}
