//! Makes a function's [`Annotations`], which a checked run needs, from the record of its lowering.
//!
//! The record is replayed in order. A step annotates the instructions that were emitted since the
//! last step that did so, with the block that they are in and the text that they came from.

use super::record::{Entry, Step};
use super::subscripts;
use crate::check::Checked;
use crate::check::tree::{ExprId, ExprKind};
use crate::parser::Input;
use base::source::Span;
use tac::{Annotation, Annotations, LocalAnnotation, Role, Scope, ScopeId, Variable};

pub fn annotate(record: &[Entry], body: &tac::Body, unit: &Checked, input: Input) -> Annotations {
    let mut annotator = Annotator {
        unit,
        input,
        body,
        annotations: Annotations::default(),
        scope: ScopeId::default(),
    };
    annotator.open_scope();
    for entry in record {
        annotator.replay(entry);
    }
    annotator.close_scope(body.code.len());
    annotator.annotations
}

struct Annotator<'a> {
    unit: &'a Checked,
    input: Input<'a>,
    body: &'a tac::Body,
    annotations: Annotations,
    scope: ScopeId,
}

impl Annotator<'_> {
    fn replay(&mut self, entry: &Entry) {
        let position = entry.position;
        match entry.step {
            Step::Expression(..) | Step::EndStatement => {}
            Step::BeginStatement => _ = self.annotate_up_to(position, None),
            Step::BeginBlock => {
                self.annotate_up_to(position, None);
                self.open_scope();
            }
            Step::EndBlock => self.close_scope(position),
            Step::Operation(expr, role) => self.operation(entry, expr, role),
            Step::Access(lvalue) => {
                let role = match subscripts::first(self.unit, self.input.symbols, lvalue) {
                    Some(subscript) => Role::Element(self.annotations.subscripts.push(subscript)),
                    None => Role::None,
                };
                for annotation in self.annotate_with_text(entry, lvalue) {
                    annotation.role = role;
                }
            }
            Step::IndexCheck { element, array } => {
                let subscript = subscripts::describe(self.unit, self.input.symbols, array, 0);
                let role = Role::Bound(self.annotations.subscripts.push(subscript));
                self.operation(entry, element, role);
            }
            Step::Declaration {
                local,
                lacks_initializer,
            } => {
                self.annotations.locals[local] = LocalAnnotation {
                    scope: self.scope,
                    lacks_initializer,
                };
                if lacks_initializer {
                    self.annotations.declarations.push((position, local));
                }
            }
            Step::CompoundLiteral(variable) => {
                self.annotate_up_to(position, None);
                if let Variable::Temporary(id) = variable {
                    self.annotations.literals.push((id, self.scope));
                }
            }
            Step::Goto => {
                if let [.., jump] = self.annotate_up_to(position, None) {
                    jump.role = Role::Goto;
                }
            }
        }
    }

    fn operation(&mut self, entry: &Entry, expr: ExprId, role: Role) {
        let is_in_source = self.is_in_source(expr);
        if let [.., last] = self.annotate_with_text(entry, expr)
            && is_in_source
        {
            last.role = role;
        }
    }

    /// Whether the program wrote this operator. The checker rewrites builtins and atomics into
    /// operators that are allowed to overflow, and gives those the same tokens as their operands.
    fn is_in_source(&self, expr: ExprId) -> bool {
        match self.unit[expr].kind {
            ExprKind::Binary(_, operand, _)
            | ExprKind::Negate(operand)
            | ExprKind::Update {
                target: operand, ..
            } => self.unit.extent(operand) != self.unit.extent(expr),
            _ => true,
        }
    }

    fn open_scope(&mut self) {
        let scopes = &mut self.annotations.scopes;
        self.scope = scopes.push(Scope {
            parent: self.scope,
            last: scopes.next_key(),
        });
    }

    fn close_scope(&mut self, position: usize) {
        self.annotate_up_to(position, None);
        let scopes = &mut self.annotations.scopes;
        scopes[self.scope].last = ScopeId::from_u32(scopes.len() as u32 - 1);
        self.scope = scopes[self.scope].parent;
    }

    /// Gives the text of `expr` to the new instructions of the current source line. If `expr`
    /// starts on an earlier line they get just its operator, so that a report shows one line.
    fn annotate_with_text(&mut self, entry: &Entry, expr: ExprId) -> &mut [Annotation] {
        let lines = &self.body.lines;
        let begun = lines.partition_point(|&(start, _)| (start as usize) < entry.position);
        let line_start = lines[..begun]
            .last()
            .map_or(0, |&(start, _)| start as usize);
        self.annotate_up_to(line_start, None);

        let sources = self.input.sources;
        let whole = self.input.tokens.span(self.unit.extent(expr));
        let span = match sources.line(whole.first) == sources.line(entry.location) {
            true => whole,
            false => entry.location.into(),
        };
        self.annotate_up_to(entry.position, Some(span))
    }

    /// Annotates the instructions before `end` that have no annotation yet, and returns those.
    fn annotate_up_to(&mut self, end: usize, span: Option<Span>) -> &mut [Annotation] {
        let annotation = Annotation {
            span,
            scope: self.scope,
            role: Role::None,
        };
        let all = &mut self.annotations.instructions;
        let start = all.len();
        all.resize(end.max(start), annotation);
        &mut all[start..]
    }
}
