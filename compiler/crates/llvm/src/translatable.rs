//! Rejects saved code that cannot become machine code, since it does not say how a small block is
//! passed to or from another unit.

use rustc_hash::FxHashSet;

use base::diagnostics::catalogue::tac as codes;
use base::diagnostics::{Code, Diagnostic, Diagnostics, Place};
use tac::{
    BlockClass, Body, Callee, FunctionId, Global, Instruction, Line, Linkage, Operand, Type, Unit,
    Value,
};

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
    if !unit.is_from_c {
        find_missing_classes(unit, |code, line, message| {
            let place = Place::Line {
                file: unit.files[line.file].clone(),
                number: line.number,
            };
            let error = Diagnostic::new(code, place, message);
            diagnostics.report(error.help("compile the C source again, and save that"));
        });
    }
    (!diagnostics.has_errors()).then_some(unit)
}

/// A small block may go without a class only where this unit has both sides of the call.
fn find_missing_classes(unit: &Unit, mut report: impl FnMut(&'static Code, Line, String)) {
    let escaping = escaping_functions(unit);
    for (id, function) in &unit.functions {
        let Some(body) = &function.body else { continue };
        if escaping.contains(&id) && receives_unclassed_block(unit, body) {
            let name = &function.name;
            report(
                codes::MISSING_CLASS,
                function.line,
                format!("the code does not say which registers take the blocks of `{name}`"),
            );
        }
        for (index, callee) in calls_with_unclassed_blocks(unit, body) {
            let (code, call) = match callee {
                Callee::Indirect(_) => (codes::MISSING_CLASS, "through a pointer".to_owned()),
                Callee::Direct(id) => match &unit.functions[id].body {
                    Some(callee) if receives_unclassed_block(unit, callee) => continue,
                    _ => (
                        codes::NOT_NATIVE,
                        format!("of `{}`", unit.functions[id].name),
                    ),
                },
            };
            let message =
                format!("the code does not say which registers take the block in this call {call}");
            report(code, body.line_of(index), message);
        }
    }
}

/// Each such call's position, and its callee.
fn calls_with_unclassed_blocks(unit: &Unit, body: &Body) -> Vec<(usize, Callee)> {
    let lacks = |operand: Operand, class| lacks_class(unit.operand_type(body, operand), class);
    let mut calls = Vec::new();
    let mut in_arguments = false;
    for (index, &instruction) in body.code.iter().enumerate() {
        in_arguments = match instruction {
            Instruction::Param(argument, class) => in_arguments || lacks(argument, class),
            Instruction::Call {
                target,
                callee,
                class,
                ..
            } if in_arguments || target.is_some_and(|target| lacks(target.into(), class)) => {
                calls.push((index, callee));
                false
            }
            _ => false,
        };
    }
    calls
}

/// The functions that another unit might call: by name, or through an address that it is given.
fn escaping_functions(unit: &Unit) -> FxHashSet<FunctionId> {
    let mut escaping = FxHashSet::default();
    for (id, function) in &unit.functions {
        escaping.extend((function.linkage == Linkage::External).then_some(id));
        if let Some(Global::Function(target)) = function.traits.alias {
            escaping.insert(target);
        }
    }
    for instruction in unit.bodies().flat_map(|(_, body)| &body.code) {
        if let Instruction::FunctionAddress { of, .. } = *instruction {
            escaping.insert(of);
        }
    }
    for datum in unit.objects.values().flat_map(|object| object.data()) {
        if let Value::Function(id) = datum.value {
            escaping.insert(id);
        }
    }
    escaping
}

fn receives_unclassed_block(unit: &Unit, body: &Body) -> bool {
    let is_unclassed_extra = |instruction: &Instruction| matches!(*instruction, Instruction::VaArg { target, class, .. } if lacks_class(unit.variable_type(body, target), class));
    body.parameters()
        .iter()
        .any(|parameter| lacks_class(parameter.ty, parameter.class))
        || body
            .result
            .is_some_and(|ty| lacks_class(ty, body.result_class))
        || (body.variadic && body.code.iter().any(is_unclassed_extra))
}

fn lacks_class(ty: Type, class: Option<BlockClass>) -> bool {
    ty.needs_class() && class.is_none()
}
