//! A graph of each stage of the construction.

use super::graph::{Edge, Graph, Vertex};
use super::tree::{Forest, leaf_symbol};
use super::{check_node_count, names};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::language::Language;
use crate::automata::subset::{Budget, Item};
use crate::automata::thompson::Nfa;
use crate::generator::too_large;
use crate::{Error, Generator, Method, Settings, Spec, notation};

/// A state's set is written in it if it has no more members than this.
const MAX_SHOWN_MEMBERS: usize = 10;

pub(crate) fn tree(spec: &Spec, settings: Settings) -> Result<Graph, Error> {
    Ok(forest(spec, &Language::of(spec), settings)?.graph())
}

pub(super) fn forest(
    spec: &Spec,
    language: &Language,
    settings: Settings,
) -> Result<Forest, Error> {
    check_node_count(language)?;
    Forest::of(language, &mut Budget::new(settings.max_states))
        .map_err(|overflow| too_large(spec, settings, overflow))
}

pub(crate) fn nfa(spec: &Spec) -> Graph {
    let language = Language::of(spec);
    let nfa = Nfa::of(&language);
    let mut graph = Graph {
        starts: Vec::from_iter(names::starts(spec, &language, &nfa.starts)),
        ..Graph::default()
    };
    for (id, (&item, successors)) in (0..).zip(nfa.items.iter().zip(&nfa.successors)) {
        let accepted = match item {
            Item::Accepts { rule } => Some(names::rule(spec, rule)),
            _ => None,
        };
        graph.nodes.push(Vertex {
            id,
            label: names::nfa_state(id),
            accepts: accepted.is_some(),
            notes: Vec::from_iter(accepted),
        });
        graph.edges.extend(successors.iter().map(|&to| Edge {
            from: id,
            to,
            label: leaf_symbol(item),
        }));
    }
    graph
}

pub(crate) fn dfa(generator: &Generator) -> Graph {
    let mut graph = automaton(generator, &generator.subsets.dfa, names::letter);
    for node in &mut graph.nodes {
        if generator.subsets.sets[node.id as usize].len() <= MAX_SHOWN_MEMBERS {
            node.notes.insert(0, members(generator, node.id));
        }
    }
    graph
}

pub(crate) fn minimal(generator: &Generator) -> Graph {
    automaton(generator, &generator.dfa, names::number)
}

/// The positions or NFA states that a state of the constructed DFA stands for.
pub(super) fn members(generator: &Generator, state: u32) -> String {
    let name = match generator.settings.method {
        Method::Direct => names::position,
        Method::Subset => names::nfa_state,
    };
    names::set(generator.subsets.sets[state as usize].iter().copied(), name)
}

fn automaton(generator: &Generator, dfa: &Dfa, name: fn(u32) -> String) -> Graph {
    let mut starts = names::starts(&generator.spec, &generator.language, &dfa.starts);
    starts.remove(&DEAD);
    let mut graph = Graph {
        starts: Vec::from_iter(starts),
        ..Graph::default()
    };
    for state in dfa.states() {
        let rule = Some(dfa.accept(state)).filter(|&rule| rule != 0);
        graph.nodes.push(Vertex {
            id: state,
            label: name(state),
            notes: Vec::from_iter(rule.map(|rule| names::rule(&generator.spec, rule))),
            accepts: rule.is_some(),
        });
        graph
            .edges
            .extend(dfa.edges(state).into_iter().map(|(to, bytes)| Edge {
                from: state,
                to,
                label: notation::byte_set(bytes),
            }));
    }
    graph
}
