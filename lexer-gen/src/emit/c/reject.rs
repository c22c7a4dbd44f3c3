//! The DFA of a scanner with `REJECT`, which must know every rule that a state accepts.
//!
//! The minimal DFA has merged states that agree only on the first such rule. So the constructed
//! DFA is minimized again, with its states told apart by their whole lists of rules.

use rustc_hash::FxHashMap;

use crate::automata::dfa::Dfa;
use crate::automata::hopcroft;
use crate::automata::subset::accepted_rules;
use crate::construction::Construction;

pub(super) struct RejectDfa {
    pub dfa: Dfa,
    /// The lists end to end, each in the order of the rules and ended by 0.
    pub lists: Vec<u32>,
    /// Where each state's list starts.
    pub list_of: Vec<u32>,
}

impl RejectDfa {
    pub fn of(construction: &Construction) -> Self {
        let mut lists = vec![0];
        let mut starts = FxHashMap::from_iter([(Vec::new(), 0)]);
        let list_start = |set: &std::sync::Arc<[u32]>| {
            let mut rules: Vec<u32> = accepted_rules(&construction.items, set).collect();
            rules.sort_unstable();
            *starts.entry(rules).or_insert_with_key(|rules| {
                let start = lists.len() as u32;
                lists.extend(rules.iter().chain(&[0]));
                start
            })
        };
        let by_list = Dfa {
            accepts: construction.subsets.sets.iter().map(list_start).collect(),
            ..construction.subsets.dfa.clone()
        };
        let mut dfa = hopcroft::minimize(&by_list, |_| {}).0.with_merged_classes();
        let list_of = dfa.accepts.clone();
        dfa.accepts = list_of.iter().map(|&start| lists[start as usize]).collect();
        Self {
            dfa,
            lists,
            list_of,
        }
    }
}
