//! Words a syntax error, in terms of C, from the edit that cures it.

use super::edits::{Edit, Reason};
use super::{Failure, Mender};
use crate::diagnostics::catalogue::syntax as code;
use crate::diagnostics::{Diagnostic, Place, suggest};
use crate::headers;
use crate::lexer::TokenKind::{
    self, AnyOperand, AnyOperator, AnyType, End, Identifier, LeftBrace, LeftBracket, LeftParen,
    RightBrace, RightBracket, RightParen, Semicolon,
};
use crate::lexer::{Flags, Token};
use crate::source::Location;
use crate::symbols::{Keyword, Symbol};

/// A second error on a line, within this many tokens, is taken to be part of the first.
const NEAR: usize = 12;

/// How the words of other compilers begin.
const EXTENSIONS: &[&str] = &[
    "__auto_type",
    "__builtin_choose",
    "__builtin_types",
    "__cdecl",
    "__declspec",
    "__float",
    "__imag",
    "__int",
    "__label__",
    "__real",
    "__stdcall",
    "__uint128",
    "_BitInt",
    "_Decimal",
    "_Float",
];

impl Mender<'_> {
    /// There is nothing to say about what has had its error, or follows from another.
    pub(super) fn diagnose(&mut self, edit: &Edit, failure: &Failure) -> Option<Diagnostic> {
        if self.follows_from_error(edit, failure.at) || !self.is_new_in_macro(edit) {
            return None;
        }
        if edit.reason == Reason::Idiom && self.text(edit.range.start) == "include" {
            self.diagnostics.doubt_every_name();
        }
        let is_extension =
            |&index: &usize| EXTENSIONS.iter().any(|it| self.text(index).starts_with(it));
        let suspects = self.names_before(failure.at, false).into_iter();
        if let Some(index) = suspects.chain([self.start()]).find(is_extension) {
            let message = format!(
                "`{}` is an extension that tacc does not support",
                self.text(index)
            );
            return Some(Diagnostic::new(
                code::UNSUPPORTED,
                self.tokens[index].location,
                message,
            ));
        }
        let error = edit
            .error
            .clone()
            .unwrap_or_else(|| self.word(edit, failure));
        let token = self.tokens[failure.at];
        Some(match token.kind {
            Semicolon | TokenKind::Equal if token.location.is_from_macro() => error
                .help("a constant is defined with neither `=` nor `;`, as in `#define SIZE 10`"),
            _ => error,
        })
    }

    fn follows_from_error(&self, edit: &Edit, at: usize) -> bool {
        let is_damaged = self.tokens[at].flags.contains(Flags::DAMAGED);
        let is_near = (self.last_error)
            .is_some_and(|(last, line)| at <= last + NEAR && line == self.line_of(edit));
        let is_misused = |index: usize| {
            self.tokens[index]
                .symbol()
                .is_some_and(|it| self.names.misused.contains(&it))
        };
        let is_doubtful = |&index: &usize| self.diagnostics.is_doubtful(self.text(index));
        match edit.reason {
            Reason::MissingSemicolon | Reason::Unclosed(_) | Reason::Unopened(_) => {
                is_near || (is_damaged && (self.tokens[at].kind == End || !self.starts_line(at)))
            }
            _ if is_damaged || is_near => true,
            Reason::UnknownType => is_misused(edit.range.start) || is_doubtful(&edit.range.start),
            _ if self.tokens[at].kind != Identifier && is_misused(at) && edit.error.is_none() => {
                true
            }
            _ => {
                let is_new = |&index: &usize| {
                    self.tokens[index]
                        .symbol()
                        .is_some_and(|it| self.names.declared.get(&it) == Some(&index))
                };
                self.diagnostics.lacks_header() && !self.names_before(at, false).iter().all(is_new)
            }
        }
    }

    /// A mistake in the body of a macro is reported for its first call alone.
    fn is_new_in_macro(&mut self, edit: &Edit) -> bool {
        let index = edit.range.start;
        let [before, token] = [index.saturating_sub(1), index].map(|it| self.tokens[it].location);
        let is_one_call = before.is_from_macro()
            && self.sources.written_at(before) == self.sources.written_at(token);
        let is_in_body = token.is_from_macro() && (is_one_call || !edit.range.is_empty());
        !is_in_body || self.broken_macros.insert(self.sources.spelled_at(token))
    }

    fn word(&self, edit: &Edit, failure: &Failure) -> Diagnostic {
        let (index, token) = (edit.range.start, self.tokens[edit.range.start]);
        match edit.reason {
            Reason::MissingSemicolon => self.missing(Semicolon, index),
            Reason::MissingEnd(kind @ (RightParen | RightBracket)) => self.missing(kind, index),
            Reason::MissingEnd(kind) => {
                let message = format!(
                    "expected {} after {}",
                    describe_kind(kind),
                    self.describe(self.tokens[index - 1])
                );
                Diagnostic::new(code::EXPECTED, self.gap(index), message)
            }
            Reason::Missing(Semicolon) if index == failure.at && failure.takes("return") => {
                self.expected_instead("a statement", token)
            }
            Reason::Missing(kind) => self.missing(kind, index),
            Reason::Surplus => self.surplus(index),
            Reason::Wrong(Identifier) if token.kind.is_word() => {
                let message = format!(
                    "{} is a keyword, so it cannot be a name",
                    self.describe(token)
                );
                Diagnostic::new(code::EXPECTED, token.location, message)
            }
            Reason::Wrong(kind) => self.expected_instead(&describe_kind(kind), token),
            Reason::Misspelled(keyword) => {
                let (written, meant) = (self.describe(token), keyword.spelling());
                Diagnostic::new(
                    code::MISSPELLED_KEYWORD,
                    token.location,
                    format!("{written} is not a keyword; did you mean `{meant}`?"),
                )
            }
            Reason::UnknownType => self.unknown_type(index),
            Reason::Unclosed(opening) => self.unclosed(index, Some(opening)),
            Reason::Unopened(closing) => {
                Diagnostic::new(code::UNBALANCED_BRACE, self.gap(index), "expected `{`")
                    .caption("going by the indentation, it belongs here")
                    .label(closing, "this `}` has nothing to close")
            }
            Reason::Cut | Reason::Idiom => self.unreadable(failure),
        }
    }

    fn missing(&self, kind: TokenKind, index: usize) -> Diagnostic {
        let next = self.tokens[index];
        let wanted = match kind {
            RightBrace => {
                let opening = self.opening(index, LeftBrace, RightBrace);
                return self.unclosed(index, opening.map(|it| self.tokens[it].location));
            }
            AnyOperand | AnyType | Identifier | TokenKind::Keyword(_) => {
                return self.expected_instead(&describe_kind(kind), next);
            }
            AnyOperator if self.opening(index, LeftParen, RightParen).is_some() => {
                "an operator or `,`".to_owned()
            }
            AnyOperator => "an operator or `;`".to_owned(),
            _ => describe_kind(kind),
        };
        let message = format!("expected {wanted} before {}", self.describe(next));
        let diagnostic =
            Diagnostic::new(code::EXPECTED, self.gap(index), message).caption("it belongs here");
        let opening = match kind {
            RightParen => self.opening(index, LeftParen, RightParen),
            RightBracket => self.opening(index, LeftBracket, RightBracket),
            _ => None,
        };
        opening.into_iter().fold(diagnostic, |d, opening| {
            d.label(self.tokens[opening].location, "to close this")
        })
    }

    fn unclosed(&self, index: usize, opening: Option<Location>) -> Diagnostic {
        let message = format!("expected `}}` before {}", self.describe(self.tokens[index]));
        let diagnostic = Diagnostic::new(code::UNBALANCED_BRACE, self.gap(index), message)
            .caption("it belongs after this");
        opening.into_iter().fold(diagnostic, |d, opening| {
            d.label(opening, "this `{` is never closed")
        })
    }

    fn surplus(&self, index: usize) -> Diagnostic {
        let token = self.tokens[index];
        let (code, message) = match token.kind {
            TokenKind::Keyword(Keyword::Else) => {
                return Diagnostic::new(code::UNEXPECTED, token.location, "this `else` has no `if` just before it")
                    .help("an `if` governs one statement; look for a `;` after its condition, or for missing braces");
            }
            RightBrace => (
                code::UNBALANCED_BRACE,
                "this `}` has nothing to close".to_owned(),
            ),
            LeftBrace => (
                code::UNBALANCED_BRACE,
                "this `{` is never closed".to_owned(),
            ),
            RightParen | RightBracket => (
                code::UNEXPECTED,
                format!("this {} has nothing to close", self.describe(token)),
            ),
            Semicolon
                if self.tokens[index + 1].kind == LeftBrace
                    && index > 0
                    && self.tokens[index - 1].kind == RightParen =>
            {
                (
                    code::UNEXPECTED,
                    "this `;` cuts the function off from its body".to_owned(),
                )
            }
            _ => (
                code::UNEXPECTED,
                format!("{} does not belong here", self.describe(token)),
            ),
        };
        Diagnostic::new(code, token.location, message)
    }

    fn unknown_type(&self, index: usize) -> Diagnostic {
        let token = self.tokens[index];
        let word = token.symbol().map_or("", |name| self.symbols.name(name));
        let diagnostic = Diagnostic::new(
            code::UNKNOWN_TYPE,
            token.location,
            format!("`{word}` is not a known type"),
        );
        let tagged = token.symbol().and_then(|name| self.names.tags.get(&name));
        let is_last_word = matches!(self.tokens[index + 1].kind, TokenKind::Comma | RightParen);
        if let Some(keyword) = tagged.and_then(|kind| kind.spelling()) {
            diagnostic.did_you_mean(Some(&format!("{keyword} {word}")))
        } else if let Some(header) = headers::declaring(word) {
            diagnostic.needs_header(header)
        } else if let Some(advice) = suggest::foreign_word(word) {
            diagnostic.help(advice)
        } else if let Some(meant) = self.closest_type(word) {
            diagnostic.did_you_mean(Some(meant))
        } else if is_last_word {
            diagnostic.help(format!(
                "if it is a parameter, give it its own type, as in `int {word}`"
            ))
        } else {
            diagnostic
        }
    }

    /// This looks at every name, so a file of unknown types gets only so many suggestions.
    fn closest_type(&self, word: &str) -> Option<&str> {
        let count = if self.names.misused.len() < 100 {
            self.symbols.count()
        } else {
            0
        };
        let types = (0..count as u32)
            .map(Symbol::from_u32)
            .filter(|&name| self.typedef_names.is_type(name));
        suggest::closest(word, types.map(|name| self.symbols.name(name)))
    }

    /// No one edit helps, so go by what the parser could have taken.
    fn unreadable(&self, failure: &Failure) -> Diagnostic {
        let token = self.tokens[failure.at];
        let takes = |terminal| failure.takes(terminal);
        let wanted = match () {
            () if takes("END") => "a declaration or a function",
            () if takes("return") => "a statement",
            () if takes("NUMBER") => "an expression",
            () if takes("NAME") && takes("*") => "a name",
            () if takes("TYPE_KEYWORD") => "a type",
            () if takes("NAME") => "a name",
            () if takes(")") && takes(",") => "`,` or `)`",
            () if takes("}") && takes(",") => "`,` or `}`",
            () if takes(")") => "`)`",
            () if takes("]") => "`]`",
            () if takes(";") => "`;`",
            () if takes("(") => "`(`",
            () => {
                return Diagnostic::new(
                    code::UNEXPECTED,
                    self.place(failure.at),
                    format!("{} does not belong here", self.describe(token)),
                );
            }
        };
        let message = format!("expected {wanted}, but found {}", self.describe(token));
        Diagnostic::new(code::EXPECTED, self.place(failure.at), message)
    }

    fn expected_instead(&self, wanted: &str, found: Token) -> Diagnostic {
        let place = if found.kind == End {
            self.gap(self.tokens.len() - 1)
        } else {
            found.location.into()
        };
        Diagnostic::new(
            code::EXPECTED,
            place,
            format!("expected {wanted}, but found {}", self.describe(found)),
        )
    }

    /// The bracket that is still open just before the token at `index`.
    pub(super) fn opening(&self, index: usize, open: TokenKind, close: TokenKind) -> Option<usize> {
        let mut depth = 0;
        let length = self.tokens[self.start().min(index)..index]
            .iter()
            .rev()
            .position(|token| {
                depth += i32::from(token.kind == close) - i32::from(token.kind == open);
                depth < 0
            });
        Some(index - length? - 1)
    }

    /// Just after the token before `index`, which is where something missing belongs.
    fn gap(&self, index: usize) -> Place {
        match index.checked_sub(1) {
            Some(before) => Place::After(self.tokens[before].location),
            None => self.tokens[index].location.into(),
        }
    }

    fn place(&self, index: usize) -> Place {
        if self.tokens[index].kind == End {
            self.gap(index)
        } else {
            self.tokens[index].location.into()
        }
    }

    fn describe(&self, token: Token) -> String {
        match token.symbol() {
            Some(name) => format!("`{}`", self.symbols.name(name)),
            None => describe_kind(token.kind),
        }
    }
}

fn describe_kind(kind: TokenKind) -> String {
    let words = match kind {
        _ if let Some(spelling) = kind.spelling() => return format!("`{spelling}`"),
        Identifier => "a name",
        TokenKind::Number => "a number",
        TokenKind::Character => "a character constant",
        TokenKind::String => "a string",
        AnyOperand => "an expression",
        AnyOperator => "an operator",
        AnyType => "a type",
        End => "the end of the file",
        _ => "something unreadable",
    };
    words.to_owned()
}
