//! Records the [`Annotations`] of a function while it is lowered for a run. Nothing here is inlined, so
//! that any other compilation pays only for seeing that it has no marker.

use super::builder::FunctionBuilder;
use super::subscripts;
use crate::check::Checked;
use crate::check::tree::{ExprId, ExprKind};
use crate::parser::Input;
use base::source::Span;
use tac::{Annotation, Annotations, LocalAnnotation, LocalId, Role, Scope, ScopeId, Variable};

pub struct Marker<'a> {
    unit: &'a Checked,
    input: Input<'a>,
    annotations: Annotations,
    scope: ScopeId,
}

impl<'a> Marker<'a> {
    pub fn new(unit: &'a Checked, input: Input<'a>) -> Self {
        let mut marker = Self {
            unit,
            input,
            annotations: Annotations::default(),
            scope: ScopeId::default(),
        };
        marker.add_scope();
        marker
    }

    #[inline(never)]
    pub fn finish(mut self, builder: &FunctionBuilder) -> Box<Annotations> {
        self.close_scope(builder);
        Box::new(self.annotations)
    }

    /// The instructions since the last annotation come from `expr`, and the last of them has `role`.
    #[inline(never)]
    pub fn expression(&mut self, builder: &FunctionBuilder, expr: ExprId, role: Role) {
        let role = if self.is_written(expr) {
            role
        } else {
            Role::None
        };
        if let [.., last] = self.cover(builder, expr) {
            last.role = role;
        }
    }

    /// The instructions since the last annotation read or write the lvalue `expr`.
    #[inline(never)]
    pub fn access(&mut self, builder: &FunctionBuilder, expr: ExprId) {
        let first = subscripts::first(self.unit, self.input.symbols, expr);
        let role = first.map_or(Role::None, |it| {
            Role::Element(self.annotations.subscripts.push(it))
        });
        for annotation in self.cover(builder, expr) {
            annotation.role = role;
        }
    }

    /// The last instruction compares the index of `element` with the length of `array`.
    pub fn bound(&mut self, builder: &FunctionBuilder, element: ExprId, array: ExprId) {
        let subscript = subscripts::describe(self.unit, self.input.symbols, array, 0);
        let role = Role::Bound(self.annotations.subscripts.push(subscript));
        self.expression(builder, element, role);
    }

    /// The instructions since the last annotation belong to no expression, and the last has `role`.
    #[inline(never)]
    pub fn statement(&mut self, builder: &FunctionBuilder, role: Role) {
        if let [.., last] = self.extend(builder.body.code.len(), None) {
            last.role = role;
        }
    }

    #[inline(never)]
    pub fn declare(&mut self, builder: &FunctionBuilder, local: LocalId, lacks_initializer: bool) {
        self.annotations.locals[local] = LocalAnnotation {
            scope: self.scope,
            lacks_initializer,
        };
        if lacks_initializer {
            let position = builder.body.code.len();
            self.annotations.declarations.push((position, local));
        }
    }

    /// A compound literal has just been given its value.
    #[inline(never)]
    pub fn literal(&mut self, builder: &FunctionBuilder, literal: Variable) {
        self.statement(builder, Role::None);
        if let Variable::Temporary(id) = literal {
            self.annotations.literals.push((id, self.scope));
        }
    }

    #[inline(never)]
    pub fn open_scope(&mut self, builder: &FunctionBuilder) {
        self.statement(builder, Role::None);
        self.add_scope();
    }

    #[inline(never)]
    pub fn close_scope(&mut self, builder: &FunctionBuilder) {
        self.statement(builder, Role::None);
        let last = ScopeId::from_u32(self.annotations.scopes.len() as u32 - 1);
        self.annotations.scopes[self.scope].last = last;
        self.scope = self.annotations.scopes[self.scope].parent;
    }

    fn add_scope(&mut self) {
        let (parent, last) = (self.scope, self.annotations.scopes.next_key());
        self.scope = self.annotations.scopes.push(Scope { parent, last });
    }

    /// The checker rewrites builtins and atomics into operators that may wrap. Those have the same
    /// tokens as their operands, which no operator of the program's has.
    fn is_written(&self, expr: ExprId) -> bool {
        match self.unit[expr].kind {
            ExprKind::Binary(_, operand, _)
            | ExprKind::Negate(operand)
            | ExprKind::Update {
                target: operand, ..
            } => self.unit.extent(operand) != self.unit.extent(expr),
            _ => true,
        }
    }

    /// Gives the text of `expr` to the unmarked instructions of the current line. An expression
    /// that starts on another line gets just its operator, so that a report keeps to this one.
    fn cover(&mut self, builder: &FunctionBuilder, expr: ExprId) -> &mut [Annotation] {
        let line_start = builder.body.lines.last().map_or(0, |it| it.0 as usize);
        self.extend(line_start, None);
        let Input {
            sources, tokens, ..
        } = self.input;
        let whole = tokens.span(self.unit.extent(expr));
        let span = match sources.line(whole.first) == sources.line(builder.location) {
            true => whole,
            false => builder.location.into(),
        };
        self.extend(builder.body.code.len(), Some(span))
    }

    /// Annotations the instructions before `end` that have no annotation yet, and gives those annotations.
    fn extend(&mut self, end: usize, span: Option<Span>) -> &mut [Annotation] {
        let (annotations, scope, role) =
            (&mut self.annotations.instructions, self.scope, Role::None);
        let start = annotations.len();
        annotations.resize(end.max(start), Annotation { span, scope, role });
        &mut annotations[start..]
    }
}
