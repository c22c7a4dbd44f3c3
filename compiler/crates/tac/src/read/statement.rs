//! A cursor over one statement's tokens, which also reads names and strings.

use std::borrow::Cow;
use std::ops::Range;

use super::error::{ReadError, ReadResult};
use super::migrate::scalar;
use super::scan::{TacToken, TacTokenKind};
use crate::Line;
use crate::spelling::{digits_after, is_plain_name, unquote};
use base::diagnostics::Code;
use base::diagnostics::catalogue::tac as codes;

#[derive(Clone, Copy)]
pub struct TacStatement<'a> {
    tokens: &'a [TacToken<'a>],
    next: usize,
}

impl<'a> TacStatement<'a> {
    pub fn new(tokens: &'a [TacToken<'a>]) -> Self {
        Self { tokens, next: 0 }
    }

    pub fn tokens(&self) -> &'a [TacToken<'a>] {
        self.tokens
    }

    pub fn peek(&self) -> Option<&'a TacToken<'a>> {
        self.tokens.get(self.next)
    }

    /// The next token's text, which is empty at the end of the statement.
    pub fn peek_text(&self) -> &'a str {
        self.peek().map_or("", TacToken::text)
    }

    pub fn advance(&mut self) {
        self.next += 1;
    }

    /// Takes the next token if `meaning` gives a value for its text.
    pub fn take<T>(&mut self, meaning: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let value = meaning(self.peek()?.text())?;
        self.advance();
        Some(value)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().is_some_and(|token| token.is(text));
        self.next += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> ReadResult {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    pub fn is_finished(&self) -> bool {
        self.peek().is_none()
    }

    pub fn finish(&self) -> ReadResult {
        if self.is_finished() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    /// Where the whole statement is.
    pub fn range(&self) -> Range<u32> {
        self.tokens[0].offset..self.tokens[self.tokens.len() - 1].range().end
    }

    /// The token that was taken last, or the first one.
    pub fn previous(&self) -> &'a TacToken<'a> {
        &self.tokens[self.next.saturating_sub(1)]
    }

    /// The tokens that have been taken.
    pub fn taken(&self) -> &'a [TacToken<'a>] {
        &self.tokens[..self.next]
    }

    /// The source line of the token that was taken last, or of the first one.
    pub fn line(&self) -> Line {
        self.previous().line
    }

    /// An error in the token that was taken last.
    pub fn error(&self, code: &'static Code, message: impl Into<String>) -> ReadError {
        ReadError::new(code, self.previous().range(), message)
    }

    pub fn expected(&self, what: &str) -> ReadError {
        let end = self.range().end;
        let range = self.peek().map_or(end..end, TacToken::range);
        ReadError::new(codes::MALFORMED, range, format!("expected {what}"))
    }

    pub fn at_name(&self) -> bool {
        self.peek().is_some_and(|token| match token.kind {
            TacTokenKind::Word => is_plain_name(token.text()),
            kind => kind == TacTokenKind::QuotedName,
        })
    }

    /// `name` or `'name'`
    pub fn name(&mut self) -> ReadResult<Cow<'a, str>> {
        if !self.at_name() {
            let error = self.expected("a name");
            return Err(match self.peek() {
                Some(token) if token.kind == TacTokenKind::Word => {
                    error.help("a name that looks like part of the format goes in single quotes")
                }
                _ => error,
            });
        }
        if let Some(plain) = self.take(|text| is_plain_name(text).then_some(text)) {
            return Ok(plain.into());
        }
        let name = String::from_utf8(self.quoted()?);
        name.map(Cow::Owned)
            .map_err(|_| self.error(codes::MALFORMED, "a name must be UTF-8"))
    }

    pub fn at_string(&self) -> bool {
        self.peek()
            .is_some_and(|token| token.kind == TacTokenKind::String)
    }

    /// `"text"`
    pub fn string(&mut self) -> ReadResult<Box<str>> {
        if !self.at_string() {
            return Err(self.expected("a string"));
        }
        let text = String::from_utf8(self.quoted()?);
        text.map(Box::from)
            .map_err(|_| self.error(codes::MALFORMED, "this string must be UTF-8"))
    }

    /// The bytes of the next token, which begins with a quote.
    pub fn quoted(&mut self) -> ReadResult<Vec<u8>> {
        self.advance();
        unquote(self.previous().lexeme).ok_or_else(|| {
            self.error(
                codes::MALFORMED,
                "this has no closing quote, or an unknown escape",
            )
            .help(r#"the escapes are \n \t \r \0 \\ \" \' and \x with two hexadecimal digits"#)
        })
    }

    /// The number of a temporary (`t`) or a label (`L`), if one comes next.
    pub fn numbered(&mut self, letter: char) -> ReadResult<Option<u32>> {
        let Some(digits) = self.take(|word| digits_after(letter, word)) else {
            return Ok(None);
        };
        match digits.parse() {
            Ok(number) if !digits.starts_with('0') => Ok(Some(number)),
            _ => {
                let message = format!(
                    "these are numbered from `{letter}1` to `{letter}{}`",
                    u32::MAX
                );
                Err(self.error(codes::OUT_OF_RANGE, message))
            }
        }
    }

    pub fn at_number(&self) -> bool {
        let word = self.peek_text().trim_end_matches(['F', 'L']);
        self.peek()
            .is_some_and(|token| token.kind == TacTokenKind::Number)
            || (matches!(word, "-" | "inf" | "nan") && !self.at_name())
            || self.at_signed_word()
    }

    /// `+infW` or `-nanW`. Without the sign, the word is a name.
    pub fn at_signed_word(&self) -> bool {
        matches!(&self.tokens[self.next..], [sign, word, ..]
            if (sign.is("+") || sign.is("-")) && (word.is("infW") || word.is("nanW")))
    }

    pub fn at_type(&self) -> bool {
        self.peek_text() == "block" || scalar(self.peek_text()).is_some()
    }
}
