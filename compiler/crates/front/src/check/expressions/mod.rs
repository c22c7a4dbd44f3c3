//! The walk over expressions.

pub mod calls;
pub mod names;
pub mod walk;
pub mod with_types;
