//! Enumerations (6.7.2.2).

use rustc_hash::FxHashSet;

use super::bind::{declare_unlinked, forbid_c23_keyword, override_bundled};
use super::declarators::check_type_name;
use super::placement::{Subject, check_placement};
use super::specified::TagHead;
use super::tags::{Tagged, defined_type, tagged_type};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::expressions::walk::required_typed_integer;
use crate::check::gnu::{Attributes, annotate_name, attributed_type, read_attributes};
use crate::check::report::code;
use crate::check::scopes::{BindingId, Meaning};
use crate::check::types::{TagId, TagKind, Type};
use crate::parser::ast::{self, List, Name};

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
    let tag_count = cx.unit.types.tags.len();
    let tagged = tagged_type(
        cx,
        TagKind::Enum,
        head.tag,
        enumerators.map(|_| head.keyword),
        fixed.is_some(),
    );
    let (ty, Some(id)) = (tagged.ty, tagged.id) else {
        return tagged.ty;
    };
    // C23 6.7.3.3: every declaration of the enum names the same type, or none does.
    let tag = &cx.unit.types.tags[id];
    let was_declared = cx.unit.types.tags.len() == tag_count;
    let earlier = tag.is_fixed.then_some(tag.underlying);
    let conflict = match (earlier, fixed) {
        (Some(before), Some((now, at))) if before != now => Some((at, "another type")),
        (None, Some((_, at))) if was_declared => Some((at, "no type")),
        (Some(_), None) if enumerators.is_some() => Some((head.keyword.into(), "a type")),
        _ => None,
    };
    if let Some((at, before)) = conflict {
        let message = format!("`{}` was given {before} before", cx.spell(ty));
        cx.reporter.report(code::CONFLICTING_TYPES, at, message);
    }
    if let Some((underlying, _)) = fixed {
        cx.unit.types.tags[id].is_fixed = true;
        complete_enum(cx.unit, ty, id, underlying);
    }
    if let Some(enumerators) = enumerators {
        define_enum(cx, tagged, id, enumerators, head);
    } else if is_new && fixed.is_none() {
        // 6.7.2.3p3: an enum cannot be named before it is complete.
        let message = format!("`{}` is used before its definition", cx.spell(ty));
        cx.reporter
            .report(code::FORWARD_ENUM, head.keyword.next(), message);
        cx.unit.types.tags[id].is_broken = cx.reporter.dialect.is_pedantic;
    }
    defined_type(cx.unit, cx.reporter, tagged)
}

/// One constant of an enum that is being defined.
struct Enumerator {
    name: Name,
    value: i128,
    /// None if the enum's first definition has declared it.
    binding: Option<BindingId>,
}

fn define_enum(
    cx: &mut Context,
    tagged: Tagged,
    id: TagId,
    list: List<ast::EnumeratorId>,
    head: &TagHead,
) {
    let fixed = cx.unit.types.tags[id].is_fixed.then_some(tagged.ty);
    let constants = declare_enumerators(cx, list, fixed, tagged.repeats);
    if fixed.is_none() {
        let underlying = choose_type(cx, &constants, head);
        complete_enum(cx.unit, tagged.ty, id, underlying);
        retype_wide_constants(cx, &constants, tagged.ty);
    }
    if cx.reporter.dialect.is_c23() {
        let enumerators = constants
            .iter()
            .map(|constant| (constant.name.symbol, constant.value));
        let tag = &mut cx.unit.types.tags[id];
        (tag.may_be_repeated, tag.enumerators) = (true, enumerators.collect());
    }
}

/// Chooses the underlying type of an enum that has no fixed one.
fn choose_type(cx: &mut Context, constants: &[Enumerator], head: &TagHead) -> Type {
    let values = constants.iter().map(|constant| constant.value);
    let (lowest, highest) = (values.clone().fold(0, i128::min), values.fold(0, i128::max));
    if lowest < 0 && u64::try_from(highest).is_ok_and(|highest| highest > i64::MAX as u64) {
        let message = format!("no standard integer type holds both {lowest} and {highest}");
        cx.reporter.report(code::TOO_LARGE, head.keyword, message);
    }
    let least = if head.attributes.packed.is_some() {
        8
    } else {
        32
    };
    let ty = smallest_type_for(lowest, highest, least);
    match attributed_type(cx.unit, cx.reporter, ty, &head.attributes) {
        Type::INVALID => Type::INT,
        ty => ty,
    }
}

