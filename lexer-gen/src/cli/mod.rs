//! The `lexer-gen` command: one function for each subcommand.

mod arguments;
mod check;
mod failure;
mod files;
mod json;
mod rules;
mod scan;

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use crate::automata::elimination;
use crate::construction::Construction;
use crate::error::Problem;
use crate::explain::{self, document::Document, stages};
use crate::{Error, Spec, analysis, emit, notation};
use arguments::{Command, DocumentFormat, Format, GraphFormat, Stage, TargetLanguage};
use failure::{Failure, Outcome, report};
use json::with_text;
use rules::{condition_named, load};

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut status = 0;
    let outcome = match Command::parse() {
        Command::Build(arguments) => build(&arguments, out),
        Command::Scan(arguments) => scan::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Explain(arguments) => explain(&arguments, out),
        Command::Graph(arguments) => graph(&arguments, out),
        Command::Regex(arguments) => regex(&arguments, out),
        Command::Equiv(arguments) => equiv(&arguments, out).map(|equal| status = u8::from(!equal)),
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

fn build(arguments: &arguments::BuildArguments, out: &mut impl Write) -> Outcome {
    let output = arguments.output.as_deref();
    let output = output.filter(|path| !files::is_standard_stream(path));
    if let (Some(output), Some(input)) = (output, &arguments.rules.file)
        && files::would_overwrite(output, input)
    {
        let name = files::name(output);
        return Err(Failure::usage(format!(
            "{name} is the input, so it cannot be the output"
        )));
    }
    let settings = arguments.construction.settings();
    let spec = load(&arguments.rules)?;
    let construction = Construction::new(spec, settings.layout(arguments.tables.into()))?;
    let code = match arguments.lang.unwrap_or_else(|| language_of(output)) {
        TargetLanguage::Rust => emit::rust::module(&construction)?.into_bytes(),
        TargetLanguage::C => emit::c::scanner(
            &construction,
            &output.map_or("<stdout>".to_owned(), files::name),
        )?,
    };
    report(&analysis::warnings(&construction).0);
    match output {
        Some(path) => files::write(path, &code),
        None => Ok(out.write_all(&code)?),
    }
}

fn language_of(output: Option<&Path>) -> TargetLanguage {
    match output.and_then(Path::extension).and_then(|it| it.to_str()) {
        Some("c" | "C" | "h" | "cc" | "cpp" | "cxx") => TargetLanguage::C,
        _ => TargetLanguage::Rust,
    }
}

fn explain(arguments: &arguments::ExplainArguments, out: &mut impl Write) -> Outcome {
    let spec = load(&arguments.rules)?;
    let construction = Construction::new(spec, arguments.construction.settings())?;
    let mut document = Document::new(arguments.format == DocumentFormat::Markdown);
    explain::explain(&construction, &mut document)?;
    Ok(out.write_all(document.finish().as_bytes())?)
}

fn graph(arguments: &arguments::GraphArguments, out: &mut impl Write) -> Outcome {
    let (spec, settings) = (load(&arguments.rules)?, arguments.construction.settings());
    let graph = match arguments.stage {
        Stage::Tree => stages::tree(&spec, settings)?,
        Stage::Nfa => stages::nfa(&spec),
        Stage::Dfa => stages::dfa(&Construction::new(spec, settings)?),
        Stage::Minimal => stages::minimal(&Construction::new(spec, settings)?),
    };
    let text = match arguments.format {
        GraphFormat::Dot => graph.dot(),
        GraphFormat::Mermaid => graph.mermaid(),
    };
    Ok(out.write_all(text.as_bytes())?)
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
