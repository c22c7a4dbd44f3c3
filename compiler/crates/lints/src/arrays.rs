//! Mistakes about the length of an array.

use crate::expressions::is_short_constant;
use crate::operation::Operation;
use base::diagnostics::Level;
use front::check::Checked;
use front::check::constants::{initial_constant, integer_constant};
use front::check::report::{Reporter, code};
use front::check::scopes::{Binding, Meaning};
use front::check::source_text::{before, quote};
use front::check::tree::{ExprId, ExprKind};
use front::check::types::{Length, TagKind, TypeKind};
use front::lexer::TokenKind;
use front::parser::ast::{self, Extent};
use front::parser::operators::BinaryOperator;

/// `marks[5]` or `*(marks + 5)`, where `marks` has five elements. `guards` are the conditions that
/// decide whether it is reached, innermost last.
#[inline(always)]
pub fn lint_constant_index(
    unit: &Checked,
    reporter: &Reporter,
    element: ExprId,
    guards: &[ExprId],
) {
    if let ExprKind::Dereference(address) = unit[element].kind
        && let ExprKind::Offset(operator, pointer, count) = unit[address].kind
        && let ExprKind::Address(array) = unit[pointer].kind
        && is_short_constant(unit, count, 4)
        && let TypeKind::Array(_, Length::Fixed(length @ 1..)) = unit.types.kind(unit[array].ty)
        && !matches!((operator, unit[count].kind), (BinaryOperator::Add, ExprKind::Integer(index)) if index < length)
        && unit.extent(array) == unit.extent(pointer)
        && let Some(count) = integer_constant(unit, count)
    {
        let index = if operator == BinaryOperator::Add {
            count
        } else {
            count.wrapping_neg()
        };
        if !(0..length.into()).contains(&index) && !may_be_dead(unit, guards) {
            outside(unit, reporter, element, array, index, length);
        }
    }
}

#[cold]
fn outside(
    unit: &Checked,
    reporter: &Reporter,
    element: ExprId,
    array: ExprId,
    index: i128,
    length: u64,
) {
    let at = unit.extent(element);
    let is_read_into = matches!(
        reporter.kind(at.last.next()),
        TokenKind::LeftBracket | TokenKind::Dot
    );
    let is_only_address = follows_address_of(reporter, at)
        || (unit.types.is_array(unit.ty(element)) && !is_read_into);
    let may_be_longer = index > 0 && is_trailing_member(unit, array);
    // The address just past the end is valid (6.5.6p8), and `data[1]` is an old flexible array.
    if (is_only_address && index == length.into()) || (may_be_longer && length == 1) {
        return;
    }
    let is_sure = !may_be_longer && !unit[element].location.is_from_macro();
    let name = quote(reporter, unit.extent(array))
        .map_or("this array".to_owned(), |text| format!("`{text}`"));
    let advice = match length {
        1 => "has only element 0".to_owned(),
        _ => format!("has {length} elements; use 0 to {}", length - 1),
    };
    let declared = unit.declared_at(array);
    let message = format!("index {index} is outside {name}, which {advice}");
    reporter.report_with(code::INDEX_OUT_OF_RANGE, at, message, |diagnostic| {
        let diagnostic = diagnostic.only_at(if is_sure { Level::Always } else { Level::All });
        diagnostic.declared_at(declared)
    });
}

/// Whether one of the guards has a constant part, as in `if (COUNT > 5)`, so that the code may be
/// dead.
fn may_be_dead(unit: &Checked, guards: &[ExprId]) -> bool {
    fn has_constant(unit: &Checked, test: ExprId, depth: u32) -> bool {
        match unit[test].kind {
            ExprKind::Binary(BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr, a, b) => {
                depth > 0
                    && [a, b]
                        .iter()
                        .any(|&operand| has_constant(unit, operand, depth - 1))
            }
            _ => initial_constant(unit, test).is_some(),
        }
    }
    let mut nearest = guards.iter().rev().take(32);
    nearest.any(|&test| has_constant(unit, test, 8))
}

/// Whether a unary `&` stands before an expression, or before one that it begins.
fn follows_address_of(reporter: &Reporter, at: Extent) -> bool {
    use TokenKind::*;
    let mut token = before(at.first);
    while reporter.kind(token) == LeftParen {
        token = before(token);
    }
    reporter.kind(token) == Ampersand
        && !matches!(
            reporter.kind(before(token)),
            Identifier | Number | RightBracket
        )
}

/// Whether an array is the last member of a struct reached through a pointer, which may have been
/// allocated with extra room.
fn is_trailing_member(unit: &Checked, mut array: ExprId) -> bool {
    let mut is_member = false;
    while let ExprKind::Member(object, member) = unit[array].kind {
        let position = unit.types.members[member].position as usize;
        let record = unit.types.record(unit.ty(object));
        if record.is_some_and(|tag| tag.kind == TagKind::Struct && position + 1 < tag.members.len())
        {
            return false;
        }
        (array, is_member) = (object, true);
    }
    is_member && matches!(unit[array].kind, ExprKind::Dereference(_))
}

/// `sizeof values`, where the parameter is written `int values[]` (6.7.6.3p7).
#[inline]
pub fn lint_sizeof_parameter(
    unit: &Checked,
    reporter: &Reporter,
    array_parameters: &[&Binding],
    operand: ExprId,
) {
    if let Some(binding) = array_parameter(unit, array_parameters, operand) {
        let message = format!(
            "the parameter `{}` is really `{}`, so this is the size of a pointer; pass the array's length as another parameter",
            reporter.text(binding.name),
            reporter.spell(unit, binding.ty.unqualified())
        );
        reporter.report_with(
            code::SIZEOF_ARRAY_PARAMETER,
            unit.extent(operand),
            message,
            |diagnostic| diagnostic.label(binding.location, "declared here"),
        );
    }
}

/// `sizeof p / sizeof p[0]`, where `p` is a pointer.
#[inline]
pub fn lint_pointer_length(operation: &Operation, array_parameters: &[&Binding]) {
    use ast::ExprKind::{SizeofExpr, SizeofType};
    let Operation { ast, unit, .. } = *operation;
    let reporter = operation.reporter;
    if let SizeofExpr(operand) = ast[operation.left.source].kind
        && let SizeofExpr(_) | SizeofType(_) = ast[operation.right.source].kind
        && let ast::ExprKind::Name(name) = ast[operand].kind
        && let Some(pointer) = unit.tree.from_syntax[operand]
        && array_parameter(unit, array_parameters, pointer.expr).is_none()
        && let Some(element) = unit.types.pointee(unit.ty(pointer.expr))
        && let ExprKind::Integer(size) = unit[operation.right.value].kind
        && unit.types.fixed_size(element) == Some(size)
        && operation.may_run
    {
        let message = format!(
            "`{}` is a pointer, so this is not the length of an array; keep the length in a variable",
            reporter.text(name)
        );
        reporter.report(code::SIZEOF_POINTER, operation.whole(), message);
    }
}

fn array_parameter<'a>(
    unit: &Checked,
    array_parameters: &[&'a Binding],
    expr: ExprId,
) -> Option<&'a Binding> {
    let ExprKind::Local(local) = unit[expr].kind else {
        return None;
    };
    let mut parameters = array_parameters.iter().copied();
    parameters.find(|parameter| parameter.meaning == Meaning::Parameter(local))
}
