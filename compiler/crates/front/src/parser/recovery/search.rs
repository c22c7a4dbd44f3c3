//! Chooses among the edits for one error, by trying them on the parser.

use super::candidates::{cut_declaration, cuts, likely_edits, small_edits};
use super::common_mistakes::known_edits;
use super::draft::Draft;
use super::edit::{Edit, Reason};
use crate::lexer::TokenKind::{Identifier, LeftBrace, RightBrace, RightParen, Semicolon, Stray};
use crate::parser::boundaries::is_boundary;

/// An edit, and the token at which the parser stops once it is made.
type Tried = (usize, Edit);

pub(super) fn best_edit(draft: &mut Draft, at: usize) -> Edit {
    for edit in known_edits(draft, at) {
        if draft.reach(&edit) > edit.range.end.max(at) {
            return edit;
        }
    }
    let likely = likely_edits(draft, at);
    let likely = match furthest(draft, likely, at, None) {
        Some((reach, edit)) if passes_statement(draft, at, reach) || ends_line(draft, &edit) => {
            return edit;
        }
        likely => likely,
    };
    if let Some(edit) = semicolon_before_mistake(draft, at) {
        return edit;
    }
    let small = match furthest(draft, small_edits(draft, at), at, likely) {
        Some((reach, edit)) if passes_statement(draft, at, reach) || closes_line(draft, &edit) => {
            return edit;
        }
        small => small,
    };
    // The shortest cut that works is the best, as a longer one may hide the next mistake.
    let mut best = small;
    for cuts in cuts(draft, at)
        .into_iter()
        .take(affordable_tries(draft, at))
    {
        match furthest(draft, cuts, at, None) {
            Some((reach, cut)) if is_clean_cut(draft, &cut, reach) => return cut,
            Some(cut) if best.as_ref().is_none_or(|best| cut.0 > best.0) => best = Some(cut),
            _ => {}
        }
    }
    best.map_or_else(|| cut_declaration(draft, at), |(_, edit)| edit)
}

/// Inserts or deletes the brace that the indentation suggests at `at`, if the parser accepts that.
pub(super) fn follow_hint(draft: &mut Draft, at: usize, reason: Reason) -> Option<Edit> {
    let edits = match reason {
        Reason::Unclosed(_) if draft.balance > 0 => vec![
            draft.edit(at..at, &[RightBrace], reason),
            draft.edit(at..at, &[Semicolon, RightBrace], reason),
        ],
        Reason::Unopened(_) if draft.balance < 0 => {
            vec![draft.edit(at..at, &[LeftBrace], reason)]
        }
        Reason::Surplus if draft.balance < 0 => vec![draft.edit(at..at + 1, &[], reason)],
        _ => Vec::new(),
    };
    edits
        .into_iter()
        .find(|edit| draft.reach(edit) >= edit.range.end.max(1))
}

/// Accepts a repair only if parsing gets past the current statement or line. An error after that is
/// taken to be a separate mistake.
fn passes_statement(draft: &Draft, from: usize, reach: usize) -> bool {
    if reach >= draft.tokens.len() {
        return true;
    }
    let is_passed =
        |index: usize| is_boundary(&draft.tokens[index - 1]) || draft.starts_line(index);
    match reach.saturating_sub(from) {
        0 => false,
        1 => is_boundary(&draft.tokens[from]) && draft.starts_line(reach),
        _ => (from + 1..=reach).any(is_passed),
    }
}

/// Inserts a `;` at the end of a line although the next line starts with a mistake of its own, so
/// that the parser gets no further.
fn semicolon_before_mistake(draft: &mut Draft, at: usize) -> Option<Edit> {
    let is_suspect = match draft.tokens[at].kind {
        Identifier => !draft.is_known_name(at),
        kind => kind == Stray,
    };
    let edit = draft.edit(at..at, &[Semicolon], Reason::MissingSemicolon);
    let follows_words = at > 0 && !is_boundary(&draft.tokens[at - 1]) && draft.starts_line(at);
    (is_suspect
        && follows_words
        && ends_line(draft, &edit)
        && !draft.takes_statement(at)
        && draft.reach(&edit) > 0)
        .then_some(edit)
}

/// Whether an edit closes a parenthesis at the end of a line.
fn closes_line(draft: &Draft, edit: &Edit) -> bool {
    matches!(
        edit.reason,
        Reason::Missing(RightParen) | Reason::MissingEnd(RightParen)
    ) && draft.starts_line(edit.range.start)
}

/// Whether an edit ends a line with `;`, and the next line is not indented as a continuation.
fn ends_line(draft: &Draft, edit: &Edit) -> bool {
    let index = edit.range.start;
    edit.reason == Reason::MissingSemicolon
        && draft.indentation(index) <= draft.indentation(index - 1)
}

fn is_clean_cut(draft: &Draft, cut: &Edit, reach: usize) -> bool {
    let end = cut.range.end;
    let ends_statement = draft.tokens[end - 1].kind == Semicolon;
    passes_statement(draft, end, reach) || (ends_statement && draft.starts_line(end))
}

/// How many edits to try. Each trial parses the declaration from its start, so a huge one gets few.
fn affordable_tries(draft: &Draft, at: usize) -> usize {
    (draft.budget / 32 / (at + 1 - draft.start().min(at))).max(6)
}

/// The first of the edits that get the parser furthest, or `best` if none gets further than it.
fn furthest(
    draft: &mut Draft,
    edits: Vec<Edit>,
    at: usize,
    mut best: Option<Tried>,
) -> Option<Tried> {
    for edit in edits.into_iter().take(affordable_tries(draft, at)) {
        let reach = draft.reach(&edit);
        let furthest = best.as_ref().map_or(at, |best| best.0);
        let least = edit.range.end + usize::from(edit.reason != Reason::Cut);
        if reach > furthest && reach >= least {
            best = Some((reach, edit));
            if reach == usize::MAX {
                break;
            }
        }
    }
    best
}
