//! Checks an `asm` against the `param`s before it.

use super::types::well_formed;
use super::violation::{Verdict, broken, wrong_type};
use crate::assembly::is_output;
use crate::{Assembly, Scalar, Type};
use base::diagnostics::catalogue::tac as codes;

/// `arguments` has the type of each `param`.
pub fn verify(assembly: &Assembly, arguments: &[Type]) -> Verdict {
    let operands = &assembly.operands;
    if !assembly.template.trim_ascii().is_empty() {
        return broken(
            codes::MALFORMED,
            "tacc does not support an `asm` that has instructions",
        );
    } else if operands.len() != arguments.len() {
        let (wanted, given) = (operands.len(), arguments.len());
        let message = format!(
            "this `asm`'s constraints make {wanted}, but the `param` lines before it make {given}"
        );
        return broken(codes::STRAY_PARAMETER, message);
    }
    for (operand, &argument) in operands.iter().zip(arguments) {
        let rule = match operand.pointee {
            None if is_output(&operand.constraint) => {
                "an output of `asm` needs its type after its constraint"
            }
            Some(_) if argument != Scalar::Ptr.into() => {
                "an operand of `asm` that has a type needs a `ptr`"
            }
            _ => {
                operand.pointee.map_or(Ok(()), well_formed)?;
                continue;
            }
        };
        return wrong_type(rule);
    }
    for (input, output) in assembly.ties() {
        let output = operands
            .get(output)
            .filter(|output| is_output(&output.constraint));
        if operands[input].pointee.is_some()
            || output.and_then(|output| output.pointee) != Some(arguments[input])
        {
            return wrong_type("a numbered constraint needs a value of the type of that output");
        }
    }
    Ok(())
}
