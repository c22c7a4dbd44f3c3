//! Strings and characters, narrow and wide.

pub mod characters;
pub mod extensions;
pub mod multibyte;
pub mod string;
