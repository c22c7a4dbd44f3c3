//! Expressions (6.5): the way in for each kind, and what they all share.

use cranelift_entity::EntityRef;

use super::tree::{Definition, Expr, ExprId, ExprKind, Initial, Linkage};
use super::types::{Size, Type, TypeKind};
use super::{Checker, code};
use crate::arena::recurse;
use crate::syntax::ast::{self, Extension, Extent, List, TokenId};
use crate::syntax::operators::BinaryOperator;

impl Checker<'_> {
    /// Checks an expression as it stands: an array or a function has not yet become a pointer.
    #[inline]
    pub(super) fn expression(&mut self, source: ast::ExprId) -> ExprId {
        match self.ast[source].kind {
            ast::ExprKind::Name(name) => self.name(name, source),
            ast::ExprKind::Number(token) => self.number(token, source),
            _ => recurse(|| self.operation(source)),
        }
    }

    fn operation(&mut self, source: ast::ExprId) -> ExprId {
        use ast::ExprKind as Syntax;
        match self.ast[source].kind {
            Syntax::Name(_) | Syntax::Number(_) => self.expression(source),
            Syntax::Character(token) => self.character(token, source),
            Syntax::String(pieces) => self.string(pieces, source),
            Syntax::Unary(operator, operand) => self.unary(operator, operand, source),
            Syntax::Binary(..) => self.binary_chain(source),
            Syntax::Assign(operator, target, value) => {
                self.assignment(operator, target, value, source)
            }
            Syntax::Conditional(test, then, otherwise) => {
                self.conditional(test, then, otherwise, source)
            }
            Syntax::Call(callee, arguments) => self.call(callee, self.ast.list(arguments), source),
            Syntax::Index(array, index) => self.subscript(array, index, source),
            Syntax::Member {
                object,
                arrow,
                member,
            } => self.member(object, arrow, member, source),
            Syntax::Cast(ty, operand) => {
                self.with_lengths(|checker| checker.cast(ty, operand, source))
            }
            Syntax::CompoundLiteral(ty, braces) => {
                self.with_lengths(|checker| checker.compound_literal(ty, braces, source))
            }
            Syntax::SizeofExpr(operand) => self.sizeof_expression(operand, source),
            Syntax::SizeofType(ty) => self.sizeof_type(ty, source),
            Syntax::Alignof(ty) => match self.alignment_of(ty) {
                Some(alignment) => {
                    self.node(ExprKind::Integer(alignment.into()), Type::SIZE, source)
                }
                None => self.invalid(source),
            },
            Syntax::Generic(control, choices) => self.generic_selection(control, choices, source),
            Syntax::VaArg(list, ty) => {
                self.with_lengths(|checker| checker.va_arg(list, ty, source))
            }
            Syntax::Offsetof(ty, path) => self.offsetof(ty, self.ast.list(path), source),
            Syntax::Unsupported(extension) => self.unsupported(extension, source),
            Syntax::Invalid => self.invalid(source),
        }
    }

    /// Checks an expression for its value.
    pub(super) fn value(&mut self, source: ast::ExprId) -> ExprId {
        let expr = self.expression(source);
        self.decay(expr)
    }

    /// The value of an integer constant expression that the program must give as `what`.
    pub(super) fn required_integer(&mut self, source: ast::ExprId, what: &str) -> Option<i128> {
        let expr = self.value(source);
        let (value, ty) = (self.unit.integer_constant(expr), self.ty(expr));
        if value.is_none() && !ty.is_invalid() {
            let caption = if self.unit.types.is_integer(ty) {
                "this is not known until the program runs".to_owned()
            } else {
                format!("this is `{}`", self.spell(ty))
            };
            let message = format!("{what} must be an integer constant");
            self.report_with(code::NOT_CONSTANT, self.extent(expr), message, |d| {
                d.caption(caption)
            });
        } else if value.is_some() {
            self.check_integer_constant(expr);
        }
        value
    }

    /// 6.5.2.5.
    fn compound_literal(
        &mut self,
        name: ast::TypeNameId,
        braces: ast::InitializerId,
        source: ast::ExprId,
    ) -> ExprId {
        let (mut ty, at) = (self.type_name(name), self.ast[name].extent);
        if !self.unit.types.is_array(ty) {
            ty = self.complete_type(ty, at, "this compound literal");
        }
        if self.scopes.is_file_scope() {
            let id = self.new_object(None, ty, Linkage::Internal, at.first);
            self.unit.objects[id].definition = Definition::Initialized(Vec::new());
            let ty = self.initialize_object(id, braces);
            return self.node(ExprKind::Object(id), ty, source);
        }
        match self.automatic_initializer(ty, braces) {
            (Initial::Parts(parts), ty) => {
                let local = self.unnamed_local(ty, at.first);
                self.node(ExprKind::Literal(local, parts), ty, source)
            }
            _ => self.invalid(source),
        }
    }

    /// 6.5.1.1.
    fn generic_selection(
        &mut self,
        control: ast::ExprId,
        choices: List<ast::AssociationId>,
        source: ast::ExprId,
    ) -> ExprId {
        let errors_before = self.error_count.get();
        let control = self.unevaluated(|checker| checker.value(control));
        let wanted = self.ty(control);
        let (mut chosen, mut default) = (None, None);
        let mut seen: Vec<(Type, TokenId)> = Vec::new();
        for &id in self.ast.list(choices) {
            let ast::Association { ty: name, value } = self.ast[id];
            let value = self.unevaluated(|checker| checker.expression(value));
            let Some(name) = name else {
                if default.replace(value).is_some() {
                    self.report(
                        code::GENERIC_SELECTION,
                        self.extent(value),
                        "`_Generic` takes only one `default`",
                    );
                }
                continue;
            };
            let (ty, at) = (self.type_name(name), self.ast[name].extent);
            let ty = self.complete_type(ty, at, "this choice");
            let types = &self.unit.types;
            if types.is_variably_modified(ty) {
                self.report(
                    code::GENERIC_SELECTION,
                    at,
                    "`_Generic` cannot choose by a variable-length type",
                );
            } else if let Some(&(_, first)) = seen
                .iter()
                .find(|(other, _)| types.are_compatible(ty, *other))
            {
                let message = format!("`_Generic` already has a choice for `{}`", self.spell(ty));
                self.report_clash(code::GENERIC_SELECTION, at, message, (first, "this one"));
            }
            seen.extend((!ty.is_invalid()).then_some((ty, at.first)));
            if types.are_compatible(ty, wanted)
                && chosen.replace(value).is_some()
                && self.error_count.get() == errors_before
                && !ty.is_invalid()
                && !wanted.is_invalid()
            {
                let message = format!("more than one choice fits `{}`", self.spell(wanted));
                self.report(code::GENERIC_SELECTION, at, message);
            }
        }
        if wanted.is_invalid() {
            return control;
        }
        chosen.or(default).unwrap_or_else(|| {
            let message = format!(
                "`_Generic` has no choice for `{}`, and no `default`",
                self.spell(wanted)
            );
            self.report(code::GENERIC_SELECTION, self.extent(control), message);
            self.invalid(source)
        })
    }

    /// 6.5.3.4p2: the operand is evaluated only if it is a variable-length array.
    fn sizeof_expression(&mut self, operand: ast::ExprId, source: ast::ExprId) -> ExprId {
        let operand = self.unevaluated(|checker| checker.expression(operand));
        if self.bit_field(operand).is_some() {
            self.report(
                code::BAD_OPERANDS,
                self.extent(operand),
                "a bit-field has no size in bytes",
            );
        }
        let size = self.size_of(self.ty(operand), self.extent(operand), source);
        if let ExprKind::SizeOf(_) = self.unit[size].kind {
            let effects = self.decay(operand);
            return self.sequence(effects, size);
        }
        size
    }

    fn sizeof_type(&mut self, name: ast::TypeNameId, source: ast::ExprId) -> ExprId {
        self.with_lengths(|checker| {
            let before = checker.pending_lengths.len();
            let ty = checker.type_name(name);
            if checker.unit.types.size(ty) != Size::Variable {
                checker.pending_lengths.truncate(before);
            }
            checker.size_of(ty, checker.ast[name].extent, source)
        })
    }

    fn size_of(&mut self, ty: Type, at: Extent, source: ast::ExprId) -> ExprId {
        let kind = match self.unit.types.size(ty) {
            _ if ty.is_invalid() || !self.has_size(ty, at, "the operand of `sizeof`") => {
                return self.invalid(source);
            }
            Size::Fixed(size) => ExprKind::Integer(size),
            Size::Unknown => ExprKind::Integer(1),
            Size::Variable => ExprKind::SizeOf(ty),
        };
        self.node(kind, Type::SIZE, source)
    }

    pub(super) fn alignment_of(&mut self, name: ast::TypeNameId) -> Option<u32> {
        let before = self.pending_lengths.len();
        let ty = self.type_name(name);
        self.pending_lengths.truncate(before);
        let is_valid = !ty.is_invalid() && self.has_size(ty, self.ast[name].extent, "the operand");
        is_valid.then(|| self.unit.types.align(ty))
    }

    /// Whether `ty` can be measured. Like gcc, we take `void` and functions as one byte.
    pub(super) fn has_size(&self, ty: Type, at: Extent, what: &str) -> bool {
        if let TypeKind::Void | TypeKind::Function(_) = self.unit.types.kind(ty) {
            let message = format!(
                "{what} has type `{}`, which has no size; one byte is assumed",
                self.spell(ty)
            );
            self.report(code::SIZELESS, at, message);
            return true;
        }
        !self.complete_type(ty, at, what).is_invalid()
    }

    fn unsupported(&mut self, extension: Extension, source: ast::ExprId) -> ExprId {
        let feature = match extension {
            Extension::StatementExpression => "a statement expression, `({ … })`,",
            Extension::LabelAddress => "a label's address, or a computed `goto`,",
            Extension::OmittedOperand => "`?:` without its middle operand",
            Extension::Range => "a range, `a ... b`,",
            Extension::AlignofExpression => "`_Alignof` of an expression",
        };
        let message = format!("{feature} is a GNU extension that tacc does not support");
        self.report(code::UNSUPPORTED, self.ast[source].extent.first, message);
        self.invalid(source)
    }

    /// Checks an expression that holds a type name, and puts before it the computing of that
    /// type's variable lengths.
    fn with_lengths(&mut self, check: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let before = self.pending_lengths.len();
        let mut expr = check(self);
        while self.pending_lengths.len() > before
            && let Some(length) = self.pending_lengths.pop()
        {
            expr = self.sequence(length, expr);
        }
        expr
    }

    fn sequence(&mut self, first: ExprId, second: ExprId) -> ExprId {
        let second = self.decay(second);
        self.derived(
            ExprKind::Binary(BinaryOperator::Comma, first, second),
            self.ty(second),
            second,
        )
    }

    fn unevaluated<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.unevaluated += 1;
        let result = check(self);
        self.unevaluated -= 1;
        result
    }

    /// The type of an expression's value, which has no qualifiers.
    #[inline]
    pub(super) fn ty(&self, expr: ExprId) -> Type {
        self.unit[expr].ty.unqualified()
    }

    pub(super) fn extent(&self, expr: ExprId) -> Extent {
        self.extents[expr.index()]
    }

    /// Adds the checked form of `source`.
    #[inline]
    pub(super) fn node(&mut self, kind: ExprKind, ty: Type, source: ast::ExprId) -> ExprId {
        self.node_at(kind, ty, self.ast.anchor(source), source)
    }

    /// Like [`Self::node`], where the token that stands for `source` is at hand.
    #[inline(always)]
    pub(super) fn node_at(
        &mut self,
        kind: ExprKind,
        ty: Type,
        token: TokenId,
        source: ast::ExprId,
    ) -> ExprId {
        let location = self.location(token);
        self.extents.push(self.ast[source].extent);
        self.unit.expressions.push(Expr { kind, ty, location })
    }

    /// Adds an expression that is implied by, and stands in the place of, another.
    #[inline]
    pub(super) fn derived(&mut self, kind: ExprKind, ty: Type, from: ExprId) -> ExprId {
        let location = self.unit[from].location;
        self.extents.push(self.extent(from));
        self.unit.expressions.push(Expr { kind, ty, location })
    }

    /// Adds an expression that has no syntax of its own.
    pub(super) fn made_up(&mut self, kind: ExprKind, ty: Type, at: TokenId) -> ExprId {
        let location = self.location(at);
        self.extents.push(at.into());
        self.unit.expressions.push(Expr { kind, ty, location })
    }

    pub(super) fn invalid(&mut self, source: ast::ExprId) -> ExprId {
        self.node(ExprKind::Invalid, Type::INVALID, source)
    }
}
