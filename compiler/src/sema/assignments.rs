//! Assignment (6.5.16), and the same conversion where it initializes, passes or returns a value.

use super::tree::{ExprId, ExprKind};
use super::types::{Rank, Type};
use super::{Checker, code};
use crate::diagnostics::Code;
use crate::lexer::TokenKind;
use crate::syntax::ast;
use crate::syntax::operators::BinaryOperator;

/// Why a value is being converted as if by assignment.
#[derive(Clone, Copy)]
pub enum Purpose {
    Assignment,
    Initializer,
    /// The argument at this index, in a call of this callee.
    Argument(usize, ExprId),
    Return,
}

impl Checker<'_> {
    pub(super) fn assignment(
        &mut self,
        operator: Option<BinaryOperator>,
        target: ast::ExprId,
        value: ast::ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let (target, value) = (self.expression(target), self.value(value));
        let spelling = || {
            self.ast[self.ast.anchor(source)]
                .kind
                .spelling()
                .unwrap_or("=")
        };
        let is_same_mistake =
            self.ty(value).is_invalid() && !self.unit.types.is_complete(self.ty(target));
        if is_same_mistake || !self.is_modifiable(target, spelling) {
            return self.invalid(source);
        }
        if let Some(operator) = operator {
            return self.update(operator, target, value, false, source);
        }
        let ty = self.ty(target);
        let value = self.assign_convert(value, ty, Purpose::Assignment);
        self.node(ExprKind::Assign(target, value), ty, source)
    }

    /// 6.5.16.2.
    pub(super) fn update(
        &mut self,
        operator: BinaryOperator,
        target: ExprId,
        value: ExprId,
        yields_old_value: bool,
        source: ast::ExprId,
    ) -> ExprId {
        let ty = self.ty(target);
        let steps = matches!(operator, BinaryOperator::Add | BinaryOperator::Subtract)
            && self.unit.types.is_pointer(ty)
            && self.unit.types.is_integer(self.ty(value));
        if self.ty(value).is_invalid() || (steps && !self.can_step(target)) {
            return self.invalid(source);
        }
        let computed = if steps {
            Some((ty, value))
        } else {
            self.arithmetic(operator, target, value)
        };
        let Some((within, value)) = computed else {
            return self.bad_operands(&format!("{}=", operator.spelling()), target, value, source);
        };
        self.node(
            ExprKind::Update {
                operator,
                yields_old_value,
                target,
                value,
                within,
            },
            ty,
            source,
        )
    }

    /// 6.3.2.1p1: it designates an object.
    pub(super) fn is_lvalue(&self, expr: ExprId) -> bool {
        use ExprKind::{Dereference, Literal, Local, Object, String};
        matches!(
            self.unit[self.whole_object(expr)].kind,
            Local(_) | Object(_) | Literal(..) | String(_) | Dereference(_)
        )
    }

    /// Whether `operator` may store into `target`. Reports why not.
    pub(super) fn is_modifiable(
        &self,
        target: ExprId,
        operator: impl Fn() -> &'static str,
    ) -> bool {
        let (ty, types, at) = (self.unit[target].ty, &self.unit.types, self.extent(target));
        if ty.is_invalid() {
            return false;
        }
        if types.is_array(ty) {
            self.report_with(
                code::NOT_ASSIGNABLE,
                at,
                format!("`{}` cannot change a whole array", operator()),
                |d| d.help("change its elements one by one, or copy with `strcpy` or `memcpy`"),
            );
        } else if types.is_function(ty) || !self.is_lvalue(target) {
            let message = format!(
                "`{}` needs a variable or another object to store into",
                operator()
            );
            let what = if types.is_function(ty) {
                "this is a function"
            } else {
                "this is only a value"
            };
            self.report_with(code::NOT_ASSIGNABLE, at, message, |d| {
                match self.unit[target].kind {
                    ExprKind::Binary(..) if operator() == "=" => {
                        d.caption(what).help("to compare, write `==`")
                    }
                    _ => d.caption(what),
                }
            });
        } else if ty.is_const() {
            let declared = match self.unit[self.whole_object(target)].kind {
                ExprKind::Local(id) => Some(self.unit.locals[id].location),
                ExprKind::Object(id) => Some(self.unit.objects[id].location),
                _ => None,
            };
            let message = format!(
                "`{}` cannot change this, as its type is `{}`",
                operator(),
                self.spell(ty)
            );
            self.report_with(code::READ_ONLY, at, message, |d| {
                declared
                    .into_iter()
                    .fold(d, |d, at| d.label(at, "declared here"))
            });
        } else if types.record(ty).is_some_and(|tag| tag.has_const_member) {
            let message = format!(
                "`{}` has a `const` member, so it cannot be assigned as a whole",
                self.spell(ty)
            );
            self.report(code::READ_ONLY, at, message);
        } else {
            return !self.complete_type(ty, at, "this object").is_invalid();
        }
        false
    }

    /// 6.5.16.1p1.
    #[inline]
    pub(super) fn assign_convert(&mut self, value: ExprId, to: Type, purpose: Purpose) -> ExprId {
        let (from, to) = (self.ty(value), to.unqualified());
        if from == to {
            return value;
        }
        if from.is_invalid() || to.is_invalid() || self.reject_void(value) {
            return self.poisoned(value);
        }
        if let Some((code, reason)) = self.assignment_problem(value, from, to) {
            self.report_assignment(code, &reason, value, to, purpose);
            if std::ptr::eq(code, code::INCOMPATIBLE_TYPES) {
                return self.poisoned(value);
            }
        }
        self.convert(value, to)
    }

    fn assignment_problem(
        &mut self,
        value: ExprId,
        from: Type,
        to: Type,
    ) -> Option<(&'static Code, String)> {
        let types = &self.unit.types;
        let (code, reason) = match (types.pointee(from), types.pointee(to)) {
            (None, None) if types.is_arithmetic(from) && types.is_arithmetic(to) => {
                self.lint_narrowing(value, to);
                return None;
            }
            (Some(_), None) if to == Type::BOOL => return None,
            (Some(source), Some(target)) => {
                let problem = self.pointer_problem(source, target);
                if self.policy.pedantic_errors
                    && problem.is_none()
                    && !self.is_null_pointer_constant(value)
                {
                    self.check_pointer_targets(source, target, self.extent(value));
                }
                return problem;
            }
            (None, Some(_)) if self.is_null_pointer_constant(value) => return None,
            (None, Some(_)) if types.is_integer(from) => (
                code::POINTER_AND_INTEGER,
                "this makes a pointer out of an integer",
            ),
            (Some(_), None) if types.is_integer(to) => (
                code::POINTER_AND_INTEGER,
                "this makes an integer out of a pointer",
            ),
            _ => (
                code::INCOMPATIBLE_TYPES,
                "there is no conversion between them",
            ),
        };
        Some((code, reason.to_owned()))
    }

    fn pointer_problem(&mut self, source: Type, target: Type) -> Option<(&'static Code, String)> {
        let types = &mut self.unit.types;
        if !source.is_void()
            && !target.is_void()
            && !types.are_compatible_unqualified(source, target)
        {
            let rank = |ty| types.integer(ty).map(|(rank, _): (Rank, bool)| rank);
            let reason = if rank(source).is_some() && rank(source) == rank(target) {
                "they point to types that differ in sign"
            } else {
                "they point to different types"
            };
            return Some((code::POINTER_MISMATCH, reason.to_owned()));
        }
        let lost = source.qualifiers() - target.qualifiers();
        (!lost.is_empty()).then(|| {
            (
                code::DISCARDED_QUALIFIER,
                format!("this loses the `{}`", lost.spelling()),
            )
        })
    }

    #[cold]
    fn report_assignment(
        &self,
        code: &'static Code,
        reason: &str,
        value: ExprId,
        to: Type,
        purpose: Purpose,
    ) {
        let (from, types) = (self.ty(value), &self.unit.types);
        let (given, wanted) = (self.spell(from), self.spell(to));
        let message = match purpose {
            Purpose::Assignment => format!("assigning `{given}` to `{wanted}`"),
            Purpose::Initializer => format!("initializing `{wanted}` with `{given}`"),
            Purpose::Return => {
                format!("returning `{given}` from a function that returns `{wanted}`")
            }
            Purpose::Argument(index, callee) => {
                let callee = self.describe_callee(callee);
                format!(
                    "argument {} of {callee} should be `{wanted}`, not `{given}`",
                    index + 1
                )
            }
        };
        let points_to = |pointer, ty| types.pointee(pointer).map(Type::unqualified) == Some(ty);
        let is_string = self.is_string_literal(value);
        let is_character = self.ast[self.extent(value).first].kind == TokenKind::Character;
        let help = if is_string && to == Type::CHAR {
            Some("one character is written in single quotes, as in `'a'`")
        } else if is_character && points_to(to, Type::CHAR) {
            Some("a string is written in double quotes, as in `\"a\"`")
        } else if points_to(to, from) && self.is_lvalue(value) {
            Some("take its address with `&`")
        } else if points_to(from, to) && !is_string {
            Some(if let ExprKind::Address(_) = self.unit[value].kind {
                "give the value and not its address"
            } else {
                "get what it points to with `*`"
            })
        } else {
            None
        };
        self.report_with(code, self.extent(value), message, |d| {
            help.into_iter()
                .fold(d.caption(reason), |d, help| d.help(help))
        });
    }
}
