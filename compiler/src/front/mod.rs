//! The first half of the pipeline, which turns a file into a series of parsed declarations. The
//! second half is a function that takes them. With a second thread, a large unit is cut into
//! [`pieces`] so that the two halves [`overlap`](mod@overlap).

mod overlap;
mod pieces;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostics;
use crate::preprocess::{self, Preprocessed, Preprocessing};
use crate::sema::scopes::Scopes;
use crate::sema::{Checked, Checker};
use crate::source::FileId;
use crate::syntax::ast::{Ast, StatementId};
use crate::syntax::{self, Input, SyntaxError};
use crate::timings::Timings;
use crate::{Compiler, File};
use overlap::{Inbox, overlap};
use pieces::Cutter;

/// What the second half is given.
pub struct FrontEnd<'a> {
    pub origin: Origin<'a>,
    pub diagnostics: &'a mut Diagnostics,
    pub timings: &'a mut Timings,
}

pub enum Origin<'a> {
    /// All the tokens, yet to be parsed.
    Whole(Input<'a>),
    /// Trees from the other thread.
    Pieces(&'a mut Inbox),
}

impl Origin<'_> {
    /// The tokens, text and names so far.
    pub fn input(&self) -> Input<'_> {
        match self {
            Self::Whole(input) => *input,
            Self::Pieces(inbox) => inbox.input(),
        }
    }
}

impl FrontEnd<'_> {
    /// Hands over each external declaration, while its tree is still in the cache.
    pub fn each_declaration(
        &mut self,
        mut take: impl FnMut(Input, &Ast, StatementId, &mut Timings),
    ) -> Result<(), SyntaxError> {
        let timings = &mut *self.timings;
        match &mut self.origin {
            Origin::Pieces(inbox) => inbox.each_declaration(timings, take),
            &mut Origin::Whole(input) => {
                let take_and_clear = |ast: &mut Ast, declaration| {
                    timings.lap("parse", ast.node_count(), "nodes");
                    take(input, ast, declaration, timings);
                    ast.clear();
                };
                syntax::parse(input, &mut Ast::default(), take_and_clear)
            }
        }
    }

    /// Ends the checking, and takes back the diagnostics.
    pub fn finish(&mut self, checker: Checker) -> (Checked, Scopes) {
        let (checked, scopes);
        (checked, scopes, *self.diagnostics) = checker.finish(self.origin.input());
        self.timings
            .lap("check", scopes.bindings.len(), "declarations");
        (checked, scopes)
    }
}

/// What has come of cutting a unit into pieces.
enum Attempt<T> {
    Done(T, Diagnostics),
    /// It is small, or there is only one thread. It has been preprocessed, as a whole.
    Uncut(Option<Preprocessed>),
    Abandoned,
}

impl Compiler {
    /// Like [`Self::parse_with`], but has another thread parse a large unit, a piece at a time.
    pub(crate) fn parse_beside<T>(
        &mut self,
        file: File,
        translate: impl Fn(FrontEnd) -> Result<T, SyntaxError>,
    ) -> Option<T> {
        // The second half copies all the names, which after many units would be many.
        if self.symbols.has_identifiers() {
            return self.parse_with(file, translate);
        }
        let (options, timings) = (&self.options, &mut self.timings);
        timings.start();
        let before = self.diagnostics.clone();
        let second_half = |inbox: &mut Inbox, timings: &mut Timings| {
            let mut found = Diagnostics::new(before.policy());
            let result = translate(FrontEnd {
                origin: Origin::Pieces(inbox),
                diagnostics: &mut found,
                timings,
            });
            match result {
                Ok(result) if !inbox.input().tokens.has_missed() => Attempt::Done(result, found),
                _ => Attempt::Abandoned,
            }
        };
        let cut_and_translate = |preprocessing: &mut Preprocessing| {
            let threads = &options.threads;
            let Some(cutter) = Cutter::new(preprocessing, options).filter(|_| threads.count() > 1)
            else {
                return Attempt::Uncut(take_whole(preprocessing, timings));
            };
            timings.lap("preprocess", 0, "tokens");
            // The table lists the phases in the order that they are first named.
            timings.lap("parse", 0, "nodes");
            overlap(cutter, threads, timings, second_half).unwrap_or(Attempt::Abandoned)
        };
        match preprocess::preprocess(
            file.0,
            &options.preprocessor,
            options.dialect,
            &mut self.sources,
            &mut self.symbols,
            &mut self.diagnostics,
            cut_and_translate,
        ) {
            Attempt::Done(result, found) => {
                self.diagnostics.append(found);
                Some(result)
            }
            Attempt::Uncut(unit) => self.parse_whole(unit?, translate),
            Attempt::Abandoned => {
                self.diagnostics = before;
                self.parse_with(file, translate)
            }
        }
    }

    /// Preprocesses a file, and has `translate` take its declarations: a second time, from repaired
    /// tokens, if the first meets a syntax error.
    pub(crate) fn parse_with<T>(
        &mut self,
        file: File,
        translate: impl FnMut(FrontEnd) -> Result<T, SyntaxError>,
    ) -> Option<T> {
        let unit = self.preprocess_phase(file.0)?;
        self.parse_whole(unit, translate)
    }

    pub(crate) fn preprocess_phase(&mut self, file: FileId) -> Option<Preprocessed> {
        self.timings.start();
        preprocess::preprocess(
            file,
            &self.options.preprocessor,
            self.options.dialect,
            &mut self.sources,
            &mut self.symbols,
            &mut self.diagnostics,
            |preprocessing| take_whole(preprocessing, &mut self.timings),
        )
    }

    fn parse_whole<T>(
        &mut self,
        unit: Preprocessed,
        mut translate: impl FnMut(FrontEnd) -> Result<T, SyntaxError>,
    ) -> Option<T> {
        let Self {
            sources,
            symbols,
            diagnostics,
            timings,
            ..
        } = self;
        let dialect = self.options.dialect;
        let mut tokens = syntax::screen(unit, dialect, sources, symbols, diagnostics);
        timings.lap("parse", 0, "nodes");
        syntax::with_recovery(
            &mut tokens,
            sources,
            symbols,
            diagnostics,
            |input, diagnostics| {
                translate(FrontEnd {
                    origin: Origin::Whole(input),
                    diagnostics,
                    timings,
                })
            },
        )
    }
}

fn take_whole(preprocessing: &mut Preprocessing, timings: &mut Timings) -> Option<Preprocessed> {
    let unit = preprocessing.take_rest();
    let count = unit.as_ref().map_or(0, |it| it.tokens.len() - 1);
    timings.lap("preprocess", count, "tokens");
    unit
}
