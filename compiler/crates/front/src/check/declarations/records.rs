//! The definitions of structs and unions (6.7.2.1).

use super::declarators::{Site, attributed_declarator};
use super::declare::non_declaration;
use super::members::{
    OpenRecord, add_member, forbid_earlier_flexible_array, member_packing, plain_member,
};
use super::placement::{Subject, check_placement};
use super::specified::{
    AfterSpecifiers, Specifiers, TagHead, forbid_alignment, forbid_function_specifiers,
    forbid_object_specifiers, limit_storage,
};
use super::specifiers::check_specifiers;
use super::tags::{defined_type, tagged_type};
use crate::check::context::Context;
use crate::check::expressions::walk::required_integer;
use crate::check::gnu::{make_transparent, read_attributes};
use crate::check::report::code;
use crate::check::types::{
    MAX_OBJECT_SIZE, Packing, Placement, RecordLayout, TagId, TagKind, Type,
};
use crate::check::typing::sizes::{complete_type, report_too_large};
use crate::parser::ast::{self, Extent, List, Name};
use base::arena::recurse;

pub fn check_record(
    cx: &mut Context,
    kind: TagKind,
    head: &TagHead,
    members: Option<List<ast::StatementId>>,
) -> Type {
    let tagged = tagged_type(
        cx,
        kind,
        head.tag,
        members.map(|_| head.keyword),
        head.stands_alone,
    );
    if let (Some(members), Some(id)) = (members, tagged.id) {
        recurse(|| define_record(cx, tagged.ty, id, members, head));
    }
    defined_type(cx.unit, cx.reporter, tagged)
}

fn define_record(
    cx: &mut Context,
    ty: Type,
    id: TagId,
    items: List<ast::StatementId>,
    head: &TagHead,
) {
    let errors_before = cx.reporter.error_count();
    let TagHead {
        keyword,
        attributes,
        ..
    } = *head;
    let last = cx
        .ast
        .list(items)
        .last()
        .map_or(keyword, |&item| cx.ast[item].extent.last);
    let mut record = OpenRecord {
        id,
        layout: RecordLayout::new(
            cx.unit.types.tags[id].kind == TagKind::Union,
            attributes.aligned.unwrap_or(1),
        ),
        packing: Packing {
            is_packed: attributes.packed.is_some(),
            at_least: None,
            at_most: cx.reporter.tokens.packing(last),
        },
        flexible: None,
    };
    let mut is_damaged = attributes.is_unsupported || cx.reporter.is_damaged(keyword);
    for &item in cx.ast.list(items) {
        let ast::Statement { kind, extent } = cx.ast[item];
        is_damaged |= cx.reporter.is_damaged(extent.first) || cx.reporter.is_damaged(extent.last);
        match kind {
            ast::StatementKind::Declaration(members) => {
                member_declaration(cx, &mut record, members, extent)
            }
            _ => non_declaration(cx, item),
        }
    }
    let is_broken = is_damaged || cx.reporter.error_count() > errors_before;
    let size = record.layout.size();
    if size > MAX_OBJECT_SIZE.into() {
        report_too_large(cx.unit, cx.reporter, ty, keyword.into());
    } else if !is_broken && cx.unit.types.tags[id].named.is_empty() {
        // 6.7.2.1p8: there must be a named member.
        let kind = cx.unit.types.tags[id].kind.keyword();
        let message = format!("in standard C, a {kind} needs at least one named member");
        cx.reporter.report(code::NONSTANDARD, keyword, message);
    }
    cx.unit.types.tags[id].is_broken = is_broken;
    cx.unit.types.tags[id].may_be_repeated = cx.reporter.dialect.is_c23();
    cx.unit.types.complete(
        ty,
        size.min(MAX_OBJECT_SIZE.into()) as u64,
        record.layout.align,
    );
    if attributes.is_transparent {
        make_transparent(cx.unit, cx.reporter, ty, keyword);
    }
}

fn member_declaration(
    cx: &mut Context,
    record: &mut OpenRecord,
    id: ast::DeclarationId,
    extent: Extent,
) {
    let declaration = cx.ast[id];
    check_placement(cx, declaration.attributes, Subject::OtherName);
    let specifiers = check_specifiers(cx, declaration, AfterSpecifiers::Other);
    limit_storage(cx.reporter, &specifiers, &[], "a member");
    forbid_function_specifiers(cx.reporter, &specifiers);
    forbid_object_specifiers(cx.reporter, &specifiers, "a member");
    if declaration.declared.is_empty() {
        let is_anonymous = (cx.ast.list(declaration.specifiers).iter()).any(|&id| {
            matches!(
                cx.ast[id].kind,
                ast::SpecifierKind::Record { tag: None, .. }
            )
        });
        if is_anonymous {
            plain_member(cx, record, None, specifiers.ty, &specifiers, extent);
        } else if !specifiers.ty.is_invalid() {
            cx.reporter
                .report(code::DECLARES_NOTHING, extent, "this declares no member");
        }
    }
    for &declared in cx.ast.list(declaration.declared) {
        let ast::Declared {
            declarator,
            width,
            attributes,
            ..
        } = cx.ast[declared];
        let mut specifiers = specifiers;
        read_attributes(cx, attributes, &mut specifiers.attributes);
        let (name, ty) = attributed_declarator(cx, &mut specifiers, declarator, Site::Member);
        let at = name.map_or(extent, Extent::from);
        match width {
            Some(width) => bit_field_member(cx, record, name, ty, &specifiers, width),
            None => plain_member(cx, record, name, ty, &specifiers, at),
        }
    }
}

fn bit_field_member(
    cx: &mut Context,
    record: &mut OpenRecord,
    name: Option<Name>,
    ty: Type,
    specifiers: &Specifiers,
    width: ast::ExprId,
) {
    forbid_earlier_flexible_array(cx.reporter, record);
    forbid_alignment(cx.reporter, specifiers, "a bit-field");
    let Some(width) = bit_field_width(cx, name, ty, width) else {
        return add_member(cx, record.id, name, Type::INVALID, Placement::default());
    };
    let packing = member_packing(cx, record, specifiers, ty);
    let types = &cx.unit.types;
    let unit = (types.fixed_size(ty).unwrap_or(1), types.align(ty));
    let placement = record
        .layout
        .place_bits(width, unit, name.is_some(), packing);
    if name.is_some() {
        add_member(cx, record.id, name, ty, placement);
    } else if let Some(bits) = placement.bits {
        cx.unit.types.tags[record.id]
            .unnamed_bits
            .push((placement.offset, bits));
    }
}

/// 6.7.2.1p4 and p5: a bit-field has an integer type, and a constant width that fits in it.
fn bit_field_width(
    cx: &mut Context,
    name: Option<Name>,
    ty: Type,
    expr: ast::ExprId,
) -> Option<u8> {
    let width = required_integer(cx, expr, "a bit-field's width")?;
    let at = cx.ast[expr].extent;
    let ty = complete_type(cx.unit, cx.reporter, ty, at, "this bit-field");
    let spelled = cx.spell(ty);
    let message = match cx.unit.types.integer(ty) {
        _ if ty.is_invalid() => return None,
        _ if ty.is_atomic() => "a bit-field cannot be `_Atomic`".to_owned(),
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
    cx.reporter.report(code::BAD_BIT_FIELD, at, message);
    None
}
