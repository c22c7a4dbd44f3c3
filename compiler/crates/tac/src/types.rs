//! The types and constants of three-address code.

use serde::Serialize;

use base::float80::Float80;

/// What a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(untagged)]
pub enum Type {
    Scalar(Scalar),
    /// An array, struct or union: bytes that can be copied, indexed and pointed at.
    Block {
        size: u64,
        align: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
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
    I128,
    U128,
    F32,
    F64,
    /// `long double`: a [`Float80`] in the first 10 of 16 bytes.
    F80,
    Ptr,
}

impl Type {
    /// `None` for a block.
    #[inline]
    pub const fn scalar(self) -> Option<Scalar> {
        match self {
            Self::Scalar(scalar) => Some(scalar),
            Self::Block { .. } => None,
        }
    }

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
            Self::I128 | Self::U128 | Self::F80 => 16,
        }
    }

    pub const fn is_floating(self) -> bool {
        matches!(self, Self::F32 | Self::F64 | Self::F80)
    }

    pub const fn is_integer(self) -> bool {
        !self.is_floating() && !matches!(self, Self::Ptr)
    }

    pub const fn is_signed_integer(self) -> bool {
        matches!(
            self,
            Self::I8 | Self::I16 | Self::I32 | Self::I64 | Self::I128
        )
    }

    /// Whether its values need more than 64 bits.
    pub const fn is_wide(self) -> bool {
        matches!(self, Self::I128 | Self::U128 | Self::F80)
    }
}

/// A scalar value. It is packed, as the alignment of a `u128` would make nearly half of it padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub struct Constant {
    pub ty: Scalar,
    /// An integer or pointer, extended to 128 bits as its type's sign says; or the bits of an
    /// [`Float80`] or an `f64`. An `f32` is held as the `f64` of the same value.
    pub bits: u128,
}

impl Constant {
    pub const NULL: Self = Self::integer(Scalar::Ptr, 0);

    /// The integer or pointer with the low bits of `bits`, as many as its type has.
    pub const fn integer(ty: Scalar, bits: u128) -> Self {
        let spare = 128 - 8 * ty.size();
        let bits = if ty.is_signed_integer() {
            ((bits << spare).cast_signed() >> spare).cast_unsigned()
        } else {
            bits << spare >> spare
        };
        Self { ty, bits }
    }

    pub fn floating(ty: Scalar, value: f64) -> Self {
        match ty {
            Scalar::F80 => Self::float80(value.into()),
            _ => Self {
                ty,
                bits: value.to_bits().into(),
            },
        }
    }

    pub const fn float80(value: Float80) -> Self {
        Self {
            ty: Scalar::F80,
            bits: value.to_bits(),
        }
    }

    pub const fn is_null(self) -> bool {
        matches!(self.ty, Scalar::Ptr) && self.bits == 0
    }

    /// Whether `bits` holds a value of the type.
    pub fn is_in_range(self) -> bool {
        let Self { ty, bits } = self;
        match ty {
            Scalar::Bool => bits <= 1,
            Scalar::F32 => {
                let value = f64::from_bits(bits as u64);
                bits >> 64 == 0 && (value.is_nan() || f64::from(value as f32) == value)
            }
            Scalar::F64 => bits >> 64 == 0,
            // The significand's leading bit is set unless the exponent is the least.
            Scalar::F80 => bits >> 80 == 0 && (bits >> 63 & 1 == 0) == (bits >> 64 & 0x7fff == 0),
            _ => Self::integer(ty, bits) == self,
        }
    }
}
