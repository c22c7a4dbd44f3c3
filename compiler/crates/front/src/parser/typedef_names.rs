//! Which names are types at the point that the parser has reached. `T * x;` cannot be parsed
//! without knowing, and it is all that the parser knows about scopes.

use std::cell::{Cell, RefCell};

use cranelift_entity::EntityRef;

use super::tokens::TokenId;
use crate::lexer::Token;
use crate::symbols::{Keyword, Symbol};

/// The grammar's actions write to this while the token feed reads it, hence the cells.
pub struct TypedefNames {
    meanings: Vec<Cell<TypeStatus>>,
    /// Each declaration in scope that flipped a name between type and variable, in order.
    flips: RefCell<Vec<(TokenId, Symbol)>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TypeStatus {
    NeverType,
    Type,
    FormerType,
}

impl TypedefNames {
    pub fn new(symbol_count: usize, predeclared: &[Symbol]) -> Self {
        let names = Self {
            meanings: vec![Cell::new(TypeStatus::NeverType); symbol_count],
            flips: RefCell::default(),
        };
        predeclared.iter().for_each(|&name| names.flip(name));
        names
    }

    #[inline]
    pub fn is_type(&self, name: Symbol) -> bool {
        self.meanings[name.index()].get() == TypeStatus::Type
    }

    /// Whether a token is a name that is or has been a type's.
    #[inline]
    pub fn has_been_type(&self, token: Token) -> bool {
        // Any keyword can stand in for a token that is no word, and doing so saves a branch.
        let name = token.symbol().unwrap_or(Keyword::Auto.into());
        self.meanings[name.index()].get() != TypeStatus::NeverType
    }

    pub fn declare(&self, name: Symbol, at: TokenId, is_type: bool) {
        if self.is_type(name) != is_type {
            self.flip(name);
            self.flips.borrow_mut().push((at, name));
        }
    }

    /// Forgets whatever was declared from the token `start` on.
    #[inline]
    pub fn close_scope(&self, start: TokenId) {
        while self.forget_one(start).is_some() {}
    }

    /// Undoes the last flip if it was made from the token `start` on, and says whose it was.
    #[inline]
    pub fn forget_one(&self, start: TokenId) -> Option<Symbol> {
        let (_, name) = self.flips.borrow_mut().pop_if(|(at, _)| *at >= start)?;
        self.flip(name);
        Some(name)
    }

    fn flip(&self, name: Symbol) {
        self.meanings[name.index()].update(|meaning| match meaning {
            TypeStatus::Type => TypeStatus::FormerType,
            TypeStatus::NeverType | TypeStatus::FormerType => TypeStatus::Type,
        });
    }
}
