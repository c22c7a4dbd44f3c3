//! Recovery from syntax errors, by editing the tokens (after Burke and Fisher, 1987).
//!
//! At each error, edits are tried by parsing again, and the one that works is both the diagnosis
//! and the cure. First come the slips that [`idioms`] knows by sight, then the small [`edits`]
//! from the likeliest down, and if none helps the statement is cut out. Unbalanced braces fail
//! too late for that, so [`indentation`] finds them beforehand. The tokens around a guess are
//! marked as damaged, and no later phase reports on those.
//!
//! A try parses one external declaration, and all tries share a budget that grows with the input,
//! so time stays linear.

mod damage;
mod edits;
mod idioms;
mod indentation;
mod messages;
mod names;
mod search;

use rustc_hash::FxHashSet;

use super::ast::{Ast, TokenId};
use super::typedef_names::TypedefNames;
use super::{Failure, MISSING_NAME};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lexer::{Flags, Token, TokenKind};
use crate::source::{NameId, Sources};
use crate::symbols::{Symbol, SymbolTable};
pub use damage::damage_line;
use edits::{Edit, Reason};
use indentation::Layout;
use names::Names;

/// How many tokens past an error a try may read.
const LOOKAHEAD: usize = 100;

/// How many tokens all tries together may parse: about a second's work, and more for each token.
const BUDGET: usize = 20_000_000;
const BUDGET_PER_TOKEN: usize = 20;

/// Code that needs its missing header more often than this is not worth reading on.
const MAX_EXCUSED: usize = 12;

/// Reports each syntax error, and leaves tokens that parse.
pub fn mend(
    tokens: &mut Vec<Token>,
    sources: &Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) {
    let (missing_name, unreadable_name) =
        (symbols.insert(MISSING_NAME), symbols.insert("<unreadable>"));
    if let [.., last, end] = &tokens[..]
        && is_cut_short(end)
        && !is_boundary(last)
    {
        let last = tokens.len() - 2;
        damage::damage_statement(tokens, last..=last, sources);
    }
    let layout = Layout::of(tokens, sources);
    let mut unread = std::mem::take(tokens);
    unread.reverse();
    let mut mender = Mender {
        typedef_names: TypedefNames::new(symbols.count()),
        budget: BUDGET + BUDGET_PER_TOKEN * unread.len(),
        errors_left: diagnostics.policy().error_limit.unwrap_or(usize::MAX),
        tokens,
        unread,
        sources,
        symbols,
        diagnostics,
        layout,
        missing_name,
        unreadable_name,
        starts: vec![0],
        spent: 0,
        balance: 0,
        names: Names::default(),
        last_error: None,
        excused: 0,
        broken_macros: FxHashSet::default(),
    };
    mender.run();
    let is_damaged = |token: &&Token| token.flags.contains(Flags::DAMAGED);
    for name in tokens
        .iter()
        .filter(is_damaged)
        .filter_map(|it| it.symbol())
    {
        diagnostics.doubt(symbols.name(name));
    }
}

struct Mender<'a> {
    /// What has been mended, and a little more.
    tokens: &'a mut Vec<Token>,
    /// The rest, last first. An edit therefore never has to move it.
    unread: Vec<Token>,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    diagnostics: &'a mut Diagnostics,
    typedef_names: TypedefNames,
    layout: Layout,
    missing_name: Symbol,
    /// The name of a function whose whole head has been cut out.
    unreadable_name: Symbol,
    /// Where each external declaration starts, up to the one that does not yet parse.
    starts: Vec<usize>,
    budget: usize,
    spent: usize,
    errors_left: usize,
    /// How many more `{` than `}` there are around the error.
    balance: isize,
    names: Names,
    /// The token and the line of the last error.
    last_error: Option<(usize, (NameId, u32))>,
    /// How many errors have been put down to a missing header.
    excused: usize,
    /// The places in macro bodies that have had their error.
    broken_macros: FxHashSet<u32>,
}

