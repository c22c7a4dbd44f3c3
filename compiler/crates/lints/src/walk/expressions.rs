//! The walk over expressions. Operands come first, and then the lints of their operator.

use std::mem::replace;

use smallvec::SmallVec;

use super::Walk;
use crate::arrays::{lint_constant_index, lint_sizeof_parameter};
use crate::call::Call;
use crate::conditions::lint_uncalled_function;
use crate::division::{lint_late_cast, lint_lost_fraction};
use crate::expressions::{is_short_constant, lint_division, lint_narrowing};
use crate::formats::lint_format;
use crate::input::lint_gets;
use crate::operation::{Operand, Operation};
use crate::operators::lint_operation;
use crate::statements::literal_truth;
use crate::unsequenced::lint_unsequenced;
use base::arena::recurse;
use base::diagnostics::Level;
use front::check::constants::constant;
use front::check::tree::{ExprId, ExprKind, Typed};
use front::parser::ast::{self, ExprKind as Syntax};
use front::parser::operators::{BinaryOperator, UnaryOperator};

impl Walk<'_> {
    /// Walks an expression that is not part of another (6.8p4), and returns its checked node.
    pub(super) fn full_expression(&mut self, source: ast::ExprId) -> Option<ExprId> {
        let value = self.checked(source)?;
        let changes = self.changes;
        let outer = replace(&mut self.first_node, value);
        self.expression(source);
        let is_change = matches!(
            self.unit[value].kind,
            ExprKind::Assign(..) | ExprKind::Update { .. }
        );
        if self.changes - changes > u32::from(is_change) {
            lint_unsequenced(self.unit, self.reporter, value, self.first_node);
        }
        self.first_node = self.first_node.min(outer);
        Some(value)
    }

    #[inline]
    pub(super) fn expression(&mut self, source: ast::ExprId) {
        let Some(typed) = self.unit.tree.from_syntax[source] else {
            return;
        };
        match self.ast[source].kind {
            Syntax::Name(_) if typed.is_evaluated => {
                self.first_mentions.read(self.unit, typed.expr)
            }
            Syntax::Name(_) | Syntax::Number(_) | Syntax::Character(_) | Syntax::String(_) => {}
            _ => recurse(|| self.operation(source, typed)),
        }
        self.finish(typed);
    }

    pub(super) fn optional(&mut self, source: Option<ast::ExprId>) {
        if let Some(source) = source {
            self.expression(source);
        }
    }

    /// From here on, warnings follow those that the checker gave for this expression.
    #[inline]
    fn finish(&mut self, typed: Typed) {
        self.reporter.insert_after(typed.diagnostic_count);
        self.first_node = self.first_node.min(typed.expr);
    }

    fn operation(&mut self, source: ast::ExprId, typed: Typed) {
        let ast = self.ast;
        let Self { unit, reporter, .. } = *self;
        match ast[source].kind {
            Syntax::Name(_)
            | Syntax::Number(_)
            | Syntax::Character(_)
            | Syntax::String(_)
            | Syntax::LabelAddress(_)
            | Syntax::Type(_)
            | Syntax::Invalid => {}
            Syntax::Unary(operator, operand) => self.unary(operator, operand, typed),
            Syntax::Binary(..) => self.binary_chain(source),
            Syntax::Assign(None, target, value) => self.assignment(target, value),
            Syntax::Assign(Some(operator), target, value) => {
                self.compound_assignment(operator, target, value, typed)
            }
            Syntax::Conditional(test, then, otherwise) => {
                self.expression(test);
                self.tested(test);
                self.operand_if(test, true, then);
                self.operand_if(test, false, otherwise);
            }
            Syntax::OrElse(first, otherwise) => {
                self.expression(first);
                self.operand_if(first, false, otherwise);
                if (self.checked(first)).is_some_and(|value| constant(unit, value).is_some()) {
                    self.tested(first);
                }
            }
            Syntax::Call(callee, arguments) => self.call(callee, ast.list(arguments), typed),
            Syntax::Index(array, index) => {
                self.expression(array);
                self.expression(index);
                self.element(typed);
            }
            Syntax::Member {
                object: operand, ..
            }
            | Syntax::AlignofExpr(operand) => self.expression(operand),
            Syntax::Cast(ty, operand) => {
                self.type_name(ty);
                self.expression(operand);
                if unit.ty(typed.expr).is_floating()
                    && self.runs(typed)
                    && let Some(value) = self.checked(operand)
                {
                    lint_late_cast(unit, reporter, value);
                }
            }
            Syntax::CompoundLiteral(ty, braces) => {
                self.type_name(ty);
                self.initializer(braces);
            }
            Syntax::SizeofExpr(operand) => {
                if let (Syntax::Name(_), Some(value)) = (ast[operand].kind, self.checked(operand)) {
                    lint_sizeof_parameter(unit, reporter, &self.array_parameters, value);
                }
                self.expression(operand);
            }
            Syntax::SizeofType(ty) | Syntax::Alignof(ty) => self.type_name(ty),
            Syntax::Generic(control, choices) => {
                self.expression(control);
                for &choice in ast.list(choices) {
                    self.expression(ast[choice].value);
                    if let Some(ty) = ast[choice].ty {
                        self.type_name(ty);
                    }
                }
            }
            Syntax::VaArg(list, ty) => {
                self.expression(list);
                self.type_name(ty);
            }
            Syntax::Offsetof(ty, path) => {
                self.type_name(ty);
                self.designators(path);
            }
            Syntax::TypesCompatible(a, b) => {
                self.type_name(a);
                self.type_name(b);
            }
            Syntax::Statements(block) => self.statement_expression(block),
        }
    }

    fn unary(&mut self, operator: UnaryOperator, operand: ast::ExprId, typed: Typed) {
        if operator == UnaryOperator::Address {
            self.stored(operand);
        }
        self.expression(operand);
        match operator {
            UnaryOperator::Not => self.tested(operand),
            UnaryOperator::Dereference => self.element(typed),
            _ => {
                self.changes += u32::from(matches!(
                    self.unit[typed.expr].kind,
                    ExprKind::Update { .. }
                ))
            }
        }
    }

    /// `a + b + c + …` leans left and may be any length, so its left edge is walked in a loop.
    fn binary_chain(&mut self, mut source: ast::ExprId) {
        let Self { ast, unit, .. } = *self;
        let mut operations: SmallVec<[_; 4]> = SmallVec::new();
        while let Syntax::Binary(operator, left, right) = ast[source].kind {
            operations.push((operator, left, right, source));
            source = left;
        }
        self.expression(source);
        let operand = |source| {
            Some(Operand {
                source,
                value: unit.tree.from_syntax[source]?.expr,
            })
        };
        while let Some((operator, left, right, source)) = operations.pop() {
            match operator {
                BinaryOperator::LogicalAnd => self.operand_if(left, true, right),
                BinaryOperator::LogicalOr => self.operand_if(left, false, right),
                _ => self.expression(right),
            }
            if let (Some(left), Some(right), Some(typed)) =
                (operand(left), operand(right), unit.tree.from_syntax[source])
                && !unit.ty(typed.expr).is_invalid()
            {
                self.finish(typed);
                let operation = Operation {
                    ast,
                    unit,
                    reporter: self.reporter,
                    operator,
                    left,
                    right,
                    result: typed.expr,
                    may_run: self.runs(typed),
                };
                lint_operation(&operation, &self.array_parameters);
            }
        }
    }

    fn assignment(&mut self, target: ast::ExprId, value: ast::ExprId) {
        match (self.ast[target].kind, self.unit.tree.from_syntax[target]) {
            // A variable that is assigned to is not read.
            (Syntax::Name(_), Some(typed)) => self.finish(typed),
            _ => self.expression(target),
        }
        self.expression(value);
        self.stored(target);
        self.changes += 1;
        self.assigned(value);
    }

    fn compound_assignment(
        &mut self,
        operator: BinaryOperator,
        target: ast::ExprId,
        value: ast::ExprId,
        typed: Typed,
    ) {
        let Self { unit, reporter, .. } = *self;
        self.expression(target);
        self.expression(value);
        self.changes += 1;
        let ty = unit.ty(typed.expr);
        if let Some(value) = self.checked(value).filter(|_| self.runs(typed)) {
            if ty.is_floating() {
                lint_lost_fraction(unit, reporter, value);
            }
            if matches!(operator, BinaryOperator::Divide | BinaryOperator::Remainder)
                && unit.types.is_real(ty)
            {
                lint_division(unit, reporter, value);
            }
        }
    }

    fn call(&mut self, callee: ast::ExprId, arguments: &[ast::ExprId], typed: Typed) {
        let Self { unit, reporter, .. } = *self;
        self.expression(callee);
        for &argument in arguments {
            self.expression(argument);
        }
        for &argument in arguments {
            self.assigned(argument);
        }
        self.finish(typed);
        if let ExprKind::Call(callee, arguments) = unit[typed.expr].kind
            && let Some(id) = unit.direct_callee(callee)
        {
            let function = &unit.globals.functions[id];
            let is_recursive = (self.outcome.body.as_ref()).is_some_and(|body| body.function == id);
            let call = Call {
                callee,
                function,
                is_defined: function.is_defined && !is_recursive,
                arguments: arguments.as_slice(&unit.tree.arguments),
            };
            lint_format(unit, reporter, &call);
            lint_gets(unit, reporter, &call);
        }
    }

    /// `a[i]` or `*p`.
    #[inline]
    fn element(&mut self, typed: Typed) {
        self.finish(typed);
        if !self.is_unreachable && self.runs(typed) {
            let element = self.unit.before_decay(typed.expr);
            lint_constant_index(self.unit, self.reporter, element, &self.guards);
        }
    }

    /// For a value that is assigned, passed, returned or used to initialize.
    #[inline]
    pub(super) fn assigned(&self, source: ast::ExprId) {
        let Self { unit, reporter, .. } = *self;
        if let Some(value) = self.checked(source)
            && let Some(to) = unit.tree.assigned_types[unit.before_decay(value)]
        {
            if unit.types.is_bool(to) {
                lint_uncalled_function(unit, reporter, value, Level::Always);
            } else if self.may_run(source) && unit.types.is_real(unit.ty(value)) {
                match to.is_floating() {
                    true => lint_lost_fraction(unit, reporter, value),
                    false => lint_narrowing(unit, reporter, value, to),
                }
            }
        }
    }

    /// For an operand whose truth is tested.
    fn tested(&self, source: ast::ExprId) {
        if let Some(value) = self.checked(source) {
            lint_uncalled_function(self.unit, self.reporter, value, Level::Always);
        }
    }

    /// For an operand that is assigned to, or whose address is taken.
    fn stored(&mut self, source: ast::ExprId) {
        if let Some(target) = self.checked(source) {
            self.first_mentions.store(self.unit, target);
        }
    }

    /// Walks an operand that is evaluated only when `test` has the truth `wanted`.
    fn operand_if(&mut self, test: ast::ExprId, wanted: bool, operand: ast::ExprId) {
        let unit = self.unit;
        let outer = self.is_skipped;
        self.is_skipped |= self.checked(test).is_some_and(|test| {
            is_short_constant(unit, test, 2) && literal_truth(unit, test) == Some(!wanted)
        });
        self.guarded(test, |walk| walk.expression(operand));
        self.is_skipped = outer;
    }

    /// Walks code that `test` decides whether to run.
    pub(super) fn guarded(&mut self, test: ast::ExprId, walk: impl FnOnce(&mut Self)) {
        let outer = self.guards.len();
        self.guards.extend(self.checked(test));
        walk(self);
        self.guards.truncate(outer);
    }

    #[inline]
    fn checked(&self, source: ast::ExprId) -> Option<ExprId> {
        Some(self.unit.tree.from_syntax[source]?.expr)
    }

    /// Whether an expression can be evaluated, and so deserves a warning about its value.
    pub(super) fn may_run(&self, source: ast::ExprId) -> bool {
        self.unit.tree.from_syntax[source].is_some_and(|typed| self.runs(typed))
    }

    #[inline]
    fn runs(&self, typed: Typed) -> bool {
        typed.is_evaluated && !self.is_skipped
    }
}
