//! The walk through declarations, to the expressions in their types and initializers.

use super::Walk;
use crate::declarations::lint_tag_in_parameters;
use base::arena::recurse;
use front::check::scopes::Meaning;
use front::parser::ast::{
    self, DeclaratorKind, Designator, InitialValue, Length, List, Parameters, SpecifierKind,
};

impl Walk<'_> {
    pub(super) fn declaration(&mut self, id: ast::DeclarationId) {
        let ast = self.ast;
        let declaration = self.ast[id];
        self.attributes(declaration.attributes);
        self.specifiers(declaration.specifiers);
        for &declared in ast.list(declaration.declared) {
            let declared = ast[declared];
            self.declarator(declared.declarator);
            self.attributes(declared.attributes);
            self.optional(declared.width);
            let Some(initializer) = declared.initializer else {
                continue;
            };
            match ast[initializer].value {
                InitialValue::Expression(value) if self.outcome.body.is_some() => {
                    self.full_expression(value);
                    self.assigned(value);
                }
                _ => self.initializer(initializer),
            }
        }
    }

    pub(super) fn initializer(&mut self, id: ast::InitializerId) {
        let ast = self.ast;
        self.designators(ast[id].designators);
        match ast[id].value {
            InitialValue::Expression(value) => {
                self.expression(value);
                self.assigned(value);
            }
            InitialValue::Braced(items) => recurse(|| {
                for &item in ast.list(items) {
                    self.initializer(item);
                }
            }),
        }
    }

    pub(super) fn designators(&mut self, designators: List<ast::DesignatorId>) {
        for &id in self.ast.list(designators) {
            if let Designator::Index(bounds) = self.ast[id] {
                self.expression(bounds.first);
                self.optional(bounds.last);
            }
        }
    }

    pub(super) fn type_name(&mut self, id: ast::TypeNameId) {
        let name = self.ast[id];
        recurse(|| {
            self.attributes(name.attributes);
            self.specifiers(name.specifiers);
            self.declarator(name.declarator);
        });
    }

    fn specifiers(&mut self, specifiers: List<ast::SpecifierId>) {
        let ast = self.ast;
        for &id in ast.list(specifiers) {
            match ast[id].kind {
                SpecifierKind::Keyword(_)
                | SpecifierKind::TypedefName(_)
                | SpecifierKind::Invalid => {}
                SpecifierKind::Record {
                    attributes,
                    tag,
                    members,
                    ..
                } => {
                    if let Some(tag) = tag.filter(|_| self.is_in_parameters) {
                        self.tag_in_parameters(ast[tag]);
                    }
                    self.attributes(attributes);
                    for &member in ast.list(members.unwrap_or_default()) {
                        self.statement(member);
                    }
                }
                SpecifierKind::Enum {
                    attributes,
                    fixed,
                    enumerators,
                    ..
                } => {
                    self.attributes(attributes);
                    if let Some(fixed) = fixed {
                        self.type_name(fixed);
                    }
                    for &enumerator in ast.list(enumerators.unwrap_or_default()) {
                        self.attributes(ast[enumerator].attributes);
                        self.optional(ast[enumerator].value);
                    }
                }
                SpecifierKind::AlignasType(name) | SpecifierKind::OfType(name) => {
                    self.type_name(name)
                }
                SpecifierKind::AlignasValue(value) | SpecifierKind::OfExpr(value) => {
                    self.expression(value)
                }
                SpecifierKind::Attributes(attributes) => self.attributes(attributes),
            }
        }
    }

    /// A tag has a binding at this very token only if it is first declared here.
    fn tag_in_parameters(&self, tag: ast::Name) {
        for binding in self.bindings {
            if binding.name.token == tag.token && binding.meaning == Meaning::Tag {
                lint_tag_in_parameters(self.unit, self.reporter, binding);
            }
        }
    }

    fn declarator(&mut self, outermost: Option<ast::DeclaratorId>) {
        let ast = self.ast;
        for level in ast.levels(outermost) {
            self.attributes(level.attributes);
            match level.kind {
                DeclaratorKind::Array {
                    length: Length::Given(length),
                    ..
                } => self.expression(length),
                DeclaratorKind::Function(Parameters::Prototype { list, .. }) => {
                    let outer = std::mem::replace(&mut self.is_in_parameters, true);
                    for &parameter in ast.list(list) {
                        self.type_name(parameter);
                    }
                    self.is_in_parameters = outer;
                }
                _ => {}
            }
        }
    }

    #[inline]
    pub(super) fn attributes(&mut self, attributes: List<ast::AttributeId>) {
        let ast = self.ast;
        for &id in ast.list(attributes) {
            for &argument in ast.list(ast[id].arguments) {
                self.expression(argument);
            }
        }
    }
}
