//! Optimizes a program as the command line asks.

use tacc::{Compiler, Program};

use super::arguments::Arguments;

/// With `--dump-passes`, the steps go to `text`.
pub fn apply(
    compiler: &mut Compiler,
    arguments: &Arguments,
    program: &mut Program,
    text: &mut Vec<u8>,
) {
    if arguments.no_volatile {
        program.assume_no_volatile();
    }
    match arguments.passes() {
        Some(passes) if arguments.dumps.dump_passes => {
            text.extend(program.dump_passes(&passes, arguments.format()));
        }
        Some(passes) => compiler.optimize(program, &passes),
        None => {}
    }
}
