//! Finds macro calls, collects their arguments, and rescans what replaces them (C11 6.10.3).
//!
//! A replacement is pushed on a stack of pending tokens, and its macro is marked as expanding
//! until the stack has sunk below it again. The name of a marked macro is painted `NO_EXPAND` as
//! it is read, and stays so for good. Everything lives on stacks, so a call allocates nothing.

use std::ops::Range;

use super::macros::{Builtin, Form, MacroId, Macros};
use super::{Outcome, Preprocessor, is_invalid, starts_directive};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::preprocess as codes;
use crate::lexer::{Flags, Token, TokenKind, literal};
use crate::source::{Location, Span};

/// How deep macro calls may nest in each other's arguments.
pub(super) const NESTING_LIMIT: usize = 1024;

/// How deep parentheses may nest in one call. This stops a tower of calls at the first reading,
/// where [`NESTING_LIMIT`] would first copy it a thousand times.
const PARENTHESIS_LIMIT: usize = 4 * NESTING_LIMIT;

/// How many tokens expansion may copy in one unit. Each byte that it spells counts as one too.
const TOKEN_LIMIT: usize = 20_000_000;

/// What marks the end of some tokens that are expanded on their own.
const BARRIER: Token = Token::new(TokenKind::End, Flags::empty(), Location::at(0), 0);

#[derive(Default)]
pub(super) struct Stacks {
    /// Tokens to read before the file, with the next one on top.
    pub pending: Vec<Token>,
    /// The macros that are expanding, each with the height at which its replacement starts.
    expanding: Vec<(MacroId, usize)>,
    /// The arguments of the calls that are being replaced, and their tokens.
    pub arguments: Vec<Argument>,
    pub argument_tokens: Vec<Token>,
    nesting: usize,
    tokens_copied: usize,
}

#[derive(Clone)]
pub(super) struct Argument {
    pub written: Range<usize>,
    /// Worked out when the body first asks for it.
    expanded: Option<Range<usize>>,
}

/// A macro call that has been read.
pub(super) struct Call {
    pub id: MacroId,
    pub name: Token,
    pub last: Location,
    /// Where its arguments start in [`Stacks::arguments`].
    pub first_argument: usize,
    pub omits_variable_arguments: bool,
}

impl Stacks {
    fn add_argument(&mut self, start: usize) {
        self.arguments.push(Argument {
            written: start..self.argument_tokens.len(),
            expanded: None,
        });
    }
}

/// Moves pending tokens to `out`, up to a barrier or a macro's name. Most take only this path.
#[inline(never)]
pub(super) fn copy_plain_tokens(pending: &mut Vec<Token>, macros: &Macros, out: &mut Vec<Token>) {
    let mut rest = pending.as_slice();
    while let [below @ .., token] = rest
        && token.kind != TokenKind::End
        && macros.named_by(*token).is_none()
    {
        out.push(*token);
        rest = below;
    }
    pending.truncate(rest.len());
}

/// Like [`copy_plain_tokens`], but also stops at a comma or `)` that may end an argument.
/// `depth` counts the parentheses that are open within the argument.
#[inline(never)]
fn copy_plain_argument(
    pending: &mut Vec<Token>,
    macros: &Macros,
    out: &mut Vec<Token>,
    mut depth: usize,
) -> usize {
    let mut rest = pending.as_slice();
    while let [below @ .., token] = rest {
        let [opens, closes, separates] = [
            TokenKind::LeftParen,
            TokenKind::RightParen,
            TokenKind::Comma,
        ]
        .map(|kind| token.kind == kind);
        let is_edge = (depth == 0) & (closes | separates) | (depth == PARENTHESIS_LIMIT);
        if is_edge | (token.kind == TokenKind::End) | macros.named_by(*token).is_some() {
            break;
        }
        depth = depth + usize::from(opens) - usize::from(closes);
        out.push(*token);
        rest = below;
    }
    pending.truncate(rest.len());
    depth
}

