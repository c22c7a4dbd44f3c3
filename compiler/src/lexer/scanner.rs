//! The hand-written part of the lexer, which turns the DFA's matches into tokens.

use std::ops::Range;

use lexer_gen::scan::{Match, PlainWalker};

use super::extended;
use super::tables::{TABLES, TOKENS, Token as Lexeme};
use super::token::{Flags, Token, TokenKind};
use crate::source::Location;
use crate::symbols::{SymbolTable, Word};

/// A place in one range of the source buffer. The buffer grows between calls, so each call is
/// lent it anew. Bad input is not reported, but becomes a stray or unterminated token.
pub struct Lexer {
    walker: PlainWalker,
    end: usize,
    /// Where the last token ended. A gap after it is white space or a comment.
    previous_end: usize,
    starts_line: bool,
    /// The token that `skip_to_directive` stopped at.
    pending: Option<Match>,
}

impl Lexer {
    pub fn new(range: Range<u32>) -> Self {
        let mut walker = PlainWalker::default();
        walker.seek(range.start as usize, 0);
        Self {
            walker,
            end: range.end as usize,
            previous_end: range.start as usize,
            starts_line: true,
            pending: None,
        }
    }

    /// The next token, or `End` for ever.
    pub fn next_token(&mut self, text: &[u8], symbols: &mut SymbolTable) -> Token {
        let text = &text[..self.end];
        loop {
            let Some(found) = self
                .pending
                .take()
                .or_else(|| self.walker.next(&TABLES, text))
            else {
                return Token::new(
                    TokenKind::End,
                    Flags::STARTS_LINE,
                    Location::at(self.end as u32),
                    0,
                );
            };
            let Some(kind) = kind_of(found.rule) else {
                self.starts_line = true;
                continue;
            };
            let (kind, end) = extended::extend(kind, text, found.start..found.end);
            if end != found.end {
                self.walker.seek(end, 0);
            }
            let mut flags = Flags::empty();
            flags.set(Flags::STARTS_LINE, std::mem::take(&mut self.starts_line));
            flags.set(Flags::AFTER_SPACE, found.start != self.previous_end);
            self.previous_end = end;
            let location = Location::at(found.start as u32);
            if kind != TokenKind::Identifier {
                return Token::new(kind, flags, location, (end - found.start) as u32);
            }
            let symbol = symbols.install_id(&extended::name(&text[found.start..end]));
            let kind = match symbols.gettoken(symbol) {
                Word::Keyword(keyword) => TokenKind::Keyword(keyword),
                Word::Identifier => TokenKind::Identifier,
            };
            return Token::word(kind, flags, location, symbol);
        }
    }

    /// Moves on until the next token is a `#` that starts a line, an unterminated comment, or `End`.
    pub fn skip_to_directive(&mut self, text: &[u8]) {
        let text = &text[..self.end];
        while let Some(found) = self
            .pending
            .take()
            .or_else(|| self.walker.next(&TABLES, text))
        {
            let kind = kind_of(found.rule);
            if kind == Some(TokenKind::UnterminatedComment)
                || (self.starts_line && kind == Some(TokenKind::Hash))
            {
                self.pending = Some(found);
                return;
            }
            self.starts_line = kind.is_none();
        }
    }

    /// Resumes in mid-line at `offset`.
    pub fn seek(&mut self, offset: u32) {
        self.walker.seek(offset as usize, 0);
        self.previous_end = offset as usize;
        self.starts_line = false;
        self.pending = None;
    }
}

/// The kind and length of the token that `text` starts with. Any word is an `Identifier`.
pub fn scan_one(text: &[u8]) -> Option<(TokenKind, usize)> {
    let found = PlainWalker::default()
        .next(&TABLES, text)
        .filter(|found| found.start == 0)?;
    Some(extended::extend(kind_of(found.rule)?, text, 0..found.end))
}

/// The kind of token that a rule makes, or `None` for a line end.
fn kind_of(rule: u32) -> Option<TokenKind> {
    macro_rules! by_name {
        ($($name:ident)*) => {
            match TOKENS[rule as usize]? {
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
