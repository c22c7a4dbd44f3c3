//! Mistakes that beginners often make, or bring from another language. Each is recognized by its
//! tokens and has a message of its own. Like any edit, one is used only if the result parses.

use std::ops::Range;

use super::candidates::{for_clauses, respellings};
use super::draft::Draft;
use super::edit::{Edit, Reason};
use crate::lexer::TokenKind::{
    self, Ampersand, AnyOperand, AnyOperator, Bang, BangEqual, Colon, Comma, End, Equal,
    EqualEqual, Greater, Identifier, LeftBrace, LeftBracket, LeftParen, Less, Number, RightBrace,
    RightBracket, RightParen, Semicolon, Star,
};
use crate::lexer::{Flags, Token};
use crate::parser::boundaries::is_boundary;
use crate::symbols::Keyword::{
    self, Break, Case, Continue, Do, Else, Enum, For, Goto, If, Return, Switch, While,
};
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::syntax as code;
use base::source::Span;

const fn word(keyword: Keyword) -> TokenKind {
    TokenKind::Keyword(keyword)
}

/// The tokens to replace, what to put in their place, and the error to report.
type Correction = (Range<usize>, Vec<TokenKind>, Diagnostic);

pub(super) fn known_edits(draft: &mut Draft, at: usize) -> Vec<Edit> {
    let follows_head = matches!(
        draft.before(at, 1),
        RightParen | TokenKind::Keyword(Else | Do)
    );
    let is_body = follows_head && starts_declaration(draft, at) && draft.takes_statement(at);
    let corrections = [
        directive_without_hash(draft, at),
        foreign_operator(draft, at),
        foreign_word(draft, at),
        bad_name(draft, at),
        bad_else(draft, at),
        bare_condition(draft, at),
        bad_for(draft, at),
        bad_do(draft, at),
        misplaced_list(draft, at),
        bad_declarator(draft, at),
        default_value(draft, at),
        typed_argument(draft, at),
        outside_function(draft, at),
        declaration_as_body(draft, at).filter(|_| is_body),
    ];
    let to_edit = |(range, kinds, error): Correction| {
        let mut edit = draft.edit(range, &kinds, Reason::CommonMistake);
        edit.error = Some(error);
        // A bad name is reported only once, which `Wrong` sees to.
        if kinds == [Identifier] {
            edit.reason = Reason::Wrong(Identifier);
        }
        edit
    };
    corrections.into_iter().flatten().map(to_edit).collect()
}

/// `include <stdio.h>`
fn directive_without_hash(draft: &Draft, at: usize) -> Option<Correction> {
    let first = (at.saturating_sub(3)..=at).rfind(|&index| draft.starts_line(index))?;
    let name = draft.text(first);
    if !matches!(name, "include" | "define") || draft.is_known_name(first) {
        return None;
    }
    let ends_line = |&index: &usize| draft.kind(index) == End || draft.starts_line(index);
    let end = (at + 1..draft.tokens.len()).find(ends_line)?;
    let message = format!("a directive starts with `#`: write `#{name}`");
    Some((first..end, vec![], foreign(draft, first, &message)))
}

/// `=>`, `<>`, `===`, `> =`
fn foreign_operator(draft: &Draft, at: usize) -> Option<Correction> {
    let (first, second) = (draft.before(at, 1), draft.kind(at));
    let meant = match (first, second) {
        (Equal, Greater) | (Greater, Equal) => ">=",
        (Equal, Less) | (Less, Equal) => "<=",
        (Less, Greater) | (BangEqual | Bang, Equal) => "!=",
        (EqualEqual | Equal, Equal) => "==",
        (Colon, Equal) => "=",
        _ => return None,
    };
    let is_spaced = draft.tokens[at].flags.contains(Flags::AFTER_SPACE);
    if draft.tokens[at].location.is_from_macro() || (is_spaced && first == Equal && second != Equal)
    {
        return None;
    }
    let written = [first.spelling()?, second.spelling()?].join(if is_spaced { " " } else { "" });
    let error = foreign(draft, at - 1, &format!("`{written}` is not an operator"))
        .did_you_mean(Some(meant));
    Some((at - 1..at + 1, vec![AnyOperator], error))
}

