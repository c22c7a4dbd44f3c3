//! The first half of the pipeline, which turns a file into a series of parsed declarations. The
//! second half is a function that takes them, on this thread or, through [`overlap`], on another.

mod overlap;
#[cfg(test)]
mod tests;

use std::time::Instant;

use crate::diagnostics::Diagnostics;
use crate::preprocess::{self, Preprocessed};
use crate::sema::scopes::Scopes;
use crate::sema::{Checked, Checker};
use crate::source::FileId;
use crate::syntax::ast::{Ast, StatementId};
use crate::syntax::{self, Input, SyntaxError};
use crate::timings::Timings;
use crate::{Compiler, File};
use overlap::{Attempt, Inbox};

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
    Pieces(Box<Inbox>),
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
            Origin::Pieces(inbox) => {
                inbox.each_declaration(|input, ast, it| take(input, ast, it, timings))
            }
            &mut Origin::Whole(input) => {
                let mut clock = Instant::now();
                let take_and_clear = |ast: &mut Ast, declaration| {
                    timings.lap(&mut clock, "parse", ast.node_count(), "nodes");
                    take(input, ast, declaration, timings);
                    ast.clear();
                    clock = Instant::now();
                };
                syntax::parse(input, &mut Ast::default(), take_and_clear)
            }
        }
    }

    /// Ends the checking, and takes back the diagnostics.
    pub fn finish(&mut self, checker: Checker) -> (Checked, Scopes) {
        let (checked, scopes);
        let clock = &mut Instant::now();
        (checked, scopes, *self.diagnostics) = checker.finish(self.origin.input());
        self.timings
            .lap(clock, "check", scopes.bindings.len(), "declarations");
        (checked, scopes)
    }
}

impl Compiler {
    /// Like [`Self::parse_with`], but gives `translate` a thread of its own if the unit is large.
    pub(crate) fn parse_beside<T: Send>(
        &mut self,
        file: File,
        translate: impl Fn(FrontEnd) -> Result<T, SyntaxError> + Sync,
    ) -> Option<T> {
        // The other thread copies all the text and names, which after many units would be many.
        if self.symbols.has_identifiers() {
            return self.parse_with(file, translate);
        }
        let policy = self.diagnostics.policy();
        let second_half = |inbox| {
            let (mut diagnostics, mut timings) = (Diagnostics::new(policy), Timings::default());
            let result = translate(FrontEnd {
                origin: Origin::Pieces(Box::new(inbox)),
                diagnostics: &mut diagnostics,
                timings: &mut timings,
            });
            Some((result.ok()?, diagnostics, timings))
        };
        let start = Instant::now();
        match overlap::attempt(self, file.0, &second_half) {
            Attempt::Done((result, diagnostics, timings)) => {
                self.diagnostics.append(diagnostics);
                self.timings.add_beside(timings, start);
                Some(result)
            }
            Attempt::NotStarted(unit) => self.parse_whole(unit?, translate),
            Attempt::Abandoned => self.parse_with(file, translate),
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
        let clock = &mut Instant::now();
        let unit = preprocess::preprocess(
            file,
            &self.options.preprocessor,
            self.options.dialect,
            &mut self.sources,
            &mut self.symbols,
            &mut self.diagnostics,
            None,
        )?;
        self.timings
            .lap(clock, "preprocess", unit.tokens.len() - 1, "tokens");
        Some(unit)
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
        let (dialect, clock) = (self.options.dialect, &mut Instant::now());
        let mut tokens = syntax::screen(unit, dialect, sources, symbols, diagnostics);
        timings.lap(clock, "parse", 0, "nodes");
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
