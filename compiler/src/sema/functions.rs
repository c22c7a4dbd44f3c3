//! Function definitions (6.9.1), old-style ones included.

use rustc_hash::FxHashMap;

use super::declarators::{ParameterScope, Site};
use super::jumps::Jumps;
use super::scopes::Meaning;
use super::specifiers::Specifiers;
use super::tree::{Body, ExprKind, FunctionId, Initial, Linkage, LocalId, StatementKind};
use super::types::{Signature, Type};
use super::{Checker, code};
use crate::lexer::TokenKind;
use crate::symbols::Keyword;
use crate::syntax::ast::{self, Attribute, Extent, Name, Parameters, TokenId};

/// What the checker knows about the function that it is in.
#[derive(Default)]
pub struct FunctionState {
    pub result: Option<Type>,
    pub is_variadic: bool,
    /// Left here by the head's declarator.
    pub parameters: ParameterScope,
    /// A `[*]` in the parameter list being read.
    pub star: Option<TokenId>,
    pub jumps: Jumps,
    /// It is `inline` with external linkage, and `--pedantic-errors` wants to know what it names.
    pub is_inline: bool,
    /// The first brace that the parser had to guess at. From there on, blocks may have been lost.
    pub damaged_brace: Option<TokenId>,
    /// The checker's count of errors when the function began.
    pub errors_before: usize,
}

