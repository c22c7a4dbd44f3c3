//! Writes a unit of three-address code as LLVM IR, for x86-64 Linux.
//!
//! The IR keeps the code's order and names. A local `x` lives in the stack slot `%x.addr`, a
//! temporary is `%t1`, and what one instruction needs on the way is `%v1`, `%v2`, … LLVM's own
//! passes move the slots into registers. Pointers are opaque, and offsets count bytes.
//!
//! | Module | Writes |
//! |---|---|
//! | `module` | The unit: its functions, declarations and closing lists |
//! | `data` | Objects and their initial values |
//! | `instructions` | Each instruction, through `arithmetic`, `calls`, `variadic`, `arrays`, `assembly` and `helpers` |
//! | `attributes` | What LLVM is told about a function |
//! | `needed` | Nothing: it says which objects and functions to write |
//! | `convention` | Nothing: it says which registers a call uses |
//! | `typed_pointers` | The same module again, as LLVM 14 wants it |
//! | `writer` | The reading and writing of variables and memory |

mod arithmetic;
mod arrays;
mod assembly;
mod attributes;
mod calls;
mod convention;
mod data;
mod debug;
mod helpers;
mod instructions;
mod module;
mod names;
mod needed;
mod options;
mod slots;
mod typed_pointers;
mod unknowns;
mod variadic;
mod writer;

pub use module::{Part, emit, emit_with_parts};
pub use options::LlvmOptions;
pub use unknowns::translatable;
