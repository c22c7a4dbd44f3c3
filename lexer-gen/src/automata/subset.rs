//! The subset construction, in which each DFA state is a set of items: NFA states for Thompson's
//! method, and positions for the direct one.
//!
//! There can be exponentially many sets, so both their number and the work are limited.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::dfa::{DEAD, Dfa};
use super::rule_set::RuleSet;
use crate::spec::regex::ByteSet;

/// A position of the syntax tree, or a state of the NFA.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Item {
    Reads {
        bytes: ByteSet,
        rule: u32,
    },
    Accepts {
        rule: u32,
    },
    /// An NFA state with only ε-transitions.
    Passes,
}

/// An automaton that can be in several items at once: an NFA, or the followpos table.
pub(crate) trait Nondeterministic {
    fn items(&self) -> &[Item];

    /// Adds the items of the rule set's `index`th start, which tries `branches`.
    fn start(&self, index: usize, branches: &[usize], set: &mut SetBuilder);

    /// Adds the items that come next once the items `readers` have each read a byte.
    fn advance(&self, readers: &[u32], set: &mut SetBuilder);
}

/// A DFA, and the sorted set of items behind each of its states.
#[derive(Debug)]
pub(crate) struct Subsets {
    pub dfa: Dfa,
    pub sets: Vec<Arc<[u32]>>,
}

/// The limit that a construction met, and the rule most to blame.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Overflow {
    States { rule: u32 },
    Work { rule: u32 },
}

pub(crate) fn determinize(
    automaton: &impl Nondeterministic,
    rule_set: &RuleSet,
    budget: &mut Budget,
) -> Result<Subsets, Overflow> {
    let items = automaton.items();
    let alphabet = Alphabet::of(rule_set);
    let mut states = States::new(items, budget);
    let mut set = SetBuilder::new(items.len());

    let mut starts = Vec::new();
    for (index, branches) in rule_set.starts.iter().enumerate() {
        automaton.start(index, branches, &mut set);
        starts.push(states.find_or_add(&mut set)?);
    }

    let mut classes_in = FxHashMap::default();
    let mut readers = vec![Vec::new(); alphabet.len()];
    let mut transitions = vec![DEAD; alphabet.len()];
    let mut unmarked = 1;
    while let Some(current) = states.sets.get(unmarked).cloned() {
        unmarked += 1;
        readers.iter_mut().for_each(Vec::clear);
        for &item in current.iter() {
            if let Item::Reads { bytes, .. } = items[item as usize] {
                let classes = classes_in
                    .entry(bytes)
                    .or_insert_with(|| alphabet.classes_in(bytes));
                classes.iter().for_each(|&class| readers[class].push(item));
                set.steps += classes.len();
            }
        }
        let mut target = DEAD;
        for class in 0..alphabet.len() {
            if class == 0 || readers[class] != readers[class - 1] {
                automaton.advance(&readers[class], &mut set);
                target = states.find_or_add(&mut set)?;
            }
            transitions.push(target);
        }
    }

    let winner = |set: &Arc<[u32]>| accepted_rules(items, set).min().unwrap_or(0);
    let accepts = states.sets.iter().map(winner).collect();
    Ok(Subsets {
        dfa: Dfa {
            alphabet,
            transitions,
            accepts,
            starts,
        },
        sets: states.sets,
    })
}

/// Every rule that a set of items accepts. The earliest wins.
pub(crate) fn accepted_rules(items: &[Item], set: &[u32]) -> impl Iterator<Item = u32> {
    set.iter().filter_map(|&item| match items[item as usize] {
        Item::Accepts { rule } => Some(rule),
        _ => None,
    })
}

/// The textbook's Dstates.
struct States<'a> {
    items: &'a [Item],
    budget: &'a mut Budget,
    sets: Vec<Arc<[u32]>>,
    numbers: FxHashMap<Arc<[u32]>, u32>,
}

