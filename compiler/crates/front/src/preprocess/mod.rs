//! The preprocessor: directives, macros and the search for headers (C11 6.10).
//!
//! It pulls tokens from the lexer of the innermost open file. A directive is obeyed on the spot,
//! and a macro's replacement goes on a stack of tokens that is read before the file is.

mod condition;
mod conditional;
mod context;
mod define;
mod directive;
mod embed;
mod expand;
mod expression;
mod header_name;
mod input;
mod line;
mod macros;
mod main_loop;
mod missing;
mod options;
mod pragma;
mod predefined;
mod print;
mod quoting;
mod search;
mod stacks;
mod state;
mod substitute;

use crate::dialect::Dialect;
use crate::lexer::{Flags, Token, TokenKind, literal};
use crate::symbols::SymbolTable;
use base::diagnostics::Diagnostics;
use base::source::{FileId, Sources};
use context::{Stopped, TokenContext};
pub use main_loop::Preprocessed;
use options::HeaderSet;
pub use options::{MacroChange, PreprocessorOptions};
pub use pragma::Setting;
use search::Headers;
use state::Preprocessor;

/// Gives the tokens of a unit. If it turns out to name a header that is not bundled, it is read
/// again with the system's headers.
pub fn preprocess(
    file: FileId,
    options: &PreprocessorOptions,
    dialect: Dialect,
    sources: &mut Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Option<Preprocessed> {
    let names_system = options
        .include_folders
        .iter()
        .any(|it| search::is_system_folder(it));
    let mut set = if options.system_headers || names_system {
        HeaderSet::System
    } else {
        HeaderSet::Bundled
    };
    symbols.expect_text(sources.range(file).len());
    let before = diagnostics.clone();
    loop {
        sources.forget_renumberings(file);
        let cx = TokenContext::new(dialect, sources, symbols, diagnostics);
        let mut pp = Preprocessor::new(file, Headers::new(options, set), cx);
        pp.builtin_values.prefix_map = options.prefix_map.clone();
        let outcome = predefined::files(options, set, &mut pp.cx).and_then(|files| {
            files.into_iter().for_each(|file| pp.enter_file(file, None));
            main_loop::run(&mut pp)
        });
        match outcome {
            Err(Stopped::NeedsSystemHeaders) => {
                (set, *diagnostics) = (HeaderSet::System, before.clone())
            }
            outcome => return main_loop::finish(pp, outcome.is_err()),
        }
    }
}

impl Preprocessed {
    /// The text that `-E` writes for `file`, with line markers and pragmas.
    pub fn into_text(
        mut self,
        file: FileId,
        sources: &Sources,
        symbols: &SymbolTable,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<u8>> {
        if self.tokens.last()?.flags.contains(Flags::DAMAGED) {
            return None;
        }
        let is_open_comment = |token: &mut Token| token.kind == TokenKind::UnterminatedComment;
        for comment in self.tokens.extract_if(.., is_open_comment) {
            diagnostics.report(literal::invalid(&[comment], sources).0);
        }
        Some(print::print(
            file,
            &self.tokens,
            &self.pragmas,
            sources,
            symbols,
        ))
    }
}
