//! The pipeline, from a specification to a minimal DFA.

use crate::automata::dfa::Dfa;
use crate::automata::followpos::Positions;
use crate::automata::hopcroft;
use crate::automata::language::Language;
use crate::automata::subset::{self, Budget};
use crate::{Error, Spec, emit};

/// A specification with its minimal DFA.
pub struct Generator {
    pub(crate) spec: Spec,
    pub(crate) dfa: Dfa,
}

impl Generator {
    /// Builds the DFA.
    pub fn new(spec: Spec) -> Result<Self, Error> {
        let language = Language::of(&spec);
        let budget = &mut Budget::new(Budget::DEFAULT_MAX_STATES);
        let subsets = Positions::of(&language, budget, |_| {})
            .and_then(|positions| subset::determinize(&positions, &language, budget))
            .map_err(|_| Error::plain("the DFA is too large"))?;
        let dfa = hopcroft::minimize(&subsets.dfa, |_| {})
            .0
            .with_merged_classes();
        Ok(Self { spec, dfa })
    }

    /// The scanner as a Rust module.
    pub fn rust(&self) -> Result<String, Error> {
        emit::rust::module(self)
    }
}
