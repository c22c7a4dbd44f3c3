//! Shows a graph, given as a [`Picture`], as Graphviz's DOT, as Mermaid or as SVG. It also has the
//! frame and the theme that the HTML pages of lexer-gen and tacc share.
//!
//! SVG needs the feature `svg`, since only then must we lay the graph out ourselves.

#![warn(missing_docs)]

mod dot;
mod frame;
mod mermaid;
mod picture;
#[cfg(feature = "svg")]
mod svg;
mod text;

pub use dot::DotStyle;
pub use frame::Page;
pub use mermaid::mermaid;
pub use picture::{Edge, Figure, Line, Node, Picture, Shape};
#[cfg(feature = "svg")]
pub use svg::{inline_svg, svg_file};
pub use text::{escape, shorten, shorten_to};
