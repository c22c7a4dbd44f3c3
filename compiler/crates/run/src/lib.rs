//! Links three-address code and runs it with every memory access checked.
//!
//! `link` matches names across units. `load` makes the static objects, and has `translate` turn
//! each function into the compact instructions of `code`. `machine` executes those, with `memory`
//! checking each access and `library` standing in for the C library. `wide` computes with the
//! scalars that do not fit in a register. `report` writes the diagnostic for a `fault`, which stops
//! the run, and for the `undefined` behaviour that only gets a warning.

mod code;
mod exit;
mod fault;
mod headroom;
mod library;
mod link;
mod load;
mod machine;
mod memory;
mod report;
mod signal_host;
mod surroundings;
#[cfg(test)]
mod tests;
mod translate;
mod undefined;
mod value;
mod variadic;
mod wide;

use base::diagnostics::Diagnostic;
pub use exit::Exit;
#[cfg(unix)]
pub use library::open_on_unix;
pub use signal_host::{Disposition, NoSignals, SignalHost};
pub use surroundings::{Streams, Surroundings};

/// Links verified `units` and runs their `main`. `arguments` is `argv`, with `argv[0]`.
/// Returns how the run ended, with its warnings and errors.
pub fn run(
    units: &[tac::Unit],
    arguments: &[Vec<u8>],
    surroundings: Surroundings,
    is_strict: bool,
) -> (Exit, Vec<Diagnostic>) {
    let linked = match link::link(units) {
        Ok(linked) => linked,
        Err(errors) => return (Exit::Unlinked, errors),
    };
    let mut process = library::Process::new(surroundings, arguments);
    let (image, natives) = match load::load(linked, &mut process) {
        Ok(loaded) => loaded,
        Err(error) => return (Exit::Unlinked, vec![*error]),
    };
    process.memory.keeps_shadows = image.annotations.iter().any(Option::is_some);
    machine::run(&image, &natives, process, arguments, is_strict)
}
