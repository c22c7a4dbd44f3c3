//! What the macros of `<stdarg.h>` need from the compiler itself (7.16).

use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::check::typing::Rule;
use crate::check::typing::rewrite::Rewrite;
use crate::check::typing::sizes::complete_type;
use crate::dialect::builtins::Builtin;
use crate::parser::ast::Extent;

/// `va_start`, `va_end` or `va_copy`.
pub fn variadic(
    rewrite: &mut Rewrite,
    reporter: &Reporter,
    builtin: Builtin,
    arguments: &[ExprId],
) -> ExprId {
    let state = va_list_operand(rewrite.unit, reporter, arguments[0]);
    let kind = match builtin {
        Builtin::VaStart => ExprKind::VaStart(arguments[0]),
        Builtin::VaCopy => {
            va_list_operand(rewrite.unit, reporter, arguments[1]);
            let [to, from] = [0, 1].map(|index| {
                rewrite.unit.derived(
                    ExprKind::Dereference(arguments[index]),
                    state,
                    arguments[index],
                )
            });
            ExprKind::Convert(rewrite.node(ExprKind::Assign(to, from), state))
        }
        _ => ExprKind::Convert(arguments[0]),
    };
    rewrite.node(kind, Type::VOID)
}

/// `va_arg(list, ty)` (7.16.1.1). The argument is read in its promoted type, and converted.
pub fn va_arg(rule: &mut Rule, list: ExprId, ty: Type, at: Extent) -> ExprId {
    va_list_operand(rule.unit, rule.reporter, list);
    let ty = complete_type(rule.unit, rule.reporter, ty, at, "this argument").unqualified();
    let passed = rule.unit.types.promoted_argument(ty);
    if rule.unit.types.is_array(ty) {
        rule.reporter.report(
            code::BAD_VARARGS,
            at,
            "an array is passed as a pointer, so ask for a pointer",
        );
        return rule.invalid();
    }
    if !rule.unit.types.are_compatible(ty, passed) {
        let message = format!(
            "`{}` is passed through `...` as `{}`",
            rule.spell(ty),
            rule.spell(passed)
        );
        rule.reporter.report(code::PROMOTED_VARARG, at, message);
    }
    let argument = rule.node(ExprKind::VaArg(list), passed);
    rule.convert(argument, ty)
}

/// Checks that an operand is a `va_list`, and gives the type that it points to.
fn va_list_operand(unit: &mut Checked, reporter: &Reporter, list: ExprId) -> Type {
    let ty = unit.ty(list);
    let array = unit.types.va_list();
    let state = unit.types.innermost_element(array);
    if !ty.is_invalid() && unit.types.pointee(ty) != Some(state) {
        let message = format!(
            "this must be a `va_list`, not `{}`",
            reporter.spell(unit, ty)
        );
        reporter.report(code::BAD_VARARGS, unit.extent(list), message);
    }
    state
}
