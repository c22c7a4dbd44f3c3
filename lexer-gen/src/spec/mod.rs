//! Lex files and bare regular expressions, read into rules.

mod character;
mod class;
pub(crate) mod code;
pub(crate) mod cursor;
mod file;
mod flags;
mod flex;
mod model;
pub(crate) mod options;
mod pattern;
pub(crate) mod regex;

use std::path::Path;

use crate::error::Error;
use crate::source::Source;
use cursor::Cursor;
pub(crate) use model::Action;
pub use model::Spec;
use model::TranslationRule;
use options::Options;
pub(crate) use pattern::Pattern;

impl Spec {
    /// Reads a lex file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().to_string_lossy();
        match std::fs::read(&path) {
            Ok(contents) => Self::parse(&name, &contents),
            Err(error) => Err(Error::plain(format!("cannot read {name}: {error}"))),
        }
    }

    /// Reads the contents of a lex file. Errors and generated code refer to it as `name`.
    pub fn parse(name: &str, contents: &[u8]) -> Result<Self, Error> {
        Self::with_options(
            &Source::decode(name, contents, false).map_err(Error::plain)?,
            Options::default(),
        )
    }

    /// Reads a lex file, whose own options are obeyed on top of `options`.
    pub(crate) fn with_options(source: &Source, mut options: Options) -> Result<Self, Error> {
        let mut outcome = file::parse(source, options.clone());
        // A file that flex would refuse, as for `\p{Greek}`, is read by our own rules instead.
        if let Err((_, problems)) = &outcome
            && std::mem::take(&mut options.flags.as_flex)
        {
            let ours = file::parse(source, options);
            if !matches!(&ours, Err((_, others)) if others.len() > problems.len()) {
                outcome = ours;
            }
        }
        outcome.map_err(|(source, problems)| Error::located(&source, &problems))
    }

    /// Makes a rule of each regular expression. In these, `ε` is the empty string.
    pub fn from_regexes(regexes: &[impl AsRef<str>]) -> Result<Self, Error> {
        let lines = regexes
            .iter()
            .flat_map(|regex| regex.as_ref().bytes().chain([b'\n']));
        let mut spec = Self::empty(Source::new("<regex>", lines.collect()));
        let text = &spec.source.text;
        let mut environment = pattern::Environment::default();
        environment.from_command_line = true;
        let mut problems = Vec::new();
        let mut start = 0;
        for regex in regexes {
            let span = start..start + regex.as_ref().len();
            start = span.end + 1;
            match pattern::parse(text, &mut Cursor::new(text, span.clone()), &mut environment) {
                Ok(pattern) => spec.rules.push(TranslationRule {
                    span,
                    pattern: Some(pattern),
                    conditions: None,
                    action: Action::Absent,
                    code_after: Vec::new(),
                }),
                Err(problem) => problems.push(problem),
            }
        }
        spec.warnings = environment.into_warnings();
        if problems.is_empty() {
            Ok(spec)
        } else {
            Err(Error::located(&spec.source, &problems))
        }
    }
}
