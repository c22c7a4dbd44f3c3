//! The C lexer: source text to preprocessing tokens (C11 6.4).

pub mod literal;
mod scanner;
pub mod tables {
    /// The generated code imports the table walkers under this name.
    mod lexer_gen {
        pub use scan;
    }
    include!("tables.rs");
}
mod token;
mod unicode;

pub use scanner::{Lexer, scan_all, scan_one, token_length};
pub(crate) use token::tabulated;
pub use token::{Flags, Token, TokenKind};
