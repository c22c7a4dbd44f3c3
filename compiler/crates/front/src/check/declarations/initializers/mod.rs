//! Initializers (6.7.9). Nested braces and designators are flattened into parts: values at byte
//! offsets. Whatever no part covers is zero.
//!
//! ```text
//! struct { int a[3]; int b; } s = { {1, 2}, .b = 7 };     1 at 0, 2 at 4, 7 at 12
//! ```
//!
//! [`walk`] reads the items, [`cursor`] tracks which subobject comes next, and [`parts`] collects
//! the values. For a static object, [`constants`] then evaluates them.

pub mod constants;
pub mod cursor;
pub mod parts;
pub mod walk;
