//! `lexer-gen check`: sizes, rules that never match, and input that no rule matches.

use std::io::{self, Write};

use codespan_reporting::diagnostic::Severity;
use serde_json::{Value, json};

use super::arguments::{self, Format};
use super::{Outcome, load, report, with_text};
use crate::error::Report;
use crate::tables::packed::Packed;
use crate::{Generator, analysis, notation};

pub(super) fn run(arguments: &arguments::Report, out: &mut impl Write) -> Outcome {
    let spec = load(&arguments.rules)?;
    report(&Report::of(Severity::Warning, &spec.source, &spec.warnings).0);
    let generator = Generator::with_settings(spec, arguments.construction.settings())?;
    match arguments.format {
        Format::Text => text(&generator, out)?,
        Format::Json => writeln!(out, "{}", object(&generator))?,
    }
    Ok(())
}

/// Each with its name in text and in JSON.
fn sizes(generator: &Generator) -> [(&'static str, &'static str, usize); 6] {
    let dfa = &generator.dfa;
    [
        ("rules", "rules", generator.spec.rules.len()),
        (
            "DFA states",
            "dfa_states",
            generator.subsets.dfa.states().len(),
        ),
        ("minimal states", "minimal_states", dfa.states().len()),
        ("byte classes", "byte_classes", dfa.alphabet.len()),
        ("dense entries", "dense_entries", dfa.transitions.len()),
        (
            "packed entries",
            "packed_entries",
            Packed::of(dfa).entries(),
        ),
    ]
}

fn text(generator: &Generator, out: &mut impl Write) -> io::Result<()> {
    let spec = &generator.spec;
    for (name, _, size) in sizes(generator) {
        writeln!(out, "{name:<16}{size}")?;
    }
    writeln!(out)?;

    let never_matched = analysis::never_matched(generator);
    if never_matched.is_empty() {
        writeln!(out, "Every rule can match.")?;
    }
    for useless in never_matched {
        let (rule, reason) = (useless.rule, useless.reason(generator));
        let line = spec.source.line_number(spec.rule(rule).span.start);
        let pattern = spec.pattern_text(rule);
        writeln!(
            out,
            "Rule {rule} (`{pattern}`, line {line}) can never match: {reason}."
        )?;
    }

    let unmatched = analysis::unmatched(generator);
    if unmatched.is_empty() {
        writeln!(out, "Every input is matched.")?;
    }
    for gap in unmatched {
        write!(
            out,
            "No rule matches the input {}",
            notation::string(&[gap.byte])
        )?;
        if gap.only_within_line {
            write!(out, " after the start of a line")?;
        }
        if spec.conditions.len() > 1 {
            write!(out, " in <{}>", spec.conditions[gap.condition].name)?;
        }
        writeln!(out, ".")?;
    }
    Ok(())
}

fn object(generator: &Generator) -> Value {
    let mut object = json!({});
    for (_, name, size) in sizes(generator) {
        object[name] = size.into();
    }
    let never_matched = analysis::never_matched(generator);
    object["never_matched"] = never_matched.iter().map(|useless| useless.rule).collect();
    let mut shadowed = Vec::new();
    for useless in &never_matched {
        for (by, example) in &useless.shadows {
            shadowed.push(with_text(
                json!({ "rule": useless.rule, "by": by }),
                example,
            ));
        }
    }
    object["shadowed"] = shadowed.into();
    let gap = |gap: analysis::Unmatched| {
        let condition = &generator.spec.conditions[gap.condition].name;
        let place = json!({ "condition": condition, "only_within_line": gap.only_within_line });
        with_text(place, &[gap.byte])
    };
    object["unmatched"] = analysis::unmatched(generator)
        .into_iter()
        .map(gap)
        .collect();
    object
}
