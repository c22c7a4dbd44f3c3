//! Cuts a large unit into pieces, each of which is preprocessed and parsed before the next.
//!
//! If a piece has an error, the attempt is abandoned and the unit is compiled as a whole. So the
//! result never depends on where the pieces were cut.

use crate::Options;
use crate::diagnostics::Diagnostics;
use crate::preprocess::Preprocessing;
use crate::source::Sources;
use crate::symbols::SymbolTable;
use crate::syntax::ast::{Ast, StatementId};
use crate::syntax::{self, PieceParser, TokenList};
use crate::timings::Timings;

/// More text than this is not cut. It is likely to end past the limit on tokens, which is better
/// found before gigabytes of it have been checked.
const MOST_TEXT: usize = 32 << 20;

pub struct Piece {
    pub tokens: TokenList,
    pub ast: Ast,
    pub declarations: Vec<StatementId>,
    pub is_last: bool,
}

/// Makes pieces, by preprocessing and parsing.
pub struct Cutter<'a, 'b> {
    preprocessing: &'a mut Preprocessing<'b>,
    options: &'a Options,
    parser: PieceParser,
    /// The length of the next piece, if that has been found and it is not the last.
    cut: Option<usize>,
}

impl<'a, 'b> Cutter<'a, 'b> {
    /// Gives `None` if the unit is all one piece.
    pub fn new(preprocessing: &'a mut Preprocessing<'b>, options: &'a Options) -> Option<Self> {
        Some(Self {
            cut: Some(find_cut(preprocessing, options.piece_size)?),
            parser: PieceParser::new(),
            preprocessing,
            options,
        })
    }

    /// `ast` is an empty tree, whose arenas may have grown. Gives `None` after an error.
    pub fn next_piece(&mut self, mut ast: Ast, timings: &mut Timings) -> Option<Piece> {
        timings.start();
        let size = self.options.piece_size;
        let cut = (self.cut.take()).or_else(|| find_cut(self.preprocessing, size));
        let piece = match cut {
            Some(length) => self.preprocessing.take(length),
            None => self.preprocessing.take_rest()?,
        };
        timings.lap("preprocess", piece.tokens.len() - 1, "tokens");
        if self.preprocessing.has_errors() {
            return None;
        }
        let (sources, symbols) = (self.preprocessing.sources(), self.preprocessing.symbols());
        let (mut errors, is_last) = (Diagnostics::default(), cut.is_none());
        let tokens = syntax::screen(piece, self.options.dialect, sources, symbols, &mut errors);
        if errors.has_errors() {
            return None;
        }
        let declarations = self.parser.parse(&tokens, is_last, symbols, &mut ast)?;
        timings.lap("parse", ast.node_count(), "nodes");
        Some(Piece {
            tokens,
            ast,
            declarations,
            is_last,
        })
    }

    pub fn sources(&self) -> &Sources {
        self.preprocessing.sources()
    }

    pub fn symbols(&self) -> &SymbolTable {
        self.preprocessing.symbols()
    }
}

fn find_cut(preprocessing: &mut Preprocessing, size: usize) -> Option<usize> {
    while preprocessing.advance(size.max(2 * preprocessing.waiting().len()))
        && !preprocessing.has_errors()
        && preprocessing.sources().text_length() <= MOST_TEXT
    {
        if let length @ 1.. = syntax::piece_length(preprocessing.waiting(), preprocessing.symbols())
        {
            return Some(length);
        }
    }
    None
}
