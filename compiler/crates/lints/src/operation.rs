//! A binary operator as the lints see it: both as it was written, and with its checked operands.

use base::diagnostics::Level;
use front::check::Checked;
use front::check::report::Reporter;
use front::check::source_text::before;
use front::check::tree::{ExprId, ExprKind};
use front::check::types::Type;
use front::lexer::TokenKind;
use front::parser::ast::{self, Ast, Extent, TokenId};
use front::parser::operators::{BinaryOperator, UnaryOperator};

pub struct Operation<'a> {
    pub ast: &'a Ast,
    pub unit: &'a Checked,
    pub reporter: &'a Reporter<'a>,
    pub operator: BinaryOperator,
    pub left: Operand,
    pub right: Operand,
    pub result: ExprId,
    /// False in an operand that is never evaluated, where values deserve no warning.
    pub may_run: bool,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub source: ast::ExprId,
    /// The checked operand, before any conversion for the operator.
    pub value: ExprId,
}

impl Operation<'_> {
    pub fn token(&self) -> TokenId {
        self.extent(self.left).last.next()
    }

    pub fn extent(&self, operand: Operand) -> Extent {
        self.ast[operand.source].extent
    }

    /// The operator and its operands, less any parentheses around them all.
    pub fn whole(&self) -> Extent {
        Extent {
            first: self.extent(self.left).first,
            last: self.extent(self.right).last,
        }
    }

    /// The tokens just before and just after [`Self::whole`].
    pub fn neighbours(&self) -> [TokenId; 2] {
        [before(self.whole().first), self.whole().last.next()]
    }

    /// The operator and operands of an operand that is itself binary, and not in parentheses.
    #[inline(always)]
    pub fn unparenthesized_parts(
        &self,
        operand: Operand,
    ) -> Option<(BinaryOperator, Operand, Operand)> {
        let ast::Expr { kind, extent } = self.ast[operand.source];
        match kind {
            ast::ExprKind::Binary(_, left, _) if self.ast[left].extent.first == extent.first => {
                self.parts(operand)
            }
            _ => None,
        }
    }

    /// Like [`Self::unparenthesized_parts`], in parentheses or not. These operands have been converted.
    pub fn parts(&self, operand: Operand) -> Option<(BinaryOperator, Operand, Operand)> {
        let ast::ExprKind::Binary(operator, a, b) = self.ast[operand.source].kind else {
            return None;
        };
        let ExprKind::Binary(checked, x, y) = self.unit[unconverted(self.unit, operand.value)].kind
        else {
            return None;
        };
        let operand = |source, value| Operand { source, value };
        (checked == operator).then(|| (operator, operand(a, x), operand(b, y)))
    }

    /// `7`, `'a'` or `-1`, which a macro may have made.
    #[inline]
    pub fn is_literal(&self, operand: Operand) -> bool {
        let unsigned = match self.ast[operand.source].kind {
            ast::ExprKind::Unary(UnaryOperator::Minus, inner) => inner,
            _ => operand.source,
        };
        matches!(
            self.ast[unsigned].kind,
            ast::ExprKind::Number(_) | ast::ExprKind::Character(_)
        )
    }

    pub fn is_from_macro(&self, operand: Operand) -> bool {
        self.reporter.is_from_macro(self.extent(operand).last)
    }

    /// Whether an operand is sure to be 0 or 1.
    pub fn is_truth_value(&self, operand: Operand) -> bool {
        use BinaryOperator::{LogicalAnd, LogicalOr};
        let value = unconverted(self.unit, operand.value);
        match self.unit[value].kind {
            ExprKind::Binary(LogicalAnd | LogicalOr, ..) | ExprKind::Not(_) => true,
            ExprKind::Binary(operator, ..) => operator.is_comparison(),
            _ => self.unit.ty(value) == Type::BOOL,
        }
    }

    /// Whether a fix-it may repeat an operand, as it has no calls or side effects.
    pub fn is_repeatable(&self, operand: Operand) -> bool {
        use TokenKind::*;
        let Extent { first, last } = self.extent(operand);
        (first.0..=last.0).all(|token| {
            matches!(
                self.reporter.kind(TokenId(token)),
                Identifier
                    | Number
                    | Dot
                    | Arrow
                    | LeftBracket
                    | RightBracket
                    | Star
                    | Plus
                    | Minus
            )
        })
    }

    /// The level for a precedence warning about this operator and `other`. If a macro wrote either,
    /// its author may have counted on their precedence, so the warning needs `-Wall`.
    pub fn level_with(&self, other: TokenId, is_sure: bool) -> Level {
        let is_written = |token| !self.reporter.is_from_macro(token);
        match is_sure && is_written(other) && is_written(self.token()) {
            true => Level::Always,
            false => Level::All,
        }
    }
}

/// An expression without the conversion, if any, that the checker has put on it.
#[inline]
pub fn unconverted(unit: &Checked, expr: ExprId) -> ExprId {
    match unit[expr].kind {
        ExprKind::Convert(inner) if unit.extent(inner) == unit.extent(expr) => inner,
        _ => expr,
    }
}
