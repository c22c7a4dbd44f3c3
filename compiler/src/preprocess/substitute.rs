//! Builds the replacement of one macro call: its body, with the arguments put in and `#` and `##`
//! applied (C11 6.10.3.1 to 6.10.3.3).

use std::ops::Range;

use super::expand::Call;
use super::macros::{Part, Role};
use super::{Outcome, Preprocessor, is_invalid};
use crate::diagnostics::catalogue::preprocess as codes;
use crate::diagnostics::{Diagnostic, Place};
use crate::lexer::{Flags, Token, TokenKind, scan_one};
use crate::source::printable;
use crate::source::{ExpansionId, Location};
use crate::symbols::Word;

/// The flags that say what comes before a token.
const SPACING: Flags = Flags::STARTS_LINE.union(Flags::AFTER_SPACE);

impl Preprocessor<'_> {
    /// Pushes a call's replacement on the pending tokens.
    pub(super) fn substitute(&mut self, call: &Call) -> Outcome {
        let mut body = self.macros.definitions[call.id].body.clone();
        self.charge(body.len(), call.name.location)?;
        let expansion = self.sources.add_expansion(call.name.location, call.last);
        let bottom = self.stacks.pending.len();
        // Where the current run of parts that `##` joins starts. If nothing has been pushed
        // since, its operands so far were empty: the standard's placemarkers.
        let mut run_start = bottom;
        // Spacing that waits for a token to carry it.
        let mut spacing = call.name.flags & SPACING;

        while let Some(index) = body.next() {
            let part = self.macros.parts[index];
            if let Role::AfterComma(_) = part.role {
                if call.omits_variable_arguments {
                    self.stacks.pending.pop();
                }
                run_start = self.stacks.pending.len();
            }
            let start = self.stacks.pending.len();
            if !part.is_pasted {
                run_start = start;
                spacing |= part.token.flags;
            }
            self.push_part(part, call, expansion)?;
            let Some(first) = self.stacks.pending.get_mut(start) else {
                continue;
            };
            if start > run_start {
                self.paste(start, expansion, call)?;
            } else if !matches!(part.role, Role::AfterComma(_)) {
                first.flags = (first.flags - SPACING) | std::mem::take(&mut spacing);
            }
            if part.plain_followers > 0 && spacing.is_empty() {
                let plain = body.start..body.start + part.plain_followers as usize;
                body.start = plain.end;
                let copies = self.macros.parts[plain].iter();
                let copies = copies.map(|part| part.copy(expansion, self.sources));
                self.stacks.pending.extend(copies);
                run_start = self.stacks.pending.len() - 1;
            }
        }

        let (rest, replacement) = self.stacks.pending.split_at_mut(bottom);
        replacement.reverse();
        if let Some(following) = rest.last_mut() {
            following.flags |= spacing;
        }
        Ok(())
    }

    /// A token with new text that stands for the tokens from `first` to `last`.
    pub(super) fn make_token(
        &mut self,
        kind: TokenKind,
        text: &[u8],
        first: Token,
        last: Location,
    ) -> Outcome<Token> {
        let expansion = self.sources.add_expansion(first.location, last);
        let offset = self.store_text(text, first.location)?;
        let location = self.sources.add_expanded(expansion, offset);
        Ok(Token::new(
            kind,
            first.flags & SPACING,
            location,
            text.len() as u32,
        ))
    }

    /// Adds new text to the source buffer, and returns its offset.
    pub(super) fn store_text(&mut self, text: &[u8], call: Location) -> Outcome<u32> {
        self.charge(text.len(), call)?;
        self.sources
            .add_scratch(text)
            .map_or_else(|| self.out_of_room(call.into()), Ok)
    }

    pub(super) fn out_of_room<T>(&mut self, place: Place) -> Outcome<T> {
        let message = "the source text has passed the limit of 1 GiB";
        self.stop(Diagnostic::new(codes::LIMIT, place, message))
    }

    #[inline]
    fn push_part(&mut self, part: Part, call: &Call, expansion: ExpansionId) -> Outcome {
        let argument = |index: u32| call.first_argument + index as usize;
        let tokens = match part.role {
            Role::Itself => {
                self.stacks.pending.push(part.copy(expansion, self.sources));
                return Ok(());
            }
            Role::Stringized(index) => {
                let tokens = self.stacks.arguments[argument(index)].written.clone();
                return self.push_stringized(tokens, expansion, call);
            }
            Role::Expanded(index) => self.expand_argument(argument(index), call)?,
            Role::Unexpanded(index) | Role::AfterComma(index) => {
                self.stacks.arguments[argument(index)].written.clone()
            }
        };
        self.charge(tokens.len(), call.name.location)?;
        let stacks = &mut self.stacks;
        stacks
            .pending
            .extend_from_slice(&stacks.argument_tokens[tokens]);
        Ok(())
    }

    fn push_stringized(
        &mut self,
        tokens: Range<usize>,
        expansion: ExpansionId,
        call: &Call,
    ) -> Outcome {
        let mut text = std::mem::take(&mut self.spare_text);
        text.clear();
        text.push(b'"');
        for index in tokens.clone() {
            let token = self.stacks.argument_tokens[index];
            // Many copies of one huge token must meet the limit before they fill the memory.
            self.charge(self.spelling(token).len() / 2, call.name.location)?;
            if index > tokens.start && token.flags.intersects(SPACING) {
                text.push(b' ');
            }
            match token.kind {
                TokenKind::Stray => text.extend_from_slice(self.spelling(token)),
                _ => escape(self.spelling(token), &mut text),
            }
        }
        let backslashes = text.iter().rev().take_while(|&&byte| byte == b'\\');
        if backslashes.count() % 2 == 1 {
            text.pop();
            let message = "`#` cannot make a string that ends in a lone backslash";
            self.report(Diagnostic::new(
                codes::BAD_RESULT,
                call.name.location,
                message,
            ));
        }
        text.push(b'"');
        let offset = self.store_text(&text, call.name.location)?;
        let location = self.sources.add_expanded(expansion, offset);
        let token = Token::new(
            TokenKind::String,
            Flags::empty(),
            location,
            text.len() as u32,
        );
        self.stacks.pending.push(token);
        self.spare_text = text;
        Ok(())
    }

    /// Joins the pending token at `index` to the one before it.
    fn paste(&mut self, index: usize, expansion: ExpansionId, call: &Call) -> Outcome {
        let (left, right) = (self.stacks.pending[index - 1], self.stacks.pending[index]);
        let mut text = std::mem::take(&mut self.spare_text);
        text.clear();
        text.extend_from_slice(self.spelling(left));
        text.extend_from_slice(self.spelling(right));
        let offset = self.store_text(&text, call.name.location)?;
        let location = self.sources.add_expanded(expansion, offset);

        if let Some(token) = self.only_token(&text, left.flags & SPACING, location) {
            self.stacks.pending[index - 1] = token;
            self.stacks.pending.remove(index);
        } else {
            let (left, right, joined) = (self.shown(left), self.shown(right), printable(&text));
            let message =
                format!("pasting `{left}` and `{right}` gives `{joined}`, which is not one token");
            let error = Diagnostic::new(codes::BAD_RESULT, location, message);
            self.report(error.help("tokens that only stand side by side need no `##`"));
        }
        self.spare_text = text;
        Ok(())
    }

    /// The token that `text` spells, if it spells just one.
    fn only_token(&mut self, text: &[u8], flags: Flags, location: Location) -> Option<Token> {
        let (kind, length) = scan_one(text).filter(|&(_, length)| length == text.len())?;
        if kind != TokenKind::Identifier {
            let token = Token::new(kind, flags, location, length as u32);
            return (!is_invalid(token)).then_some(token);
        }
        let symbol = self.symbols.install_id(str::from_utf8(text).ok()?);
        let kind = match self.symbols.gettoken(symbol) {
            Word::Keyword(keyword) => TokenKind::Keyword(keyword),
            Word::Identifier => TokenKind::Identifier,
        };
        Some(Token::word(kind, flags, location, symbol))
    }
}

/// Appends text as it must be written between double quotes.
pub(super) fn escape(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        match byte {
            b'"' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            _ => out.push(byte),
        }
    }
}
