//! Enumerations (6.7.2.2).

use super::scopes::Meaning;
use super::types::{TagKind, Type};
use super::{Checker, code};
use crate::syntax::ast::{self, List, Name, TokenId};

impl Checker<'_> {
    pub(super) fn enumeration(
        &mut self,
        tag: Option<Name>,
        enumerators: Option<List<ast::EnumeratorId>>,
        keyword: TokenId,
    ) -> Type {
        let is_new = tag.is_some_and(|name| self.scopes.lookup_tag(name.symbol).is_none());
        let (ty, id) = self.tagged_type(TagKind::Enum, tag, enumerators.map(|_| keyword), false);
        let Some(id) = id else {
            return ty;
        };
        if let Some(enumerators) = enumerators {
            let underlying = self.enumerators(enumerators);
            let types = &mut self.unit.types;
            types.tags[id].underlying = underlying;
            types.complete(ty, types.align(underlying).into(), types.align(underlying));
        } else if is_new {
            // 6.7.2.3p3.
            let message = format!("`{}` is used before its definition", self.spell(ty));
            self.report(code::FORWARD_ENUM, keyword.next(), message);
            self.unit.types.tags[id].is_broken = self.policy.pedantic_errors;
        }
        ty
    }

    /// Declares the constants, and returns the integer type that gcc would choose to hold them.
    fn enumerators(&mut self, list: List<ast::EnumeratorId>) -> Type {
        let (mut next, mut lowest, mut highest) = (0, 0, 0);
        for &id in self.ast.list(list) {
            let ast::Enumerator { name, value } = self.ast[id];
            let given = value.map(|expr| self.required_integer(expr, "an enumerator's value"));
            let value = given.flatten().unwrap_or(next);
            let mut ty = if i32::try_from(value).is_ok() {
                Type::INT
            } else {
                holding(value, value)
            };
            if ty != Type::INT {
                let message = format!(
                    "`{}` is {value}, which does not fit an `int`",
                    self.text(name)
                );
                self.report(code::NONSTANDARD, name, message);
            }
            if given == Some(None) || self.ast.is_damaged(name.token) {
                ty = Type::INVALID;
            }
            self.declare_unlinked(name, Meaning::Enumerator(value as u64), ty);
            (next, lowest, highest) = (value + 1, lowest.min(value), highest.max(value));
        }
        holding(lowest, highest)
    }
}

fn holding(lowest: i128, highest: i128) -> Type {
    if lowest >= 0 {
        if u32::try_from(highest).is_ok() {
            Type::UNSIGNED_INT
        } else {
            Type::UNSIGNED_LONG
        }
    } else if i32::try_from(lowest).is_ok() && i32::try_from(highest).is_ok() {
        Type::INT
    } else {
        Type::LONG
    }
}
