//! Read-only views of tokens, diagnostics and three-address code, for programs that build on tacc.
//!
//! A view has only methods, and each enum is non-exhaustive, so that later versions can tell more.

pub(crate) mod code;
pub(crate) mod source;

pub use code::{FunctionView, InstructionView, Opcode, OperandView};
pub use source::{DiagnosticView, Lexeme, SourcePosition, TokenClass, TokenView, scan};
