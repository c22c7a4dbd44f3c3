//! C's types (6.2.5), and the rules that relate them. Nothing here looks up a name or reports an
//! error.
//!
//! Types are interned. The table [`Types`] stores each once, and a [`Type`] is a 32-bit index into
//! it, with the qualifiers in its low bits. `int *[3]` and `const int` are:
//!
//! ```text
//!  8: Integer { Int, signed }
//! 20: Pointer(8)
//! 21: Array(20, Fixed(3))       int *[3]   is 21
//!                               const int  is 8, with the bit CONST
//! ```
//!
//! So testing whether two types are the same is comparing two integers. C more often asks whether
//! they are compatible, which is in `compatibility.rs`. The promotions and the usual arithmetic
//! conversions are in `rules.rs`.

mod compatibility;
mod kinds;
mod layout;
mod rules;
mod spelling;
mod table;
mod tags;

pub use crate::parser::ast::Qualifiers;
pub use kinds::{Length, LocalId, MAX_OBJECT_SIZE, Rank, Signature, Size, TagId, Type, TypeKind};
pub use layout::{Packing, Placement, RecordLayout};
pub use spelling::spell;
pub use table::{Types, truncate};
pub use tags::{BitField, Member, MemberId, Tag, TagKind};
