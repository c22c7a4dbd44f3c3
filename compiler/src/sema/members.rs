//! Member access with `.` and `->` (6.5.2.3).

use super::names::did_you_mean;
use super::tree::{ExprId, ExprKind};
use super::types::{MemberId, Type};
use super::{Checker, code};
use crate::syntax::ast::{self, Name};

impl Checker<'_> {
    pub(super) fn member(
        &mut self,
        object: ast::ExprId,
        arrow: bool,
        name: Name,
        source: ast::ExprId,
    ) -> ExprId {
        let mut object = if arrow {
            self.value(object)
        } else {
            self.expression(object)
        };
        let written = self.ty(object);
        let target = self.unit.types.pointee(written);
        let record = target.unwrap_or(self.unit[object].ty);
        let operator = self.ast.anchor(source);
        if self.unit.types.record(record).is_none() {
            if !record.is_invalid() {
                let (spelling, need) = if arrow {
                    ("->", "a pointer to a struct")
                } else {
                    (".", "a struct")
                };
                let message = format!(
                    "`{spelling}` needs {need} or union, not `{}`",
                    self.spell(written)
                );
                let types = &self.unit.types;
                let help = match types.pointee(record) {
                    _ if types.is_array(record) => {
                        Some("an array has no members; pick an element with `[]`")
                    }
                    Some(inner) if types.record(inner).is_some() => {
                        Some("follow one pointer first, as in `(*p)->member`")
                    }
                    _ => None,
                };
                self.report_with(code::WRONG_MEMBER_ACCESS, operator, message, |d| {
                    help.into_iter().fold(d, |d, help| d.help(help))
                });
            }
            return self.invalid(source);
        }
        if arrow != target.is_some() {
            let (fact, right, wrong) = if arrow {
                ("not a pointer", ".", "->")
            } else {
                ("a pointer", "->", ".")
            };
            let message = format!(
                "`{}` is {fact}, so its members are reached with `{right}`",
                self.spell(written)
            );
            self.report_with(code::WRONG_MEMBER_ACCESS, operator, message, |d| {
                d.caption(format!("write `{right}` in place of `{wrong}`"))
            });
            return self.invalid(source);
        }
        let Some(member) = self.find_member(record, name) else {
            return self.invalid(source);
        };
        if arrow {
            object = self.node(ExprKind::Dereference(object), record, source);
        }
        let ty = self
            .unit
            .types
            .qualify(self.unit.types.members[member].ty, record.qualifiers());
        self.node(ExprKind::Member(object, member), ty, source)
    }

    /// A member of a struct or union, or of an anonymous one within it. Reports one that is missing.
    pub(super) fn find_member(&mut self, record: Type, name: Name) -> Option<MemberId> {
        let types = &self.unit.types;
        let id = types.tag(record)?;
        let found = types.members_by_name.get(&(id, name.symbol)).copied();
        if !types.is_complete(record) {
            self.complete_type(
                record,
                name.into(),
                &format!("the owner of `{}`", self.text(name)),
            );
            return None;
        }
        if found.is_none() && !types.tags[id].is_broken {
            let text = self.text(name);
            let message = format!(
                "`{}` has no member named `{text}`",
                self.spell(record.unqualified())
            );
            let names = types.tags[id]
                .named
                .iter()
                .filter_map(|&member| types.members[member].name)
                .take_while(|_| self.may_suggest());
            self.report_with(code::NO_SUCH_MEMBER, name, message, |d| {
                did_you_mean(d, text, names.map(|name| self.text(name)))
            });
        }
        found
    }

    /// The `s` of `s.a.b`.
    pub(super) fn whole_object(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Member(object, _) = self.unit[expr].kind {
            expr = object;
        }
        expr
    }
}
