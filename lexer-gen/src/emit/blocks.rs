//! A DFA as blocks of code, one for each state, in a form that both C and Rust are written from.
//!
//! A block loops over the bytes that keep the DFA in its state, then looks at the next byte to
//! choose a jump. For the rule `[0-9]+("."[0-9]+)?`:
//!
//! ```text
//! state 2:  loop on [0-9];  on "." jump to 3;    otherwise accept rule 1
//! state 3:                  on [0-9] jump to 4;  otherwise retract 1 byte, and accept rule 1
//! state 4:  loop on [0-9];                       otherwise accept rule 1
//! ```

use std::collections::{BTreeMap, BTreeSet};

use crate::automata::backing_up::{self, Retraction};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::search::Search;
use crate::notation;
use crate::spec::regex::ByteSet;

/// Past this many states nobody reads the code, and the examples could take quadratic space.
const MAX_STATES_WITH_EXAMPLES: usize = 1_000;

/// A state, and the bytes that lead to it.
pub(super) type Jump = (u32, ByteSet);

pub(super) struct DirectCode {
    /// The jumps on a match's first byte, by start state. These stand apart from the start state's
    /// own block, since an empty match never counts.
    pub entries: BTreeMap<u32, Vec<Jump>>,
    /// Each state's block.
    pub blocks: BTreeMap<u32, StateBlock>,
}

pub(super) struct StateBlock {
    /// A shortest string that leads to the state, in quotes.
    pub example: Option<String>,
    /// Whether no byte leads on from the state, so that the next need not be read.
    pub is_final: bool,
    pub loops_on: ByteSet,
    pub jumps: Vec<Jump>,
    pub otherwise: Otherwise,
}

/// What a block does with a byte that it has no jump for. The byte is not consumed.
#[derive(Clone, Copy)]
pub(super) enum Otherwise {
    /// Backs up over `retract` bytes, and accepts. Rule 0 is one unmatched byte.
    Accept { rule: u32, retract: u32 },
    /// Leaves the byte to another block, as the states within a keyword do to the identifier's.
    ActAs(u32),
    /// Leaves the whole match to the tables, since the state does not tell how far to back up.
    AskTables,
}

impl DirectCode {
    /// No loop or jump is on a byte of `excluded`.
    pub fn of(dfa: &Dfa, starts: &[u32], excluded: ByteSet) -> Self {
        let retractions = backing_up::retractions(dfa, starts);
        let search =
            (dfa.states().len() <= MAX_STATES_WITH_EXAMPLES).then(|| Search::from(dfa, starts));
        let entry = |&start: &u32| (start, jumps(dfa, start, excluded));
        let entries: BTreeMap<u32, Vec<Jump>> = starts.iter().map(entry).collect();

        let mut blocks = BTreeMap::new();
        let mut pending: BTreeSet<u32> = entries.values().flatten().map(|jump| jump.0).collect();
        while let Some(state) = pending.pop_first() {
            let mut block = StateBlock::of(dfa, state, retractions[state as usize], excluded);
            block.example = search
                .as_ref()
                .map(|search| notation::string(&search.string_to(state)));
            let mut successors: Vec<u32> = block.jumps.iter().map(|jump| jump.0).collect();
            if let Otherwise::ActAs(model) = block.otherwise {
                successors.push(model);
            }
            blocks.insert(state, block);
            successors.retain(|next| !blocks.contains_key(next));
            pending.extend(successors);
        }
        Self { entries, blocks }
    }
}

impl StateBlock {
    fn of(dfa: &Dfa, state: u32, retraction: Retraction, excluded: ByteSet) -> Self {
        let mut jumps = jumps(dfa, state, excluded);
        let own = jumps.iter().position(|&(target, _)| target == state);
        let loops_on = own.map_or_else(ByteSet::default, |index| jumps.remove(index).1);
        let otherwise = match (model(dfa, state), retraction) {
            (Some(model), _) => {
                for (target, bytes) in &mut jumps {
                    let differs = |&byte: &u8| dfa.next(model, byte) != *target;
                    *bytes = bytes.iter().filter(differs).collect();
                }
                jumps.retain(|(_, bytes)| !bytes.is_empty());
                Otherwise::ActAs(model)
            }
            (None, Retraction::Fixed { rule, bytes }) => Otherwise::Accept {
                rule,
                retract: bytes,
            },
            (None, _) => Otherwise::AskTables,
        };
        Self {
            example: None,
            is_final: dfa.edges(state).is_empty(),
            loops_on,
            jumps,
            otherwise,
        }
    }
}

fn jumps(dfa: &Dfa, state: u32, excluded: ByteSet) -> Vec<Jump> {
    let edges = dfa.edges(state).into_iter();
    let edges = edges.map(|(target, bytes)| (target, bytes.without(excluded)));
    edges.filter(|(_, bytes)| !bytes.is_empty()).collect()
}

/// A looping state that `state` leads to and can act as: one that accepts the same rule, and dies
/// wherever `state` does. A state that loops has no model, so blocks never defer in a circle.
fn model(dfa: &Dfa, state: u32) -> Option<u32> {
    let loops = |state: u32| dfa.row(state).contains(&state);
    if loops(state) || dfa.accept(state) == 0 {
        return None;
    }
    let fits = |&other: &u32| {
        let mut pairs = dfa.row(state).iter().zip(dfa.row(other));
        dfa.accept(other) == dfa.accept(state)
            && loops(other)
            && pairs.all(|(&ours, &theirs)| ours != DEAD || theirs == DEAD)
    };
    let mut targets = dfa.edges(state).into_iter().map(|(target, _)| target);
    targets.find(fits)
}
