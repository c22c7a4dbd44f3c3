//! Links three-address code and runs it with every memory access checked.
//!
//! `link` matches names across units, `load` makes the static objects and has `translate` turn
//! each function into the compact instructions of `code`, and `machine` executes those, with
//! `memory` checking each access and `library` standing in for the C library.

mod code;
mod fault;
mod library;
mod link;
mod load;
mod machine;
mod memory;
mod report;
#[cfg(test)]
mod tests;
mod translate;
mod value;

use std::io::{Read, Write};

use crate::diagnostics::Diagnostic;
use crate::tac;

/// The program's standard streams. The library does its own buffering.
pub struct Streams<'a> {
    /// `stdin`
    pub input: &'a mut dyn Read,
    /// `stdout`
    pub output: &'a mut dyn Write,
    /// `stderr`
    pub errors: &'a mut dyn Write,
    /// If so, output is flushed at the end of each line.
    pub output_is_terminal: bool,
}

/// How a run ended.
#[derive(Debug)]
pub enum Outcome {
    /// With the status that a shell would show, from 0 to 255.
    Exited(i32),
    Unlinked(Vec<Diagnostic>),
    Faulted(Diagnostic),
}

/// Links verified `units` and runs their `main`. `arguments` is `argv`, with `argv[0]`.
pub fn run(units: &[tac::Unit], arguments: &[Vec<u8>], streams: Streams<'_>) -> Outcome {
    let linked = match link::link(units) {
        Ok(linked) => linked,
        Err(errors) => return Outcome::Unlinked(errors),
    };
    let mut process = library::Process::new(streams);
    match load::load(linked, &mut process) {
        Ok(image) => machine::run(&image, process, arguments),
        Err(error) => Outcome::Unlinked(vec![*error]),
    }
}
