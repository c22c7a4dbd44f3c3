//! Source text, and the places in it that tokens and diagnostics refer to.

mod clean;
mod error;
mod expansion;
mod file;
mod lines;
mod location;
mod prefix_map;
mod printable;
mod sources;
mod text;

pub use error::Problem;
pub use error::SourceError;
pub use expansion::ExpansionId;
pub use file::{FileId, NameId};
pub use lines::Position;
pub use location::{Location, Span};
pub use prefix_map::PrefixMap;
pub use printable::printable;
pub use sources::Sources;
pub use text::SharedText;