/// `and`, `not`, `new int`, `using namespace std;`, `std::`
fn foreign_word(draft: &Draft, at: usize) -> Option<Correction> {
    let before = at.saturating_sub(1);
    let operator = |index: usize, meant, kind| {
        let message = format!("`{}` is not an operator", draft.text(index));
        let error = foreign(draft, index, &message).did_you_mean(Some(meant));
        (index..index + 1, vec![kind], error)
    };
    let cplusplus = |index, what| foreign(draft, index, &format!("{what} is C++, and this is C"));
    Some(match (draft.text(before), draft.text(at)) {
        (_, "and" | "AND") => operator(at, "&&", TokenKind::AndAnd),
        (_, "or" | "OR") => operator(at, "||", TokenKind::OrOr),
        (_, "mod") if !draft.is_known_name(at) => operator(at, "%", TokenKind::Percent),
        ("not", _) => operator(before, "!", Bang),
        ("new", _) if !draft.is_known_name(before) && draft.kind(at).is_word() => {
            let error = cplusplus(before, "`new`").help("use `malloc` from `<stdlib.h>`");
            let end = next_of(draft, at, &[Semicolon])?;
            (before..end, vec![AnyOperand], error)
        }
        ("using", "namespace") => {
            let end = next_of(draft, at, &[Semicolon])? + 1;
            (before..end, vec![], cplusplus(before, "`using namespace`"))
        }
        _ if draft.kind(at) == Colon
            && (draft.before(at, 1) == Colon || draft.kind(at + 1) == Colon) =>
        {
            let first = at - usize::from(draft.before(at, 1) == Colon);
            (
                first..first + 2,
                vec![TokenKind::Dot],
                cplusplus(first, "`::`"),
            )
        }
        _ => return None,
    })
}

/// `int 2nd`, `char default`, `float double = 1`
fn bad_name(draft: &Draft, at: usize) -> Option<Correction> {
    let ends_name = |index| {
        matches!(
            draft.kind(index),
            Equal | Semicolon | Comma | LeftBracket | LeftParen | RightParen
        )
    };
    let is_type = |index: usize| starts_declaration(draft, index);
    let index = match draft.kind(at) {
        Equal
            if at > 1
                && is_type(at - 1)
                && is_type(at - 2)
                && draft.before(at, 2) != word(Keyword::Const) =>
        {
            at - 1
        }
        Number | TokenKind::Keyword(_) if at > 0 && ends_name(at + 1) && !draft.starts_line(at) => {
            at
        }
        _ => return None,
    };
    let follows_type =
        is_type(index - 1) || (index > 1 && draft.before(index, 1) == Star && is_type(index - 2));
    let message = match draft.kind(index) {
        _ if !follows_type => return None,
        Number => "expected a name, and a name cannot start with a digit".to_owned(),
        TokenKind::Keyword(keyword)
            if index == at
                || matches!(
                    draft.before(at, 2),
                    TokenKind::Keyword(
                        Keyword::Int | Keyword::Float | Keyword::Char | Keyword::Double
                    )
                ) =>
        {
            format!(
                "`{}` is a keyword, so it cannot be a name",
                keyword.spelling()
            )
        }
        _ => return None,
    };
    let error = draft.error(code::EXPECTED, index, message);
    Some((index..index + 1, vec![Identifier], error))
}

/// `elif (x) {`, `else (x) {`
fn bad_else(draft: &Draft, at: usize) -> Option<Correction> {
    let first = draft.first_editable(at);
    if draft.closer(first + 1) != Some(at.checked_sub(1)?) {
        return None;
    }
    let error = match draft.text(first) {
        "else" => foreign(draft, first + 1, "`else` takes no condition"),
        text @ ("elif" | "elseif" | "elsif") => {
            let message = format!("`{text}` is not a keyword");
            draft.error(code::MISSPELLED_KEYWORD, first, message)
        }
        _ => return None,
    };
    let error = error.did_you_mean(Some("else if"));
    Some((first..first + 1, vec![word(Else), word(If)], error))
}

