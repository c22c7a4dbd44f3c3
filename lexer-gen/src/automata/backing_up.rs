//! Where a scanner must back up, and how far. Both analyses take time linear in the DFA.
//!
//! When the DFA dies in a state that accepts nothing, the match ends at the last state that did.
//! Often that is the same number of bytes back on every path: with the rule `[0-9]+("."[0-9]+)?`,
//! it is one byte from the state after `1.`. This is the textbook's `retract`.

use super::dfa::{DEAD, Dfa};

/// The match that a scanner settles for when the DFA dies in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Retraction {
    /// No byte leads to the state.
    Unreached,
    /// A match of `rule` ended `bytes` ago. Rule 0 is the first byte alone, which no rule matched.
    Fixed { rule: u32, bytes: u32 },
    /// The match depends on the path to the state.
    Varies,
}

/// Each state's retraction, by dataflow: a state's value can only fall from `Unreached` to `Fixed`
/// to `Varies`, so it is passed on at most twice.
pub(crate) fn retractions(dfa: &Dfa, starts: &[u32]) -> Vec<Retraction> {
    use Retraction::{Fixed, Unreached, Varies};
    let mut retractions = vec![Unreached; dfa.accepts.len()];
    // Each is a state, and the retraction that its successors get if they accept nothing.
    let unmatched = |&start: &u32| (start, Fixed { rule: 0, bytes: 0 });
    let mut pending: Vec<_> = starts.iter().map(unmatched).collect();
    while let Some((state, inherited)) = pending.pop() {
        for &target in dfa.row(state).iter().filter(|&&target| target != DEAD) {
            let old = retractions[target as usize];
            let new = match dfa.accept(target) {
                0 if old == Unreached || old == inherited => inherited,
                0 => Varies,
                rule => Fixed { rule, bytes: 0 },
            };
            if new != old {
                retractions[target as usize] = new;
                pending.push((target, new.one_byte_later()));
            }
        }
    }
    retractions
}

impl Retraction {
    pub fn backs_up(self) -> bool {
        matches!(self, Self::Varies | Self::Fixed { bytes: 1.., .. })
    }

    fn one_byte_later(mut self) -> Self {
        if let Self::Fixed { bytes, .. } = &mut self {
            *bytes += 1;
        }
        self
    }
}

/// Whether there is no bound on backing up, which takes a cycle of states that accept nothing.
/// States that no other such state leads to are removed in turn, and only cycles can remain.
pub(crate) fn is_unbounded(dfa: &Dfa, starts: &[u32]) -> bool {
    let retractions = retractions(dfa, starts);
    let varies = |state: &u32| retractions[*state as usize] == Retraction::Varies;
    let successors = |state: u32| dfa.row(state).iter().copied().filter(varies);
    let mut edges_into = vec![0_usize; retractions.len()];
    for target in dfa.states().filter(varies).flat_map(successors) {
        edges_into[target as usize] += 1;
    }
    let is_free = |state: &u32| edges_into[*state as usize] == 0;
    let mut removable: Vec<u32> = dfa.states().filter(varies).filter(is_free).collect();
    while let Some(state) = removable.pop() {
        for target in successors(state) {
            edges_into[target as usize] -= 1;
            removable.extend((edges_into[target as usize] == 0).then_some(target));
        }
    }
    edges_into.iter().any(|&count| count > 0)
}
