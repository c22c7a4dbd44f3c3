//! Complete and incomplete types (6.2.5p1): the checks for where a size is needed, and their
//! errors.

use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::types::{Length, MAX_OBJECT_SIZE, Qualifiers, Size, Type, TypeKind};
use crate::headers;
use crate::parser::ast::{Extent, Name, TokenId};
use base::diagnostics::Diagnostic;
use base::diagnostics::suggest::closest;

/// Returns `ty` if it is complete. Otherwise reports that the size of `what` is unknown, and
/// returns the invalid type.
pub fn complete_type(
    unit: &Checked,
    reporter: &Reporter,
    ty: Type,
    at: impl Into<Extent>,
    what: &str,
) -> Type {
    if unit.types.size(ty) != Size::Unknown {
        return ty;
    }
    let types = &unit.types;
    if types.tag_details(ty).is_some_and(|tag| tag.is_broken) {
        return Type::INVALID;
    }
    let spelled = reporter.spell(unit, ty);
    let message = format!("{what} has type `{spelled}`, whose size is not known");
    reporter.report_with(code::INCOMPLETE_TYPE, at, message, |diagnostic| {
        explain_incomplete(unit, reporter, diagnostic, ty)
    });
    Type::INVALID
}

/// 6.7p7: an object's size is known by the end of its initializer.
pub fn definable_type(
    unit: &Checked,
    reporter: &Reporter,
    name: Name,
    ty: Type,
    has_initializer: bool,
) -> Type {
    let types = &unit.types;
    if types.is_complete(ty) || (has_initializer && types.is_array(ty)) {
        return ty;
    }
    complete_type(
        unit,
        reporter,
        ty,
        name,
        &format!("`{}`", reporter.text(name)),
    )
}

/// Whether `sizeof` and pointer arithmetic accept `ty`. Like gcc, we take `void` and functions as
/// one byte.
pub fn has_size(unit: &Checked, reporter: &Reporter, ty: Type, at: Extent, what: &str) -> bool {
    if let TypeKind::Void | TypeKind::Function(_) = unit.types.kind(ty) {
        let message = format!(
            "{what} has type `{}`, which has no size; one byte is assumed",
            reporter.spell(unit, ty)
        );
        reporter.report(code::SIZELESS, at, message);
        return true;
    }
    !complete_type(unit, reporter, ty, at, what).is_invalid()
}

/// 6.7.6.2p1: the element is a complete object type.
pub fn array_type(
    unit: &mut Checked,
    reporter: &Reporter,
    element: Type,
    length: Length,
    bracket: TokenId,
) -> Type {
    if unit.types.is_function(element) {
        let message = "an array cannot hold functions, only pointers to them";
        reporter.report(code::BAD_DERIVED_TYPE, bracket, message);
        return Type::INVALID;
    }
    if complete_type(unit, reporter, element, bracket, "an array's element").is_invalid() {
        return Type::INVALID;
    }
    if length != Length::Unknown
        && unit
            .types
            .record(element)
            .is_some_and(|tag| tag.has_flexible_array)
    {
        reporter.report_extension(bracket, "an array of structs that end in a flexible array");
    }
    let types = &unit.types;
    if types
        .fixed_size(element)
        .is_some_and(|size| size % u64::from(types.align(element)) != 0)
    {
        reporter.report(
            code::BAD_ALIGNMENT,
            bracket,
            "an array's element cannot be aligned more strictly than its size allows",
        );
        return Type::INVALID;
    }
    let array = unit.types.array_of(element, length);
    if unit.types.fixed_size(array) > Some(MAX_OBJECT_SIZE) {
        report_too_large(unit, reporter, array, bracket.into());
        return Type::INVALID;
    }
    array
}

/// Adds qualifiers that the program wrote at `token`.
pub fn qualified(
    unit: &mut Checked,
    reporter: &Reporter,
    ty: Type,
    qualifiers: Qualifiers,
    token: TokenId,
) -> Type {
    let types = &unit.types;
    if qualifiers.contains(Qualifiers::RESTRICT) && !ty.is_invalid() {
        // 6.7.3p2: only a pointer to an object.
        let pointer = types.innermost_element(ty).unqualified();
        let target = types.pointee(pointer).filter(|_| pointer != Type::NULLPTR);
        if target.is_none_or(|target| types.is_function(target)) {
            let message = format!(
                "`restrict` is for pointers to objects, not `{}`",
                reporter.spell(unit, ty)
            );
            reporter.report(code::BAD_SPECIFIERS, token, message);
        }
    }
    if qualifiers.contains(Qualifiers::ATOMIC) && (types.is_array(ty) || types.is_function(ty)) {
        // 6.7.3p3.
        reporter.report(
            code::BAD_SPECIFIERS,
            token,
            "an array or a function cannot be `_Atomic`",
        );
        return Type::INVALID;
    }
    if types.is_function(ty) {
        if !qualifiers.is_empty() {
            reporter.report_extension(token, "qualifiers on a function type");
        }
        return ty;
    }
    unit.types.qualify(ty, qualifiers)
}

pub fn report_too_large(unit: &Checked, reporter: &Reporter, ty: Type, at: Extent) {
    let message = format!(
        "`{}` is past the limit of {MAX_OBJECT_SIZE} bytes",
        reporter.spell(unit, ty)
    );
    reporter.report(code::TOO_LARGE, at, message);
}

/// Says why a type has no size.
fn explain_incomplete(
    unit: &Checked,
    reporter: &Reporter,
    diagnostic: Diagnostic,
    ty: Type,
) -> Diagnostic {
    let types = &unit.types;
    if let TypeKind::Array(_, Length::Unknown) = types.kind(ty) {
        return diagnostic.help("write the length between the brackets");
    }
    let Some(tag) = types.tag_details(ty).filter(|_| reporter.may_suggest()) else {
        return diagnostic;
    };
    if tag.defined_at.is_some() {
        return diagnostic.help("a type cannot hold itself, but it can hold a pointer to itself");
    }
    if let Some(header) = headers::declaring(&reporter.spell(unit, ty.unqualified())) {
        return diagnostic.needs_header(header);
    }
    let defined = types
        .tags
        .values()
        .rev()
        .filter(|tag| tag.defined_at.is_some())
        .filter_map(|tag| tag.name);
    let diagnostic = diagnostic.note(format!(
        "`{}` has not been defined at this point",
        reporter.spell(unit, ty.unqualified())
    ));
    let text = tag.name.map_or("", |name| reporter.symbols.name(name));
    diagnostic.did_you_mean(closest(
        text,
        defined.map(|name| reporter.symbols.name(name)),
    ))
}
