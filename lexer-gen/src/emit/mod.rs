//! Scanners as source code.

mod blocks;
pub(crate) mod c;
pub(crate) mod rust;
