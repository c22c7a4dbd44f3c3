//! Links three-address code and runs it with every memory access checked.
//!
//! `link` matches names across units, `load` makes the static objects and has `translate` turn
//! each function into the compact instructions of `code`, and `machine` executes those, with
//! `memory` checking each access and `library` standing in for the C library.
//! `wide` computes with the scalars that do not fit in a register. `report` words each `fault`,
//! which stops the run, and each `suspicion`, which need not.

mod code;
mod fault;
mod host;
mod library;
mod link;
mod load;
mod machine;
mod memory;
mod report;
mod signal_host;
mod streams;
mod suspicion;
#[cfg(test)]
mod tests;
mod translate;
mod value;
mod variadic;
mod wide;

use base::diagnostics::Diagnostic;
pub use fault::RunOutcome;
pub use signal_host::{Disposition, NoSignals, SignalHost};
pub use streams::Streams;

/// Links verified `units` and runs their `main`. `arguments` is `argv`, with `argv[0]`.
/// If `streams` are this process's own, the program can also seek in them and ask what they are.
/// Gives the warnings and errors as well.
pub fn run<'s>(
    units: &[tac::Unit],
    arguments: &[Vec<u8>],
    streams: Streams<'s>,
    are_own_streams: bool,
    signals: &'s dyn SignalHost,
    is_strict: bool,
) -> (RunOutcome, Vec<Diagnostic>) {
    let linked = match link::link(units) {
        Ok(linked) => linked,
        Err(errors) => return (RunOutcome::Unlinked, errors),
    };
    let mut process = library::Process::new(streams, are_own_streams, signals, arguments);
    let (image, natives) = match load::load(linked, &mut process) {
        Ok(loaded) => loaded,
        Err(error) => return (RunOutcome::Unlinked, vec![*error]),
    };
    process.memory.keeps_shadows = image.annotations.iter().any(Option::is_some);
    machine::run(&image, &natives, process, arguments, is_strict)
}
