//! A graph to be shown, in any of the formats.

use crate::text::shorten;

/// A picture under some lines of text.
#[derive(Default)]
pub struct Figure {
    /// A title, and perhaps a legend.
    pub caption: Vec<String>,
    /// What is drawn.
    pub picture: Picture,
}

/// A directed graph with text in its nodes and on its edges.
#[derive(Default)]
pub struct Picture {
    /// Whether it runs from left to right, and not downwards.
    pub is_sideways: bool,
    /// Whether it is one or more trees, whose edges lead to children and have no arrowheads.
    pub is_tree: bool,
    /// The nodes. Their order guides the layout.
    pub nodes: Vec<Node>,
    /// The edges. A tree's children are drawn in this order.
    pub edges: Vec<Edge>,
}

/// A shape with text in it.
pub struct Node {
    /// Its identifier in DOT and Mermaid.
    pub name: String,
    /// Its outline.
    pub shape: Shape,
    /// Its text.
    pub lines: Vec<Line>,
    /// The SVG attribute `data-node`, by which a page's script finds it.
    pub key: Option<u32>,
}

/// The outline of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A circle, stretched if its text needs that.
    Round,
    /// The same with two rings, for an accepting state.
    DoubleRound,
    /// A box with centred text.
    Box,
    /// A box with text from its left side, as for code.
    Listing,
    /// Text alone, such as the tail of the arrow to a start state.
    Bare,
}

/// One line of a node's text.
#[derive(Default)]
pub struct Line {
    pub(crate) text: String,
    pub(crate) is_small: bool,
    /// Its CSS class.
    pub class: &'static str,
    /// The SVG attribute `data-line`, by which a page's script finds it.
    pub key: Option<u32>,
    /// Whether it lies over the line before it, for a style sheet to show only one of them.
    pub is_overlaid: bool,
}

/// An edge between two of [`Picture::nodes`].
pub struct Edge {
    /// The index of its source.
    pub from: usize,
    /// The index of its target.
    pub to: usize,
    /// Its text, which may be empty.
    pub label: String,
}

impl Node {
    /// A node with no key.
    pub fn new(name: impl Into<String>, shape: Shape, lines: Vec<Line>) -> Self {
        Self {
            name: name.into(),
            shape,
            lines,
            key: None,
        }
    }
}

impl Line {
    /// Text of the usual size, shortened if it is long.
    pub fn new(text: &str) -> Self {
        Self {
            text: shorten(text).into(),
            ..Self::default()
        }
    }

    /// Smaller and fainter text.
    pub fn small(text: &str) -> Self {
        Self {
            is_small: true,
            ..Self::new(text)
        }
    }

    /// Sets [`Self::class`].
    pub fn with_class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// Sets [`Self::key`].
    pub fn with_key(self, key: u32) -> Self {
        let key = Some(key);
        Self { key, ..self }
    }
}
