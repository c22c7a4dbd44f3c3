//! Declarators and type names (6.7.6, 6.7.7): how `*`, `[]` and `()` derive one type from another.
//!
//! Starting with the specifiers' type, each step takes off the declarator's outermost operator and
//! wraps the type in it, until only the name is left. For `int (*p)[3]`:
//!
//! ```text
//! (*p)[3]    int
//! *p         array of 3 int
//! p          pointer to array of 3 int
//! ```

use super::bind::{declare_unlinked, forbid_c23_keyword, new_local};
use super::placement::{Subject, check_placement};
use super::specified::{
    Specifiers, forbid_alignment, forbid_function_specifiers, forbid_object_specifiers,
    limit_storage,
};
use super::specifiers::type_name_specifiers;
use crate::check::constants::integer_constant;
use crate::check::constants::rules::check_integer_constant;
use crate::check::context::{Context, ParameterScope};
use crate::check::expressions::walk::check_value;
use crate::check::gnu::{attributed_type, declarator_attributes};
use crate::check::report::code;
use crate::check::scopes::Meaning;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Length, Qualifiers, Signature, Type, TypeKind};
use crate::check::typing::conversions::convert;
use crate::check::typing::sizes::{array_type, qualified};
use crate::parser::ast::{self, Ast, DeclaratorKind, Extent, Name, Parameters, TokenId};
use crate::symbols::Keyword;
use base::arena::recurse;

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

pub fn check_type_name(cx: &mut Context, id: ast::TypeNameId) -> Type {
    let (specifiers, ty) = specified_type_name(cx, id);
    limit_storage(cx.reporter, &specifiers, &[], "a type name");
    forbid_object_specifiers(cx.reporter, &specifiers, "a type name");
    forbid_alignment(cx.reporter, &specifiers, "a type name");
    ty
}

/// Like [`check_type_name`], but leaves any storage class and `_Alignas` to the caller.
pub fn specified_type_name(cx: &mut Context, id: ast::TypeNameId) -> (Specifiers, Type) {
    let name = cx.ast[id];
    let mut specifiers = type_name_specifiers(cx, name);
    forbid_function_specifiers(cx.reporter, &specifiers);
    let (_, ty) = attributed_declarator(cx, &mut specifiers, name.declarator, Site::Ordinary);
    (
        specifiers,
        ty.with_alignment(specifiers.attributes.aligned.or(ty.alignment())),
    )
}

/// The name that a declarator declares, and its type. Its attributes join those of `specifiers`.
#[inline]
pub fn attributed_declarator(
    cx: &mut Context,
    specifiers: &mut Specifiers,
    declarator: Option<ast::DeclaratorId>,
    site: Site,
) -> (Option<Name>, Type) {
    let (name, ty) = check_declarator(cx, specifiers.ty, declarator, site);
    declarator_attributes(cx, declarator, &mut specifiers.attributes);
    (
        name,
        attributed_type(cx.unit, cx.reporter, ty, &specifiers.attributes),
    )
}

/// The name that a declarator declares, and its type.
fn check_declarator(
    cx: &mut Context,
    mut ty: Type,
    declarator: Option<ast::DeclaratorId>,
    site: Site,
) -> (Option<Name>, Type) {
    for level in cx.ast.levels(declarator) {
        let is_last =
            (level.inner).is_none_or(|id| matches!(cx.ast[id].kind, DeclaratorKind::Name(_)));
        ty = match level.kind {
            DeclaratorKind::Name(name) if cx.reporter.is_damaged(name.token) => {
                return (Some(name), Type::INVALID);
            }
            DeclaratorKind::Name(name) => {
                forbid_c23_keyword(cx.reporter, name);
                return (Some(name), ty);
            }
            DeclaratorKind::Pointer(_) if ty.is_invalid() => ty,
            DeclaratorKind::Pointer(qualifiers) => {
                let pointer = cx.unit.types.pointer_to(ty);
                qualified(cx.unit, cx.reporter, pointer, qualifiers, level.token)
            }
            DeclaratorKind::Array {
                length,
                qualifiers,
                is_static,
            } => {
                // 6.7.6.2p1: `[static]` and `[const]` are only for a parameter's outermost array.
                if (is_static || !qualifiers.is_empty()) && !(site == Site::Parameter && is_last) {
                    let message = "`static` and qualifiers belong only in a parameter's first `[]`";
                    cx.reporter
                        .report(code::BAD_DERIVED_TYPE, level.token, message);
                }
                let length = array_length(cx, length, level.token, site);
                length.map_or(Type::INVALID, |length| {
                    array_type(cx.unit, cx.reporter, ty, length, level.token)
                })
            }
            DeclaratorKind::Function(parameters) => {
                let is_defined = site == Site::Definition && is_last;
                recurse(|| function_type(cx, ty, parameters, level.token, is_defined))
            }
        };
        if cx.unit.types.complexity(ty) > MAX_TYPE_COMPLEXITY {
            let message =
                format!("this type is past the limit of {MAX_TYPE_COMPLEXITY} derivations");
            cx.reporter.report(code::TOO_LARGE, level.token, message);
            ty = Type::INVALID;
        }
    }
    (None, ty)
}

