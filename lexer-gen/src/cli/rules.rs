//! The rules and the start condition that a command line names.

use codespan_reporting::diagnostic::Severity;

use super::arguments::Rules;
use super::failure::{Failure, report};
use super::files;
use crate::error::Report;
use crate::spec::Spec;

/// Reads the rules, and reports what in them is probably a mistake.
pub(super) fn load(rules: &Rules) -> Result<Spec, Failure> {
    load_quietly(rules).inspect(report_warnings)
}

pub(super) fn report_warnings(spec: &Spec) {
    report(&Report::of(Severity::Warning, &spec.source, &spec.warnings).0);
}

pub(super) fn load_quietly(rules: &Rules) -> Result<Spec, Failure> {
    Ok(match &rules.file {
        Some(path) => Spec::parse(&files::name(path), &files::read(path)?)?,
        None => Spec::from_regexes(&rules.regexes)?,
    })
}

pub(super) fn condition_named(spec: &Spec, name: &str) -> Result<usize, Failure> {
    spec.find_condition(name)
        .ok_or_else(|| Failure::usage(format!("there is no start condition `{name}`")))
}