impl Checker<'_> {
    pub(super) fn function_definition(&mut self, definition: ast::FunctionDefinition) {
        self.function = FunctionState {
            damaged_brace: self.damaged_brace(self.ast[definition.body].extent),
            errors_before: self.error_count.get(),
            ..FunctionState::default()
        };
        let (head, body) = (self.ast[definition.head], self.ast[definition.body]);
        let mut specifiers = self.specifiers(head.specifiers, head.first, false);
        self.limit_storage(
            &specifiers,
            &[Keyword::Extern, Keyword::Static],
            "a function's definition",
        );
        if self.ast.has_attribute(
            Attribute::Noreturn,
            Extent {
                first: head.first,
                last: body.extent.first,
            },
        ) {
            specifiers.noreturn = Some(head.first);
        }
        let declarator = self.ast.first_declarator(definition.head);
        let (Some(name), ty) = self.declarator(specifiers.ty, declarator, Site::Definition) else {
            return;
        };
        let id = self.declare_function(name, ty, &specifiers);
        self.check_head(id, name, ty);
        if self.text(name) == "main" {
            self.check_main(name, ty, &specifiers);
        }
        self.function.is_inline = self.policy.pedantic_errors
            && specifiers.inline.is_some()
            && self.unit.functions[id].linkage == Linkage::External;

        self.scopes.function = Some(id);
        self.scopes.enter();
        let start = self.emitted.len();
        let parameters = match self.ast.own_parameters(declarator) {
            Some(Parameters::OldStyle(names)) => self.old_style_parameters(
                id,
                name,
                self.ast.list(names),
                self.ast.list(definition.old_style),
            ),
            _ => self.prototype_parameters(),
        };
        // The outermost block shares the parameters' scope (6.2.1p4).
        if let ast::StatementKind::Block(items) = body.kind {
            self.block_items(self.ast.list(items));
        }
        self.lint_missing_return(name, body.extent.last);
        let label_count = self.resolve_gotos();
        self.leave_scope();
        (self.scopes.function, self.function.is_inline) = (None, false);

        let body = Body {
            parameters,
            statements: self.finish_block(start),
            label_count,
            closing_brace: self.location(body.extent.last),
        };
        let function = &mut self.unit.functions[id];
        (function.token, function.location) = (name.token, self.ast[name.token].location);
        if function.body.replace(body).is_none() {
            self.unit.definitions.push(id);
        }
    }

    fn check_head(&mut self, id: FunctionId, name: Name, ty: Type) {
        let function = &self.unit.functions[id];
        if function.body.is_some() {
            self.report_defined_twice(name, function.token);
        }
        let Some(signature) = self.unit.types.signature(ty) else {
            self.function.result = Some(Type::INVALID);
            self.function.is_variadic = true;
            return;
        };
        let result = match signature.result {
            Type::VOID => Type::VOID,
            result => self.complete_type(result, name.into(), "this function's result"),
        };
        (self.function.result, self.function.is_variadic) = (Some(result), signature.variadic);
    }

    /// 5.1.2.2.1 and 6.7.4p4. Like gcc, we also take a third parameter, for the environment.
    fn check_main(&self, name: Name, ty: Type, specifiers: &Specifiers) {
        let types = &self.unit.types;
        let Some(Signature {
            result, parameters, ..
        }) = types.signature(ty)
        else {
            return;
        };
        let is_strings = |&ty: &Type| {
            let character = types.pointee(ty).and_then(|it| types.pointee(it));
            ty.is_invalid() || character.is_some_and(|it| it.unqualified() == Type::CHAR)
        };
        let takes_arguments = match &parameters[..] {
            [] => true,
            [count, lists @ ..] => {
                types.are_compatible(*count, Type::INT)
                    && (matches!(lists.len(), 1 | 2) || count.is_invalid())
                    && lists.iter().all(is_strings)
            }
        };
        if !types.are_compatible(*result, Type::INT) {
            let message = format!("`main` must return `int`, not `{}`", self.spell(*result));
            self.report(code::BAD_MAIN, name, message);
        } else if !takes_arguments {
            let message = "`main` takes either `void` or `int argc, char *argv[]`";
            self.report(code::BAD_MAIN, name, message);
        } else if specifiers.inline.or(specifiers.noreturn).is_some()
            || specifiers.is(Keyword::Static)
        {
            self.report(
                code::BAD_MAIN,
                name,
                "`main` cannot be `static`, `inline` or `_Noreturn`",
            );
        }
    }

    fn prototype_parameters(&mut self) -> Vec<LocalId> {
        let scope = std::mem::take(&mut self.function.parameters);
        for id in scope.bindings {
            self.scopes.reopen(id);
            let binding = self.scopes.bindings[id];
            if let Meaning::Parameter(_) = binding.meaning {
                self.scopes.bindings[id].ty = self.definable_type(binding.name, binding.ty, false);
            }
        }
        for &local in &scope.locals {
            let local = &self.unit.locals[local];
            if local.name.is_none() && !self.unit.types.is_complete(local.ty) {
                let function = self.scopes.function.map(|id| self.unit.functions[id].token);
                self.complete_type(
                    local.ty,
                    function.unwrap_or_default().into(),
                    "an unnamed parameter",
                );
            }
        }
        self.pending_lengths = scope.lengths;
        self.emit_pending_lengths(0);
        scope.locals
    }

    /// `f(a, b) float a; { … }`. Callers promote their arguments, so a narrow parameter arrives
    /// in one local and is converted into another.
    fn old_style_parameters(
        &mut self,
        id: FunctionId,
        function: Name,
        names: &[ast::NameId],
        declarations: &[ast::StatementId],
    ) -> Vec<LocalId> {
        let names: Vec<Name> = names.iter().map(|&id| self.ast[id]).collect();
        self.old_style_declarations(&names, declarations);
        let declared: Vec<LocalId> = names
            .iter()
            .map(|&name| self.old_style_parameter(name))
            .collect();
        let passed = self.passed_types(id, function, &declared);
        let mut parameters = Vec::new();
        for (local, ty) in declared.into_iter().zip(passed) {
            let wanted = self.unit.locals[local].ty.unqualified();
            if wanted == ty || wanted.is_invalid() {
                parameters.push(local);
                continue;
            }
            let arriving = self.unnamed_local(ty, function.token);
            self.unit.locals[arriving].name = self.unit.locals[local].name;
            let value = self.made_up(ExprKind::Local(arriving), ty, function.token);
            let value = self.convert(value, wanted);
            self.emit(
                StatementKind::Declare(local, Initial::Value(value)),
                function.token,
            );
            parameters.push(arriving);
        }
        self.emit_pending_lengths(0);
        parameters
    }

    /// 6.9.1p6: they declare the listed names, and nothing else.
    fn old_style_declarations(&mut self, names: &[Name], declarations: &[ast::StatementId]) {
        let mut listed = FxHashMap::default();
        for &name in names {
            if let Some(earlier) = listed.insert(name.symbol, name.token) {
                self.report_redeclared(name, earlier);
            }
        }
        for &item in declarations {
            let ast::Statement {
                kind: ast::StatementKind::Declaration(id),
                extent,
            } = self.ast[item]
            else {
                self.non_declaration(item);
                continue;
            };
            let specifiers = self.specifiers(self.ast[id].specifiers, extent.first, false);
            if self.ast[id].declared.is_empty() {
                self.report(code::DECLARES_NOTHING, extent, "this declares no parameter");
            }
            for &declared in self.ast.list(self.ast[id].declared) {
                let ast::Declared {
                    declarator,
                    initializer,
                    ..
                } = self.ast[declared];
                let (Some(name), ty) = self.parameter(&specifiers, declarator, extent) else {
                    continue;
                };
                if !listed.contains_key(&name.symbol) {
                    let message = format!("`{}` is not in the parameter list", self.text(name));
                    self.report(code::BAD_PARAMETER, name, message);
                } else if initializer.is_some() {
                    self.report(
                        code::BAD_PARAMETER,
                        name,
                        "a parameter cannot have an initializer",
                    );
                }
                let ty = self.definable_type(name, ty, false);
                let local = self.new_local(Some(name), ty, &specifiers, name.token);
                self.declare_unlinked(name, Meaning::Parameter(local), ty);
            }
        }
    }

    fn old_style_parameter(&mut self, name: Name) -> LocalId {
        let binding = self
            .scopes
            .lookup_here(name.symbol)
            .map(|id| self.scopes.bindings[id]);
        if let Some(Meaning::Parameter(local)) = binding.map(|binding| binding.meaning) {
            return local;
        }
        let message = format!("`{}` has no type, so it is taken as `int`", self.text(name));
        self.report(code::IMPLICIT_INT, name, message);
        let ty = if self.ast.is_damaged(name.token) {
            Type::INVALID
        } else {
            Type::INT
        };
        let local = self.unnamed_local(ty, name.token);
        self.unit.locals[local].name = Some(name.symbol);
        self.declare_unlinked(name, Meaning::Parameter(local), ty);
        local
    }

    /// The types in which callers pass an old-style function's arguments (6.7.6.3p15).
    fn passed_types(&mut self, id: FunctionId, name: Name, declared: &[LocalId]) -> Box<[Type]> {
        let (types, function) = (&self.unit.types, &self.unit.functions[id]);
        let declared = declared
            .iter()
            .map(|&local| self.unit.locals[local].ty.unqualified());
        let promoted: Box<[Type]> = declared
            .clone()
            .map(|ty| types.promoted_argument(ty))
            .collect();
        let Some(prototype) = types
            .signature(function.ty)
            .filter(|f| f.is_prototype)
            .cloned()
        else {
            return promoted;
        };
        // Like gcc, also take a prototype that gives the unpromoted types.
        let fits = |(ty, &expected): (Type, &Type)| {
            types.are_compatible(ty, expected)
                || types.are_compatible(types.promoted_argument(ty), expected)
        };
        if promoted.len() == prototype.parameters.len()
            && declared.zip(&prototype.parameters).all(fits)
        {
            return prototype.parameters;
        }
        let (earlier, earlier_type) = (function.token, function.ty);
        let defined = self.unit.types.function(Signature {
            parameters: promoted.clone(),
            ..prototype
        });
        self.report_conflicting_types(name, defined, earlier, earlier_type);
        promoted
    }

    fn damaged_brace(&self, body: Extent) -> Option<TokenId> {
        let tokens = self
            .ast
            .was_mended
            .then_some(body.first.0 + 1..=body.last.0)?;
        tokens.map(TokenId).find(|&token| {
            matches!(
                self.ast[token].kind,
                TokenKind::LeftBrace | TokenKind::RightBrace
            ) && self.ast.is_damaged(token)
        })
    }

    /// Whether the current function is free of errors, so that its flow can be trusted.
    pub(super) fn is_sound(&self) -> bool {
        !self.ast.was_mended && self.error_count.get() == self.function.errors_before
    }
}
