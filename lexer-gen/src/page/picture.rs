//! A graph to be drawn, how much room its text takes, and where its parts go.

use unicode_width::UnicodeWidthStr;

use super::text::shorten;

/// The width of a character in a monospaced font, as a part of its size.
const ADVANCE: f64 = 0.61;
/// How far an edge from a node to itself stands out.
pub(super) const LOOP_REACH: f64 = 28.;

/// A directed graph with text in its nodes and on its edges.
#[derive(Default)]
pub struct Picture {
    /// Whether it runs from left to right, and not downwards.
    pub is_sideways: bool,
    /// Whether it is one or more trees, whose edges lead to children and have no arrowheads.
    pub is_tree: bool,
    /// Those that come first are placed first.
    pub nodes: Vec<Node>,
    /// A tree's children are drawn in the order of these.
    pub edges: Vec<Edge>,
}

/// A shape with text in it.
pub struct Node {
    /// Its outline.
    pub shape: Shape,
    /// Its text.
    pub lines: Vec<Line>,
    /// What a script knows it by: the attribute `data-node`.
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
    /// Text alone.
    Bare,
}

/// One line of a node's text.
#[derive(Default)]
pub struct Line {
    pub(super) text: String,
    pub(super) is_small: bool,
    /// For a style sheet.
    pub class: &'static str,
    /// What a script knows it by: the attribute `data-line`.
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
    /// It may be empty.
    pub label: String,
}

pub(super) type Point = (f64, f64);

/// Where the parts of a picture go.
pub(super) struct Layout {
    pub size: Point,
    pub centres: Vec<Point>,
    /// For each edge. One from a node to itself has an empty route.
    pub routes: Vec<Route>,
}

#[derive(Default)]
pub(super) struct Route {
    /// The points that it passes between its two nodes.
    pub bends: Vec<Point>,
    pub label: Point,
}

impl Node {
    /// A node that no script looks for.
    pub fn new(shape: Shape, lines: Vec<Line>) -> Self {
        let key = None;
        Self { shape, lines, key }
    }

    /// The width and the height of its outline.
    pub(super) fn size(&self) -> Point {
        let width = self.lines.iter().map(Line::width).fold(0., f64::max);
        let height = self.text_height();
        let round = |margin: f64| {
            let height = (height + margin).max(margin + 22.);
            ((width + margin).max(height), height)
        };
        match self.shape {
            Shape::Round => round(16.),
            Shape::DoubleRound => round(24.),
            Shape::Box | Shape::Listing => ((width + 20.).max(30.), height + 10.),
            Shape::Bare => (width + 6., height),
        }
    }

    pub(super) fn text_height(&self) -> f64 {
        let rows = self.lines.iter().filter(|line| !line.is_overlaid);
        rows.map(Line::height).sum()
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

    /// Gives it a class.
    pub fn with_class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// Gives it a key.
    pub fn with_key(self, key: u32) -> Self {
        let key = Some(key);
        Self { key, ..self }
    }

    pub(super) fn width(&self) -> f64 {
        self.text.width() as f64 * self.font_size() * ADVANCE
    }

    pub(super) fn height(&self) -> f64 {
        self.font_size() + 4.
    }

    /// As `picture.css` has them.
    pub(super) fn font_size(&self) -> f64 {
        if self.is_small { 11. } else { 14. }
    }
}
