//! The C lexer: source text to preprocessing tokens (C11 6.4).

pub mod literal;
mod scanner;
pub mod tables;
mod token;
mod unicode;

pub use scanner::{Lexer, scan_all, scan_one, token_length};
pub(crate) use token::tabulated;
pub use token::{Flags, Token, TokenKind};
