//! The preprocessor at work. It goes as far as it is asked, so that a later phase may take its
//! tokens a piece at a time.

use super::context::{OrStop, Stopped};
use super::macros::BuiltinMacro;
use super::pragma::{Pragma, Setting};
use super::stacks;
use super::state::Preprocessor;
use crate::diagnostics::catalogue::preprocess::LIMIT;
use crate::diagnostics::{Choices, Diagnostic};
use crate::lexer::{Flags, Token, TokenKind};
use crate::source::Sources;
use crate::symbols::{LostDeclarations, SymbolTable};

/// How many tokens a unit may have. Each may take a hundred bytes by the time it is code.
const MAX_TOKENS: usize = 16_000_000;

/// A translation unit or a piece of one, preprocessed.
pub struct Preprocessed {
    /// They end in one `End`. Stray and unterminated tokens are left for the parser to report.
    pub tokens: Vec<Token>,
    pub lost: LostDeclarations,
    /// Each with how many of `tokens` come before it.
    pub settings: Vec<(usize, Setting)>,
    pub(super) pragmas: Vec<Pragma>,
}

pub struct Preprocessing<'a> {
    pp: Preprocessor<'a>,
    /// How many tokens have been taken from the front of the output.
    taken: usize,
    state: OrStop<Progress>,
}

#[derive(Clone, Copy)]
enum Progress {
    Paused,
    Ended,
}

impl<'a> Preprocessing<'a> {
    pub(super) fn new(pp: Preprocessor<'a>, start: OrStop) -> Self {
        Self {
            pp,
            taken: 0,
            state: start.map(|()| Progress::Paused),
        }
    }

    /// Goes on until at least `count` tokens are waiting. False once there can be no more.
    pub fn advance(&mut self, count: usize) -> bool {
        // The last macro may go past the count.
        let capacity = (count + count / 8).min(MAX_TOKENS + 2);
        (self.pp.output).reserve_exact(capacity.saturating_sub(self.pp.output.len()));
        self.run_until(count)
    }

    fn run_until(&mut self, count: usize) -> bool {
        let room = MAX_TOKENS - self.taken;
        if let Ok(Progress::Paused) = self.state {
            self.state = run(&mut self.pp, count.min(room + 1));
        }
        if let (Ok(Progress::Paused), Some(token)) = (&self.state, self.pp.output.get(room)) {
            let message = format!("this file is past the limit of {MAX_TOKENS} tokens");
            self.state = (self.pp.cx).stop(Diagnostic::new(LIMIT, token.location, message));
        }
        matches!(self.state, Ok(Progress::Paused))
    }

    pub fn waiting(&self) -> &[Token] {
        &self.pp.output
    }

    /// Takes the first `length` of the waiting tokens, which must be some.
    pub fn take(&mut self, length: usize) -> Preprocessed {
        let rest = self.pp.output.split_off(length);
        let mut tokens = std::mem::replace(&mut self.pp.output, rest);
        let end = tokens[length - 1].location;
        tokens.push(Token::new(TokenKind::End, Flags::empty(), end, 0));
        let later = &mut self.pp.pragmas.settings;
        self.taken += length;
        let count = later.partition_point(|&(at, _)| at < length);
        let settings = later.drain(..count).collect();
        later.iter_mut().for_each(|(at, _)| *at -= length);
        Preprocessed {
            tokens,
            lost: LostDeclarations::default(),
            settings,
            pragmas: Vec::new(),
        }
    }

    /// Takes all the rest. After an error that makes going on pointless, the tokens end early or
    /// there are none.
    pub fn take_rest(&mut self) -> Option<Preprocessed> {
        self.run_until(usize::MAX);
        // Later phases find the pragmas among the settings.
        self.pp.cx.diagnostics.pragmas = Choices::default();
        let mut tokens = std::mem::take(&mut self.pp.output);
        match self.state {
            Ok(_) => {}
            Err(Stopped::NeedsSystemHeaders) => return None,
            Err(Stopped::Error) => {
                // What came before is still checked, unless a runaway macro made most of it.
                let last = tokens.last().filter(|_| tokens.len() < 1 << 20)?.location;
                tokens.push(Token::new(TokenKind::End, Flags::DAMAGED, last, 0));
            }
        }
        tokens.shrink_to_fit();
        Some(Preprocessed {
            tokens,
            lost: std::mem::take(&mut self.pp.cx.lost),
            settings: std::mem::take(&mut self.pp.pragmas.settings),
            pragmas: std::mem::take(&mut self.pp.pragmas.written),
        })
    }

    pub fn sources(&self) -> &Sources {
        self.pp.cx.sources
    }

    pub fn symbols(&self) -> &SymbolTable {
        self.pp.cx.symbols
    }

    pub fn has_errors(&self) -> bool {
        self.pp.cx.diagnostics.has_errors()
    }

    pub(super) fn needs_system_headers(&self) -> bool {
        matches!(self.state, Err(Stopped::NeedsSystemHeaders))
    }
}

/// The main loop, which pauses once the output has `count` tokens.
fn run(pp: &mut Preprocessor, count: usize) -> OrStop<Progress> {
    loop {
        stacks::copy_plain_tokens(&mut pp.stacks.pending, &pp.macros, &mut pp.output);
        pp.finish_expansions();
        if pp.stacks.pending.is_empty() {
            (pp.input).copy_plain_text(&pp.macros, &mut pp.output, count, &mut pp.cx);
        }
        if pp.output.len() >= count {
            return Ok(Progress::Paused);
        }
        if pp.stacks.pending.is_empty() && pp.input.peek(&mut pp.cx).starts_directive() {
            pp.directive()?;
            continue;
        }
        let token = pp.next_expanded()?;
        if token.kind == TokenKind::End {
            if !pp.leave_file() {
                pp.output.push(token);
                return Ok(Progress::Ended);
            }
        } else if pp.macros.builtin(token) == Some(BuiltinMacro::Pragma) {
            pp.pragma_operator(token)?;
        } else {
            pp.output.push(token);
        }
    }
}
