//! A picture of a tree or an automaton, written for Graphviz or for Mermaid, or to be drawn.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::page::{self, Line, Picture, Shape, shorten};

#[derive(Default)]
pub(crate) struct Graph {
    /// A tree is drawn downwards and in order. An automaton is drawn from left to right.
    pub is_tree: bool,
    pub nodes: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// The arrows that come from nowhere, each with its label.
    pub starts: Vec<(u32, String)>,
}

pub(crate) struct Vertex {
    pub id: u32,
    pub label: String,
    /// Smaller lines under the label.
    pub notes: Vec<String>,
    pub accepts: bool,
}

pub(crate) struct Edge {
    pub from: u32,
    pub to: u32,
    pub label: String,
}

impl Graph {
    pub fn edge_count(&self) -> usize {
        self.edges.len() + self.starts.len()
    }

    /// Its nodes have their ids as keys.
    pub fn picture(&self) -> Picture {
        let mut picture = Picture {
            is_sideways: !self.is_tree,
            is_tree: self.is_tree,
            ..Picture::default()
        };
        let ids = self.nodes.iter().map(|node| node.id);
        let indices: FxHashMap<u32, usize> = ids.zip(self.starts.len()..).collect();
        let mut add_edge = |from, to: &u32, label: &str| {
            let (to, label) = (indices[to], label.to_owned());
            picture.edges.push(page::Edge { from, to, label });
        };
        for (index, (state, _)) in self.starts.iter().enumerate() {
            add_edge(index, state, "");
        }
        for Edge { from, to, label } in &self.edges {
            add_edge(indices[from], to, label);
        }
        let start =
            |(_, label): &(_, String)| page::Node::new(Shape::Bare, vec![Line::small(label)]);
        let vertex = |node: &Vertex| page::Node {
            shape: match (self.is_tree, node.accepts) {
                (true, _) => Shape::Box,
                (false, false) => Shape::Round,
                (false, true) => Shape::DoubleRound,
            },
            lines: std::iter::once(Line::new(&node.label))
                .chain(node.notes.iter().map(|note| Line::small(note)))
                .collect(),
            key: Some(node.id),
        };
        picture.nodes.extend(self.starts.iter().map(start));
        picture.nodes.extend(self.nodes.iter().map(vertex));
        picture
    }

    pub fn dot(&self) -> String {
        let mut out = String::from("digraph {\n");
        out += if self.is_tree {
            "  ordering=out\n  node [shape=box, style=rounded, fontname=Helvetica, margin=0.14]\n  edge [dir=none]\n"
        } else {
            "  rankdir=LR\n  node [shape=circle, fontname=Helvetica, margin=0.02]\n  edge [fontname=Helvetica, arrowsize=0.8]\n"
        };
        for node in &self.nodes {
            let mut label = html(&node.label);
            for note in &node.notes {
                _ = write!(label, "<br/><font point-size=\"9\">{}</font>", html(note));
            }
            let shape = if node.accepts { ", peripheries=2" } else { "" };
            _ = writeln!(out, "  n{} [label=<{label}>{shape}]", node.id);
        }
        for (index, (state, label)) in self.starts.iter().enumerate() {
            _ = writeln!(out, "  start{index} [shape=plain, label={}]", quoted(label));
            _ = writeln!(out, "  start{index} -> n{state}");
        }
        for Edge { from, to, label } in &self.edges {
            _ = match label.as_str() {
                "" => writeln!(out, "  n{from} -> n{to}"),
                _ => writeln!(out, "  n{from} -> n{to} [label={}]", quoted(label)),
            };
        }
        out + "}\n"
    }

    pub fn mermaid(&self) -> String {
        let mut out = format!("flowchart {}\n", if self.is_tree { "TD" } else { "LR" });
        for node in &self.nodes {
            let lines = [&node.label].into_iter().chain(&node.notes);
            let label = lines
                .map(|line| entities(line))
                .collect::<Vec<_>>()
                .join("<br>");
            let depth = if self.is_tree {
                1
            } else {
                2 + usize::from(node.accepts)
            };
            let (open, close) = ("(".repeat(depth), ")".repeat(depth));
            _ = writeln!(out, "  n{}{open}\"{label}\"{close}", node.id);
        }
        for (index, (state, label)) in self.starts.iter().enumerate() {
            _ = writeln!(out, "  start{index}[\"{}\"] --> n{state}", entities(label));
            _ = writeln!(out, "  style start{index} fill:none,stroke:none");
        }
        for Edge { from, to, label } in &self.edges {
            _ = match label.as_str() {
                "" => writeln!(out, "  n{from} --- n{to}"),
                _ => writeln!(out, "  n{from} -->|\"{}\"| n{to}", entities(label)),
            };
        }
        out
    }
}

/// Graphviz reads entities and backslashes in both kinds of label.
fn escaped(text: &str) -> String {
    shorten(text).replace('&', "&amp;").replace('\\', r"\\")
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text).replace('"', "\\\""))
}

fn html(text: &str) -> String {
    let text = escaped(text).replace('<', "&lt;").replace('>', "&gt;");
    text.replace(']', "&#93;")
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
