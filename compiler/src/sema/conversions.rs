//! Conversions (6.3): the implicit ones, which become nodes of the checked tree, and casts.

use super::tree::{ExprId, ExprKind};
use super::types::{BitField, Type, TypeKind};
use super::{Checker, code};
use crate::syntax::ast;
use crate::syntax::operators::BinaryOperator;

impl Checker<'_> {
    /// Used for its value, an array becomes a pointer to its first element, and a function
    /// a pointer to itself (6.3.2.1).
    #[inline]
    pub(super) fn decay(&mut self, expr: ExprId) -> ExprId {
        use TypeKind::{Array, Enum, Function, Record};
        match self.unit.types.kind(self.unit[expr].ty) {
            Array(..) | Function(_) | Record(_) | Enum(_) => self.decay_derived(expr),
            _ => expr,
        }
    }

    #[inline(never)]
    fn decay_derived(&mut self, expr: ExprId) -> ExprId {
        let ty = self.unit[expr].ty;
        let target = match self.unit.types.kind(ty) {
            TypeKind::Array(element, _) => {
                if self.policy.pedantic_errors && self.is_register(expr) {
                    self.report_extension(
                        self.extent(expr),
                        "using the elements of a `register` array",
                    );
                }
                element
            }
            TypeKind::Function(_) => ty,
            TypeKind::Record(_) | TypeKind::Enum(_) if !self.unit.types.is_complete(ty) => {
                self.complete_type(ty, self.extent(expr), "this value");
                return self.poisoned(expr);
            }
            _ => return expr,
        };
        let pointer = self.unit.types.pointer_to(target);
        self.derived(ExprKind::Address(expr), pointer, expr)
    }

    #[inline]
    pub(super) fn convert(&mut self, expr: ExprId, to: Type) -> ExprId {
        let (from, to) = (self.ty(expr), to.unqualified());
        if from == to || from.is_invalid() {
            return expr;
        }
        self.derived(ExprKind::Convert(expr), to, expr)
    }

    /// What stands for an expression that has just been reported.
    pub(super) fn poisoned(&mut self, expr: ExprId) -> ExprId {
        self.derived(ExprKind::Invalid, Type::INVALID, expr)
    }

    /// 6.3.1.1p2: a bit-field whose values all fit an `int` promotes to one.
    #[inline]
    pub(super) fn promoted_type(&self, expr: ExprId) -> Type {
        let ty = self.ty(expr);
        if ty == Type::INT {
            return ty;
        }
        match self.bit_field(self.stored_in(expr)).map(|bits| bits.width) {
            Some(..32) => Type::INT,
            Some(32) if self.unit.types.is_signed(ty) => Type::INT,
            Some(32) => Type::UNSIGNED_INT,
            _ => self.unit.types.promoted(ty),
        }
    }

    pub(super) fn promote(&mut self, expr: ExprId) -> ExprId {
        self.convert(expr, self.promoted_type(expr))
    }

    pub(super) fn common_type(&self, left: ExprId, right: ExprId) -> Type {
        (self.unit.types)
            .usual_arithmetic_conversions(self.promoted_type(left), self.promoted_type(right))
    }

    /// An assignment to a bit-field yields a value of the same width.
    fn stored_in(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Assign(inner, _)
        | ExprKind::Update { target: inner, .. }
        | ExprKind::Binary(BinaryOperator::Comma, _, inner) = self.unit[expr].kind
        {
            expr = inner;
        }
        expr
    }

    pub(super) fn is_register(&self, expr: ExprId) -> bool {
        matches!(self.unit[self.whole_object(expr)].kind,
            ExprKind::Local(id) if self.unit.locals[id].is_register)
    }

    pub(super) fn is_string_literal(&self, expr: ExprId) -> bool {
        matches!(self.unit[expr].kind,
            ExprKind::Address(of) if matches!(self.unit[of].kind, ExprKind::String(_)))
    }

    pub(super) fn bit_field(&self, expr: ExprId) -> Option<BitField> {
        match self.unit[expr].kind {
            ExprKind::Member(_, member) => self.unit.types.members[member].bits,
            _ => None,
        }
    }

    /// 6.3.2.3p3: a constant zero, perhaps cast to `void *`.
    pub(super) fn is_null_pointer_constant(&self, expr: ExprId) -> bool {
        let is_void_pointer = self.unit.types.pointee(self.ty(expr)) == Some(Type::VOID);
        let integer = match self.unit[expr].kind {
            ExprKind::Convert(inner) if is_void_pointer => inner,
            _ => expr,
        };
        self.unit.integer_constant(integer) == Some(0) && self.has_integer_operands(integer)
    }

    /// 6.5.4.
    pub(super) fn cast(
        &mut self,
        name: ast::TypeNameId,
        operand: ast::ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let to = self.type_name(name).unqualified();
        let operand = self.value(operand);
        let (from, types, at) = (self.ty(operand), &self.unit.types, self.ast[source].extent);
        if from.is_invalid() || to.is_invalid() {
            return self.invalid(source);
        }
        let mixes = |a: Type, b: Type| a.is_floating() && types.is_pointer(b);
        let is_allowed = to.is_void()
            || (types.is_scalar(from)
                && types.is_scalar(to)
                && !mixes(from, to)
                && !mixes(to, from));
        if from == to && types.record(to).is_some() {
            self.report(
                code::NONSTANDARD,
                at,
                "C has no cast to a struct or union, even of the same type",
            );
        } else if !is_allowed {
            if !self.reject_void(operand) {
                let message = format!("cannot cast `{}` to `{}`", self.spell(from), self.spell(to));
                self.report(code::BAD_CAST, at, message);
            }
            return self.invalid(source);
        } else if !to.is_void() && self.complete_type(to, at, "this cast").is_invalid() {
            return self.invalid(source);
        } else if self.policy.pedantic_errors
            && let (Some(a), Some(b)) = (types.pointee(from), types.pointee(to))
            && types.is_function(a) != types.is_function(b)
            && !self.is_null_pointer_constant(operand)
        {
            self.check_pointer_targets(a, b, at);
        }
        self.node(ExprKind::Convert(operand), to, source)
    }

    /// Reports an expression that is needed for its value but has none (6.3.2.2).
    pub(super) fn reject_void(&self, expr: ExprId) -> bool {
        let is_void = self.ty(expr).is_void();
        if is_void {
            let message = match self.unit[expr].kind {
                ExprKind::Call(callee, _) => {
                    format!(
                        "a value is needed here, but {} returns `void`",
                        self.describe_callee(callee)
                    )
                }
                _ => "a value is needed here, but this is `void`".to_owned(),
            };
            self.report(code::VOID_VALUE, self.extent(expr), message);
        }
        is_void
    }
}
