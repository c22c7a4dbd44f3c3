//! Checks declarations (6.7): finds the type of each declared name, and binds the name in its
//! scope.
//!
//! `static const char *names[2] = {"a", "b"};` goes through four steps, which
//! [`declare::check_declaration`] calls:
//!
//! | Step | Reads | Finds |
//! |---|---|---|
//! | [`specifiers`] | `static const char` | A storage class, and the base type `const char` |
//! | [`declarators`] | `*names[2]` | The name, and its type: an array of two pointers to that |
//! | [`linkage`], [`bind`] | The earlier declarations | Which object the name stands for |
//! | [`initializers`] | `{"a", "b"}` | A value at offset 0, and one at offset 8 |
//!
//! A specifier may also define a type: see [`tags`], [`records`] and [`enums`].

pub mod annotate;
pub mod bind;
pub mod constexpr;
pub mod declarators;
pub mod declare;
pub mod enums;
pub mod finish;
pub mod functions;
pub mod initializers;
pub mod linkage;
pub mod members;
pub mod placement;
pub mod records;
pub mod specified;
pub mod specifiers;
pub mod tags;

pub use declare::check_external;
pub use finish::finish_unit;
