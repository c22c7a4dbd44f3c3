//! `lexer-gen scan`: the tokens of an input, and on request each step of the walker.

use std::io::{self, Write};
use std::path::Path;

use codespan_reporting::diagnostic::Severity;
use serde_json::{Value, json};

use super::arguments::{self, Format};
use super::failure::{Failure, Outcome, report};
use super::files;
use super::json::with_text;
use super::rules::{condition_named, load};
use crate::construction::Construction;
use crate::error::{Problem, Report};
use crate::explain::labels;
use crate::spec::{Spec, code};
use crate::tables::Arrays;
use crate::{Layout, notation};
use scan::{DEAD, Match, PlainWalker, Step, Tables};

pub(super) fn run(arguments: &arguments::ScanArguments, out: &mut impl Write) -> Outcome {
    let input = arguments.input.as_deref().unwrap_or(Path::new("-"));
    let spec_file = arguments.rules.file.as_deref();
    if spec_file.is_some_and(files::is_standard_stream) && files::is_standard_stream(input) {
        return Err(Failure::usage(
            "the rules are on standard input, so give `--input FILE`",
        ));
    }
    let spec = load(&arguments.rules)?;
    let condition = condition_named(&spec, &arguments.start)?;
    let construction = Construction::new(spec, arguments.construction.settings())?;
    let spec = &construction.spec;
    let arrays = arrays(&construction);
    let text = files::read(input)?;
    let mut printer = Printer::new(spec, arrays.tables(), &text);
    let mut walker = PlainWalker::default();
    walker.seek(0, condition as u32);
    let mut steps = Vec::new();
    loop {
        steps.clear();
        let observe = |step| steps.extend(arguments.trace.then_some(step));
        let Some(found) = walker.next_observed(&printer.tables, &text, observe) else {
            return Ok(());
        };
        match arguments.format {
            Format::Text => printer.text(found, &steps, out)?,
            Format::Json => printer.json(found, &steps, out)?,
        }
    }
}

/// The tables for a scan that runs no action. Warns of each change of start condition that it will miss.
pub(super) fn arrays(construction: &Construction) -> Arrays<'_> {
    let spec = &construction.spec;
    let mut arrays = Arrays::new(construction, Layout::Dense);
    let mut warnings = Vec::new();
    for (number, _) in spec.numbered_rules() {
        match begin(spec, number) {
            Ok(condition) => arrays.rules[number as usize].begin = condition,
            Err(warning) => warnings.push(warning),
        }
    }
    warnings.dedup_by_key(|warning| warning.span.start);
    report(&Report::of(Severity::Warning, &spec.source, &warnings).0);
    arrays
}

/// The start condition that a rule's action enters. C is not run, so a `BEGIN` counts only if
/// nothing in the action could skip it.
fn begin(spec: &Spec, rule: u32) -> Result<Option<u32>, Problem> {
    let Some(action) = spec.action_code(rule) else {
        return Ok(None);
    };
    let mut words = code::identifiers(&spec.source.text, action);
    let mut condition = None;
    let mut is_certain = true;
    while let Some((word, span)) = words.next() {
        match word {
            b"if" | b"switch" | b"while" | b"for" | b"goto" => is_certain = false,
            b"BEGIN" | b"yy_push_state" | b"yy_pop_state" => {
                let target = words.next().and_then(|(name, _)| match name {
                    b"0" => Some(0),
                    _ => spec.find_condition(str::from_utf8(name).ok()?),
                });
                if target.is_none() || !is_certain || word.starts_with(b"yy") {
                    let message = "`scan` runs no C, so it ignores this change of start condition";
                    return Err(Problem::new(span, message));
                }
                condition = target.map(|index| index as u32);
            }
            _ => {}
        }
    }
    Ok(condition)
}

struct Printer<'a> {
    tables: Tables<'a>,
    text: &'a [u8],
    /// Each rule's label.
    labels: Vec<String>,
    line: usize,
    column: usize,
}

impl<'a> Printer<'a> {
    fn new(spec: &Spec, tables: Tables<'a>, text: &'a [u8]) -> Self {
        let label = |(rule, _): (u32, _)| match labels::token(spec, rule) {
            Some(token) => format!("rule {rule} {token}"),
            None => format!("rule {rule}"),
        };
        let mut labels = vec!["no rule".to_owned()];
        labels.extend(spec.numbered_rules().map(label));
        let width = labels.iter().map(String::len).max().unwrap_or(0).min(40);
        Self {
            tables,
            text,
            labels: labels
                .iter()
                .map(|label| format!("{label:width$}"))
                .collect(),
            line: 1,
            column: 1,
        }
    }

    fn text(&mut self, found: Match, steps: &[Step], out: &mut impl Write) -> io::Result<()> {
        for &step in steps {
            writeln!(out, "    {}", self.describe(step, found))?;
        }
        let lexeme = &self.text[found.start..found.end];
        let place = format!("{}:{}", self.line, self.column);
        let label = &self.labels[found.rule as usize];
        writeln!(out, "{place:<7} {label}  {}", notation::string(lexeme))?;
        for &byte in lexeme {
            match byte {
                b'\n' => (self.line, self.column) = (self.line + 1, 1),
                // These continue a UTF-8 character.
                0x80..0xc0 => {}
                _ => self.column += 1,
            }
        }
        Ok(())
    }

    fn describe(&self, step: Step, found: Match) -> String {
        let quote = |from: usize, to: usize| notation::string(&self.text[from..to]);
        match step {
            Step::Start { state, .. } => format!("start in state {state}"),
            Step::Move { position, from, to } => {
                let arrow = format!("{from} --{}-->", quote(position, position + 1));
                match (to, self.tables.accepts[to as usize]) {
                    (DEAD, _) => format!("{arrow} dead"),
                    (_, 0) => format!("{arrow} {to}"),
                    (_, rule) => format!("{arrow} {to}, accepts rule {rule}"),
                }
            }
            Step::Recall { state, .. } => {
                format!("stop: an earlier walk went on from here in state {state}")
            }
            Step::BackUp { from, to } => match (found.rule, quote(to, from)) {
                (0, text) => format!("back up over {text}: nothing was accepted"),
                (_, text) => format!("back up over {text} to the last accepting state"),
            },
            Step::GiveBack { from, to } => {
                format!("give back the trailing context {}", quote(to, from))
            }
        }
    }

    fn json(&self, found: Match, steps: &[Step], out: &mut impl Write) -> io::Result<()> {
        let lexeme = &self.text[found.start..found.end];
        if let ([], Ok(text)) = (steps, str::from_utf8(lexeme)) {
            // The usual case is written without building a value first.
            write!(out, "{{\"rule\":{},\"text\":", found.rule)?;
            serde_json::to_writer(&mut *out, text)?;
            return out.write_all(b"}\n");
        }
        let mut object = with_text(json!({ "rule": found.rule }), lexeme);
        if !steps.is_empty() {
            object["steps"] = steps.iter().copied().map(step_object).collect();
        }
        writeln!(out, "{object}")
    }
}

fn step_object(step: Step) -> Value {
    let (kind, offset, state) = match step {
        Step::Start { position, state } => ("start", position, Some(state)),
        Step::Move { position, to, .. } => ("move", position, Some(to)),
        Step::Recall { position, state } => ("recall", position, Some(state)),
        Step::BackUp { to, .. } => ("back_up", to, None),
        Step::GiveBack { to, .. } => ("give_back", to, None),
    };
    json!({ "step": kind, "offset": offset, "state": state })
}
