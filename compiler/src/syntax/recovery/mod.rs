//! Recovery from syntax errors, by editing the tokens (after Burke and Fisher, 1987).
//!
//! At each error, [`edits`] lists small edits from the likeliest down: insert a `;`, respell
//! a keyword, and so on. Each is tried by parsing again, and the one that gets furthest is both
//! the diagnosis and the cure. If none helps, the statement is cut out. The tokens around an edit
//! are marked as damaged, and no later phase reports on those.
//!
//! A try parses one external declaration, and all tries share a budget, so time stays bounded.

mod edits;
mod indentation;
mod messages;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::ast::{Ast, TokenId};
use super::typedef_names::TypedefNames;
use super::{Failure, MISSING_NAME};
use crate::diagnostics::Diagnostics;
use crate::lexer::{Flags, Token, TokenKind};
use crate::source::Sources;
use crate::symbols::{Symbol, SymbolTable};
use edits::{Edit, Reason};

/// An edit that lets this many more tokens parse is taken to be right.
const LOOKAHEAD: usize = 150;

/// How many tokens all tries together may parse: a second or two of work.
const BUDGET: usize = 30_000_000;

/// Reports each syntax error, and leaves tokens that parse. Returns the names that a broken
/// statement may have been meant to declare.
pub fn mend(
    tokens: &mut Vec<Token>,
    sources: &Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) -> FxHashSet<Symbol> {
    let (missing_name, unreadable_name) =
        (symbols.insert(MISSING_NAME), symbols.insert("<unreadable>"));
    let mut mender = Mender {
        typedef_names: TypedefNames::new(symbols.count()),
        tokens,
        sources,
        symbols,
        missing_name,
        unreadable_name,
        starts: vec![0],
        spent: 0,
        balance: 0,
        doubtful_names: FxHashSet::default(),
        misused_names: FxHashSet::default(),
    };
    let mut errors_left = diagnostics.policy().error_limit.unwrap_or(usize::MAX);
    while let Err(failure) = mender.advance() {
        let edit = mender.best_edit(&failure);
        let mut is_last = mender.spent > 2 * BUDGET;
        if let Some(mut diagnostic) = mender.diagnose(&edit, &failure) {
            if is_last {
                diagnostic =
                    diagnostic.note("there are too many syntax errors to read on from here");
            }
            diagnostics.report(diagnostic);
            is_last |= errors_left == 0;
            errors_left = errors_left.saturating_sub(1);
        }
        mender.apply(if is_last { mender.cut_to_end() } else { edit }, failure.at);
    }
    let damaged = mender
        .tokens
        .iter()
        .filter(|token| token.flags.contains(Flags::DAMAGED));
    mender
        .doubtful_names
        .extend(damaged.filter_map(|token| token.symbol()));
    mender.doubtful_names
}

struct Mender<'a> {
    tokens: &'a mut Vec<Token>,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    typedef_names: TypedefNames,
    missing_name: Symbol,
    /// The name of a function whose whole head has been cut out.
    unreadable_name: Symbol,
    /// Where each external declaration starts, up to the one that does not yet parse.
    starts: Vec<usize>,
    spent: usize,
    /// How many more `{` than `}` the unit has.
    balance: isize,
    doubtful_names: FxHashSet<Symbol>,
    /// Names that have been reported as a misspelled keyword or an unknown type.
    misused_names: FxHashSet<Symbol>,
}

