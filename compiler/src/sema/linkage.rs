//! Objects and functions with linkage (6.2.2), which may be declared many times and defined once.

use super::scopes::Meaning;
use super::specifiers::Specifiers;
use super::tree::{Definition, Function, FunctionId, Linkage, Object, ObjectId};
use super::types::{Length, Type, TypeKind};
use super::{Checker, code};
use crate::symbols::{Keyword, Symbol};
use crate::syntax::ast::{self, Name, TokenId};

impl Checker<'_> {
    pub(super) fn declare_linked_object(
        &mut self,
        name: Name,
        ty: Type,
        specifiers: &Specifiers,
        initializer: Option<ast::InitializerId>,
    ) {
        let mut ty = self.linkable_type(name, ty);
        let is_static = specifiers.is(Keyword::Static);
        if initializer.is_some() {
            ty = self.definable_type(name, ty, true);
        } else if is_static
            && matches!(
                self.unit.types.kind(ty),
                TypeKind::Array(_, Length::Unknown)
            )
        {
            // 6.9.2p3.
            self.report_extension(
                name,
                "a `static` array with neither a length nor an initializer",
            );
        }
        let linkage = self.linkage(name, specifiers, false);
        let (id, ty) = match self.earlier_entity(name, ty, linkage) {
            Ok(Some(Meaning::Object(id))) => {
                (id, self.unit.types.composite(ty, self.unit.objects[id].ty))
            }
            Ok(_) => (
                self.new_object(Some(name.symbol), ty, linkage, name.token),
                ty,
            ),
            Err(()) => (
                self.new_object(Some(name.symbol), Type::INVALID, linkage, name.token),
                Type::INVALID,
            ),
        };
        self.bind_linked(name, Meaning::Object(id), ty);
        let align = self.requested_alignment(specifiers, ty);
        let location = self.location(name.token);
        let object = &mut self.unit.objects[id];
        (object.ty, object.align) = (ty, object.align.max(align));
        match (&object.definition, initializer) {
            (Definition::Initialized(_), Some(_)) => {
                let first = object.token;
                self.report_defined_twice(name, first);
            }
            (_, Some(initializer)) => {
                (object.token, object.location) = (name.token, location);
                let ty = self.initialize_object(id, initializer);
                self.retype(name, ty);
            }
            (Definition::Elsewhere, None) if !specifiers.is(Keyword::Extern) => {
                (object.token, object.location) = (name.token, location);
                object.definition = Definition::Tentative;
            }
            _ => {}
        }
    }

    pub(super) fn declare_function(
        &mut self,
        name: Name,
        ty: Type,
        specifiers: &Specifiers,
    ) -> FunctionId {
        let ty = self.linkable_type(name, ty);
        self.forbid_alignment(specifiers, "a function");
        if !self.scopes.is_file_scope() {
            // 6.7.1p7.
            self.limit_storage(
                specifiers,
                &[Keyword::Extern],
                "a function declared inside another",
            );
        }
        let linkage = self.linkage(name, specifiers, true);
        self.retract_implicit_declaration(name, ty, linkage);
        self.check_against_old_style(name, ty);
        let (id, ty) = match self.earlier_entity(name, ty, linkage) {
            Ok(Some(Meaning::Function(id))) => (
                id,
                self.unit.types.composite(ty, self.unit.functions[id].ty),
            ),
            Ok(_) => (self.new_function(name, ty, linkage), ty),
            Err(()) => (self.new_function(name, ty, linkage), Type::INVALID),
        };
        self.bind_linked(name, Meaning::Function(id), ty);
        let function = &mut self.unit.functions[id];
        (function.ty, function.is_implicit) = (ty, false);
        function.never_returns |= specifiers.noreturn.is_some();
        if self.scopes.is_file_scope() {
            function.is_inline_only &=
                specifiers.inline.is_some() && !specifiers.is(Keyword::Extern);
        }
        id
    }

    /// Declares a function that is called with no declaration in scope, as C89 did.
    pub(super) fn declare_implicitly(&mut self, name: Name, guess: Type) -> (FunctionId, Type) {
        if let Some(Meaning::Function(id)) = self.linked[name.symbol] {
            return (id, self.unit.functions[id].ty);
        }
        let id = self.new_function(name, guess, Linkage::External);
        self.unit.functions[id].is_implicit = true;
        self.linked[name.symbol].get_or_insert(Meaning::Function(id));
        (id, guess)
    }

    /// A guess gives way to the real declaration where the calls already made still work: they
    /// took no result, or the guess came from a standard header. So it does if they were errors.
    fn retract_implicit_declaration(&mut self, name: Name, ty: Type, linkage: Linkage) {
        let Some(Meaning::Function(id)) = self.linked[name.symbol] else {
            return;
        };
        if self.unit.functions[id].is_implicit {
            let is_void = self
                .unit
                .types
                .signature(ty)
                .is_some_and(|f| f.result.is_void());
            if is_void
                || self.policy.pedantic_errors
                || crate::headers::declaring(self.text(name)).is_some()
            {
                self.unit.functions[id].ty = ty;
            }
            self.unit.functions[id].linkage = linkage;
        }
    }

    /// 6.7.6.3p15: a prototype must agree with an old-style definition that came before it.
    fn check_against_old_style(&self, name: Name, ty: Type) {
        let Some(Meaning::Function(id)) = self.linked[name.symbol] else {
            return;
        };
        let (function, types) = (&self.unit.functions[id], &self.unit.types);
        let prototype = |ty| types.signature(ty).filter(|it| it.is_prototype);
        if let (Some(body), None, Some(new)) =
            (&function.body, prototype(function.ty), prototype(ty))
            && types.are_compatible(ty, function.ty)
        {
            let passed = body
                .parameters
                .iter()
                .map(|&it| self.unit.locals[it].ty.unqualified());
            if !types.are_all_compatible(&passed.collect::<Vec<_>>(), &new.parameters) {
                let message = format!(
                    "these are not the parameters that `{}` was defined with",
                    self.text(name)
                );
                self.report_clash(
                    code::CONFLICTING_TYPES,
                    name,
                    message,
                    (function.token, "defined here"),
                );
            }
        }
    }

    /// 6.7.6.2p2.
    fn linkable_type(&self, name: Name, ty: Type) -> Type {
        if !self.unit.types.is_variably_modified(ty) {
            return ty;
        }
        let message = format!(
            "`{}` has linkage, so its arrays need constant lengths",
            self.text(name)
        );
        self.report(code::VARIABLE_LENGTH, name, message);
        Type::INVALID
    }

    /// 6.2.2p3 to p5: `extern`, and any function, takes the linkage that is visible.
    fn linkage(&self, name: Name, specifiers: &Specifiers, is_function: bool) -> Linkage {
        if specifiers.is(Keyword::Static) && self.scopes.is_file_scope() {
            return Linkage::Internal;
        }
        let visible = self
            .scopes
            .lookup(name.symbol)
            .map(|id| self.scopes.bindings[id].meaning);
        let inherits = is_function || specifiers.is(Keyword::Extern);
        match visible.filter(|_| inherits && visible == self.linked[name.symbol]) {
            Some(Meaning::Object(id)) => self.unit.objects[id].linkage,
            Some(Meaning::Function(id)) => self.unit.functions[id].linkage,
            _ => Linkage::External,
        }
    }

    /// What this declaration declares again, if anything. A clash has been reported on `Err`.
    fn earlier_entity(
        &self,
        name: Name,
        ty: Type,
        linkage: Linkage,
    ) -> Result<Option<Meaning>, ()> {
        let entity = self.linked[name.symbol];
        if let Some(here) = self
            .scopes
            .lookup_here(name.symbol)
            .map(|id| self.scopes.bindings[id])
            && Some(here.meaning) != entity
        {
            self.report_redeclared(name, here.name.token);
            return Err(());
        }
        let (earlier_type, earlier_linkage, token) = match entity {
            Some(Meaning::Object(id)) => {
                let object = &self.unit.objects[id];
                (object.ty, object.linkage, object.token)
            }
            Some(Meaning::Function(id)) => {
                let function = &self.unit.functions[id];
                (function.ty, function.linkage, function.token)
            }
            _ => return Ok(None),
        };
        if ty.is_invalid() || earlier_type.is_invalid() {
            return Ok(None);
        }
        // 6.7p4.
        if !self.unit.types.are_compatible(ty, earlier_type) {
            self.report_conflicting_types(name, ty, token, earlier_type);
            return Err(());
        }
        // 6.2.2p7.
        if linkage != earlier_linkage {
            let (text, is_static) = (self.text(name), linkage == Linkage::Internal);
            let (now, before) = if is_static {
                ("`static`", "not")
            } else {
                ("not `static`", "so")
            };
            let message = format!("`{text}` is {now} here, but was {before} before");
            self.report_clash(
                code::CONFLICTING_LINKAGE,
                name,
                message,
                (token, "declared here"),
            );
        }
        Ok(entity)
    }

    fn bind_linked(&mut self, name: Name, meaning: Meaning, ty: Type) {
        self.linked[name.symbol] = Some(meaning);
        match self.scopes.lookup_here(name.symbol) {
            Some(id) if self.scopes.bindings[id].meaning == meaning => {
                self.scopes.bindings[id].ty = ty
            }
            _ => {
                self.scopes
                    .bind(name, self.location(name.token), meaning, ty);
            }
        }
    }

    pub(super) fn report_conflicting_types(
        &self,
        name: Name,
        ty: Type,
        earlier: TokenId,
        earlier_type: Type,
    ) {
        let (text, now, before) = (self.text(name), self.spell(ty), self.spell(earlier_type));
        let message = format!("`{text}` is declared as `{now}`, but was `{before}` before");
        let is_implicit = matches!(self.linked[name.symbol],
            Some(Meaning::Function(id)) if self.unit.functions[id].is_implicit);
        let label = if is_implicit {
            "this call came first, and had to guess"
        } else {
            "declared here"
        };
        self.report_clash(code::CONFLICTING_TYPES, name, message, (earlier, label));
    }

    /// 6.9p3 and p5.
    pub(super) fn report_defined_twice(&self, name: Name, first: TokenId) {
        let message = format!("`{}` is defined twice", self.text(name));
        self.report_clash(
            code::REDECLARED,
            name,
            message,
            (first, "first defined here"),
        );
    }

    pub(super) fn new_object(
        &mut self,
        name: Option<Symbol>,
        ty: Type,
        linkage: Linkage,
        token: TokenId,
    ) -> ObjectId {
        self.unit.objects.push(Object {
            name,
            owner: None,
            ty,
            align: 1,
            linkage,
            definition: Definition::Elsewhere,
            token,
            location: self.ast[token].location,
        })
    }

    pub(super) fn new_function(&mut self, name: Name, ty: Type, linkage: Linkage) -> FunctionId {
        self.unit.functions.push(Function {
            name: name.symbol,
            ty,
            linkage,
            is_inline_only: true,
            never_returns: false,
            is_implicit: false,
            is_named: false,
            is_used: false,
            body: None,
            token: name.token,
            location: self.ast[name.token].location,
        })
    }

    /// What can be settled only at the end of the unit.
    pub(super) fn finish_linkage(&mut self) {
        for id in self.unit.objects.keys() {
            let Object {
                name: Some(symbol),
                ty,
                token,
                definition: Definition::Tentative,
                ..
            } = self.unit.objects[id]
            else {
                continue;
            };
            // 6.9.2p2.
            self.unit.objects[id].ty = match self.unit.types.kind(ty) {
                TypeKind::Array(element, Length::Unknown) => {
                    let message = format!(
                        "`{}` has no length, so it gets one element",
                        self.symbols.name(symbol)
                    );
                    self.report(code::ASSUMED_LENGTH, token, message);
                    self.unit.types.array_of(element, Length::Fixed(1))
                }
                _ => self.definable_type(Name { symbol, token }, ty, false),
            };
        }
        self.check_inline_definitions();
        // 6.9p3.
        for (id, function) in &self.unit.functions {
            let name = Name {
                symbol: function.name,
                token: function.token,
            };
            if function.linkage == Linkage::Internal
                && function.is_used
                && function.body.is_none()
                && self.linked[name.symbol] == Some(Meaning::Function(id))
                && !self.ast.was_mended
                && !self.is_doubtful(name)
            {
                let message = format!(
                    "`{}` is `static` and used, but never defined",
                    self.symbols.name(function.name)
                );
                self.report(code::NEVER_DEFINED, function.token, message);
            }
        }
    }
}
