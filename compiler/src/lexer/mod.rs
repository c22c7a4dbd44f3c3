//! The C lexer: source text to preprocessing tokens (C11 6.4).

mod extended;
pub mod literal;
mod scanner;
#[rustfmt::skip]
mod tables;
#[cfg(test)]
mod tests;
mod token;

pub use scanner::{Lexer, scan_one};
pub use token::{Flags, Token, TokenKind};
