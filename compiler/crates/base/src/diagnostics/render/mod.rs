//! Shows the diagnostics of a run: in source order, each once, and up to the error limit.

mod excerpt;
mod human;
pub mod locate;
mod sentence;

use std::collections::HashSet;
use std::io::Write;

use serde::Serialize;

use super::diagnostic::{Diagnostic, Label, Replacement};
use super::list::{Diagnostics, WARNING_LIMIT};
use crate::source::{Sources, printable};
use locate::Locator;
use sentence::{headline, sentence};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub format: ErrorFormat,
    pub color: bool,
}

/// How diagnostics are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorFormat {
    /// With excerpts of the source.
    #[default]
    Human,
    /// One line each.
    Short,
    /// One object a line.
    Json,
}

/// The text for standard error. `token_length` measures the token that some text begins with.
pub fn render(
    diagnostics: &Diagnostics,
    sources: &Sources,
    style: Style,
    token_length: fn(&[u8]) -> usize,
) -> Vec<u8> {
    let locator = Locator {
        sources,
        token_length,
    };
    let policy = diagnostics.policy();
    let mut out = Vec::new();
    let mut errors = 0;
    for diagnostic in in_order(diagnostics, locator) {
        let is_error = diagnostic.is_error == Some(true);
        if is_error && policy.error_limit == Some(errors) {
            let noun = if errors == 1 { "error" } else { "errors" };
            let note =
                format!("stopped after {errors} {noun}; `--error-limit` sets how many are shown");
            write_note(&mut out, note, style.format);
            return out;
        }
        errors += usize::from(is_error);
        let severity = if is_error { "error" } else { "warning" };
        match style.format {
            ErrorFormat::Human => {
                human::write(&mut out, diagnostic, is_error, locator, style.color)
            }
            ErrorFormat::Short => write_short(&mut out, diagnostic, severity, locator),
            ErrorFormat::Json => write_json(&mut out, diagnostic, severity, locator),
        }
    }
    if diagnostics.warnings > WARNING_LIMIT {
        let note = format!("only the first {WARNING_LIMIT} warnings were kept");
        write_note(&mut out, note, style.format);
    }
    out
}

/// The diagnostics in the order of their places, each once.
pub fn in_order<'a>(
    diagnostics: &'a Diagnostics,
    locator: Locator<'a>,
) -> impl Iterator<Item = &'a Diagnostic> {
    let mut sorted: Vec<&Diagnostic> = diagnostics.list.iter().collect();
    sorted.sort_by_cached_key(|diagnostic| locator.sort_key(&diagnostic.primary.place));
    let mut seen = HashSet::new();
    sorted.into_iter().filter(move |diagnostic| {
        seen.insert((
            diagnostic.code.id,
            &diagnostic.message,
            locator.coordinates(&diagnostic.primary.place),
        ))
    })
}

fn write_short(out: &mut Vec<u8>, diagnostic: &Diagnostic, severity: &str, locator: Locator) {
    let at = locator.coordinates(&diagnostic.primary.place);
    let at = at.map_or_else(|| "tacc".to_owned(), |at| at.to_string());
    let (id, message) = (diagnostic.code.id, headline(diagnostic));
    let _ = writeln!(out, "{at}: {severity}[{id}]: {message}");
}

#[derive(Default, Serialize)]
struct JsonDiagnostic {
    severity: &'static str,
    code: Option<&'static str>,
    name: Option<&'static str>,
    message: String,
    #[serde(flatten)]
    primary: JsonLabel,
    related: Vec<JsonLabel>,
    notes: Vec<String>,
    replacements: Vec<JsonReplacement>,
}

#[derive(Serialize)]
struct JsonReplacement {
    file: String,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
    text: String,
}

#[derive(Default, Serialize)]
struct JsonLabel {
    file: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
    label: String,
}

fn write_json(
    out: &mut Vec<u8>,
    diagnostic: &Diagnostic,
    severity: &'static str,
    locator: Locator,
) {
    let convert = |label: &Label| {
        let at = locator.coordinates(&label.place);
        JsonLabel {
            file: at.map(|at| printable(at.file.as_bytes())),
            line: at.map(|at| at.line),
            column: at.map(|at| at.column),
            label: sentence(&label.text),
        }
    };
    let place = |Replacement { range, text }: &Replacement| {
        let (start, end) = (locator.saved_at(range.start)?, locator.saved_at(range.end)?);
        Some(JsonReplacement {
            file: printable(start.file.as_bytes()),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            text: text.clone(),
        })
    };
    let replacements: Option<_> = diagnostic.replacements.iter().map(place).collect();
    let object = JsonDiagnostic {
        severity,
        code: Some(diagnostic.code.id),
        name: diagnostic.code.name(),
        message: sentence(&diagnostic.message),
        primary: convert(&diagnostic.primary),
        related: diagnostic.secondary.iter().map(convert).collect(),
        notes: diagnostic.notes.iter().map(|note| sentence(note)).collect(),
        replacements: replacements.unwrap_or_default(),
    };
    write_object(out, &object);
}

fn write_object(out: &mut Vec<u8>, object: &JsonDiagnostic) {
    serde_json::to_writer(&mut *out, object).expect("strings and numbers can be written to memory");
    out.push(b'\n');
}

fn write_note(out: &mut Vec<u8>, message: String, format: ErrorFormat) {
    if format == ErrorFormat::Json {
        let note = JsonDiagnostic {
            severity: "note",
            message,
            ..JsonDiagnostic::default()
        };
        write_object(out, &note);
    } else {
        let _ = writeln!(out, "note: {message}");
    }
}
