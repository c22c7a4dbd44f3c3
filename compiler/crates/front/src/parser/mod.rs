//! The parser: from preprocessed tokens to the abstract syntax tree, one external declaration at
//! a time.
//!
//! `grammar.lalrpop` is the whole grammar and knows nothing of errors. When it rejects the input,
//! [`recovery`] reports the mistakes and repairs the tokens until they parse.

pub mod ast;
mod attributes;
mod boundaries;
mod builder;
mod damage;
mod enum_colon;
mod feed;
mod generated;
pub mod operators;
mod prepass;
mod qualifiers;
mod recovery;
mod terminal;
mod tokens;
mod typedef_names;
mod unreserved;

use ast::{Ast, StatementId, TokenId};
pub use generated::SyntaxError;
pub use prepass::prepass;
pub use recovery::repair;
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
    generated::run(
        &tokens.tokens,
        TokenId(0),
        &typedef_names,
        ast,
        &mut consumer,
    )
}
