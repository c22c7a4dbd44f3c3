//! Compiles a file while a record is kept of each phase, and makes the page from that.

use crate::lower::{Lowerer, Trace};
use crate::sema::Checker;
use crate::syntax::ast::Ast;
use crate::view::page::{self, Recorded, Recorder};
use crate::{Compiler, File, Passes, syntax, tac, view};

impl Compiler {
    /// One HTML file that shows a C file in every phase, and with `passes` each step of the
    /// optimizer. A file that is rejected is shown as far as the phases got.
    pub fn page(&mut self, file: File, passes: Option<&Passes>) -> Vec<u8> {
        let written = view::tokens::scan(file.0, &self.sources, &mut self.symbols);
        let (recorded, unit) = self.record(file).unwrap_or_default();
        let unit = unit.and_then(|unit| self.verify(unit)?.0.pop());
        self.timings.start();
        let subject = page::Subject {
            file: file.0,
            written: &written,
            symbols: &self.symbols,
            diagnostics: &self.diagnostics,
            locator: crate::Locator {
                sources: &self.sources,
                token_length: crate::token_length,
            },
        };
        let html = page::html(&subject, &recorded, unit, passes);
        self.timings.lap("page", html.len(), "bytes");
        html.into_bytes()
    }

    /// Goes through the phases of [`Self::compile`], and shows each declaration to a recorder.
    fn record(&mut self, file: File) -> Option<(Recorded, Option<tac::Unit>)> {
        let dialect = self.options.dialect;
        self.parse_with(file, |front| {
            let input = front.origin.input();
            let mut recorder = Recorder::new(file.0, input.tokens, input.sources, input.symbols);
            let mut checker = Checker::new(dialect, std::mem::take(front.diagnostics));
            let mut lowerer = Lowerer::new(false);
            checker.scopes.uses = Some(Vec::new());
            syntax::parse(input, &mut Ast::default(), |ast, declaration| {
                let body = checker.check(input, ast, declaration);
                recorder.add_declaration(ast, declaration, &checker.unit);
                ast.clear();
                if let Some(body) = body {
                    lowerer.trace = Some(Trace::new());
                    lowerer.lower(input, &checker.unit, &body);
                    let trace = lowerer.trace.take().unwrap_or_default();
                    recorder.add_function(&body, &trace);
                }
            })?;
            let (checked, scopes);
            (checked, scopes, *front.diagnostics) = checker.finish(input);
            let unit = (!front.diagnostics.has_errors()).then(|| lowerer.finish(input, &checked));
            Ok((recorder.finish(&checked, &scopes), unit))
        })
    }
}
