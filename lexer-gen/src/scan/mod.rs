//! The table walkers: all that a generated scanner needs at run time.

mod context;
mod memo;
pub(crate) mod plain;
pub(crate) mod tables;

pub use plain::{Match, PlainWalker};
pub use tables::{Context, Rule, Tables, Transitions};

/// The character that `bytes` starts with, if that much is valid UTF-8.
pub(crate) fn first_character(bytes: &[u8]) -> Option<char> {
    let longest = &bytes[..bytes.len().min(char::MAX.len_utf8())];
    longest.utf8_chunks().next()?.valid().chars().next()
}
