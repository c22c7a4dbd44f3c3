//! Keeps text from the source as text in Graphviz's DOT.

/// For a quoted label, in which Graphviz reads both backslash escapes and HTML's entities.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