impl Mender<'_> {
    /// Parses on from the last declaration that is known to be good.
    fn advance(&mut self) -> Result<(), Failure> {
        let (ast, outcome) = self.parse();
        self.starts.extend(
            ast.items
                .iter()
                .map(|&item| ast[item].extent.last.index() + 1),
        );
        outcome
    }

    fn parse(&mut self) -> (Ast, Result<(), Failure>) {
        let (start, mut ast) = (self.start(), Ast::default());
        self.typedef_names.close_scope(TokenId(start as u32));
        let outcome = super::run(
            self.tokens,
            TokenId(start as u32),
            &self.typedef_names,
            &mut ast,
        );
        // Failing has a cost of its own, as the parser lists what it expected.
        self.spent += 200
            + outcome
                .as_ref()
                .err()
                .map_or(0, |failure| failure.at - start);
        (ast, outcome)
    }

    fn start(&self) -> usize {
        self.starts.last().map_or(0, |&start| start)
    }

    /// Goes back to the declaration that holds the token `at`.
    fn rewind(&mut self, at: usize) {
        self.starts
            .truncate(self.starts.partition_point(|&start| start <= at));
    }

    fn best_edit(&mut self, failure: &Failure) -> Edit {
        let at = failure.at;
        if self.tokens[at].kind == TokenKind::UnterminatedComment {
            return self.cut_to_end();
        }
        self.balance = edits::balance(self.tokens);
        self.spent += if self.balance == 0 {
            self.tokens.len() / 4
        } else {
            self.tokens.len()
        };
        let [brace_edits, small_edits, cuts] =
            [self.brace_edits(at), self.small_edits(at), self.cuts(at)];
        let rest = self.tokens.split_off(self.tokens.len().min(at + LOOKAHEAD));
        let best = self.choose(at, brace_edits, small_edits, cuts);
        self.tokens.extend(rest);
        best.unwrap_or_else(|| self.cut_declaration(at))
    }

    fn choose(
        &mut self,
        at: usize,
        brace_edits: Vec<Edit>,
        small_edits: Vec<Edit>,
        cuts: Vec<Edit>,
    ) -> Option<Edit> {
        let brace = self.furthest(brace_edits, at);
        // A misplaced brace may lie declarations back, so come forward again.
        _ = self.advance();
        let small = self.furthest(small_edits, at);
        let small = [small, brace]
            .into_iter()
            .flatten()
            .max_by_key(|&(reach, _)| reach);
        // To stop again on a later line is to find the next mistake; on this line, to have guessed wrong.
        let line = |at: usize| {
            self.tokens
                .get(at)
                .map(|token| self.sources.line(token.location))
        };
        if small
            .as_ref()
            .is_some_and(|&(reach, _)| line(reach) != line(at) && reach > at + 2)
        {
            return small.map(|(_, edit)| edit);
        }
        let cut = self.furthest(cuts, at);
        [cut, small]
            .into_iter()
            .flatten()
            .max_by_key(|&(reach, _)| reach)
            .map(|(_, edit)| edit)
    }

    /// The first of the edits that get the parser furthest, and the token where it then stops.
    fn furthest(&mut self, edits: Vec<Edit>, at: usize) -> Option<(usize, Edit)> {
        let mut best: Option<(usize, Edit)> = None;
        for edit in edits {
            if self.spent > BUDGET || best.as_ref().is_some_and(|&(reach, _)| reach == usize::MAX) {
                break;
            }
            let reach = self.reach(&edit);
            if reach > best.as_ref().map_or(at, |&(reach, _)| reach) && reach > edit.range.end {
                best = Some((reach, edit));
            }
        }
        best
    }

    /// Where the parser stops with an edit made, counted in the tokens as they are without it.
    fn reach(&mut self, edit: &Edit) -> usize {
        self.rewind(edit.range.start);
        let removed: Vec<Token> = self
            .tokens
            .splice(edit.range.clone(), edit.tokens.iter().copied())
            .collect();
        let inserted = edit.range.start..edit.range.start + edit.tokens.len();
        let reach = match self.parse().1 {
            Err(failure) if failure.at < inserted.end => 0,
            Err(failure) if failure.at < self.tokens.len() => {
                failure.at - inserted.end + edit.range.end
            }
            _ => usize::MAX,
        };
        self.tokens.splice(inserted, removed);
        reach
    }

    fn apply(&mut self, edit: Edit, at: usize) {
        let Edit {
            range,
            mut tokens,
            reason,
        } = edit;
        self.rewind(range.start);
        let first = self.tokens[range.start];
        if reason.is_a_guess() {
            self.doubtful_names.extend(
                self.tokens[range.clone()]
                    .iter()
                    .filter_map(|token| token.symbol()),
            );
            if reason != Reason::Cut {
                damage_statement(self.tokens, at);
                damage_statement(self.tokens, range.start);
            }
            tokens
                .iter_mut()
                .for_each(|token| token.flags |= Flags::DAMAGED);
        }
        self.tokens.splice(range.clone(), tokens);
        if let (Reason::Misspelled(_) | Reason::UnknownType, Some(name)) = (reason, first.symbol())
        {
            self.misused_names.insert(name);
            self.doubtful_names.insert(name);
        }
    }
}

/// The tokens between the nearest `;` or brace on either side of `at`.
fn statement_around(tokens: &[Token], at: usize) -> Range<usize> {
    let is_cut_short = |token: &Token| {
        matches!(
            token.kind,
            TokenKind::UnterminatedString | TokenKind::UnterminatedCharacter
        )
    };
    let start = tokens[..at]
        .iter()
        .rposition(|token| is_boundary(token) || is_cut_short(token));
    let length = tokens[at..]
        .iter()
        .position(|token| is_boundary(token) || is_cut_short(token));
    start.map_or(0, |start| start + 1)..length.map_or(tokens.len(), |length| at + length)
}

fn is_boundary(token: &Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace | TokenKind::End
    )
}

/// Marks the statement that holds the token `at`. What stands before an `=` is spared, so that
/// a broken initializer does not cost a variable its type.
pub fn damage_statement(tokens: &mut [Token], at: usize) {
    if tokens[at].flags.contains(Flags::DAMAGED) {
        return;
    }
    let Range { start, end } = statement_around(tokens, at);
    let equals = tokens[start..at]
        .iter()
        .rposition(|token| token.kind == TokenKind::Equal);
    let last = end.min(tokens.len() - 1);
    for token in &mut tokens[start + equals.unwrap_or(0)..=last] {
        token.flags |= Flags::DAMAGED;
    }
}
