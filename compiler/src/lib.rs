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
//! [`Compiler::compile`] runs the whole pipeline, which [`Compiler::optimize`] may follow. The other
//! methods stop after a phase and show its result. Each gives `None` once an error has been found,
//! and [`Compiler::take_diagnostics`] then says what it was. [`inspect`] has typed views of the
//! results.
//!
//! The pipeline itself is in the crate `tacc-front`, which can be read and used alone.

mod arena;
mod compiler;
mod conversion;
mod diagnostics;
mod dialect;
mod exit;
mod extended;
mod flow;
mod front;
mod headers;
mod host;
pub mod inspect;
mod lexer;
mod llvm;
mod lower;
mod machine;
mod opt;
mod options;
mod preprocess;
mod program;
mod run;
mod sema;
mod source;
mod symbols;
mod syntax;
mod tac;
mod threads;
mod timings;
mod view;

pub use compiler::{Compiler, File};
pub use diagnostics::explain;
pub use diagnostics::render::ErrorFormat;
pub use dialect::Standard;
pub use exit::Exit;
pub use host::{Entry, Host};
pub use llvm::LlvmOptions;
pub use opt::{Passes, UnknownPass};
pub use options::Options;
pub use program::Program;
pub use run::{Disposition, SignalHost, Streams};
pub use source::SourceError;
#[doc(hidden)]
pub use threads::Threads;
pub use view::Format;
pub use view::flow::Analysis;
