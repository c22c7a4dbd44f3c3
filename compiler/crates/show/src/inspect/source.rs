//! Views of what is found in the source text.

use std::ops::Range;

use base::diagnostics::Diagnostic;
use base::diagnostics::render::locate::Locator;
use base::source::Sources;
use front::lexer::{Token, TokenKind, tables};
use front::symbols::SymbolTable;

/// Runs the lexer's automaton alone over some text: no line is spliced and no name is interned.
/// Blanks and comments are left out, but not the ends of lines.
///
/// ```
/// # use tacc_show as tacc;
/// let names: Vec<_> = tacc::inspect::scan(b"n += 1").map(|lexeme| lexeme.rule_name()).collect();
/// assert_eq!(names, ["Identifier", "PlusEqual", "Number"]);
/// ```
#[inline(always)]
pub fn scan(text: &[u8]) -> impl Iterator<Item = Lexeme> {
    tables::scan(text).map(|found| {
        let (rule, range) = found.expect("some rule matches every byte");
        Lexeme { rule, range }
    })
}

/// One match of the lexer's automaton.
#[derive(Clone, Debug)]
pub struct Lexeme {
    rule: tables::Token,
    range: Range<usize>,
}

impl Lexeme {
    /// A small number that is the same for all the matches of one kind. It may change between versions.
    #[inline(always)]
    pub fn rule(&self) -> usize {
        self.rule as usize
    }

    /// The name of its kind in the lexer's specification.
    pub fn rule_name(&self) -> String {
        format!("{:?}", self.rule)
    }

    /// Where it is in the text.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

/// A place in a file, as `#line` has left it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourcePosition<'a> {
    /// The file's name.
    pub file: &'a str,
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

/// A token of C.
#[derive(Clone, Copy)]
pub struct TokenView<'a> {
    token: Token,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
}

/// A view of each token.
pub fn token_views<'a>(
    tokens: Vec<Token>,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
) -> impl ExactSizeIterator<Item = TokenView<'a>> {
    tokens.into_iter().map(|token| TokenView {
        token,
        sources,
        symbols,
    })
}

/// The kinds of token (C11 6.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenClass {
    /// `while`
    Keyword,
    /// `count`
    Identifier,
    /// `42` or `1.5f`, whether or not it is well formed.
    Number,
    /// `'a'`
    Character,
    /// `"text"`
    String,
    /// `+=`
    Punctuator,
    /// Text that is no token, such as `@` or a string that is never closed.
    Invalid,
}

impl<'a> TokenView<'a> {
    /// What kind of token it is.
    pub fn class(&self) -> TokenClass {
        match self.token.kind {
            TokenKind::Keyword(_) => TokenClass::Keyword,
            TokenKind::Identifier => TokenClass::Identifier,
            TokenKind::Number => TokenClass::Number,
            TokenKind::Character => TokenClass::Character,
            TokenKind::String => TokenClass::String,
            _ if self.token.is_invalid() => TokenClass::Invalid,
            _ => TokenClass::Punctuator,
        }
    }

    /// Its text, which need not be UTF-8.
    pub fn lexeme(&self) -> &'a [u8] {
        self.token.spelling(self.sources, self.symbols)
    }

    /// A word's index in the symbol table. Equal words have equal indices.
    pub fn symbol(&self) -> Option<u32> {
        self.token.symbol().map(|symbol| symbol.as_u32())
    }

    /// Where it is written, or where the macro that made it is called.
    pub fn position(&self) -> SourcePosition<'a> {
        let position = self.sources.position(self.token.location);
        SourcePosition {
            file: self.sources.file_name(position.name),
            line: position.line,
            column: position.column,
        }
    }
}

/// An error or a warning.
#[derive(Clone, Copy)]
pub struct DiagnosticView<'a> {
    diagnostic: &'a Diagnostic,
    is_error: bool,
    locator: Locator<'a>,
}

/// `is_error` is what the options say of this kind of diagnostic. A pragma may overrule it.
pub fn diagnostic_view<'a>(
    diagnostic: &'a Diagnostic,
    is_error: bool,
    locator: Locator<'a>,
) -> DiagnosticView<'a> {
    DiagnosticView {
        diagnostic,
        is_error,
        locator,
    }
}

impl<'a> DiagnosticView<'a> {
    /// Such as `E0301`, which `tacc::explain` takes.
    pub fn code(&self) -> &'static str {
        self.diagnostic.code.id
    }

    /// A warning's name, such as the `parentheses` of `-Wno-parentheses`.
    pub fn name(&self) -> Option<&'static str> {
        self.diagnostic.code.name()
    }

    /// Whether it rejects the program, under the options that were given and the pragmas.
    pub fn is_error(&self) -> bool {
        self.diagnostic.is_error.unwrap_or(self.is_error)
    }

    /// One sentence.
    pub fn message(&self) -> &'a str {
        &self.diagnostic.message
    }

    /// Where the mistake is, if it is in one place.
    pub fn position(&self) -> Option<SourcePosition<'a>> {
        let at = self.locator.coordinates(&self.diagnostic.primary.place)?;
        Some(SourcePosition {
            file: at.file,
            line: at.line,
            column: at.column,
        })
    }

    /// Its closing lines, each beginning `help: ` or `note: `.
    pub fn notes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.diagnostic.notes.iter().map(String::as_str)
    }
}
