//! The `lexer-gen` command.

use std::path::PathBuf;

use clap::Parser;
use lexer_gen::{Generator, Spec};

#[derive(Parser)]
enum Command {
    /// Write a scanner
    Build {
        spec: PathBuf,
        #[arg(short)]
        output: PathBuf,
    },
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Command::Build { spec, output } = Command::parse();
    let spec = Spec::parse(&spec.to_string_lossy(), &std::fs::read(&spec)?)?;
    Ok(std::fs::write(output, Generator::new(spec)?.rust()?)?)
}
