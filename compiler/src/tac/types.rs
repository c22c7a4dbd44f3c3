//! The types and constants of three-address code.

/// What a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    Scalar(Scalar),
    /// An array, struct or union: bytes that can be copied, indexed and pointed at.
    Block {
        size: u64,
        align: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scalar {
    /// One byte. Converting to it compares with zero.
    Bool,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
    /// `long double`: an `f64` in the first half of 16 bytes.
    F64x,
    Ptr,
}

impl Type {
    pub const fn size(self) -> u64 {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Block { size, .. } => size,
        }
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl Scalar {
    /// The size in bytes, which is also the alignment.
    pub const fn size(self) -> u64 {
        match self {
            Self::Bool | Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 | Self::Ptr => 8,
            Self::F64x => 16,
        }
    }

    pub const fn is_floating(self) -> bool {
        matches!(self, Self::F32 | Self::F64 | Self::F64x)
    }

    pub const fn is_integer(self) -> bool {
        !self.is_floating() && !matches!(self, Self::Ptr)
    }

    pub const fn is_signed_integer(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64)
    }
}

/// A scalar value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constant {
    pub ty: Scalar,
    /// An integer or pointer, extended to 64 bits as its type's sign says, or the bits of an `f64`.
    /// An `f32` is held as the `f64` of the same value.
    pub bits: u64,
}

impl Constant {
    pub const fn floating(ty: Scalar, value: f64) -> Self {
        Self {
            ty,
            bits: value.to_bits(),
        }
    }

    pub const fn is_null(self) -> bool {
        matches!(self.ty, Scalar::Ptr) && self.bits == 0
    }

    /// Whether `bits` holds a value of the type.
    pub fn is_in_range(self) -> bool {
        let Self { ty, bits } = self;
        let spare_bits = 64 - 8 * ty.size().min(8);
        match ty {
            Scalar::Bool => bits <= 1,
            Scalar::F32 => {
                let value = f64::from_bits(bits);
                value.is_nan() || f64::from(value as f32) == value
            }
            _ if ty.is_signed_integer() => {
                (bits << spare_bits).cast_signed() >> spare_bits == bits.cast_signed()
            }
            _ => bits << spare_bits >> spare_bits == bits,
        }
    }
}
