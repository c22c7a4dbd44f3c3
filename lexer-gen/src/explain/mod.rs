//! The worked solution and its pictures, as the real algorithms recorded them.

pub(crate) mod document;
pub(crate) mod graph;
mod limits;
pub(crate) mod names;
pub(crate) mod page;
pub(crate) mod stages;
mod tree;
mod working;

pub(crate) use working::explain;