impl Preprocessor<'_> {
    /// The next token that is not a macro call.
    #[inline]
    pub(super) fn next_expanded(&mut self) -> Outcome<Token> {
        loop {
            let token = self.next_unexpanded()?;
            match self.macros.named_by(token) {
                Some(id)
                    if !token.flags.contains(Flags::NO_EXPAND) && self.expand(token, id)? => {}
                _ => return Ok(token),
            }
        }
    }

    /// The next token, painted if it names a macro that is expanding.
    #[inline(always)]
    pub(super) fn next_unexpanded(&mut self) -> Outcome<Token> {
        self.finish_expansions();
        let Some(mut token) = self.stacks.pending.pop() else {
            return self.next_after_directives();
        };
        let named = self.macros.named_by(token);
        if named.is_some_and(|id| self.macros.definitions[id].is_expanding) {
            token.flags |= Flags::NO_EXPAND;
        }
        Ok(token)
    }

    /// Makes `tokens` the next to be read, with an `End` after them.
    pub(super) fn push_line(&mut self, tokens: &[Token]) {
        self.stacks.pending.push(BARRIER);
        self.stacks.pending.extend(tokens.iter().rev());
    }

    /// Expands the operands of a directive.
    pub(super) fn expand_line(&mut self, tokens: &[Token]) -> Outcome<Vec<Token>> {
        self.push_line(tokens);
        let mut expanded = Vec::new();
        loop {
            match self.next_expanded()? {
                token if token.kind == TokenKind::End => return Ok(expanded),
                token => expanded.push(token),
            }
        }
    }

    /// Expands an argument as if it were the rest of the file (6.10.3.1).
    pub(super) fn expand_argument(&mut self, index: usize, call: &Call) -> Outcome<Range<usize>> {
        let Argument { written, expanded } = self.stacks.arguments[index].clone();
        if let Some(expanded) = expanded {
            return Ok(expanded);
        }
        let tokens = &self.stacks.argument_tokens[written.clone()];
        let expanded = if tokens.iter().all(|&it| self.macros.named_by(it).is_none()) {
            written
        } else {
            self.stacks.pending.push(BARRIER);
            self.stacks.pending.extend(tokens.iter().rev());
            self.stacks.nesting += 1;
            let expanded = match self.stacks.nesting {
                // Asking how much stack is left has a cost, which shallow calls are spared.
                ..32 => self.expand_to_barrier(),
                32..=NESTING_LIMIT => {
                    stacker::maybe_grow(64 << 10, 1 << 20, || self.expand_to_barrier())
                }
                _ => self.too_deep(call.name),
            };
            self.stacks.nesting -= 1;
            expanded?
        };
        self.stacks.arguments[index].expanded = Some(expanded.clone());
        Ok(expanded)
    }

    /// Counts work against [`TOKEN_LIMIT`].
    #[inline]
    pub(super) fn charge(&mut self, count: usize, at: Location) -> Outcome {
        self.stacks.tokens_copied += count;
        match self.stacks.tokens_copied {
            ..=TOKEN_LIMIT => Ok(()),
            _ => self.too_many_tokens(at),
        }
    }

    #[cold]
    fn too_many_tokens(&mut self, at: Location) -> Outcome {
        let message = format!("macro expansion has passed the limit of {TOKEN_LIMIT} tokens");
        let call = Location::at(self.sources.written_at(at));
        self.stop(Diagnostic::new(codes::LIMIT, call, message))
    }

    /// Replaces the call that starts with `name`. False if it turns out not to be one.
    #[inline(never)]
    fn expand(&mut self, name: Token, id: MacroId) -> Outcome<bool> {
        let first_token = self.stacks.argument_tokens.len();
        let mut call = Call {
            id,
            name,
            last: name.location,
            first_argument: self.stacks.arguments.len(),
            omits_variable_arguments: false,
        };
        let form = self.macros.definitions[id].form;
        let is_complete = match form {
            Form::Builtin(Builtin::HasInclude | Builtin::Pragma) => return Ok(false),
            Form::Builtin(builtin) => return self.expand_builtin(name, builtin).map(|()| true),
            Form::Object => true,
            Form::Function { .. } if self.peek_kind() != TokenKind::LeftParen => return Ok(false),
            Form::Function { is_variadic } => {
                self.collect_arguments(&mut call, is_variadic)?;
                self.match_arguments(&mut call, is_variadic)
            }
        };
        if is_complete {
            let height = self.stacks.pending.len();
            self.substitute(&call)?;
            self.stacks.expanding.push((id, height));
            self.macros.definitions[id].is_expanding = true;
        } else {
            // A zero fits most places where a call can stand, and so causes no second error.
            let zero = self.make_token(TokenKind::Number, b"0", name, call.last)?;
            self.stacks.pending.push(zero);
        }
        self.stacks.arguments.truncate(call.first_argument);
        self.stacks.argument_tokens.truncate(first_token);
        Ok(true)
    }

    /// Reads from `(` to the matching `)`.
    fn collect_arguments(&mut self, call: &mut Call, is_variadic: bool) -> Outcome {
        let parameters = self.macros.definitions[call.id].parameters.len();
        let open = self.next_unexpanded()?;
        let first_token = self.stacks.argument_tokens.len();
        let (mut start, mut depth) = (first_token, 0);
        loop {
            let stacks = &mut self.stacks;
            let out = &mut stacks.argument_tokens;
            depth = copy_plain_argument(&mut stacks.pending, &self.macros, out, depth);
            let token = self.next_unexpanded()?;
            let position = self.stacks.arguments.len() - call.first_argument + 1;
            match token.kind {
                TokenKind::LeftParen if depth == PARENTHESIS_LIMIT => {
                    return self.too_deep(call.name);
                }
                TokenKind::LeftParen => depth += 1,
                TokenKind::RightParen if depth > 0 => depth -= 1,
                TokenKind::RightParen => {
                    self.stacks.add_argument(start);
                    call.last = token.location;
                    let count = self.stacks.argument_tokens.len() - first_token;
                    return self.charge(count, call.name.location);
                }
                TokenKind::Comma if depth == 0 && !(is_variadic && position == parameters) => {
                    self.stacks.add_argument(start);
                    start = self.stacks.argument_tokens.len();
                    continue;
                }
                TokenKind::End => return self.unclosed_call(call.name, open, first_token),
                _ => {}
            }
            self.stacks.argument_tokens.push(token);
        }
    }

    /// 6.10.3p4: one argument for each parameter. False if some are missing.
    fn match_arguments(&mut self, call: &mut Call, is_variadic: bool) -> bool {
        let wanted = self.macros.definitions[call.id].parameters.len();
        let arguments = &self.stacks.arguments[call.first_argument..];
        let is_empty = matches!(arguments, [only] if only.written.is_empty());
        let given = arguments.len();
        if is_variadic && given + 1 == wanted {
            self.stacks.add_argument(self.stacks.argument_tokens.len());
            call.omits_variable_arguments = true;
        } else if given == wanted || (wanted == 0 && is_empty) {
            call.omits_variable_arguments = is_empty;
        } else {
            let shown = if is_empty { 0 } else { given };
            self.report_argument_count(call, wanted - usize::from(is_variadic), shown, is_variadic);
            return given > wanted;
        }
        true
    }

    fn expand_to_barrier(&mut self) -> Outcome<Range<usize>> {
        let start = self.stacks.argument_tokens.len();
        loop {
            let stacks = &mut self.stacks;
            copy_plain_tokens(
                &mut stacks.pending,
                &self.macros,
                &mut stacks.argument_tokens,
            );
            let token = self.next_expanded()?;
            if token.kind == TokenKind::End {
                return Ok(start..self.stacks.argument_tokens.len());
            }
            self.stacks.argument_tokens.push(token);
        }
    }

    /// Unmarks the macros whose replacements have been read. This waits until a later token is
    /// wanted, since the last token of a replacement is still inside it.
    #[inline]
    pub(super) fn finish_expansions(&mut self) {
        while let Some(&(id, height)) = self.stacks.expanding.last()
            && height >= self.stacks.pending.len()
        {
            self.macros.definitions[id].is_expanding = false;
            self.stacks.expanding.pop();
        }
    }

    fn peek_kind(&mut self) -> TokenKind {
        match self.stacks.pending.last() {
            Some(token) => token.kind,
            None => self.peek_in_file().kind,
        }
    }

    /// Directives among a macro's arguments are obeyed, as in gcc.
    #[inline(never)]
    fn next_after_directives(&mut self) -> Outcome<Token> {
        while starts_directive(self.peek_in_file()) {
            self.directive()?;
        }
        Ok(self.next_in_file())
    }

    #[cold]
    fn too_deep<T>(&mut self, name: Token) -> Outcome<T> {
        let message = format!("macro calls nest deeper than the limit of {NESTING_LIMIT}");
        self.stop(Diagnostic::new(codes::LIMIT, name.location, message))
    }

    #[cold]
    fn unclosed_call(&mut self, name: Token, open: Token, first_token: usize) -> Outcome {
        // An unclosed quote or comment that swallowed the `)` is the real mistake.
        let tokens = &self.stacks.argument_tokens[first_token..];
        let is_unclosed = |&token: &Token| is_invalid(token) && token.kind != TokenKind::Stray;
        if let Some(index) = tokens.iter().position(is_unclosed) {
            return self.stop(literal::invalid(&tokens[index..], self.sources).0);
        }
        let message = format!("this call of the macro `{}` has no `)`", self.shown(name));
        let error = Diagnostic::new(codes::UNCLOSED_CALL, open.location, message);
        self.stop(error.caption("never closed"))
    }

    #[cold]
    fn report_argument_count(&mut self, call: &Call, wanted: usize, given: usize, or_more: bool) {
        let message = format!(
            "the macro `{}` takes {}{wanted} argument{}, but is given {given}",
            self.shown(call.name),
            if or_more { "at least " } else { "" },
            if wanted == 1 { "" } else { "s" },
        );
        let span = Span::new(call.name.location, call.last);
        let mut error = Diagnostic::new(codes::ARGUMENT_COUNT, span, message);
        if let Some(defined_at) = self.macros.definitions[call.id].defined_at {
            error = error.label(defined_at, "defined here");
        }
        self.report(error);
    }
}
