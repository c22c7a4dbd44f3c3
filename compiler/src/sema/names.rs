//! Names in expressions (6.5.1), and what to suggest for one that nothing declares.

use super::scopes::{Binding, Meaning};
use super::tree::{ExprId, ExprKind, FunctionId};
use super::types::{Length, Qualifiers, Type, TypeKind};
use super::{Checker, code};
use crate::diagnostics::{Diagnostic, suggest};
use crate::headers;
use crate::symbols::{KEYWORDS, Symbol};
use crate::syntax::MISSING_NAME;
use crate::syntax::ast::{self, Name};
use crate::syntax::operators::BinaryOperator;

/// Each suggestion looks at every name in scope, so a file of unknown names gets only so many.
const MAX_SUGGESTIONS: usize = 200;

impl Checker<'_> {
    #[inline]
    pub(super) fn name(&mut self, name: Name, source: ast::ExprId) -> ExprId {
        let Some((meaning, ty)) = self.use_name(name.symbol) else {
            return self.undeclared(name, source);
        };
        if self.function.is_inline {
            self.note_inline_use(name, meaning);
        }
        let kind = match meaning {
            Meaning::Local(id) | Meaning::Parameter(id) => ExprKind::Local(id),
            Meaning::Object(id) => ExprKind::Object(id),
            Meaning::Function(id) => self.use_function(id),
            Meaning::Enumerator(bits) => ExprKind::Integer(bits),
            // Only after an error can the parser have taken a type for a variable.
            Meaning::Typedef | Meaning::Tag | Meaning::Label => return self.invalid(source),
        };
        self.node_at(kind, ty, name.token, source)
    }

    #[inline]
    pub(super) fn use_name(&mut self, name: Symbol) -> Option<(Meaning, Type)> {
        let id = self.scopes.lookup(name)?;
        let binding = &mut self.scopes.bindings[id];
        binding.is_used = true;
        Some((binding.meaning, binding.ty))
    }

    pub(super) fn use_function(&mut self, id: FunctionId) -> ExprKind {
        let function = &mut self.unit.functions[id];
        function.is_named = true;
        function.is_used |= self.unevaluated == 0;
        ExprKind::Function(id)
    }

    pub(super) fn typedef_type(&mut self, name: Name) -> Type {
        match self.use_name(name.symbol) {
            Some((Meaning::Typedef, ty)) => ty,
            _ => Type::INVALID,
        }
    }

    #[cold]
    fn undeclared(&mut self, name: Name, source: ast::ExprId) -> ExprId {
        let text = self.text(name);
        if let ("__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__", Some(id)) =
            (text, self.scopes.function)
        {
            // 6.4.2.2.
            let bytes = [
                self.symbols.name(self.unit.functions[id].name).as_bytes(),
                b"\0",
            ]
            .concat();
            let element = self.unit.types.qualify(Type::CHAR, Qualifiers::CONST);
            return self.string_node(bytes, element, source);
        }
        // A forgotten header is one mistake. Any other name is one in each function.
        let within = self.scopes.function.filter(|_| !self.has_header(name));
        if self.is_first_report(name, within) {
            self.report_with(
                code::UNDECLARED,
                name,
                format!("`{text}` is not declared"),
                |d| self.suggest_name(d, name),
            );
        }
        self.error_count.update(|count| count + 1);
        self.invalid(source)
    }

    /// With `FILE` unknown, `FILE *f;` is parsed as a product. Takes it as the declaration that it
    /// was meant to be, and says whether it has.
    pub(super) fn declares_with_unknown_type(&mut self, source: ast::ExprId) -> bool {
        let product = match self.ast[source].kind {
            ast::ExprKind::Assign(None, target, _) => target,
            _ => source,
        };
        let ast::ExprKind::Binary(BinaryOperator::Multiply, left, mut right) =
            self.ast[product].kind
        else {
            return false;
        };
        while let ast::ExprKind::Unary(_, inner) | ast::ExprKind::Index(inner, _) =
            self.ast[right].kind
        {
            right = inner;
        }
        let (ast::ExprKind::Name(ty), ast::ExprKind::Name(name)) =
            (self.ast[left].kind, self.ast[right].kind)
        else {
            return false;
        };
        if self.scopes.lookup(ty.symbol).is_some() || self.scopes.lookup_here(name.symbol).is_some()
        {
            return false;
        }
        if self.is_first_report(ty, None) {
            let message = format!("`{}` is not a known type", self.text(ty));
            self.report_with(code::UNKNOWN_TYPE, ty, message, |d| {
                self.suggest_name(d, ty)
            });
        }
        self.error_count.update(|count| count + 1);
        let local = self.unnamed_local(Type::INVALID, name.token);
        self.scopes.bind(
            name,
            self.location(name.token),
            Meaning::Local(local),
            Type::INVALID,
        );
        true
    }

    /// Whether an unknown name still needs its error, in a function or in the whole unit.
    pub(super) fn is_first_report(&mut self, name: Name, within: Option<FunctionId>) -> bool {
        !self.is_doubtful(name)
            && !self.may_be_nameless(false)
            && self.reported_names.insert((within, name.symbol))
    }

    /// Whether a line with an error may have been meant to declare the name.
    pub(super) fn is_doubtful(&self, name: Name) -> bool {
        let diagnostics = self.diagnostics.borrow();
        diagnostics.has_errors() && diagnostics.is_doubtful(self.text(name))
    }

    /// Whether a function, or else something other than one, was declared with its name left out.
    pub(super) fn may_be_nameless(&self, is_function: bool) -> bool {
        let missing = self.symbols.lookup(MISSING_NAME);
        missing
            .and_then(|name| self.scopes.lookup(name))
            .is_some_and(|id| {
                matches!(self.scopes.bindings[id].meaning, Meaning::Function(_)) == is_function
            })
    }

    fn has_header(&self, name: Name) -> bool {
        self.may_suggest() && headers::declaring(self.text(name)).is_some()
    }

    pub(super) fn may_suggest(&self) -> bool {
        self.reported_names.len().max(self.error_count.get()) <= MAX_SUGGESTIONS
    }

    pub(super) fn suggest_name(&self, diagnostic: Diagnostic, name: Name) -> Diagnostic {
        let text = self.text(name);
        if !self.may_suggest() {
            return diagnostic;
        }
        if let Some(header) = headers::declaring(text) {
            return diagnostic.needs_header(header);
        }
        if let Some(advice) = suggest::foreign_word(text) {
            return diagnostic.help(advice);
        }
        if let Some(tag) = self.scopes.lookup_tag(name.symbol) {
            return diagnostic.help(format!(
                "in C, the type is written `{}`",
                self.spell(tag.ty)
            ));
        }
        let is_ordinary =
            |binding: &&Binding| !matches!(binding.meaning, Meaning::Tag | Meaning::Label);
        let ended = self
            .scopes
            .bindings
            .values()
            .rev()
            .filter(is_ordinary)
            .find(|binding| {
                binding.name.symbol == name.symbol && binding.function == self.scopes.function
            });
        if let Some(ended) = ended {
            return diagnostic.label(ended.location, "the scope of this one has ended");
        }
        let in_scope = self
            .scopes
            .all_open()
            .filter(is_ordinary)
            .map(|binding| self.text(binding.name));
        // `i` and `d` are not slips for `if` and `do`.
        let keywords = KEYWORDS
            .iter()
            .map(|&(spelling, _)| spelling)
            .filter(|_| text.len() > 1);
        let macros = ["NULL", "EOF", "true", "false"].into_iter();
        let meant = suggest::closest(text, in_scope.chain(keywords));
        diagnostic.did_you_mean(meant.or_else(|| suggest::closest(text, macros)))
    }

    /// Says why a type has no size.
    pub(super) fn explain_incomplete(&self, diagnostic: Diagnostic, ty: Type) -> Diagnostic {
        let types = &self.unit.types;
        if let TypeKind::Array(_, Length::Unknown) = types.kind(ty) {
            return diagnostic.help("write the length between the brackets");
        }
        let Some(tag) = types
            .tag(ty)
            .map(|id| &types.tags[id])
            .filter(|_| self.may_suggest())
        else {
            return diagnostic;
        };
        if tag.defined_at.is_some() {
            return diagnostic
                .help("a type cannot hold itself, but it can hold a pointer to itself");
        }
        if let Some(header) = headers::declaring(&self.spell(ty.unqualified())) {
            return diagnostic.needs_header(header);
        }
        let defined = self
            .scopes
            .all_open()
            .filter(|binding| binding.meaning == Meaning::Tag && types.is_complete(binding.ty));
        let diagnostic = diagnostic.note(format!(
            "`{}` has not been defined at this point",
            self.spell(ty.unqualified())
        ));
        let text = tag.name.map_or("", |name| self.symbols.name(name));
        did_you_mean(
            diagnostic,
            text,
            defined.map(|binding| self.text(binding.name)),
        )
    }
}

pub(super) fn did_you_mean<'a>(
    diagnostic: Diagnostic,
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    diagnostic.did_you_mean(suggest::closest(word, candidates))
}
