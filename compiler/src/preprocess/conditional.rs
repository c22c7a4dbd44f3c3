//! `#if` and its family: which groups of lines are kept (C11 6.10.1).

use super::directive::{Directive, Line, misspelled_directive};
use super::macros::Builtin;
use super::{Outcome, Preprocessor, Stopped, expression};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::preprocess as codes;
use crate::lexer::{Token, TokenKind};
use crate::source::Span;
use crate::symbols::Symbol;

/// An `#if` whose `#endif` is yet to come.
pub(super) struct Conditional {
    opened_at: Span,
    else_at: Option<Span>,
    state: State,
    /// The macro that it tests, for as long as it may be a guard around its whole file.
    guard: Option<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No condition has held so far.
    Seeking,
    /// The current group is kept.
    Keeping,
    /// An earlier group was kept, or the whole conditional lies in a skipped group.
    Done,
}

impl Preprocessor<'_> {
    pub(super) fn open_conditional(&mut self, line: Line) -> Outcome {
        let state = match self.is_skipping() {
            true => State::Done,
            false => self.test(line)?,
        };
        let starts_file = line.hash.location == self.input.first_token;
        self.conditionals.push(Conditional {
            opened_at: line.head(),
            else_at: None,
            state,
            guard: self.guard_of(line).filter(|_| starts_file),
        });
        Ok(())
    }

    /// `#elif`, `#else` and `#endif`.
    pub(super) fn continue_conditional(&mut self, line: Line) -> Outcome {
        let is_open = self.conditionals.len() > self.input.outer_conditionals;
        let Some(mut conditional) = self.conditionals.pop_if(|_| is_open) else {
            let message = format!("this `#{}` has no `#if`", self.shown(line.name));
            self.report(Diagnostic::new(
                codes::UNMATCHED_DIRECTIVE,
                line.head(),
                message,
            ));
            return Ok(());
        };
        if matches!(line.directive, Directive::Else | Directive::Endif) && !self.is_skipping() {
            self.expect_no_more(line, line.operands);
        }
        if line.directive == Directive::Endif {
            if let (Some(guard), Some(header)) = (conditional.guard, self.input.header)
                && self.peek_in_file().kind == TokenKind::End
            {
                self.headers.set_guard(header, guard);
            }
            return Ok(());
        }

        if let Some(else_at) = conditional.else_at {
            let message = format!("this `#{}` comes after `#else`", self.shown(line.name));
            let error = Diagnostic::new(codes::UNMATCHED_DIRECTIVE, line.head(), message);
            self.report(error.label(else_at, "the last group starts here"));
        } else if line.directive == Directive::Else {
            conditional.else_at = Some(line.head());
        }
        conditional.guard = None;
        conditional.state = match conditional.state {
            State::Seeking => self.test(line)?,
            State::Keeping | State::Done => State::Done,
        };
        self.conditionals.push(conditional);
        Ok(())
    }

    /// Passes over skipped groups, where only the nesting of conditionals matters.
    pub(super) fn skip_groups_not_taken(&mut self) -> Outcome {
        use Directive::{Elif, Elifdef, Elifndef, Else, Endif, If, Ifdef, Ifndef};
        while self.is_skipping() {
            let Some(hash) = self.skip_to_directive() else {
                self.close_conditionals();
                return Err(Stopped);
            };
            let Some(name) = self.next_on_line() else {
                continue;
            };
            match self.identify(name) {
                Some(directive @ (If | Ifdef | Ifndef)) => {
                    self.with_line(directive, hash, name, Self::open_conditional)?;
                }
                Some(directive @ (Elif | Elifdef | Elifndef | Else | Endif)) => {
                    self.with_line(directive, hash, name, Self::continue_conditional)?;
                }
                Some(_) => {}
                None => self.check_skipped_name(name),
            }
        }
        Ok(())
    }

    /// Reports the innermost of the conditionals that the current file leaves open.
    pub(super) fn close_conditionals(&mut self) {
        let innermost = self
            .conditionals
            .drain(self.input.outer_conditionals..)
            .next_back();
        if let Some(conditional) = innermost.filter(|_| !self.input.is_cut_short) {
            let message = "this conditional has no `#endif`";
            self.report(Diagnostic::new(
                codes::UNCLOSED_IF,
                conditional.opened_at,
                message,
            ));
        }
    }

    fn is_skipping(&self) -> bool {
        let innermost = self.conditionals.last();
        innermost.is_some_and(|conditional| conditional.state != State::Keeping)
    }

    /// A condition with a mistake in it does not hold.
    fn test(&mut self, line: Line) -> Outcome<State> {
        if matches!(line.directive, Directive::Elifdef | Directive::Elifndef) {
            let message = format!("`#{}` came with C23", self.shown(line.name));
            let warning = Diagnostic::new(codes::EXTENSION, line.head(), message);
            self.report(warning.help("C11 has `#elif defined NAME` and `#elif !defined NAME`"));
        }
        let holds = match line.directive {
            Directive::If | Directive::Elif => self.evaluate(line)?,
            Directive::Ifdef | Directive::Elifdef => self.is_defined(line),
            Directive::Ifndef | Directive::Elifndef => self.is_defined(line).map(|it| !it),
            _ => Some(true),
        };
        Ok(if holds == Some(true) {
            State::Keeping
        } else {
            State::Seeking
        })
    }

    fn is_defined(&mut self, line: Line) -> Option<bool> {
        let name = self.macro_name(line)?;
        self.expect_no_more(line, &line.operands[1..]);
        Some(self.macros.lookup(name).is_some())
    }

    /// Expands a condition, answering `defined` and `__has_include` on the way, and evaluates it.
    fn evaluate(&mut self, line: Line) -> Outcome<Option<bool>> {
        self.push_line(line.operands);
        let mut tokens = Vec::new();
        loop {
            let token = self.next_expanded()?;
            let answer = if token.kind == TokenKind::End {
                break;
            } else if token.symbol() == Some(self.macros.defined) {
                self.defined_operator(token)?
            } else if self.macros.builtin(token) == Some(Builtin::HasInclude) {
                self.has_include_operator(token)?
            } else {
                tokens.push(token);
                continue;
            };
            let Some(answer) = answer else {
                while self.next_unexpanded()?.kind != TokenKind::End {}
                return Ok(None);
            };
            let digit = [b'0' + u8::from(answer)];
            tokens.push(self.make_token(TokenKind::Number, &digit, token, token.location)?);
        }
        let (sources, symbols) = (&*self.sources, &*self.symbols);
        Ok(expression::evaluate(
            &tokens,
            line.name,
            sources,
            symbols,
            self.diagnostics,
        ))
    }

    /// `defined NAME` or `defined ( NAME )`.
    fn defined_operator(&mut self, operator: Token) -> Outcome<Option<bool>> {
        let open = self.take_if(|kind| kind == TokenKind::LeftParen)?;
        let Some(name) = self.take_if(TokenKind::is_word)? else {
            self.expected_next("a macro name", open.unwrap_or(operator));
            return Ok(None);
        };
        if open.is_some()
            && self
                .take_if(|kind| kind == TokenKind::RightParen)?
                .is_none()
        {
            self.expected_next("`)`", name);
            return Ok(None);
        }
        Ok(Some(self.macros.named_by(name).is_some()))
    }

    /// Takes the next token of the line that is being expanded, if it is of a wanted kind.
    pub(super) fn take_if(&mut self, is_wanted: fn(TokenKind) -> bool) -> Outcome<Option<Token>> {
        let next = self.stacks.pending.last();
        let is_there = next.is_some_and(|token| is_wanted(token.kind));
        is_there.then(|| self.next_unexpanded()).transpose()
    }

    /// Reports that the line that is being expanded does not go on as it should.
    pub(super) fn expected_next(&mut self, what: &str, previous: Token) {
        let found = self.stacks.pending.last().copied();
        let found = found.filter(|token| token.kind != TokenKind::End);
        self.expected(what, previous, found.as_slice());
    }

    /// The name in `#ifndef NAME`, `#if !defined NAME` or `#if !defined(NAME)`.
    fn guard_of(&self, line: Line) -> Option<Symbol> {
        let (not, defined, name) = match (line.directive, line.operands) {
            (Directive::Ifndef, [name]) => return name.symbol(),
            (Directive::If, [not, defined, name]) => (not, defined, name),
            (Directive::If, [not, defined, open, name, _]) if open.kind == TokenKind::LeftParen => {
                (not, defined, name)
            }
            _ => return None,
        };
        let is_guard = not.kind == TokenKind::Bang && defined.symbol() == Some(self.macros.defined);
        name.symbol().filter(|_| is_guard)
    }

    /// A skipped group may hold anything, but a misspelled `#elif` there silently hides code.
    #[cold]
    fn check_skipped_name(&mut self, name: Token) {
        let word = self.shown(name);
        if let Some(meant @ ("elif" | "else" | "endif")) = misspelled_directive(&word) {
            let message = format!("`#{word}` is not a directive, so the skipped group goes on");
            let warning = Diagnostic::new(codes::SKIPPED_MISSPELLING, name.location, message);
            self.report(warning.help(format!("did you mean `#{meant}`?")));
        }
    }
}
