//! The C lexer: source text to preprocessing tokens (C11 6.4).

pub mod literal;
mod token;

pub use token::{Flags, Token, TokenKind};
