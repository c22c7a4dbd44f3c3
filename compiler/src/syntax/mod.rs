//! The parser: from preprocessed tokens to the abstract syntax tree, one external declaration at
//! a time.
//!
//! `grammar.lalrpop` is the whole grammar and knows nothing of errors. When it rejects the input,
//! [`recovery`] reports the mistakes and repairs the tokens until they parse.

pub mod ast;
mod attributes;
mod builder;
mod earlier;
mod enum_colon;
mod feed;
pub mod operators;
mod parser;
mod pieces;
mod qualifiers;
mod recovery;
mod screen;
mod terminal;
mod tokens;
mod typedef_names;
mod unreserved;

use crate::diagnostics::Diagnostics;
use crate::source::Sources;
use crate::symbols::SymbolTable;
use ast::{Ast, StatementId, TokenId};
pub use parser::SyntaxError;
pub use pieces::{PIECE_SIZE, PieceParser, piece_length};
pub use screen::screen;
use tokens::Window;
pub use tokens::{Input, MISSING_NAME, TokenList};
use typedef_names::TypedefNames;

/// Parses a unit into `ast`, and gives `consumer` each external declaration as soon as it ends.
pub fn parse(
    Input {
        tokens, symbols, ..
    }: Input,
    ast: &mut Ast,
    mut consumer: impl FnMut(&mut Ast, StatementId),
) -> Result<(), SyntaxError> {
    let typedef_names = TypedefNames::new(symbols.count(), &tokens.predeclared_types);
    let window = Window::new(TokenId(0), &tokens.tokens);
    parser::run(window, &typedef_names, ast, &mut consumer)
}

/// Runs `translate`, which calls [`parse`]. If that meets a syntax error, whatever it has made and
/// reported is dropped, the syntax errors are reported, and it runs again on repaired tokens.
pub fn with_recovery<T>(
    tokens: &mut TokenList,
    sources: &Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
    mut translate: impl FnMut(Input, &mut Diagnostics) -> Result<T, SyntaxError>,
) -> Option<T> {
    if !tokens.has_syntax_errors {
        let before = diagnostics.clone();
        match translate(
            Input {
                tokens,
                sources,
                symbols,
            },
            diagnostics,
        ) {
            Ok(result) => return Some(result),
            Err(_) => *diagnostics = before,
        }
    }
    recovery::repair(tokens, sources, symbols, diagnostics);
    let outcome = translate(
        Input {
            tokens,
            sources,
            symbols,
        },
        diagnostics,
    );
    debug_assert!(outcome.is_ok(), "repaired tokens parse");
    outcome.ok()
}
