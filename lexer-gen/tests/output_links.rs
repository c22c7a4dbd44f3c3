//! `lexer-gen -o` writes through symbolic links.

#![cfg(unix)]

#[path = "../../tests/outfile/links.rs"]
mod cases;

const COMMAND: &str = env!("CARGO_BIN_EXE_lexer-gen");
const ARGUMENTS: &str = "build -e a";
