//! Three-address code: its data, its text, its verifier and its control-flow graph.

mod instruction;
mod program;
mod types;

pub use instruction::*;
pub use program::*;
pub use types::*;
