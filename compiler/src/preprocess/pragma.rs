//! `#pragma` and `_Pragma` (C11 6.10.6, 6.10.9). An unknown pragma is ignored, but kept for `-E`.

use super::{Outcome, Preprocessor};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::preprocess as codes;
use crate::lexer::{Lexer, Token, TokenKind};
use crate::source::{Location, Span};

/// A pragma that the preprocessor leaves for the compiler.
pub(super) struct Pragma {
    /// How many tokens of the output come before it.
    pub position: usize,
    pub location: Location,
    pub text: Vec<u8>,
}

impl Preprocessor<'_> {
    pub(super) fn pragma(&mut self, head: Span, operands: &[Token]) {
        let may_be_size =
            |&it: &Token| it.kind == TokenKind::Number || self.macros.named_by(it).is_some();
        match operands.first().map(|&name| self.spelling(name)) {
            Some(b"once") => {
                if let Some(header) = self.input.header {
                    self.headers.set_once(header);
                }
                return;
            }
            Some(b"push_macro" | b"pop_macro") => return self.push_or_pop(head, operands),
            // `pack()`, `pack(push)` and `pack(pop)` ask for nothing new.
            Some(b"pack") if !operands.iter().any(may_be_size) => {}
            Some(b"pack" | b"ms_struct" | b"scalar_storage_order") => {
                let message = format!("`#pragma {}` is ignored", self.shown(operands[0]));
                let warning = Diagnostic::new(codes::LAYOUT_PRAGMA, head, message);
                self.report(warning.note("structs keep their usual layout, with padding"));
            }
            _ => {}
        }
        let mut text = Vec::new();
        self.spell_all(operands, &mut text);
        self.pragmas.push(Pragma {
            position: self.output.len(),
            location: head.first,
            text,
        });
    }

    /// `_Pragma ( STRING )`
    pub(super) fn pragma_operator(&mut self, operator: Token) -> Outcome {
        let mut read = [operator; 3];
        let kinds = [
            TokenKind::LeftParen,
            TokenKind::String,
            TokenKind::RightParen,
        ];
        for (slot, kind) in read.iter_mut().zip(kinds) {
            *slot = self.next_expanded()?;
            if slot.kind != kind {
                let message = "expected a string in parentheses after `_Pragma`";
                let error = Diagnostic::new(codes::MALFORMED_DIRECTIVE, operator.location, message);
                return self.stop(error);
            }
        }
        let text = destringize(self.spelling(read[1]));
        let start = self.store_text(&text, operator.location)?;
        let mut lexer = Lexer::new(start..start + text.len() as u32);
        let next = || lexer.next_token(self.sources.text(), self.symbols);
        let operands: Vec<Token> = std::iter::repeat_with(next)
            .take_while(|token| token.kind != TokenKind::End)
            .collect();
        self.pragma(operator.location.into(), &operands);
        Ok(())
    }

    /// `push_macro ( "NAME" )` and `pop_macro ( "NAME" )`
    fn push_or_pop(&mut self, head: Span, operands: &[Token]) {
        let kinds = operands[1..].iter().map(|token| token.kind);
        if kinds.take(3).ne([
            TokenKind::LeftParen,
            TokenKind::String,
            TokenKind::RightParen,
        ]) {
            let message = format!("expected `(\"NAME\")` after `{}`", self.shown(operands[0]));
            return self.report(Diagnostic::new(codes::MALFORMED_DIRECTIVE, head, message));
        }
        let name = destringize(self.spelling(operands[2]));
        let name = self.symbols.insert(&String::from_utf8_lossy(&name));
        match self.spelling(operands[0]) {
            b"push_macro" => self.macros.push(name),
            _ => self.macros.pop(name),
        }
    }
}

/// The text between a string's quotes, with `\"` and `\\` undone.
fn destringize(string: &[u8]) -> Vec<u8> {
    let inside = string[..string.len() - 1].iter().copied();
    let mut bytes = inside.skip_while(|&byte| byte != b'"').skip(1).peekable();
    let mut text = Vec::new();
    while let Some(byte) = bytes.next() {
        let escaped = bytes.next_if(|&next| byte == b'\\' && matches!(next, b'"' | b'\\'));
        text.push(escaped.unwrap_or(byte));
    }
    text
}
