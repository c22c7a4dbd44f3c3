//! From regular expressions to a minimal DFA, one algorithm to a file.

pub(crate) mod alphabet;
pub(crate) mod dfa;
pub(crate) mod followpos;
pub(crate) mod hopcroft;
pub(crate) mod language;
pub(crate) mod subset;
pub(crate) mod thompson;
