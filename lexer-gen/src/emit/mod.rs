//! Scanners as source code.

pub(crate) mod c;
pub(crate) mod rust;
