//! The cursor, which tracks the subobject that the next value initializes (6.7.9p17), and the
//! checks on that value.

use smallvec::SmallVec;

use super::parts::{Parts, Subobject, erase_parts, store_part};
use crate::check::checked::Checked;
use crate::check::declarations::constexpr::{check_constexpr_string, check_constexpr_value};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Length, MAX_OBJECT_SIZE, Rank, TagKind, Type, TypeKind};
use crate::check::typing::assignment::{Purpose, assign_convert};
use crate::check::typing::conversions::decay;
use crate::lexer::TokenKind;
use crate::parser::ast::Extent;

/// An array, struct or union that is being filled, and which of its elements comes next.
#[derive(Clone, Copy)]
pub struct Level {
    pub aggregate: Subobject,
    pub next: u64,
}

/// The path from the innermost braces down to the next subobject. It has more than one level where
/// inner braces are left out or a designator has several steps.
pub type Cursor = SmallVec<[Level; 4]>;

/// The subobject that the next item initializes. Pops the levels that are full.
pub fn next_subobject(
    unit: &mut Checked,
    reporter: &Reporter,
    parts: &mut Parts,
    cursor: &mut Cursor,
    item: Extent,
) -> Option<Subobject> {
    loop {
        match subobject_at(unit, parts, *cursor.last()?) {
            Some(target) if !unit.types.is_complete(target.ty) => {
                if cursor.len() == 1 && parts.static_type == Some(cursor[0].aggregate.ty) {
                    reporter.report_extension(item, "an initializer for a flexible array member");
                    return Some(target);
                }
                reporter.report(
                    code::BAD_INITIALIZER,
                    item,
                    "a flexible array member can be initialized only at the end of a static struct",
                );
                return None;
            }
            Some(target) => return Some(target),
            None if cursor.len() == 1 => {
                report_excess(unit, reporter, cursor[0].aggregate.ty, item);
                return None;
            }
            None => {
                cursor.pop();
                advance(unit, cursor);
            }
        }
    }
}

/// The element or member that a level has come to, unless the level is full.
pub fn subobject_at(
    unit: &mut Checked,
    parts: &mut Parts,
    Level { aggregate, next }: Level,
) -> Option<Subobject> {
    let types = &unit.types;
    if let TypeKind::Array(ty, length) = types.kind(aggregate.ty) {
        let offset = next
            .checked_mul(types.fixed_size(ty)?)?
            .checked_add(aggregate.offset)?;
        let has_room =
            !matches!(length, Length::Fixed(count) if next >= count) && offset < MAX_OBJECT_SIZE;
        if length == Length::Unknown && has_room {
            parts.flexible_end = parts
                .flexible_end
                .max(offset.saturating_add(types.fixed_size(ty)?));
        }
        return has_room.then_some(Subobject::at(offset, ty));
    }
    let record = types.record(aggregate.ty)?;
    let member = types.members[*record.members.get(next as usize)?];
    let key = (aggregate.offset, aggregate.ty);
    if record.kind == TagKind::Union
        && parts
            .union_members
            .insert(key, next)
            .is_some_and(|last| last != next)
    {
        erase_parts(unit, parts, aggregate);
    }
    Some(Subobject {
        ty: member.ty,
        offset: aggregate.offset.checked_add(member.offset)?,
        bits: member.bits,
    })
}

/// Moves to the next element or member. A union is full after one value.
pub fn advance(unit: &Checked, cursor: &mut Cursor) {
    if let Some(level) = cursor.last_mut() {
        level.next = match unit.types.record(level.aggregate.ty) {
            Some(record) if record.kind == TagKind::Union => record.members.len() as u64,
            _ => level.next + 1,
        };
    }
}

/// Whether a value initializes all of an object of type `ty`, and not just its first subobject.
pub fn takes_whole(unit: &Checked, ty: Type, value: ExprId) -> bool {
    match unit.types.kind(ty) {
        TypeKind::Array(element, _) => {
            matches!(unit[value].kind, ExprKind::String(_)) && unit.types.is_integer(element)
        }
        TypeKind::Record(id) => {
            unit.types.tags[id].is_broken
                || unit.types.are_compatible(ty.unqualified(), unit.ty(value))
        }
        _ => true,
    }
}

pub fn initialize_with(
    unit: &mut Checked,
    reporter: &Reporter,
    parts: &mut Parts,
    target: Subobject,
    value: ExprId,
) -> Option<u64> {
    if let TypeKind::Array(element, length) = unit.types.kind(target.ty) {
        return initialize_with_string(unit, reporter, parts, target, (element, length), value);
    }
    if !unit
        .types
        .record(target.ty)
        .is_some_and(|tag| tag.is_broken)
    {
        let written = decay(unit, reporter, value);
        let value = assign_convert(unit, reporter, written, target.ty, Purpose::Initializer);
        if parts.is_constexpr {
            check_constexpr_value(unit, reporter, target, written, value);
        }
        store_part(unit, parts, target, value);
    }
    None
}

/// 6.7.9p14 and p15: a string literal may initialize an array of characters. The terminator is
/// dropped if it alone does not fit.
fn initialize_with_string(
    unit: &mut Checked,
    reporter: &Reporter,
    parts: &mut Parts,
    target: Subobject,
    (element, length): (Type, Length),
    value: ExprId,
) -> Option<u64> {
    let types = &unit.types;
    let at = unit.extent(value);
    let (ExprKind::String(id), TypeKind::Array(character, Length::Fixed(mut count))) =
        (unit[value].kind, types.kind(unit.ty(value)))
    else {
        if !unit.ty(value).is_invalid() {
            let message = match element.unqualified() {
                Type::CHAR => "this array takes a string literal, or a list in braces",
                _ => "an array is initialized with a list in braces",
            };
            reporter.report(code::BAD_INITIALIZER, at, message);
        }
        return None;
    };
    let is_character = |ty| matches!(types.integer(ty), Some((Rank::Char, _)));
    let are_narrow = is_character(element) && is_character(character);
    if !are_narrow && !types.are_compatible(element.unqualified(), character) {
        let message = format!(
            "a string of `{}` cannot initialize an array of `{}`",
            reporter.spell(unit, character),
            reporter.spell(unit, element)
        );
        reporter.report(code::BAD_INITIALIZER, at, message);
        return None;
    }
    if reporter.kind(at.first) == TokenKind::LeftParen {
        reporter.report_extension(at, "parentheses around a string that initializes an array");
    }
    if parts.is_constexpr {
        check_constexpr_string(
            unit,
            reporter,
            &unit.globals.strings[id],
            [character, element],
            at,
        );
    }
    if let Length::Fixed(room) = length {
        if room < count - 1 {
            let message = format!(
                "this string has {} characters, and the array holds {room}",
                count - 1
            );
            reporter.report(code::EXCESS_INITIALIZER, at, message);
        }
        count = count.min(room);
    }
    unit.globals.strings[id].truncate(count as usize * types.align(character) as usize);
    unit.tree.expressions[value].ty = unit.types.array_of(character, Length::Fixed(count));
    if count > 0 {
        store_part(unit, parts, target, value);
    }
    Some(count)
}

/// 6.7.9p2: an initializer cannot have more values than the object has room for.
pub fn report_excess(unit: &Checked, reporter: &Reporter, ty: Type, at: Extent) {
    reporter.report(
        code::EXCESS_INITIALIZER,
        at,
        format!("`{}` has no room for this value", reporter.spell(unit, ty)),
    );
}
