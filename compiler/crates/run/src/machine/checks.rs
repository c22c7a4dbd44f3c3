//! Checks that a call's arguments and result suit the function that it reaches.

use crate::code::{Implementation, Routine};
use crate::fault::{Interrupt, Result, fault};
use crate::value::{TypedValue, count, describe};
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::run as codes;
use tac::Type;

/// Converts the named arguments to their parameters' types. Extra arguments are allowed.
#[inline(always)]
pub fn receive_arguments(routine: &Routine, arguments: &mut [TypedValue]) -> Result<()> {
    let parameters = &routine.signature.parameters;
    if arguments.len() < parameters.len() {
        return Err(too_few(routine, arguments.len()));
    }
    for (index, (argument, &ty)) in arguments.iter_mut().zip(parameters).enumerate() {
        let Some(bits) = argument.received_as(ty) else {
            return Err(wrong_argument(routine, index, argument.ty));
        };
        argument.bits = bits;
    }
    Ok(())
}

/// Converts what `routine` returned, if anything, to the type that its caller wants.
#[inline(always)]
pub fn receive_result(routine: &Routine, result: Option<u64>, wanted: Type) -> Result<u64> {
    let (Some(bits), Some(ty)) = (result, routine.signature.result) else {
        return Err(no_result(routine));
    };
    let received = TypedValue { ty, bits }.received_as(wanted);
    received.ok_or_else(|| wrong_result(routine, ty, wanted))
}

#[cold]
fn too_few(routine: &Routine, given: usize) -> Box<Interrupt> {
    let needed = count(routine.signature.parameters.len() as u64, "argument");
    let problem = format!("needs {needed}, but is called with {given}");
    mismatch(routine, &problem)
}

#[cold]
fn wrong_argument(routine: &Routine, index: usize, given: Type) -> Box<Interrupt> {
    let wanted = describe(routine.signature.parameters[index]);
    let given = describe(given);
    let nth = index + 1;
    let problem = format!("takes {wanted} as argument {nth}, but is given {given}");
    mismatch(routine, &problem)
}

#[cold]
fn wrong_result(routine: &Routine, given: Type, wanted: Type) -> Box<Interrupt> {
    let (given, wanted) = (describe(given), describe(wanted));
    let problem = format!("returns {given}, but its caller expects {wanted}");
    mismatch(routine, &problem)
}

#[cold]
fn mismatch(routine: &Routine, problem: &str) -> Box<Interrupt> {
    let message = format!("`{}` {problem}", routine.name);
    let help = match routine.implementation {
        Implementation::Unit => "declare the function with its parameters, and call it as that",
        _ => "include the header that declares the function",
    };
    with_definition(fault(codes::CALL_MISMATCH, message).help(help), routine)
}

#[cold]
fn no_result(routine: &Routine) -> Box<Interrupt> {
    let message = format!(
        "`{}` returned no value, but its caller uses one",
        routine.name
    );
    with_definition(fault(codes::NO_RESULT, message), routine)
}

fn with_definition(error: Diagnostic, routine: &Routine) -> Box<Interrupt> {
    match routine.implementation {
        Implementation::Unit => error.label(routine.line, "defined here").into(),
        _ => error.into(),
    }
}
