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
//! [`Compiler::compile`] is the whole pipeline, which [`Compiler::optimize`] may follow. The other
//! methods stop after a phase and show its result. Each gives `None` once an error has been found,
//! and [`Compiler::take_diagnostics`] then says what it was. [`inspect`] has typed views of the
//! results.

mod arena;
mod conversion;
mod diagnostics;
mod dialect;
mod dumps;
mod extended;
mod flow;
mod front;
mod headers;
pub mod inspect;
mod lexer;
mod llvm;
mod lower;
mod opt;
mod options;
mod preprocess;
mod run;
mod running;
mod sema;
mod source;
mod symbols;
mod syntax;
mod tac;
mod threads;
mod timings;
mod view;

use std::io;
use std::path::Path;

use diagnostics::Diagnostics;
pub use diagnostics::explain;
pub use diagnostics::render::ErrorFormat;
use diagnostics::render::locate::Locator;
pub use dialect::Standard;
use inspect::{DiagnosticView, FunctionView};
pub use llvm::LlvmOptions;
use lower::Lowerer;
pub use opt::{Passes, UnknownPass};
pub use options::Options;
pub use run::{Disposition, SignalHost, Streams};
pub use running::Exit;
use sema::Checker;
pub use source::SourceError;
use source::{FileId, Sources};
use symbols::SymbolTable;
#[doc(hidden)]
pub use threads::Threads;
use timings::{CountingWriter, Timings};
pub use view::Format;
pub use view::flow::Analysis;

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

impl Compiler {
    /// Compiles C to three-address code, or reads a file that already is that.
    pub fn compile(&mut self, file: File) -> Option<Program> {
        if self.is_tac(file) {
            return self.read_tac(file.0);
        }
        let (dialect, finds_suspects) = (self.options.dialect, self.options.checks.finds_suspects);
        let unit = self.parse_beside(file, |mut front| {
            let mut checker = Checker::new(dialect, std::mem::take(front.diagnostics));
            let mut lowerer = Lowerer::new(finds_suspects);
            front.each_declaration(|input, ast, declaration, timings| {
                let body = checker.check(input, ast, declaration);
                timings.lap("check", 0, "declarations");
                if let Some(body) = body {
                    lowerer.lower(input, &checker.unit, &body);
                    timings.lap("lower", 0, "instructions");
                }
            })?;
            let (checked, _) = front.finish(checker);
            let input = front.origin.input();
            Ok((!front.diagnostics.has_errors()).then(|| {
                let unit = lowerer.finish(input, &checked);
                front
                    .timings
                    .lap("lower", unit.instruction_count(), "instructions");
                unit
            }))
        })??;
        self.verify(unit)
    }

    /// Makes the code do the same with fewer or cheaper instructions.
    pub fn optimize(&mut self, program: &mut Program, passes: &Passes) {
        // An optimized program may lose a warning, and `--strict` must lose none.
        if self.options.checks.is_strict {
            return;
        }
        for unit in &mut program.0 {
            self.timings.start();
            match self.threads_for(unit) {
                threads if threads.count() > 1 => opt::optimize_on(&threads, unit, passes),
                _ => opt::optimize(unit, passes, None),
            }
            self.timings
                .lap("optimize", unit.instruction_count(), "instructions");
        }
    }

    /// A compiler with no files yet.
    pub fn new(options: Options) -> Self {
        let mut sources = Sources::new();
        sources.trigraphs = options.dialect.has_trigraphs();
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
        let version = (self.sources.file_text(file.0))
            .strip_prefix(b"tac ")
            .and_then(<[u8]>::first);
        extension.is_some_and(|it| it.eq_ignore_ascii_case("tac"))
            || version.is_some_and(u8::is_ascii_digit)
    }

    /// The preprocessed text, with line markers.
    pub fn preprocess(&mut self, file: File) -> Option<Vec<u8>> {
        let unit = self.preprocess_phase(file.0)?;
        let text = unit.into_text(file.0, &self.sources, &self.symbols, &mut self.diagnostics);
        text.filter(|_| !self.has_errors())
    }

    /// The code, as text that [`Self::compile`] reads back, as JSON, or as tables.
    pub fn print(&mut self, program: &Program, format: Format) -> Vec<u8> {
        let mut out = Vec::new();
        self.write(program, format, &mut out)
            .expect("a vector takes every write");
        out
    }

