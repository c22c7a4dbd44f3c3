//! The table in which each type is stored once, with its size and alignment on x86-64.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::kinds::{
    BASIC_TYPES, Length, Rank, Signature, SignatureId, Size, TagId, Type, TypeKind,
};
use super::tags::{Member, MemberId, Tag, TagKind};
use crate::parser::ast::Qualifiers;
use crate::symbols::{Keyword, Symbol};

struct Entry {
    kind: TypeKind,
    /// The cached result of [`Types::integer`].
    integer: Option<(Rank, bool)>,
    size: Size,
    align: u32,
    /// How many types it takes to write this one out, which bounds every walk over it.
    complexity: u32,
    variably_modified: bool,
    /// A cache for [`Types::pointer_to`]: its last argument with this entry, and the result.
    last_pointer: Option<(Type, Type)>,
}

pub struct Types {
    entries: Vec<Entry>,
    interned: FxHashMap<TypeKind, Type>,
    signatures: PrimaryMap<SignatureId, Signature>,
    interned_signatures: FxHashMap<Signature, SignatureId>,
    /// The real and the imaginary part of each complex type.
    complex_parts: FxHashMap<Type, [MemberId; 2]>,
    va_list: Option<Type>,
    pub tags: PrimaryMap<TagId, Tag>,
    pub members: PrimaryMap<MemberId, Member>,
    pub members_by_name: FxHashMap<(TagId, Symbol), MemberId>,
}

impl Default for Types {
    fn default() -> Self {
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
            complex_parts: FxHashMap::default(),
            va_list: None,
            tags: PrimaryMap::new(),
            members: PrimaryMap::new(),
            members_by_name: FxHashMap::default(),
        }
    }
}

impl Types {
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The type `va_list`. On x86-64 it is an array of one 24-byte struct, and so is passed by
    /// pointer.
    pub fn va_list(&mut self) -> Type {
        if let Some(known) = self.va_list {
            return known;
        }
        let state = self.declare_tag(TagKind::Struct, Some(Keyword::VaList.into()));
        self.complete(state, 24, 8);
        let list = self.array_of(state, Length::Fixed(1));
        *self.va_list.insert(list)
    }

    /// What is known about a struct, union or enum type.
    pub fn tag_details(&self, ty: Type) -> Option<&Tag> {
        Some(&self.tags[self.tag(ty)?])
    }

    pub fn complex_of(&mut self, part: Type) -> Type {
        let size = self.align(part);
        self.derive(
            TypeKind::Complex(part),
            part,
            Size::Fixed(2 * u64::from(size)),
            size,
        )
    }

    /// The members that a complex number is made of, as if it were a struct.
    pub fn complex_members(&mut self, part: Type) -> [MemberId; 2] {
        let align = self.align(part);
        let member = |position| Member {
            name: None,
            ty: part,
            offset: u64::from(position * align),
            align,
            bits: None,
            position,
        };
        *self
            .complex_parts
            .entry(part)
            .or_insert_with(|| [0, 1].map(|position| self.members.push(member(position))))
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
        array.with_qualifiers(element.qualifiers())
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
            is_transparent: false,
            unnamed_bits: Vec::new(),
            is_broken: false,
            underlying: Type::UNSIGNED_INT,
            is_fixed: false,
            may_be_repeated: false,
            enumerators: FxHashMap::default(),
        });
        let kind = match kind {
            TagKind::Enum => TypeKind::Enum(id),
            _ => TypeKind::Record(id),
        };
        self.add(kind, Type::VOID, Size::Unknown, 1)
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
                let element = base::arena::recurse(|| self.requalify(element, qualifiers));
                self.array_of(element, length)
                    .with_alignment(ty.alignment())
            }
            _ => ty.with_qualifiers(qualifiers),
        }
    }

    /// Interns a derived type: returns the existing one of this kind, or adds it.
    fn derive(&mut self, kind: TypeKind, from: Type, size: Size, align: u32) -> Type {
        if let Some(&known) = self.interned.get(&kind) {
            return known;
        }
        let new = self.add(kind, from, size, align);
        self.interned.insert(kind, new);
        new
    }

    fn add(&mut self, kind: TypeKind, from: Type, size: Size, align: u32) -> Type {
        // The checker reports a full table.
        if self.count() == Type::LIMIT {
            return Type::INVALID;
        }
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

    #[inline]
    pub fn align(&self, ty: Type) -> u32 {
        let entry = &self.entries[ty.index()];
        match (ty.alignment(), entry.size) {
            (Some(asked), _) => asked,
            // An atomic object of these sizes is aligned to its size, so one instruction can access
            // it.
            (None, Size::Fixed(size @ (2 | 4 | 8 | 16)))
                if ty.is_atomic() && !self.is_array(ty) =>
            {
                entry.align.max(size as u32)
            }
            _ => entry.align,
        }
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

    /// `bool`, or an enum of that type.
    pub fn is_bool(&self, ty: Type) -> bool {
        matches!(self.integer(ty), Some((Rank::Bool, _)))
    }

    pub fn is_signed(&self, ty: Type) -> bool {
        matches!(self.integer(ty), Some((_, true)))
    }

    /// An integer or a floating type.
    pub fn is_real(&self, ty: Type) -> bool {
        ty.is_floating() || self.is_integer(ty)
    }

    /// A real or a complex type.
    pub fn is_arithmetic(&self, ty: Type) -> bool {
        self.is_real(ty) || self.is_complex(ty)
    }

    pub fn is_complex(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Complex(_))
    }

    /// The type of a complex type's parts; any other type itself.
    pub fn real_part(&self, ty: Type) -> Type {
        match self.kind(ty) {
            TypeKind::Complex(part) => part,
            _ => ty,
        }
    }

    /// Converts an integer to the type `ty`, wrapping around if it does not fit.
    pub fn wrap(&self, bits: u128, ty: Type) -> u128 {
        match self.integer(ty) {
            Some((Rank::Bool, _)) => u128::from(bits != 0),
            Some((rank, signed)) => truncate(bits, rank.bits(), signed),
            None => truncate(bits, 64, false),
        }
    }

    /// Whether an integer type can represent this value.
    pub fn holds(&self, ty: Type, value: i128) -> bool {
        self.wrap(value as u128, ty) as i128 == value
    }

    /// The members of a transparent union.
    pub fn transparent_members(&self, ty: Type) -> &[MemberId] {
        self.record(ty)
            .filter(|tag| tag.is_transparent)
            .map_or(&[], |tag| &tag.members)
    }

    /// A pointer or a real number: one value, with no parts.
    pub fn is_scalar(&self, ty: Type) -> bool {
        self.is_pointer(ty) || self.is_real(ty)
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

    /// The element type under all of an array's dimensions; any other type itself.
    pub fn innermost_element(&self, mut ty: Type) -> Type {
        while let TypeKind::Array(element, _) = self.kind(ty) {
            ty = element;
        }
        ty
    }
}

/// Keeps the low `width` bits, and extends them with the sign or with zeros.
pub fn truncate(bits: u128, width: u32, signed: bool) -> u128 {
    let unused = 128 - width;
    if signed {
        ((bits << unused) as i128 >> unused) as u128
    } else {
        bits << unused >> unused
    }
}
