//! `__builtin_object_size(pointer, mode)`: how many bytes lie between a pointer and the end of its
//! object, which is what `_FORTIFY_SOURCE` checks a write against.
//!
//! Where the expression shows the object, the size is a constant. Otherwise it stays a call, for
//! LLVM to answer once it has inlined. "Unknown" is always a right answer.

use crate::check::checked::Checked;
use crate::check::constants::{initial_constant, integer_constant};
use crate::check::report::Reporter;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::Type;
use crate::check::typing::rewrite::Rewrite;
use crate::parser::operators::BinaryOperator;

/// The bit of the mode that asks about the innermost member, and not the whole object.
const MEMBER: i32 = 1;
/// The bit that asks for a lower bound. "Unknown" is then 0, and otherwise the greatest size.
const LEAST: i32 = 2;

pub fn object_size(
    rewrite: &mut Rewrite,
    reporter: &Reporter,
    pointer: ExprId,
    mode: i32,
    is_dynamic: bool,
) -> ExprId {
    rewrite.unit.fortifies_members |=
        mode == MEMBER && reporter.sources.is_used_in_system(rewrite.origin.location);
    let unit = &*rewrite.unit;
    let is_of_member = mode & MEMBER != 0;
    let unknown = if mode & LEAST == 0 { u64::MAX } else { 0 };
    let size = match bytes_left(unit, pointer, is_of_member) {
        _ if !is_pure(unit, pointer, MAX_DEPTH) => unknown,
        Some(size) => size,
        // LLVM knows only whole objects, whose size is no lower bound for a member's.
        None if mode == MEMBER | LEAST || initial_constant(unit, pointer).is_some() => unknown,
        None => {
            let name = match is_dynamic {
                true => "__builtin_dynamic_object_size",
                false => "__builtin_object_size",
            };
            let untyped = rewrite.unit.types.pointer_to(Type::VOID);
            let arguments = [rewrite.cast(pointer, untyped), rewrite.int(mode)];
            return rewrite.call(name, Type::SIZE, &arguments);
        }
    };
    rewrite.node(ExprKind::Integer(size), Type::SIZE)
}

/// glibc's inline `strcpy` and the like ask for the size of the member that they write to, but see
/// only a pointer. So where the call shows the member, `strcpy(s.name, text)` becomes
/// `__strcpy_chk(s.name, text, sizeof s.name)`.
pub fn bounded_by_member(unit: &mut Checked, reporter: &Reporter, call: ExprId) -> Option<ExprId> {
    let ExprKind::Call(callee, arguments) = unit[call].kind else {
        return None;
    };
    let function = unit.called_function(callee)?;
    let checked = match reporter.symbols.name(function.name) {
        _ if !(function.is_defined && function.is_inline_only) => return None,
        "stpcpy" => "__stpcpy_chk",
        "stpncpy" => "__stpncpy_chk",
        "strcat" => "__strcat_chk",
        "strcpy" => "__strcpy_chk",
        "strncat" => "__strncat_chk",
        "strncpy" => "__strncpy_chk",
        _ => return None,
    };
    let mut arguments = arguments.as_slice(&unit.tree.arguments).to_vec();
    let room = bytes_left(unit, *arguments.first()?, true)?;
    let origin = unit.origin(call);
    let result = unit.ty(call);
    let mut rewrite = Rewrite::new(unit, origin);
    arguments.push(rewrite.node(ExprKind::Integer(room), Type::SIZE));
    Some(rewrite.call(checked, result, &arguments))
}

/// The bytes from a pointer to the end of its object or member, if its expression shows that.
fn bytes_left(unit: &Checked, pointer: ExprId, is_of_member: bool) -> Option<u64> {
    let Place { offset, size } = target(unit, pointer, is_of_member, MAX_DEPTH)?;
    (offset >= 0).then(|| (size - offset).max(0) as u64)
}

/// A pointer that takes more operators than this to write is not looked into.
const MAX_DEPTH: u32 = 64;

