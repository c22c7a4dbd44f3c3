//! The preprocessor: directives, macros and the bundled headers (C11 6.10).
//!
//! It pulls tokens from the lexer of the innermost open file. A directive is obeyed on the spot,
//! and a macro's replacement goes on a stack of tokens that is read before the file is.

mod conditional;
mod define;
mod directive;
mod expand;
mod expression;
mod inclusion;
mod input;
mod macros;
mod missing;
mod pragma;
mod predefined;
mod print;
mod substitute;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use crate::diagnostics::catalogue::preprocess::LIMIT;
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lexer::{Token, TokenKind};
use crate::source::{FileId, Sources};
use crate::symbols::SymbolTable;
use conditional::Conditional;
use expand::Stacks;
use inclusion::Headers;
use input::Input;
use macros::{Builtin, Macros};
use pragma::Pragma;

/// How many tokens a unit may have. Each takes about a hundred bytes by the time it is code.
const MAX_TOKENS: usize = 16_000_000;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub include_folders: Vec<PathBuf>,
    /// In the order of the command line.
    pub definitions: Vec<Definition>,
    pub standard: Standard,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition {
    /// `NAME`, `NAME=VALUE` or `NAME(PARAMETERS)=VALUE`.
    Define(String),
    Undefine(String),
}

/// Which standard `__STDC_VERSION__` names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standard {
    /// The macro is not defined.
    C89,
    /// `199901L`
    C99,
    /// `201112L`
    #[default]
    C11,
    /// `201710L`
    C17,
}

/// The tokens of a translation unit, ending in one `End`. After an error that makes going on
/// pointless they end early, or are `None`. Stray and unterminated tokens are passed on for the parser to report.
pub fn preprocess(
    file: FileId,
    options: &Options,
    sources: &mut Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Token>> {
    let mut preprocessor = Preprocessor::new(file, options, sources, symbols, diagnostics);
    if preprocessor.run().is_err() {
        // What came before is still checked, unless a runaway macro made most of it.
        let output = &mut preprocessor.output;
        let last = output.last().filter(|_| output.len() < 1 << 20)?.location;
        output.push(Token::new(
            TokenKind::End,
            crate::lexer::Flags::DAMAGED,
            last,
            0,
        ));
    }
    preprocessor.output.shrink_to_fit();
    Some(preprocessor.output)
}

/// Like [`preprocess`], but gives the text that `-E` writes, with line markers and pragmas.
pub fn preprocess_to_text(
    file: FileId,
    options: &Options,
    sources: &mut Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<u8>> {
    let mut preprocessor = Preprocessor::new(file, options, sources, symbols, diagnostics);
    preprocessor.run().ok()?;
    let (mut tokens, pragmas) = (preprocessor.output, preprocessor.pragmas);
    let is_open_comment = |token: &mut Token| token.kind == TokenKind::UnterminatedComment;
    for comment in tokens.extract_if(.., is_open_comment) {
        diagnostics.report(crate::lexer::literal::invalid(&[comment], sources).0);
    }
    Some(print::print(file, &tokens, &pragmas, sources, symbols))
}

/// An error has been reported, and the rest of the unit would only give follow-on errors.
struct Stopped;

type Outcome<T = ()> = Result<T, Stopped>;

struct Preprocessor<'a> {
    options: &'a Options,
    sources: &'a mut Sources,
    symbols: &'a mut SymbolTable,
    diagnostics: &'a mut Diagnostics,
    /// The innermost open file, and those that wait for it to end.
    input: Input,
    includers: Vec<Input>,
    headers: Headers,
    conditionals: Vec<Conditional>,
    macros: Macros,
    stacks: Stacks,
    /// Buffers that are kept so that a directive or a paste allocates nothing.
    spare_line: Vec<Token>,
    spare_text: Vec<u8>,
    /// The next value of `__COUNTER__`.
    counter: u32,
    /// When translation began, once a macro has asked.
    clock: Option<jiff::civil::DateTime>,
    output: Vec<Token>,
    pragmas: Vec<Pragma>,
}

impl<'a> Preprocessor<'a> {
    fn new(
        file: FileId,
        options: &'a Options,
        sources: &'a mut Sources,
        symbols: &'a mut SymbolTable,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut headers = Headers::default();
        let header = headers.add_main(file, sources);
        Self {
            input: Input::new(file, Some(header), 0, sources, symbols),
            includers: Vec::new(),
            headers,
            conditionals: Vec::new(),
            macros: Macros::new(symbols),
            stacks: Stacks::default(),
            spare_line: Vec::new(),
            spare_text: Vec::new(),
            counter: 0,
            clock: None,
            output: Vec::new(),
            pragmas: Vec::new(),
            options,
            sources,
            symbols,
            diagnostics,
        }
    }

    fn run(&mut self) -> Outcome {
        self.predefine()?;
        loop {
            expand::copy_plain_tokens(&mut self.stacks.pending, &self.macros, &mut self.output);
            self.finish_expansions();
            if self.stacks.pending.is_empty() {
                self.copy_plain_text();
            }
            if let Some(token) = self.output.get(MAX_TOKENS) {
                let message = format!("this file is past the limit of {MAX_TOKENS} tokens");
                return self.stop(Diagnostic::new(LIMIT, token.location, message));
            }
            if self.stacks.pending.is_empty() && starts_directive(self.peek_in_file()) {
                self.directive()?;
                continue;
            }
            let token = self.next_expanded()?;
            if token.kind == TokenKind::End {
                if !self.leave_file() {
                    self.output.push(token);
                    return Ok(());
                }
            } else if self.macros.builtin(token) == Some(Builtin::Pragma) {
                self.pragma_operator(token)?;
            } else {
                self.output.push(token);
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }

    fn stop<T>(&mut self, error: Diagnostic) -> Outcome<T> {
        self.report(error);
        Err(Stopped)
    }

    fn spelling(&self, token: Token) -> &[u8] {
        spelling(token, self.sources, self.symbols)
    }

    /// A token as a message quotes it.
    fn shown(&self, token: Token) -> String {
        crate::source::printable(self.spelling(token))
    }
}

pub fn starts_directive(token: Token) -> bool {
    token.kind == TokenKind::Hash && token.flags.contains(crate::lexer::Flags::STARTS_LINE)
}

pub fn is_invalid(token: Token) -> bool {
    use TokenKind::{Stray, UnterminatedCharacter, UnterminatedComment, UnterminatedString};
    matches!(
        token.kind,
        Stray | UnterminatedCharacter | UnterminatedString | UnterminatedComment
    )
}

/// The text of any token.
#[inline]
pub fn spelling<'a>(token: Token, sources: &'a Sources, symbols: &'a SymbolTable) -> &'a [u8] {
    match token.symbol() {
        Some(symbol) => symbols.name(symbol).as_bytes(),
        None => sources.spelling(token.location, token.length()),
    }
}
