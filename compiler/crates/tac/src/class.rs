//! How the System V convention for x86-64 passes a block (its section 3.2.3).
//!
//! `struct { double x, y; }` and `struct { long a, b; }` are both `block(16, 8)`, but the first
//! travels in two SSE registers and the second in two integer ones. So wherever a small block is
//! passed or returned, the code says which: `param t1 in(sse, sse)`.

use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BlockClass {
    /// On the stack. A result is written where the caller points.
    Memory,
    /// In a register for each eight bytes, if there are enough left. Padding takes none.
    Registers([Option<RegisterKind>; 2]),
    /// One `long double`, or a complex one: on the stack, but a result is in the x87's registers.
    X87,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum RegisterKind {
    Sse,
    Integer,
}

impl BlockClass {
    /// The words between the parentheses of `in(…)`.
    pub fn words(self) -> Vec<&'static str> {
        let word = |kind: Option<RegisterKind>| kind.map_or("none", RegisterKind::spelling);
        match self {
            Self::Memory => vec!["memory"],
            Self::X87 => vec!["x87"],
            Self::Registers([only, None]) => vec![word(only)],
            Self::Registers(halves) => halves.map(word).into(),
        }
    }

    /// Whether a value of this type can have the class.
    pub fn suits(self, ty: Type) -> bool {
        ty.needs_class()
            && match self {
                Self::Memory => true,
                Self::X87 => matches!(ty.size(), 16 | 32),
                Self::Registers([_, second]) => {
                    ty.size() <= 16 && (second.is_none() || ty.size() > 8)
                }
            }
    }
}

impl Type {
    /// Whether the way to pass it depends on its members. A complex `long double` has the same size
    /// and alignment as a struct that goes in memory.
    pub const fn needs_class(self) -> bool {
        matches!(
            self,
            Self::Block { size: 1..=16, .. }
                | Self::Block {
                    size: 32,
                    align: 16
                }
        )
    }
}
