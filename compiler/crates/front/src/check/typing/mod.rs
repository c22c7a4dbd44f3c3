//! The typing rules of 6.3 and 6.5. Each takes operands that have been checked, tests the
//! operator's constraints, converts the operands, and makes the operator's node. For `c * 2.5` with
//! `char c`, `binary` finds that both operands are numbers, gets `double` from
//! `usual_arithmetic_conversions`, and returns `Binary(*, Convert(c), 2.5)` of that type.
//!
//! No rule looks at the syntax tree or at the scopes.

pub mod assignment;
pub mod atomics;
pub mod binary;
pub mod calls;
mod common_type;
pub mod complex;
pub mod conversions;
pub mod literals;
pub mod members;
pub mod rewrite;
pub mod sizes;
pub mod unary;

use super::checked::{Checked, Origin};
use super::report::Reporter;
use super::tree::{ExprId, ExprKind};
use super::types::Type;
use rewrite::Rewrite;

/// What a rule needs besides its operands: where its node goes, and where the expression is written.
pub struct Rule<'a> {
    pub unit: &'a mut Checked,
    pub reporter: &'a Reporter<'a>,
    pub origin: Origin,
}

impl<'a> Rule<'a> {
    /// For a rule that makes one part of a rewritten extension.
    pub fn within(rewrite: &'a mut Rewrite, reporter: &'a Reporter<'a>) -> Self {
        Self {
            unit: rewrite.unit,
            reporter,
            origin: rewrite.origin,
        }
    }

    #[inline]
    pub fn node(&mut self, kind: ExprKind, ty: Type) -> ExprId {
        self.unit.node(kind, ty, self.origin)
    }

    pub fn invalid(&mut self) -> ExprId {
        self.unit.invalid(self.origin)
    }

    #[inline]
    pub fn ty(&self, expr: ExprId) -> Type {
        self.unit.ty(expr)
    }

    #[inline]
    pub fn convert(&mut self, expr: ExprId, to: Type) -> ExprId {
        conversions::convert(self.unit, expr, to)
    }

    /// Whether the size of `ty` is known. If not, reports that `what` has an incomplete type.
    pub fn require_complete(&self, ty: Type, what: &str) -> bool {
        !sizes::complete_type(self.unit, self.reporter, ty, self.origin.extent, what).is_invalid()
    }

    /// Reports that the operator is an extension.
    pub fn report_extension(&self, what: &str) {
        self.reporter.report_extension(self.origin.anchor, what);
    }

    pub fn spell(&self, ty: Type) -> String {
        self.reporter.spell(self.unit, ty)
    }
}
