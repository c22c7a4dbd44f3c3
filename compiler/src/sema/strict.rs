//! The rules of C11 that only `--pedantic-errors` enforces, as breaking them does no harm here.

use super::constants::{Constant, integer_arithmetic, widen};
use super::scopes::Meaning;
use super::tree::{ExprId, ExprKind, Linkage};
use super::types::Type;
use super::{Checker, code};
use crate::arena::recurse;
use crate::syntax::ast::{Extent, Name};
use crate::syntax::operators::BinaryOperator;

impl Checker<'_> {
    #[cold]
    pub(super) fn report_extension(&self, at: impl Into<Extent>, what: &str) {
        let message = format!("standard C does not allow {what}");
        self.report(code::HARMLESS_EXTENSION, at, message);
    }

    /// Checks an expression that we can evaluate against the narrower rules of 6.6p4 and p6.
    pub(super) fn check_integer_constant(&self, expr: ExprId) {
        if self.policy.pedantic_errors && !self.has_integer_operands(expr) {
            let what = "variables, addresses or floating arithmetic in an integer constant";
            self.report_extension(self.extent(expr), what);
        }
        self.check_constant_range(expr);
    }

    /// 6.6p4.
    pub(super) fn check_constant_range(&self, expr: ExprId) {
        if self.policy.pedantic_errors && self.exact_value(expr).is_err() {
            self.report_extension(self.extent(expr), "a constant that overflows its type");
        }
    }

    /// 6.6p6: even an operand that is not evaluated must be an integer constant.
    pub(super) fn has_integer_operands(&self, expr: ExprId) -> bool {
        let all = |operands: &[ExprId]| {
            recurse(|| operands.iter().all(|&it| self.has_integer_operands(it)))
        };
        self.unit.types.is_integer(self.ty(expr))
            && match self.unit[expr].kind {
                ExprKind::Integer(_) => true,
                ExprKind::Convert(a) => {
                    matches!(self.unit[a].kind, ExprKind::Floating(_)) || all(&[a])
                }
                ExprKind::Negate(a) | ExprKind::Complement(a) | ExprKind::Not(a) => all(&[a]),
                ExprKind::Binary(_, a, b) => all(&[a, b]),
                ExprKind::Conditional(a, b, c) => all(&[a, b, c]),
                _ => false,
            }
    }

    /// The value of signed arithmetic on constants. `Err` if it overflows on the way.
    pub(super) fn exact_value(&self, expr: ExprId) -> Result<Option<i128>, ()> {
        use BinaryOperator::{Add, Multiply, ShiftLeft, ShiftRight, Subtract};
        let Some((rank, signed)) = self.unit.types.integer(self.ty(expr)) else {
            return Ok(None);
        };
        let operand = |expr| recurse(|| self.exact_value(expr));
        let wrapped = |value: i128| widen(self.unit.wrap(value as u64, self.ty(expr)), signed);
        let exact = match self.unit[expr].kind {
            ExprKind::Convert(inner) => return Ok(operand(inner)?.map(wrapped)),
            ExprKind::Negate(inner) => operand(inner)?.map(|value| -value),
            ExprKind::Binary(operator @ (Add | Subtract | Multiply), a, b) => (operand(a)?)
                .zip(operand(b)?)
                .and_then(|(x, y)| integer_arithmetic(operator, x, y, rank.bits())),
            ExprKind::Binary(ShiftLeft | ShiftRight, _, count)
                if operand(count)?.is_some_and(|count| count >= rank.bits().into()) =>
            {
                return Err(());
            }
            _ => match self.unit.constant(expr) {
                Some(Constant::Integer(bits)) => Some(widen(bits, signed)),
                _ => None,
            },
        };
        match exact {
            Some(value) if signed && wrapped(value) != value => Err(()),
            _ => Ok(exact.map(wrapped)),
        }
    }

    /// Checks two types that pointers which meet point to, and that gcc takes as a match.
    /// Functions are not objects (6.3.2.3), and before C23 an array has no qualifiers (6.7.3p9).
    pub(super) fn check_pointer_targets(&self, a: Type, b: Type, at: Extent) {
        let types = &self.unit.types;
        if types.is_function(a) != types.is_function(b) {
            self.report_extension(at, "mixing a pointer to a function with one to an object");
        } else if types.is_array(a) && types.is_array(b) && a.qualifiers() != b.qualifiers() {
            self.report_extension(at, "mixing pointers to arrays whose qualifiers differ");
        }
    }

    /// Notes a name that is used or declared in an `inline` function with external linkage.
    #[cold]
    pub(super) fn note_inline_use(&mut self, name: Name, meaning: Meaning) {
        let is_static = match meaning {
            Meaning::Object(id) => {
                let object = &self.unit.objects[id];
                object.linkage == Linkage::Internal
                    && !(object.owner.is_some() && object.ty.is_const())
            }
            Meaning::Function(id) => self.unit.functions[id].linkage == Linkage::Internal,
            _ => false,
        };
        if let (true, Some(function)) = (is_static, self.scopes.function)
            && self.reported_names.insert((Some(function), name.symbol))
        {
            self.inline_statics.push((function, name));
        }
    }

    /// 6.7.4p3. Only the end of the unit tells which definitions are inline ones.
    pub(super) fn check_inline_definitions(&self) {
        for &(function, name) in &self.inline_statics {
            if self.unit.functions[function].is_inline_only {
                self.report_extension(
                    name,
                    "a `static` name in an `inline` function that is not `static`",
                );
            }
        }
    }
}
