//! Declarators and type names (6.7.6, 6.7.7): how `*`, `[]` and `()` derive one type from another.

use super::scopes::{BindingId, Meaning};
use super::tree::{ExprId, ExprKind, LocalId};
use super::types::{Length, Qualifiers, Signature, Size, Type, TypeKind};
use super::{Checker, code};
use crate::arena::recurse;
use crate::symbols::Keyword;
use crate::syntax::ast::{self, DeclaratorKind, Extent, Name, Parameters, TokenId};

/// As in gcc, so that any two addresses in an object can be subtracted.
pub const MAX_OBJECT_SIZE: u64 = i64::MAX as u64;

/// A few typedefs can describe a type that would take gigabytes to write out or compare.
const MAX_TYPE_COMPLEXITY: u32 = 1 << 18;

/// Where a declarator stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Ordinary,
    Member,
    Parameter,
    /// The head of a function definition, whose parameters are kept for the body.
    Definition,
}

/// What a parameter list has declared.
#[derive(Default)]
pub struct ParameterScope {
    pub locals: Vec<LocalId>,
    pub bindings: Vec<BindingId>,
    pub lengths: Vec<ExprId>,
}

impl Checker<'_> {
    pub(super) fn type_name(&mut self, id: ast::TypeNameId) -> Type {
        let name = self.ast[id];
        let specifiers = self.specifiers(name.specifiers, name.extent.first, false);
        self.limit_storage(&specifiers, &[], "a type name");
        self.forbid_function_specifiers(&specifiers);
        self.forbid_alignment(&specifiers, "a type name");
        self.declarator(specifiers.ty, name.declarator, Site::Ordinary)
            .1
    }

    /// The name that a declarator declares, and its type.
    pub(super) fn declarator(
        &mut self,
        mut ty: Type,
        declarator: Option<ast::DeclaratorId>,
        site: Site,
    ) -> (Option<Name>, Type) {
        for level in self.ast.levels(declarator) {
            let is_last =
                (level.inner).is_none_or(|id| matches!(self.ast[id].kind, DeclaratorKind::Name(_)));
            ty = match level.kind {
                DeclaratorKind::Name(name) if self.ast.is_damaged(name.token) => {
                    return (Some(name), Type::INVALID);
                }
                DeclaratorKind::Name(name) => return (Some(name), ty),
                DeclaratorKind::Pointer(_) if ty.is_invalid() => ty,
                DeclaratorKind::Pointer(qualifiers) => {
                    let pointer = self.unit.types.pointer_to(ty);
                    self.qualified(pointer, qualifiers, level.token)
                }
                DeclaratorKind::Array {
                    length,
                    qualifiers,
                    is_static,
                } => {
                    // 6.7.6.2p1.
                    if (is_static || !qualifiers.is_empty())
                        && !(site == Site::Parameter && is_last)
                    {
                        let message =
                            "`static` and qualifiers belong only in a parameter's first `[]`";
                        self.report(code::BAD_DERIVED_TYPE, level.token, message);
                    }
                    let length = self.array_length(length, level.token, site);
                    length.map_or(Type::INVALID, |length| {
                        self.array_type(ty, length, level.token)
                    })
                }
                DeclaratorKind::Function(parameters) => {
                    let is_defined = site == Site::Definition && is_last;
                    recurse(|| self.function_type(ty, parameters, level.token, is_defined))
                }
            };
            if self.unit.types.complexity(ty) > MAX_TYPE_COMPLEXITY {
                let message =
                    format!("this type is past the limit of {MAX_TYPE_COMPLEXITY} derivations");
                self.report(code::TOO_LARGE, level.token, message);
                ty = Type::INVALID;
            }
        }
        (None, ty)
    }

    /// 6.7.6.2p1: the element is a complete object type.
    pub(super) fn array_type(&mut self, element: Type, length: Length, bracket: TokenId) -> Type {
        if self.unit.types.is_function(element) {
            let message = "an array cannot hold functions, only pointers to them";
            self.report(code::BAD_DERIVED_TYPE, bracket, message);
            return Type::INVALID;
        }
        if self
            .complete_type(element, bracket.into(), "an array's element")
            .is_invalid()
        {
            return Type::INVALID;
        }
        if length != Length::Unknown
            && self
                .unit
                .types
                .record(element)
                .is_some_and(|tag| tag.has_flexible_array)
        {
            self.report_extension(bracket, "an array of structs that end in a flexible array");
        }
        let array = self.unit.types.array_of(element, length);
        if self.unit.types.fixed_size(array) > Some(MAX_OBJECT_SIZE) {
            self.report_too_large(array, bracket.into());
            return Type::INVALID;
        }
        array
    }

    fn array_length(
        &mut self,
        length: ast::Length,
        bracket: TokenId,
        site: Site,
    ) -> Option<Length> {
        let source = match length {
            ast::Length::Omitted => return Some(Length::Unknown),
            ast::Length::Star if site == Site::Parameter => {
                self.function.star = Some(bracket);
                return Some(Length::Variable(self.unnamed_local(Type::LONG, bracket)));
            }
            ast::Length::Star => {
                self.report(
                    code::BAD_ARRAY_LENGTH,
                    bracket,
                    "`[*]` belongs only in a prototype",
                );
                return None;
            }
            ast::Length::Given(source) => source,
        };
        let (expr, at) = (self.value(source), self.ast[source].extent);
        let ty = self.ty(expr);
        let message = match self.unit.integer_constant(expr) {
            _ if ty.is_invalid() => return None,
            _ if !self.unit.types.is_integer(ty) => {
                format!(
                    "an array's length must be an integer, not `{}`",
                    self.spell(ty)
                )
            }
            Some(count @ ..0) => {
                format!("an array's length cannot be negative, and this is {count}")
            }
            Some(count) => {
                if self.scopes.is_file_scope() || site == Site::Member {
                    self.check_integer_constant(expr);
                }
                if count == 0 {
                    self.report(code::NONSTANDARD, at, "an array needs at least one element");
                }
                return Some(Length::Fixed(count as u64));
            }
            None if self.scopes.is_file_scope() || site == Site::Member => {
                let place = if site == Site::Member {
                    "in a struct"
                } else {
                    "outside a function"
                };
                let message = format!("{place}, an array's length must be a constant");
                self.report_with(code::VARIABLE_LENGTH, at, message, |d| {
                    d.help("a `const` variable is not a constant in C; use `enum` or `#define`")
                });
                return None;
            }
            None => return Some(self.variable_length(expr, source)),
        };
        self.report(code::BAD_ARRAY_LENGTH, at, message);
        None
    }

    /// The length is computed once, where the declaration is reached, and kept in a local.
    fn variable_length(&mut self, value: ExprId, source: ast::ExprId) -> Length {
        let local = self.unnamed_local(Type::LONG, self.ast[source].extent.first);
        let target = self.node(ExprKind::Local(local), Type::LONG, source);
        let value = self.convert(value, Type::LONG);
        let assignment = self.node(ExprKind::Assign(target, value), Type::LONG, source);
        self.pending_lengths.push(assignment);
        Length::Variable(local)
    }

    fn function_type(
        &mut self,
        result: Type,
        parameters: Parameters,
        at: TokenId,
        is_defined: bool,
    ) -> Type {
        let mut signature = Signature {
            result: result.unqualified(),
            parameters: Box::default(),
            variadic: false,
            is_prototype: false,
        };
        match parameters {
            Parameters::Prototype { list, variadic, .. } => {
                signature.parameters =
                    self.parameter_list(self.ast.list(list), variadic, is_defined);
                (signature.variadic, signature.is_prototype) = (variadic, true);
            }
            // 6.7.6.3p3.
            Parameters::OldStyle(names) if !names.is_empty() && !is_defined => {
                self.report(
                    code::IMPLICIT_INT,
                    at.next(),
                    "these parameters have names but no types",
                );
            }
            Parameters::OldStyle(_) => {}
        }
        // 6.7.6.3p1.
        let what = match self.unit.types.kind(result) {
            TypeKind::Array(..) => "an array",
            TypeKind::Function(_) => "a function",
            _ => return self.unit.types.function(signature),
        };
        let message = format!("a function cannot return {what}, only a pointer to one");
        self.report(code::BAD_DERIVED_TYPE, at, message);
        Type::INVALID
    }

    fn parameter_list(
        &mut self,
        list: &[ast::TypeNameId],
        variadic: bool,
        is_defined: bool,
    ) -> Box<[Type]> {
        self.scopes.enter();
        let (lengths_before, outer_star) = (self.pending_lengths.len(), self.function.star.take());
        let mut types = Vec::with_capacity(list.len());
        let mut locals = Vec::new();
        for &id in list {
            let parameter = self.ast[id];
            let specifiers = self.specifiers(parameter.specifiers, parameter.extent.first, false);
            // `(void)` means that there are none (6.7.6.3p10).
            let is_bare = parameter.declarator.is_none() && specifiers.storage.is_none();
            if is_bare && specifiers.ty == Type::VOID && list.len() == 1 && !variadic {
                break;
            }
            let (name, ty) = self.parameter(&specifiers, parameter.declarator, parameter.extent);
            types.push(ty.unqualified());
            if name.is_some() || is_defined {
                let local = self.new_local(name, ty, &specifiers, parameter.extent.first);
                locals.extend(is_defined.then_some(local));
                match name {
                    Some(name) => self.declare_unlinked(name, Meaning::Parameter(local), ty),
                    None if ty.is_invalid() => {}
                    None => self.report(
                        code::NONSTANDARD,
                        parameter.extent,
                        "this parameter needs a name",
                    ),
                }
            }
        }
        self.lint_tags_in_parameters();
        let lengths = self.pending_lengths.split_off(lengths_before);
        let star = std::mem::replace(&mut self.function.star, outer_star);
        if is_defined {
            if let Some(star) = star {
                self.report(
                    code::BAD_ARRAY_LENGTH,
                    star,
                    "a function's definition cannot use `[*]`",
                );
            }
            let bindings = self.scopes.innermost().to_vec();
            self.function.parameters = ParameterScope {
                locals,
                bindings,
                lengths,
            };
        }
        self.scopes.leave();
        types.into()
    }

    /// A parameter's name and type. Arrays and functions become pointers (6.7.6.3p7 and p8).
    pub(super) fn parameter(
        &mut self,
        specifiers: &super::specifiers::Specifiers,
        declarator: Option<ast::DeclaratorId>,
        at: Extent,
    ) -> (Option<Name>, Type) {
        self.limit_storage(specifiers, &[Keyword::Register], "a parameter");
        self.forbid_function_specifiers(specifiers);
        self.forbid_alignment(specifiers, "a parameter");
        let (name, ty) = self.declarator(specifiers.ty, declarator, Site::Parameter);
        let adjusted = match self.unit.types.kind(ty) {
            TypeKind::Array(element, _) => {
                let pointer = self.unit.types.pointer_to(element);
                self.unit
                    .types
                    .qualify(pointer, self.bracket_qualifiers(declarator))
            }
            TypeKind::Function(_) => self.unit.types.pointer_to(ty),
            TypeKind::Void => {
                self.report_with(
                    code::BAD_PARAMETER,
                    at,
                    "a parameter cannot have type `void`",
                    |d| d.note("`(void)` alone means that a function has no parameters"),
                );
                Type::INVALID
            }
            _ => ty,
        };
        (name, adjusted)
    }

    /// The `const` of `int a[const]`.
    fn bracket_qualifiers(&self, declarator: Option<ast::DeclaratorId>) -> Qualifiers {
        self.ast
            .levels(declarator)
            .fold(Qualifiers::empty(), |all, level| match level.kind {
                DeclaratorKind::Array { qualifiers, .. } => all | qualifiers,
                _ => all,
            })
    }

    /// `ty` if its size is known. If not, that is reported about `what`, and the result is invalid.
    pub(super) fn complete_type(&self, ty: Type, at: Extent, what: &str) -> Type {
        if self.unit.types.size(ty) != Size::Unknown {
            return ty;
        }
        let types = &self.unit.types;
        if types.tag(ty).is_some_and(|id| types.tags[id].is_broken) {
            return Type::INVALID;
        }
        let spelled = self.spell(ty);
        let message = format!("{what} has type `{spelled}`, whose size is not known");
        self.report_with(code::INCOMPLETE_TYPE, at, message, |d| {
            self.explain_incomplete(d, ty)
        });
        Type::INVALID
    }

    pub(super) fn report_too_large(&self, ty: Type, at: Extent) {
        let message = format!(
            "`{}` is past the limit of {MAX_OBJECT_SIZE} bytes",
            self.spell(ty)
        );
        self.report(code::TOO_LARGE, at, message);
    }
}
