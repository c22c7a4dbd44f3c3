//! Warnings about valid C that is probably a slip. Each only looks, and is meant to stay quiet on
//! good code: a case that good code may also have is kept for `-Wall` or `-Wextra`.
//!
//! The walk calls them for every node, so each starts with a test that is cheap and seldom passes.

pub mod arrays;
pub mod conditions;
pub mod declarations;
pub mod division;
pub mod effects;
pub mod expressions;
pub mod formats;
pub mod input;
pub mod layout;
pub mod operation;
pub mod operators;
mod precedence;
pub mod sequence;
pub mod statements;
pub mod unset;
