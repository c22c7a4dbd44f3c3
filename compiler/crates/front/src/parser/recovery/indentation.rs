//! Finds a missing or surplus brace by the indentation. The parser notices one only much later,
//! often at the end of the file, but the layout shows where the author thought that blocks ended.
//!
//! Places are counted back from the end of the unit, so that edits before them do not move them.

use std::ops::Range;

use super::edit::Reason;
use crate::lexer::Token;
use crate::lexer::TokenKind::{
    self, Colon, Identifier, LeftBrace, LeftParen, RightBrace, RightParen, Star,
};
use crate::parser::boundaries::{balance, is_boundary, starts_line};
use crate::symbols::Keyword;
use base::source::Sources;

/// How many lines or tokens are searched for the head of a block or a function.
const SEARCH_LIMIT: usize = 400;

/// The unit's braces. Both lists run backwards, so what comes next is last.
#[derive(Default)]
pub struct Braces {
    stretches: Vec<Stretch>,
    hints: Vec<BraceHint>,
}

/// From the head of one function to the head of the next. Its braces should balance.
struct Stretch {
    /// How many tokens come after it.
    remaining: usize,
    balance: isize,
}

/// A place where a brace should be added or removed.
#[derive(Clone, Copy)]
pub struct BraceHint {
    /// How many tokens there are from here on.
    pub remaining: usize,
    pub reason: Reason,
}

impl Braces {
    pub fn of(tokens: &[Token], sources: &Sources) -> Self {
        let mut braces = Self::default();
        let layout = Indentation { tokens, sources };
        let mut start = 0;
        let heads = (1..tokens.len()).filter(|&index| layout.heads_function(index));
        for end in heads.chain([tokens.len() - 1]) {
            let balance = balance(&tokens[start..end]);
            let remaining = tokens.len() - end;
            braces.stretches.push(Stretch { remaining, balance });
            braces.hints.extend(match balance {
                ..0 => layout.unopened(start..end, balance.unsigned_abs()),
                0 => Vec::new(),
                1.. => layout.unclosed(start..end, balance.unsigned_abs()),
            });
            start = end;
        }
        braces.stretches.reverse();
        braces.hints.reverse();
        braces
    }

    pub fn next_hint(&self) -> Option<&BraceHint> {
        self.hints.last()
    }

    pub fn take_hint(&mut self) -> Option<BraceHint> {
        self.hints.pop()
    }

    /// How many more `{` than `}` the stretch around a place has, with any imbalance that earlier
    /// stretches have left.
    pub fn balance_at(&mut self, remaining: usize) -> isize {
        while self.stretches.len() > 1
            && let Some(passed) = self
                .stretches
                .pop_if(|stretch| stretch.remaining > remaining)
            && let Some(next) = self.stretches.last_mut()
        {
            next.balance += passed.balance;
        }
        self.stretches.last().map_or(0, |stretch| stretch.balance)
    }

    /// Notes an edit that has left `remaining` tokens after it, and changed the balance.
    pub fn edited(&mut self, remaining: usize, change: isize) {
        if let Some(stretch) = self.stretches.last_mut() {
            stretch.balance += change;
        }
        while self
            .hints
            .pop_if(|hint| hint.remaining > remaining)
            .is_some()
        {}
    }
}

#[derive(Clone, Copy)]
struct Indentation<'a> {
    tokens: &'a [Token],
    sources: &'a Sources,
}

/// A line of source, by its first token.
#[derive(Clone, Copy)]
struct SourceLine {
    first: usize,
    indent: u32,
}

/// A `{` that is still open.
struct Opening {
    index: usize,
    /// The indentation of its own line, and of the line on which its statement began.
    indents: [u32; 2],
}