fn array_length(
    cx: &mut Context,
    length: ast::Length,
    bracket: TokenId,
    site: Site,
) -> Option<Length> {
    let source = match length {
        ast::Length::Omitted => return Some(Length::Unknown),
        ast::Length::Star if site == Site::Parameter => {
            cx.function.star = Some(bracket);
            return Some(Length::Variable(cx.unnamed_local(Type::LONG, bracket)));
        }
        ast::Length::Star => {
            cx.reporter.report(
                code::BAD_ARRAY_LENGTH,
                bracket,
                "`[*]` belongs only in a prototype",
            );
            return None;
        }
        ast::Length::Given(source) => source,
    };
    let expr = check_value(cx, source);
    let at = cx.ast[source].extent;
    let ty = cx.unit.ty(expr);
    let message = match integer_constant(cx.unit, expr) {
        _ if ty.is_invalid() => return None,
        _ if !cx.unit.types.is_integer(ty) => {
            format!(
                "an array's length must be an integer, not `{}`",
                cx.spell(ty)
            )
        }
        Some(count @ ..0) => {
            format!("an array's length cannot be negative, and this is {count}")
        }
        Some(count) => {
            if cx.scopes.is_file_scope() || site == Site::Member {
                check_integer_constant(cx.unit, cx.reporter, expr);
            }
            if count == 0 {
                cx.reporter
                    .report(code::NONSTANDARD, at, "an array needs at least one element");
            }
            return Some(Length::Fixed(count as u64));
        }
        None if cx.scopes.is_file_scope() || site == Site::Member => {
            let place = if site == Site::Member {
                "in a struct"
            } else {
                "outside a function"
            };
            let message = format!("{place}, an array's length must be a constant");
            let help = "a `const` variable is not a constant in C; use `enum` or `#define`";
            cx.reporter
                .report_with_help(code::VARIABLE_LENGTH, at, message, help);
            return None;
        }
        None => return Some(variable_length(cx, expr, source)),
    };
    cx.reporter.report(code::BAD_ARRAY_LENGTH, at, message);
    None
}

/// The length of a variable-length array. It is computed once, where the declaration is reached,
/// and kept in an unnamed local.
fn variable_length(cx: &mut Context, value: ExprId, source: ast::ExprId) -> Length {
    let local = cx.unnamed_local(Type::LONG, cx.ast[source].extent.first);
    let origin = cx.origin(source);
    let target = cx.unit.node(ExprKind::Local(local), Type::LONG, origin);
    let value = convert(cx.unit, value, Type::LONG);
    let assignment = cx
        .unit
        .node(ExprKind::Assign(target, value), Type::LONG, origin);
    cx.pending_lengths.push(assignment);
    Length::Variable(local)
}

fn function_type(
    cx: &mut Context,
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
            if list.is_empty() {
                cx.reporter
                    .report_c23(at, "`...` with no parameter before it");
            }
            signature.parameters = parameter_list(cx, cx.ast.list(list), variadic, is_defined);
            (signature.variadic, signature.is_prototype) = (variadic, true);
        }
        // 6.7.6.3p3: only a definition may list parameter names without types.
        Parameters::OldStyle(names) if !names.is_empty() && !is_defined => {
            cx.reporter.report(
                code::IMPLICIT_INT,
                at.next(),
                "these parameters have names but no types",
            );
        }
        Parameters::OldStyle(names) if cx.reporter.dialect.is_c23() => {
            signature.is_prototype = names.is_empty();
            if !names.is_empty() {
                let message = "in C23, each parameter's type is written inside the parentheses";
                cx.reporter.report(code::NONSTANDARD, at.next(), message);
            }
        }
        Parameters::OldStyle(_) => {}
    }
    // 6.7.6.3p1: a function returns neither an array nor a function.
    let what = match cx.unit.types.kind(result) {
        TypeKind::Array(..) => "an array",
        TypeKind::Function(_) => "a function",
        _ => return cx.unit.types.function(signature),
    };
    let message = format!("a function cannot return {what}, only a pointer to one");
    cx.reporter.report(code::BAD_DERIVED_TYPE, at, message);
    Type::INVALID
}

