//! The `lexer-gen` command: one function for each subcommand.

mod arguments;
mod build;
mod check;
mod documents;
mod failure;
mod files;
mod flex;
mod json;
mod rules;
mod scan;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use crate::automata::elimination;
use crate::construction::Construction;
use crate::error::Problem;
use crate::{Error, Spec, analysis, notation};
use arguments::{Command, Format};
use failure::{Failure, Outcome, report};
use json::with_text;
use rules::{condition_named, load, report_warnings};

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut status = 0;
    let outcome = match flex::requested() {
        Some((name, words)) => flex::run(name, words, out),
        None => run(Command::parse(), &mut status, out),
    };
    let (error, status) = match outcome.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => return status.into(),
        // The reader has seen enough, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return status.into();
        }
        Err(Failure::Output(error)) => {
            let message = format!("cannot write the output: {}", files::why(&error));
            (Error::plain(message), 2)
        }
        Err(Failure::Usage(error)) => (error, 2),
        Err(Failure::Rejected(error)) => (error, 1),
    };
    report(error.colored());
    status.into()
}

/// `status` is for an answer that is no failure, but still not 0.
fn run(command: Command, status: &mut u8, out: &mut impl Write) -> Outcome {
    match command {
        Command::Build(arguments) => build::run(&arguments, out),
        Command::Flex { words } => flex::run("flex", words, out),
        Command::Scan(arguments) => scan::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Explain(arguments) => documents::explain(&arguments, out),
        Command::Graph(arguments) => documents::graph(&arguments, out),
        Command::Regex(arguments) => regex(&arguments, out),
        Command::Equiv(arguments) => equiv(&arguments, out).map(|equal| *status = u8::from(!equal)),
        Command::Completions { shell } => documents::completions(shell, out),
        Command::Manual => documents::manual(out),
    }
}

fn regex(arguments: &arguments::RegexArguments, out: &mut impl Write) -> Outcome {
    let spec = load(&arguments.rules)?;
    let condition = condition_named(&spec, &arguments.start)?;
    let Construction { spec, dfa, .. } =
        Construction::new(spec, arguments.construction.settings())?;
    let start = dfa.starts[2 * condition + 1];
    let regexes = elimination::regexes(&dfa, start, spec.rules.len()).map_err(|_| {
        let limit = elimination::MAX_LENGTH;
        Error::plain(format!("the regex passes the limit of {limit} characters"))
    })?;
    for (rule, regex) in (1..).zip(regexes) {
        match arguments.format {
            Format::Text => writeln!(out, "{regex}")?,
            Format::Json => writeln!(out, "{}", json!({ "rule": rule, "regex": regex }))?,
        }
    }
    Ok(())
}

/// Says whether the two are equal.
fn equiv(arguments: &arguments::EquivArguments, out: &mut impl Write) -> Result<bool, Failure> {
    let spec = Spec::from_regexes(&[&arguments.first, &arguments.second])?;
    report_warnings(&spec);
    for rule in &spec.rules {
        let mut patterns = rule.pattern.iter();
        if patterns.any(|pattern| pattern.at_line_start || pattern.context.is_some()) {
            let message = "`equiv` compares sets of strings, so it takes no `^`, `$` or `/`";
            let problem = Problem::new(rule.span.clone(), message)
                .help("put `\\` before one to match the character");
            return Err(Error::located(&spec.source, &[problem]).into());
        }
    }
    let construction = Construction::new(spec, arguments.construction.settings())?;
    let difference = analysis::difference(&construction);
    match (&difference, arguments.format) {
        (None, Format::Text) => writeln!(out, "equal")?,
        (None, Format::Json) => writeln!(out, "{}", json!({ "equal": true }))?,
        (Some(difference), Format::Text) => {
            let string = notation::string(&difference.string);
            let which = ["first", "second"][difference.matched_by as usize - 1];
            writeln!(out, "different: only the {which} matches {string}")?;
        }
        (Some(difference), Format::Json) => {
            let object = json!({ "equal": false, "matched_by": difference.matched_by });
            writeln!(out, "{}", with_text(object, &difference.string))?;
        }
    }
    Ok(difference.is_none())
}
