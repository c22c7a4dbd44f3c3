//! The stack of open files, and reading from the innermost: by token, by line, or in bulk.

use super::inclusion::HeaderId;
use super::{Preprocessor, starts_directive};
use crate::lexer::{Flags, Lexer, Token, TokenKind, literal};
use crate::source::{FileId, Location, Sources};
use crate::symbols::SymbolTable;

/// An open file.
pub(super) struct Input {
    lexer: Lexer,
    /// A line is known to have ended only once the first token of the next has been read.
    lookahead: Option<Token>,
    /// `None` for the predefined macros and those of the command line.
    pub header: Option<HeaderId>,
    pub first_token: Location,
    /// How many conditionals were open when the file was entered.
    pub outer_conditionals: usize,
    /// Whether an unclosed comment has hidden the rest of the file.
    pub is_cut_short: bool,
}

impl Input {
    pub fn new(
        file: FileId,
        header: Option<HeaderId>,
        outer_conditionals: usize,
        sources: &Sources,
        symbols: &mut SymbolTable,
    ) -> Self {
        let mut lexer = Lexer::new(sources.range(file));
        let first = lexer.next_token(sources.text(), symbols);
        Self {
            lexer,
            lookahead: Some(first),
            header,
            first_token: first.location,
            outer_conditionals,
            is_cut_short: false,
        }
    }
}

impl Preprocessor<'_> {
    pub(super) fn enter_file(&mut self, file: FileId, header: Option<HeaderId>) {
        let open = self.conditionals.len();
        let input = Input::new(file, header, open, self.sources, self.symbols);
        self.includers
            .push(std::mem::replace(&mut self.input, input));
        self.make_room_for_output();
    }

    /// For a large unit. Room that is never touched costs nothing, while each doubling of the
    /// output would copy it.
    fn make_room_for_output(&mut self) {
        const LARGE_TEXT: usize = 1 << 16;
        const TOKENS: usize = 1 << 20;
        if self.sources.text().len() > LARGE_TEXT {
            self.output
                .reserve(TOKENS.saturating_sub(self.output.len()));
        }
    }

    /// Goes back to the including file. False at the end of the main one.
    pub(super) fn leave_file(&mut self) -> bool {
        let last = self.output.last();
        self.input.is_cut_short |= last.is_some_and(|it| it.kind == TokenKind::UnterminatedComment);
        self.close_conditionals();
        let includer = self.includers.pop();
        includer.map(|input| self.input = input).is_some()
    }

    /// Copies tokens to the output up to one that needs attention, or until the output is full.
    /// Most take only this path.
    #[inline(never)]
    pub(super) fn copy_plain_text(&mut self) {
        let (text, lexer) = (self.sources.text(), &mut self.input.lexer);
        let mut lookahead = self.input.lookahead.take();
        loop {
            let token = match lookahead.take() {
                Some(token) => token,
                None => lexer.next_token(text, self.symbols),
            };
            if self.macros.named_by(token).is_some()
                || matches!(token.kind, TokenKind::Hash | TokenKind::End)
                || self.output.len() == self.output.capacity()
            {
                self.input.lookahead = Some(token);
                return;
            }
            self.output.push(token);
        }
    }

    #[inline]
    pub(super) fn next_in_file(&mut self) -> Token {
        match self.input.lookahead.take() {
            Some(token) => token,
            None => self.lex(),
        }
    }

    #[inline]
    pub(super) fn peek_in_file(&mut self) -> Token {
        let token = self.next_in_file();
        self.input.lookahead = Some(token);
        token
    }

    /// The next token of the directive that is being read, if it has one.
    #[inline]
    pub(super) fn next_on_line(&mut self) -> Option<Token> {
        let token = self.next_in_file();
        if token.flags.contains(Flags::STARTS_LINE) || token.kind == TokenKind::End {
            self.input.lookahead = Some(token);
            return None;
        }
        if token.kind == TokenKind::UnterminatedComment {
            self.report_open_comment(token);
            return None;
        }
        Some(token)
    }

    /// Goes on reading the current line from an offset.
    pub(super) fn resume_at(&mut self, offset: u32) {
        self.input.lookahead = None;
        self.input.lexer.seek(offset);
    }

    /// Passes over text that a conditional leaves out, up to and including the `#` of the next
    /// directive. `None` at the end of the file.
    pub(super) fn skip_to_directive(&mut self) -> Option<Token> {
        loop {
            if self.input.lookahead.is_none() {
                self.input.lexer.skip_to_directive(self.sources.text());
            }
            let token = self.next_in_file();
            match token.kind {
                TokenKind::End => return None,
                TokenKind::UnterminatedComment => self.report_open_comment(token),
                _ if starts_directive(token) => return Some(token),
                _ => {}
            }
        }
    }

    /// Kept out of line, so that only [`Self::copy_plain_text`] holds another copy of the lexer.
    #[inline(never)]
    fn lex(&mut self) -> Token {
        let text = self.sources.text();
        self.input.lexer.next_token(text, self.symbols)
    }

    #[cold]
    fn report_open_comment(&mut self, comment: Token) {
        self.input.is_cut_short = true;
        self.report(literal::invalid(&[comment], self.sources).0);
    }
}
