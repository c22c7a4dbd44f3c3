//! Applies specifiers such as `_Alignas` and `inline` to the object or function that they declare.

use super::specified::{Specifiers, requested_alignment};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::globals::{Entity, FunctionId, ObjectId};
use crate::check::gnu;
use crate::check::report::Reporter;
use crate::symbols::Keyword;

/// Gives a static object what its specifiers ask for.
pub fn annotate_object(
    unit: &mut Checked,
    reporter: &Reporter,
    id: ObjectId,
    specifiers: &Specifiers,
) {
    gnu::lint_misplaced_attributes(reporter, &specifiers.attributes, false);
    gnu::annotate_linking(unit, reporter, Entity::Object(id), &specifiers.attributes);
    let align = requested_alignment(unit, reporter, specifiers, unit.globals.objects[id].ty);
    let object = &mut unit.globals.objects[id];
    object.align = object.align.max(align);
    object.is_thread_local = specifiers.thread_local.is_some();
    object.is_constexpr = specifiers.constexpr.is_some();
}

/// Gives a function what its specifiers ask for.
pub fn annotate_function(cx: &mut Context, id: FunctionId, specifiers: &Specifiers) {
    gnu::apply_function_attributes(cx.unit, cx.reporter, id, &specifiers.attributes);
    let function = &mut cx.unit.globals.functions[id];
    function.never_returns |= specifiers.noreturn.is_some();
    if cx.scopes.is_file_scope() && !function.has_gnu_inline {
        function.is_inline_only &= specifiers.inline.is_some() && !specifiers.is(Keyword::Extern);
    }
}
