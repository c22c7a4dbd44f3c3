//! Chooses among the edits for one error, by trying them on the parser.

use super::edits::{Edit, Reason};
use super::{Mender, is_boundary};
use crate::lexer::{Token, TokenKind};
use crate::symbols::Keyword;

/// An edit, and the token at which the parser stops once it is made.
type Tried = (usize, Edit);

impl Mender<'_> {
    pub(super) fn best_edit(&mut self, at: usize) -> Edit {
        for idiom in self.idioms(at) {
            if self.reach(&idiom) > idiom.range.end.max(at) {
                return idiom;
            }
        }
        let likely = self.likely_edits(at);
        let likely = match self.furthest(likely, at, None) {
            Some((reach, edit)) if self.passes_statement(at, reach) || self.ends_line(&edit) => {
                return edit;
            }
            likely => likely,
        };
        if let Some(edit) = self.semicolon_before_mistake(at) {
            return edit;
        }
        let small = match self.furthest(self.small_edits(at), at, likely) {
            Some((reach, edit)) if self.passes_statement(at, reach) || self.closes_line(&edit) => {
                return edit;
            }
            small => small,
        };
        // The shortest cut that works is the best, as a longer one may hide the next mistake.
        let mut best = small;
        for cuts in self.cuts(at).into_iter().take(self.affordable_tries(at)) {
            match self.furthest(cuts, at, None) {
                Some((reach, cut)) if self.is_clean_cut(&cut, reach) => return cut,
                Some(cut) if best.as_ref().is_none_or(|best| cut.0 > best.0) => best = Some(cut),
                _ => {}
            }
        }
        best.map_or_else(|| self.cut_declaration(at), |(_, edit)| edit)
    }

    /// The brace that the indentation calls for at `at`, if the parser takes it.
    pub(super) fn follow_lead(&mut self, at: usize) -> Option<Edit> {
        let reason = self.layout.take_lead()?.reason;
        let edits = match reason {
            Reason::Unclosed(_) if self.balance > 0 => vec![
                self.edit(at..at, &[TokenKind::RightBrace], reason),
                self.edit(
                    at..at,
                    &[TokenKind::Semicolon, TokenKind::RightBrace],
                    reason,
                ),
            ],
            Reason::Unopened(_) if self.balance < 0 => {
                vec![self.edit(at..at, &[TokenKind::LeftBrace], reason)]
            }
            Reason::Surplus if self.balance < 0 => vec![self.edit(at..at + 1, &[], reason)],
            _ => Vec::new(),
        };
        edits
            .into_iter()
            .find(|edit| self.reach(edit) >= edit.range.end.max(1))
    }

    /// Whether the grammar has a place for a statement just before a token.
    pub(super) fn takes_statement(&mut self, index: usize) -> bool {
        let statement = [TokenKind::Keyword(Keyword::Break), TokenKind::Semicolon];
        self.reach(&self.edit(index..index, &statement, Reason::Cut)) > 0
    }

    /// To stop in a later statement or line is to find the next mistake; sooner, to have guessed
    /// wrong.
    fn passes_statement(&self, from: usize, reach: usize) -> bool {
        if reach >= self.tokens.len() {
            return true;
        }
        let is_passed =
            |index: usize| is_boundary(&self.tokens[index - 1]) || self.starts_line(index);
        match reach.saturating_sub(from) {
            0 => false,
            1 => is_boundary(&self.tokens[from]) && self.starts_line(reach),
            _ => (from + 1..=reach).any(is_passed),
        }
    }

    /// The `;` at the end of a line gets the parser no further if the next line starts with
    /// a mistake of its own.
    fn semicolon_before_mistake(&mut self, at: usize) -> Option<Edit> {
        let is_suspect = match self.tokens[at].kind {
            TokenKind::Identifier => !self.is_known_name(at),
            kind => kind == TokenKind::Stray,
        };
        let edit = self.edit(at..at, &[TokenKind::Semicolon], Reason::MissingSemicolon);
        let follows_words = at > 0 && !is_boundary(&self.tokens[at - 1]) && self.starts_line(at);
        (is_suspect
            && follows_words
            && self.ends_line(&edit)
            && !self.takes_statement(at)
            && self.reach(&edit) > 0)
            .then_some(edit)
    }

    /// Whether an edit closes a parenthesis at the end of a line.
    fn closes_line(&self, edit: &Edit) -> bool {
        use TokenKind::RightParen;
        matches!(
            edit.reason,
            Reason::Missing(RightParen) | Reason::MissingEnd(RightParen)
        ) && self.starts_line(edit.range.start)
    }

    /// Whether an edit ends a line with `;`, and the next is not indented as if it went on.
    fn ends_line(&self, edit: &Edit) -> bool {
        let index = edit.range.start;
        edit.reason == Reason::MissingSemicolon
            && self.indentation(index) <= self.indentation(index - 1)
    }

    fn is_clean_cut(&self, cut: &Edit, reach: usize) -> bool {
        let end = cut.range.end;
        let ends_statement = self.tokens[end - 1].kind == TokenKind::Semicolon;
        self.passes_statement(end, reach) || (ends_statement && self.starts_line(end))
    }

    /// Each try parses the declaration from its start, so a huge one gets only a few.
    fn affordable_tries(&self, at: usize) -> usize {
        (self.budget / 32 / (at + 1 - self.start().min(at))).max(6)
    }

    /// The first of the edits that get the parser furthest, unless `best` gets as far.
    fn furthest(&mut self, edits: Vec<Edit>, at: usize, mut best: Option<Tried>) -> Option<Tried> {
        for edit in edits.into_iter().take(self.affordable_tries(at)) {
            let (reach, furthest) = (self.reach(&edit), best.as_ref().map_or(at, |best| best.0));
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

    /// Where the parser stops with an edit made, counted in the tokens as they are without it.
    /// Zero if it does not get through the edit.
    fn reach(&mut self, edit: &Edit) -> usize {
        let passed = self
            .starts
            .partition_point(|&start| start <= edit.range.start);
        let later_starts = self.starts.split_off(passed);
        let new = edit.tokens.iter().copied();
        let removed: Vec<Token> = self.tokens.splice(edit.range.clone(), new).collect();
        let inserted = edit.range.start..edit.range.start + edit.tokens.len();
        let reach = match self.parse().1 {
            Err(failure) if failure.at < inserted.end => 0,
            Err(failure) if failure.at < self.tokens.len() => {
                failure.at - inserted.end + edit.range.end
            }
            _ => usize::MAX,
        };
        self.tokens.splice(inserted, removed);
        if !later_starts.is_empty() {
            // The typedef names must be those of the declarations as they really are.
            _ = self.parse();
            self.starts.extend(later_starts);
        }
        reach
    }
}
