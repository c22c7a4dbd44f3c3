//! The hand-written part of the lexer, which turns the DFA's matches into tokens.

use std::ops::Range;

use scan::{Language, Match, PlainWalker, Walker};

use super::tables::{Condition, Token as Lexeme};
use super::token::{Flags, Token, TokenKind};
use super::unicode;
use crate::symbols::{Symbol, SymbolTable, Word};
use base::source::Location;

/// A place in one text, which each call is lent anew. Bad input is not reported, but becomes a stray
/// or unterminated token.
pub struct Lexer {
    walker: Walker,
    /// The offset of the text among all the sources.
    base: u32,
    /// Where the last token ended. A gap after it is white space or a comment.
    previous_end: usize,
    starts_line: bool,
}

impl Lexer {
    pub fn new(base: u32) -> Self {
        Self {
            walker: Walker::default(),
            base,
            previous_end: 0,
            starts_line: true,
        }
    }

    /// The next token, or `End` for ever.
    #[inline(always)]
    pub fn next_token(&mut self, text: &[u8], symbols: &mut SymbolTable) -> Token {
        let (kind, start, end) = loop {
            let Some(found) = Lexeme::next_match(&mut self.walker, text) else {
                let location = Location::at(self.base + text.len() as u32);
                return Token::new(TokenKind::End, Flags::STARTS_LINE, location, 0);
            };
            match kind_of(found) {
                Some(kind) => break (kind, found.start, found.end),
                None => self.starts_line = true,
            }
        };
        let mut flags = Flags::empty();
        flags.set(Flags::STARTS_LINE, std::mem::take(&mut self.starts_line));
        flags.set(Flags::AFTER_SPACE, start != self.previous_end);
        self.previous_end = end;

        let location = Location::at(self.base + start as u32);
        // The branches yield numbers, not tokens, which keeps the token in registers.
        let (kind, attribute) = if unicode::may_extend(kind, text, end) {
            self.extend(kind, text, start..end, symbols)
        } else if matches!(kind, TokenKind::Identifier) {
            word(symbols.install_id(text, start..end), symbols)
        } else {
            (kind, (end - start) as u32)
        };
        Token::new(kind, flags, location, attribute)
    }

    /// Moves on until the next token is a `#` that starts a line, an unterminated comment, or `End`.
    pub fn skip_to_directive(&mut self, text: &[u8]) {
        let mut starts_line = self.starts_line;
        while let Some(found) = Lexeme::next_match(&mut self.walker, text) {
            let kind = kind_of(found);
            if matches!(kind, Some(TokenKind::UnterminatedComment))
                || (matches!(kind, Some(TokenKind::Hash)) && starts_line)
            {
                self.walker.seek(found.start, Condition::INITIAL.into());
                break;
            }
            starts_line = kind.is_none();
        }
        self.starts_line = starts_line;
    }

    /// Resumes in mid-line at `offset`, which counts as locations do.
    pub fn seek(&mut self, offset: u32) {
        self.resume_at((offset - self.base) as usize);
        self.starts_line = false;
    }

    fn resume_at(&mut self, offset: usize) {
        self.walker.seek(offset, Condition::INITIAL.into());
        self.previous_end = offset;
    }

    /// The kind and attribute of a token that may go on with characters beyond ASCII.
    #[cold]
    fn extend(
        &mut self,
        kind: TokenKind,
        text: &[u8],
        lexeme: Range<usize>,
        symbols: &mut SymbolTable,
    ) -> (TokenKind, u32) {
        let start = lexeme.start;
        let (kind, end) = unicode::extend(kind, text, lexeme);
        self.resume_at(end);
        if kind != TokenKind::Identifier {
            return (kind, (end - start) as u32);
        }
        let name = unicode::name(&text[start..end]);
        word(symbols.insert(&name), symbols)
    }
}

/// All the tokens of a text at the offset `base`, without the `End`.
pub fn scan_all(text: &[u8], base: u32, symbols: &mut SymbolTable) -> Vec<Token> {
    const BYTES_PER_TOKEN: usize = 4;
    symbols.expect_text(text.len());
    let mut tokens = Vec::with_capacity(text.len() / BYTES_PER_TOKEN);
    let mut lexer = Lexer::new(base);
    while let token = lexer.next_token(text, symbols)
        && token.kind != TokenKind::End
    {
        tokens.push(token);
    }
    tokens
}

/// The kind and attribute of an identifier or a keyword.
#[inline(always)]
fn word(symbol: Symbol, symbols: &SymbolTable) -> (TokenKind, u32) {
    let kind = match symbols.gettoken(symbol) {
        Word::Keyword(keyword) => TokenKind::Keyword(keyword),
        Word::Identifier => TokenKind::Identifier,
    };
    (kind, symbol.as_u32())
}

/// The kind and length of the token that `text` starts with. Any word is an `Identifier`.
pub fn scan_one(text: &[u8]) -> Option<(TokenKind, usize)> {
    let found = PlainWalker::default()
        .next(Lexeme::TABLES, text)
        .filter(|found| found.start == 0)?;
    Some(unicode::extend(kind_of(found)?, text, 0..found.end))
}

/// How much of a text to underline, for the token that it starts with.
pub fn token_length(text: &[u8]) -> usize {
    scan_one(text).map_or(1, |(_, length)| length)
}

/// The kind of token that a match makes, or `None` for a line end.
#[inline(always)]
fn kind_of(found: Match) -> Option<TokenKind> {
    /// By rule number. It is as long as a byte can index, which spares a bounds check.
    static KINDS: [Option<TokenKind>; 256] = {
        let mut kinds = [None; 256];
        let mut rule = 0;
        while rule < Lexeme::TOKENS.len() {
            if let Some(lexeme) = Lexeme::TOKENS[rule] {
                kinds[rule] = namesake(lexeme);
            }
            rule += 1;
        }
        kinds
    };
    KINDS[usize::from(found.rule as u8)]
}

const fn namesake(lexeme: Lexeme) -> Option<TokenKind> {
    macro_rules! by_name {
        ($($name:ident)*) => {
            match lexeme {
                Lexeme::Newline => None,
                $(Lexeme::$name => Some(TokenKind::$name),)*
            }
        };
    }
    by_name! {
        Identifier Number Character String Stray UnterminatedCharacter UnterminatedString
        UnterminatedComment LeftBracket RightBracket LeftParen RightParen LeftBrace RightBrace Dot
        Arrow PlusPlus MinusMinus Ampersand Star Plus Minus Tilde Bang Slash Percent ShiftLeft
        ShiftRight Less Greater LessEqual GreaterEqual EqualEqual BangEqual Caret Pipe AndAnd OrOr
        Question Colon Semicolon Ellipsis Equal StarEqual SlashEqual PercentEqual PlusEqual
        MinusEqual ShiftLeftEqual ShiftRightEqual AmpersandEqual CaretEqual PipeEqual Comma Hash
        HashHash
    }
}