fn parameter_list(
    cx: &mut Context,
    list: &[ast::TypeNameId],
    variadic: bool,
    is_defined: bool,
) -> Box<[Type]> {
    cx.scopes.enter();
    let lengths_before = cx.pending_lengths.len();
    let outer_star = cx.function.star.take();
    let mut types = Vec::with_capacity(list.len());
    let mut locals = Vec::with_capacity(if is_defined { list.len() } else { 0 });
    for &id in list {
        let parameter = cx.ast[id];
        check_placement(cx, parameter.attributes, Subject::OtherName);
        let mut specifiers = type_name_specifiers(cx, parameter);
        // `(void)` means that there are none (6.7.6.3p10).
        let is_bare = parameter.declarator.is_none() && specifiers.storage.is_none();
        if is_bare && specifiers.ty == Type::VOID && list.len() == 1 && !variadic {
            break;
        }
        let (name, ty, is_array) =
            check_parameter(cx, &mut specifiers, parameter.declarator, parameter.extent);
        types.push(ty.unqualified());
        if name.is_some() || is_defined {
            let local = new_local(cx, name, ty, &specifiers, parameter.extent.first);
            locals.extend(is_defined.then_some(local));
            match name {
                Some(name) => {
                    let binding = declare_unlinked(cx, name, Meaning::Parameter(local), ty);
                    cx.scopes.bindings[binding].is_array_parameter = is_array;
                }
                None if ty.is_invalid() || !cx.reporter.holds_to_c11() => {}
                None => cx.reporter.report(
                    code::NONSTANDARD,
                    parameter.extent,
                    "this parameter needs a name",
                ),
            }
        }
    }
    let lengths = cx.pending_lengths.split_off(lengths_before);
    let star = std::mem::replace(&mut cx.function.star, outer_star);
    if is_defined {
        if let Some(star) = star {
            cx.reporter.report(
                code::BAD_ARRAY_LENGTH,
                star,
                "a function's definition cannot use `[*]`",
            );
        }
        let bindings = cx.scopes.innermost().to_vec();
        cx.function.parameters = ParameterScope {
            locals,
            bindings,
            lengths,
        };
    }
    cx.scopes.leave();
    types.into()
}

/// A parameter's name and type, and whether it is written as an array. Arrays and functions become
/// pointers (6.7.6.3p7 and p8).
pub fn check_parameter(
    cx: &mut Context,
    specifiers: &mut Specifiers,
    declarator: Option<ast::DeclaratorId>,
    at: Extent,
) -> (Option<Name>, Type, bool) {
    limit_storage(cx.reporter, specifiers, &[Keyword::Register], "a parameter");
    forbid_function_specifiers(cx.reporter, specifiers);
    forbid_alignment(cx.reporter, specifiers, "a parameter");
    forbid_object_specifiers(cx.reporter, specifiers, "a parameter");
    let (name, ty) = attributed_declarator(cx, specifiers, declarator, Site::Parameter);
    // `aligned` has no effect on a parameter, as the calling convention places the argument.
    specifiers.attributes.aligned = None;
    let adjusted = match cx.unit.types.kind(ty) {
        TypeKind::Array(element, _) => {
            let pointer = cx.unit.types.pointer_to(element);
            cx.unit
                .types
                .qualify(pointer, bracket_qualifiers(cx.ast, declarator))
        }
        TypeKind::Function(_) => cx.unit.types.pointer_to(ty),
        TypeKind::Void => {
            cx.reporter.report_with(
                code::BAD_PARAMETER,
                at,
                "a parameter cannot have type `void`",
                |diagnostic| {
                    diagnostic.note("`(void)` alone means that a function has no parameters")
                },
            );
            Type::INVALID
        }
        _ => ty.with_alignment(None),
    };
    (name, adjusted, cx.unit.types.is_array(ty))
}

/// The `const` of `int a[const]`.
fn bracket_qualifiers(ast: &Ast, declarator: Option<ast::DeclaratorId>) -> Qualifiers {
    ast.levels(declarator)
        .fold(Qualifiers::empty(), |all, level| match level.kind {
            DeclaratorKind::Array { qualifiers, .. } => all | qualifiers,
            _ => all,
        })
}
