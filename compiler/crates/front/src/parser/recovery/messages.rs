//! Writes the message for a syntax error, in terms of C, from the edit that corrects it.

use super::draft::Draft;
use super::edit::{Edit, Reason};
use crate::headers;
use crate::lexer::Token;
use crate::lexer::TokenKind::{
    self, AnyOperand, AnyOperator, AnyType, End, Identifier, LeftBrace, LeftBracket, LeftParen,
    RightBrace, RightBracket, RightParen, Semicolon,
};
use crate::parser::generated::SyntaxError;
use crate::symbols::{Keyword, Symbol};
use base::diagnostics::catalogue::syntax as code;
use base::diagnostics::{Diagnostic, Place, suggest};
use base::source::Location;

pub(super) fn diagnostic(draft: &Draft, edit: &Edit, failure: &SyntaxError) -> Diagnostic {
    let index = edit.range.start;
    let token = draft.tokens[edit.range.start];
    match edit.reason {
        Reason::MissingSemicolon => missing(draft, Semicolon, index),
        Reason::MissingEnd(kind @ (RightParen | RightBracket)) => missing(draft, kind, index),
        Reason::MissingEnd(kind) => {
            let message = format!(
                "expected {} after {}",
                describe_kind(kind),
                describe(draft, draft.tokens[index - 1])
            );
            Diagnostic::new(code::EXPECTED, gap(draft, index), message)
        }
        Reason::Missing(Semicolon) if index == failure.at && failure.expects("return") => {
            expected_instead(draft, "a statement", token)
        }
        Reason::Missing(kind) => missing(draft, kind, index),
        Reason::Surplus => surplus(draft, index),
        Reason::Wrong(Identifier) if token.kind.is_word() => {
            let message = format!(
                "{} is a keyword, so it cannot be a name",
                describe(draft, token)
            );
            Diagnostic::new(code::EXPECTED, token.location, message)
        }
        Reason::Wrong(kind) => expected_instead(draft, &describe_kind(kind), token),
        Reason::Misspelled(keyword) => {
            let (written, meant) = (describe(draft, token), keyword.spelling());
            Diagnostic::new(
                code::MISSPELLED_KEYWORD,
                token.location,
                format!("{written} is not a keyword; did you mean `{meant}`?"),
            )
        }
        Reason::UnknownType => unknown_type(draft, index),
        Reason::Unclosed(opening) => unclosed(draft, index, Some(opening)),
        Reason::Unopened(closing) => {
            Diagnostic::new(code::UNBALANCED_BRACE, gap(draft, index), "expected `{`")
                .caption("going by the indentation, it belongs here")
                .label(closing, "this `}` has nothing to close")
        }
        Reason::Cut | Reason::CommonMistake => unreadable(draft, failure),
    }
}

fn missing(draft: &Draft, kind: TokenKind, index: usize) -> Diagnostic {
    let next = draft.tokens[index];
    let wanted = match kind {
        RightBrace => {
            let opening = draft.opening(index, LeftBrace, RightBrace);
            return unclosed(
                draft,
                index,
                opening.map(|index| draft.tokens[index].location),
            );
        }
        AnyOperand | AnyType | Identifier | TokenKind::Keyword(_) => {
            return expected_instead(draft, &describe_kind(kind), next);
        }
        AnyOperator if draft.opening(index, LeftParen, RightParen).is_some() => {
            "an operator or `,`".to_owned()
        }
        AnyOperator => "an operator or `;`".to_owned(),
        _ => describe_kind(kind),
    };
    let message = format!("expected {wanted} before {}", describe(draft, next));
    let diagnostic =
        Diagnostic::new(code::EXPECTED, gap(draft, index), message).caption("it belongs here");
    let opening = match kind {
        RightParen => draft.opening(index, LeftParen, RightParen),
        RightBracket => draft.opening(index, LeftBracket, RightBracket),
        _ => None,
    };
    opening.into_iter().fold(diagnostic, |error, opening| {
        error.label(draft.tokens[opening].location, "to close this")
    })
}

fn unclosed(draft: &Draft, index: usize, opening: Option<Location>) -> Diagnostic {
    let message = format!(
        "expected `}}` before {}",
        describe(draft, draft.tokens[index])
    );
    let diagnostic = Diagnostic::new(code::UNBALANCED_BRACE, gap(draft, index), message)
        .caption("it belongs after this");
    opening.into_iter().fold(diagnostic, |error, opening| {
        error.label(opening, "this `{` is never closed")
    })
}

