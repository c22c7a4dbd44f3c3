//! Lex files and bare regular expressions, read into rules.

mod class;
pub(crate) mod code;
pub(crate) mod cursor;
mod file;
mod options;
mod pattern;
pub(crate) mod regex;
mod source;

use std::ops::Range;

use crate::Error;
use cursor::Cursor;
pub(crate) use options::Options;
pub(crate) use pattern::Pattern;
pub(crate) use source::Source;

/// A scanner's specification: its rules, with their start conditions and actions.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) source: Source,
    pub(crate) options: Options,
    /// `INITIAL` comes first.
    pub(crate) conditions: Vec<Condition>,
    /// Rule `n` is at index `n - 1`.
    pub(crate) rules: Vec<Rule>,
    pub(crate) code: Code,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub name: String,
    /// Whether it was declared by `%x`, so that only rules that name it apply.
    pub exclusive: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// Where the pattern is written.
    pub span: Range<usize>,
    /// `None` stands for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// The start conditions that the rule names, if it names any.
    pub conditions: Option<Vec<usize>>,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Code(Range<usize>),
    /// `|`
    SameAsNext,
    /// The rule came from the command line.
    Absent,
}

/// The code outside the actions, by where it goes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    /// `%top{ … }`
    pub top: Vec<Range<usize>>,
    /// From the first section.
    pub declarations: Vec<Range<usize>>,
    /// From before the first rule, to be run on each entry to the scanner.
    pub entry: Vec<Range<usize>>,
    /// The third section.
    pub subroutines: Option<Range<usize>>,
}

impl Spec {
    /// Reads the contents of a lex file. Errors and generated code refer to it as `name`.
    pub fn parse(name: &str, contents: &[u8]) -> Result<Self, Error> {
        file::read(&Source::decode(name, contents)?)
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
                Ok(pattern) => spec.rules.push(Rule {
                    span,
                    pattern: Some(pattern),
                    conditions: None,
                    action: Action::Absent,
                }),
                Err(problem) => problems.push(problem),
            }
        }
        if problems.is_empty() {
            Ok(spec)
        } else {
            Err(Error::located(&spec.source, &problems))
        }
    }

    fn empty(source: Source) -> Self {
        Self {
            source,
            options: Options::default(),
            conditions: vec![Condition {
                name: "INITIAL".to_owned(),
                exclusive: false,
            }],
            rules: Vec::new(),
            code: Code::default(),
        }
    }

    /// The rules, each with its number.
    pub(crate) fn numbered_rules(&self) -> impl Iterator<Item = (u32, &Rule)> {
        (1..).zip(&self.rules)
    }

    pub(crate) fn rule(&self, number: u32) -> &Rule {
        &self.rules[number as usize - 1]
    }

    /// A rule's pattern as it was written, made safe to print.
    pub(crate) fn pattern_text(&self, number: u32) -> String {
        crate::error::printable(&self.source.quote(self.rule(number).span.clone()))
    }

    /// Whether `rule`, which has a pattern, applies in a start condition.
    pub(crate) fn is_active(&self, rule: &Rule, condition: usize) -> bool {
        match &rule.conditions {
            Some(named) => named.contains(&condition),
            None => !self.conditions[condition].exclusive,
        }
    }

    /// The number of a start condition's `<<EOF>>` rule, or 0. One that names no condition
    /// serves all those, exclusive or not, that have none of their own.
    pub(crate) fn end_rule(&self, condition: usize) -> u32 {
        let serves = |rule: &Rule| {
            rule.conditions
                .as_ref()
                .is_none_or(|named| named.contains(&condition))
        };
        self.numbered_rules()
            .filter(|(_, rule)| rule.pattern.is_none() && serves(rule))
            .min_by_key(|(_, rule)| rule.conditions.is_none())
            .map_or(0, |(number, _)| number)
    }
}
