//! A minimal DFA laid out as the arrays that a scanner walks.

pub(crate) mod packed;

use crate::Layout;
use crate::automata::dfa::Dfa;
use crate::construction::Construction;
use packed::Packed;
use scan::{Context, Rule, Tables, Transitions};

/// The storage behind a [`Tables`].
pub(crate) struct Arrays<'a> {
    dfa: &'a Dfa,
    /// `None` in the dense layout, which is the DFA's own.
    packed: Option<Packed>,
    end_rules: Vec<u32>,
    /// What each rule does. At first each makes a token and stays in its start condition; code that
    /// reads the actions may change that.
    pub rules: Vec<Rule>,
}

impl<'a> Arrays<'a> {
    pub fn new(construction: &'a Construction, layout: Layout) -> Self {
        Self::of_dfa(construction, &construction.dfa, layout)
    }

    /// For another DFA than the minimal one, with the same rules and starts.
    pub fn of_dfa(construction: &Construction, dfa: &'a Dfa, layout: Layout) -> Self {
        let spec = &construction.spec;
        let rule = |&context: &Context| {
            Rule::TOKEN.context(match context {
                Context::Variable { head, tail } => Context::Variable {
                    head: dfa.starts[head as usize],
                    tail: dfa.starts[tail as usize],
                },
                fixed => fixed,
            })
        };
        Self {
            dfa,
            packed: (layout != Layout::Dense).then(|| Packed::of(dfa)),
            end_rules: (0..spec.conditions.len())
                .map(|condition| spec.end_rule(condition))
                .collect(),
            rules: construction.rule_set.contexts.iter().map(rule).collect(),
        }
    }

    pub fn tables(&self) -> Tables<'_> {
        let transitions = match &self.packed {
            Some(packed) => packed.transitions(),
            None => Transitions::Dense {
                width: self.dfa.alphabet.len(),
                next: &self.dfa.transitions,
            },
        };
        Tables::new(
            &self.dfa.alphabet.class_of,
            transitions,
            &self.dfa.accepts,
            &self.dfa.starts.as_chunks().0[..self.end_rules.len()],
            &self.end_rules,
            &self.rules,
        )
    }
}
