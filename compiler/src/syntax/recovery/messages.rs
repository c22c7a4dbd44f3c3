//! Words a syntax error, in terms of C, from the edit that cures it.

use super::edits::{Edit, Reason, introduces_tag};
use super::{Failure, Mender};
use crate::diagnostics::catalogue::syntax as code;
use crate::diagnostics::{Diagnostic, Place, suggest};
use crate::lexer::TokenKind::{
    self, AnyOperand, AnyOperator, AnyType, End, Identifier, LeftBrace, LeftBracket, LeftParen,
    RightBrace, RightBracket, RightParen, Semicolon,
};
use crate::lexer::{Flags, Token};
use crate::preprocess::headers;
use crate::symbols::Keyword;

impl Mender<'_> {
    /// There is nothing to say about a statement, or a name, that has had its error.
    pub(super) fn diagnose(&self, edit: &Edit, failure: &Failure) -> Option<Diagnostic> {
        let (index, token) = (edit.range.start, self.tokens[edit.range.start]);
        let is_about_name = matches!(edit.reason, Reason::UnknownType);
        let is_repeat = is_about_name
            && token
                .symbol()
                .is_some_and(|name| self.misused_names.contains(&name));
        if is_repeat || self.tokens[failure.at].flags.contains(Flags::DAMAGED) {
            return None;
        }
        Some(match edit.reason {
            Reason::MissingSemicolon => self.missing(Semicolon, index),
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
                    .label(
                        self.tokens[closing].location,
                        "this `}` has nothing to close",
                    )
            }
            Reason::Cut => self.unreadable(failure),
        })
    }

    fn missing(&self, kind: TokenKind, index: usize) -> Diagnostic {
        let next = self.tokens[index];
        let wanted = match kind {
            RightBrace => return self.unclosed(index, self.opening(index, LeftBrace, RightBrace)),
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

    fn unclosed(&self, index: usize, opening: Option<usize>) -> Diagnostic {
        let message = format!("expected `}}` before {}", self.describe(self.tokens[index]));
        let diagnostic = Diagnostic::new(code::UNBALANCED_BRACE, self.gap(index), message)
            .caption("it belongs after this");
        opening.into_iter().fold(diagnostic, |d, opening| {
            d.label(self.tokens[opening].location, "this `{` is never closed")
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
        let tagged = self.tokens[..index]
            .windows(2)
            .find(|pair| introduces_tag(pair[0]) && pair[1].symbol() == token.symbol());
        let names = self.tokens[..index]
            .iter()
            .filter_map(|token| token.symbol());
        let types = names
            .filter(|&name| self.typedef_names.is_type(name))
            .map(|name| self.symbols.name(name));
        if let Some(keyword) = tagged.and_then(|pair| pair[0].kind.spelling()) {
            diagnostic.help(format!("in C, the type is written `{keyword} {word}`"))
        } else if let Some(header) = headers::declaring(word) {
            diagnostic.help(format!(
                "`{word}` comes from a standard header: add `#include <{header}>`"
            ))
        } else if let Some(meant) = suggest::closest(word, types) {
            diagnostic.help(format!("did you mean `{meant}`?"))
        } else if word == "string" || word == "String" {
            diagnostic.help("C has no string type; a string is an array of `char`")
        } else if word.starts_with("__int") || word.starts_with("_Float") || word == "__auto_type" {
            diagnostic.note("it is a GNU extension that tacc does not support")
        } else {
            diagnostic
        }
    }

    /// No one edit helps, so go by what the parser could have taken.
    fn unreadable(&self, failure: &Failure) -> Diagnostic {
        let token = self.tokens[failure.at];
        let takes = |terminal: &str| {
            failure
                .expected
                .iter()
                .any(|expected| expected.trim_matches('"') == terminal)
        };
        let wanted = match () {
            () if takes("END") => "a declaration or a function",
            () if takes("return") => "a statement",
            () if takes("NUMBER") => "an expression",
            () if takes("NAME") && takes("*") => "a name",
            () if takes("int") => "a type",
            () if takes("NAME") => "a name",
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
    fn opening(&self, index: usize, open: TokenKind, close: TokenKind) -> Option<usize> {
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
