//! Keeps text from the source as text in Graphviz's DOT.

use lexer_gen::page::shorten;

/// For a line of a quoted label, in which Graphviz reads both backslash escapes and HTML's
/// entities. A long line is shortened, or Graphviz would refuse it.
pub fn escape(text: &str) -> String {
    shorten(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
