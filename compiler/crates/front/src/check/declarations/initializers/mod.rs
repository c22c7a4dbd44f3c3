//! Initializers (6.7.9).

pub mod constants;
pub mod cursor;
pub mod parts;
pub mod walk;
