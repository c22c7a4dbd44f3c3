//! Warnings about valid C that is probably a slip. Each only looks, and is meant to stay quiet on
//! good code.

pub mod declarations;
pub mod expressions;
pub mod formats;
pub mod statements;
