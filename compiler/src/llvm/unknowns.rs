//! Says where code that was read from text lacks something that machine code needs.

use crate::diagnostics::catalogue::tac as codes;
use crate::diagnostics::{Diagnostic, Diagnostics, Place};
use crate::tac::{Body, Callee, Function, Instruction, Line, Linkage, Operand, Scalar, Type, Unit};

/// The one unit of the file `name`, unless its IR could not be right.
pub fn translatable<'a>(
    units: &'a [Unit],
    name: &str,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Unit> {
    let [unit] = units else {
        let message = format!(
            "an LLVM module holds one unit, but `{name}` has {}",
            units.len()
        );
        diagnostics.report(Diagnostic::new(codes::NOT_NATIVE, Place::Nowhere, message));
        return None;
    };
    if !unit.knows_access {
        report_unknowns(unit, diagnostics);
    }
    (!diagnostics.has_errors()).then_some(unit)
}

fn report_unknowns(unit: &Unit, diagnostics: &mut Diagnostics) {
    let mut report = |code, line: Line, message: String| {
        let place = Place::Line {
            file: unit.files[line.file].clone(),
            number: line.number,
        };
        diagnostics
            .report(Diagnostic::new(code, place, message).help("compile the C source instead"));
    };
    if unit.has_scalar(|it| it == Scalar::F64x) {
        let lines = unit
            .functions
            .values()
            .map(|it| it.line)
            .chain(unit.objects.values().map(|it| it.line));
        for line in lines.take(1) {
            report(
                codes::NOT_NATIVE,
                line,
                "this unit uses `f64x`, which is not the machine's `long double`".to_owned(),
            );
        }
    }
    for (function, body) in unit.bodies() {
        let mut is_guessed = function.linkage == Linkage::External && passes_small_block(body);
        let mut has_small_argument = false;
        for (index, &instruction) in body.code.iter().enumerate() {
            let is_small = |operand: Operand| is_small_block(unit.operand_type(body, operand));
            match instruction {
                Instruction::Param(argument) => has_small_argument |= is_small(argument),
                Instruction::VaArg { target, .. } => is_guessed |= is_small(target.into()),
                Instruction::Call { target, callee, .. }
                    if std::mem::take(&mut has_small_argument)
                        || target.is_some_and(|it| is_small(it.into())) =>
                {
                    match callee {
                        Callee::Direct(id)
                            if let Function {
                                name, body: None, ..
                            } = &unit.functions[id] =>
                        {
                            report(
                                codes::NOT_NATIVE,
                                body.line_of(index),
                                format!(
                                    "the code does not say which registers take the block in this call of `{name}`"
                                ),
                            );
                        }
                        Callee::Direct(_) => {}
                        Callee::Indirect(_) => is_guessed = true,
                    }
                }
                _ => {}
            }
        }
        if is_guessed {
            report(
                codes::GUESSED_CLASS,
                function.line,
                format!(
                    "`{}` passes a small block as if it held only integers",
                    function.name
                ),
            );
        }
    }
}

fn passes_small_block(body: &Body) -> bool {
    let parameters = body.locals.values().take(body.parameter_count as usize);
    parameters
        .map(|it| it.ty)
        .chain(body.result)
        .any(is_small_block)
}

/// Whether the registers that a value takes depend on members that the code does not list.
/// A complex `long double` has the same size and alignment as a struct that goes in memory.
const fn is_small_block(ty: Type) -> bool {
    matches!(
        ty,
        Type::Block { size: 1..=16, .. }
            | Type::Block {
                size: 32,
                align: 16
            }
    )
}
