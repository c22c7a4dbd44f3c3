//! Read-only views of tokens, diagnostics and three-address code, for programs that build on tacc.
//!
//! A view has only methods, and each enum is non-exhaustive, so that later versions can tell more.

mod code;
mod source;

pub use code::{FunctionView, InstructionView, Opcode, OperandView};
pub use source::{DiagnosticView, Lexeme, SourcePosition, TokenClass, TokenView, scan};
