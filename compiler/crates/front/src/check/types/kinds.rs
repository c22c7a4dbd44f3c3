//! The kinds of type (6.2.5), and [`Type`], the 32-bit handle of one.

use crate::parser::ast::Qualifiers;
use base::arena::ids;

// `LocalId` is defined here because a variable-length array's type names the local with its length.
ids!(TagId, SignatureId, LocalId);

/// As in gcc, so that any two addresses in an object can be subtracted.
pub const MAX_OBJECT_SIZE: u64 = i64::MAX as u64;

/// An index into the table of types. Its low bits hold the qualifiers, and any alignment that
/// a typedef has given it. An array has its element's qualifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum TypeKind {
    /// The type of anything that has had an error. Every check accepts it, so no second error
    /// follows.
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
    /// A complex number, with the type of its real and imaginary parts.
    Complex(Type),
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
    Int128,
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

macro_rules! basic_types {
    ($($index:literal $name:ident = $kind:expr, $size:literal;)*) => {
        impl Type {
            $(pub const $name: Self = Self::at($index);)*
        }

        pub const BASIC_TYPES: &[(TypeKind, u32)] = &[$(($kind, $size)),*];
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
    14 INT128 = integer(Rank::Int128, true), 16;
    15 UNSIGNED_INT128 = integer(Rank::Int128, false), 16;
    16 FLOAT = TypeKind::Float, 4;
    17 DOUBLE = TypeKind::Double, 8;
    18 LONG_DOUBLE = TypeKind::LongDouble, 16;
    19 NULLPTR = TypeKind::Pointer(Type::VOID), 8;
}

impl Type {
    pub const SIZE: Self = Self::UNSIGNED_LONG;
    /// How many types there can be.
    pub const LIMIT: usize = 1 << (u32::BITS - Self::INDEX_SHIFT);
    const QUALIFIERS: u32 = 0xf;
    /// The logarithm of the alignment, plus one; or zero for the natural one.
    const ALIGNMENT: u32 = 0x1f << Self::ALIGNMENT_SHIFT;
    const ALIGNMENT_SHIFT: u32 = 4;
    const INDEX_SHIFT: u32 = 9;

    pub const fn at(index: usize) -> Self {
        Self((index as u32) << Self::INDEX_SHIFT)
    }

    /// The integer type of lowest rank that has at least `bits` bits.
    pub const fn integer_of(bits: u32, signed: bool) -> Self {
        let signed_type = match bits {
            ..=8 => Self::SIGNED_CHAR,
            9..=16 => Self::SHORT,
            17..=32 => Self::INT,
            33..=64 => Self::LONG,
            _ => Self::INT128,
        };
        Self::at(signed_type.index() + !signed as usize)
    }

    pub const fn index(self) -> usize {
        (self.0 >> Self::INDEX_SHIFT) as usize
    }

    pub const fn qualifiers(self) -> Qualifiers {
        Qualifiers::from_bits_truncate(self.0 as u8)
    }

    pub const fn with_qualifiers(self, qualifiers: Qualifiers) -> Self {
        Self(self.0 & !Self::QUALIFIERS | qualifiers.bits() as u32)
    }

    /// What an `aligned` attribute has given the type, in place of its own alignment.
    pub const fn alignment(self) -> Option<u32> {
        match (self.0 & Self::ALIGNMENT) >> Self::ALIGNMENT_SHIFT {
            0 => None,
            code => Some(1 << (code - 1)),
        }
    }

    pub fn with_alignment(self, alignment: Option<u32>) -> Self {
        let code = alignment.map_or(0, |align| align.ilog2() + 1);
        Self(self.0 & !Self::ALIGNMENT | code << Self::ALIGNMENT_SHIFT)
    }

    pub const fn is_const(self) -> bool {
        self.qualifiers().contains(Qualifiers::CONST)
    }

    pub const fn is_atomic(self) -> bool {
        self.qualifiers().contains(Qualifiers::ATOMIC)
    }

    /// Whether even reading an object of this type is a side effect.
    pub const fn is_volatile_or_atomic(self) -> bool {
        self.is_atomic() || self.qualifiers().contains(Qualifiers::VOLATILE)
    }

    /// The type of a value, which has neither qualifiers nor an alignment of its own.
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

impl TypeKind {
    /// An enum is taken as `unsigned int` until its enumerators are known.
    pub const fn integer(self) -> Option<(Rank, bool)> {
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
            Self::Int128 => 128,
        }
    }
}
