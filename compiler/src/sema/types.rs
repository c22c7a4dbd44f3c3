//! C's types (6.2.5), each stored once, with their sizes and alignments on x86-64.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::tree::LocalId;
use crate::arena::ids;
use crate::symbols::Symbol;
pub use crate::syntax::ast::Qualifiers;
use crate::syntax::ast::{Name, TokenId};

ids!(TagId, MemberId, SignatureId);

/// An index into [`Types`], with the qualifiers in its low bits. An array has its element's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum TypeKind {
    /// The type of whatever has been reported as wrong. It fits everywhere, in silence.
    Invalid,
    Void,
    Integer {
        rank: Rank,
        signed: bool,
    },
    /// Plain `char`: signed, but not the same type as `signed char`.
    Char,
    Float,
    Double,
    LongDouble,
    Pointer(Type),
    Array(Type, Length),
    Function(SignatureId),
    /// A struct or a union.
    Record(TagId),
    Enum(TagId),
}

/// Integer conversion rank (6.3.1.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    Bool,
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    Unknown,
    Fixed(u64),
    /// Held at run time by an unnamed local.
    Variable(LocalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// An incomplete type or a function.
    Unknown,
    Fixed(u64),
    Variable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub result: Type,
    pub parameters: Box<[Type]>,
    pub variadic: bool,
    /// False for `int f()`, which says nothing about its parameters.
    pub is_prototype: bool,
}

/// A struct, union or enum.
#[derive(Debug)]
pub struct Tag {
    pub kind: TagKind,
    pub name: Option<Symbol>,
    /// What to call an untagged type in messages.
    pub typedef_name: Option<Symbol>,
    /// Set from the opening brace on.
    pub defined_at: Option<TokenId>,
    /// The members that an initializer fills, in order.
    pub members: Vec<MemberId>,
    /// The members that can be named, those of anonymous members included.
    pub named: Vec<MemberId>,
    pub has_const_member: bool,
    pub has_flexible_array: bool,
    /// Its definition had an error, so its members are not to be trusted.
    pub is_broken: bool,
    /// The integer type that an enum is compatible with.
    pub underlying: Type,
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
    pub bits: Option<BitField>,
    /// The index in [`Tag::members`] of this member, or of the anonymous one that holds it.
    pub position: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    pub shift: u8,
    pub width: u8,
}

struct Entry {
    kind: TypeKind,
    /// What [`Types::integer`] says, which is asked too often to work out each time.
    integer: Option<(Rank, bool)>,
    size: Size,
    align: u32,
    /// How many types it takes to write this one out, which bounds every walk over it.
    complexity: u32,
    variably_modified: bool,
    /// This type with some qualifiers, and the pointer to that. It saves hashing.
    last_pointer: Option<(Type, Type)>,
}

pub struct Types {
    entries: Vec<Entry>,
    interned: FxHashMap<TypeKind, Type>,
    signatures: PrimaryMap<SignatureId, Signature>,
    interned_signatures: FxHashMap<Signature, SignatureId>,
    pub tags: PrimaryMap<TagId, Tag>,
    pub members: PrimaryMap<MemberId, Member>,
    pub members_by_name: FxHashMap<(TagId, Symbol), MemberId>,
}

macro_rules! basic_types {
    ($($index:literal $name:ident = $kind:expr, $size:literal;)*) => {
        impl Type {
            $(pub const $name: Self = Self::at($index);)*
        }

        const BASIC_TYPES: &[(TypeKind, u32)] = &[$(($kind, $size)),*];
    };
}

const fn integer(rank: Rank, signed: bool) -> TypeKind {
    TypeKind::Integer { rank, signed }
}

basic_types! {
    0 INVALID = TypeKind::Invalid, 1;
    1 VOID = TypeKind::Void, 0;
    2 BOOL = integer(Rank::Bool, false), 1;
    3 CHAR = TypeKind::Char, 1;
    4 SIGNED_CHAR = integer(Rank::Char, true), 1;
    5 UNSIGNED_CHAR = integer(Rank::Char, false), 1;
    6 SHORT = integer(Rank::Short, true), 2;
    7 UNSIGNED_SHORT = integer(Rank::Short, false), 2;
    8 INT = integer(Rank::Int, true), 4;
    9 UNSIGNED_INT = integer(Rank::Int, false), 4;
    10 LONG = integer(Rank::Long, true), 8;
    11 UNSIGNED_LONG = integer(Rank::Long, false), 8;
    12 LONG_LONG = integer(Rank::LongLong, true), 8;
    13 UNSIGNED_LONG_LONG = integer(Rank::LongLong, false), 8;
    14 FLOAT = TypeKind::Float, 4;
    15 DOUBLE = TypeKind::Double, 8;
    16 LONG_DOUBLE = TypeKind::LongDouble, 16;
}

