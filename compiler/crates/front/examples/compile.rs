//! Compiles a string with the core alone: `cargo run -p tacc-front --example compile`.

use std::io::{self, Write};
use std::sync::Arc;

use tacc_front::base::diagnostics::render::{ErrorFormat, Style, render};
use tacc_front::base::host::Isolated;
use tacc_front::lexer::token_length;
use tacc_front::{FrontEnd, Needs, Options, tac};

const SOURCE: &str = "
float position, initial, rate;
void step(void) { position = initial + rate * 60; }
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut front = FrontEnd::new(Options::default(), Arc::new(Isolated));
    let file = front.sources.add("step.c", SOURCE.into())?;
    if let Some(unit) = front.compile(file, Needs::default(), &mut |_| {}) {
        io::stdout().write_all(&tac::print::text(&unit))?;
    }
    let style = Style {
        format: ErrorFormat::Human,
        color: false,
    };
    Ok(io::stderr().write_all(&render(
        &front.diagnostics,
        &front.sources,
        style,
        token_length,
    ))?)
}
