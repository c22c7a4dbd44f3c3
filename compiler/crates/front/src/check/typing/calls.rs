//! Function calls (6.5.2.2).

use cranelift_entity::EntityList;

use super::Rule;
use super::assignment::{Purpose, assign_convert};
use super::binary::lacks_semicolon;
use super::conversions::{convert, describe_callee, reject_void};
use super::sizes::complete_type;
use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{MemberId, Signature, Type};

/// Checks a call whose callee and arguments have been checked by themselves.
pub fn function_call(rule: &mut Rule, callee: ExprId, values: &mut [ExprId]) -> ExprId {
    let Some(function) = called_type(rule.unit, rule.reporter, callee) else {
        return rule.invalid();
    };
    for (index, value) in values.iter_mut().enumerate() {
        *value = convert_argument(rule.unit, rule.reporter, *value, index, function, callee);
    }
    let result = match rule.unit.types.signature(function) {
        Some(signature) if has_right_count(rule, signature, values, callee) => signature.result,
        _ => Type::INVALID,
    };
    if !result.is_void() && !rule.require_complete(result, "this call's result") {
        return rule.invalid();
    }
    let values = EntityList::from_slice(values, &mut rule.unit.tree.arguments);
    rule.node(ExprKind::Call(callee, values), result)
}

fn called_type(unit: &Checked, reporter: &Reporter, callee: ExprId) -> Option<Type> {
    let ty = unit.ty(callee);
    let types = &unit.types;
    let function = types
        .pointee(ty)
        .filter(|&target| types.is_function(target));
    if function.is_none()
        && !ty.is_invalid()
        && !lacks_semicolon(reporter, unit.extent(callee).last.next())
    {
        let message = format!(
            "only a function can be called, and this is `{}`",
            reporter.spell(unit, ty)
        );
        let help = match unit[callee].kind {
            _ if types.is_pointer(ty) => "an element is reached with `[]`",
            ExprKind::Local(_) | ExprKind::Object(_) => {
                "this name is a variable here; to multiply, write `*`"
            }
            _ => "to multiply, write `*`",
        };
        reporter.report_with_help(code::NOT_CALLABLE, unit.extent(callee), message, help);
    }
    function
}

/// Converts an argument as if by assignment where a prototype gives its type (6.5.2.2p7), and
/// otherwise by the default argument promotions.
fn convert_argument(
    unit: &mut Checked,
    reporter: &Reporter,
    value: ExprId,
    index: usize,
    function: Type,
    callee: ExprId,
) -> ExprId {
    let parameter = unit
        .types
        .signature(function)
        .and_then(|f| f.parameters.get(index));
    match parameter {
        Some(&ty) if !unit.types.transparent_members(ty).is_empty() => {
            transparent_argument(unit, reporter, value, ty, Purpose::Argument(index, callee))
        }
        Some(&ty) => {
            let ty = complete_type(
                unit,
                reporter,
                ty,
                unit.extent(value),
                "the parameter for this argument",
            );
            assign_convert(unit, reporter, value, ty, Purpose::Argument(index, callee))
        }
        None if reject_void(unit, reporter, value) => unit.poisoned(value),
        None => convert(
            unit,
            value,
            unit.types.promoted_argument(unit.promoted_type(value)),
        ),
    }
}

/// A transparent union takes a value of any member's type, and is passed as its first member is.
#[cold]
fn transparent_argument(
    unit: &mut Checked,
    reporter: &Reporter,
    mut value: ExprId,
    union: Type,
    purpose: Purpose,
) -> ExprId {
    let types = &unit.types;
    let given = unit.ty(value);
    let members = types.transparent_members(union);
    let type_of = |&member: &MemberId| types.members[member].ty.unqualified();
    let fits = |ty: &Type| match (types.pointee(given), types.pointee(*ty)) {
        (Some(a), Some(b)) => {
            a.is_void() || b.is_void() || types.are_compatible(a.unqualified(), b.unqualified())
        }
        _ => types.are_compatible(given, *ty),
    };
    let member = members[0];
    let first = type_of(&members[0]);
    let chosen = members.iter().map(type_of).find(fits).unwrap_or(first);
    if given == union {
        return unit.derived(ExprKind::Member(value, member), first, value);
    }
    value = assign_convert(unit, reporter, value, chosen, purpose);
    convert(unit, value, first)
}

/// 6.5.2.2p2: the number of arguments matches the prototype.
fn has_right_count(rule: &Rule, signature: &Signature, values: &[ExprId], callee: ExprId) -> bool {
    let unit = &*rule.unit;
    let reporter = rule.reporter;
    let (wanted, given) = (signature.parameters.len(), values.len());
    if !signature.is_prototype || given == wanted || (given > wanted && signature.variadic) {
        return true;
    }
    let declaration = unit.called_function(callee).map(|function| function.token);
    if declaration.is_some_and(|token| reporter.is_damaged(token)) {
        return false;
    }
    let at_least = if signature.variadic { "at least " } else { "" };
    let plural = if wanted == 1 { "" } else { "s" };
    let message = format!(
        "{} takes {at_least}{wanted} argument{plural}, but is given {given}",
        describe_callee(unit, reporter, callee)
    );
    let at = values
        .get(wanted)
        .map_or(rule.origin.extent, |&extra| unit.extent(extra));
    reporter.report_with(code::ARGUMENT_COUNT, at, message, |diagnostic| {
        diagnostic.declared_at(declaration.map(|token| reporter.span(token)))
    });
    false
}
