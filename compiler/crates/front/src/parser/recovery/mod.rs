//! Recovery from syntax errors, by editing the tokens (after Burke and Fisher, 1987).
//!
//! **It is safe to skip this folder.** [`repair`] is its only entry, and is called only after a
//! syntax error.
//!
//! At each error, edits are tried by parsing again. The one that works lets parsing go on, and also
//! explains the mistake: `f(a, b;` parses once a `)` is inserted, so the message is "expected `)`".
//! The edits are tried in this order:
//!
//! 1. those for the [`common_mistakes`], which each have a message of their own;
//! 2. the [`candidates`], which insert, delete or replace a token or two, likeliest first;
//! 3. cutting out the statement.
//!
//! An unbalanced brace makes the parser fail far from the mistake, so [`indentation`] finds those
//! beforehand. The tokens around a guess are flagged as damaged, and no later phase reports on
//! them.
//!
//! A trial parses one external declaration, and all trials share a budget that grows with the
//! input, so time stays linear.

mod candidates;
mod common_mistakes;
mod draft;
mod edit;
mod indentation;
mod messages;
mod name_guesses;
mod report;
mod search;

use super::boundaries::{balance, is_boundary, is_cut_short};
use super::damage::damage_statement;
use super::generated::SyntaxError;
use super::tokens::TokenList;
use crate::lexer::{Flags, TokenKind};
use crate::symbols::{LostDeclarations, SymbolTable};
use base::diagnostics::Diagnostics;
use base::source::Sources;
use draft::{Draft, LOOKAHEAD};
use edit::{Edit, Reason};
use indentation::Braces;
use report::SyntaxErrors;

/// Reports each syntax error, and leaves tokens that parse.
pub fn repair(
    list: &mut TokenList,
    sources: &Sources,
    symbols: &mut SymbolTable,
    diagnostics: &mut Diagnostics,
) {
    let tokens = &mut list.tokens;
    if let [.., last, end] = &tokens[..]
        && is_cut_short(end)
        && !is_boundary(last)
    {
        let last = tokens.len() - 2;
        damage_statement(tokens, last..=last, sources);
    }
    let mut braces = Braces::of(tokens, sources);
    let mut errors = SyntaxErrors::new(diagnostics, &mut list.lost);
    let draft = &mut Draft::new(tokens, &list.predeclared_types, sources, symbols);
    while let Err(failure) = advance(draft, &braces) {
        let at = failure.at;
        let is_hint = at == draft.tokens.len();
        draft.read_to(at + LOOKAHEAD);
        draft.balance = braces.balance_at(draft.total() - at);
        draft.names.read_to(draft.tokens, at);
        let edit = match is_hint {
            true => braces
                .take_hint()
                .and_then(|hint| search::follow_hint(draft, at, hint.reason)),
            false => Some(search::best_edit(draft, at)),
        };
        let Some(mut edit) = edit else {
            continue;
        };
        if !errors.report(draft, &edit, &failure) {
            draft.rewind(edit.range.start);
            edit = candidates::cut_to_end(draft);
        }
        apply(draft, &mut braces, errors.lost, edit, at);
    }
    let damaged = list
        .tokens
        .iter()
        .filter(|token| token.flags.contains(Flags::DAMAGED));
    list.lost.add(damaged.filter_map(|token| token.symbol()));
    list.has_syntax_errors = true;
}

/// Parses on from the last declaration that is known to be good, up to an error or to the
/// place where the indentation calls for a brace. That place is the end of `tokens`.
fn advance(draft: &mut Draft, braces: &Braces) -> Result<(), SyntaxError> {
    let total = draft.total();
    let stop = braces
        .next_hint()
        .map_or(total, |hint| total - hint.remaining);
    let mut length = 4 * LOOKAHEAD;
    loop {
        length = length.max(2 * draft.tokens.len().saturating_sub(draft.start()));
        draft.read_to(stop.min(draft.start() + length));
        let (ends, outcome) = draft.parse();
        draft.starts.extend(ends);
        match outcome {
            Err(failure) if failure.at == draft.tokens.len() && failure.at < stop => {}
            // The parser finishes a declaration only once it has seen what can start the next.
            Err(failure) if failure.at > draft.start() && failure.expects("END") => {
                draft.starts.push(failure.at);
                return Err(failure);
            }
            _ => return outcome,
        }
    }
}

/// Makes an edit for the error at `at`. If the edit is a guess, flags its statement as damaged.
fn apply(
    draft: &mut Draft,
    braces: &mut Braces,
    lost: &mut LostDeclarations,
    edit: Edit,
    at: usize,
) {
    let (range, mut tokens, reason) = (edit.range, edit.tokens, edit.reason);
    draft.rewind(range.start);
    let removed = &draft.tokens[range.clone()];
    let change = balance(&tokens) - balance(removed);
    braces.edited(draft.total() - range.end, change);
    let misused = removed.first().and_then(|token| token.symbol());
    if let Reason::UnknownType | Reason::Wrong(TokenKind::Identifier) = reason {
        draft.names.misused.extend(misused);
    }
    let closes_head = reason == Reason::Missing(TokenKind::RightParen)
        && draft.tokens[range.start].kind == TokenKind::LeftBrace;
    let is_guess = reason.is_a_guess() && !closes_head;
    let is_between_statements =
        is_guess && candidates::is_between_statements(draft, &range, &tokens);
    // Removed tokens may have declared names. That matters only if some code follows them.
    if is_guess && draft.tokens[range.end].kind != TokenKind::End {
        lost.add(removed.iter().filter_map(|token| token.symbol()));
    }
    if is_guess || is_cut_short(&draft.tokens[at]) {
        for token in &mut tokens {
            token.flags |= Flags::DAMAGED;
        }
    }
    let inserted = tokens.len();

    draft.tokens.splice(range.clone(), tokens);
    draft.names.read = draft.names.read.min(range.start);
    if is_guess && !is_between_statements && reason != Reason::Cut {
        let last_new = range.start + inserted.max(1) - 1;
        let last = if at > range.end {
            at + inserted - range.len()
        } else {
            last_new + usize::from(inserted > 0 && !draft.starts_line(last_new + 1))
        };
        damage_statement(draft.tokens, range.start..=last, draft.sources);
    }
}
