//! Mistakes in a specification, and how they are shown.

use std::fmt;
use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label, Severity};
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::Ansi};

use crate::source::Source;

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

    /// A mistake in the one byte at `offset`.
    pub fn at(offset: usize, message: impl Into<String>) -> Self {
        Self::new(offset..offset + 1, message)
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
    report: Report,
}

impl Error {
    /// An error that belongs to no line.
    pub(crate) fn plain(message: impl fmt::Display) -> Self {
        let mut report = Report::default();
        report.add_line(Severity::Error, &message.to_string());
        Self { report }
    }

    pub(crate) fn located(source: &Source, problems: &[Problem]) -> Self {
        let report = Report::of(Severity::Error, source, problems);
        Self { report }
    }

    pub(crate) fn colored(&self) -> &str {
        &self.report.0
    }
}

/// Problems as they are shown, with a terminal's color codes.
#[derive(Default)]
pub(crate) struct Report(pub String);

impl Report {
    pub fn of(severity: Severity, source: &Source, problems: &[Problem]) -> Self {
        let mut report = Self::default();
        for problem in problems.iter().take(MAX_PROBLEMS) {
            let excerpt = Excerpt::new(source, &problem.span);
            let notes = problem.help.iter();
            let diagnostic = Diagnostic::new(severity)
                .with_message(printable(&problem.message))
                .with_label(Label::primary((), excerpt.span.clone()))
                .with_notes_iter(notes.map(|help| format!("help: {}", printable(help))));
            report.add(&diagnostic, &excerpt);
        }
        if problems.len() > MAX_PROBLEMS {
            let more = problems.len() - MAX_PROBLEMS;
            report.add_line(severity, &format!("and {more} more"));
        }
        report
    }

    pub fn add_line(&mut self, severity: Severity, message: &str) {
        let diagnostic = Diagnostic::new(severity).with_message(printable(message));
        self.add(&diagnostic, &Excerpt::default());
        self.0.truncate(self.0.trim_end().len());
        self.0.push('\n');
    }

    /// The text alone. Every escape character in it starts a color code, thanks to [`printable`].
    pub fn without_color(&self) -> String {
        let mut pieces = self.0.split('\x1b');
        let first = pieces.next();
        let rest = pieces.filter_map(|piece| Some(piece.split_once('m')?.1));
        let text: String = first.into_iter().chain(rest).collect();
        text.trim_end().to_owned()
    }

    fn add(&mut self, diagnostic: &Diagnostic<()>, excerpt: &Excerpt) {
        let mut out = Ansi::new(Vec::new());
        match term::emit_to_write_style(&mut out, &term::Config::default(), excerpt, diagnostic) {
            Ok(()) => self.0 += &String::from_utf8_lossy(out.get_ref()),
            Err(_) => self.0 += &format!("{}\n", diagnostic.message),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.report.without_color())
    }
}

/// The report again, since this is what a build script prints when its `main` fails.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// `text` without the control characters that would act on a terminal.
pub(crate) fn printable(text: &str) -> String {
    let acts = |character: char| character.is_control() && character != '\t';
    text.replace(acts, "\u{fffd}")
}

/// The part of one line that surrounds a mistake, made safe to print.
#[derive(Default)]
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
        let (name, line_number) = source.file_and_line(start);
        Self {
            name: printable(name),
            line: line_number,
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
