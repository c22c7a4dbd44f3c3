//! `asm` with no instructions, which LLVM must take to use its operands and to change memory.
//!
//! `asm "" : "+r" i32, "r" : "memory"`, where `x` is the output:
//!
//! ```llvm
//! %v1 = load i32, ptr %x.addr
//! %v2 = call i32 asm sideeffect "", "=r,0,r,~{memory}"(i32 %v1, i32 %y)
//! store i32 %v2, ptr %x.addr
//! ```

use super::spelling;
use super::writer::{Address, Writer};
use tac::assembly::{allows_memory, is_output};
use tac::{Assembly, Line, Operand, Scalar, Type};

pub fn barrier(out: &mut Writer, assembly: &Assembly, arguments: &[Operand]) {
    // All the inputs are read before any output is written, as two may change places.
    let mut copies = Vec::new();
    for (input, output) in assembly.ties() {
        let ty = out.type_of(arguments[input]);
        let copy = out.scratch(ty);
        out.write_memory(&copy, arguments[input]);
        copies.push((
            Address::unaligned(out.read(arguments[output])),
            copy,
            ty.size(),
        ));
    }
    for (place, copy, size) in copies {
        out.copy(&place, &copy, size);
    }
    let (mut outputs, mut constraints, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (operand, &argument) in assembly.operands.iter().zip(arguments) {
        let is_in_register = is_output(&operand.constraint) && !allows_memory(&operand.constraint);
        let (constraint, ty, value) = match operand.pointee.and_then(register_type) {
            Some(ty) if is_in_register => {
                let place = Address::unaligned(out.read(argument));
                let value = out.load(&place, ty);
                outputs.push((place, ty));
                ((outputs.len() - 1).to_string(), ty, value)
            }
            // An input, or the address of what stays in memory. Either may be anywhere.
            _ if let Some(ty) = register_type(out.type_of(argument)) => {
                (format!("{}m", register_class(ty)), ty, out.read(argument))
            }
            _ => {
                let copy = out.scratch(out.type_of(argument));
                out.write_memory(&copy, argument);
                ("rm".to_owned(), Scalar::Ptr, copy.pointer)
            }
        };
        constraints.push(constraint);
        values.push(format!("{} {value}", spelling::scalar(ty)));
    }
    let results = outputs
        .iter()
        .map(|&(_, ty)| format!("={}", register_class(ty)));
    let constraints: Vec<_> = results
        .chain(constraints)
        .chain(["~{memory}".to_owned()])
        .collect();
    let result_type = spelling::results(outputs.iter().map(|output| output.1));
    let call = format!(
        "call {result_type} asm sideeffect \"\", \"{}\"({})",
        constraints.join(","),
        values.join(", ")
    );
    let results = out.results_of(&call, &result_type, outputs.len());
    for ((place, ty), value) in outputs.iter().zip(results) {
        out.store(place, *ty, &value);
    }
}

/// Stands before a call of a function that has the trait `error`. The assembler then fails the
/// build, unless the optimizer has removed the call and this with it.
pub fn fail_if_kept(out: &mut Writer, callee: &str, message: &str, line: Line) {
    let (file, number) = (&out.unit.files[line.file], line.number);
    let text = format!(
        "{file}:{number}: call to `{callee}`, which is declared with attribute error: {message}"
    );
    let text = text.replace(
        |letter: char| letter.is_control() || matches!(letter, '"' | '\\'),
        " ",
    );
    let template = format!(".error \"{}\"", text.replace('$', "$$"));
    out.emit(format_args!(
        "call void asm sideeffect {}, \"\"()",
        spelling::quoted(template.as_bytes())
    ));
}

fn register_type(ty: Type) -> Option<Scalar> {
    ty.scalar().filter(|ty| ty.size() <= 8)
}

fn register_class(ty: Scalar) -> char {
    if ty.is_floating() { 'x' } else { 'r' }
}
