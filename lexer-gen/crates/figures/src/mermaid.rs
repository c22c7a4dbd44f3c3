//! Writes a picture as a Mermaid flowchart.

use std::fmt::Write as _;

use crate::picture::{Edge, Node, Picture, Shape};
use crate::text::shorten;

/// The text of the flowchart. An edge with no label has no arrowhead, unless it leaves bare text.
pub fn mermaid(picture: &Picture) -> String {
    let direction = if picture.is_sideways { "LR" } else { "TD" };
    let mut out = format!("flowchart {direction}\n");
    for node in &picture.nodes {
        let parentheses = match node.shape {
            Shape::Bare => continue,
            Shape::Box | Shape::Listing => 1,
            Shape::Round => 2,
            Shape::DoubleRound => 3,
        };
        let (open, close) = ("(".repeat(parentheses), ")".repeat(parentheses));
        _ = writeln!(out, "  {}{open}\"{}\"{close}", node.name, text_of(node));
    }
    for Edge { from, to, label } in &picture.edges {
        let source = &picture.nodes[*from];
        let (from, to) = (&source.name, &picture.nodes[*to].name);
        if source.shape == Shape::Bare {
            _ = writeln!(out, "  {from}[\"{}\"] --> {to}", text_of(source));
            _ = writeln!(out, "  style {from} fill:none,stroke:none");
        } else if label.is_empty() {
            _ = writeln!(out, "  {from} --- {to}");
        } else {
            _ = writeln!(out, "  {from} -->|\"{}\"| {to}", entities(label));
        }
    }
    out
}

fn text_of(node: &Node) -> String {
    let lines: Vec<_> = node.lines.iter().map(|line| entities(&line.text)).collect();
    lines.join("<br>")
}

/// Mermaid reads a label as Markdown within HTML, so most punctuation is given by number.
fn entities(text: &str) -> String {
    let escape = |(index, character): (usize, char)| match character {
        '-' if index > 0 => character.to_string(),
        '[' | ']' | '{' | '}' | ',' | '^' => character.to_string(),
        _ if character.is_ascii_punctuation() => format!("#{};", u32::from(character)),
        _ => character.to_string(),
    };
    shorten(text).chars().enumerate().map(escape).collect()
}
