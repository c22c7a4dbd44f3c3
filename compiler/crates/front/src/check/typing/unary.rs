//! The operators with one operand (6.5.2.4, 6.5.3), casts (6.5.4), and subscripts (6.5.2.1).

use super::Rule;
use super::assignment::{is_modifiable, update};
use super::binary::pointer_offset;
use super::complex;
use super::conversions::{
    check_pointer_targets, complex_to_bool, decay, is_null_pointer_constant, misuses_nullptr,
    promote, reject_void,
};
use super::sizes::has_size;
use crate::check::globals::Part;
use crate::check::report::code;
use crate::check::source_text::before;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Size, TagKind, Type};
use crate::lexer::{Flags, TokenKind};
use crate::parser::ast::Extent;
use crate::parser::operators::{BinaryOperator, UnaryOperator};

pub fn unary(rule: &mut Rule, operator: UnaryOperator, operand: ExprId) -> ExprId {
    use UnaryOperator::*;

    match operator {
        Address => return address_of(rule, operand),
        PreIncrement | PostIncrement | PreDecrement | PostDecrement => {
            return increment(rule, operator, operand);
        }
        Real | Imaginary if rule.unit.types.is_arithmetic(rule.ty(operand)) => {
            rule.report_extension("`__real__` or `__imag__`");
            return complex::part(rule.unit, operand, operator == Imaginary, rule.origin);
        }
        Plus | Minus | Complement if rule.unit.types.is_complex(rule.ty(operand)) => {
            if operator == Complement {
                rule.report_extension("`~` for the conjugate");
            }
            return complex::unary(rule.unit, operator, operand, rule.origin);
        }
        _ => {}
    }
    let mut operand = decay(rule.unit, rule.reporter, operand);
    if operator == Not {
        operand = complex_to_bool(rule.unit, operand);
    }
    let ty = rule.ty(operand);
    let types = &rule.unit.types;
    let promoted = rule.unit.promoted_type(operand);
    let (kind, ty) = match (operator, types.pointee(ty)) {
        (Dereference, Some(target)) if ty != Type::NULLPTR => {
            (ExprKind::Dereference(operand), target)
        }
        (Not, _) if types.is_scalar(ty) => (ExprKind::Not(operand), Type::INT),
        (Plus, _) if types.is_real(ty) => (ExprKind::Convert(operand), promoted),
        (Minus, _) if types.is_real(ty) => {
            (ExprKind::Negate(promote(rule.unit, operand)), promoted)
        }
        (Complement, _) if types.is_integer(ty) => {
            (ExprKind::Complement(promote(rule.unit, operand)), promoted)
        }
        _ => return bad_operand(rule, operator, operand),
    };
    rule.node(kind, ty)
}

/// `&operand` (6.5.3.2p1).
fn address_of(rule: &mut Rule, operand: ExprId) -> ExprId {
    let ty = rule.unit[operand].ty;
    let problem = if ty.is_invalid() {
        return rule.invalid();
    } else if rule.unit.bit_field(operand).is_some() {
        "a bit-field has no address"
    } else if rule.unit.is_register(operand) {
        "a `register` variable has no address"
    } else if !rule.unit.is_lvalue(operand) && !rule.unit.types.is_function(ty) {
        "this is a value and not an object, so it has no address"
    } else {
        let pointer = rule.unit.types.pointer_to(ty);
        return rule.node(ExprKind::Address(operand), pointer);
    };
    rule.reporter
        .report(code::BAD_ADDRESS, rule.origin.extent, problem);
    rule.invalid()
}

/// `++e` is `e += 1`, and `e++` differs only in its value.
fn increment(rule: &mut Rule, written: UnaryOperator, target: ExprId) -> ExprId {
    if !is_modifiable(rule.unit, rule.reporter, target, || written.spelling()) {
        return rule.invalid();
    }
    if !rule.unit.types.is_scalar(rule.ty(target)) && !rule.unit.types.is_complex(rule.ty(target)) {
        return bad_operand(rule, written, target);
    }
    let operator = match written {
        UnaryOperator::PreIncrement | UnaryOperator::PostIncrement => BinaryOperator::Add,
        _ => BinaryOperator::Subtract,
    };
    let one = rule.node(ExprKind::Integer(1), Type::INT);
    update(rule, operator, target, one, written.is_postfix())
}

/// `a[i]` is `*(a + i)`, and so is `i[a]`.
pub fn subscript(rule: &mut Rule, mut array: ExprId, mut index: ExprId) -> ExprId {
    if rule.ty(array).is_invalid() || rule.ty(index).is_invalid() {
        return rule.invalid();
    }
    let types = &rule.unit.types;
    if types.is_integer(rule.ty(array)) && types.is_pointer(rule.ty(index)) {
        (array, index) = (index, array);
    }
    let (culprit, need) = match types
        .pointee(rule.ty(array))
        .filter(|_| rule.ty(array) != Type::NULLPTR)
    {
        Some(element) if types.is_function(element) => (
            array,
            "only an array or a pointer to an object can be indexed",
        ),
        None => (array, "only an array or a pointer can be indexed"),
        Some(_) if !types.is_integer(rule.ty(index)) => (index, "an index must be an integer"),
        Some(element) => {
            let address = pointer_offset(rule, BinaryOperator::Add, array, index);
            let ty = if rule.ty(address).is_invalid() {
                Type::INVALID
            } else {
                element
            };
            return rule.node(ExprKind::Dereference(address), ty);
        }
    };
    let message = format!("{need}, and this is `{}`", rule.spell(rule.ty(culprit)));
    rule.reporter
        .report(code::BAD_OPERANDS, rule.unit.extent(culprit), message);
    rule.invalid()
}