/// An offset within an object or member of known size.
struct Place {
    offset: i128,
    size: i128,
}

/// Where a pointer points, if its expression shows that.
fn target(unit: &Checked, pointer: ExprId, is_of_member: bool, depth: u32) -> Option<Place> {
    let depth = depth.checked_sub(1)?;
    match unit[pointer].kind {
        ExprKind::Address(lvalue) => place(unit, lvalue, is_of_member, depth),
        ExprKind::Convert(operand) if unit.types.is_pointer(unit.ty(operand)) => {
            target(unit, operand, is_of_member, depth)
        }
        ExprKind::Offset(operator, base, count) => {
            let mut place = target(unit, base, is_of_member, depth)?;
            let element = unit.types.fixed_size(unit.types.pointee(unit.ty(base))?)?;
            let bytes =
                i128::from((integer_constant(unit, count)? as i64).checked_mul(element as i64)?);
            match operator {
                BinaryOperator::Add => place.offset += bytes,
                _ => place.offset -= bytes,
            }
            Some(place)
        }
        _ => None,
    }
}

fn place(unit: &Checked, lvalue: ExprId, is_of_member: bool, depth: u32) -> Option<Place> {
    let depth = depth.checked_sub(1)?;
    let ty = unit[lvalue].ty;
    let whole = || {
        Some(Place {
            offset: 0,
            size: unit.types.fixed_size(ty)?.into(),
        })
    };
    match unit[lvalue].kind {
        // An initializer can make such an object larger than its type.
        _ if unit
            .types
            .record(ty)
            .is_some_and(|tag| tag.has_flexible_array) =>
        {
            None
        }
        ExprKind::Local(_) | ExprKind::Object(_) | ExprKind::String(_) => whole(),
        ExprKind::Dereference(pointer) => target(unit, pointer, is_of_member, depth),
        ExprKind::Member(record, member) => {
            // As in gcc, a struct's last array may extend past its length, unless the struct is a
            // variable.
            let object = unit[unit.whole_object(lvalue)].kind;
            let is_variable = matches!(object, ExprKind::Local(_) | ExprKind::Object(_));
            if is_of_member && (is_variable || !is_at_end(unit, lvalue)) {
                return whole().filter(|member| member.size > 0);
            }
            let mut place = place(unit, record, false, depth)?;
            place.offset += i128::from(unit.types.members[member].offset);
            Some(place)
        }
        _ => None,
    }
}

/// Whether no member follows this one, in its own struct or in one that holds that.
fn is_at_end(unit: &Checked, mut lvalue: ExprId) -> bool {
    while let ExprKind::Member(record, member) = unit[lvalue].kind {
        let offset = unit.types.members[member].offset;
        let is_later = |&other: &_| unit.types.members[other].offset > offset;
        if unit
            .types
            .record(unit[record].ty)
            .is_some_and(|tag| tag.members.iter().any(is_later))
        {
            return false;
        }
        lvalue = record;
    }
    true
}

/// Whether an expression has no side effects. If it has any, the size is unknown.
fn is_pure(unit: &Checked, expr: ExprId, depth: u32) -> bool {
    use ExprKind::*;
    let holds = |operand| depth > 0 && is_pure(unit, operand, depth - 1);
    let ty = unit[expr].ty;
    match unit[expr].kind {
        _ if ty.is_volatile_or_atomic() => false,
        Integer(_) | String(_) | Local(_) | Object(_) => true,
        Address(operand)
        | Dereference(operand)
        | Member(operand, _)
        | Convert(operand)
        | Negate(operand)
        | Complement(operand)
        | Not(operand) => holds(operand),
        Binary(_, left, right) | Offset(_, left, right) | Difference(left, right) => {
            holds(left) && holds(right)
        }
        Conditional(test, then, otherwise) => holds(test) && holds(then) && holds(otherwise),
        _ => false,
    }
}
