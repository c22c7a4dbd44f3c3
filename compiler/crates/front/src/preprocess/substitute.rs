//! Builds the replacement of one macro call: its body, with the arguments put in and `#` and `##`
//! applied (C11 6.10.3.1 to 6.10.3.3). An argument is expanded first, unless it is an operand of
//! `#` or `##`:
//!
//! ```text
//! #define N 10
//! #define F(x) x #x x##1
//! F(N)                        10 "N" N1
//! ```

use std::ops::Range;

use super::context::{OrStop, SPACING};
use super::macros::{MacroPart, Role};
use super::quoting::escape;
use super::stacks::MacroCall;
use super::state::Preprocessor;
use crate::lexer::{Flags, Token, TokenKind, scan_one};
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::preprocess as codes;
use base::source::{ExpansionId, Location, printable};

impl Preprocessor<'_> {
    /// Pushes a call's replacement on the pending tokens.
    pub(super) fn substitute(&mut self, call: &MacroCall) -> OrStop {
        let body = self.macros.definitions[call.id].body.clone();
        self.cx.charge(body.len(), call.name.location)?;
        let expansion = self
            .cx
            .sources
            .expansions
            .add_expansion(call.name.location, call.last);
        let bottom = self.stacks.pending.len();
        let spacing = self.push_parts(body, call.name.flags & SPACING, call, expansion)?;
        let (rest, replacement) = self.stacks.pending.split_at_mut(bottom);
        replacement.reverse();
        if let Some(following) = rest.last_mut() {
            following.flags |= spacing;
        }
        Ok(())
    }

    /// Pushes the tokens for some parts of a body, first token first. `spacing` goes on the first token
    /// that is pushed. An empty argument passes its spacing on, and what is left over is returned.
    #[inline]
    fn push_parts(
        &mut self,
        mut body: Range<usize>,
        mut spacing: Flags,
        call: &MacroCall,
        expansion: ExpansionId,
    ) -> OrStop<Flags> {
        // Where the current run of parts that `##` joins starts. If nothing has been pushed
        // since, its operands so far were empty: the standard's placemarkers.
        let mut run_start = self.stacks.pending.len();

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
            self.push_part(part, &mut body, call, expansion)?;
            let Some(first) = self.stacks.pending.get_mut(start) else {
                continue;
            };
            if start > run_start {
                self.paste(start, expansion, call)?;
            } else if !matches!(part.role, Role::AfterComma(_)) {
                first.flags = (first.flags - SPACING) | std::mem::take(&mut spacing);
            }
            if part.plain_followers > 0 && spacing.is_empty() {
                let plain = body.start..body.end.min(body.start + part.plain_followers as usize);
                body.start = plain.end;
                let copies = self.macros.parts[plain].iter();
                let copies = copies.map(|part| part.copy(expansion, self.cx.sources));
                self.stacks.pending.extend(copies);
                run_start = self.stacks.pending.len() - 1;
            }
        }
        Ok(spacing)
    }

    #[inline]
    fn push_part(
        &mut self,
        part: MacroPart,
        rest: &mut Range<usize>,
        call: &MacroCall,
        expansion: ExpansionId,
    ) -> OrStop {
        let argument = |index: u32| call.first_argument + index as usize;
        let tokens = match part.role {
            Role::Itself => {
                self.stacks
                    .pending
                    .push(part.copy(expansion, self.cx.sources));
                return Ok(());
            }
            Role::Stringized(index) => {
                let tokens = self.stacks.arguments[argument(index)].written.clone();
                return self.push_stringized(tokens, expansion, call);
            }
            Role::VaOpt {
                length,
                is_stringized,
            } => return self.push_va_opt(length as usize, is_stringized, rest, call, expansion),
            Role::Expanded(index) => self.expand_argument(argument(index), call)?,
            Role::Unexpanded(index) | Role::AfterComma(index) => {
                self.stacks.arguments[argument(index)].written.clone()
            }
        };
        self.cx.charge(tokens.len(), call.name.location)?;
        let stacks = &mut self.stacks;
        stacks
            .pending
            .extend_from_slice(&stacks.argument_tokens[tokens]);
        Ok(())
    }

    /// `__VA_OPT__` (C23 6.10.5.2), whose contents are the first `length` parts of `rest`.
    #[cold]
    fn push_va_opt(
        &mut self,
        length: usize,
        is_stringized: bool,
        rest: &mut Range<usize>,
        call: &MacroCall,
        expansion: ExpansionId,
    ) -> OrStop {
        let last = call.first_argument + self.macros.definitions[call.id].parameters.len() - 1;
        let is_present = !self.expand_argument(last, call)?.is_empty();
        let contents = rest.start..rest.start + length;
        if is_stringized || !is_present {
            rest.start = contents.end;
        }
        if is_stringized {
            let bottom = self.stacks.pending.len();
            if is_present {
                self.push_parts(contents, Flags::empty(), call, expansion)?;
            }
            let start = self.stacks.argument_tokens.len();
            self.stacks
                .argument_tokens
                .extend(self.stacks.pending.drain(bottom..));
            self.push_stringized(start..self.stacks.argument_tokens.len(), expansion, call)?;
        }
        Ok(())
    }

    fn push_stringized(
        &mut self,
        tokens: Range<usize>,
        expansion: ExpansionId,
        call: &MacroCall,
    ) -> OrStop {
        let mut text = std::mem::take(&mut self.spare_text);
        text.clear();
        text.push(b'"');
        for index in tokens.clone() {
            let token = self.stacks.argument_tokens[index];
            // Charge as we go, so that many copies of a huge token cannot fill the memory first.
            self.cx
                .charge(self.cx.spelling(token).len() / 2, call.name.location)?;
            if index > tokens.start && token.flags.intersects(SPACING) {
                text.push(b' ');
            }
            match token.kind {
                TokenKind::Stray => text.extend_from_slice(self.cx.spelling(token)),
                _ => escape(self.cx.spelling(token), &mut text),
            }
        }
        let backslashes = text.iter().rev().take_while(|&&byte| byte == b'\\');
        if backslashes.count() % 2 == 1 {
            text.pop();
            let message = "`#` cannot make a string that ends in a lone backslash";
            self.cx
                .report_at(codes::BAD_RESULT, call.name.location, message);
        }
        text.push(b'"');
        let offset = self.cx.store_text(&text, call.name.location)?;
        let location = self.cx.sources.expansions.add_expanded(expansion, offset);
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
    fn paste(&mut self, index: usize, expansion: ExpansionId, call: &MacroCall) -> OrStop {
        let (left, right) = (self.stacks.pending[index - 1], self.stacks.pending[index]);
        let mut text = std::mem::take(&mut self.spare_text);
        text.clear();
        text.extend_from_slice(self.cx.spelling(left));
        text.extend_from_slice(self.cx.spelling(right));
        let offset = self.cx.store_text(&text, call.name.location)?;
        let location = self.cx.sources.expansions.add_expanded(expansion, offset);

        if let Some(token) = self.only_token(&text, left.flags & SPACING, location) {
            self.stacks.pending[index - 1] = token;
            self.stacks.pending.remove(index);
        } else {
            let (left, right, joined) =
                (self.cx.shown(left), self.cx.shown(right), printable(&text));
            let message =
                format!("pasting `{left}` and `{right}` gives `{joined}`, which is not one token");
            let error = Diagnostic::new(codes::BAD_RESULT, location, message);
            self.cx
                .report(error.help("tokens that only stand side by side need no `##`"));
        }
        self.spare_text = text;
        Ok(())
    }

    /// The token that `text` spells, if it spells just one.
    fn only_token(&mut self, text: &[u8], flags: Flags, location: Location) -> Option<Token> {
        let (kind, length) = scan_one(text).filter(|&(_, length)| length == text.len())?;
        if kind != TokenKind::Identifier {
            let token = Token::new(kind, flags, location, length as u32);
            return (!token.is_invalid()).then_some(token);
        }
        let symbol = self.cx.symbols.insert(str::from_utf8(text).ok()?);
        let kind = self.cx.symbols.gettoken(symbol).into();
        Some(Token::word(kind, flags, location, symbol))
    }
}
