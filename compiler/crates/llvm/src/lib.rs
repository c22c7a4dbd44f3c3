//! Writes a unit of three-address code as LLVM IR, for x86-64 Linux.
//!
//! The IR keeps the code's order and names. A local `x` lives in the stack slot `%x.addr`, a
//! temporary is `%t1`, and intermediate values are `%v1`, `%v2`, … LLVM's own
//! passes move the slots into registers. Pointers are opaque, and offsets count bytes.
//!
//! | Module | Writes |
//! |---|---|
//! | `module` | The unit: its functions, declarations, constructors and destructors |
//! | `data` | Objects and their initial values |
//! | `instructions` | Each instruction, through `arithmetic`, `calls`, `variadic`, `arrays`, `assembly` and `intrinsics` |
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
mod instructions;
mod intrinsics;
mod module;
mod needed;
mod options;
mod slots;
mod spelling;
mod translatable;
mod typed_pointers;
mod variadic;
mod writer;

pub use module::{Part, emit, emit_with_parts};
pub use options::LlvmOptions;
pub use translatable::translatable;