impl Mender<'_> {
    fn run(&mut self) {
        while let Err(failure) = self.advance() {
            let at = failure.at;
            let is_lead = at == self.tokens.len();
            self.read_to(at + LOOKAHEAD);
            self.balance = self.layout.balance_at(self.total() - at);
            self.note_names(at);
            let edit = match is_lead {
                true => self.follow_lead(at),
                false => Some(self.best_edit(at)),
            };
            let Some(edit) = edit else {
                continue;
            };
            let error = self.diagnose(&edit, &failure);
            if self.report(error, &edit) {
                self.apply(edit, at);
            } else {
                self.rewind(edit.range.start);
                let edit = self.cut_to_end();
                self.apply(edit, at);
            }
        }
    }

    /// Reports an error, if there is one to show, and says whether to go on.
    fn report(&mut self, error: Option<Diagnostic>, edit: &Edit) -> bool {
        let is_spent = self.spent > self.budget;
        let Some(mut error) = error else {
            self.excused += usize::from(self.diagnostics.lacks_header());
            return !is_spent && self.excused <= MAX_EXCUSED;
        };
        if is_spent {
            error = error.note("there are too many syntax errors to read on from here");
        }
        self.diagnostics.report(error);
        self.last_error = Some((edit.range.start, self.line_of(edit)));
        let is_wanted = self.errors_left > 0;
        self.errors_left = self.errors_left.saturating_sub(1);
        is_wanted && !is_spent
    }

    /// Parses on from the last declaration that is known to be good, up to an error or to the
    /// place where the indentation calls for a brace. That place is the end of `tokens`.
    fn advance(&mut self) -> Result<(), Failure> {
        let total = self.total();
        let stop = self
            .layout
            .next_lead()
            .map_or(total, |lead| total - lead.remaining);
        let mut length = 4 * LOOKAHEAD;
        loop {
            length = length.max(2 * self.tokens.len().saturating_sub(self.start()));
            self.read_to(stop.min(self.start() + length));
            let (ast, outcome) = self.parse();
            let ends = ast.items.iter().map(|&it| ast[it].extent.last.index() + 1);
            self.starts.extend(ends);
            match outcome {
                Err(failure) if failure.at == self.tokens.len() && failure.at < stop => {}
                // The parser finishes a declaration only once it has seen what can start the next.
                Err(failure) if failure.at > self.start() && failure.takes("END") => {
                    self.starts.push(failure.at);
                    return Err(failure);
                }
                _ => return outcome,
            }
        }
    }

    fn parse(&mut self) -> (Ast, Result<(), Failure>) {
        let (start, mut ast) = (TokenId(self.start() as u32), Ast::default());
        self.typedef_names.close_scope(start);
        let outcome = super::run(self.tokens, start, &self.typedef_names, &mut ast);
        // Failing has a cost of its own, as the parser lists what it expected.
        let end = outcome.as_ref().err().map_or(self.tokens.len(), |it| it.at);
        self.spent += 200 + end - start.index();
        (ast, outcome)
    }

    /// Moves tokens to or from the unread ones until `length` have been read, or all.
    fn read_to(&mut self, length: usize) {
        if length < self.tokens.len() {
            self.unread.extend(self.tokens.drain(length..).rev());
        } else {
            let kept = self.unread.len().saturating_sub(length - self.tokens.len());
            self.tokens.extend(self.unread.drain(kept..).rev());
        }
    }

    /// What is missing belongs with the token before it.
    fn line_of(&self, edit: &Edit) -> (NameId, u32) {
        let index = edit
            .range
            .start
            .saturating_sub(edit.range.is_empty().into());
        self.sources.line(self.tokens[index].location)
    }

    fn total(&self) -> usize {
        self.tokens.len() + self.unread.len()
    }

    fn start(&self) -> usize {
        self.starts.last().map_or(0, |&start| start)
    }

    /// Goes back to the declaration that holds the token `at`.
    fn rewind(&mut self, at: usize) {
        self.starts
            .truncate(self.starts.partition_point(|&start| start <= at));
    }

    fn apply(&mut self, edit: Edit, at: usize) {
        let Edit {
            range,
            mut tokens,
            reason,
            ..
        } = edit;
        self.rewind(range.start);
        let removed = &self.tokens[range.clone()];
        let change = edits::balance(&tokens) - edits::balance(removed);
        self.layout.edited(self.total() - range.end, change);
        let misused = removed.first().and_then(|token| token.symbol());
        if let Reason::UnknownType | Reason::Wrong(TokenKind::Identifier) = reason {
            self.names.misused.extend(misused);
        }
        let closes_head = reason == Reason::Missing(TokenKind::RightParen)
            && self.tokens[range.start].kind == TokenKind::LeftBrace;
        let is_guess = reason.is_a_guess() && !closes_head && !self.stands_apart(&range, &tokens);
        if reason.is_a_guess() && !closes_head {
            // What is cut up to the end could have declared nothing for what is left.
            let has_sequel = self.tokens[range.end].kind != TokenKind::End;
            for name in removed
                .iter()
                .filter_map(|token| token.symbol())
                .filter(|_| has_sequel)
            {
                self.diagnostics.doubt(self.symbols.name(name));
            }
        }
        if (reason.is_a_guess() && !closes_head) || is_cut_short(&self.tokens[at]) {
            for token in &mut tokens {
                token.flags |= Flags::DAMAGED;
            }
        }
        let (inserted, is_cut) = (tokens.len(), reason == Reason::Cut);
        self.tokens.splice(range.clone(), tokens);
        self.names.read = self.names.read.min(range.start);
        if is_guess && !is_cut {
            let last_new = range.start + inserted.max(1) - 1;
            let last = if at > range.end {
                at + inserted - range.len()
            } else {
                last_new + usize::from(inserted > 0 && !self.starts_line(last_new + 1))
            };
            damage::damage_statement(self.tokens, range.start..=last, self.sources);
        }
    }
}

impl Failure {
    /// Whether the parser could have gone on with this terminal.
    fn takes(&self, terminal: &str) -> bool {
        self.expected
            .iter()
            .any(|it| it.trim_matches('"') == terminal)
    }
}

/// The first token of the statement that holds the token `at`, going by `;` and braces alone.
fn statement_start(tokens: &[Token], at: usize) -> usize {
    let boundary = tokens[..at].iter().rposition(is_boundary);
    boundary.map_or(0, |index| index + 1)
}

/// Whether this is the end of a unit whose last part an earlier error has swallowed.
fn is_cut_short(token: &Token) -> bool {
    token.kind == TokenKind::End && token.flags.contains(Flags::DAMAGED)
}

fn is_boundary(token: &Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace | TokenKind::End
    )
}

fn starts_line(tokens: &[Token], index: usize, sources: &Sources) -> bool {
    let line = |index: usize| sources.line(tokens[index].location);
    index == 0 || line(index - 1) != line(index)
}
