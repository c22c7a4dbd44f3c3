//! `--dump-ast`: the syntax tree as an outline, as JSON, or as a graph.
//! The declarations of bundled and system headers are left out.

mod nodes;

use std::fmt::Write as _;

use figures::{DotStyle, Edge, Line, Node, Picture, Shape};

use super::format::Format;
use base::source::{FileId, printable};
use front::Event;
use front::parser::ast::StatementId;
pub(crate) use nodes::{AnyNode, Describer, Description};

/// Deeper lines give their depth as a number, so that the outline stays linear in size.
const DEEPEST_INDENT: usize = 40;

const DOT: DotStyle = DotStyle {
    header: r#"digraph ast {
  ordering=out;
  node [shape=box, style=rounded, fontname="monospace"];
  edge [fontname="sans-serif", fontsize=10, arrowhead=none];
"#,
    terminator: ";",
    writes_empty_labels: true,
    ..DotStyle::PLAIN
};

/// An observer of the pipeline, which gives the dump once the unit has been parsed.
pub fn observer(file: FileId, format: Format) -> impl FnMut(Event) -> Option<Vec<u8>> {
    let mut items = Vec::new();
    move |event| {
        match event {
            Event::Started(_) => items.clear(),
            Event::Parsed(declaration) => items.push(declaration),
            Event::ParsedUnit(input, ast) => {
                let tree = TreeDump {
                    describer: Describer::new(input, ast),
                    file: input.sources.name(file),
                    items: &items,
                };
                return Some(String::into_bytes(match format {
                    Format::Text | Format::Quads | Format::Triples => tree.text(),
                    Format::Json => tree.json(),
                    Format::Dot => DOT.graph(&tree.picture()),
                    #[cfg(feature = "pictures")]
                    Format::Svg => figures::svg_file(&[figures::Figure {
                        caption: Vec::new(),
                        picture: tree.picture(),
                    }]),
                }));
            }
            _ => {}
        }
        None
    }
}

struct TreeDump<'a> {
    describer: Describer<'a>,
    file: &'a str,
    /// The external declarations.
    items: &'a [StatementId],
}

/// What a walk meets, in order.
enum Visit<'a> {
    Enter {
        node: &'a Description,
        role: &'static str,
        depth: usize,
        is_first: bool,
    },
    Leave,
}

impl TreeDump<'_> {
    fn text(&self) -> String {
        let mut out = String::new();
        self.walk(|visit| {
            let Visit::Enter {
                node, role, depth, ..
            } = visit
            else {
                return;
            };
            out.extend(std::iter::repeat_n("  ", depth.min(DEEPEST_INDENT)));
            if depth > DEEPEST_INDENT {
                _ = write!(out, "[{depth}] ");
            }
            if !role.is_empty() {
                _ = write!(out, "{role}: ");
            }
            out.push_str(&caption(node));
            if let Some(token) = node.token {
                let at = self.describer.position(token);
                _ = write!(out, "  <{}:{}>", at.line, at.column);
            }
            out.push('\n');
        });
        out
    }

    /// One object, on one line.
    fn json(&self) -> String {
        let mut out = String::new();
        self.walk(|visit| {
            let Visit::Enter {
                node,
                role,
                is_first,
                ..
            } = visit
            else {
                return out.push_str("]}");
            };
            _ = write!(
                out,
                r#"{}{{"kind":"{}""#,
                if is_first { "" } else { "," },
                node.kind
            );
            for (key, value) in [("role", role), ("text", &node.text)] {
                if !value.is_empty() {
                    _ = write!(out, r#","{key}":{}"#, serde_json::Value::from(value));
                }
            }
            if let Some(token) = node.token {
                let at = self.describer.position(token);
                _ = write!(out, r#","line":{},"column":{}"#, at.line, at.column);
            }
            out.push_str(r#","children":["#);
        });
        out + "\n"
    }

    fn picture(&self) -> Picture {
        let mut picture = Picture {
            is_tree: true,
            ..Picture::default()
        };
        let mut ancestors = Vec::new();
        self.walk(|visit| {
            let Visit::Enter { node, role, .. } = visit else {
                ancestors.pop();
                return;
            };
            let to = picture.nodes.len();
            let label = role.to_owned();
            let text = vec![Line::new(&caption(node))];
            picture
                .nodes
                .push(Node::new(format!("n{to}"), Shape::Box, text));
            picture
                .edges
                .extend(ancestors.last().map(|&from| Edge { from, to, label }));
            ancestors.push(to);
        });
        picture
    }

    /// Visits the tree depth first, with an explicit stack, so that no nesting overflows the call stack.
    fn walk(&self, mut visit: impl FnMut(Visit)) {
        let root = self.describer.unit(self.file, self.items);
        visit(Visit::Enter {
            node: &root,
            role: "",
            depth: 0,
            is_first: true,
        });
        let mut open: Vec<std::iter::Enumerate<std::vec::IntoIter<(&str, AnyNode)>>> =
            vec![root.children.into_iter().enumerate()];
        while let Some(siblings) = open.last_mut() {
            if let Some((index, (role, child))) = siblings.next() {
                let node = self.describer.describe(child);
                visit(Visit::Enter {
                    node: &node,
                    role,
                    depth: open.len(),
                    is_first: index == 0,
                });
                open.push(node.children.into_iter().enumerate());
            } else {
                open.pop();
                visit(Visit::Leave);
            }
        }
    }
}

fn caption(node: &Description) -> String {
    if node.text.is_empty() {
        node.kind.to_owned()
    } else {
        format!("{} {}", node.kind, printable(node.text.as_bytes()))
    }
}
