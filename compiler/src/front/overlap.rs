//! Runs the two halves of the pipeline at once.
//!
//! ```text
//! this thread:   preprocess 1, parse 1 │ preprocess 2, parse 2 │ preprocess 3, parse 3
//! the other:                           │ check 1, lower 1      │ check 2, lower 2      │ …
//! ```
//!
//! The threads share nothing. With each piece goes whatever text and names are new, and the other
//! thread keeps its own copy of them. If the first half meets an error, the attempt is abandoned and
//! the unit is compiled on one thread. So the result never depends on where the pieces were cut.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::time::Instant;

use compact_str::CompactString;

use crate::diagnostics::Diagnostics;
use crate::dialect::Dialect;
use crate::preprocess::{self, Preprocessed, Progress, Taker};
use crate::source::{FileId, SourceNews, Sources, SourcesTold};
use crate::symbols::SymbolTable;
use crate::syntax::ast::{Ast, StatementId};
use crate::syntax::{self, Input, PieceParser, SyntaxError, TokenList};
use crate::threads;
use crate::timings::Timings;
use crate::{Compiler, Options};

/// How many pieces the first half may be ahead. Their trees take memory while they wait.
const LEAD: usize = 4;

/// More text than this is not copied. It is also likely to end past the limit on tokens, which is
/// better found before gigabytes of it have been checked.
const MOST_TEXT: usize = 32 << 20;

pub enum Attempt<T> {
    Done(T),
    /// The unit is small, or there is no second thread. It has been preprocessed, as a whole.
    NotStarted(Option<Preprocessed>),
    Abandoned,
}

/// The second half, which gives `None` if its pieces stop coming.
type SecondHalf<'a, T> = &'a (dyn Fn(Inbox) -> Option<T> + Sync);

pub fn attempt<T: Send>(
    compiler: &mut Compiler,
    file: FileId,
    second_half: SecondHalf<T>,
) -> Attempt<T> {
    let Compiler {
        options,
        sources,
        symbols,
        diagnostics,
        timings,
    } = compiler;
    let (before, dialect, clock) = (diagnostics.clone(), options.dialect, &mut Instant::now());
    thread::scope(|scope| {
        let (mut outbox, mut has_started) = (None, false);
        let offer = &mut |mut progress: Progress| {
            let is_huge = progress.sources.text().len() > MOST_TEXT;
            if options.threads.count() < 2 || is_huge || progress.diagnostics.has_errors() {
                return false;
            }
            let length = syntax::piece_length(progress.tokens, progress.symbols);
            if length == 0 {
                return true;
            }
            // There is a second first piece if the preprocessor starts again, with other headers.
            if *progress.taken == 0 {
                outbox = Outbox::open(scope, second_half, options);
            }
            if let Some(open) = outbox.take() {
                has_started = true;
                let piece = progress.take(length);
                timings.lap(clock, "preprocess", length, "tokens");
                outbox = open.send(piece, false, progress.sources, progress.symbols, timings);
                *clock = Instant::now();
            }
            outbox.is_some()
        };
        let size = options.piece_size;
        let (options, taker) = (&options.preprocessor, Some(Taker { size, offer }));
        let rest =
            preprocess::preprocess(file, options, dialect, sources, symbols, diagnostics, taker);
        let count = rest.as_ref().map_or(0, |it| it.tokens.len() - 1);
        timings.lap(clock, "preprocess", count, "tokens");
        if rest.as_ref().map_or(!has_started, |it| it.taken == 0) {
            return Attempt::NotStarted(rest);
        }
        if let (Some(rest), Some(outbox), false) = (rest, outbox, diagnostics.has_errors())
            && let Some(outbox) = outbox.send(rest, true, sources, symbols, timings)
            && let Some(result) = threads::finish(outbox.thread)
        {
            return Attempt::Done(result);
        }
        *diagnostics = before;
        Attempt::Abandoned
    })
}

/// Some declarations, and all that is needed to read them.
struct Piece {
    sources: SourceNews,
    names: Vec<CompactString>,
    tokens: TokenList,
    ast: Ast,
    declarations: Vec<StatementId>,
    is_last: bool,
}

/// The first half's end of the line between the threads.
struct Outbox<'scope, T> {
    pieces: SyncSender<Piece>,
    empty_trees: Receiver<Ast>,
    thread: ScopedJoinHandle<'scope, Option<T>>,
    dialect: Dialect,
    parser: PieceParser,
    sources_told: SourcesTold,
    names_told: usize,
}

impl<'scope, T: Send + 'scope> Outbox<'scope, T> {
    fn open(
        scope: &'scope Scope<'scope, '_>,
        second_half: SecondHalf<'scope, T>,
        options: &Options,
    ) -> Option<Self> {
        let (pieces, arrivals) = mpsc::sync_channel(LEAD);
        let (returns, empty_trees) = mpsc::channel();
        let work = move || {
            second_half(Inbox {
                pieces: arrivals,
                empty_trees: returns,
                sources: Sources::new(),
                symbols: SymbolTable::new(),
                tokens: TokenList::default(),
            })
        };
        Some(Self {
            pieces,
            empty_trees,
            thread: options.threads.start(scope, work)?,
            dialect: options.dialect,
            parser: PieceParser::new(),
            sources_told: SourcesTold::default(),
            names_told: 0,
        })
    }

    /// Parses a piece and sends it on. If it has an error, the line is closed.
    fn send(
        mut self,
        piece: Preprocessed,
        is_last: bool,
        sources: &Sources,
        symbols: &SymbolTable,
        timings: &mut Timings,
    ) -> Option<Self> {
        let (clock, mut errors) = (&mut Instant::now(), Diagnostics::default());
        let tokens = syntax::screen(piece, self.dialect, sources, symbols, &mut errors);
        if errors.has_errors() {
            return None;
        }
        let mut ast = self.empty_trees.try_recv().unwrap_or_default();
        let declarations = self.parser.parse(&tokens, is_last, symbols, &mut ast)?;
        timings.lap(clock, "parse", ast.node_count(), "nodes");
        let piece = Piece {
            sources: sources.news(&mut self.sources_told),
            names: symbols.news(&mut self.names_told),
            tokens,
            ast,
            declarations,
            is_last,
        };
        self.pieces.send(piece).ok().map(|()| self)
    }
}

/// The second half's end, with its copy of all that the pieces so far have brought.
pub struct Inbox {
    pieces: Receiver<Piece>,
    empty_trees: Sender<Ast>,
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

    pub fn each_declaration(
        &mut self,
        mut take: impl FnMut(Input, &Ast, StatementId),
    ) -> Result<(), SyntaxError> {
        while let Ok(mut piece) = self.pieces.recv() {
            self.sources.learn(piece.sources);
            for name in &piece.names {
                self.symbols.insert(name);
            }
            self.tokens.append(piece.tokens);
            for &declaration in &piece.declarations {
                take(self.input(), &piece.ast, declaration);
            }
            if piece.is_last {
                return Ok(());
            }
            piece.ast.clear();
            _ = self.empty_trees.send(piece.ast);
        }
        Err(SyntaxError::default())
    }
}
