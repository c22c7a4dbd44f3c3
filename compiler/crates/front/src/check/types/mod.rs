//! C's types (6.2.5), and the rules that relate them. Nothing here knows of names or reports an error.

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
