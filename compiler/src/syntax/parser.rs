//! Runs the parser that LALRPOP generates from `grammar.lalrpop`.

use lalrpop_util::ParseError;

use super::ast::Ast;
use super::builder::{Builder, Consumer};
use super::feed::Feed;
use super::tokens::Window;
use super::typedef_names::TypedefNames;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/syntax/parser.rs"
);

/// Where the parser stopped, and the terminals that it could have taken there.
#[derive(Default)]
pub struct SyntaxError {
    pub(super) at: usize,
    expected: Vec<String>,
}

/// Runs the generated parser on tokens that begin with an external declaration.
pub(super) fn run(
    tokens: Window,
    typedef_names: &TypedefNames,
    ast: &mut Ast,
    consumer: Consumer<'_>,
) -> Result<(), SyntaxError> {
    let mut builder = Builder {
        ast,
        tokens,
        typedef_names,
        consumer,
    };
    let outcome =
        grammar::TranslationUnitParser::new().parse(&mut builder, Feed::new(tokens, typedef_names));
    let (at, expected) = match outcome {
        Ok(()) => return Ok(()),
        Err(ParseError::UnrecognizedEof { expected, .. }) => {
            (tokens.first.index() + tokens.tokens().len(), expected)
        }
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
    Err(SyntaxError { at, expected })
}

impl SyntaxError {
    /// Whether the parser could have gone on with this terminal.
    pub(super) fn takes(&self, terminal: &str) -> bool {
        self.expected
            .iter()
            .any(|it| it.trim_matches('"') == terminal)
    }
}
