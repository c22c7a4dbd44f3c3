//! Checks the JSON on standard input and prints it indented, without holding it in memory.
//!
//! ```sh
//! echo '{"a": [1, true]}' | cargo run -p lexer-gen --example json
//! ```
//!
//! `scanner.rs` is the output of `lexer-gen build json.l`.

mod scanner;

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use scanner::Token;

/// What the grammar allows next.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Value,
    Key,
    Colon,
    /// A comma or a closing bracket, or at the top level the end.
    Separator,
}

fn main() -> ExitCode {
    match indent(io::stdin().lock(), BufWriter::new(io::stdout().lock())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn indent(input: impl Read, mut output: impl Write) -> Result<(), Box<dyn Error>> {
    let mut tokens = scanner::scan_reader(input);
    // The brackets that are still to come, innermost last.
    let mut closers = Vec::new();
    let mut expected = Expected::Value;
    let mut previous = None;
    while let Some((token, span)) = tokens.next().transpose()? {
        let has_opened = matches!(previous, Some(Token::LeftBrace | Token::LeftBracket));
        let closes = closers.last() == Some(&token);
        expected = advance(expected, token, has_opened, &mut closers).ok_or_else(|| {
            let lexeme = String::from_utf8_lossy(tokens.lexeme());
            format!("unexpected `{lexeme}` at byte {}", span.start)
        })?;

        if has_opened != closes || previous == Some(Token::Comma) {
            let opens = matches!(token, Token::LeftBrace | Token::LeftBracket);
            write!(
                output,
                "\n{}",
                "  ".repeat(closers.len() - usize::from(opens))
            )?;
        } else if previous == Some(Token::Colon) {
            write!(output, " ")?;
        }
        output.write_all(tokens.lexeme())?;
        previous = Some(token);
    }
    if expected != Expected::Separator || !closers.is_empty() {
        return Err("the text ends too soon".into());
    }
    writeln!(output)?;
    Ok(output.flush()?)
}

/// What may follow `token`, or `None` if it is out of place.
fn advance(
    expected: Expected,
    token: Token,
    has_opened: bool,
    closers: &mut Vec<Token>,
) -> Option<Expected> {
    let may_close = has_opened || expected == Expected::Separator;
    if may_close && closers.pop_if(|closer| *closer == token).is_some() {
        return Some(Expected::Separator);
    }
    Some(match (expected, token) {
        (Expected::Value, Token::LeftBrace) => {
            closers.push(Token::RightBrace);
            Expected::Key
        }
        (Expected::Value, Token::LeftBracket) => {
            closers.push(Token::RightBracket);
            Expected::Value
        }
        (Expected::Value, Token::Boolean | Token::Null | Token::Number | Token::String) => {
            Expected::Separator
        }
        (Expected::Key, Token::String) => Expected::Colon,
        (Expected::Colon, Token::Colon) => Expected::Value,
        (Expected::Separator, Token::Comma) => match closers.last()? {
            Token::RightBrace => Expected::Key,
            _ => Expected::Value,
        },
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    fn indent(text: &[u8]) -> String {
        let mut output = Vec::new();
        match super::indent(text, &mut output) {
            Ok(()) => String::from_utf8(output).unwrap(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn valid_json_is_indented() {
        assert_eq!(
            indent(r#"{"é\n":[-1.5e3,{},[null]],"b":true}"#.as_bytes()),
            "{\n  \"é\\n\": [\n    -1.5e3,\n    {},\n    [\n      null\n    ]\n  ],\n  \"b\": true\n}\n"
        );
    }

    #[test]
    fn mistakes_are_located() {
        assert_eq!(indent(b"[1,]"), "unexpected `]` at byte 3");
        assert_eq!(indent(b"01"), "unexpected `1` at byte 1");
        assert_eq!(indent(b"[\"\xff\"]"), "no rule matches at byte 1");
        assert_eq!(indent(b"{\"a\":"), "the text ends too soon");
    }
}
