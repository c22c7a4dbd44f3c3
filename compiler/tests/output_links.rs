//! `tacc -o` writes through symbolic links.

#![cfg(unix)]

#[path = "../../tests/outfile/links.rs"]
mod cases;

const COMMAND: &str = env!("CARGO_BIN_EXE_tacc");
const ARGUMENTS: &str = concat!("'", env!("CARGO_MANIFEST_DIR"), "/../samples/queens.c'");
