//! Parses a unit a piece at a time, while the preprocessor is still making the rest.

use std::borrow::Cow;

use super::ast::{Ast, StatementId};
use super::parser;
use super::tokens::{TokenId, TokenList, Window};
use super::typedef_names::TypedefNames;
use crate::lexer::{Token, TokenKind, tabulated};
use crate::symbols::{SymbolTable, is_unreserved};

/// About how many tokens a piece has: enough to be worth handing to another thread, and so few that
/// they and their trees stay in the cache.
pub const PIECE_SIZE: usize = 4096;

/// How many of the tokens can be screened and parsed with no knowledge of what follows them: those
/// up to the last `;` or `}` outside all brackets. It takes the whole rest of the unit to say
/// whether a word such as `asm` is a keyword, so a piece stops short of one.
pub fn piece_length(tokens: &[Token], symbols: &SymbolTable) -> usize {
    let (mut depth, mut length) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        let shape = tabulated!(shape(token.kind) -> Shape);
        let is_free = |word| is_unreserved(symbols.name(word));
        if shape.may_be_unreserved && token.symbol().is_some_and(is_free) {
            break;
        }
        depth += i32::from(shape.step);
        if (depth == 0) & shape.may_end {
            length = index + 1;
        }
    }
    length
}

#[derive(Clone, Copy)]
struct Shape {
    step: i8,
    may_end: bool,
    may_be_unreserved: bool,
}

const fn shape(kind: TokenKind) -> Shape {
    use TokenKind::*;
    Shape {
        step: matches!(kind, LeftParen | LeftBracket | LeftBrace) as i8
            - matches!(kind, RightParen | RightBracket | RightBrace) as i8,
        may_end: matches!(kind, Semicolon | RightBrace),
        may_be_unreserved: matches!(kind, Keyword(it) if it.may_be_unreserved()),
    }
}

pub struct PieceParser {
    typedef_names: TypedefNames,
    /// A `}` or a `;` need not end a declaration. These tokens began one, and are parsed again.
    unfinished: Vec<Token>,
    /// The first token that is in no finished declaration.
    next: TokenId,
}

impl PieceParser {
    pub fn new() -> Self {
        Self {
            typedef_names: TypedefNames::new(0, &[]),
            unfinished: Vec::new(),
            next: TokenId(0),
        }
    }

    /// Adds to `ast` the declarations that end in `piece`, and lists them.
    /// Gives `None` for a syntax error, which only the whole unit can mend.
    pub fn parse(
        &mut self,
        piece: &TokenList,
        is_last: bool,
        symbols: &SymbolTable,
        ast: &mut Ast,
    ) -> Option<Vec<StatementId>> {
        let (first, names) = (self.next, &mut self.typedef_names);
        names.grow(symbols.count(), &piece.predeclared_types);
        let tokens = match &self.unfinished[..] {
            [] => Cow::Borrowed(&piece.tokens),
            unfinished => Cow::Owned([unfinished, &piece.tokens].concat()),
        };
        let (window, mut declarations) = (Window::new(first, &tokens), Vec::new());
        let outcome = parser::run(window, names, ast, &mut |_, it| declarations.push(it));
        if let Some(&last) = declarations.last() {
            self.next = ast[last].extent.last.next();
        }
        let end = tokens.len() - 1;
        if let Err(error) = outcome {
            // To carry tokens over more than once could take quadratic time.
            let is_stuck = declarations.is_empty() && !self.unfinished.is_empty();
            if is_last || is_stuck || error.at != first.index() + end {
                return None;
            }
            names.close_scope(self.next);
        }
        self.unfinished = tokens[self.next.index() - first.index()..end].to_vec();
        Some(declarations)
    }
}
