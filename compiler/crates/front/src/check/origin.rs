//! The place in the source that a checked node or a global comes from.

use crate::parser::ast::{Extent, TokenId};
use base::source::Location;

/// Where an expression was written.
#[derive(Clone, Copy)]
pub struct Origin {
    pub extent: Extent,
    /// The token that represents it in a diagnostic, such as its operator. `location` is that
    /// token's.
    pub anchor: TokenId,
    pub location: Location,
}
