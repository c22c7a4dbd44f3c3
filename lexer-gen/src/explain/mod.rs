//! The worked solution and its pictures, as the real algorithms recorded them.

pub(crate) mod document;
pub(crate) mod graph;
pub(crate) mod labels;
mod limits;
pub(crate) mod page;
pub(crate) mod stages;
mod tree;
mod working;

pub(crate) use working::explain;
