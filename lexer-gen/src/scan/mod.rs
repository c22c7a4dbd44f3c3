//! The table walkers: all that a generated scanner needs at run time.
//!
//! A generated module's `scan` gives [`Tokens`], and its `scan_reader` gives a [`Reader`]. The rest
//! is what that module is made of, and what a hand-written lexer can run on.

mod automaton;
mod context;
mod lanes;
pub(crate) mod lexeme;
mod memo;
pub(crate) mod plain;
mod reader;
mod rows;
pub(crate) mod tables;
#[cfg(all(test, feature = "generator"))]
mod tests;
mod tokens;
mod tuned;
mod vector;

pub use automaton::Automaton;
pub use lexeme::Match;
pub use plain::PlainWalker;
pub use reader::{ReadError, Reader};
pub use tables::{Context, Rule, Tables, Transitions};
pub use tokens::{Language, Tokens, Unmatched};
pub use tuned::Walker;
