//! What the macros of <stdarg.h>, <stddef.h> and <math.h> need from the compiler itself.

use super::tree::{ExprId, ExprKind};
use super::types::{Type, TypeKind};
use super::{Checker, code};
use crate::syntax::ast::{self, Designator, Name};
use crate::syntax::operators::BinaryOperator;

impl Checker<'_> {
    /// Checks a call of `name`, if that is one of the `__builtin_` names.
    pub(super) fn builtin(
        &mut self,
        name: Name,
        arguments: &[ast::ExprId],
        source: ast::ExprId,
    ) -> Option<ExprId> {
        let text = self.text(name);
        let (kind, ty) = match (text.strip_prefix("__builtin_")?, arguments) {
            ("va_start", &[list, last]) => {
                if !self.function.is_variadic {
                    self.report(
                        code::BAD_VARARGS,
                        name,
                        "`va_start` belongs in a function whose parameters end in `...`",
                    );
                }
                self.expression(last);
                (ExprKind::VaStart(self.va_list_operand(list)), Type::VOID)
            }
            ("va_end", &[list]) => (ExprKind::Convert(self.va_list_operand(list)), Type::VOID),
            ("va_copy", &[to, from]) => {
                let [to, from] = [to, from].map(|list| {
                    let (pointer, state) = (self.va_list_operand(list), self.va_state());
                    self.node(ExprKind::Dereference(pointer), state, list)
                });
                (
                    ExprKind::Convert(self.node(ExprKind::Assign(to, from), self.ty(to), source)),
                    Type::VOID,
                )
            }
            ("inff" | "huge_valf", []) => (ExprKind::Floating(f64::INFINITY), Type::FLOAT),
            ("inf" | "huge_val", []) => (ExprKind::Floating(f64::INFINITY), Type::DOUBLE),
            ("nanf", [_]) => (ExprKind::Floating(f64::NAN), Type::FLOAT),
            ("nan", [_]) => (ExprKind::Floating(f64::NAN), Type::DOUBLE),
            ("expect", &[value, _]) => {
                (ExprKind::Convert(self.scalar_condition(value)), Type::LONG)
            }
            _ => {
                let message =
                    format!("tacc does not support this call of the GNU builtin `{text}`");
                self.report(code::UNSUPPORTED, name, message);
                (ExprKind::Invalid, Type::INVALID)
            }
        };
        Some(self.node(kind, ty, source))
    }

    /// 7.16.1.1.
    pub(super) fn va_arg(
        &mut self,
        list: ast::ExprId,
        name: ast::TypeNameId,
        source: ast::ExprId,
    ) -> ExprId {
        let list = self.va_list_operand(list);
        let (ty, at) = (self.type_name(name), self.ast[name].extent);
        let ty = self.complete_type(ty, at, "this argument").unqualified();
        let passed = self.unit.types.promoted_argument(ty);
        if self.unit.types.is_array(ty) {
            self.report(
                code::BAD_VARARGS,
                at,
                "an array is passed as a pointer, so ask for a pointer",
            );
            return self.invalid(source);
        }
        if !self.unit.types.are_compatible(ty, passed) {
            let message = format!(
                "`{}` is passed through `...` as `{}`",
                self.spell(ty),
                self.spell(passed)
            );
            self.report(code::PROMOTED_VARARG, at, message);
        }
        let argument = self.node(ExprKind::VaArg(list), passed, source);
        self.convert(argument, ty)
    }

    fn va_list_operand(&mut self, source: ast::ExprId) -> ExprId {
        let (list, state) = (self.value(source), self.va_state());
        let ty = self.ty(list);
        if !ty.is_invalid() && self.unit.types.pointee(ty) != Some(state) {
            let message = format!("this must be a `va_list`, not `{}`", self.spell(ty));
            self.report(code::BAD_VARARGS, self.extent(list), message);
        }
        list
    }

    fn va_state(&mut self) -> Type {
        let list = self.va_list();
        self.unit.types.innermost_element(list)
    }

    /// 7.19p3: the address of the member in an object at address zero.
    pub(super) fn offsetof(
        &mut self,
        name: ast::TypeNameId,
        path: &[ast::DesignatorId],
        source: ast::ExprId,
    ) -> ExprId {
        let ty = self.type_name(name);
        let pointer = self.unit.types.pointer_to(ty);
        let zero = self.node(ExprKind::Integer(0), pointer, source);
        let mut object = self.node(ExprKind::Dereference(zero), ty, source);
        for &step in path {
            match self.offsetof_step(object, self.ast[step], source) {
                Some((kind, ty)) => object = self.node(kind, ty, source),
                None => return self.invalid(source),
            }
        }
        if self.bit_field(object).is_some() {
            self.report(
                code::BAD_ADDRESS,
                self.ast[source].extent,
                "a bit-field has no offset in bytes",
            );
        }
        let address = self.node(ExprKind::Address(object), pointer, source);
        let offset = self.convert(address, Type::SIZE);
        match self.unit.integer_constant(offset) {
            Some(bytes) => self.node(ExprKind::Integer(bytes as u64), Type::SIZE, source),
            None => offset,
        }
    }

    fn offsetof_step(
        &mut self,
        object: ExprId,
        step: Designator,
        source: ast::ExprId,
    ) -> Option<(ExprKind, Type)> {
        let ty = self.ty(object);
        match (step, self.unit.types.kind(ty)) {
            (Designator::Member(name), TypeKind::Record(_)) => {
                let member = self.find_member(ty, name)?;
                return Some((
                    ExprKind::Member(object, member),
                    self.unit.types.members[member].ty,
                ));
            }
            (Designator::Index(index), TypeKind::Array(element, _)) => {
                let (array, index) = (self.decay(object), self.value(index));
                if self.unit.types.is_integer(self.ty(index)) {
                    let address = self.pointer_offset(BinaryOperator::Add, array, index, source);
                    return Some((ExprKind::Dereference(address), element));
                } else if !self.ty(index).is_invalid() {
                    self.report(
                        code::BAD_OPERANDS,
                        self.extent(index),
                        "an index must be an integer",
                    );
                }
            }
            _ => self.report_misfit_designator(step, ty),
        }
        None
    }
}
