//! Structs and unions (6.7.2.1), their tags (6.7.2.3), and their layout on x86-64.

use super::declarators::{MAX_OBJECT_SIZE, Site};
use super::scopes::Meaning;
use super::specifiers::Specifiers;
use super::types::{BitField, Length, Member, TagId, TagKind, Type, TypeKind};
use super::{Checker, code};
use crate::arena::recurse;
use crate::syntax::ast::{self, Extent, List, Name, StatementKind, TokenId};

/// A struct or union whose members are being placed.
struct Layout {
    id: TagId,
    is_union: bool,
    /// The bits used so far.
    end: u128,
    align: u32,
    /// The last member, if it is an array of unknown length.
    flexible: Option<Extent>,
}

impl Checker<'_> {
    pub(super) fn record(
        &mut self,
        kind: TagKind,
        tag: Option<Name>,
        members: Option<List<ast::StatementId>>,
        keyword: TokenId,
        stands_alone: bool,
    ) -> Type {
        let (ty, id) = self.tagged_type(kind, tag, members.map(|_| keyword), stands_alone);
        if let (Some(members), Some(id)) = (members, id) {
            recurse(|| self.define_record(ty, id, members, keyword));
        }
        ty
    }

    /// Finds or declares the type that a tag names. A `definition`, or the tag standing alone,
    /// means the type of this very scope; any other use means the one that is visible.
    pub(super) fn tagged_type(
        &mut self,
        kind: TagKind,
        tag: Option<Name>,
        definition: Option<TokenId>,
        stands_alone: bool,
    ) -> (Type, Option<TagId>) {
        let is_local = definition.is_some() || stands_alone;
        let earlier = tag
            .and_then(|name| self.scopes.lookup_tag(name.symbol).copied())
            .filter(|earlier| !is_local || earlier.depth == self.scopes.depth());
        let ty = match (tag, earlier) {
            (Some(name), Some(earlier)) => {
                if self.can_reuse_tag(kind, name, (earlier.ty, earlier.name), definition.is_some())
                {
                    earlier.ty
                } else if definition.is_some() {
                    self.unit.types.declare_tag(kind, Some(name.symbol))
                } else {
                    Type::INVALID
                }
            }
            (Some(name), None) if !is_local && self.is_doubtful(name) => Type::INVALID,
            (Some(name), None) => {
                let ty = self.unit.types.declare_tag(kind, Some(name.symbol));
                self.scopes
                    .bind(name, self.location(name.token), Meaning::Tag, ty);
                ty
            }
            (None, _) => self.unit.types.declare_tag(kind, None),
        };
        let id = self.unit.types.tag(ty);
        if let (Some(keyword), Some(id)) = (definition, id) {
            self.unit.types.tags[id].defined_at = Some(tag.map_or(keyword, |name| name.token));
        }
        (ty, id)
    }

    /// 6.7.2.3p1 and p2: one kind, and one definition.
    fn can_reuse_tag(
        &self,
        kind: TagKind,
        name: Name,
        earlier: (Type, Name),
        defines: bool,
    ) -> bool {
        let Some(tag) = self
            .unit
            .types
            .tag(earlier.0)
            .map(|id| &self.unit.types.tags[id])
        else {
            return false;
        };
        if tag.kind != kind {
            let (text, keyword) = (self.text(name), kind.keyword());
            let message = format!(
                "`{keyword} {text}` clashes with `{}`",
                self.spell(earlier.0)
            );
            self.report_clash(
                code::WRONG_TAG_KIND,
                name,
                message,
                (earlier.1.token, "declared here"),
            );
            false
        } else if let (true, Some(first)) = (defines, tag.defined_at) {
            let message = format!("`{}` is defined twice", self.spell(earlier.0));
            self.report_clash(
                code::REDECLARED,
                name,
                message,
                (first, "first defined here"),
            );
            false
        } else {
            true
        }
    }

    fn define_record(
        &mut self,
        ty: Type,
        id: TagId,
        items: List<ast::StatementId>,
        keyword: TokenId,
    ) {
        let errors_before = self.error_count.get();
        let mut layout = Layout {
            id,
            is_union: self.unit.types.tags[id].kind == TagKind::Union,
            end: 0,
            align: 1,
            flexible: None,
        };
        let mut is_damaged = self.ast.is_damaged(keyword);
        for &item in self.ast.list(items) {
            let ast::Statement { kind, extent } = self.ast[item];
            is_damaged |= self.ast.is_damaged(extent.first) || self.ast.is_damaged(extent.last);
            match kind {
                StatementKind::Declaration(members) => {
                    self.member_declaration(&mut layout, members, extent)
                }
                _ => self.non_declaration(item),
            }
        }
        let is_broken = is_damaged || self.error_count.get() > errors_before;
        let size = layout.end.div_ceil(8).next_multiple_of(layout.align.into());
        if size > MAX_OBJECT_SIZE.into() {
            self.report_too_large(ty, keyword.into());
        } else if !is_broken && self.unit.types.tags[id].named.is_empty() {
            // 6.7.2.1p8.
            let kind = self.unit.types.tags[id].kind.keyword();
            let message = format!("in standard C, a {kind} needs at least one named member");
            self.report(code::NONSTANDARD, keyword, message);
        }
        self.unit.types.tags[id].is_broken = is_broken;
        self.unit
            .types
            .complete(ty, size.min(MAX_OBJECT_SIZE.into()) as u64, layout.align);
    }

    fn member_declaration(&mut self, layout: &mut Layout, id: ast::DeclarationId, extent: Extent) {
        let declaration = self.ast[id];
        let specifiers = self.specifiers(declaration.specifiers, declaration.first, false);
        self.limit_storage(&specifiers, &[], "a member");
        self.forbid_function_specifiers(&specifiers);
        if declaration.declared.is_empty() {
            let is_anonymous = (self.ast.list(declaration.specifiers).iter()).any(|&id| {
                matches!(
                    self.ast[id].kind,
                    ast::SpecifierKind::Record { tag: None, .. }
                )
            });
            if is_anonymous {
                self.plain_member(layout, None, specifiers.ty, &specifiers, extent);
            } else if !specifiers.ty.is_invalid() {
                self.report(code::DECLARES_NOTHING, extent, "this declares no member");
            }
        }
        for &declared in self.ast.list(declaration.declared) {
            let ast::Declared {
                declarator, width, ..
            } = self.ast[declared];
            let (name, ty) = self.declarator(specifiers.ty, declarator, Site::Member);
            let at = name.map_or(extent, Extent::from);
            match width {
                Some(width) => self.bit_field_member(layout, name, ty, &specifiers, width),
                None => self.plain_member(layout, name, ty, &specifiers, at),
            }
        }
    }

    fn plain_member(
        &mut self,
        layout: &mut Layout,
        name: Option<Name>,
        ty: Type,
        specifiers: &Specifiers,
        at: Extent,
    ) {
        self.forbid_earlier_flexible_array(layout);
        let ty = self.member_type(layout, ty, at);
        let align = self
            .requested_alignment(specifiers, ty)
            .max(self.unit.types.align(ty));
        let size = self.unit.types.fixed_size(ty).unwrap_or(0);
        let start = layout.next_free().next_multiple_of(u128::from(align) * 8);
        layout.occupy(start + u128::from(size) * 8, align);
        self.add_member(layout.id, name, ty, (start / 8) as u64, None);
    }

    /// 6.7.2.1p3: complete and not a function, except that a struct may end in a flexible array.
    fn member_type(&mut self, layout: &mut Layout, ty: Type, at: Extent) -> Type {
        let types = &self.unit.types;
        let problem = match types.kind(ty) {
            TypeKind::Function(_) => "a member cannot be a function, only a pointer to one",
            _ if types.is_variably_modified(ty) => "a member cannot have a variable-length type",
            TypeKind::Array(_, Length::Unknown) if layout.is_union => {
                "an array in a union needs a length"
            }
            TypeKind::Array(_, Length::Unknown) if types.tags[layout.id].named.is_empty() => {
                "an array without a length can only follow other members"
            }
            TypeKind::Array(_, Length::Unknown) => {
                layout.flexible = Some(at);
                self.unit.types.tags[layout.id].has_flexible_array = true;
                return ty;
            }
            _ => {
                let is_flexible = types.record(ty).is_some_and(|tag| tag.has_flexible_array);
                if is_flexible && layout.is_union {
                    self.unit.types.tags[layout.id].has_flexible_array = true;
                } else if is_flexible {
                    let message =
                        "a struct that ends in a flexible array cannot be a member of another";
                    self.report(code::NONSTANDARD, at, message);
                }
                return self.complete_type(ty, at, "this member");
            }
        };
        self.report(code::BAD_MEMBER, at, problem);
        Type::INVALID
    }

    fn forbid_earlier_flexible_array(&self, layout: &mut Layout) {
        if let Some(at) = layout.flexible.take() {
            self.report(
                code::BAD_MEMBER,
                at,
                "an array without a length must be the last member",
            );
        }
    }

    fn bit_field_member(
        &mut self,
        layout: &mut Layout,
        name: Option<Name>,
        ty: Type,
        specifiers: &Specifiers,
        width: ast::ExprId,
    ) {
        self.forbid_earlier_flexible_array(layout);
        self.forbid_alignment(specifiers, "a bit-field");
        let Some(width) = self.bit_field_width(name, ty, width) else {
            return self.add_member(layout.id, name, Type::INVALID, 0, None);
        };
        // A bit-field never straddles two units of its type, and a width of zero ends the unit.
        let align = self.unit.types.align(ty);
        let unit = u128::from(align) * 8;
        let mut start = layout.next_free();
        if width == 0 || start % unit + u128::from(width) > unit {
            start = start.next_multiple_of(unit);
        }
        layout.occupy(
            start + u128::from(width),
            if name.is_some() { align } else { 1 },
        );
        if name.is_some() {
            let shift = (start % unit) as u8;
            let offset = (start - start % unit) / 8;
            self.add_member(
                layout.id,
                name,
                ty,
                offset as u64,
                Some(BitField { shift, width }),
            );
        }
    }

    /// 6.7.2.1p4 and p5.
    fn bit_field_width(&mut self, name: Option<Name>, ty: Type, expr: ast::ExprId) -> Option<u8> {
        let width = self.required_integer(expr, "a bit-field's width")?;
        let at = self.ast[expr].extent;
        let ty = self.complete_type(ty, at, "this bit-field");
        let spelled = self.spell(ty);
        let message = match self.unit.types.integer(ty) {
            _ if ty.is_invalid() => return None,
            None => format!("a bit-field needs an integer type, not `{spelled}`"),
            Some(_) if width == 0 && name.is_some() => {
                "a named bit-field needs at least one bit".to_owned()
            }
            Some((rank, _)) if (0..=rank.bits().into()).contains(&width) => {
                return Some(width as u8);
            }
            Some((rank, _)) => {
                format!(
                    "a bit-field of type `{spelled}` takes up to {} bits, not {width}",
                    rank.bits()
                )
            }
        };
        self.report(code::BAD_BIT_FIELD, at, message);
        None
    }

    fn add_member(
        &mut self,
        id: TagId,
        name: Option<Name>,
        ty: Type,
        offset: u64,
        bits: Option<BitField>,
    ) {
        let types = &mut self.unit.types;
        let inner = types.record(types.innermost_element(ty));
        let is_const = ty.is_const() || inner.is_some_and(|tag| tag.has_const_member);
        // The members of an anonymous member count as this record's own (6.7.2.1p13).
        let inherited = inner
            .filter(|_| name.is_none())
            .map(|tag| tag.named.clone());
        let position = types.tags[id].members.len() as u32;
        let member = types.members.push(Member {
            name,
            ty,
            offset,
            bits,
            position,
        });
        types.tags[id].members.push(member);
        types.tags[id].has_const_member |= is_const;
        self.name_member(id, member);
        for inner in inherited.into_iter().flatten() {
            let mut member = self.unit.types.members[inner];
            member.ty = self.unit.types.qualify(member.ty, ty.qualifiers());
            (member.offset, member.position) = (member.offset.wrapping_add(offset), position);
            let member = self.unit.types.members.push(member);
            self.name_member(id, member);
        }
    }

    fn name_member(&mut self, id: TagId, member: super::types::MemberId) {
        let types = &mut self.unit.types;
        let Some(name) = types.members[member].name else {
            return;
        };
        types.tags[id].named.push(member);
        if let Some(earlier) = types.members_by_name.insert((id, name.symbol), member)
            && let Some(earlier) = types.members[earlier].name
        {
            let message = format!("there is already a member named `{}`", self.text(name));
            self.report_clash(
                code::REDECLARED,
                name,
                message,
                (earlier.token, "first declared here"),
            );
        }
    }
}

impl Layout {
    fn next_free(&self) -> u128 {
        if self.is_union { 0 } else { self.end }
    }

    fn occupy(&mut self, end: u128, align: u32) {
        self.end = self.end.max(end);
        self.align = self.align.max(align);
    }
}
