//! Finds a missing brace by the indentation. The parser notices one only much later, often at
//! the end of the file, but the layout shows where the author thought that the block ended.

use super::Mender;
use super::edits::{Edit, Reason};
use crate::lexer::TokenKind::{self, Colon, End, Identifier, LeftBrace, RightBrace, Semicolon};
use crate::symbols::Keyword;

/// Code that is not indented in the usual way gives false leads, so only so many are tried.
const MAX_LEADS: usize = 12;

/// A line of source, by its first token.
#[derive(Clone, Copy)]
struct Line {
    first: usize,
    indent: u32,
}

/// A `{` that is still open.
struct Opening {
    index: usize,
    /// The indentation of its own line, and of the line on which its statement began.
    indents: [u32; 2],
}

impl Mender<'_> {
    /// The braces that the indentation calls for before the token `at`.
    pub(super) fn brace_edits(&self, at: usize) -> Vec<Edit> {
        if self.balance == 0 {
            return Vec::new();
        }
        let (mut edits, mut lines, mut open) =
            (Vec::new(), Vec::<Line>::new(), Vec::<Opening>::new());
        let (mut statement_indent, mut indent) = (0, 0);
        for index in 0..self.tokens.len() {
            let kind = self.tokens[index].kind;
            let mut is_matched = true;
            if self.starts_line(index) || kind == End {
                indent = if kind == End {
                    0
                } else {
                    self.sources.position(self.tokens[index].location).column
                };
                let line = Line {
                    first: index,
                    indent,
                };
                if self.balance > 0 {
                    self.close_outdented(line, &mut open, &mut edits);
                } else if kind == RightBrace
                    && open
                        .last()
                        .is_none_or(|top| top.indents.iter().all(|&own| own < indent))
                {
                    is_matched = false;
                    self.open_for(line, &lines, &mut edits);
                }
                lines.push(line);
                if index == 0
                    || matches!(
                        self.tokens[index - 1].kind,
                        Semicolon | LeftBrace | RightBrace | Colon
                    )
                {
                    statement_indent = indent;
                }
            }
            match kind {
                LeftBrace => open.push(Opening {
                    index,
                    indents: [indent, statement_indent],
                }),
                RightBrace if is_matched => _ = open.pop(),
                _ => {}
            }
        }
        edits.retain(|edit| edit.range.start <= at);
        edits.truncate(MAX_LEADS);
        edits
    }

    /// A line that is back at the level of the innermost `{` should have had a `}` before it.
    fn close_outdented(&self, line: Line, open: &mut Vec<Opening>, edits: &mut Vec<Edit>) {
        let Some(top) = open.last() else {
            return;
        };
        let level = top.indents[0].min(top.indents[1]);
        let is_outdented = match self.tokens[line.first].kind {
            RightBrace => line.indent < level,
            _ => line.indent <= level && !self.is_label(line.first),
        };
        // A block whose very first line is not indented says nothing by its layout.
        if is_outdented && line.first > top.index + 1 {
            edits.push(self.edit(
                line.first..line.first,
                &[RightBrace],
                Reason::Unclosed(top.index),
            ));
            open.pop();
        }
    }

    /// A `}` that is deeper than any `{` belongs to the last line before it at its own level.
    fn open_for(&self, closing: Line, lines: &[Line], edits: &mut Vec<Edit>) {
        if edits.len() > 8 * MAX_LEADS {
            return;
        }
        let head = lines
            .iter()
            .rposition(|line| line.indent <= closing.indent && !self.is_label(line.first));
        // The head of the block may run over several lines.
        let body = lines[head.map_or(0, |head| head + 1)..]
            .iter()
            .chain([&closing])
            .take(3);
        edits.extend(body.map(|line| {
            self.edit(
                line.first..line.first,
                &[LeftBrace],
                Reason::Unopened(closing.first),
            )
        }));
        edits.push(self.edit(closing.first..closing.first + 1, &[], Reason::Surplus));
    }

    fn is_label(&self, index: usize) -> bool {
        match self.tokens[index].kind {
            TokenKind::Keyword(Keyword::Case | Keyword::Default) => true,
            Identifier => self.tokens[index + 1].kind == Colon,
            _ => false,
        }
    }
}
