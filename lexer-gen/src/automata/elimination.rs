//! From a DFA back to a regex, by state elimination.
//!
//! Edges carry regexes. Removing a state `q` joins each edge `r` into it with each edge `t` out of
//! it as `rs*t`, where `s` is its loop. The result can be exponentially long, and depends much on
//! the order, so the state that adds the least text goes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::dfa::Dfa;
use super::term::Term;

/// How many characters the edges may hold at once.
pub(crate) const MAX_LENGTH: usize = 1_000_000;
/// How many characters may be written along the way, for all the rules together.
const MAX_WORK: usize = 50 * MAX_LENGTH;

const SOURCE: u32 = u32::MAX - 1;
const SINK: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct TooLong;

/// For each rule from 1 to `rule_count`, the strings that take `start` to a state that accepts it.
pub(crate) fn regexes(dfa: &Dfa, start: u32, rule_count: usize) -> Result<Vec<String>, TooLong> {
    let mut incoming = vec![Vec::new(); dfa.accepts.len()];
    let mut accepting = vec![Vec::new(); rule_count + 1];
    for state in dfa.reachable_from(start) {
        accepting[dfa.accept(state) as usize].push(state);
        for (target, bytes) in dfa.edges(state) {
            incoming[target as usize].push((state, Term::bytes(bytes)));
        }
    }
    let mut work = 0;
    let regex = |accepting: &Vec<u32>| {
        let mut graph = GeneralizedNfa {
            states: BTreeMap::new(),
            length: 0,
            work: &mut work,
        };
        // Only the states that lead to this rule take part.
        let mut pending = accepting.clone();
        let mut seen: BTreeSet<u32> = pending.iter().copied().collect();
        while let Some(state) = pending.pop() {
            for (source, term) in &incoming[state as usize] {
                graph.add(*source, state, term.clone())?;
                pending.extend(seen.insert(*source).then_some(*source));
            }
        }
        graph.add(SOURCE, start, Term::default())?;
        for &state in accepting {
            graph.add(state, SINK, Term::default())?;
        }
        graph.reduce(&seen)
    };
    accepting[1..].iter().map(regex).collect()
}

struct GeneralizedNfa<'a> {
    states: BTreeMap<u32, StateEdges>,
    length: usize,
    work: &'a mut usize,
}

#[derive(Default)]
struct StateEdges {
    outgoing: BTreeMap<u32, Term>,
    sources: BTreeSet<u32>,
    own_loop: Option<Term>,
    length_in: usize,
    length_out: usize,
}

impl StateEdges {
    /// How much text its removal would write.
    fn weight(&self) -> usize {
        let (entries, exits) = (self.sources.len(), self.outgoing.len());
        let own_loop = self.own_loop.as_ref().map_or(0, Term::len);
        self.length_in * exits + self.length_out * entries + own_loop * entries * exits
    }
}

impl GeneralizedNfa<'_> {
    fn reduce(mut self, inner: &BTreeSet<u32>) -> Result<String, TooLong> {
        // Among equals the later state goes first, which leaves loops around the earlier ones.
        let entry = |graph: &Self, state: u32| {
            let weight = graph.states.get(&state)?.weight();
            (state < SOURCE).then_some((Reverse(weight), state))
        };
        let entries = inner.iter().filter_map(|&state| entry(&self, state));
        let mut queue: BinaryHeap<_> = entries.collect();
        while let Some(queued @ (_, state)) = queue.pop() {
            if entry(&self, state) == Some(queued) {
                for neighbour in self.eliminate(state)? {
                    queue.extend(entry(&self, neighbour));
                }
            }
        }
        let whole = self.take(SOURCE, SINK).unwrap_or_else(Term::nothing);
        Ok(whole.to_string())
    }

    /// Removes a state, and returns its neighbours.
    fn eliminate(&mut self, state: u32) -> Result<Vec<u32>, TooLong> {
        let sources: Vec<u32> = self.state(state).sources.iter().copied().collect();
        let targets: Vec<u32> = self.state(state).outgoing.keys().copied().collect();
        let own_loop = self.take(state, state);
        let exits = Vec::from_iter(targets.iter().flat_map(|&to| self.take(state, to)));
        for &source in &sources {
            let entry = self.take(source, state).unwrap_or_default();
            for (&target, exit) in targets.iter().zip(&exits) {
                self.add(source, target, Term::path(&entry, own_loop.as_ref(), exit))?;
            }
        }
        self.states.remove(&state);
        Ok([sources, targets].concat())
    }

    fn add(&mut self, from: u32, to: u32, term: Term) -> Result<(), TooLong> {
        let term = match self.take(from, to) {
            Some(other) => other.union(term),
            None => term,
        };
        let length = term.len();
        self.length += length;
        // Even an empty edge takes time.
        *self.work += length + 20;
        if self.length > MAX_LENGTH || *self.work > MAX_WORK {
            return Err(TooLong);
        }
        if from == to {
            self.state(from).own_loop = Some(term);
        } else {
            self.state(from).outgoing.insert(to, term);
            self.state(from).length_out += length;
            self.state(to).sources.insert(from);
            self.state(to).length_in += length;
        }
        Ok(())
    }

    fn take(&mut self, from: u32, to: u32) -> Option<Term> {
        let term = if from == to {
            self.state(from).own_loop.take()?
        } else {
            let term = self.state(from).outgoing.remove(&to)?;
            self.state(from).length_out -= term.len();
            self.state(to).sources.remove(&from);
            self.state(to).length_in -= term.len();
            term
        };
        self.length -= term.len();
        Some(term)
    }

    fn state(&mut self, state: u32) -> &mut StateEdges {
        self.states.entry(state).or_default()
    }
}
