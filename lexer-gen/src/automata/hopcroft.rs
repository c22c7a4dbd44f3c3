//! Hopcroft's minimization, in O(m log n) time for n states and m transitions.
//!
//! States start out grouped by the rule that they accept. A group is split whenever some class
//! takes only part of it into another group, the splitter. Of the two halves only the smaller
//! has to serve as a splitter again, which is where the logarithm comes from.

use std::collections::VecDeque;
use std::ops::Range;

use super::dfa::{DEAD, Dfa};

/// A step of the algorithm, as shown to an observer.
pub(crate) enum Refinement<'a> {
    /// A group of the first partition.
    Group(&'a [u32]),
    Split {
        splitter: &'a [u32],
        class: usize,
        inside: &'a [u32],
        outside: &'a [u32],
    },
}

/// The minimal DFA, and the state of it that each old state became. States are numbered breadth
/// first, so two DFAs for the same rules minimize to equal tables.
pub(crate) fn minimize(dfa: &Dfa, mut observe: impl FnMut(Refinement)) -> (Dfa, Vec<u32>) {
    let incoming = incoming_transitions(dfa);
    let mut partition = Partition::by_rule(dfa, useful_states(dfa, &incoming));
    for group in &partition.groups {
        observe(Refinement::Group(&partition.states[group.range.clone()]));
    }

    // Every first group is a splitter. The textbook leaves one out, but here the one left out is
    // the dead state's.
    let mut waiting: VecDeque<usize> = (0..partition.groups.len()).rev().collect();
    let mut sources = vec![Vec::new(); dfa.alphabet.len()];
    while let Some(group) = waiting.pop_front() {
        let splitter = partition.members(group).to_vec();
        for &(source, class) in splitter.iter().flat_map(|&state| &incoming[state as usize]) {
            sources[usize::from(class)].push(source);
        }
        for (class, sources) in sources.iter_mut().enumerate() {
            let touched: Vec<usize> = sources
                .drain(..)
                .filter_map(|state| partition.mark(state))
                .collect();
            for group in touched {
                let (inside, outside) = partition.halves(group);
                if !outside.is_empty() {
                    observe(Refinement::Split {
                        splitter: &splitter,
                        class,
                        inside,
                        outside,
                    });
                }
                waiting.extend(partition.split(group));
            }
        }
    }
    quotient(dfa, &partition)
}

/// For each state, the states and classes that lead to it.
fn incoming_transitions(dfa: &Dfa) -> Vec<Vec<(u32, u8)>> {
    let mut incoming = vec![Vec::new(); dfa.accepts.len()];
    for state in dfa.states() {
        for (class, &target) in dfa.row(state).iter().enumerate() {
            if target != DEAD {
                incoming[target as usize].push((state, class as u8));
            }
        }
    }
    incoming
}

/// The states from which some input is accepted. The others are as good as dead.
fn useful_states(dfa: &Dfa, incoming: &[Vec<(u32, u8)>]) -> Vec<u32> {
    let mut useful: Vec<bool> = dfa.accepts.iter().map(|&rule| rule != 0).collect();
    let mut pending: Vec<u32> = dfa
        .states()
        .filter(|&state| useful[state as usize])
        .collect();
    while let Some(state) = pending.pop() {
        for &(source, _) in &incoming[state as usize] {
            if !std::mem::replace(&mut useful[source as usize], true) {
                pending.push(source);
            }
        }
    }
    dfa.states()
        .filter(|&state| useful[state as usize])
        .collect()
}

/// The DFA with a state for each group.
fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<u32>) {
    let mut renamed = vec![DEAD; dfa.accepts.len()];
    let mut representatives = vec![DEAD];
    let mut rename = |state: u32, representatives: &mut Vec<u32>| {
        if let (DEAD, Some(group)) = (renamed[state as usize], partition.group_of[state as usize]) {
            for &member in partition.members(group) {
                renamed[member as usize] = representatives.len() as u32;
            }
            representatives.push(state);
        }
        renamed[state as usize]
    };
    let starts = dfa
        .starts
        .iter()
        .map(|&start| rename(start, &mut representatives))
        .collect();
    let (mut transitions, mut accepts) = (Vec::new(), Vec::new());
    while let Some(&state) = representatives.get(accepts.len()) {
        accepts.push(dfa.accept(state));
        transitions.extend(
            dfa.row(state)
                .iter()
                .map(|&target| rename(target, &mut representatives)),
        );
    }
    (
        Dfa {
            alphabet: dfa.alphabet.clone(),
            transitions,
            accepts,
            starts,
        },
        renamed,
    )
}

/// Groups of states that can be split in time proportional to the part that is marked.
struct Partition {
    /// Each group's states lie together, the marked ones first.
    states: Vec<u32>,
    index_of: Vec<usize>,
    group_of: Vec<Option<usize>>,
    groups: Vec<Group>,
}

struct Group {
    range: Range<usize>,
    marked: usize,
}

impl Partition {
    fn by_rule(dfa: &Dfa, mut states: Vec<u32>) -> Self {
        states.sort_by_key(|&state| dfa.accept(state));
        let mut partition = Self {
            states: states.clone(),
            index_of: vec![0; dfa.accepts.len()],
            group_of: vec![None; dfa.accepts.len()],
            groups: Vec::new(),
        };
        let mut start = 0;
        for group in states.chunk_by(|&one, &other| dfa.accept(one) == dfa.accept(other)) {
            partition.add_group(start..start + group.len());
            start += group.len();
        }
        partition
    }

    fn add_group(&mut self, range: Range<usize>) -> usize {
        let group = self.groups.len();
        for index in range.clone() {
            let state = self.states[index] as usize;
            (self.index_of[state], self.group_of[state]) = (index, Some(group));
        }
        self.groups.push(Group { range, marked: 0 });
        group
    }

    fn members(&self, group: usize) -> &[u32] {
        &self.states[self.groups[group].range.clone()]
    }

    /// Marks a state, and returns its group if that had no mark before.
    fn mark(&mut self, state: u32) -> Option<usize> {
        let number = self.group_of[state as usize]?;
        let group = &mut self.groups[number];
        let (from, to) = (
            self.index_of[state as usize],
            group.range.start + group.marked,
        );
        self.index_of.swap(state as usize, self.states[to] as usize);
        self.states.swap(from, to);
        group.marked += 1;
        (group.marked == 1).then_some(number)
    }

    /// A group's marked states, and its others.
    fn halves(&self, group: usize) -> (&[u32], &[u32]) {
        self.members(group).split_at(self.groups[group].marked)
    }

    /// Clears a group's marks. If they divided it, the smaller half becomes a new group.
    fn split(&mut self, group: usize) -> Option<usize> {
        let Group { range, marked } = &mut self.groups[group];
        let middle = range.start + std::mem::take(marked);
        let mut halves = [range.start..middle, middle..range.end];
        halves.sort_by_key(Range::len);
        let [smaller, larger] = halves;
        *range = larger;
        (!smaller.is_empty()).then(|| self.add_group(smaller))
    }
}
