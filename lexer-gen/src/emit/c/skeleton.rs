//! The fixed parts of a C scanner, and how they are fitted to a specification.
//!
//! The files in `skeleton/` are the C of a reentrant scanner, with two kinds of extra line:
//!
//! | Line                                    | Meaning                                  |
//! |-----------------------------------------|------------------------------------------|
//! | `@if NAME`, `@if !NAME`, `@else`, `@end` | Text that goes with one of the features  |
//! | `@NAME`                                 | A slot, for text that the emitter writes |
//!
//! [`CFile::code`] takes the scanner parameter out again if the scanner is not reentrant.

use super::features::Features;
use super::file::CFile;

/// Writes the lines of `part` that apply, and calls `fill` for each slot.
pub(super) fn write(
    out: &mut CFile,
    part: &str,
    features: &Features,
    fill: &mut dyn FnMut(&mut CFile, &str),
) {
    // For each open `@if`, whether the branch that is being read applies.
    let mut branches: Vec<bool> = Vec::new();
    for line in part.lines() {
        if let Some(condition) = line.strip_prefix("@if ") {
            let name = condition.trim_start_matches('!');
            branches.push(features.has(name) == (name == condition));
        } else if line == "@else" {
            let applied = branches.pop();
            branches.push(applied == Some(false));
        } else if line == "@end" {
            branches.pop();
        } else if branches.iter().all(|&applies| applies) {
            match line.strip_prefix('@') {
                Some(slot) => fill(out, slot),
                None => out.code(line),
            }
        }
    }
}
