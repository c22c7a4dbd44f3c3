//! Three-address code: its data, its text and its verifier.
//! docs/tac.md specifies the text, the JSON and what each instruction does.

pub mod arithmetic;
mod def_use;
mod ids;
mod instruction;
pub mod json;
mod marks;
mod native;
pub mod print;
mod read;
pub mod spelling;
#[cfg(test)]
mod tests;
mod types;
mod unit;
mod verify;

pub use ids::*;
pub use instruction::*;
pub use json::print_json;
pub use marks::*;
pub use native::*;
pub use print::write;
pub use read::read;
pub use types::*;
pub use unit::*;
pub use verify::{is_valid_code, violations};
