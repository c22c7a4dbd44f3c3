//! Which names are types at the point that the parser has reached. `T * x;` cannot be parsed
//! without knowing, and it is all that the parser knows about scopes.

use std::cell::{Cell, RefCell};

use cranelift_entity::EntityRef;

use super::ast::TokenId;
use crate::symbols::Symbol;

/// The grammar's actions write to this while the token feed reads it, hence the cells.
pub struct TypedefNames {
    is_type: Vec<Cell<bool>>,
    /// Each declaration in scope that flipped a name between type and variable, in order.
    flips: RefCell<Vec<(TokenId, Symbol)>>,
}

impl TypedefNames {
    pub fn new(symbol_count: usize) -> Self {
        Self {
            is_type: vec![Cell::new(false); symbol_count],
            flips: RefCell::default(),
        }
    }

    #[inline]
    pub fn is_type(&self, name: Symbol) -> bool {
        self.is_type[name.index()].get()
    }

    pub fn declare(&self, name: Symbol, at: TokenId, is_type: bool) {
        if self.is_type[name.index()].replace(is_type) != is_type {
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
        self.is_type[name.index()].update(|is_type| !is_type);
        Some(name)
    }
}
