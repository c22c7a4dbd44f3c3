//! Prints a `caller -> callee` line for each function that another calls by name.
//!
//! `cargo run -p tacc --example call_graph -- samples/queens.c`

use std::collections::HashSet;
use std::error::Error;
use std::path::PathBuf;

use tacc::inspect::{Opcode, OperandView};
use tacc::{Compiler, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).map(PathBuf::from);
    let mut compiler = Compiler::new(Options::default());
    let file = compiler.load(&path.ok_or("usage: call_graph FILE.c")?)?;
    let Some(program) = compiler.compile(file) else {
        for error in compiler.diagnostics().filter(|it| it.is_error()) {
            let line = error.position().map_or(0, |at| at.line);
            eprintln!("line {line}: {}", error.message());
        }
        return Err("the file has errors".into());
    };

    for function in program.functions() {
        let mut seen = HashSet::new();
        for call in function
            .instructions()
            .filter(|it| it.opcode() == Opcode::Call)
        {
            // A call through a pointer names a variable instead.
            if let [OperandView::Function(callee)] = call.operands()[..]
                && seen.insert(callee)
            {
                println!("{} -> {callee}", function.name());
            }
        }
    }
    Ok(())
}
