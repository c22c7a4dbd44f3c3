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
use std::path::Path;

use crate::error::{Error, Problem};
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
    /// What is legal, but probably not what was meant.
    pub(crate) warnings: Vec<Problem>,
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
    /// The start conditions that the rule names, in order, if it names any.
    pub conditions: Option<Vec<usize>>,
    pub action: Action,
    /// Any `%{ … %}` before the next rule. It never runs, but may hold a directive or a label.
    pub code_after: Vec<Range<usize>>,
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
                    code_after: Vec::new(),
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
            warnings: Vec::new(),
        }
    }

    /// The rules, each with its number.
    pub(crate) fn numbered_rules(&self) -> impl Iterator<Item = (u32, &Rule)> {
        (1..).zip(&self.rules)
    }

    pub(crate) fn rule(&self, number: u32) -> &Rule {
        &self.rules[number as usize - 1]
    }

    /// A rule's pattern as it was written, made safe to print and cut short if it is long.
    pub(crate) fn pattern_text(&self, number: u32) -> String {
        const MOST: usize = 120;
        let span = &self.rule(number).span;
        let shown = span.start..span.end.min(span.start + MOST);
        let text = crate::error::printable(&self.source.quote(shown));
        text + if span.len() > MOST { "…" } else { "" }
    }

    /// The code that a rule runs, which after `|` is that of a later rule.
    pub(crate) fn action_code(&self, number: u32) -> Option<Range<usize>> {
        let mut actions = self.rules[number as usize - 1..]
            .iter()
            .map(|it| &it.action);
        match actions.find(|action| !matches!(action, Action::SameAsNext))? {
            Action::Code(code) => Some(code.clone()),
            _ => None,
        }
    }

    /// All the code that comes before the end of `yylex`.
    pub(crate) fn actions_and_declarations(&self) -> impl Iterator<Item = Range<usize>> {
        let actions = self.rules.iter().filter_map(|rule| match &rule.action {
            Action::Code(code) => Some(code),
            _ => None,
        });
        let code = &self.code;
        let around = code.top.iter().chain(&code.declarations).chain(&code.entry);
        actions.chain(around).cloned()
    }

    /// Whether some rule starts with `^`.
    pub(crate) fn has_anchors(&self) -> bool {
        let mut patterns = self.rules.iter().flat_map(|rule| &rule.pattern);
        patterns.any(|pattern| pattern.at_line_start)
    }

    pub(crate) fn find_condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|it| it.name == name)
    }

    /// Whether `rule`, which has a pattern, applies in a start condition.
    pub(crate) fn is_active(&self, rule: &Rule, condition: usize) -> bool {
        match &rule.conditions {
            Some(named) => named.binary_search(&condition).is_ok(),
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
