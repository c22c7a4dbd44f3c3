//! Generates the parser from `src/parser/grammar.lalrpop`.

use std::path::PathBuf;
use std::{env, fs};

/// Puts a table in front of the goto function, as `src/parser/generated.rs` explains.
const TABULATED_GOTO: &str = "crate::parser::generated::tabulated_goto!(); const fn goto_by_match(";

/// LALRPOP's loop calls these for every reduction, and has no setting that inlines them. Doing so
/// saves a fifth of the parser's instructions. Were they renamed, it would only be slower.
const HOT_FUNCTIONS: [&str; 2] = ["fn reduce(\n", "fn ___reduce<"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join("parser");
    let mut parser = fs::read_to_string(folder.join("grammar.rs"))?;
    for head in HOT_FUNCTIONS {
        parser = parser.replace(head, &format!("#[inline(always)] {head}"));
    }
    parser = parser.replace("fn ___goto(", TABULATED_GOTO);
    Ok(fs::write(folder.join("parser.rs"), parser)?)
}
