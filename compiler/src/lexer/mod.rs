//! The C lexer: source text to preprocessing tokens (C11 6.4).

#[cfg(test)]
mod differential;
mod extended;
pub mod literal;
#[cfg(test)]
#[path = "../../benches/lexer/logos_rules.rs"]
mod logos_rules;
mod scanner;
pub mod tables;
#[cfg(test)]
mod tests;
mod token;

pub use scanner::{Lexer, scan_all, scan_one, token_length};
pub(crate) use token::tabulated;
pub use token::{Flags, Token, TokenKind};
