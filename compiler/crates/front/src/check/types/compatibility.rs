//! Whether two types are compatible (6.2.7p1): they are the same, except that one may leave out
//! what the other gives. `int[]` is compatible with `int[3]`, and `int ()` with `int (int)`.
//!
//! Since C23, two definitions of a tag are compatible if their members are. A member may point to
//! its own struct, so each pair of tagged types is assumed to be compatible when it is first met,
//! and has its members compared afterwards.

use rustc_hash::FxHashSet;

use super::kinds::{Length, Signature, Type, TypeKind};
use super::table::Types;
use crate::parser::ast::Qualifiers;
use base::arena::recurse;

impl Types {
    pub fn are_compatible(&self, a: Type, b: Type) -> bool {
        let mut comparison = Comparison::new(self);
        comparison.types(a, b) && comparison.assumptions_hold()
    }

    pub fn are_compatible_unqualified(&mut self, a: Type, b: Type) -> bool {
        let [a, b] = [a, b].map(|ty| self.requalify(ty, Qualifiers::empty()));
        self.are_compatible(a, b)
    }

    /// Compares two lists of parameters.
    pub fn are_all_compatible(&self, a: &[Type], b: &[Type]) -> bool {
        let mut comparison = Comparison::new(self);
        comparison.parameters(a, b) && comparison.assumptions_hold()
    }

    /// C23 6.7.3.4p1: in one scope, the members of two definitions must have the very same types.
    pub fn are_defined_alike(&self, a: Type, b: Type) -> bool {
        let mut is_same = |a: Type, b: Type| a.with_alignment(None) == b.with_alignment(None);
        self.have_same_content(a, b, &mut is_same)
    }

    /// Whether two structs, unions or enums are defined alike, if `are_alike` compares members' types.
    fn have_same_content(
        &self,
        a: Type,
        b: Type,
        are_alike: &mut dyn FnMut(Type, Type) -> bool,
    ) -> bool {
        let (Some(x), Some(y)) = (self.tag_details(a), self.tag_details(b)) else {
            return false;
        };
        x.may_be_repeated
            && y.may_be_repeated
            && (x.kind, x.underlying, x.is_fixed) == (y.kind, y.underlying, y.is_fixed)
            && (self.size(a), self.align(a)) == (self.size(b), self.align(b))
            && (&x.enumerators, &x.unnamed_bits) == (&y.enumerators, &y.unnamed_bits)
            && x.members.len() == y.members.len()
            && x.members.iter().zip(&y.members).all(|(&m, &n)| {
                let (m, n) = (self.members[m], self.members[n]);
                m.name.map(|name| name.symbol) == n.name.map(|name| name.symbol)
                    && (m.offset, m.align, m.bits) == (n.offset, n.align, n.bits)
                    && m.ty.qualifiers() == n.ty.qualifiers()
                    && match m.name {
                        Some(_) => are_alike(m.ty, n.ty),
                        None => recurse(|| self.have_same_content(m.ty, n.ty, are_alike)),
                    }
            })
    }
}

struct Comparison<'a> {
    table: &'a Types,
    /// The pairs of tagged types that have been met, and those whose members are still to compare.
    assumed: FxHashSet<(Type, Type)>,
    pending: Vec<(Type, Type)>,
}

impl<'a> Comparison<'a> {
    fn new(table: &'a Types) -> Self {
        Self {
            table,
            assumed: FxHashSet::default(),
            pending: Vec::new(),
        }
    }

    fn assumptions_hold(&mut self) -> bool {
        let table = self.table;
        while let Some((a, b)) = self.pending.pop() {
            if !table.have_same_content(a, b, &mut |a, b| self.types(a, b)) {
                return false;
            }
        }
        true
    }

    fn types(&mut self, a: Type, b: Type) -> bool {
        if a.with_alignment(None) == b.with_alignment(None) || a.is_invalid() || b.is_invalid() {
            return true;
        }
        if a.qualifiers() != b.qualifiers()
            || [a, b].map(Type::unqualified).contains(&Type::NULLPTR)
        {
            return false;
        }
        let table = self.table;
        recurse(|| match (table.kind(a), table.kind(b)) {
            (TypeKind::Pointer(a), TypeKind::Pointer(b)) => self.types(a, b),
            (TypeKind::Array(_, Length::Fixed(m)), TypeKind::Array(_, Length::Fixed(n)))
                if m != n =>
            {
                false
            }
            (TypeKind::Array(a, _), TypeKind::Array(b, _)) => self.types(a, b),
            (TypeKind::Enum(id), TypeKind::Integer { .. }) => {
                table.tags[id].underlying == b.unqualified()
            }
            (TypeKind::Integer { .. }, TypeKind::Enum(_)) => self.types(b, a),
            (TypeKind::Record(x), TypeKind::Record(y)) | (TypeKind::Enum(x), TypeKind::Enum(y)) => {
                let (x, y) = (&table.tags[x], &table.tags[y]);
                let may_match = x.may_be_repeated && x.name.is_some() && x.name == y.name;
                let pair = (a.with_alignment(None), b.with_alignment(None));
                if may_match && self.assumed.insert(pair) {
                    self.pending.push(pair);
                }
                may_match
            }
            _ => (table.signature(a).zip(table.signature(b)))
                .is_some_and(|(a, b)| self.signatures(a, b)),
        })
    }

    /// 6.7.6.3p15: the results and the parameters must be compatible. If one has no prototype, the
    /// other's parameters must be unchanged by the default argument promotions.
    fn signatures(&mut self, a: &Signature, b: &Signature) -> bool {
        self.types(a.result, b.result)
            && if a.is_prototype && b.is_prototype {
                a.variadic == b.variadic && self.parameters(&a.parameters, &b.parameters)
            } else {
                self.needs_no_prototype(a) && self.needs_no_prototype(b)
            }
    }

    fn needs_no_prototype(&mut self, signature: &Signature) -> bool {
        !signature.variadic
            && (signature.parameters.iter())
                .all(|&ty| self.types(ty, self.table.promoted_argument(ty)))
    }

    fn parameters(&mut self, a: &[Type], b: &[Type]) -> bool {
        a.len() == b.len()
            && (a.iter().zip(b))
                .all(|(&a, &b)| self.types(a, b) || self.takes(a, b) || self.takes(b, a))
    }

    /// Whether a transparent union has a member of this type.
    fn takes(&mut self, union: Type, ty: Type) -> bool {
        let table = self.table;
        (table.transparent_members(union).iter())
            .any(|&member| self.types(table.members[member].ty.unqualified(), ty))
    }
}
