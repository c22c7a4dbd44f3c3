//! A C front end that compiles to three-address code and shows every phase.

mod diagnostics;
mod lexer;
mod preprocess;
mod run;
mod source;
mod symbols;
mod tac;
