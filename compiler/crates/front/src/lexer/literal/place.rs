//! Points a diagnostic at a few bytes of a literal.

use std::ops::Range;

use base::diagnostics::Place;
use base::source::Location;

/// Some bytes of the token at `base`.
pub(super) fn part(base: Location, range: Range<usize>) -> Place {
    Place::Bytes {
        base,
        offset: range.start as u32,
        length: range.len() as u32,
    }
}