pub fn size_of(rule: &mut Rule, ty: Type, at: Extent) -> ExprId {
    let kind = match rule.unit.types.size(ty) {
        _ if ty.is_invalid()
            || !has_size(rule.unit, rule.reporter, ty, at, "the operand of `sizeof`") =>
        {
            return rule.invalid();
        }
        Size::Fixed(size) => ExprKind::Integer(size),
        Size::Unknown => ExprKind::Integer(1),
        Size::Variable => ExprKind::SizeOf(ty),
    };
    rule.node(kind, Type::SIZE)
}

/// GNU's `__alignof__ x`, which counts what the declaration of `x` has asked for.
pub fn alignment_of_object(rule: &mut Rule, operand: ExprId) -> ExprId {
    rule.report_extension("`_Alignof` of an expression");
    let ty = rule.unit[operand].ty;
    let at = rule.unit.extent(operand);
    let natural = rule.unit.types.align(ty);
    let alignment = match rule.unit[operand].kind {
        _ if rule.unit.bit_field(operand).is_some() => {
            rule.reporter.report(
                code::BAD_OPERANDS,
                at,
                "a bit-field has no alignment in bytes",
            );
            natural
        }
        ExprKind::Function(id) => rule.unit.globals.functions[id].align,
        ExprKind::Object(id) => natural.max(rule.unit.globals.objects[id].align),
        ExprKind::Local(id) => natural.max(rule.unit.tree.locals[id].align),
        ExprKind::Member(_, id) => rule.unit.types.members[id].align,
        _ if ty.is_invalid() || !has_size(rule.unit, rule.reporter, ty, at, "the operand") => {
            return rule.invalid();
        }
        _ => natural,
    };
    rule.node(ExprKind::Integer(alignment.into()), Type::SIZE)
}

/// `(to)operand` (6.5.4).
pub fn cast(rule: &mut Rule, to: Type, operand: ExprId) -> ExprId {
    let reporter = rule.reporter;
    let from = rule.ty(operand);
    let types = &rule.unit.types;
    let at = rule.origin.extent;
    if from.is_invalid() || to.is_invalid() {
        return rule.invalid();
    }
    if from != to
        && types.is_arithmetic(from)
        && types.is_arithmetic(to)
        && (types.is_complex(from) || types.is_complex(to))
    {
        return rule.convert(operand, to);
    }
    let members = types
        .record(to)
        .filter(|tag| tag.kind == TagKind::Union)
        .map_or(&[][..], |tag| &tag.members);
    if let Some(member) = members
        .iter()
        .map(|&id| types.members[id])
        .find(|member| member.bits.is_none() && types.are_compatible(member.ty.unqualified(), from))
    {
        reporter.report_extension(at, "a cast to a union");
        let parts = rule.unit.tree.single_part(Part::at(member.offset, operand));
        let local = rule.unit.unnamed_local(to, rule.origin.location);
        return rule.node(ExprKind::Literal(local, parts), to);
    }
    let mixes = |a: Type, b: Type| a.is_floating() && types.is_pointer(b);
    let is_allowed = to.is_void()
        || (from == to && types.is_complex(to))
        || (types.is_scalar(from)
            && types.is_scalar(to)
            && !mixes(from, to)
            && !mixes(to, from)
            && !misuses_nullptr(rule.unit, operand, to));
    if from == to && types.record(to).is_some() {
        reporter.report(
            code::NONSTANDARD,
            at,
            "C has no cast to a struct or union, even of the same type",
        );
    } else if !is_allowed {
        if !reject_void(rule.unit, reporter, operand) {
            let message = format!("cannot cast `{}` to `{}`", rule.spell(from), rule.spell(to));
            reporter.report(code::BAD_CAST, at, message);
        }
        return rule.invalid();
    } else if !to.is_void() && !rule.require_complete(to, "this cast") {
        return rule.invalid();
    } else if reporter.dialect.is_pedantic
        && let (Some(a), Some(b)) = (types.pointee(from), types.pointee(to))
        && types.is_function(a) != types.is_function(b)
        && !is_null_pointer_constant(rule.unit, operand)
    {
        check_pointer_targets(rule.unit, reporter, a, b, at);
    }
    match rule.unit[operand].kind {
        ExprKind::Pair(..) if from == to => operand,
        _ => rule.node(ExprKind::Convert(operand), to),
    }
}

fn bad_operand(rule: &mut Rule, operator: UnaryOperator, operand: ExprId) -> ExprId {
    let ty = rule.ty(operand);
    if !ty.is_invalid() && !reject_void(rule.unit, rule.reporter, operand) {
        let need = match operator {
            UnaryOperator::Dereference => "a pointer",
            UnaryOperator::Complement => "an integer",
            UnaryOperator::Plus
            | UnaryOperator::Minus
            | UnaryOperator::Real
            | UnaryOperator::Imaginary => "a number",
            _ => "a number or a pointer",
        };
        let message = format!(
            "`{}` needs {need}, not `{}`",
            operator.spelling(),
            rule.spell(ty)
        );
        let at = rule.origin.extent;
        let is_power = operator == UnaryOperator::Dereference
            && rule.reporter.kind(before(at.first)) == TokenKind::Star
            && !rule.reporter.tokens[at.first]
                .flags
                .contains(Flags::AFTER_SPACE)
            && matches!(
                rule.unit[operand].kind,
                ExprKind::Integer(_) | ExprKind::Floating(_)
            );
        let help = "C has no `**`; use `pow` from `<math.h>`";
        rule.reporter
            .report_with(code::BAD_OPERANDS, at, message, |diagnostic| {
                diagnostic.help_if_any(is_power.then_some(help))
            });
    }
    rule.invalid()
}
