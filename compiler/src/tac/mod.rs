//! Three-address code: its data, its text and its verifier.
//! docs/tac.md specifies the text, the JSON and what each instruction does.

mod instruction;
pub mod json;
pub mod print;
mod read;
pub mod spelling;
#[cfg(test)]
mod tests;
mod types;
mod unit;
mod verify;

pub use instruction::*;
pub use json::print_json;
pub use print::print;
pub use read::read;
pub use types::*;
pub use unit::*;
pub use verify::verify;

/// The version of the text and of the JSON.
const VERSION: u32 = 1;
