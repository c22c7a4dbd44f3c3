//! Enumerations (6.7.2.2).

use super::annotate::{annotate_name, attributed_type};
use super::attributes::read_attributes;
use super::bind::{declare_unlinked, override_bundled};
use super::declarators::check_type_name;
use super::specified::{Attributes, TagHead};
use super::tags::tagged_type;
use crate::sema::checked::Checked;
use crate::sema::context::Context;
use crate::sema::expressions::walk::required_integer;
use crate::sema::report::code;
use crate::sema::scopes::Meaning;
use crate::sema::types::{TagId, TagKind, Type};
use crate::syntax::ast::{self, List};

pub fn enumeration(
    cx: &mut Context,
    head: &TagHead,
    fixed: Option<ast::TypeNameId>,
    enumerators: Option<List<ast::EnumeratorId>>,
) -> Type {
    let is_new = head
        .tag
        .is_some_and(|name| cx.scopes.lookup_tag(name.symbol).is_none());
    let fixed = fixed.map(|name| (fixed_type(cx, name), cx.ast[name].extent));
    let (ty, id) = tagged_type(
        cx,
        TagKind::Enum,
        head.tag,
        enumerators.map(|_| head.keyword),
        fixed.is_some(),
    );
    let Some(id) = id else {
        return ty;
    };
    let earlier = cx
        .unit
        .types
        .is_complete(ty)
        .then(|| cx.unit.types.tags[id].underlying);
    if let Some((underlying, at)) = fixed {
        if earlier.is_some_and(|it| it != underlying) {
            cx.reporter.report(
                code::CONFLICTING_TYPES,
                at,
                format!(
                    "`{}` was given another type before",
                    cx.reporter.spell(cx.unit, ty)
                ),
            );
        }
        complete_enum(cx.unit, ty, id, underlying);
    }
    if let Some(enumerators) = enumerators {
        let is_fixed = fixed.is_some() || earlier.is_some();
        let (lowest, highest) = declare_enumerators(cx, enumerators, is_fixed.then_some(ty));
        if !is_fixed {
            let least = if head.attributes.packed.is_some() {
                8
            } else {
                32
            };
            let underlying = attributed_type(
                cx.unit,
                cx.reporter,
                holding(lowest, highest, least),
                &head.attributes,
            );
            complete_enum(
                cx.unit,
                ty,
                id,
                if underlying.is_invalid() {
                    Type::INT
                } else {
                    underlying
                },
            );
        }
    } else if is_new && fixed.is_none() {
        // 6.7.2.3p3.
        let message = format!(
            "`{}` is used before its definition",
            cx.reporter.spell(cx.unit, ty)
        );
        cx.reporter
            .report(code::FORWARD_ENUM, head.keyword.next(), message);
        cx.unit.types.tags[id].is_broken = cx.reporter.dialect.is_pedantic;
    }
    ty
}

fn complete_enum(unit: &mut Checked, ty: Type, id: TagId, underlying: Type) {
    let types = &mut unit.types;
    types.tags[id].underlying = underlying;
    types.complete(ty, types.align(underlying).into(), types.align(underlying));
}

/// The `T` of `enum e : T` (C23 6.7.3.3).
fn fixed_type(cx: &mut Context, name: ast::TypeNameId) -> Type {
    let (ty, at) = (check_type_name(cx, name).unqualified(), cx.ast[name].extent);
    cx.reporter.report_c23(at, "an enum with a fixed type");
    let types = &cx.unit.types;
    if types.is_integer(ty) && types.tag(ty).is_none() && types.fixed_size(ty) <= Some(8) {
        return ty;
    } else if !ty.is_invalid() {
        cx.reporter.report(
            code::BAD_SPECIFIERS,
            at,
            format!(
                "an enum's type must be a standard integer type, not `{}`",
                cx.reporter.spell(cx.unit, ty)
            ),
        );
    }
    Type::LONG
}

/// Declares the constants, and returns the lowest and the highest. If the enum has a `fixed` type,
/// they are of the enum's own.
fn declare_enumerators(
    cx: &mut Context,
    list: List<ast::EnumeratorId>,
    fixed: Option<Type>,
) -> (i128, i128) {
    let (mut next, mut lowest, mut highest) = (0, 0, 0);
    for &id in cx.ast.list(list) {
        let ast::Enumerator {
            name,
            attributes: written,
            value,
        } = cx.ast[id];
        let given = value.map(|expr| required_integer(cx, expr, "an enumerator's value"));
        let value = given.flatten().unwrap_or(next);
        let mut ty = fixed.unwrap_or(if i32::try_from(value).is_ok() {
            Type::INT
        } else {
            holding(value, value, 32)
        });
        let describe = |ty| {
            format!(
                "`{}` is {value}, which does not fit {ty}",
                cx.reporter.text(name)
            )
        };
        if cx.unit.types.wrap(value as u128, ty) as i128 != value {
            let holder = fixed.map_or("any standard integer type".to_owned(), |it| {
                format!("`{}`", cx.reporter.spell(cx.unit, it))
            });
            cx.reporter
                .report(code::TOO_LARGE, name, describe(holder.as_str()));
        } else if fixed.is_none() && ty != Type::INT && cx.reporter.holds_to_c11() {
            cx.reporter
                .report(code::NONSTANDARD, name, describe("an `int`"));
        }
        if given == Some(None) || cx.reporter.is_damaged(name.token) {
            ty = Type::INVALID;
        }
        override_bundled(cx, name);
        declare_unlinked(cx, name, Meaning::Enumerator(value as u64), ty);
        if !written.is_empty() {
            let mut attributes = Attributes::default();
            read_attributes(cx, written, &mut attributes);
            annotate_name(cx, name, &attributes);
        }
        (next, lowest, highest) = (
            value.saturating_add(1),
            lowest.min(value),
            highest.max(value),
        );
    }
    (lowest, highest)
}

/// The integer type that gcc chooses for these values, of at least `least` bits.
fn holding(lowest: i128, highest: i128, least: u32) -> Type {
    let is_signed = lowest < 0;
    let bits =
        |value: i128| 128 - value.leading_zeros().max(value.leading_ones()) + u32::from(is_signed);
    Type::integer_of(bits(lowest).max(bits(highest)).clamp(least, 64), is_signed)
}