fn surplus(draft: &Draft, index: usize) -> Diagnostic {
    let token = draft.tokens[index];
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
            format!("this {} has nothing to close", describe(draft, token)),
        ),
        Semicolon
            if draft.tokens[index + 1].kind == LeftBrace
                && index > 0
                && draft.tokens[index - 1].kind == RightParen =>
        {
            (
                code::UNEXPECTED,
                "this `;` cuts the function off from its body".to_owned(),
            )
        }
        _ => (
            code::UNEXPECTED,
            format!("{} does not belong here", describe(draft, token)),
        ),
    };
    Diagnostic::new(code, token.location, message)
}

fn unknown_type(draft: &Draft, index: usize) -> Diagnostic {
    let token = draft.tokens[index];
    let word = token.symbol().map_or("", |name| draft.symbols.name(name));
    let diagnostic = Diagnostic::new(
        code::UNKNOWN_TYPE,
        token.location,
        format!("`{word}` is not a known type"),
    );
    let tagged = token.symbol().and_then(|name| draft.names.tags.get(&name));
    let is_last_word = matches!(draft.tokens[index + 1].kind, TokenKind::Comma | RightParen);
    if let Some(keyword) = tagged.and_then(|kind| kind.spelling()) {
        diagnostic.did_you_mean(Some(&format!("{keyword} {word}")))
    } else if let Some(header) = headers::declaring(word) {
        diagnostic.needs_header(header)
    } else if let Some(advice) = suggest::foreign_word(word) {
        diagnostic.help(advice)
    } else if let Some(meant) = closest_type(draft, word) {
        diagnostic.did_you_mean(Some(meant))
    } else if is_last_word {
        diagnostic.help(format!(
            "if it is a parameter, give it its own type, as in `int {word}`"
        ))
    } else {
        diagnostic
    }
}

/// The typedef name most like `word`. The search is linear, so only the first 100 errors get one.
fn closest_type<'a>(draft: &Draft<'a>, word: &str) -> Option<&'a str> {
    let count = if draft.names.misused.len() < 100 {
        draft.symbols.count()
    } else {
        0
    };
    let types = (0..count as u32)
        .map(Symbol::from_u32)
        .filter(|&name| draft.typedef_names.is_type(name));
    suggest::closest(word, types.map(|name| draft.symbols.name(name)))
}

/// The message when no small edit helps. It names what the parser expected.
fn unreadable(draft: &Draft, failure: &SyntaxError) -> Diagnostic {
    let token = draft.tokens[failure.at];
    let expects = |terminal| failure.expects(terminal);
    let wanted = match () {
        () if expects("END") => "a declaration or a function",
        () if expects("return") => "a statement",
        () if expects("NUMBER") => "an expression",
        () if expects("NAME") && expects("*") => "a name",
        () if expects("TYPE_KEYWORD") => "a type",
        () if expects("NAME") => "a name",
        () if expects(")") && expects(",") => "`,` or `)`",
        () if expects("}") && expects(",") => "`,` or `}`",
        () if expects(")") => "`)`",
        () if expects("]") => "`]`",
        () if expects(";") => "`;`",
        () if expects("(") => "`(`",
        () => {
            return Diagnostic::new(
                code::UNEXPECTED,
                place(draft, failure.at),
                format!("{} does not belong here", describe(draft, token)),
            );
        }
    };
    let message = format!("expected {wanted}, but found {}", describe(draft, token));
    Diagnostic::new(code::EXPECTED, place(draft, failure.at), message)
}

fn expected_instead(draft: &Draft, wanted: &str, found: Token) -> Diagnostic {
    let place = if found.kind == End {
        gap(draft, draft.tokens.len() - 1)
    } else {
        found.location.into()
    };
    Diagnostic::new(
        code::EXPECTED,
        place,
        format!("expected {wanted}, but found {}", describe(draft, found)),
    )
}

/// Just after the token before `index`, which is where something missing belongs.
fn gap(draft: &Draft, index: usize) -> Place {
    match index.checked_sub(1) {
        Some(before) => Place::After(draft.tokens[before].location),
        None => draft.tokens[index].location.into(),
    }
}

fn place(draft: &Draft, index: usize) -> Place {
    if draft.tokens[index].kind == End {
        gap(draft, index)
    } else {
        draft.tokens[index].location.into()
    }
}

fn describe(draft: &Draft, token: Token) -> String {
    match token.symbol() {
        Some(name) => format!("`{}`", draft.symbols.name(name)),
        None => describe_kind(token.kind),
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
