//! Mistakes in a specification, and how they are shown.

use std::fmt;
use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{self, Files};
use codespan_reporting::term;

use crate::spec::Source;

/// How many bytes of a long line are shown on each side of a mistake.
const WINDOW: usize = 80;
const MAX_PROBLEMS: usize = 20;

/// One mistake, at a range of the source.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub span: Range<usize>,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: None,
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }
}

/// Why no scanner could be made. It displays as a report that quotes the lines at fault.
pub struct Error {
    report: String,
}

impl Error {
    /// An error that belongs to no line.
    pub(crate) fn plain(message: impl fmt::Display) -> Self {
        Self {
            report: format!("error: {}", printable(&message.to_string())),
        }
    }

    pub(crate) fn located(source: &Source, problems: &[Problem]) -> Self {
        let shown = problems.iter().take(MAX_PROBLEMS);
        let mut report: String = shown.map(|problem| render(source, problem)).collect();
        if problems.len() > MAX_PROBLEMS {
            report += &format!("error: and {} more", problems.len() - MAX_PROBLEMS);
        }
        report.truncate(report.trim_end().len());
        Self { report }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.report)
    }
}

/// The report again, since this is what a build script prints when its `main` fails.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Error {}

fn render(source: &Source, problem: &Problem) -> String {
    let excerpt = Excerpt::new(source, &problem.span);
    let diagnostic = Diagnostic::error()
        .with_message(printable(&problem.message))
        .with_label(Label::primary((), excerpt.span.clone()))
        .with_notes_iter(
            problem
                .help
                .iter()
                .map(|help| format!("help: {}", printable(help))),
        );
    term::emit_into_string(&term::Config::default(), &excerpt, &diagnostic)
        .unwrap_or_else(|_| format!("error: {}\n", diagnostic.message))
}

/// `text` without the control characters that would act on a terminal.
pub(crate) fn printable(text: &str) -> String {
    let acts = |character: char| character.is_control() && character != '\t';
    text.replace(acts, "\u{fffd}")
}

/// The part of one line that surrounds a mistake, made safe to print.
struct Excerpt {
    name: String,
    line: usize,
    column: usize,
    text: String,
    span: Range<usize>,
}

impl Excerpt {
    fn new(source: &Source, span: &Range<usize>) -> Self {
        let line = source.line_range(span.start);
        let start = span.start.min(line.end);
        let end = span.end.clamp(start, line.end).min(start + WINDOW);
        let from = start.saturating_sub(WINDOW).max(line.start);
        let to = (end + WINDOW).min(line.end);

        let mut text = String::from(if from > line.start { "…" } else { "" });
        let mut append = |range: Range<usize>| {
            text += &printable(&source.quote(range));
            text.len()
        };
        let span = append(from..start)..append(start..end);
        append(end..to);
        if to < line.end {
            text.push('…');
        }
        Self {
            name: printable(&source.name),
            line: source.line_number(start),
            column: source.quote(line.start..start).chars().count() + 1,
            text,
            span,
        }
    }
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, files::Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, files::Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), _: usize) -> Result<usize, files::Error> {
        Ok(0)
    }

    fn line_number(&self, (): (), _: usize) -> Result<usize, files::Error> {
        Ok(self.line)
    }

    fn column_number(&self, (): (), _: usize, _: usize) -> Result<usize, files::Error> {
        Ok(self.column)
    }

    fn line_range(&self, (): (), _: usize) -> Result<Range<usize>, files::Error> {
        Ok(0..self.text.len())
    }
}
