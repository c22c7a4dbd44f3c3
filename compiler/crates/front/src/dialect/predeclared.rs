//! The type names that exist without a declaration. They are not keywords, so a program may
//! declare its own: `typedef int bool;` is everywhere, and glibc declares `_Float32` itself.

use super::standard::Dialect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PredeclaredType {
    Bool,
    Int128,
    UnsignedInt128,
    Float,
    Double,
    LongDouble,
    Unsupported,
}

const TYPES: &[(&str, PredeclaredType)] = &[
    ("bool", PredeclaredType::Bool),
    ("__int128_t", PredeclaredType::Int128),
    ("__uint128_t", PredeclaredType::UnsignedInt128),
    ("_Float32", PredeclaredType::Float),
    ("_Float64", PredeclaredType::Double),
    ("_Float32x", PredeclaredType::Double),
    ("_Float64x", PredeclaredType::LongDouble),
    ("__float80", PredeclaredType::LongDouble),
    ("_Float16", PredeclaredType::Unsupported),
    ("_Float128", PredeclaredType::Unsupported),
    ("__bf16", PredeclaredType::Unsupported),
    ("__float128", PredeclaredType::Unsupported),
    ("_Decimal32", PredeclaredType::Unsupported),
    ("_Decimal64", PredeclaredType::Unsupported),
    ("_Decimal128", PredeclaredType::Unsupported),
];

pub fn types(dialect: Dialect) -> impl Iterator<Item = (&'static str, PredeclaredType)> {
    let exists = move |&(_, ty): &(&str, PredeclaredType)| {
        ty != PredeclaredType::Bool || dialect.borrows_from_c23()
    };
    TYPES.iter().copied().filter(exists)
}
