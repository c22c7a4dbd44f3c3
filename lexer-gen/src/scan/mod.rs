//! The table walkers: all that a generated scanner needs at run time.

mod automaton;
mod context;
mod lanes;
mod memo;
pub(crate) mod plain;
pub(crate) mod tables;
mod tuned;
mod vector;

pub use automaton::Automaton;
pub use plain::{Match, PlainWalker};
pub use tables::{Context, Rule, Tables, Transitions};
pub use tuned::Walker;

/// The character that `bytes` starts with, if that much is valid UTF-8.
pub(crate) fn first_character(bytes: &[u8]) -> Option<char> {
    let longest = &bytes[..bytes.len().min(char::MAX.len_utf8())];
    longest.utf8_chunks().next()?.valid().chars().next()
}
