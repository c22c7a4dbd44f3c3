//! Byte classes: the coarsest division of the bytes that the rules respect.
//!
//! The automata step on classes, so their tables have tens of columns rather than 256.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rule_set::RuleSet;
use crate::spec::regex::{ByteSet, Node};

/// Classes are numbered in the order of their first bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet {
    pub class_of: [u8; 256],
    pub classes: Vec<ByteSet>,
}

impl Alphabet {
    /// Starts with one class, and lets each leaf of the syntax trees split those that it cuts.
    pub fn of(rule_set: &RuleSet) -> Self {
        let mut alphabet = Self::group_by(|_| ());
        let mut seen = FxHashSet::default();
        let branches = rule_set.branches.iter();
        for node in branches.flat_map(|branch| &branch.regex.nodes) {
            if let Node::Bytes(set) = *node
                && seen.insert(set)
            {
                alphabet = Self::group_by(|byte| (alphabet.class(byte), set.contains(byte)));
            }
        }
        alphabet
    }

    /// Puts the bytes that have the same key in one class.
    pub fn group_by<K: Hash + Eq>(key: impl Fn(u8) -> K) -> Self {
        let mut numbers = FxHashMap::default();
        let mut alphabet = Self {
            class_of: [0; 256],
            classes: Vec::new(),
        };
        for byte in 0..=u8::MAX {
            let class = *numbers.entry(key(byte)).or_insert_with(|| {
                alphabet.classes.push(ByteSet::default());
                alphabet.classes.len() - 1
            });
            alphabet.class_of[usize::from(byte)] = class as u8;
            alphabet.classes[class].insert(byte);
        }
        alphabet
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn class(&self, byte: u8) -> usize {
        self.class_of[usize::from(byte)].into()
    }

    /// The classes that make up `set`.
    pub fn classes_in(&self, set: ByteSet) -> Vec<usize> {
        let mut classes: Vec<usize> = set.iter().map(|byte| self.class(byte)).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
