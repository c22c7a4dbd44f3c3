//! Member access with `.` and `->` (6.5.2.3).

use super::sizes::complete_type;
use crate::check::checked::{Checked, Origin};
use crate::check::report::{Reporter, code};
use crate::check::source_text::replace;
use crate::check::suggestions::did_you_mean;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{MemberId, Type};
use crate::parser::ast::Name;

pub fn member_access(
    unit: &mut Checked,
    reporter: &Reporter,
    mut object: ExprId,
    arrow: bool,
    name: Name,
    origin: Origin,
) -> ExprId {
    let written = unit.ty(object);
    let target = unit.types.pointee(written);
    let record = target.unwrap_or(unit[object].ty);
    let operator = origin.anchor;
    if unit.types.record(record).is_none() {
        if !record.is_invalid() {
            let (spelling, need) = if arrow {
                ("->", "a pointer to a struct")
            } else {
                (".", "a struct")
            };
            let message = format!(
                "`{spelling}` needs {need} or union, not `{}`",
                reporter.spell(unit, written)
            );
            let types = &unit.types;
            let help = match types.pointee(record) {
                _ if types.is_array(record) => {
                    Some("an array has no members; pick an element with `[]`")
                }
                Some(inner) if types.record(inner).is_some() => {
                    Some("follow one pointer first, as in `(*p)->member`")
                }
                _ => None,
            };
            reporter.report_with(code::WRONG_MEMBER_ACCESS, operator, message, |diagnostic| {
                help.into_iter()
                    .fold(diagnostic, |diagnostic, help| diagnostic.help(help))
            });
        }
        return unit.invalid(origin);
    }
    if arrow != target.is_some() {
        let (fact, right, wrong) = if arrow {
            ("not a pointer", ".", "->")
        } else {
            ("a pointer", "->", ".")
        };
        let message = format!(
            "`{}` is {fact}, so its members are reached with `{right}`",
            reporter.spell(unit, written)
        );
        reporter.report_with(code::WRONG_MEMBER_ACCESS, operator, message, |diagnostic| {
            diagnostic
                .caption(format!("write `{right}` in place of `{wrong}`"))
                .fix_it([replace(reporter, operator, right)])
        });
        return unit.invalid(origin);
    }
    let Some(member) = find_member(unit, reporter, record, name) else {
        return unit.invalid(origin);
    };
    if arrow {
        object = unit.node(ExprKind::Dereference(object), record, origin);
    }
    let ty = unit
        .types
        .qualify(unit.types.members[member].ty, record.qualifiers());
    unit.node(ExprKind::Member(object, member), ty, origin)
}

/// A member of a struct or union, or of an anonymous one within it. Reports one that is missing.
pub fn find_member(
    unit: &Checked,
    reporter: &Reporter,
    record: Type,
    name: Name,
) -> Option<MemberId> {
    let types = &unit.types;
    let id = types.tag(record)?;
    let found = types.members_by_name.get(&(id, name.symbol)).copied();
    if !types.is_complete(record) {
        complete_type(
            unit,
            reporter,
            record,
            name.into(),
            &format!("the owner of `{}`", reporter.text(name)),
        );
        return None;
    }
    if found.is_none() && !types.tags[id].is_broken {
        let text = reporter.text(name);
        let message = format!(
            "`{}` has no member named `{text}`",
            reporter.spell(unit, record.unqualified())
        );
        let names = types.tags[id]
            .named
            .iter()
            .filter_map(|&member| types.members[member].name)
            .take_while(|_| reporter.may_suggest());
        reporter.report_with(code::NO_SUCH_MEMBER, name, message, |diagnostic| {
            did_you_mean(diagnostic, text, names.map(|name| reporter.text(name)))
        });
    }
    found
}
