//! Runs the two halves of the pipeline at once.
//!
//! ```text
//! the other:     preprocess 1, parse 1 │ preprocess 2, parse 2 │ preprocess 3, parse 3
//! this thread:                         │ check 1, lower 1      │ check 2, lower 2      │ …
//! ```
//!
//! The threads share only the text and its line starts. With each piece go whatever names and
//! macro expansions are new, and the second half keeps its own copy of them.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;

use compact_str::CompactString;

use super::pieces::{Cutter, Piece};
use crate::source::{SourceNews, Sources, SourcesTold};
use crate::symbols::SymbolTable;
use crate::syntax::ast::{Ast, StatementId, StatementKind};
use crate::syntax::{Input, SyntaxError, TokenList};
use crate::threads::{self, Threads};
use crate::timings::Timings;

/// How many pieces the first half may be ahead. Their trees take memory while they wait.
const LEAD: usize = 4;

/// Room for so many names spares the second half from hashing them again as its table grows.
const USUAL_NAMES: usize = 7000;

/// Makes pieces on another thread, while `second_half` takes them on this one, which goes on to use
/// its result. Gives `None` if the system has no thread to spare.
pub fn overlap<T>(
    cutter: Cutter,
    threads: &Threads,
    timings: &mut Timings,
    second_half: impl FnOnce(&mut Inbox, &mut Timings) -> T,
) -> Option<T> {
    let (outbox, parcels) = mpsc::sync_channel(LEAD);
    let (spare_trees, returns) = mpsc::channel();
    let start = timings.stamp();
    thread::scope(|scope| {
        let thread = threads.start(scope, || first_half(cutter, outbox, returns))?;
        let mut inbox = Inbox {
            parcels,
            spare_trees,
            sources: Sources::new(),
            symbols: SymbolTable::with_capacity(USUAL_NAMES),
            tokens: TokenList::default(),
        };
        let result = second_half(&mut inbox, timings);
        // If the second half has given up, this stops the first.
        drop(inbox);
        timings.add_beside(threads::finish(thread), start);
        Some(result)
    })
}

fn first_half(
    mut cutter: Cutter,
    outbox: SyncSender<Parcel>,
    spare_trees: Receiver<Ast>,
) -> Timings {
    let (mut sources_told, mut names_told) = (SourcesTold::default(), 0);
    let mut timings = Timings::default();
    while let Some(piece) =
        cutter.next_piece(spare_trees.try_recv().unwrap_or_default(), &mut timings)
    {
        let is_last = piece.is_last;
        let parcel = Parcel {
            piece,
            sources: cutter.sources().news(&mut sources_told),
            names: cutter.symbols().news(&mut names_told),
        };
        if outbox.send(parcel).is_err() || is_last {
            break;
        }
    }
    timings
}

/// A piece, and all that is needed to read it.
struct Parcel {
    piece: Piece,
    sources: SourceNews,
    names: Vec<CompactString>,
}

/// The second half's end of the line, with its copy of all that the parcels so far have brought.
pub struct Inbox {
    parcels: Receiver<Parcel>,
    spare_trees: Sender<Ast>,
    sources: Sources,
    symbols: SymbolTable,
    tokens: TokenList,
}

impl Inbox {
    pub fn input(&self) -> Input<'_> {
        Input {
            tokens: &self.tokens,
            sources: &self.sources,
            symbols: &self.symbols,
        }
    }

    /// Fails if the pieces stop before the last.
    pub fn each_declaration(
        &mut self,
        timings: &mut Timings,
        mut take: impl FnMut(Input, &Ast, StatementId, &mut Timings),
    ) -> Result<(), SyntaxError> {
        let mut bodies = Vec::new();
        while let Ok(parcel) = self.parcels.recv() {
            timings.start();
            self.sources.learn(parcel.sources);
            for name in &parcel.names {
                self.symbols.insert(name);
            }
            let Piece {
                tokens,
                mut ast,
                declarations,
                is_last,
            } = parcel.piece;
            self.tokens.advance(tokens, &bodies);
            bodies.clear();
            for declaration in declarations {
                take(self.input(), &ast, declaration, timings);
                if let StatementKind::Function(function) = ast[declaration].kind {
                    bodies.push(ast[function.body].extent);
                }
            }
            if is_last {
                return Ok(());
            }
            ast.clear();
            _ = self.spare_trees.send(ast);
        }
        Err(SyntaxError::default())
    }
}
