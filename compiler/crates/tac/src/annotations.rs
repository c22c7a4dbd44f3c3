//! What a checked run needs to know of the C source, to find undefined behaviour and point at it:
//! the text that each instruction came from, whether C restricts its operands, and the block
//! scopes.
//!
//! Annotations are never saved. Without them, code wraps and indexes as docs/tac.md says, and gets
//! no warning.

use compact_str::CompactString;
use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::ids::{LocalId, ScopeId, SubscriptId, TemporaryId};
use base::source::Span;

/// The annotations of one function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Annotations {
    /// One for each instruction.
    pub instructions: Vec<Annotation>,
    pub subscripts: PrimaryMap<SubscriptId, Subscript>,
    /// In the order that they open, so the function's own is first.
    pub scopes: PrimaryMap<ScopeId, Scope>,
    pub locals: SecondaryMap<LocalId, LocalAnnotation>,
    /// The temporaries that are compound literals.
    pub literals: Vec<(TemporaryId, ScopeId)>,
    /// Each declaration with no initializer, and the index of the instruction that follows it.
    pub declarations: Vec<(usize, LocalId)>,
    /// The optimizer has changed the code, so a variable may lack a value that the source gives it.
    pub is_optimized: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Annotation {
    /// The source text, which starts on the instruction's line.
    pub span: Option<Span>,
    pub scope: ScopeId,
    pub role: Role,
}

/// What the source meant by an instruction. A role is ignored on an instruction of the wrong kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    None,
    /// A binary operator or a comparison that the program wrote, so overflow is undefined.
    Operator,
    Negation,
    Conversion,
    /// A load or a store of an element. This is its first subscript, the `[i]` of `a[i].b[j]`.
    Element(SubscriptId),
    /// `t = index < length` or `t = index <= length`, which is there only to be checked.
    Bound(SubscriptId),
    /// A `goto` of the source. Unlike `break`, it has no `expire` for the locals that it leaves.
    Goto,
}

/// The array or pointer that a subscript indexes.
#[derive(Clone, Debug, PartialEq)]
pub struct Subscript {
    /// Its name in a message: "`scores`", or "this row of `grid`".
    pub name: CompactString,
    pub is_pointer: bool,
    /// The size of an element, or 0 if that is not a constant.
    pub stride: u64,
    /// How far the first element is from the base of the load or store.
    pub offset: u64,
}

/// A block of the source. Those within it have the ids after its own, up to `last`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scope {
    pub parent: ScopeId,
    pub last: ScopeId,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LocalAnnotation {
    pub scope: ScopeId,
    pub lacks_initializer: bool,
}

/// The scope of the whole function.
impl Default for ScopeId {
    fn default() -> Self {
        Self::from_u32(0)
    }
}

impl Annotations {
    pub fn encloses(&self, outer: ScopeId, inner: ScopeId) -> bool {
        (outer..=self.scopes[outer].last).contains(&inner)
    }
}
