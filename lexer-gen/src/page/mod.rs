//! What the pages of lexer-gen and tacc share: a frame, a theme, and graphs drawn as SVG.

mod frame;
mod layers;
mod picture;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod trees;

pub use frame::Page;
pub use picture::{Edge, Line, Node, Picture, Shape};
pub use svg::{Figure, inline_svg, svg_file};
pub use text::{escape, shorten, shorten_to};