/// `if x > 0 {`, `if (a) && (b) {`
fn bare_condition(draft: &Draft, at: usize) -> Option<Correction> {
    let is_head =
        |&index: &usize| matches!(draft.kind(index), TokenKind::Keyword(If | While | Switch));
    let keyword = (draft.first_editable(at)..at).rfind(is_head)?;
    let after_group = draft.closer(keyword + 1).map(|close| close + 1);
    let is_joined = after_group.is_some_and(|next| {
        (next..=next + 1).contains(&at)
            && matches!(draft.kind(next), TokenKind::AndAnd | TokenKind::OrOr)
    });
    let end = (at + 1..draft.tokens.len())
        .find(|&index| is_boundary(&draft.tokens[index]) || draft.starts_line(index))?;
    let depth =
        |token: &Token| i32::from(token.kind == LeftParen) - i32::from(token.kind == RightParen);
    let is_balanced = draft.tokens[keyword..end].iter().map(depth).sum::<i32>() == 0;
    if !(is_joined || at == keyword + 1) || !is_balanced || is_boundary(&draft.tokens[at]) {
        return None;
    }
    let message = format!(
        "the whole condition of `{}` goes in parentheses",
        draft.text(keyword)
    );
    let error = Diagnostic::new(code::EXPECTED, span(draft, keyword + 1..end), message);
    let condition = vec![LeftParen, AnyOperand, RightParen];
    Some((keyword + 1..end, condition, error))
}

/// `for (i = 0, i < n, i++)`, `for (int x : xs)`
fn bad_for(draft: &Draft, at: usize) -> Option<Correction> {
    let clauses = for_clauses(draft, at)?;
    if draft.tokens[clauses.clone()].iter().any(is_boundary) {
        return None;
    }
    let message = "a `for` needs three clauses, with `;` between them";
    let error = Diagnostic::new(code::EXPECTED, span(draft, clauses.clone()), message)
        .help("it is written as in `for (int i = 0; i < n; i++)`");
    Some((clauses, vec![Semicolon, Semicolon], error))
}

/// `do { … } until (x);`, and `do { … }` alone
fn bad_do(draft: &Draft, at: usize) -> Option<Correction> {
    if !matches!(draft.before(at, 1), RightBrace | Semicolon) {
        return None;
    }
    let message = "expected `while (…);` to end the `do`";
    if draft.text(at) == "until" {
        let error = draft.error(code::EXPECTED, at, message);
        return Some((
            at..at + 1,
            vec![word(While)],
            error.note("C has no `until`"),
        ));
    }
    let error = Diagnostic::new(code::EXPECTED, draft.gap(at), message);
    let ending = vec![word(While), LeftParen, AnyOperand, RightParen, Semicolon];
    let is_misspelled = draft.kind(at) == Identifier && !draft.starts_line(at);
    (!is_misspelled && draft.kind(at) != LeftParen).then_some((at..at, ending, error))
}

/// `a = {1, 2};`, `return {1, 2};`, `int a[2] = [1, 2];`
fn misplaced_list(draft: &Draft, at: usize) -> Option<Correction> {
    let first = draft.first_editable(at);
    let error = match (draft.before(at, 1), draft.kind(at)) {
        (Equal, LeftBracket) => foreign(draft, at, "a list of values goes in braces, `{…}`"),
        (Equal | TokenKind::Keyword(Return), LeftBrace)
            if draft.kind(first) != Identifier || draft.is_known_name(first) =>
        {
            let message = "a list in braces can only initialize a declaration";
            foreign(draft, at, message)
                .help("assign each part by itself, or name the type: `(struct point){1, 2}`")
        }
        _ => return None,
    };
    let end = draft.closer(at)? + 1;
    match draft.kind(first) == Identifier && draft.kind(at) == LeftBrace {
        true => Some((at - 1..end, vec![AnyOperator, AnyOperand], error)),
        false => Some((at..end, vec![AnyOperand], error)),
    }
}

/// `int[] a`, `int a[2, 3]`, `int &a`, `int main {`
fn bad_declarator(draft: &Draft, at: usize) -> Option<Correction> {
    let follows_type = at > 0 && starts_declaration(draft, at - 1);
    Some(match draft.kind(at) {
        LeftBracket if follows_type && draft.kind(draft.closer(at)? + 1) == Identifier => {
            let message = "in C, the brackets come after the name, as in `int a[3]`";
            let error = foreign(draft, at, message);
            (at..draft.closer(at)? + 1, vec![], error)
        }
        Comma if draft.before(at, 2) == LeftBracket && draft.kind(at + 2) == RightBracket => {
            let message = "each dimension has its own brackets, as in `a[2][3]`";
            let error = foreign(draft, at, message);
            (at..at + 1, vec![RightBracket, LeftBracket], error)
        }
        Ampersand if follows_type => {
            let error = foreign(draft, at, "references are C++, and this is C")
                .help("use a pointer, declared with `*`");
            (at..at + 1, vec![], error)
        }
        LeftBrace
            if at > 1
                && draft.before(at, 1) == Identifier
                && starts_declaration(draft, at - 2)
                && draft.before(at, 2) != word(Keyword::Typedef)
                && respellings(draft, at - 1).next().is_none()
                && draft.balance == 0
                && draft.first_editable(at) == draft.start() =>
        {
            let message = "expected a parameter list before `{`";
            let error = Diagnostic::new(code::EXPECTED, draft.gap(at), message)
                .help("for no parameters, write `(void)`");
            (at..at, vec![LeftParen, RightParen], error)
        }
        _ => return None,
    })
}

