//! The values of literals, decoded when a later phase asks for them, and what to say about the
//! tokens that are not C at all.

mod floating;
mod invalid;
mod number;
mod text;

pub use invalid::{invalid, lookalike};
pub use number::{FloatingType, IntegerType, Number, number};
pub use text::{Encoding, character, string};

use std::ops::Range;

use crate::diagnostics::Place;
use crate::source::Location;

/// Some bytes of the token at `base`.
fn part(base: Location, range: Range<usize>) -> Place {
    Place::Bytes {
        base,
        offset: range.start as u32,
        length: range.len() as u32,
    }
}
