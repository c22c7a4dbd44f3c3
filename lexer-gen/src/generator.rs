//! The pipeline, from a specification to a minimal DFA.

use codespan_reporting::diagnostic::Severity;

use crate::automata::dfa::Dfa;
use crate::automata::followpos::Positions;
use crate::automata::hopcroft;
use crate::automata::language::Language;
use crate::automata::subset::{self, Budget, Item, Overflow, Subsets};
use crate::automata::thompson::Nfa;
use crate::error::{Problem, Report};
use crate::tables::Arrays;
use crate::{Error, Method, Settings, Spec, analysis, emit};

/// A specification with its minimal DFA, ready to be written out as a scanner.
#[derive(Debug)]
pub struct Generator {
    pub(crate) spec: Spec,
    pub(crate) settings: Settings,
    pub(crate) language: Language,
    /// The DFA as it was constructed, whose states are sets of `items`.
    pub(crate) subsets: Subsets,
    pub(crate) items: Vec<Item>,
    /// The minimal DFA.
    pub(crate) dfa: Dfa,
}

impl Generator {
    /// Builds the DFA with the default settings. It fails if the DFA is too large.
    pub fn new(spec: Spec) -> Result<Self, Error> {
        Self::with_settings(spec, Settings::default())
    }

    /// Builds the DFA. It fails if the DFA is too large.
    pub fn with_settings(spec: Spec, settings: Settings) -> Result<Self, Error> {
        let language = Language::of(&spec);
        let (subsets, items) = construct(&language, settings)
            .map_err(|overflow| too_large(&spec, settings, overflow))?;
        let (minimal, _) = hopcroft::minimize(&subsets.dfa, |_| {});
        Ok(Self {
            spec,
            settings,
            language,
            subsets,
            items,
            dfa: minimal.with_merged_classes(),
        })
    }

    /// The scanner as a Rust module. It fails if an action is not one that Rust scanners have.
    pub fn rust(&self) -> Result<String, Error> {
        emit::rust::module(self)
    }

    /// The scanner as a C file with lex's interface. Its `#line` marks call it `file_name`.
    /// It is bytes, since the actions are copied in whatever encoding they have.
    /// It fails if an action uses `REJECT`.
    pub fn c(&self, file_name: &str) -> Result<Vec<u8>, Error> {
        emit::c::scanner(self, file_name)
    }

    /// A report of what is probably a mistake, such as a rule that can never match.
    pub fn warnings(&self) -> Option<String> {
        Some(self.warning_report().without_color()).filter(|text| !text.is_empty())
    }

    pub(crate) fn warning_report(&self) -> Report {
        let mut warnings = self.spec.warnings.clone();
        let useless = analysis::never_matched(self);
        warnings.extend(useless.iter().map(|rule| rule.as_problem(self)));
        warnings.sort_by_key(|warning| warning.span.start);
        Report::of(Severity::Warning, &self.spec.source, &warnings)
    }

    /// The tables, in the layout that the settings ask for.
    pub(crate) fn arrays(&self) -> Arrays<'_> {
        Arrays::new(self, self.settings.layout)
    }
}

fn construct(language: &Language, settings: Settings) -> Result<(Subsets, Vec<Item>), Overflow> {
    let budget = &mut Budget::new(settings.max_states);
    Ok(match settings.method {
        Method::Direct => {
            let positions = Positions::of(language, budget, |_| {})?;
            let subsets = subset::determinize(&positions, language, budget)?;
            (subsets, positions.items)
        }
        Method::Subset => {
            let nfa = Nfa::of(language);
            (subset::determinize(&nfa, language, budget)?, nfa.items)
        }
    })
}

pub(crate) fn too_large(spec: &Spec, settings: Settings, overflow: Overflow) -> Error {
    let limit = settings.max_states;
    let (rule, message) = match overflow {
        Overflow::States { rule } => (rule, format!("the DFA passes the limit of {limit} states")),
        Overflow::Work { rule } => (
            rule,
            format!("the DFA takes more work than the limit of {limit} states allows"),
        ),
    };
    let Some(culprit) = spec.rules.get(rule as usize - 1) else {
        return Error::plain(message);
    };
    let problem = Problem::new(
        culprit.span.clone(),
        format!("{message}, mostly because of rule {rule}"),
    );
    let help = "simplify the rule, or raise the limit with `--max-states`";
    Error::located(&spec.source, &[problem.help(help)])
}