/// `void f(int n = 1)`, `struct s { int n = 1; }`
fn default_value(draft: &Draft, at: usize) -> Option<Correction> {
    let is_named = draft.before(at, 1) == Identifier || draft.before(at, 1) == RightBracket;
    let is_declared = (draft.first_editable(at)..at).any(|index| starts_declaration(draft, index));
    if draft.kind(at) != Equal || !is_named || !is_declared {
        return None;
    }
    let end = next_of(draft, at, &[Comma, RightParen, Semicolon])?;
    let message = "a member or a parameter cannot be given a value where it is declared";
    let error = foreign(draft, at, message);
    Some((at..end, vec![], error))
}

/// `sum = add(int a, int b);`
fn typed_argument(draft: &Draft, at: usize) -> Option<Correction> {
    if !starts_declaration(draft, at) || !matches!(draft.before(at, 1), LeftParen | Comma) {
        return None;
    }
    let open = draft.opening(at, LeftParen, RightParen)?;
    let is_call = draft.before(open, 1) == Identifier && draft.is_known_name(open - 1);
    let error = foreign(draft, at, "an argument is given without its type");
    is_call.then_some((at..draft.closer(open)?, vec![AnyOperand], error))
}

/// `printf("hi");` or `return 0;`, between functions
fn outside_function(draft: &Draft, at: usize) -> Option<Correction> {
    let first = draft.start();
    let is_statement = match draft.kind(first) {
        TokenKind::Keyword(keyword) => matches!(
            keyword,
            Break | Case | Continue | Do | For | Goto | If | Return | Switch | While
        ),
        Identifier => {
            at <= first + 2 && draft.is_known_name(first) && !starts_declaration(draft, first)
        }
        _ => false,
    };
    if !is_statement || draft.balance != 0 {
        return None;
    }
    let from = draft.closer(first + 1).unwrap_or(at);
    let end = next_of(draft, from, &[Semicolon, LeftBrace])?;
    let end = draft.closer(end).unwrap_or(end) + 1;
    let error = foreign(draft, first, "a statement must be inside a function");
    Some((first..end, vec![], error))
}

/// `if (x) int y = 1;`
fn declaration_as_body(draft: &Draft, at: usize) -> Option<Correction> {
    let message = "a declaration cannot be the whole body of an `if` or a loop";
    let error = foreign(draft, at, message).help("put braces around the body");
    Some((
        at..next_of(draft, at, &[Semicolon])?,
        vec![AnyOperand],
        error,
    ))
}

fn foreign(draft: &Draft, index: usize, message: &str) -> Diagnostic {
    draft.error(code::FOREIGN_SYNTAX, index, message)
}

fn span(draft: &Draft, range: Range<usize>) -> Span {
    Span::new(
        draft.tokens[range.start].location,
        draft.tokens[range.end - 1].location,
    )
}

fn starts_declaration(draft: &Draft, index: usize) -> bool {
    use Keyword::{
        Bool, Char, Const, Double, Float, Int, Long, Short, Signed, Static, Struct, Typedef, Union,
        Unsigned, Void,
    };
    match draft.kind(index) {
        Identifier => draft.is_typedef_name(index),
        kind => matches!(
            kind,
            TokenKind::Keyword(
                Bool | Char
                    | Const
                    | Double
                    | Enum
                    | Float
                    | Int
                    | Long
                    | Short
                    | Signed
                    | Static
                    | Struct
                    | Typedef
                    | Union
                    | Unsigned
                    | Void
            )
        ),
    }
}

/// The next token of one of these kinds that is outside any brackets, before any `}`.
fn next_of(draft: &Draft, mut index: usize, kinds: &[TokenKind]) -> Option<usize> {
    while !kinds.contains(&draft.kind(index)) {
        if matches!(draft.kind(index), Semicolon | RightBrace | End) {
            return None;
        }
        index = draft.closer(index).unwrap_or(index) + 1;
    }
    (index + 1 < draft.tokens.len()).then_some(index)
}
