//! The optimizer and its analyses. In a debug build, the code is also verified after every pass.

mod large;
mod random;
mod snapshots;

use tacc::{Compiler, Exit, Options, Passes, Program, Streams};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn compile(name: &str, text: &str) -> (Compiler, Program) {
    let mut compiler = Compiler::new(Options::default().hide_warnings(true));
    let file = compiler.add(name, text.into()).unwrap();
    let program = compiler.compile(file);
    let messages: Vec<_> = compiler
        .diagnostics()
        .map(|diagnostic| diagnostic.message().to_owned())
        .collect();
    (
        compiler,
        program.unwrap_or_else(|| panic!("{messages:?} in\n{text}")),
    )
}

/// All that the optimizer must keep.
#[derive(Debug, PartialEq)]
struct Behaviour {
    exit: Exit,
    output: String,
    /// The file and line of a fault.
    fault: String,
}

fn behaviour(name: &str, text: &str, passes: Option<&Passes>) -> Behaviour {
    let (mut compiler, mut program) = compile(name, text);
    program.assume_no_volatile();
    if let Some(passes) = passes {
        compiler.optimize(&mut program, passes);
    }
    let mut output = Vec::new();
    let streams = Streams {
        input: &mut std::io::empty(),
        output: &mut output,
        errors: &mut std::io::sink(),
        output_is_terminal: false,
    };
    let exit = compiler.run(&program, &[name.into()], streams);
    let report = compiler.take_diagnostics(tacc::ErrorFormat::Short, false);
    let report = String::from_utf8(report).unwrap();
    Behaviour {
        exit,
        output: String::from_utf8_lossy(&output).into(),
        fault: report.split(' ').next().unwrap().into(),
    }
}
