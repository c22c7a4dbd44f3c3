//! A C front end that compiles to three-address code and shows every phase.
//!
//! ```
//! use tacc::{Compiler, Format, Options};
//!
//! let mut compiler = Compiler::new(Options::default());
//! let file = compiler.add("square.c", b"int square(int x) { return x * x; }".to_vec())?;
//! let program = compiler.compile(file).expect("the source is valid");
//! let text = String::from_utf8(compiler.print(&program, Format::Text))?;
//! assert!(text.contains("t1 = x * x"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Compiler::compile`] is the whole pipeline. The other methods stop after a phase and show
//! its result. Each gives `None` once an error has been found, and
//! [`Compiler::take_diagnostics`] then says what it was.

mod arena;
mod diagnostics;
mod extended;
mod flow;
mod headers;
mod lexer;
mod lower;
mod options;
mod preprocess;
mod run;
mod sema;
mod source;
mod symbols;
mod syntax;
mod tac;
mod timings;
mod view;

use std::io::{self, IsTerminal};
use std::path::Path;

pub use diagnostics::explain;
pub use diagnostics::render::ErrorFormat;
use diagnostics::{Diagnostic, Diagnostics, Place};
pub use options::Options;
pub use preprocess::Standard;
pub use run::Streams;
pub use source::SourceError;
use source::{FileId, Sources};
use symbols::SymbolTable;
use syntax::ast::Ast;
use timings::Timings;
pub use view::Format;

/// Holds the source text, the symbol table and the diagnostics that the phases share.
pub struct Compiler {
    options: Options,
    sources: Sources,
    symbols: SymbolTable,
    diagnostics: Diagnostics,
    timings: Timings,
}

/// A source file. It means something only to the [`Compiler`] that gave it.
#[derive(Clone, Copy)]
pub struct File(FileId);

/// Verified three-address code: any number of translation units.
#[derive(Default)]
pub struct Program(Vec<tac::Unit>);

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exit {
    /// The program ended by itself, with this status.
    Status(u8),
    /// It never started, as its units could not be linked.
    Unlinked,
    /// A check stopped it.
    Fault,
}

impl Compiler {
    /// Compiles C to three-address code, or reads a file that already is that.
    pub fn compile(&mut self, file: File) -> Option<Program> {
        if self.is_tac(file) {
            return self.read_tac(file.0);
        }
        let tokens = self.preprocess_phase(file.0)?;
        let ast = self.parse_phase(tokens);
        let unit = self.check_phase(ast)?;
        let program = self.lower_phase(&unit);
        self.verify_phase(program)
    }

    /// A compiler with no files yet.
    pub fn new(options: Options) -> Self {
        let mut sources = Sources::new();
        sources.trigraphs = options.trigraphs;
        Self {
            sources,
            symbols: SymbolTable::new(),
            diagnostics: Diagnostics::new(options.policy),
            timings: Timings::default(),
            options,
        }
    }

    /// Reads a file from disk.
    pub fn load(&mut self, path: &Path) -> Result<File, SourceError> {
        self.sources.load(path).map(File)
    }

    /// Adds text that has been read some other way. Diagnostics call it `name`.
    pub fn add(&mut self, name: &str, text: Vec<u8>) -> Result<File, SourceError> {
        self.sources.add(name, text).map(File)
    }

