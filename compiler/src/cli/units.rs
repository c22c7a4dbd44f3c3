//! Compiles several files side by side. Each has a compiler of its own, so the threads share only
//! the count of files that have been begun, and the results are put back in order.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use tacc::{Compiler, Threads};

use super::arguments::Arguments;
use super::messages::{self, Complaint, REJECTED, say};
use super::{optimize, output};

/// Whether nothing is wanted of the files together but their code, one after another.
pub fn are_independent(arguments: &Arguments) -> bool {
    let reads_standard_input = arguments.files.iter().any(|it| it == Path::new("-"));
    let dumps = arguments.looks_at_source() || arguments.dumps.look_at_code();
    let need_one_compiler = reads_standard_input || dumps || arguments.run || arguments.timings;
    arguments.files.len() > 1 && !need_one_compiler
}

/// Gives the exit status.
pub fn compile(arguments: &Arguments, threads: &Threads) -> Result<u8, Complaint> {
    // The largest go first, so that no thread is left with a long one when the others have ended.
    let mut queue: Vec<_> = arguments.files.iter().enumerate().collect();
    queue.sort_by_cached_key(|(_, path)| Reverse(path.metadata().map_or(0, |it| it.len())));
    let mut compiled = threads.map(&queue, |&(index, path)| {
        (index, compile_one(path, arguments))
    });
    compiled.sort_by_key(|&(index, _)| index);
    let units = compiled
        .into_iter()
        .map(|(_, unit)| unit)
        .collect::<Result<Vec<_>, _>>()?;
    units.iter().for_each(|unit| say(&unit.diagnostics));
    if units.iter().any(|unit| unit.is_rejected) {
        return Ok(REJECTED);
    }
    if !arguments.only_checks() {
        let inputs = units.iter().flat_map(|it| &it.inputs).map(AsRef::as_ref);
        let path = output::unless_among(arguments.output.as_deref(), inputs)?;
        output::write(path, &mut |out| {
            units.iter().try_for_each(|unit| out.write_all(&unit.code))
        })?;
    }
    Ok(0)
}

struct CompiledUnit {
    code: Vec<u8>,
    diagnostics: Vec<u8>,
    is_rejected: bool,
    inputs: Vec<PathBuf>,
}

fn compile_one(path: &Path, arguments: &Arguments) -> Result<CompiledUnit, Complaint> {
    let mut compiler = Compiler::new(arguments.options());
    let file = messages::open(&mut compiler, path)?;
    let mut code = Vec::new();
    if let Some(mut program) = compiler.compile(file).filter(|_| !arguments.only_checks()) {
        optimize::apply(&mut compiler, arguments, &mut program, &mut code);
        code = compiler.print(&program, arguments.format());
    }
    Ok(CompiledUnit {
        code,
        is_rejected: compiler.has_errors(),
        diagnostics: arguments.diagnostics(&mut compiler),
        inputs: compiler.paths().map(Path::to_owned).collect(),
    })
}
