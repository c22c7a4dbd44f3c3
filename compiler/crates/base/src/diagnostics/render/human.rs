//! The format for people: excerpts with carets, drawn by codespan-reporting, and the chains of
//! macros and includes that led to a mistake.

use codespan_reporting::diagnostic::{self, LabelStyle, Severity};
use codespan_reporting::term::termcolor::Ansi;
use codespan_reporting::term::{self, Config};

use super::excerpt::{Excerpts, Underline};
use super::locate::Locator;
use super::sentence::{headline, sentence};
use crate::diagnostics::diagnostic::{Diagnostic, Label};

/// How many steps of a macro or include chain are shown.
const CHAIN_LIMIT: usize = 6;

pub(super) fn write(
    out: &mut Vec<u8>,
    diagnostic: &Diagnostic,
    is_error: bool,
    locator: Locator,
    color: bool,
) {
    let mut parts = Parts {
        locator,
        underlines: Vec::new(),
        notes: Vec::new(),
    };
    parts.add_label(&diagnostic.primary, LabelStyle::Primary);
    parts.add_chains(&diagnostic.primary);
    for label in &diagnostic.secondary {
        parts.add_label(label, LabelStyle::Secondary);
    }
    let lines = |note: &String| note.lines().map(sentence).collect::<Vec<_>>().join("\n");
    parts.notes.extend(diagnostic.notes.iter().map(lines));

    let (excerpts, labels) = Excerpts::new(locator, &parts.underlines);
    let severity = if is_error {
        Severity::Error
    } else {
        Severity::Warning
    };
    let drawn = diagnostic::Diagnostic::new(severity)
        .with_code(diagnostic.code.id)
        .with_message(headline(diagnostic))
        .with_labels(labels)
        .with_notes(parts.notes);
    let config = Config::default();
    let outcome = match color {
        true => term::emit_to_write_style(&mut Ansi::new(out), &config, &excerpts, &drawn),
        false => term::emit_to_io_write(out, &config, &excerpts, &drawn),
    };
    outcome.expect("every label lies in its excerpt");
}

struct Parts<'a> {
    locator: Locator<'a>,
    underlines: Vec<Underline>,
    notes: Vec<String>,
}

impl Parts<'_> {
    fn add_label(&mut self, label: &Label, style: LabelStyle) {
        let text = sentence(&label.text);
        if let Some(range) = self.locator.range(&label.place) {
            self.underlines.push(Underline { range, style, text });
        } else if let Some(at) = self.locator.coordinates(&label.place) {
            let separator = if text.is_empty() { "" } else { ": " };
            self.notes.push(format!("at {at}{separator}{text}"));
        }
    }

    fn add_chains(&mut self, label: &Label) {
        let mut steps = self.locator.macro_chain(&label.place);
        for step in steps.by_ref().take(CHAIN_LIMIT) {
            let text = sentence(&format!("in the macro `{}`", step.name));
            let style = LabelStyle::Secondary;
            match step.range {
                Some(range) => self.underlines.push(Underline { range, style, text }),
                None => self.notes.push(format!("note: this token is made {text}")),
            }
        }
        if steps.next().is_some() {
            let note = "note: more macros lie between these and the call";
            self.notes.push(note.to_owned());
        }

        let Some(range) = self.locator.range(&label.place) else {
            return;
        };
        let includes: Vec<_> = self.locator.include_chain(range.start).collect();
        for (depth, at) in includes.iter().enumerate() {
            if depth + 1 < CHAIN_LIMIT || depth + 1 == includes.len() {
                self.notes.push(format!("note: included from {at}"));
            } else if depth + 2 == includes.len() {
                let skipped = includes.len() - CHAIN_LIMIT;
                self.notes.push(format!("note: and through {skipped} more"));
            }
        }
    }
}
