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
mod missing;
mod options;
mod pragma;
mod predefined;
mod print;
mod progress;
mod quoting;
mod search;
mod stacks;
mod state;
mod substitute;
#[cfg(test)]
mod tests;

use crate::diagnostics::catalogue::preprocess::LIMIT;
use crate::diagnostics::{Choices, Diagnostic, Diagnostics};
use crate::dialect::Dialect;
use crate::lexer::{Flags, Token, TokenKind, literal};
use crate::source::{FileId, Sources};
use crate::symbols::SymbolTable;
use context::{OrStop, Stopped, TokenContext};
use macros::BuiltinMacro;
use options::HeaderSet;
pub use options::{MacroChange, PreprocessorOptions};
pub use pragma::Setting;
pub use progress::{Preprocessed, Progress, Taker};
use search::Headers;
use state::Preprocessor;

/// How many tokens a unit may have. Each may take a hundred bytes by the time it is code.
const MAX_TOKENS: usize = 16_000_000;

/// How many tokens make it worth handing a piece to another thread.
pub const PIECE_SIZE: usize = 4096;

/// After an error that makes going on pointless, the tokens end early or there are none.
/// With a `taker`, the result is only what that has left.
pub fn preprocess(
    file: FileId,
    options: &PreprocessorOptions,
    dialect: Dialect,
    sources: &mut Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
    mut taker: Option<Taker>,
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
    let (preprocessor, outcome) = loop {
        sources.forget_renumberings(file);
        let cx = TokenContext::new(dialect, sources, symbols, diagnostics);
        let mut preprocessor = Preprocessor::new(file, Headers::new(options, set), cx);
        match run(&mut preprocessor, options, set, taker.as_mut()) {
            Err(Stopped::NeedsSystemHeaders) => {
                (set, *diagnostics) = (HeaderSet::System, before.clone())
            }
            outcome => break (preprocessor, outcome),
        }
    };
    // Later phases find the pragmas among the settings.
    preprocessor.cx.diagnostics.pragmas = Choices::default();
    let mut tokens = preprocessor.output;
    if outcome.is_err() {
        // What came before is still checked, unless a runaway macro made most of it.
        let last = tokens.last().filter(|_| tokens.len() < 1 << 20)?.location;
        tokens.push(Token::new(TokenKind::End, Flags::DAMAGED, last, 0));
    }
    tokens.shrink_to_fit();
    Some(Preprocessed {
        tokens,
        taken: preprocessor.taken,
        lost: preprocessor.cx.lost,
        settings: preprocessor.pragmas.settings,
        pragmas: preprocessor.pragmas.written,
    })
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

fn run(
    pp: &mut Preprocessor,
    options: &PreprocessorOptions,
    set: HeaderSet,
    mut taker: Option<&mut Taker>,
) -> OrStop {
    let mut next_pause = taker.as_ref().map_or(PIECE_SIZE, |it| it.size);
    for file in predefined::files(options, set, &mut pp.cx)? {
        pp.enter_file(file, None);
    }
    loop {
        stacks::copy_plain_tokens(&mut pp.stacks.pending, &pp.macros, &mut pp.output);
        pp.finish_expansions();
        if pp.stacks.pending.is_empty() {
            pp.input
                .copy_plain_text(&pp.macros, &mut pp.output, &mut pp.cx);
        }
        if pp.output.len() >= next_pause {
            next_pause = pause(pp, &mut taker)?;
        }
        if pp.stacks.pending.is_empty() && pp.input.peek(&mut pp.cx).starts_directive() {
            pp.directive()?;
            continue;
        }
        let token = pp.next_expanded()?;
        if token.kind == TokenKind::End {
            if !pp.leave_file() {
                pp.output.push(token);
                return Ok(());
            }
        } else if pp.macros.builtin(token) == Some(BuiltinMacro::Pragma) {
            pp.pragma_operator(token)?;
        } else {
            pp.output.push(token);
        }
    }
}

/// Offers the output to `taker`, and says how long the output may grow before the next pause.
#[cold]
fn pause(pp: &mut Preprocessor, taker: &mut Option<&mut Taker>) -> OrStop<usize> {
    if let Some(token) = pp.output.get(MAX_TOKENS - pp.taken) {
        let message = format!("this file is past the limit of {MAX_TOKENS} tokens");
        return pp.cx.stop(Diagnostic::new(LIMIT, token.location, message));
    }
    taker.take_if(|taker| {
        !(taker.offer)(Progress {
            tokens: &mut pp.output,
            taken: &mut pp.taken,
            settings: &mut pp.pragmas.settings,
            sources: pp.cx.sources,
            symbols: pp.cx.symbols,
            diagnostics: pp.cx.diagnostics,
        })
    });
    let size = taker.as_ref().map_or(0, |it| it.size);
    let next = (size.max(2 * pp.output.len())).min(MAX_TOKENS - pp.taken + 1);
    pp.output
        .reserve_exact(next.saturating_sub(pp.output.len()));
    Ok(next)
}
