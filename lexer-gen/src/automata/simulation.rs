//! Running the NFA itself, a set of states at a time. It needs no DFA, so it checks those.

use super::subset::{Nondeterministic, SetBuilder, accepted_rules};
use super::thompson::Nfa;

/// The rule and length of the longest match at the beginning of `text`, from the `start`th start.
pub(crate) fn longest_match(nfa: &Nfa, start: usize, text: &[u8]) -> Option<(u32, usize)> {
    let mut states = SetBuilder::new(nfa.items.len());
    nfa.start(start, &[], &mut states);
    let mut longest = None;
    for (length, &byte) in (1..).zip(text) {
        let readers = nfa.readers(&states.members, byte);
        states.clear();
        nfa.advance(&readers, &mut states);
        if let Some(rule) = accepted_rules(&nfa.items, &states.members).min() {
            longest = Some((rule, length));
        }
    }
    longest
}
