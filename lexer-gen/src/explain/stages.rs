//! A graph of each stage of the construction.

use super::graph::Graph;
use super::labels;
use super::limits::check_node_count;
use super::tree::{Forest, leaf_symbol};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::rule_set::RuleSet;
use crate::automata::subset::{Budget, Item};
use crate::automata::thompson::Nfa;
use crate::construction::{Construction, too_large};
use crate::{Error, Method, Settings, Spec, notation};

/// A state's set is written in it if it has no more members than this.
const MAX_SHOWN_MEMBERS: usize = 10;

pub(crate) fn tree(spec: &Spec, settings: Settings) -> Result<Graph, Error> {
    Ok(forest(spec, &RuleSet::of(spec), settings)?.graph())
}

pub(super) fn forest(spec: &Spec, rule_set: &RuleSet, settings: Settings) -> Result<Forest, Error> {
    check_node_count(rule_set)?;
    Forest::of(rule_set, &mut Budget::new(settings.max_states))
        .map_err(|overflow| too_large(spec, settings, overflow))
}

pub(crate) fn nfa(spec: &Spec) -> Graph {
    let rule_set = RuleSet::of(spec);
    let nfa = Nfa::of(&rule_set);
    let mut graph = Graph::automaton(labels::starts(spec, &rule_set, &nfa.starts));
    for (id, (&item, successors)) in (0..).zip(nfa.items.iter().zip(&nfa.successors)) {
        let accepted = match item {
            Item::Accepts { rule } => Some(labels::rule(spec, rule)),
            _ => None,
        };
        graph.add_state(id, labels::nfa_state(id), accepted);
        for &to in successors {
            graph.add_edge(id, to, leaf_symbol(item));
        }
    }
    graph
}

pub(crate) fn dfa(construction: &Construction) -> Graph {
    let mut graph = automaton(construction, &construction.subsets.dfa, labels::letter);
    for node in &mut graph.nodes {
        if construction.subsets.sets[node.id as usize].len() <= MAX_SHOWN_MEMBERS {
            node.notes.insert(0, members(construction, node.id));
        }
    }
    graph
}

pub(crate) fn minimal(construction: &Construction) -> Graph {
    automaton(construction, &construction.dfa, labels::number)
}

/// The positions or NFA states that a state of the constructed DFA stands for.
pub(super) fn members(construction: &Construction, state: u32) -> String {
    let name = match construction.settings.method {
        Method::Direct => labels::position,
        Method::Subset => labels::nfa_state,
    };
    let set = &construction.subsets.sets[state as usize];
    labels::set(set.iter().copied(), name)
}

fn automaton(construction: &Construction, dfa: &Dfa, name: fn(u32) -> String) -> Graph {
    let mut starts = labels::starts(&construction.spec, &construction.rule_set, &dfa.starts);
    starts.remove(&DEAD);
    let mut graph = Graph::automaton(starts);
    for state in dfa.states() {
        let rule = Some(dfa.accept(state)).filter(|&rule| rule != 0);
        let accepted = rule.map(|rule| labels::rule(&construction.spec, rule));
        graph.add_state(state, name(state), accepted);
        for (to, bytes) in dfa.edges(state) {
            graph.add_edge(state, to, notation::byte_set(bytes));
        }
    }
    graph
}