impl Type {
    pub const SIZE: Self = Self::UNSIGNED_LONG;
    const QUALIFIER_BITS: u32 = 3;

    const fn at(index: usize) -> Self {
        Self((index as u32) << Self::QUALIFIER_BITS)
    }

    /// Its place in [`Types::all`].
    pub const fn index(self) -> usize {
        (self.0 >> Self::QUALIFIER_BITS) as usize
    }

    pub const fn qualifiers(self) -> Qualifiers {
        Qualifiers::from_bits_truncate(self.0 as u8)
    }

    pub const fn is_const(self) -> bool {
        self.qualifiers().contains(Qualifiers::CONST)
    }

    pub const fn unqualified(self) -> Self {
        Self::at(self.index())
    }

    pub fn is_invalid(self) -> bool {
        self.unqualified() == Self::INVALID
    }

    pub fn is_void(self) -> bool {
        self.unqualified() == Self::VOID
    }

    pub fn is_floating(self) -> bool {
        (Self::FLOAT.index()..=Self::LONG_DOUBLE.index()).contains(&self.index())
    }
}

impl Types {
    pub fn new() -> Self {
        let basic = BASIC_TYPES.iter().map(|&(kind, size)| Entry {
            kind,
            integer: kind.integer(),
            size: if size == 0 {
                Size::Unknown
            } else {
                Size::Fixed(size.into())
            },
            align: size.max(1),
            complexity: 1,
            variably_modified: false,
            last_pointer: None,
        });
        Self {
            entries: basic.collect(),
            interned: FxHashMap::default(),
            signatures: PrimaryMap::new(),
            interned_signatures: FxHashMap::default(),
            tags: PrimaryMap::new(),
            members: PrimaryMap::new(),
            members_by_name: FxHashMap::default(),
        }
    }

    /// Every type so far, unqualified.
    pub fn all(&self) -> impl Iterator<Item = Type> {
        (0..self.entries.len()).map(Type::at)
    }

    #[inline]
    pub fn pointer_to(&mut self, target: Type) -> Type {
        if let Some((known, pointer)) = self.entries[target.index()].last_pointer
            && known == target
        {
            return pointer;
        }
        let pointer = self.derive(TypeKind::Pointer(target), target, Size::Fixed(8), 8);
        self.entries[target.index()].last_pointer = Some((target, pointer));
        pointer
    }

    /// The caller has checked that the element is complete and the size fits.
    pub fn array_of(&mut self, element: Type, length: Length) -> Type {
        let size = match (length, self.size(element)) {
            (Length::Unknown, _) => Size::Unknown,
            (Length::Fixed(count), Size::Fixed(size)) => Size::Fixed(count.saturating_mul(size)),
            _ => Size::Variable,
        };
        let kind = TypeKind::Array(element, length);
        let array = self.derive(kind, element, size, self.align(element));
        Type(array.0 | u32::from(element.qualifiers().bits()))
    }

    pub fn function(&mut self, signature: Signature) -> Type {
        let result = signature.result;
        let complexity = (signature.parameters.iter())
            .fold(self.complexity(result) + 1, |sum, &ty| {
                sum.saturating_add(self.complexity(ty))
            });
        let id = *(self.interned_signatures.entry(signature))
            .or_insert_with_key(|signature| self.signatures.push(signature.clone()));
        let function = self.derive(TypeKind::Function(id), result, Size::Unknown, 1);
        self.entries[function.index()].complexity = complexity;
        function
    }

    /// A new, incomplete struct, union or enum.
    pub fn declare_tag(&mut self, kind: TagKind, name: Option<Symbol>) -> Type {
        let id = self.tags.push(Tag {
            kind,
            name,
            typedef_name: None,
            defined_at: None,
            members: Vec::new(),
            named: Vec::new(),
            has_const_member: false,
            has_flexible_array: false,
            is_broken: false,
            underlying: Type::UNSIGNED_INT,
        });
        let kind = match kind {
            TagKind::Enum => TypeKind::Enum(id),
            _ => TypeKind::Record(id),
        };
        self.derive(kind, Type::VOID, Size::Unknown, 1)
    }

    /// Gives a struct, union or enum its size, at its closing brace.
    pub fn complete(&mut self, ty: Type, size: u64, align: u32) {
        if let TypeKind::Enum(id) = self.kind(ty) {
            self.entries[ty.index()].integer = self.integer(self.tags[id].underlying);
        }
        let entry = &mut self.entries[ty.index()];
        (entry.size, entry.align) = (Size::Fixed(size), align);
    }

    /// Adds qualifiers. Those of an array go to its elements (6.7.3p9).
    #[inline]
    pub fn qualify(&mut self, ty: Type, qualifiers: Qualifiers) -> Type {
        if ty.qualifiers().contains(qualifiers) {
            return ty;
        }
        self.requalify(ty, ty.qualifiers() | qualifiers)
    }

