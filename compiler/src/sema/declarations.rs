//! Declarations (6.7): what a declarator declares, and the names that have no linkage.

use super::declarators::Site;
use super::scopes::Meaning;
use super::specifiers::Specifiers;
use super::tree::{Definition, ExprKind, Initial, Linkage, Local, LocalId, StatementKind};
use super::types::{Size, Type};
use super::{Checker, code};
use crate::symbols::Keyword;
use crate::syntax::ast::{self, Attribute, Extent, Name, TokenId};

impl Checker<'_> {
    pub(super) fn external_declaration(&mut self, id: ast::StatementId) {
        let ast::Statement { kind, extent } = self.ast[id];
        match kind {
            ast::StatementKind::Declaration(declaration) => {
                self.declaration(declaration, extent, false)
            }
            ast::StatementKind::Function(definition) => self.function_definition(definition),
            _ => self.non_declaration(id),
        }
    }

    /// What else may stand among declarations: a static assertion (6.7.10), or a spare `;`.
    pub(super) fn non_declaration(&mut self, id: ast::StatementId) {
        let ast::Statement { kind, extent } = self.ast[id];
        let ast::StatementKind::StaticAssert { condition, message } = kind else {
            return self.report(
                code::NONSTANDARD,
                extent,
                "this `;` is not needed, and C does not allow it here",
            );
        };
        let text = match message.map(|message| self.expression(message)) {
            Some(message) => match self.unit[message].kind {
                ExprKind::String(id) => {
                    let text = String::from_utf8_lossy(&self.unit.strings[id]);
                    format!(": {}", text.replace('\0', ""))
                }
                _ => String::new(),
            },
            None => {
                self.report(
                    code::NONSTANDARD,
                    extent.first,
                    "in C11, `_Static_assert` needs a message",
                );
                String::new()
            }
        };
        if self.required_integer(condition, "a static assertion") == Some(0) {
            let at = self.ast[condition].extent;
            self.report(
                code::STATIC_ASSERTION,
                at,
                format!("static assertion failed{text}"),
            );
        }
    }

    pub(super) fn declaration(&mut self, id: ast::DeclarationId, extent: Extent, in_for: bool) {
        let declaration = self.ast[id];
        let stands_alone = declaration.declared.is_empty();
        let mut specifiers =
            self.specifiers(declaration.specifiers, declaration.first, stands_alone);
        if self.ast.has_attribute(Attribute::Noreturn, extent) {
            specifiers.noreturn = Some(extent.first);
        }
        if in_for {
            // 6.8.5p3.
            self.limit_storage(
                &specifiers,
                &[Keyword::Auto, Keyword::Register],
                "a `for` loop's variable",
            );
        } else if self.scopes.is_file_scope() {
            // 6.9p2.
            let allowed = [Keyword::Typedef, Keyword::Extern, Keyword::Static];
            self.limit_storage(&specifiers, &allowed, "a declaration outside a function");
        }
        // 6.7p2.
        if stands_alone && !specifiers.has_tag && !specifiers.ty.is_invalid() {
            self.report(
                code::DECLARES_NOTHING,
                extent,
                "this declaration declares no name",
            );
        }
        if in_for && !self.scopes.innermost().is_empty() {
            self.report_extension(extent.first, "declaring a tag or a constant in a `for`");
        }
        for &declared in self.ast.list(declaration.declared) {
            let ast::Declared {
                declarator,
                initializer,
                ..
            } = self.ast[declared];
            let lengths_before = self.pending_lengths.len();
            let (Some(name), ty) = self.declarator(specifiers.ty, declarator, Site::Ordinary)
            else {
                continue;
            };
            self.emit_pending_lengths(lengths_before);
            if in_for && self.unit.types.is_function(ty) {
                self.report(
                    code::BAD_STORAGE_CLASS,
                    name,
                    "a `for` loop can declare only variables",
                );
            }
            self.declare(name, ty, &specifiers, initializer);
            if self.ast.has_attribute(Attribute::Unused, extent) {
                self.use_name(name.symbol);
            }
        }
    }

    fn declare(
        &mut self,
        name: Name,
        ty: Type,
        specifiers: &Specifiers,
        initializer: Option<ast::InitializerId>,
    ) {
        if self.unit.types.is_variably_modified(ty) {
            self.function
                .jumps
                .declare_variably_modified(name, self.scopes.depth());
        }
        if specifiers.is(Keyword::Typedef) {
            self.forbid_initializer(initializer, "a typedef cannot have an initializer");
            return self.declare_typedef(name, ty, specifiers);
        }
        if self.unit.types.is_function(ty) {
            self.forbid_initializer(initializer, "a function cannot have an initializer");
            self.declare_function(name, ty, specifiers);
            return;
        }
        self.forbid_function_specifiers(specifiers);
        if self.scopes.is_file_scope() {
            self.declare_linked_object(name, ty, specifiers, initializer);
        } else if specifiers.is(Keyword::Extern) {
            // 6.7.9p5.
            self.forbid_initializer(
                initializer,
                "inside a function, an `extern` declaration cannot have an initializer",
            );
            self.declare_linked_object(name, ty, specifiers, None);
        } else if specifiers.is(Keyword::Static) {
            self.declare_static_local(name, ty, specifiers, initializer);
        } else {
            self.declare_local(name, ty, specifiers, initializer);
        }
    }

    fn forbid_initializer(&self, initializer: Option<ast::InitializerId>, message: &str) {
        if let Some(id) = initializer {
            self.report(code::BAD_INITIALIZER, self.ast[id].extent, message);
        }
    }

    fn declare_typedef(&mut self, name: Name, ty: Type, specifiers: &Specifiers) {
        self.forbid_alignment(specifiers, "a typedef");
        self.forbid_function_specifiers(specifiers);
        if let Some(id) = self.unit.types.tag(ty) {
            self.unit.types.tags[id]
                .typedef_name
                .get_or_insert(name.symbol);
        }
        // 6.7p3: a typedef may be repeated, for the very same type.
        if let Some(earlier) = self
            .scopes
            .lookup_here(name.symbol)
            .map(|id| self.scopes.bindings[id])
            && earlier.meaning == Meaning::Typedef
        {
            if earlier.ty != ty && !earlier.ty.is_invalid() && !ty.is_invalid() {
                self.report_conflicting_types(name, ty, earlier.name.token, earlier.ty);
            }
            return;
        }
        self.declare_unlinked(name, Meaning::Typedef, ty);
    }

    fn declare_local(
        &mut self,
        name: Name,
        ty: Type,
        specifiers: &Specifiers,
        initializer: Option<ast::InitializerId>,
    ) {
        if specifiers.is(Keyword::Register) {
            self.forbid_alignment(specifiers, "a `register` variable");
        }
        let mut ty = self.definable_type(name, ty, initializer.is_some());
        let local = self.new_local(Some(name), ty, specifiers, name.token);
        self.declare_unlinked(name, Meaning::Local(local), ty);
        let mut initial = Initial::None;
        if let Some(initializer) = initializer {
            (initial, ty) = self.automatic_initializer(ty, initializer);
            self.unit.locals[local].ty = ty;
            self.retype(name, ty);
        }
        self.emit(StatementKind::Declare(local, initial), name.token);
    }

    fn declare_static_local(
        &mut self,
        name: Name,
        ty: Type,
        specifiers: &Specifiers,
        initializer: Option<ast::InitializerId>,
    ) {
        let mut ty = self.definable_type(name, ty, initializer.is_some());
        if self.unit.types.size(ty) == Size::Variable {
            // 6.7.6.2p2.
            self.report(
                code::VARIABLE_LENGTH,
                name,
                "a `static` array's length must be a constant",
            );
            ty = Type::INVALID;
        }
        let id = self.new_object(Some(name.symbol), ty, Linkage::Internal, name.token);
        let align = self.requested_alignment(specifiers, ty);
        let object = &mut self.unit.objects[id];
        (object.owner, object.align) = (self.scopes.function, align);
        object.definition = Definition::Initialized(Vec::new());
        self.declare_unlinked(name, Meaning::Object(id), ty);
        if self.function.is_inline {
            self.note_inline_use(name, Meaning::Object(id));
        }
        if let Some(initializer) = initializer {
            let ty = self.initialize_object(id, initializer);
            self.retype(name, ty);
        }
    }

    /// 6.7p7: an object's size is known by the end of its initializer.
    pub(super) fn definable_type(&self, name: Name, ty: Type, has_initializer: bool) -> Type {
        let types = &self.unit.types;
        if types.is_complete(ty) || (has_initializer && types.is_array(ty)) {
            return ty;
        }
        self.complete_type(ty, name.into(), &format!("`{}`", self.text(name)))
    }

    /// Gives a name the type that its initializer has completed.
    pub(super) fn retype(&mut self, name: Name, ty: Type) {
        if let Some(id) = self.scopes.lookup(name.symbol) {
            self.scopes.bindings[id].ty = ty;
        }
    }

    /// 6.7p3: a name without linkage is declared once in its scope.
    pub(super) fn declare_unlinked(&mut self, name: Name, meaning: Meaning, mut ty: Type) {
        if let Some(earlier) = self.scopes.lookup_here(name.symbol) {
            let earlier = self.scopes.bindings[earlier];
            self.report_redeclared(name, earlier.name.token);
            // Later uses may mean either.
            if earlier.ty != ty {
                ty = Type::INVALID;
            }
        }
        self.scopes
            .bind(name, self.location(name.token), meaning, ty);
    }

    pub(super) fn report_redeclared(&self, name: Name, earlier: TokenId) {
        let message = format!("`{}` is already declared in this scope", self.text(name));
        self.report_clash(
            code::REDECLARED,
            name,
            message,
            (earlier, "first declared here"),
        );
    }

    pub(super) fn new_local(
        &mut self,
        name: Option<Name>,
        ty: Type,
        specifiers: &Specifiers,
        at: TokenId,
    ) -> LocalId {
        let local = Local {
            name: name.map(|name| name.symbol),
            ty,
            align: self.requested_alignment(specifiers, ty),
            is_register: specifiers.is(Keyword::Register),
            location: self.location(name.map_or(at, |name| name.token)),
        };
        self.unit.locals.push(local)
    }

    pub(super) fn unnamed_local(&mut self, ty: Type, at: TokenId) -> LocalId {
        self.unit.locals.push(Local {
            name: None,
            ty,
            align: 1,
            is_register: false,
            location: self.ast[at].location,
        })
    }

    /// Computes, at this point in the function, the array lengths met since there were `before`.
    pub(super) fn emit_pending_lengths(&mut self, before: usize) {
        for assignment in self.pending_lengths.drain(before..) {
            self.emitted.push(super::tree::Statement {
                kind: StatementKind::Expression(assignment),
                location: self.unit[assignment].location,
            });
        }
    }
}