    /// Like [`Self::print`], but passes the text on a few functions at a time.
    pub fn write(
        &mut self,
        program: &Program,
        format: Format,
        out: &mut dyn io::Write,
    ) -> io::Result<()> {
        self.timings.start();
        let mut out = CountingWriter { out, count: 0 };
        for unit in &program.0 {
            let mut whole = Vec::new();
            match format {
                Format::Json => tac::print_json(unit, &mut whole),
                Format::Quads => whole = view::tuples::quadruples(unit).into_bytes(),
                Format::Triples => whole = view::tuples::triples(unit).into_bytes(),
                _ => tac::write(unit, &self.threads_for(unit), &mut out)?,
            }
            io::Write::write_all(&mut out, &whole)?;
        }
        self.timings.lap("print", out.count, "bytes");
        Ok(())
    }

    /// The code that `file` has been compiled to, as the text of an LLVM module for x86-64 Linux.
    /// A module holds one unit, so `program` must too.
    pub fn llvm(
        &mut self,
        program: &Program,
        file: File,
        options: &LlvmOptions,
    ) -> Option<Vec<u8>> {
        self.timings.start();
        let name = self.sources.name(file.0);
        let unit = llvm::translatable(&program.0, name, &mut self.diagnostics)?;
        let text = llvm::emit(unit, name, options);
        self.timings.lap("llvm", text.len(), "bytes");
        Some(text.into_bytes())
    }

    /// Whether an error has been found since the diagnostics were last taken.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.has_errors()
    }

    /// The errors and warnings since they were last taken, in source order.
    pub fn diagnostics(&self) -> impl Iterator<Item = DiagnosticView<'_>> {
        let locator = Locator {
            sources: &self.sources,
            token_length,
        };
        let policy = self.options.policy;
        diagnostics::render::in_order(&self.diagnostics, locator).map(move |diagnostic| {
            DiagnosticView {
                diagnostic,
                is_error: policy.is_error(diagnostic.code),
                locator,
            }
        })
    }

    /// Renders the errors and warnings so far, in source order, and forgets them.
    pub fn take_diagnostics(&mut self, format: ErrorFormat, color: bool) -> Vec<u8> {
        let diagnostics =
            std::mem::replace(&mut self.diagnostics, Diagnostics::new(self.options.policy));
        let style = diagnostics::render::Style { format, color };
        diagnostics::render::render(&diagnostics, &self.sources, style, token_length)
    }

    /// The files that have been read or added, headers included.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.paths()
    }

    /// Like [`Self::paths`], less the system's headers.
    pub fn own_paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.own_paths()
    }

    /// A table of the time that each phase has taken, and how much it made.
    pub fn timings(&self) -> String {
        self.timings.table()
    }

    /// One thread, unless a second would save more on `unit` than it takes to start.
    fn threads_for(&self, unit: &tac::Unit) -> Threads {
        let is_large = unit.instruction_count() >= self.options.piece_size;
        match &self.options.threads {
            threads if is_large && threads.count() > 1 => threads.clone(),
            _ => Threads::one(),
        }
    }

    fn verify(&mut self, unit: tac::Unit) -> Option<Program> {
        self.timings.start();
        for violation in tac::violations(&unit, &self.threads_for(&unit)) {
            self.diagnostics.report(violation.into_diagnostic(&unit));
        }
        self.timings
            .lap("verify", unit.bodies().count(), "functions");
        (!self.has_errors()).then(|| Program(vec![unit]))
    }

    fn read_tac(&mut self, file: FileId) -> Option<Program> {
        self.timings.start();
        let units = tac::read(
            self.sources.file_text(file),
            self.sources.name(file),
            self.sources.range(file).start,
            &mut self.diagnostics,
        )?;
        self.timings.lap("read", units.len(), "units");
        Some(Program(units))
    }
}

/// The length of the token that some text begins with.
fn token_length(text: &[u8]) -> usize {
    lexer::scan_one(text).map_or(1, |(_, length)| length)
}

impl Program {
    /// The functions that it defines, unit by unit.
    pub fn functions(&self) -> impl Iterator<Item = FunctionView<'_>> {
        self.0.iter().flat_map(|unit| {
            unit.bodies().map(move |(function, body)| FunctionView {
                unit,
                function,
                body,
            })
        })
    }

    /// Adds another program's units, to be linked with these.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// Versions 1 and 2 of three-address code do not say what is volatile, so the optimizer takes
    /// all the memory of such a unit to be. This promises that none is.
    pub fn assume_no_volatile(&mut self) {
        self.0.iter_mut().for_each(|unit| unit.knows_access = true);
    }
}