impl<'a> States<'a> {
    fn new(items: &'a [Item], budget: &'a mut Budget) -> Self {
        let empty: Arc<[u32]> = Arc::new([]);
        Self {
            items,
            budget,
            sets: vec![empty.clone()],
            numbers: [(empty, DEAD)].into_iter().collect(),
        }
    }

    /// The state for the items in `set`, which is left empty.
    fn find_or_add(&mut self, set: &mut SetBuilder) -> Result<u32, Overflow> {
        set.members.sort_unstable();
        let mut affordable = self.budget.spend(std::mem::take(&mut set.steps));
        let known = self.numbers.get(&set.members[..]).copied();
        let state = known.unwrap_or_else(|| {
            affordable &= self.budget.store(set.members.len());
            let members = Arc::from(&set.members[..]);
            let state = self.sets.len() as u32;
            self.sets.push(Arc::clone(&members));
            self.numbers.insert(members, state);
            state
        });
        set.clear();
        let has_too_many = self.sets.len() - 1 > self.budget.max_states;
        if affordable && !has_too_many {
            return Ok(state);
        }
        let rule = self.most_varied_rule();
        Err(match has_too_many {
            true => Overflow::States { rule },
            false => Overflow::Work { rule },
        })
    }

    /// The rule whose own items come in the most combinations, among the latest states.
    fn most_varied_rule(&self) -> u32 {
        let with_rule = |&item: &u32| match self.items[item as usize] {
            Item::Reads { rule, .. } => Some((rule, item)),
            _ => None,
        };
        let mut combinations = Vec::new();
        for set in self.sets.iter().rev().take(200) {
            let readers: Vec<(u32, u32)> = set.iter().filter_map(with_rule).collect();
            let by_rule = readers.chunk_by(|one, other| one.0 == other.0);
            combinations.extend(by_rule.map(<[_]>::to_vec));
        }
        combinations.sort_unstable();
        combinations.dedup();
        let by_rule = combinations.chunk_by(|one, other| one[0].0 == other[0].0);
        by_rule
            .max_by_key(|group| group.len())
            .map_or(1, |group| group[0][0].0)
    }
}

/// A set of items under construction, with constant-time insertion.
pub(crate) struct SetBuilder {
    pub members: Vec<u32>,
    is_member: Vec<bool>,
    /// The work done since the budget was last charged.
    steps: usize,
}

impl SetBuilder {
    pub fn new(item_count: usize) -> Self {
        Self {
            members: Vec::new(),
            is_member: vec![false; item_count],
            steps: 0,
        }
    }

    pub fn extend(&mut self, items: &[u32]) {
        self.steps += items.len();
        for &item in items {
            if !std::mem::replace(&mut self.is_member[item as usize], true) {
                self.members.push(item);
                self.steps += Budget::STEPS_TO_SORT;
            }
        }
    }

    pub fn clear(&mut self) {
        for item in self.members.drain(..) {
            self.is_member[item as usize] = false;
        }
    }
}

/// What a construction may use. The work allowed grows with the states allowed.
pub(crate) struct Budget {
    max_states: usize,
    steps_left: usize,
}

impl Budget {
    const STEPS_PER_STATE: usize = 15_000;
    const STEPS_TO_SORT: usize = 6;
    /// With the default limit, this keeps the sets within 300 MB.
    const STEPS_TO_STORE: usize = 20;

    pub fn new(max_states: usize) -> Self {
        let steps_left = max_states
            .max(crate::Settings::DEFAULT_MAX_STATES)
            .saturating_mul(Self::STEPS_PER_STATE);
        Self {
            max_states,
            steps_left,
        }
    }

    /// Says whether `steps` more are within the budget.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// Says whether keeping `items` more in memory is within the budget.
    pub fn store(&mut self, items: usize) -> bool {
        self.spend(items.saturating_mul(Self::STEPS_TO_STORE))
    }
}
