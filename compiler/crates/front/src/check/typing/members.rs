//! Member access with `.` and `->` (6.5.2.3).

use super::Rule;
use super::sizes::complete_type;
use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::source_text::replace;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{MemberId, Type};
use crate::parser::ast::Name;
use base::diagnostics::suggest::closest;

pub fn member_access(rule: &mut Rule, mut object: ExprId, arrow: bool, name: Name) -> ExprId {
    let reporter = rule.reporter;
    let written = rule.ty(object);
    let target = rule.unit.types.pointee(written);
    let record = target.unwrap_or(rule.unit[object].ty);
    let operator = rule.origin.anchor;
    if rule.unit.types.record(record).is_none() {
        if !record.is_invalid() {
            let (spelling, need) = if arrow {
                ("->", "a pointer to a struct")
            } else {
                (".", "a struct")
            };
            let message = format!(
                "`{spelling}` needs {need} or union, not `{}`",
                rule.spell(written)
            );
            let types = &rule.unit.types;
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
                diagnostic.help_if_any(help)
            });
        }
        return rule.invalid();
    }
    if arrow != target.is_some() {
        let (fact, right, wrong) = if arrow {
            ("not a pointer", ".", "->")
        } else {
            ("a pointer", "->", ".")
        };
        let message = format!(
            "`{}` is {fact}, so its members are reached with `{right}`",
            rule.spell(written)
        );
        reporter.report_with(code::WRONG_MEMBER_ACCESS, operator, message, |diagnostic| {
            diagnostic
                .caption(format!("write `{right}` in place of `{wrong}`"))
                .fix_it([replace(reporter, operator, right)])
        });
        return rule.invalid();
    }
    let Some(member) = find_member(rule.unit, reporter, record, name) else {
        return rule.invalid();
    };
    if arrow {
        object = rule.node(ExprKind::Dereference(object), record);
    }
    let ty = rule
        .unit
        .types
        .qualify(rule.unit.types.members[member].ty, record.qualifiers());
    rule.node(ExprKind::Member(object, member), ty)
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
            name,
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
            diagnostic.did_you_mean(closest(text, names.map(|name| reporter.text(name))))
        });
    }
    found
}