    /// Replaces the qualifiers, of an array's elements too.
    pub fn requalify(&mut self, ty: Type, qualifiers: Qualifiers) -> Type {
        match self.kind(ty) {
            TypeKind::Array(element, length) => {
                let element = crate::arena::recurse(|| self.requalify(element, qualifiers));
                self.array_of(element, length)
            }
            _ => Type(ty.unqualified().0 | u32::from(qualifiers.bits())),
        }
    }

    fn derive(&mut self, kind: TypeKind, from: Type, size: Size, align: u32) -> Type {
        *self.interned.entry(kind).or_insert_with(|| {
            let from = &self.entries[from.index()];
            self.entries.push(Entry {
                kind,
                integer: kind.integer(),
                size,
                align,
                complexity: from.complexity.saturating_add(1),
                variably_modified: from.variably_modified || size == Size::Variable,
                last_pointer: None,
            });
            Type::at(self.entries.len() - 1)
        })
    }

    #[inline]
    pub fn kind(&self, ty: Type) -> TypeKind {
        self.entries[ty.index()].kind
    }

    pub fn size(&self, ty: Type) -> Size {
        self.entries[ty.index()].size
    }

    pub fn fixed_size(&self, ty: Type) -> Option<u64> {
        match self.size(ty) {
            Size::Fixed(size) => Some(size),
            _ => None,
        }
    }

    pub fn align(&self, ty: Type) -> u32 {
        self.entries[ty.index()].align
    }

    pub fn complexity(&self, ty: Type) -> u32 {
        self.entries[ty.index()].complexity
    }

    pub fn is_complete(&self, ty: Type) -> bool {
        self.size(ty) != Size::Unknown
    }

    /// Whether a variable-length array is anywhere in the type's derivation (6.7.6p3).
    pub fn is_variably_modified(&self, ty: Type) -> bool {
        self.entries[ty.index()].variably_modified
    }

    /// The rank and signedness of an integer or enum type.
    #[inline]
    pub fn integer(&self, ty: Type) -> Option<(Rank, bool)> {
        self.entries[ty.index()].integer
    }

    pub fn is_integer(&self, ty: Type) -> bool {
        self.integer(ty).is_some()
    }

    pub fn is_signed(&self, ty: Type) -> bool {
        matches!(self.integer(ty), Some((_, true)))
    }

    pub fn is_arithmetic(&self, ty: Type) -> bool {
        ty.is_floating() || self.is_integer(ty)
    }

    pub fn is_scalar(&self, ty: Type) -> bool {
        self.is_pointer(ty) || self.is_arithmetic(ty)
    }

    pub fn is_pointer(&self, ty: Type) -> bool {
        self.pointee(ty).is_some()
    }

    pub fn is_array(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Array(..))
    }

    pub fn is_function(&self, ty: Type) -> bool {
        self.signature(ty).is_some()
    }

    pub fn pointee(&self, ty: Type) -> Option<Type> {
        match self.kind(ty) {
            TypeKind::Pointer(target) => Some(target),
            _ => None,
        }
    }

    pub fn signature(&self, ty: Type) -> Option<&Signature> {
        match self.kind(ty) {
            TypeKind::Function(id) => Some(&self.signatures[id]),
            _ => None,
        }
    }

    /// The tag of a struct, union or enum type.
    pub fn tag(&self, ty: Type) -> Option<TagId> {
        match self.kind(ty) {
            TypeKind::Record(id) | TypeKind::Enum(id) => Some(id),
            _ => None,
        }
    }

    pub fn record(&self, ty: Type) -> Option<&Tag> {
        match self.kind(ty) {
            TypeKind::Record(id) => Some(&self.tags[id]),
            _ => None,
        }
    }

    /// What an array of arrays of … holds in the end; any other type itself.
    pub fn innermost_element(&self, mut ty: Type) -> Type {
        while let TypeKind::Array(element, _) = self.kind(ty) {
            ty = element;
        }
        ty
    }
}

impl TypeKind {
    /// An enum is taken as `unsigned int` until its enumerators are known.
    const fn integer(self) -> Option<(Rank, bool)> {
        match self {
            Self::Integer { rank, signed } => Some((rank, signed)),
            Self::Char => Some((Rank::Char, true)),
            Self::Enum(_) => Some((Rank::Int, false)),
            _ => None,
        }
    }
}

impl Rank {
    pub const fn bits(self) -> u32 {
        match self {
            Self::Bool => 1,
            Self::Char => 8,
            Self::Short => 16,
            Self::Int => 32,
            Self::Long | Self::LongLong => 64,
        }
    }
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
