//! The text of `--explain`: a code's reason, with a wrong and a corrected example.

use super::{Class, Code, Level, WarningSet, catalogue};

const WIDTH: usize = 80;

/// The lesson for a code such as `E0101`, in either case.
pub fn explain(id: &str) -> Option<String> {
    let code = catalogue::all().find(|code| code.id.eq_ignore_ascii_case(id))?;
    let class = match code.class {
        Class::Error => "an error",
        Class::Pedantic => "a warning, and an error under --pedantic-errors",
        Class::Strict => "an error under --pedantic-errors, and is otherwise not shown",
        Class::Warning if code.name().is_none() => "given by --run, and stops it under --strict",
        Class::Warning => "a warning",
    };
    Some(format!(
        "{} is {class}.\n{}\n{}\n\nWrong:\n\n{}\nMended:\n\n{}",
        code.id,
        flags(code),
        wrap(code.reason),
        indent(code.wrong),
        indent(code.fixed),
    ))
}

/// A line on the flags that show and hide a warning, if it has any.
fn flags(code: &Code) -> String {
    let needs = |level| WarningSet::at_level(level, false).intersects(code.bit);
    match code.name().filter(|_| code.class != Class::Strict) {
        Some(name) if needs(Level::All) => format!("-Wall or -W{name} shows it.\n"),
        Some(name) if needs(Level::Extra) => format!("-Wextra or -W{name} shows it.\n"),
        Some(name) => format!("-Wno-{name} hides it.\n"),
        None => String::new(),
    }
}

fn wrap(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

fn indent(example: &str) -> String {
    let indent_line = |line: &str| format!("    {line}").trim_end().to_owned() + "\n";
    example.lines().map(indent_line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lesson_has_both_examples() {
        let lesson = explain("e0109").unwrap();
        assert!(lesson.starts_with("E0109 is an error.\n"));
        assert!(lesson.ends_with("    char blank = '';\n\nMended:\n\n    char blank = ' ';\n"));
        assert_eq!(explain("E9999"), None);
    }
}
