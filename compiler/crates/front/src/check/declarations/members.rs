//! Adds one member to a struct or union (6.7.2.1).

use super::specified::{Specifiers, requested_alignment};
use crate::check::context::Context;
use crate::check::report::{Reporter, code};
use crate::check::types::{
    Length, Member, MemberId, Packing, Placement, RecordLayout, TagId, Type, TypeKind,
};
use crate::check::typing::sizes::complete_type;
use crate::parser::ast::{Extent, Name};

/// A struct or union whose members are being read.
pub struct OpenRecord {
    pub id: TagId,
    pub layout: RecordLayout,
    /// The packing that applies to every member.
    pub packing: Packing,
    /// The last member, if it is an array of unknown length.
    pub flexible: Option<Extent>,
}

pub fn plain_member(
    cx: &mut Context,
    record: &mut OpenRecord,
    name: Option<Name>,
    ty: Type,
    specifiers: &Specifiers,
    at: Extent,
) {
    forbid_earlier_flexible_array(cx.reporter, record);
    let ty = member_type(cx, record, ty, at);
    let packing = member_packing(cx, record, specifiers, ty);
    let types = &cx.unit.types;
    let placement =
        record
            .layout
            .place(types.fixed_size(ty).unwrap_or(0), types.align(ty), packing);
    add_member(cx, record.id, name, ty, placement);
}

pub fn member_packing(
    cx: &Context,
    record: &OpenRecord,
    specifiers: &Specifiers,
    ty: Type,
) -> Packing {
    let is_aligned = specifiers.alignment.is_some() || specifiers.attributes.aligned.is_some();
    Packing {
        is_packed: record.packing.is_packed || specifiers.attributes.packed.is_some(),
        at_least: is_aligned.then(|| requested_alignment(cx.unit, cx.reporter, specifiers, ty)),
        ..record.packing
    }
}

/// 6.7.2.1p3: a member has a complete object type, except that a struct may end in a flexible
/// array.
fn member_type(cx: &mut Context, record: &mut OpenRecord, ty: Type, at: Extent) -> Type {
    let types = &cx.unit.types;
    let problem = match types.kind(ty) {
        TypeKind::Function(_) => "a member cannot be a function, only a pointer to one",
        _ if types.is_variably_modified(ty) => "a member cannot have a variable-length type",
        TypeKind::Array(_, Length::Unknown) if record.layout.is_union => {
            "an array in a union needs a length"
        }
        TypeKind::Array(_, Length::Unknown) if types.tags[record.id].named.is_empty() => {
            "an array without a length can only follow other members"
        }
        TypeKind::Array(_, Length::Unknown) => {
            record.flexible = Some(at);
            cx.unit.types.tags[record.id].has_flexible_array = true;
            return ty;
        }
        _ => {
            let is_flexible = types.record(ty).is_some_and(|tag| tag.has_flexible_array);
            if is_flexible && record.layout.is_union {
                cx.unit.types.tags[record.id].has_flexible_array = true;
            } else if is_flexible {
                let message =
                    "a struct that ends in a flexible array cannot be a member of another";
                cx.reporter.report(code::NONSTANDARD, at, message);
            }
            return complete_type(cx.unit, cx.reporter, ty, at, "this member");
        }
    };
    cx.reporter.report(code::BAD_MEMBER, at, problem);
    Type::INVALID
}

pub fn forbid_earlier_flexible_array(reporter: &Reporter, record: &mut OpenRecord) {
    if let Some(at) = record.flexible.take() {
        reporter.report(
            code::BAD_MEMBER,
            at,
            "an array without a length must be the last member",
        );
    }
}

pub fn add_member(cx: &mut Context, id: TagId, name: Option<Name>, ty: Type, placement: Placement) {
    let offset = placement.offset;
    let types = &mut cx.unit.types;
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
        align: placement.align,
        bits: placement.bits,
        position,
    });
    types.tags[id].members.push(member);
    types.tags[id].has_const_member |= is_const;
    name_member(cx, id, member);
    for inner in inherited.into_iter().flatten() {
        let mut member = cx.unit.types.members[inner];
        member.ty = cx.unit.types.qualify(member.ty, ty.qualifiers());
        (member.offset, member.position) = (member.offset.wrapping_add(offset), position);
        let member = cx.unit.types.members.push(member);
        name_member(cx, id, member);
    }
}

fn name_member(cx: &mut Context, id: TagId, member: MemberId) {
    let types = &mut cx.unit.types;
    let Some(name) = types.members[member].name else {
        return;
    };
    types.tags[id].named.push(member);
    if let Some(earlier) = types.members_by_name.insert((id, name.symbol), member)
        && let Some(earlier) = types.members[earlier].name
    {
        let message = format!(
            "there is already a member named `{}`",
            cx.reporter.text(name)
        );
        cx.reporter.report_clash(
            code::REDECLARED,
            name,
            message,
            (earlier.token, "first declared here"),
        );
    }
}
