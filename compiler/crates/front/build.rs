//! Generates the parser from `src/parser/grammar.lalrpop`, and patches it for speed in three places
//! for which LALRPOP has no setting.

use std::path::PathBuf;
use std::{env, fs};

/// Text that must occur exactly once in the generated parser, and what replaces it.
const PATCHES: [(&str, &str); 3] = [
    // The parser's loop calls these two for every reduction. Inlining saves a fifth of its instructions.
    ("fn reduce(\n", "#[inline(always)] fn reduce(\n"),
    ("fn ___reduce<", "#[inline(always)] fn ___reduce<"),
    // Puts a table in front of the goto function, as `src/parser/generated.rs` explains.
    (
        "fn ___goto(",
        "crate::parser::generated::tabulated_goto!(); const fn goto_by_match(",
    ),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join("parser");
    let generated = folder.join("grammar.rs");
    let mut parser = fs::read_to_string(&generated)?;
    for (old, new) in PATCHES {
        let count = parser.matches(old).count();
        if count != 1 {
            println!(
                "cargo::error=expected {old:?} once in {}, but found it {count} times. \
                 If LALRPOP's output has changed, update PATCHES in build.rs.",
                generated.display()
            );
        }
        parser = parser.replace(old, new);
    }
    Ok(fs::write(folder.join("parser.rs"), parser)?)
}
