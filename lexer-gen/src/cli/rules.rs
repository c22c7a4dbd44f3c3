//! The rules and the start condition that a command line names.

use super::arguments::Rules;
use super::failure::Failure;
use super::files;
use crate::spec::Spec;

pub(super) fn load(rules: &Rules) -> Result<Spec, Failure> {
    Ok(match &rules.file {
        Some(path) => Spec::parse(&files::name(path), &files::read(path)?)?,
        None => Spec::from_regexes(&rules.regexes)?,
    })
}

pub(super) fn condition_named(spec: &Spec, name: &str) -> Result<usize, Failure> {
    spec.find_condition(name)
        .ok_or_else(|| Failure::usage(format!("there is no start condition `{name}`")))
}
