//! The methods of [`Compiler`] that stop after an early phase and show its result.

mod page;

use lexer_gen::page::svg_file;

use crate::inspect::TokenView;
use crate::sema::Checker;
use crate::syntax::Input;
use crate::syntax::ast::Ast;
use crate::{Analysis, Compiler, File, Format, Passes, Program, lexer, syntax, view};

impl Compiler {
    /// Lists the tokens of a file as it is written. Those that are errors are listed too.
    pub fn dump_tokens(&mut self, file: File, format: Format) -> Vec<u8> {
        view::tokens::as_written(
            file.0,
            format,
            &self.sources,
            &mut self.symbols,
            &mut self.diagnostics,
        )
    }

    /// Lists the tokens that the preprocessor hands to the parser.
    pub fn dump_preprocessed_tokens(&mut self, file: File, format: Format) -> Option<Vec<u8>> {
        view::tokens::scan(file.0, &self.sources, &mut self.symbols);
        let unit = self.preprocess_phase(file.0)?;
        Some(view::tokens::tokens(
            &unit.tokens,
            format,
            &self.sources,
            &self.symbols,
            &mut self.diagnostics,
        ))
    }

    /// Shows the syntax tree.
    pub fn dump_ast(&mut self, file: File, format: Format) -> Option<Vec<u8>> {
        self.parse_with(file, |front| {
            let input = front.origin.input();
            let Input {
                tokens,
                sources,
                symbols,
            } = input;
            let (mut ast, mut items) = (Ast::default(), Vec::new());
            syntax::parse(input, &mut ast, |_, item| items.push(item))?;
            front.timings.lap("parse", ast.node_count(), "nodes");
            let describer = view::ast::Describer {
                ast: &ast,
                tokens,
                sources,
                symbols,
            };
            let tree = view::ast::TreeDump {
                describer,
                file: sources.name(file.0),
                items: &items,
            };
            Ok((!front.diagnostics.has_errors()).then(|| match format {
                Format::Text | Format::Quads | Format::Triples => tree.text().into_bytes(),
                Format::Json => tree.json().into_bytes(),
                Format::Dot => tree.dot().into_bytes(),
                Format::Svg => tree.svg().into_bytes(),
            }))
        })?
    }

    /// Lists each declared name with its kind, type, scope, storage and line.
    pub fn dump_symbols(&mut self, file: File, format: Format) -> Option<Vec<u8>> {
        view::tokens::scan(file.0, &self.sources, &mut self.symbols);
        let dialect = self.options.dialect;
        self.parse_with(file, |mut front| {
            let mut checker = Checker::new(dialect, std::mem::take(front.diagnostics));
            front.each_declaration(|input, ast, declaration, timings| {
                checker.check(input, ast, declaration);
                timings.lap("check", 0, "declarations");
            })?;
            let (unit, scopes) = front.finish(checker);
            let Input {
                sources, symbols, ..
            } = front.origin.input();
            Ok((!front.diagnostics.has_errors()).then(|| match format {
                Format::Json => view::symbols::json(&unit, &scopes, sources, symbols),
                _ => view::symbols::text(&unit, &scopes, sources, symbols, sources.name(file.0)),
            }))
        })?
    }

    /// The tokens of a file as it is written, directives and all.
    pub fn tokens(&mut self, file: File) -> impl ExactSizeIterator<Item = TokenView<'_>> {
        let tokens = view::tokens::scan(file.0, &self.sources, &mut self.symbols);
        self.views_of(tokens)
    }

    /// The tokens that the preprocessor hands to the parser.
    pub fn preprocessed_tokens(
        &mut self,
        file: File,
    ) -> Option<impl ExactSizeIterator<Item = TokenView<'_>>> {
        let mut tokens = self.preprocess_phase(file.0)?.tokens;
        tokens.pop();
        Some(self.views_of(tokens))
    }

    fn views_of(&self, tokens: Vec<lexer::Token>) -> impl ExactSizeIterator<Item = TokenView<'_>> {
        let Self {
            sources, symbols, ..
        } = self;
        tokens.into_iter().map(|token| TokenView {
            token,
            sources,
            symbols,
        })
    }
}

impl Program {
    /// The basic blocks of each function, and the edges between them.
    pub fn dump_cfg(&self, format: Format) -> Vec<u8> {
        if format == Format::Svg {
            let figures = self.0.iter().flat_map(view::cfg::figures);
            return svg_file(&Vec::from_iter(figures)).into_bytes();
        }
        let mut out = Vec::new();
        for unit in &self.0 {
            view::cfg::print(unit, format, &mut out);
        }
        out
    }

    /// An analysis of each function. `with_rounds` adds the sets after each round of the solver.
    pub fn dump_flow(&self, analysis: Analysis, with_rounds: bool, format: Format) -> Vec<u8> {
        if format == Format::Svg {
            let figures = self
                .0
                .iter()
                .flat_map(|it| view::flow::figures(it, analysis));
            return svg_file(&Vec::from_iter(figures)).into_bytes();
        }
        let mut out = Vec::new();
        for unit in &self.0 {
            view::flow::print(unit, analysis, with_rounds, format, &mut out);
        }
        out
    }

    /// Optimizes as [`Compiler::optimize`] does, and shows what each pass changed and why.
    pub fn dump_passes(&mut self, passes: &Passes, format: Format) -> Vec<u8> {
        let mut out = Vec::new();
        for unit in &mut self.0 {
            view::passes::optimize_and_print(unit, passes, format, &mut out);
        }
        out
    }
}
