//! GNU's `asm`. One with instructions is unsupported. An empty one is a compiler barrier: no
//! optimizer may assume what it does to its operands, or to memory.

use crate::check::context::Context;
use crate::check::expressions::walk::check_expression;
use crate::check::report::{Reporter, code};
use crate::check::tree::{Assembly, AssemblyOperand, ExprId, StatementKind};
use crate::check::typing::Rule;
use crate::check::typing::conversions::decay;
use crate::check::typing::rewrite::Rewrite;
use crate::check::typing::unary::cast;
use crate::parser::ast::{self, TokenId};
use tac::assembly::{allows_memory, is_output, tied_output};

pub fn asm_statement(
    cx: &mut Context,
    template: ast::ExprId,
    operands: &[ast::AsmOperandId],
    at: TokenId,
) {
    let is_empty = asm_template(cx, template, at);
    let mut assembly = Assembly::default();
    let mut written = Vec::new();
    for &id in operands {
        let ast::AsmOperand { constraint, value } = cx.ast[id];
        let constraint = check_expression(cx, constraint);
        let constraint = cx.unit.literal_string(constraint).unwrap_or_default();
        match value {
            Some(value) => written.push((constraint, check_expression(cx, value))),
            None => assembly.clobbers.push(constraint),
        }
    }
    if !is_empty
        || written
            .iter()
            .any(|&(_, value)| cx.unit.ty(value).is_invalid())
    {
        return;
    }
    let origin = cx.reporter.origin(at);
    let mut before = Rewrite::new(cx.unit, origin);
    let mut write_backs = Vec::new();
    for (constraint, value) in written {
        let operand = if is_output(&constraint) {
            output(
                &mut before,
                cx.reporter,
                constraint,
                value,
                &mut write_backs,
            )
        } else {
            input(
                &mut before,
                cx.reporter,
                constraint,
                value,
                &assembly.operands,
            )
        };
        assembly.operands.push(operand);
    }
    let before = before.finish_void();
    cx.emit(StatementKind::Expression(before), at);
    let id = cx.unit.tree.assemblies.push(assembly);
    cx.emit(StatementKind::Asm(id), at);
    let mut after = Rewrite::new(cx.unit, origin);
    write_backs
        .into_iter()
        .for_each(|(target, copy)| after.assign(target, copy));
    let after = after.finish_void();
    cx.emit(StatementKind::Expression(after), at);
}

/// An output is passed by its address. A bit-field has none, and a volatile object must be read and
/// written just once, so those go through a copy that is written back.
fn output(
    rewrite: &mut Rewrite,
    reporter: &Reporter,
    constraint: Box<str>,
    mut value: ExprId,
    write_backs: &mut Vec<(ExprId, ExprId)>,
) -> AssemblyOperand {
    let is_qualified = rewrite.unit[value].ty.is_volatile_or_atomic();
    if !rewrite.unit.is_lvalue(value) {
        let message = "an output of `asm` needs an object to store into";
        reporter.report(code::NOT_ASSIGNABLE, rewrite.unit.extent(value), message);
    } else if rewrite.unit.bit_field(value).is_some()
        || (is_qualified && !allows_memory(&constraint))
    {
        let target = rewrite.pin(value);
        value = match constraint.starts_with('+') {
            true => rewrite.variable(target),
            false => rewrite.temporary(rewrite.unit.ty(target)),
        };
        write_backs.push((target, value));
    }
    by_address(rewrite, constraint, value)
}

/// An input that shares an output's register, by its number or by naming the same one, takes the
/// type of that output.
fn input(
    rewrite: &mut Rewrite,
    reporter: &Reporter,
    mut constraint: Box<str>,
    value: ExprId,
    earlier: &[AssemblyOperand],
) -> AssemblyOperand {
    let unit = &mut *rewrite.unit;
    let extent = rewrite.origin.extent;
    if allows_memory(&constraint) && unit.is_lvalue(value) && unit.bit_field(value).is_none() {
        return by_address(rewrite, constraint, value);
    }
    if matches!(&*constraint, "a" | "b" | "c" | "d" | "S" | "D")
        && let Some(position) = earlier
            .iter()
            .position(|output| output.constraint.strip_prefix('=') == Some(&constraint))
    {
        constraint = position.to_string().into();
    }
    let mut value = decay(unit, reporter, value);
    if constraint.starts_with('[') {
        reporter.unsupported(
            extent,
            "a constraint that gives an output's name; give its number",
        );
    } else if !unit.types.is_complete(unit.ty(value)) {
        reporter.report(
            code::BAD_OPERANDS,
            unit.extent(value),
            "an input of `asm` needs a value",
        );
    } else if let Some(position) = tied_output(&constraint) {
        let output = earlier
            .get(position)
            .filter(|output| is_output(&output.constraint));
        match output.and_then(|output| output.pointee) {
            Some(ty) if ty == unit.ty(value) => {}
            Some(ty) if !ty.is_void() => {
                value = cast(&mut Rule::within(rewrite, reporter), ty, value)
            }
            _ => reporter.report(
                code::BAD_OPERANDS,
                extent,
                format!("this `asm` has no output {position}"),
            ),
        }
        value = rewrite.save(value);
    }
    AssemblyOperand {
        constraint,
        value,
        pointee: None,
    }
}

fn by_address(rewrite: &mut Rewrite, constraint: Box<str>, lvalue: ExprId) -> AssemblyOperand {
    AssemblyOperand {
        constraint,
        pointee: Some(rewrite.unit.ty(lvalue)),
        value: rewrite.address(lvalue),
    }
}

/// Returns whether the template of an `asm` is empty, and reports it as unsupported if not.
pub fn asm_template(cx: &mut Context, template: ast::ExprId, at: TokenId) -> bool {
    let template = check_expression(cx, template);
    let is_empty = cx
        .unit
        .literal_text(template)
        .is_none_or(|text| text.trim_ascii().is_empty());
    if !is_empty {
        cx.reporter.unsupported(at, "inline assembly");
    } else if cx.reporter.spelling(at) == b"asm" {
        cx.reporter.report_extension(at, "`asm`");
    }
    is_empty
}
