//! The parser: from preprocessed tokens to the abstract syntax tree.
//!
//! `grammar.lalrpop` is the whole grammar and knows nothing of errors. When it rejects the input,
//! [`recovery`] reports the mistakes and mends the tokens until they parse.

pub mod ast;
mod builder;
mod feed;
pub mod operators;
mod recovery;
mod screen;
mod terminal;
mod typedef_names;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/syntax/grammar.rs"
);

use lalrpop_util::ParseError;

use crate::diagnostics::Diagnostics;
use crate::lexer::Token;
use crate::source::Sources;
use crate::symbols::SymbolTable;
use ast::{Ast, TokenId};
use builder::Builder;
use feed::Feed;
use typedef_names::TypedefNames;

/// What recovery declares where a declaration's name is missing. No program can spell it.
pub const MISSING_NAME: &str = "<missing>";

/// Parses a translation unit. After a syntax error the tree holds what could be salvaged.
pub fn parse(
    mut tokens: Vec<Token>,
    sources: &Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Ast {
    let screened = screen::screen(&mut tokens, sources, symbols, diagnostics);
    let mut ast = Ast::for_tokens(tokens.len());
    let parse_all = |tokens: &[Token], symbols: &SymbolTable, ast: &mut Ast| {
        run(tokens, TokenId(0), &TypedefNames::new(symbols.count()), ast)
    };
    if screened.has_errors || parse_all(&tokens, symbols, &mut ast).is_err() {
        ast = Ast::default();
        ast.was_mended = true;
        recovery::mend(&mut tokens, sources, symbols, diagnostics);
        let outcome = parse_all(&tokens, symbols, &mut ast);
        debug_assert!(outcome.is_ok(), "mended tokens parse");
    }
    (ast.tokens, ast.attributes) = (tokens, screened.attributes);
    ast
}

/// Where the parser stopped, and the terminals that it could have taken there.
struct Failure {
    at: usize,
    expected: Vec<String>,
}

/// Runs the generated parser from `start`, which is the start of an external declaration.
fn run(
    tokens: &[Token],
    start: TokenId,
    typedef_names: &TypedefNames,
    ast: &mut Ast,
) -> Result<(), Failure> {
    let mut builder = Builder {
        ast,
        tokens,
        typedef_names,
    };
    let outcome = grammar::TranslationUnitParser::new()
        .parse(&mut builder, Feed::new(tokens, start, typedef_names));
    let (at, expected) = match outcome {
        Ok(()) => return Ok(()),
        Err(ParseError::UnrecognizedEof { expected, .. }) => (tokens.len(), expected),
        Err(ParseError::UnrecognizedToken {
            token: (at, ..),
            expected,
        }) => (at.index(), expected),
        Err(
            ParseError::ExtraToken { token: (at, ..) }
            | ParseError::InvalidToken { location: at }
            | ParseError::User { error: at },
        ) => (at.index(), Vec::new()),
    };
    Err(Failure { at, expected })
}
