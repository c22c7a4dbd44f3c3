//! The walk over statements.

pub mod assembly;
pub mod extensions;
pub mod jumps;
pub mod targets;
pub mod walk;
