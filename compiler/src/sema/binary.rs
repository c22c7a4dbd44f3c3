//! The operators with two operands (6.5.5 to 6.5.14, 6.5.17), and `?:` (6.5.15).

use smallvec::SmallVec;

use super::tree::{ExprId, ExprKind};
use super::types::Type;
use super::{Checker, code};
use crate::lexer::TokenKind;
use crate::syntax::ast::{self, Extent, TokenId};
use crate::syntax::operators::BinaryOperator;

impl Checker<'_> {
    /// `a + b + c + …` leans left and may be any length, so its left edge is walked in a loop.
    pub(super) fn binary_chain(&mut self, mut source: ast::ExprId) -> ExprId {
        let mut operations: SmallVec<[_; 4]> = SmallVec::new();
        while let ast::ExprKind::Binary(operator, left, right) = self.ast[source].kind {
            operations.push((operator, right, source));
            source = left;
        }
        let mut left = self.value(source);
        while let Some((operator, right, source)) = operations.pop() {
            let right = match operator {
                BinaryOperator::LogicalAnd => self.guarded_value(right, left, true),
                BinaryOperator::LogicalOr => self.guarded_value(right, left, false),
                _ => self.value(right),
            };
            left = self.binary(operator, left, right, source);
        }
        left
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        use BinaryOperator::*;
        let (a, b, types) = (self.ty(left), self.ty(right), &self.unit.types);
        let (operands, ty) = match operator {
            _ if a.is_invalid() || b.is_invalid() => return self.invalid(source),
            Comma => ((left, right), b),
            LogicalAnd | LogicalOr if types.is_scalar(a) && types.is_scalar(b) => {
                ((left, right), Type::INT)
            }
            _ if let Some((within, right)) = self.arithmetic(operator, left, right) => {
                let ty = if operator.is_comparison() {
                    Type::INT
                } else {
                    within
                };
                ((self.convert(left, within), right), ty)
            }
            _ => return self.pointer_operation(operator, left, right, source),
        };
        let expr = self.node(
            ExprKind::Binary(operator, operands.0, operands.1),
            ty,
            source,
        );
        if let Add | Subtract | Multiply = operator {
            self.lint_overflow(expr);
        }
        expr
    }

    /// If both operands are numbers that the operator takes: the type that it computes in, and
    /// the right operand converted for it.
    pub(super) fn arithmetic(
        &mut self,
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
    ) -> Option<(Type, ExprId)> {
        use BinaryOperator::*;
        let types = &self.unit.types;
        let takes = |expr| {
            let needs_integers = matches!(
                operator,
                Remainder | ShiftLeft | ShiftRight | BitAnd | BitXor | BitOr
            );
            types.is_integer(self.ty(expr)) || (self.ty(expr).is_floating() && !needs_integers)
        };
        if !takes(left) || !takes(right) {
            return None;
        }
        if let ShiftLeft | ShiftRight = operator {
            return Some((self.promoted_type(left), self.promote(right)));
        }
        let within = self.common_type(left, right);
        if matches!(operator, Divide | Remainder) {
            self.lint_division(right);
        }
        Some((within, self.convert(right, within)))
    }

    fn pointer_operation(
        &mut self,
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        use BinaryOperator::{Add, Subtract};
        let (a, b, types) = (self.ty(left), self.ty(right), &self.unit.types);
        let is_comparable = |ty| types.is_pointer(ty) || types.is_integer(ty);
        match (operator, types.pointee(a), types.pointee(b)) {
            (Add | Subtract, Some(_), None) if types.is_integer(b) => {
                self.pointer_offset(operator, left, right, source)
            }
            (Add, None, Some(_)) if types.is_integer(a) => {
                self.pointer_offset(Add, right, left, source)
            }
            _ if operator.is_comparison() && is_comparable(a) && is_comparable(b) => {
                self.pointer_comparison(operator, left, right, source)
            }
            // 6.5.6p3.
            (Subtract, Some(x), Some(y)) if self.unit.types.are_compatible_unqualified(x, y) => {
                if !self.can_step(left)
                    || (!self.unit.types.is_complete(y)
                        && self.unit.types.is_array(y)
                        && !self.can_step(right))
                {
                    return self.invalid(source);
                }
                self.node(ExprKind::Difference(left, right), Type::LONG, source)
            }
            _ => self.bad_operands(operator.spelling(), left, right, source),
        }
    }

    pub(super) fn pointer_offset(
        &mut self,
        operator: BinaryOperator,
        pointer: ExprId,
        count: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        if !self.can_step(pointer) {
            return self.invalid(source);
        }
        self.node(
            ExprKind::Offset(operator, pointer, count),
            self.ty(pointer),
            source,
        )
    }

    /// 6.5.6p2: arithmetic on a pointer needs the size of what it points to.
    pub(super) fn can_step(&self, pointer: ExprId) -> bool {
        self.unit
            .types
            .pointee(self.ty(pointer))
            .is_some_and(|target| {
                self.unit.types.is_complete(target)
                    || self.has_size(target, self.extent(pointer), "the target of this pointer")
            })
    }

    /// 6.5.8p2 and 6.5.9p2.
    fn pointer_comparison(
        &mut self,
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let operator_token = self.ast.anchor(source);
        let is_equality = matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual);
        let (a, b) = (self.ty(left), self.ty(right));
        let types = &self.unit.types;
        let is_null_for =
            |null, other| types.is_pointer(other) && self.is_null_pointer_constant(null);
        let with_null = is_equality && (is_null_for(right, a) || is_null_for(left, b));
        let problem = match (self.unit.types.pointee(a), self.unit.types.pointee(b)) {
            _ if a == b || with_null => None,
            (Some(x), Some(y)) if is_equality && (x.is_void() || y.is_void()) => None,
            (Some(x), Some(y)) if self.unit.types.are_compatible_unqualified(x, y) => None,
            (Some(_), Some(_)) => Some((code::POINTER_MISMATCH, "pointers to different types")),
            _ => Some((code::POINTER_AND_INTEGER, "a pointer with an integer")),
        };
        if let Some((code, what)) = problem {
            let message = format!(
                "this compares {what}: `{}` and `{}`",
                self.spell(a),
                self.spell(b)
            );
            let is_character = |expr| self.ty(expr) == Type::CHAR;
            let has_wrong_quotes = (is_character(left) && self.is_string_literal(right))
                || (is_character(right) && self.is_string_literal(left));
            self.report_with(code, operator_token, message, |d| match has_wrong_quotes {
                true => d.help("one character is written in single quotes, as in `'a'`"),
                false => d,
            });
        } else if let (false, Some(x), Some(y)) = (
            with_null,
            self.unit.types.pointee(a),
            self.unit.types.pointee(b),
        ) {
            self.lint_string_comparison(left, right, operator_token);
            self.check_pointer_targets(x, y, operator_token.into());
            if !is_equality && self.unit.types.is_function(x) {
                self.report_extension(operator_token, "putting pointers to functions in order");
            }
        }
        let pointer = if self.unit.types.is_pointer(a) { a } else { b };
        let (left, right) = (self.convert(left, pointer), self.convert(right, pointer));
        self.node(ExprKind::Binary(operator, left, right), Type::INT, source)
    }

    pub(super) fn bad_operands(
        &mut self,
        operator: &str,
        left: ExprId,
        right: ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let at = self.ast.anchor(source);
        if !self.lacks_semicolon(at) && !self.reject_void(left) && !self.reject_void(right) {
            let [a, b] = [left, right].map(|expr| self.spell(self.ty(expr)));
            let message = format!("`{operator}` cannot be applied to `{a}` and `{b}`");
            let help = self.operand_advice(operator, self.ty(left), self.ty(right));
            self.report_with(code::BAD_OPERANDS, at, message, |d| {
                // Inside a macro, both labels would only mark its call.
                let d = match self.location(at).is_from_macro() {
                    true => d,
                    false => d
                        .label(self.ast.span(self.extent(left)), a)
                        .label(self.ast.span(self.extent(right)), b),
                };
                help.into_iter().fold(d, |d, help| d.help(help))
            });
        }
        self.invalid(source)
    }

    fn operand_advice(&self, operator: &str, a: Type, b: Type) -> Option<&'static str> {
        let types = &self.unit.types;
        let is_text = |ty| types.pointee(ty).map(Type::unqualified) == Some(Type::CHAR);
        let are_numbers = types.is_arithmetic(a) && types.is_arithmetic(b);
        Some(match operator {
            "%" | "%=" if are_numbers => "for floating types, use `fmod` from `<math.h>`",
            "^" if are_numbers => "`^` is exclusive or; for a power, use `pow` from `<math.h>`",
            "+" | "+=" if is_text(a) => "strings are joined with `strcat` or `snprintf`",
            "==" | "!=" if types.record(a).is_some() => "compare the members one by one",
            _ => return None,
        })
    }

    /// A line that starts with `*` or `(` goes on with the one before, if that has no `;`. When
    /// the result makes no sense and the layout shows two statements, reports the `;`.
    pub(super) fn lacks_semicolon(&self, operator: TokenId) -> bool {
        let position = |token: u32| self.sources.position(self.location(TokenId(token)));
        let (ours, before) = (position(operator.0), position(operator.0 - 1));
        let spelling = match self.ast[operator].kind {
            _ if ours.line <= before.line => return false,
            TokenKind::Star => "*",
            TokenKind::LeftParen => "(",
            _ => return false,
        };
        let line = (0..operator.0)
            .rev()
            .map(position)
            .take_while(|it| it.line == before.line);
        let is_aligned = line.last().is_some_and(|first| ours.column <= first.column);
        if is_aligned {
            let message = format!("expected `;` before `{spelling}`");
            self.report_missing_semicolon(TokenId(operator.0 - 1), message);
        }
        is_aligned
    }

    pub(super) fn conditional(
        &mut self,
        test: ast::ExprId,
        then: ast::ExprId,
        otherwise: ast::ExprId,
        source: ast::ExprId,
    ) -> ExprId {
        let test = self.scalar_condition(test);
        let then = self.guarded_value(then, test, true);
        let otherwise = self.guarded_value(otherwise, test, false);
        if [test, then, otherwise]
            .iter()
            .any(|&expr| self.ty(expr).is_invalid())
        {
            return self.invalid(source);
        }
        let Some(ty) = self.conditional_type(then, otherwise, self.ast.anchor(source).into())
        else {
            return self.bad_operands("?:", then, otherwise, source);
        };
        let (then, otherwise) = (self.convert(then, ty), self.convert(otherwise, ty));
        self.node(ExprKind::Conditional(test, then, otherwise), ty, source)
    }

    /// 6.5.15p3 to p6.
    fn conditional_type(&mut self, then: ExprId, otherwise: ExprId, at: Extent) -> Option<Type> {
        let (a, b, types) = (self.ty(then), self.ty(otherwise), &self.unit.types);
        let (code, ty) = match (types.pointee(a), types.pointee(b)) {
            _ if types.is_arithmetic(a) && types.is_arithmetic(b) => {
                return Some(self.common_type(then, otherwise));
            }
            _ if a == b => return Some(a),
            (Some(_), _) if self.is_null_pointer_constant(otherwise) => return Some(a),
            (_, Some(_)) if self.is_null_pointer_constant(then) => return Some(b),
            (Some(x), Some(y)) => match self.merged_pointer(x, y) {
                Some(pointer) => {
                    self.check_pointer_targets(x, y, at);
                    return Some(pointer);
                }
                None => (
                    code::POINTER_MISMATCH,
                    self.unit.types.pointer_to(Type::VOID),
                ),
            },
            (Some(_), None) if types.is_integer(b) => (code::POINTER_AND_INTEGER, a),
            (None, Some(_)) if types.is_integer(a) => (code::POINTER_AND_INTEGER, b),
            _ if a.is_void() || b.is_void() => (code::NONSTANDARD, Type::VOID),
            _ => return None,
        };
        let message = format!(
            "the arms of `?:` do not match: `{}` and `{}`",
            self.spell(a),
            self.spell(b)
        );
        self.report(code, at, message);
        Some(ty)
    }

    /// A pointer to either of two targets, with the qualifiers of both.
    fn merged_pointer(&mut self, x: Type, y: Type) -> Option<Type> {
        let types = &mut self.unit.types;
        let qualifiers = x.qualifiers() | y.qualifiers();
        let (x, y) = (types.qualify(x, qualifiers), types.qualify(y, qualifiers));
        let target = match [x, y].into_iter().find(|ty| ty.is_void()) {
            Some(void) => void,
            None => types.are_compatible(x, y).then(|| types.composite(x, y))?,
        };
        Some(types.pointer_to(target))
    }

    /// Checks an expression that is tested against zero.
    pub(super) fn scalar_condition(&mut self, source: ast::ExprId) -> ExprId {
        let expr = self.value(source);
        let ty = self.ty(expr);
        if ty.is_invalid() || self.unit.types.is_scalar(ty) {
            return expr;
        }
        let message = format!(
            "a condition must be a number or a pointer, not `{}`",
            self.spell(ty)
        );
        self.report(code::BAD_CONDITION, self.extent(expr), message);
        self.poisoned(expr)
    }
}
