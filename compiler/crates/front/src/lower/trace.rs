//! Which instructions each construct made, for the page.

use std::ops::Range;

use crate::check::tree::ExprId;
use base::source::Location;

/// Each construct of a function with its instructions. It comes after the constructs within it.
pub type Trace = Vec<(Construct, Range<usize>)>;

#[derive(Clone, Copy)]
pub enum Construct {
    Expression(ExprId),
    Statement(Location),
}
