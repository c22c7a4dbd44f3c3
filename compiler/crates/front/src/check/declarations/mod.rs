//! The walk over declarations.

pub mod annotate;
pub mod bind;
pub mod constexpr;
pub mod declarators;
pub mod declare;
pub mod enums;
pub mod finish;
pub mod functions;
pub mod initializers;
pub mod linkage;
pub mod members;
pub mod placement;
pub mod records;
pub mod specified;
pub mod specifiers;
pub mod tags;

pub use declare::check_external;
pub use finish::finish_unit;
