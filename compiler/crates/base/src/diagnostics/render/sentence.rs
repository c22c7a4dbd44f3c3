//! Prepares a message for the terminal.

use crate::diagnostics::diagnostic::Diagnostic;
use crate::source::printable;

/// A diagnostic's message, and then the flag that names it if it is a warning.
pub(super) fn headline(diagnostic: &Diagnostic) -> String {
    let flag = diagnostic.code.name().map(|name| format!(" [-W{name}]"));
    sentence(&diagnostic.message) + &flag.unwrap_or_default()
}

/// A message, printable, and with its middle left out if it quotes something huge.
pub(super) fn sentence(text: &str) -> String {
    const KEPT: usize = 200;
    if text.len() <= 3 * KEPT {
        return printable(text.as_bytes());
    }
    let head = &text[..text.floor_char_boundary(KEPT)];
    let tail = &text[text.ceil_char_boundary(text.len() - KEPT)..];
    printable(format!("{head}…{tail}").as_bytes())
}
