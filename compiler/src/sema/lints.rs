//! Warnings about valid C that is probably a slip. Each is meant to stay quiet on good code.

use super::constants::Constant;
use super::scopes::Meaning;
use super::tree::{ExprId, ExprKind};
use super::types::{Rank, Type};
use super::{Checker, code};
use crate::arena::recurse;
use crate::syntax::ast::{self, Name, StatementKind, TokenId};
use crate::syntax::operators::{BinaryOperator, UnaryOperator};

impl Checker<'_> {
    /// A second pair of parentheses says that the assignment is meant.
    pub(super) fn lint_assignment_as_condition(&self, condition: ast::ExprId) {
        if let ast::Expr {
            kind: ast::ExprKind::Assign(None, target, _),
            extent,
        } = self.ast[condition]
            && extent.first == self.ast[target].extent.first
        {
            let message = "this condition assigns with `=`, and does not compare";
            self.report_with(
                code::ASSIGNMENT_AS_CONDITION,
                self.ast.anchor(condition),
                message,
                |d| d.help("to compare, write `==`; to assign, put the assignment in parentheses"),
            );
        }
    }

    /// A `;` written right after the `)`, and not left there by a macro that is empty.
    pub(super) fn lint_empty_body(&self, body: ast::StatementId, keyword: &str) {
        let ast::Statement {
            kind: StatementKind::Empty,
            extent,
        } = self.ast[body]
        else {
            return;
        };
        let [parenthesis, semicolon] =
            [TokenId(extent.first.0 - 1), extent.first].map(|token| self.location(token));
        if parenthesis.is_from_macro() || semicolon.is_from_macro() {
            return;
        }
        let [before, at] = [parenthesis, semicolon].map(|location| self.sources.position(location));
        if before.line == at.line && at.column <= before.column + 2 {
            self.report_with(
                code::EMPTY_BODY,
                extent,
                format!("this `;` is the whole body of the `{keyword}`"),
                |d| d.help("remove it; if an empty body is meant, write `{}`"),
            );
        }
    }

    /// `while (*p++);` is an idiom, so a loop is suspect only if what follows looks like its body,
    /// or if it does nothing but count.
    pub(super) fn lint_empty_loop(
        &self,
        statement: ast::StatementId,
        next: Option<ast::StatementId>,
    ) {
        let (keyword, condition, step, body) = match self.ast[statement].kind {
            StatementKind::While { condition, body } => ("while", Some(condition), None, body),
            StatementKind::For {
                condition,
                step,
                body,
                ..
            } => ("for", condition, step, body),
            _ => return,
        };
        if !matches!(self.ast[body].kind, StatementKind::Empty) {
            return;
        }
        let position = |id: ast::StatementId| {
            self.sources
                .position(self.location(self.ast[id].extent.first))
        };
        let looks_like_body = next.is_some_and(|next| {
            let (ours, theirs) = (position(statement), position(next));
            matches!(self.ast[next].kind, StatementKind::Block(_))
                || (theirs.line > ours.line && theirs.column > ours.column)
        });
        let is_plain = |id: ast::ExprId| {
            matches!(
                self.ast[id].kind,
                ast::ExprKind::Name(_) | ast::ExprKind::Number(_)
            )
        };
        let compares = |id: ast::ExprId| {
            matches!(self.ast[id].kind,
            ast::ExprKind::Binary(operator, left, right) if operator.is_comparison() && is_plain(left) && is_plain(right))
        };
        let counts = |id: ast::ExprId| {
            matches!(self.ast[id].kind,
            ast::ExprKind::Unary(operator, target) if operator != UnaryOperator::Dereference && is_plain(target))
        };
        if looks_like_body || (condition.is_some_and(compares) && step.is_none_or(counts)) {
            self.lint_empty_body(body, keyword);
        }
    }

    pub(super) fn lint_unused_variables(&self) {
        for &id in self.scopes.innermost() {
            let binding = &self.scopes.bindings[id];
            let is_variable = match binding.meaning {
                Meaning::Local(_) => true,
                Meaning::Object(object) => self.unit.objects[object].owner.is_some(),
                _ => false,
            };
            if is_variable
                && !binding.is_used
                && !binding.location.is_from_macro()
                && self.is_sound()
            {
                self.report(
                    code::UNUSED_VARIABLE,
                    binding.name,
                    format!("`{}` is never used", self.text(binding.name)),
                );
            }
        }
    }

    /// A tag first named in a parameter list is a type that no caller can have.
    pub(super) fn lint_tags_in_parameters(&self) {
        for &id in self.scopes.innermost() {
            let binding = &self.scopes.bindings[id];
            if binding.meaning == Meaning::Tag && self.unit.types.record(binding.ty).is_some() {
                let message = format!(
                    "`{}` is first declared here, so it is unknown outside this function",
                    self.spell(binding.ty)
                );
                self.report_with(code::TAG_IN_PARAMETERS, binding.name, message, |d| {
                    d.help("declare it before the function")
                });
            }
        }
    }

    /// `main` alone returns 0 by default (5.1.2.2.3).
    pub(super) fn lint_missing_return(&self, function: Name, closing_brace: TokenId) {
        let result = self.function.result.unwrap_or(Type::VOID);
        if !self.function.jumps.is_unreachable
            && !result.is_void()
            && self.text(function) != "main"
            && self.is_sound()
        {
            let message = format!(
                "`{}` can end without returning its `{}`",
                self.text(function),
                self.spell(result)
            );
            self.report(code::MISSING_RETURN, closing_brace, message);
        }
    }

    pub(super) fn lint_returned_address(&self, mut value: ExprId, result: Type) {
        let at = self.extent(value);
        let local = loop {
            value = match self.unit[value].kind {
                ExprKind::Convert(inner) | ExprKind::Offset(_, inner, _) => inner,
                ExprKind::Address(of) => match self.unit[self.whole_object(of)].kind {
                    ExprKind::Local(local) | ExprKind::Literal(local, _) => {
                        break &self.unit.locals[local];
                    }
                    ExprKind::Dereference(pointer) => pointer,
                    _ => return,
                },
                _ => return,
            };
        };
        if self.unit.types.is_pointer(result) {
            let what = local.name.map_or("a compound literal".to_owned(), |name| {
                format!("`{}`", self.symbols.name(name))
            });
            let message =
                format!("this returns the address of {what}, which ends when the function does");
            self.report_with(code::RETURNS_LOCAL_ADDRESS, at, message, |d| {
                d.label(local.location, "declared here")
            });
        }
    }

    /// `x == 1;` and `greet;`. A macro may well end in a value that some callers do not need.
    #[inline]
    pub(super) fn lint_no_effect(&self, expr: ExprId) {
        let help = match self.unit[expr].kind {
            ExprKind::Binary(BinaryOperator::Equal, ..) => "to assign, write `=`",
            ExprKind::Address(of) if matches!(self.unit[of].kind, ExprKind::Function(_)) => {
                "to call the function, write `()` after its name"
            }
            _ => return,
        };
        if !self.unit[expr].location.is_from_macro() {
            self.report_with(
                code::NO_EFFECT,
                self.extent(expr),
                "this statement does nothing",
                |d| d.help(help),
            );
        }
    }

    pub(super) fn lint_string_comparison(&self, left: ExprId, right: ExprId, operator: TokenId) {
        let is_literal =
            |expr| self.is_string_literal(expr) && !self.unit[expr].location.is_from_macro();
        if (is_literal(left) || is_literal(right))
            && !self.location(operator).is_from_macro()
            && !self.is_null_pointer_constant(left)
            && !self.is_null_pointer_constant(right)
        {
            let message = "this compares where two strings are, and not what they say";
            self.report_with(code::STRING_COMPARISON, operator, message, |d| {
                d.help("use `strcmp`, which gives 0 for equal strings")
            });
        }
    }

    /// `60 * 60 * 24 * 365 * 100`. Only a few operands are looked at, so a long sum stays linear.
    #[inline]
    pub(super) fn lint_overflow(&self, expr: ExprId) {
        if let ExprKind::Binary(_, left, right) = self.unit[expr].kind
            && self.is_short_constant(left, 6)
            && self.is_short_constant(right, 2)
            && self.may_run()
            && self.exact_value(expr).is_err()
            && self.exact_value(left).and(self.exact_value(right)).is_ok()
        {
            let message = format!(
                "the result of this arithmetic does not fit `{}`",
                self.spell(self.ty(expr))
            );
            self.report(code::CONSTANT_DOES_NOT_FIT, self.extent(expr), message);
        }
    }

    fn is_short_constant(&self, expr: ExprId, depth: u32) -> bool {
        match self.unit[expr].kind {
            ExprKind::Integer(_) => true,
            _ if depth == 0 => false,
            ExprKind::Negate(inner) | ExprKind::Convert(inner) => {
                self.is_short_constant(inner, depth - 1)
            }
            ExprKind::Binary(_, left, right) => {
                self.is_short_constant(right, depth / 2) && self.is_short_constant(left, depth - 1)
            }
            _ => false,
        }
    }

    pub(super) fn lint_division(&self, divisor: ExprId) {
        if self.may_run() && self.unit.integer_constant(divisor) == Some(0) {
            self.report(
                code::DIVISION_BY_ZERO,
                self.extent(divisor),
                "this divides by zero",
            );
        }
    }

    /// A constant that fits a type of this width with either sign, such as `-1` or `0xFF`, is
    /// taken as a bit pattern.
    pub(super) fn lint_narrowing(&self, value: ExprId, to: Type) {
        let types = &self.unit.types;
        let Some((rank, _)) = types.integer(to).filter(|&(rank, _)| rank != Rank::Bool) else {
            return;
        };
        if types
            .integer(self.ty(value))
            .is_some_and(|(from, _)| from.bits() <= rank.bits())
        {
            return;
        }
        let exact = match self.unit.constant(value) {
            Some(Constant::Integer(bits)) => {
                super::constants::widen(bits, types.is_signed(self.ty(value)))
            }
            Some(Constant::Floating(value)) => value as i128,
            _ => return,
        };
        let is_mask = matches!(self.unit[value].kind, ExprKind::Complement(_));
        if !(-(1 << (rank.bits() - 1))..1 << rank.bits()).contains(&exact)
            && !is_mask
            && self.may_run()
        {
            let mut message = format!("this constant does not fit `{}`", self.spell(to));
            if !self.ty(value).is_floating() {
                let kept =
                    super::constants::widen(self.unit.wrap(exact as u64, to), types.is_signed(to));
                message = format!(
                    "{exact} does not fit `{}`, and becomes {kept}",
                    self.spell(to)
                );
            }
            self.report(code::CONSTANT_DOES_NOT_FIT, self.extent(value), message);
        }
    }

    fn may_run(&self) -> bool {
        self.unevaluated == 0 && self.ruled_out == 0
    }

    /// Checks an operand that is evaluated only when `test` has the truth `wanted`.
    pub(super) fn guarded_value(
        &mut self,
        source: ast::ExprId,
        test: ExprId,
        wanted: bool,
    ) -> ExprId {
        let is_skipped = matches!(
            self.unit[test].kind,
            ExprKind::Integer(_) | ExprKind::Binary(..)
        ) && self.is_short_constant(test, 2)
            && self.literal_truth(test) == Some(!wanted);
        self.ruled_out += u32::from(is_skipped);
        let value = self.value(source);
        self.ruled_out -= u32::from(is_skipped);
        value
    }

    /// The truth of a condition such as the one in `while (1)`.
    pub(super) fn literal_truth(&self, condition: ExprId) -> Option<bool> {
        let is_worth_evaluating = match self.unit[condition].kind {
            ExprKind::Integer(_) => true,
            ExprKind::Not(operand) | ExprKind::Binary(_, operand, _) => {
                matches!(
                    self.unit[operand].kind,
                    ExprKind::Integer(_) | ExprKind::Address(_)
                )
            }
            _ => false,
        };
        is_worth_evaluating
            .then(|| self.unit.constant(condition))?
            .map(Constant::is_true)
    }

    /// Whether an expression such as `exit(1)` or `assert(0)` surely calls a `_Noreturn` function.
    pub(super) fn never_returns(&self, expr: ExprId) -> bool {
        match self.unit[expr].kind {
            ExprKind::Call(callee, _) => self
                .unit
                .direct_callee(callee)
                .is_some_and(|id| self.unit.functions[id].never_returns),
            ExprKind::Convert(inner) | ExprKind::Binary(BinaryOperator::Comma, _, inner) => {
                recurse(|| self.never_returns(inner))
            }
            ExprKind::Conditional(test, then, otherwise) => {
                self.literal_truth(test).is_some_and(|truth| {
                    recurse(|| self.never_returns(if truth { then } else { otherwise }))
                })
            }
            _ => false,
        }
    }
}