impl Indentation<'_> {
    /// Where `count` missing `}` belong. Sloppy indentation gives too many hints. If so, only lines
    /// that start with `}` are trusted, and failing that all the braces are put at the end.
    fn unclosed(self, stretch: Range<usize>, count: usize) -> Vec<BraceHint> {
        let trusts: [fn(TokenKind) -> bool; 3] = [|_| true, |kind| kind == RightBrace, |_| false];
        let tries = trusts.map(|trusts| self.outdented(stretch.clone(), trusts));
        let fitting = tries.into_iter().find(|hints| hints.len() == count);
        fitting.unwrap_or_default()
    }

    /// A line that is back at the level of the innermost `{` should have had a `}` before it.
    fn outdented(self, stretch: Range<usize>, trusts: fn(TokenKind) -> bool) -> Vec<BraceHint> {
        let mut hints = Vec::new();
        let mut open = Vec::<Opening>::new();
        let hint =
            |at, top: Opening| self.hint(at, Reason::Unclosed(self.tokens[top.index].location));
        for (index, line, indents) in self.walk(stretch.clone()) {
            let kind = self.tokens[index].kind;
            let is_outdented = |top: &mut Opening| {
                let level = top.indents[0].min(top.indents[1]);
                let is_back = match kind {
                    RightBrace => line.indent < level,
                    _ => line.indent <= level && !self.is_label(index),
                };
                is_back && self.is_indented(top.index, level)
            };
            while line.first == index
                && trusts(kind)
                && let Some(top) = open.pop_if(is_outdented)
            {
                hints.push(hint(index, top));
            }
            match kind {
                LeftBrace => open.push(Opening { index, indents }),
                RightBrace => _ = open.pop(),
                _ => {}
            }
        }
        hints.extend(open.into_iter().rev().map(|top| hint(stretch.end, top)));
        hints
    }

    /// Whether the block that a `{` opens starts deeper than `level`. If not, its layout says
    /// nothing.
    fn is_indented(self, brace: usize, level: u32) -> bool {
        let mut lines = (brace + 1..self.tokens.len())
            .take(SEARCH_LIMIT)
            .filter_map(|index| self.line(index));
        let shares_line = self.line(brace + 1).is_none();
        shares_line
            || lines
                .find(|line| !self.is_label(line.first))
                .is_some_and(|line| line.indent > level)
    }

    /// Hints for `count` surplus `}`. One is suspect if it is indented deeper than its `{`, or if
    /// the line after it is.
    fn unopened(self, stretch: Range<usize>, count: usize) -> Vec<BraceHint> {
        let mut hints = Vec::new();
        let mut open = Vec::<Opening>::new();
        let mut lines = Vec::new();
        for (index, line, indents) in self.walk(stretch) {
            let is_inside = |indent: u32| {
                open.last()
                    .is_none_or(|top| top.indents.iter().all(|&own| own < indent))
            };
            match self.tokens[index].kind {
                LeftBrace => open.push(Opening { index, indents }),
                RightBrace if line.first == index && is_inside(line.indent) => {
                    hints.push(self.opening_for(line, &lines));
                }
                RightBrace
                    if open.is_empty()
                        || self
                            .line(index + 1)
                            .is_some_and(|next| is_inside(next.indent)) =>
                {
                    hints.push(self.hint(index, Reason::Surplus));
                }
                RightBrace => _ = open.pop(),
                _ => {}
            }
            lines.extend((line.first == index).then_some(line));
        }
        hints.truncate(count);
        hints.sort_by_key(|hint| std::cmp::Reverse(hint.remaining));
        hints
    }

    /// The hint for an unmatched `}`. Its `{` belongs after the last line with the same
    /// indentation, if that line can begin a block. Otherwise the `}` is surplus.
    fn opening_for(self, closing: SourceLine, lines: &[SourceLine]) -> BraceHint {
        let is_level =
            |line: &SourceLine| line.indent <= closing.indent && !self.is_label(line.first);
        let head = lines.iter().rposition(is_level).unwrap_or(0);
        let mut depth = 0;
        let start = lines.get(head).map_or(closing.first, |head| head.first);
        let body = (start + 1..=closing.first)
            .take(SEARCH_LIMIT)
            .find(|&index| {
                depth += self.parenthesis(index - 1);
                depth <= 0 && starts_line(self.tokens, index, self.sources)
            });
        match body.filter(|&body| !is_boundary(&self.tokens[body - 1])) {
            Some(body) => self.hint(body, Reason::Unopened(self.tokens[closing.first].location)),
            None => self.hint(closing.first, Reason::Surplus),
        }
    }

    /// Each token with its line, and with the indentation of that line and of its statement.
    fn walk(self, stretch: Range<usize>) -> impl Iterator<Item = (usize, SourceLine, [u32; 2])> {
        let mut line = SourceLine {
            first: stretch.start,
            indent: 1,
        };
        let mut statement = 1;
        stretch.map(move |index| {
            if let Some(new) = self.line(index) {
                line = new;
                let before = index.checked_sub(1).map(|before| &self.tokens[before]);
                if before.is_none_or(|token| is_boundary(token) || token.kind == Colon) {
                    statement = line.indent;
                }
            }
            (index, line, [line.indent, statement])
        })
    }

    /// The line that a token starts, if it starts one.
    fn line(self, first: usize) -> Option<SourceLine> {
        starts_line(self.tokens, first, self.sources).then(|| SourceLine {
            first,
            indent: self.sources.position(self.tokens[first].location).column,
        })
    }

    /// Whether `type name(…) {` starts here, at the left margin.
    fn heads_function(self, index: usize) -> bool {
        use Keyword::{Do, Else, Return};
        if !is_boundary(&self.tokens[index - 1])
            || self.line(index).is_none_or(|line| line.indent > 1)
        {
            return false;
        }
        let rest = &self.tokens[index..self.tokens.len().min(index + SEARCH_LIMIT)];
        let is_word = |token: &&Token| match token.kind {
            TokenKind::Keyword(keyword) => !matches!(keyword, Do | Else | Return),
            kind => matches!(kind, Identifier | Star),
        };
        let words = rest.iter().take_while(is_word).count();
        let end = rest.iter().position(is_boundary).unwrap_or(0);
        words > 1
            && end > words
            && [words - 1, words, end - 1, end].map(|index| rest[index].kind)
                == [Identifier, LeftParen, RightParen, LeftBrace]
    }

    fn is_label(self, index: usize) -> bool {
        match self.tokens[index].kind {
            TokenKind::Keyword(Keyword::Case | Keyword::Default) => true,
            Identifier => self.tokens[index + 1].kind == Colon,
            _ => false,
        }
    }

    fn parenthesis(self, index: usize) -> i32 {
        let kind = self.tokens[index].kind;
        i32::from(kind == LeftParen) - i32::from(kind == RightParen)
    }

    fn hint(self, index: usize, reason: Reason) -> BraceHint {
        let remaining = self.tokens.len() - index;
        BraceHint { remaining, reason }
    }
}