    /// Whether a file holds three-address code: it is named `.tac`, or opens with a version line.
    pub fn is_tac(&self, file: File) -> bool {
        let extension = Path::new(self.sources.name(file.0)).extension();
        let version = self
            .text(file.0)
            .strip_prefix(b"tac ")
            .and_then(<[u8]>::first);
        extension.is_some_and(|it| it.eq_ignore_ascii_case("tac"))
            || version.is_some_and(u8::is_ascii_digit)
    }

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
        let tokens = self.preprocess_phase(file.0)?;
        Some(view::tokens::tokens(
            &tokens,
            format,
            &self.sources,
            &self.symbols,
            &mut self.diagnostics,
        ))
    }

    /// The preprocessed text, with line markers.
    pub fn preprocess(&mut self, file: File) -> Option<Vec<u8>> {
        let Self {
            options,
            sources,
            symbols,
            diagnostics,
            ..
        } = self;
        let text = preprocess::preprocess_to_text(
            file.0,
            &options.preprocessor,
            sources,
            symbols,
            diagnostics,
        );
        text.filter(|_| !self.has_errors())
    }

    /// Shows the syntax tree.
    pub fn dump_ast(&mut self, file: File, format: Format) -> Option<Vec<u8>> {
        let tokens = self.preprocess_phase(file.0)?;
        let ast = self.parse_phase(tokens);
        let tree = view::ast::Tree::new(
            &ast,
            &self.sources,
            &self.symbols,
            self.sources.name(file.0),
        );
        (!self.has_errors()).then(|| match format {
            Format::Text => tree.text().into_bytes(),
            Format::Json => tree.json().into_bytes(),
            Format::Dot => tree.dot().into_bytes(),
        })
    }

    /// Lists each declared name with its kind, type, scope, storage and line.
    pub fn dump_symbols(&mut self, file: File, format: Format) -> Option<Vec<u8>> {
        view::tokens::scan(file.0, &self.sources, &mut self.symbols);
        let tokens = self.preprocess_phase(file.0)?;
        let ast = self.parse_phase(tokens);
        let unit = self.check_phase(ast)?;
        Some(match format {
            Format::Json => view::symbols::json(&unit, &self.sources, &self.symbols),
            _ => view::symbols::text(
                &unit,
                &self.sources,
                &self.symbols,
                self.sources.name(file.0),
            ),
        })
    }

    /// The code, as text that [`Self::compile`] reads back, or as JSON.
    pub fn print(&mut self, program: &Program, format: Format) -> Vec<u8> {
        let print = if format == Format::Json {
            tac::print_json
        } else {
            tac::print
        };
        let mut out = Vec::new();
        self.timings.time("print", || {
            program.0.iter().for_each(|unit| print(unit, &mut out))
        });
        self.timings.count(out.len(), "bytes");
        out
    }

    /// Links a program and interprets it. `arguments` is `argv`, with `argv[0]`.
    pub fn run(&mut self, program: &Program, arguments: &[Vec<u8>], streams: Streams<'_>) -> Exit {
        self.run_phase(program, arguments, streams, false)
    }

    /// Like [`Self::run`], on this process's own standard streams. The program can seek in those
    /// that are files, and ask whether they are terminals.
    pub fn run_attached(&mut self, program: &Program, arguments: &[Vec<u8>]) -> Exit {
        let streams = Streams {
            input: &mut io::stdin(),
            output: &mut io::stdout(),
            errors: &mut io::stderr(),
            output_is_terminal: io::stdout().is_terminal(),
        };
        self.run_phase(program, arguments, streams, true)
    }

    fn run_phase(
        &mut self,
        program: &Program,
        arguments: &[Vec<u8>],
        streams: Streams<'_>,
        are_own_streams: bool,
    ) -> Exit {
        let run = || run::run(&program.0, arguments, streams, are_own_streams);
        let outcome = self.timings.time("run", run);
        let (errors, exit) = match outcome {
            run::RunOutcome::Exited(status) => (Vec::new(), Exit::Status(status as u8)),
            run::RunOutcome::Unlinked(errors) => (errors, Exit::Unlinked),
            run::RunOutcome::Faulted(fault) => (vec![fault], Exit::Fault),
        };
        for error in errors {
            self.load_quoted_sources(&error);
            self.diagnostics.report(error);
        }
        exit
    }

    /// Whether an error has been found since the diagnostics were last taken.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.has_errors()
    }

    /// Renders the errors and warnings so far, in source order, and forgets them.
    pub fn take_diagnostics(&mut self, format: ErrorFormat, color: bool) -> Vec<u8> {
        let diagnostics =
            std::mem::replace(&mut self.diagnostics, Diagnostics::new(self.options.policy));
        let style = diagnostics::render::Style { format, color };
        let token_length = |text: &[u8]| lexer::scan_one(text).map_or(1, |(_, length)| length);
        diagnostics::render::render(&diagnostics, &self.sources, style, token_length)
    }

    /// The files that have been read or added, headers included.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.paths()
    }

    /// A table of the time that each phase has taken, and how much it made.
    pub fn timings(&self) -> String {
        self.timings.table()
    }

    fn preprocess_phase(&mut self, file: FileId) -> Option<Vec<lexer::Token>> {
        let Self {
            options,
            sources,
            symbols,
            diagnostics,
            timings,
        } = self;
        let tokens = timings.time("preprocess", || {
            preprocess::preprocess(file, &options.preprocessor, sources, symbols, diagnostics)
        })?;
        timings.count(tokens.len() - 1, "tokens");
        Some(tokens)
    }

    fn parse_phase(&mut self, tokens: Vec<lexer::Token>) -> Ast {
        let Self {
            sources,
            symbols,
            diagnostics,
            timings,
            ..
        } = self;
        let ast = timings.time("parse", || {
            syntax::parse(tokens, sources, symbols, diagnostics)
        });
        timings.count(ast.node_count(), "nodes");
        ast
    }

    fn check_phase(&mut self, ast: Ast) -> Option<sema::tree::Unit> {
        let Self {
            sources,
            symbols,
            diagnostics,
            timings,
            ..
        } = self;
        let unit = timings.time("check", || sema::check(&ast, sources, symbols, diagnostics));
        timings.count(unit.bindings.len(), "declarations");
        (!self.has_errors()).then_some(unit)
    }

    fn lower_phase(&mut self, unit: &sema::tree::Unit) -> tac::Unit {
        let program = self
            .timings
            .time("lower", || lower::lower(unit, &self.sources, &self.symbols));
        self.timings.count(
            program.bodies().map(|(_, body)| body.code.len()).sum(),
            "instructions",
        );
        program
    }

    fn verify_phase(&mut self, program: tac::Unit) -> Option<Program> {
        let verdict = self.timings.time("verify", || tac::verify(&program));
        self.timings.count(program.bodies().count(), "functions");
        for violation in verdict.err().unwrap_or_default() {
            self.diagnostics.report(violation.into_diagnostic(&program));
        }
        (!self.has_errors()).then(|| Program(vec![program]))
    }

    fn read_tac(&mut self, file: FileId) -> Option<Program> {
        let Self {
            sources,
            diagnostics,
            timings,
            ..
        } = self;
        let range = sources.range(file);
        let text = &sources.text()[range.start as usize..range.end as usize];
        let units = timings.time("read", || {
            tac::read(text, sources.name(file), range.start, diagnostics)
        })?;
        timings.count(units.len(), "units");
        Some(Program(units))
    }

    fn text(&self, file: FileId) -> &[u8] {
        let range = self.sources.range(file);
        &self.sources.text()[range.start as usize..range.end as usize]
    }

    /// Code that was read from a `.tac` file names C files that have not been. If they are still
    /// there, a report can quote them.
    fn load_quoted_sources(&mut self, diagnostic: &Diagnostic) {
        for label in diagnostic.secondary.iter().chain([&diagnostic.primary]) {
            if let Place::Line { file, .. } = &label.place
                && self.sources.find_line(file, 1).is_none()
                && Path::new(file).is_file()
            {
                _ = self.sources.load(Path::new(file));
            }
        }
    }
}

impl Program {
    /// Adds another program's units, to be linked with these.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// The basic blocks of each function, and the edges between them.
    pub fn dump_cfg(&self, format: Format) -> Vec<u8> {
        let mut out = Vec::new();
        for unit in &self.0 {
            view::cfg::print(unit, format, &mut out);
        }
        out
    }
}
