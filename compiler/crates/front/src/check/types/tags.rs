//! What is known about each struct, union and enum, and about their members.

use rustc_hash::FxHashMap;

use super::kinds::Type;
use crate::parser::ast::{Name, TokenId};
use crate::symbols::Symbol;
use base::arena::ids;

ids!(MemberId);

/// A struct, union or enum.
#[derive(Debug)]
pub struct Tag {
    pub kind: TagKind,
    pub name: Option<Symbol>,
    /// What to call an untagged type in messages.
    pub typedef_name: Option<Symbol>,
    /// Where it is defined. This is set at the opening brace, before the type is complete.
    pub defined_at: Option<TokenId>,
    /// The members that an initializer fills, in order.
    pub members: Vec<MemberId>,
    /// The members that can be named, those of anonymous members included.
    pub named: Vec<MemberId>,
    /// The unnamed bit-fields, with their offsets. They affect how the struct is passed in a call.
    pub unnamed_bits: Vec<(u64, BitField)>,
    pub has_const_member: bool,
    pub has_flexible_array: bool,
    /// As a parameter, this union takes any of its members' types.
    pub is_transparent: bool,
    /// Its definition had an error, so its members are not to be trusted.
    pub is_broken: bool,
    /// The integer type that an enum is compatible with.
    pub underlying: Type,
    /// The program has fixed the underlying type, as in `enum e : short`.
    pub is_fixed: bool,
    /// It has been defined under C23, where two definitions of a tag can be compatible.
    pub may_be_repeated: bool,
    /// An enum's constants. They are kept only under C23, to compare two definitions.
    pub enumerators: FxHashMap<Symbol, i128>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagKind {
    Struct,
    Union,
    Enum,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub name: Option<Name>,
    pub ty: Type,
    /// For a bit-field, the offset of the unit of type `ty` that holds it.
    pub offset: u64,
    pub align: u32,
    pub bits: Option<BitField>,
    /// The index in [`Tag::members`] of this member, or of the anonymous one that holds it.
    pub position: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    pub shift: u8,
    pub width: u8,
    /// It may straddle two units, so its offset is that of its first byte, and not of a unit.
    pub is_packed: bool,
}

impl TagKind {
    pub const fn keyword(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Union => "union",
            Self::Enum => "enum",
        }
    }
}
