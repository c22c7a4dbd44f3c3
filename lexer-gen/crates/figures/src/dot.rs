//! Writes pictures in Graphviz's DOT.

use std::fmt::Write as _;

use crate::picture::{Edge, Figure, Node, Picture, Shape};
use crate::text::shorten;

/// How one kind of graph is spelled in DOT.
pub struct DotStyle {
    /// The opening lines: `digraph {`, and the default attributes.
    pub header: &'static str,
    /// Nodes of these shapes are declared first. The others are declared among the edges: in a
    /// tree before the edge from the parent, and otherwise before the node's own edges.
    pub declared_first: &'static [Shape],
    /// What a round node adds to its attributes, unless it is the default shape.
    pub round_attributes: &'static str,
    /// What ends a node or an edge: `;` or nothing.
    pub terminator: &'static str,
    /// What joins the lines of a listing. Each is a string of its own, since Graphviz limits the
    /// length of one.
    pub concatenation: &'static str,
    /// Whether the text of a node is HTML, which can show small lines as small.
    pub has_html_labels: bool,
    /// Whether a figure's caption is set from the left, as a listing is.
    pub has_listing_captions: bool,
    /// Whether the names of nodes are in quotes.
    pub quotes_names: bool,
    /// Whether an edge with no text gets `label=""`.
    pub writes_empty_labels: bool,
}

impl DotStyle {
    /// A style for others to start from.
    pub const PLAIN: Self = Self {
        header: "digraph {\n",
        declared_first: &[],
        round_attributes: "",
        terminator: "",
        concatenation: " + ",
        has_html_labels: false,
        has_listing_captions: false,
        quotes_names: false,
        writes_empty_labels: false,
    };

    /// A graph that is one picture.
    pub fn graph(&self, picture: &Picture) -> String {
        let mut out = self.header.to_owned();
        self.write_picture(picture, "  ", "", &mut out);
        out + "}\n"
    }

    /// A graph with a cluster for each figure.
    pub fn clusters(&self, figures: impl IntoIterator<Item = Figure>) -> String {
        let mut out = self.header.to_owned();
        for (number, Figure { caption, picture }) in (1..).zip(figures) {
            let label = self.label(caption.iter(), self.has_listing_captions);
            _ = writeln!(out, "  subgraph cluster_{number} {{\n    label={label}");
            self.write_picture(&picture, "    ", &format!("f{number}_"), &mut out);
            out += "  }\n";
        }
        out + "}\n"
    }

    /// `prefix` keeps the names of this picture's nodes apart from those of other clusters.
    fn write_picture(&self, picture: &Picture, indent: &str, prefix: &str, out: &mut String) {
        let quote = if self.quotes_names { "\"" } else { "" };
        let name = |index: usize| format!("{quote}{prefix}{}{quote}", picture.nodes[index].name);
        let node = |index: usize| {
            let attributes = self.attributes(&picture.nodes[index]);
            format!("{} [{attributes}]", name(index))
        };
        let mut statement = |text: String| _ = writeln!(out, "{indent}{text}{}", self.terminator);

        let (first, later): (Vec<_>, Vec<_>) = (0..picture.nodes.len())
            .partition(|&index| self.declared_first.contains(&picture.nodes[index].shape));
        first.into_iter().map(node).for_each(&mut statement);
        let mut later = later.into_iter().peekable();
        for Edge { from, to, label } in &picture.edges {
            let last_needed = if picture.is_tree { to } else { from };
            while let Some(index) = later.next_if(|index| index <= last_needed) {
                statement(node(index));
            }
            let mut edge = format!("{} -> {}", name(*from), name(*to));
            if !label.is_empty() || self.writes_empty_labels {
                _ = write!(edge, " [label=\"{}\"]", escape_quoted(label));
            }
            statement(edge);
        }
        later.map(node).for_each(statement);
    }

    fn attributes(&self, node: &Node) -> String {
        let lines = node.lines.iter().map(|line| &line.text);
        let label = match (node.shape, &node.lines[..]) {
            (Shape::Bare, _) => return format!("shape=plain, label={}", self.label(lines, false)),
            _ if self.has_html_labels => html_label(node),
            // A name is a DOT identifier already.
            (Shape::Round, [line]) if line.text == node.name => node.name.clone(),
            _ => self.label(lines, node.shape == Shape::Listing),
        };
        let outline = match node.shape {
            Shape::DoubleRound => ", peripheries=2",
            Shape::Round => self.round_attributes,
            _ => "",
        };
        format!("label={label}{outline}")
    }

    fn label<'a>(&self, lines: impl Iterator<Item = &'a String>, is_listing: bool) -> String {
        let lines = lines.map(|line| escape_quoted(line));
        if is_listing {
            let strings: Vec<_> = lines.map(|line| format!(r#""{line}\l""#)).collect();
            strings.join(self.concatenation)
        } else {
            format!("\"{}\"", Vec::from_iter(lines).join(r"\n"))
        }
    }
}

fn html_label(node: &Node) -> String {
    let lines = node.lines.iter().map(|line| {
        let text = escape(&line.text).replace('<', "&lt;").replace('>', "&gt;");
        let text = text.replace(']', "&#93;");
        match line.is_small {
            true => format!(r#"<font point-size="9">{text}</font>"#),
            false => text,
        }
    });
    format!("<{}>", Vec::from_iter(lines).join("<br/>"))
}

fn escape_quoted(text: &str) -> String {
    escape(text).replace('"', "\\\"")
}

/// Graphviz reads entities and backslashes in both kinds of label, and refuses a very long line.
fn escape(text: &str) -> String {
    shorten(text).replace('&', "&amp;").replace('\\', r"\\")
}