/// After the closing brace, a constant that does not fit an `int` has the enum's type. In C23, the
/// enum's other constants then have it too.
fn retype_wide_constants(cx: &mut Context, constants: &[Enumerator], ty: Type) {
    let is_wide = |constant: &Enumerator| i32::try_from(constant.value).is_err();
    let retypes_all = cx.reporter.dialect.is_c23() && constants.iter().any(is_wide);
    for constant in constants
        .iter()
        .filter(|constant| retypes_all || is_wide(constant))
    {
        if let Some(id) = constant.binding
            && !cx.scopes.bindings[id].ty.is_invalid()
        {
            cx.scopes.bindings[id].ty = ty;
        }
    }
}

fn complete_enum(unit: &mut Checked, ty: Type, id: TagId, underlying: Type) {
    let types = &mut unit.types;
    types.tags[id].underlying = underlying;
    types.complete(ty, types.align(underlying).into(), types.align(underlying));
}

/// The `T` of `enum e : T` (C23 6.7.3.3).
fn fixed_type(cx: &mut Context, name: ast::TypeNameId) -> Type {
    let ty = check_type_name(cx, name).unqualified();
    let at = cx.ast[name].extent;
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
                cx.spell(ty)
            ),
        );
    }
    Type::LONG
}

/// Declares the constants. If the enum has a `fixed` underlying type, they have the enum's type.
/// Otherwise, until the closing brace, each is an `int` if it fits, and else has its value's type.
fn declare_enumerators(
    cx: &mut Context,
    list: List<ast::EnumeratorId>,
    fixed: Option<Type>,
    repeats: Option<Type>,
) -> Vec<Enumerator> {
    let mut constants = Vec::with_capacity(cx.ast.list(list).len());
    let mut repeated = FxHashSet::default();
    let (mut value, mut ty) = (-1, Type::INT);
    for &id in cx.ast.list(list) {
        let ast::Enumerator {
            name,
            attributes: written,
            value: source,
        } = cx.ast[id];
        let given = source.map(|expr| required_typed_integer(cx, expr, "an enumerator's value"));
        (value, ty) = given
            .flatten()
            .unwrap_or_else(|| successor(cx.unit, value, ty));
        ty = match fixed {
            Some(fixed) => fixed,
            None if i32::try_from(value).is_ok() => Type::INT,
            None if cx.unit.types.fixed_size(ty) > Some(8) => smallest_type_for(value, value, 64),
            None => ty,
        };
        check_fit(cx, name, value, ty, fixed.is_some());
        forbid_c23_keyword(cx.reporter, name);
        let is_repeated = repeats.is_some_and(|first| has_constant(cx.unit, first, name))
            && repeated.insert(name.symbol);
        let binding = (!is_repeated).then(|| {
            let is_valid = given != Some(None) && !cx.reporter.is_damaged(name.token);
            let ty = if is_valid { ty } else { Type::INVALID };
            override_bundled(cx, name);
            declare_unlinked(cx, name, Meaning::Enumerator(value as u64), ty)
        });
        if !written.is_empty() {
            check_placement(cx, written, Subject::OtherName);
            let mut attributes = Attributes::default();
            read_attributes(cx, written, &mut attributes);
            annotate_name(cx, name, &attributes);
        }
        constants.push(Enumerator {
            name,
            value,
            binding,
        });
    }
    constants
}

/// The value of an enumerator with no `=`: the previous one plus 1, in a 64-bit type if it
/// overflows.
fn successor(unit: &Checked, value: i128, ty: Type) -> (i128, Type) {
    let next = value.saturating_add(1);
    if unit.types.holds(ty, next) {
        return (next, ty);
    }
    (next, Type::integer_of(64, unit.types.is_signed(ty)))
}

/// 6.7.2.2p2: an enumerator's value must fit an `int`. C23 allows any integer type.
fn check_fit(cx: &Context, name: Name, value: i128, ty: Type, is_fixed: bool) {
    let (code, holder) = if !cx.unit.types.holds(ty, value) {
        (code::TOO_LARGE, format!("`{}`", cx.spell(ty)))
    } else if !is_fixed && ty != Type::INT && cx.reporter.holds_to_c11() {
        (code::NONSTANDARD, "an `int`".to_owned())
    } else {
        return;
    };
    let text = cx.reporter.text(name);
    let message = format!("`{text}` is {value}, which does not fit {holder}");
    cx.reporter.report(code, name, message);
}

fn has_constant(unit: &Checked, ty: Type, name: Name) -> bool {
    unit.types
        .tag(ty)
        .is_some_and(|id| unit.types.tags[id].enumerators.contains_key(&name.symbol))
}

/// The integer type that gcc chooses for these values, of at least `least` bits.
fn smallest_type_for(lowest: i128, highest: i128, least: u32) -> Type {
    let is_signed = lowest < 0;
    let bits =
        |value: i128| 128 - value.leading_zeros().max(value.leading_ones()) + u32::from(is_signed);
    Type::integer_of(bits(lowest).max(bits(highest)).clamp(least, 64), is_signed)
}
