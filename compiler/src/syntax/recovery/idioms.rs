//! The slips that beginners make so often, or bring from another language, that each is known by
//! sight and has a message of its own. Like any edit, one counts only if the result parses.

use std::ops::Range;

use super::edits::{Edit, Reason};
use super::{Mender, is_boundary};
use crate::diagnostics::catalogue::syntax as code;
use crate::diagnostics::{Diagnostic, Place};
use crate::lexer::TokenKind::{
    self, Ampersand, AnyOperand, AnyOperator, Bang, BangEqual, Colon, Comma, End, Equal,
    EqualEqual, Greater, Identifier, LeftBrace, LeftBracket, LeftParen, Less, Number, RightBrace,
    RightBracket, RightParen, Semicolon, Star,
};
use crate::lexer::{Flags, Token};
use crate::source::Span;
use crate::symbols::Keyword::{
    self, Break, Case, Continue, Do, Else, Enum, For, Goto, If, Return, Switch, While,
};

const fn word(keyword: Keyword) -> TokenKind {
    TokenKind::Keyword(keyword)
}

impl Mender<'_> {
    pub(super) fn idioms(&mut self, at: usize) -> Vec<Edit> {
        let follows_head = matches!(
            self.before(at, 1),
            RightParen | TokenKind::Keyword(Else | Do)
        );
        let is_body = follows_head && self.starts_declaration(at) && self.takes_statement(at);
        let idioms = [
            self.directive_without_hash(at),
            self.foreign_operator(at),
            self.foreign_word(at),
            self.bad_name(at),
            self.bad_else(at),
            self.bare_condition(at),
            self.bad_for(at),
            self.bad_do(at),
            self.misplaced_list(at),
            self.bad_declarator(at),
            self.default_value(at),
            self.typed_argument(at),
            self.outside_function(at),
            self.newer_feature(at),
            self.declaration_as_body(at).filter(|_| is_body),
        ];
        idioms.into_iter().flatten().collect()
    }

    /// `include <stdio.h>`
    fn directive_without_hash(&self, at: usize) -> Option<Edit> {
        let first = (at.saturating_sub(3)..=at).rfind(|&index| self.starts_line(index))?;
        let name = self.text(first);
        if !matches!(name, "include" | "define") || self.is_known_name(first) {
            return None;
        }
        let end = self.line_end(at)?;
        let error = self.error(
            first,
            format!("a directive starts with `#`: write `#{name}`"),
        );
        Some(self.idiom(first..end, &[], error))
    }

    /// `=>`, `<>`, `===`, `> =`
    fn foreign_operator(&self, at: usize) -> Option<Edit> {
        let (first, second) = (self.before(at, 1), self.kind(at));
        let meant = match (first, second) {
            (Equal, Greater) | (Greater, Equal) => ">=",
            (Equal, Less) | (Less, Equal) => "<=",
            (Less, Greater) | (BangEqual | Bang, Equal) => "!=",
            (EqualEqual | Equal, Equal) => "==",
            (Colon, Equal) => "=",
            _ => return None,
        };
        let is_spaced = self.tokens[at].flags.contains(Flags::AFTER_SPACE);
        if self.tokens[at].location.is_from_macro()
            || (is_spaced && first == Equal && second != Equal)
        {
            return None;
        }
        let written =
            [first.spelling()?, second.spelling()?].join(if is_spaced { " " } else { "" });
        let error = self
            .error(at - 1, format!("`{written}` is not an operator"))
            .did_you_mean(Some(meant));
        Some(self.idiom(at - 1..at + 1, &[AnyOperator], error))
    }

    /// `and`, `not`, `new int`, `using namespace std;`, `std::`
    fn foreign_word(&self, at: usize) -> Option<Edit> {
        let before = at.saturating_sub(1);
        let operator = |index: usize, meant, kind| {
            let message = format!("`{}` is not an operator", self.text(index));
            self.idiom(
                index..index + 1,
                &[kind],
                self.error(index, message).did_you_mean(Some(meant)),
            )
        };
        let cplusplus = |index, what| self.error(index, format!("{what} is C++, and this is C"));
        Some(match (self.text(before), self.text(at)) {
            (_, "and" | "AND") => operator(at, "&&", TokenKind::AndAnd),
            (_, "or" | "OR") => operator(at, "||", TokenKind::OrOr),
            (_, "mod") if !self.is_known_name(at) => operator(at, "%", TokenKind::Percent),
            ("not", _) => operator(before, "!", Bang),
            ("new", _) if !self.is_known_name(before) && self.kind(at).is_word() => {
                let error = cplusplus(before, "`new`").help("use `malloc` from `<stdlib.h>`");
                self.idiom(
                    before..self.next_of(at, &[Semicolon])?,
                    &[AnyOperand],
                    error,
                )
            }
            ("using", "namespace") => {
                let end = self.next_of(at, &[Semicolon])? + 1;
                self.idiom(before..end, &[], cplusplus(before, "`using namespace`"))
            }
            _ if self.kind(at) == Colon
                && (self.before(at, 1) == Colon || self.kind(at + 1) == Colon) =>
            {
                let first = at - usize::from(self.before(at, 1) == Colon);
                self.idiom(
                    first..first + 2,
                    &[TokenKind::Dot],
                    cplusplus(first, "`::`"),
                )
            }
            _ => return None,
        })
    }

    /// `int 2nd`, `char default`, `float double = 1`
    fn bad_name(&self, at: usize) -> Option<Edit> {
        let ends_name = |index| {
            matches!(
                self.kind(index),
                Equal | Semicolon | Comma | LeftBracket | LeftParen | RightParen
            )
        };
        let is_type = |index: usize| self.starts_declaration(index);
        let index = match self.kind(at) {
            Equal
                if at > 1
                    && is_type(at - 1)
                    && is_type(at - 2)
                    && self.before(at, 2) != word(Keyword::Const) =>
            {
                at - 1
            }
            Number | TokenKind::Keyword(_)
                if at > 0 && ends_name(at + 1) && !self.starts_line(at) =>
            {
                at
            }
            _ => return None,
        };
        let follows_type = is_type(index - 1)
            || (index > 1 && self.before(index, 1) == Star && is_type(index - 2));
        let message = match self.kind(index) {
            _ if !follows_type => return None,
            Number => "expected a name, and a name cannot start with a digit".to_owned(),
            TokenKind::Keyword(keyword)
                if index == at
                    || matches!(
                        self.before(at, 2),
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
        let error = Diagnostic::new(code::EXPECTED, self.tokens[index].location, message);
        let edit = self.idiom(index..index + 1, &[Identifier], error);
        Some(Edit {
            reason: Reason::Wrong(Identifier),
            ..edit
        })
    }

    /// `elif (x) {`, `else (x) {`
    fn bad_else(&self, at: usize) -> Option<Edit> {
        let first = self.first_editable(at);
        if self.closer(first + 1) != Some(at.checked_sub(1)?) {
            return None;
        }
        let error = match self.text(first) {
            "else" => self.error(first + 1, "`else` takes no condition"),
            text @ ("elif" | "elseif" | "elsif") => {
                let message = format!("`{text}` is not a keyword");
                Diagnostic::new(
                    code::MISSPELLED_KEYWORD,
                    self.tokens[first].location,
                    message,
                )
            }
            _ => return None,
        };
        Some(self.idiom(
            first..first + 1,
            &[word(Else), word(If)],
            error.did_you_mean(Some("else if")),
        ))
    }

    /// `if x > 0 {`, `if (a) && (b) {`
    fn bare_condition(&self, at: usize) -> Option<Edit> {
        let is_head =
            |&index: &usize| matches!(self.kind(index), TokenKind::Keyword(If | While | Switch));
        let keyword = (self.first_editable(at)..at).rfind(is_head)?;
        let after_group = self.closer(keyword + 1).map(|close| close + 1);
        let is_joined = after_group.is_some_and(|next| {
            (next..=next + 1).contains(&at)
                && matches!(self.kind(next), TokenKind::AndAnd | TokenKind::OrOr)
        });
        let end = (at + 1..self.tokens.len())
            .find(|&it| is_boundary(&self.tokens[it]) || self.starts_line(it))?;
        let depth = |it: &Token| i32::from(it.kind == LeftParen) - i32::from(it.kind == RightParen);
        let is_balanced = self.tokens[keyword..end].iter().map(depth).sum::<i32>() == 0;
        if !(is_joined || at == keyword + 1) || !is_balanced || is_boundary(&self.tokens[at]) {
            return None;
        }
        let message = format!(
            "the whole condition of `{}` goes in parentheses",
            self.text(keyword)
        );
        let error = Diagnostic::new(code::EXPECTED, self.span(keyword + 1..end), message);
        Some(self.idiom(
            keyword + 1..end,
            &[LeftParen, AnyOperand, RightParen],
            error,
        ))
    }

    /// `for (i = 0, i < n, i++)`, `for (int x : xs)`
    fn bad_for(&self, at: usize) -> Option<Edit> {
        let clauses = self.for_clauses(at)?;
        if self.tokens[clauses.clone()].iter().any(is_boundary) {
            return None;
        }
        let message = "a `for` needs three clauses, with `;` between them";
        let error = Diagnostic::new(code::EXPECTED, self.span(clauses.clone()), message)
            .help("it is written as in `for (int i = 0; i < n; i++)`");
        Some(self.idiom(clauses, &[Semicolon, Semicolon], error))
    }

    /// `do { … } until (x);`, and `do { … }` alone
    fn bad_do(&self, at: usize) -> Option<Edit> {
        if !matches!(self.before(at, 1), RightBrace | Semicolon) {
            return None;
        }
        let message = "expected `while (…);` to end the `do`";
        if self.text(at) == "until" {
            let error = Diagnostic::new(code::EXPECTED, self.tokens[at].location, message);
            return Some(self.idiom(at..at + 1, &[word(While)], error.note("C has no `until`")));
        }
        let error = Diagnostic::new(
            code::EXPECTED,
            Place::After(self.tokens[at - 1].location),
            message,
        );
        let ending = [word(While), LeftParen, AnyOperand, RightParen, Semicolon];
        let is_misspelled = self.kind(at) == Identifier && !self.starts_line(at);
        (!is_misspelled && self.kind(at) != LeftParen).then(|| self.idiom(at..at, &ending, error))
    }

    /// `a = {1, 2};`, `return {1, 2};`, `int a[2] = [1, 2];`
    fn misplaced_list(&self, at: usize) -> Option<Edit> {
        let first = self.first_editable(at);
        let error = match (self.before(at, 1), self.kind(at)) {
            (Equal, LeftBracket) => self.error(at, "a list of values goes in braces, `{…}`"),
            (Equal | TokenKind::Keyword(Return), LeftBrace)
                if self.kind(first) != Identifier || self.is_known_name(first) =>
            {
                self.error(at, "a list in braces can only initialize a declaration")
                    .help("assign each part by itself, or name the type: `(struct point){1, 2}`")
            }
            _ => return None,
        };
        let end = self.closer(at)? + 1;
        Some(
            match self.kind(first) == Identifier && self.kind(at) == LeftBrace {
                true => self.idiom(at - 1..end, &[AnyOperator, AnyOperand], error),
                false => self.idiom(at..end, &[AnyOperand], error),
            },
        )
    }

    /// `int[] a`, `int a[2, 3]`, `int &a`, `int main {`
    fn bad_declarator(&self, at: usize) -> Option<Edit> {
        let follows_type = at > 0 && self.starts_declaration(at - 1);
        Some(match self.kind(at) {
            LeftBracket if follows_type && self.kind(self.closer(at)? + 1) == Identifier => {
                let error = self.error(
                    at,
                    "in C, the brackets come after the name, as in `int a[3]`",
                );
                self.idiom(at..self.closer(at)? + 1, &[], error)
            }
            Comma if self.before(at, 2) == LeftBracket && self.kind(at + 2) == RightBracket => {
                let error = self.error(at, "each dimension has its own brackets, as in `a[2][3]`");
                self.idiom(at..at + 1, &[RightBracket, LeftBracket], error)
            }
            Ampersand if follows_type => {
                let error = self.error(at, "references are C++, and this is C");
                self.idiom(
                    at..at + 1,
                    &[],
                    error.help("use a pointer, declared with `*`"),
                )
            }
            LeftBrace
                if at > 1
                    && self.before(at, 1) == Identifier
                    && self.starts_declaration(at - 2)
                    && self.before(at, 2) != word(Keyword::Typedef)
                    && self.respellings(at - 1).next().is_none()
                    && self.balance == 0
                    && self.first_editable(at) == self.start() =>
            {
                let place = Place::After(self.tokens[at - 1].location);
                let error = Diagnostic::new(
                    code::EXPECTED,
                    place,
                    "expected a parameter list before `{`",
                );
                self.idiom(
                    at..at,
                    &[LeftParen, RightParen],
                    error.help("for no parameters, write `(void)`"),
                )
            }
            _ => return None,
        })
    }

    /// `void f(int n = 1)`, `struct s { int n = 1; }`
    fn default_value(&self, at: usize) -> Option<Edit> {
        let is_named = self.before(at, 1) == Identifier || self.before(at, 1) == RightBracket;
        let is_declared = (self.first_editable(at)..at).any(|index| self.starts_declaration(index));
        if self.kind(at) != Equal || !is_named || !is_declared {
            return None;
        }
        let end = self.next_of(at, &[Comma, RightParen, Semicolon])?;
        let error = self.error(
            at,
            "a member or a parameter cannot be given a value where it is declared",
        );
        Some(self.idiom(at..end, &[], error))
    }

    /// `sum = add(int a, int b);`
    fn typed_argument(&self, at: usize) -> Option<Edit> {
        if !self.starts_declaration(at) || !matches!(self.before(at, 1), LeftParen | Comma) {
            return None;
        }
        let open = self.opening(at, LeftParen, RightParen)?;
        let is_call = self.before(open, 1) == Identifier && self.is_known_name(open - 1);
        let error = self.error(at, "an argument is given without its type");
        is_call.then_some(self.idiom(at..self.closer(open)?, &[AnyOperand], error))
    }

    /// `printf("hi");` or `return 0;`, between functions
    fn outside_function(&self, at: usize) -> Option<Edit> {
        let first = self.start();
        let is_statement = match self.kind(first) {
            TokenKind::Keyword(keyword) => matches!(
                keyword,
                Break | Case | Continue | Do | For | Goto | If | Return | Switch | While
            ),
            Identifier => {
                at <= first + 2 && self.is_known_name(first) && !self.starts_declaration(first)
            }
            _ => false,
        };
        if !is_statement || self.balance != 0 {
            return None;
        }
        let from = self.closer(first + 1).unwrap_or(at);
        let end = self.next_of(from, &[Semicolon, LeftBrace])?;
        let end = self.closer(end).unwrap_or(end) + 1;
        Some(self.idiom(
            first..end,
            &[],
            self.error(first, "a statement must be inside a function"),
        ))
    }

    /// `[[nodiscard]]`, `enum e : int`
    fn newer_feature(&self, at: usize) -> Option<Edit> {
        let open = at - usize::from(self.before(at, 1) == LeftBracket);
        let (range, feature) = match self.kind(at) {
            LeftBracket if self.kind(open + 1) == LeftBracket => {
                (open..self.closer(open)? + 1, "an attribute in `[[…]]`")
            }
            Colon
                if [1, 2]
                    .map(|back| self.before(at, back))
                    .contains(&word(Enum)) =>
            {
                (
                    at..self.next_of(at, &[LeftBrace])?,
                    "an enum with a fixed type",
                )
            }
            _ => return None,
        };
        let message = format!("{feature} belongs to C23, which tacc does not support");
        let error = Diagnostic::new(
            code::UNSUPPORTED,
            self.tokens[range.start].location,
            message,
        );
        Some(self.idiom(range, &[], error))
    }

    /// `if (x) int y = 1;`
    fn declaration_as_body(&self, at: usize) -> Option<Edit> {
        let error = self.error(
            at,
            "a declaration cannot be the whole body of an `if` or a loop",
        );
        let end = self.next_of(at, &[Semicolon])?;
        Some(self.idiom(
            at..end,
            &[AnyOperand],
            error.help("put braces around the body"),
        ))
    }

    fn idiom(&self, range: Range<usize>, kinds: &[TokenKind], error: Diagnostic) -> Edit {
        Edit {
            error: Some(error),
            ..self.edit(range, kinds, Reason::Idiom)
        }
    }

    fn error(&self, index: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code::FOREIGN_SYNTAX, self.tokens[index].location, message)
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span::new(
            self.tokens[range.start].location,
            self.tokens[range.end - 1].location,
        )
    }

    fn kind(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(End, |token| token.kind)
    }

    fn before(&self, index: usize, back: usize) -> TokenKind {
        index
            .checked_sub(back)
            .map_or(End, |index| self.kind(index))
    }

    /// The text of a word, and nothing for any other token.
    pub(super) fn text(&self, index: usize) -> &str {
        self.tokens[index]
            .symbol()
            .map_or("", |it| self.symbols.name(it))
    }

    fn starts_declaration(&self, index: usize) -> bool {
        use Keyword::{
            Bool, Char, Const, Double, Float, Int, Long, Short, Signed, Static, Struct, Typedef,
            Union, Unsigned, Void,
        };
        match (self.kind(index), self.tokens[index].symbol()) {
            (Identifier, Some(name)) => self.typedef_names.is_type(name),
            (kind, _) => matches!(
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
    fn next_of(&self, mut index: usize, kinds: &[TokenKind]) -> Option<usize> {
        while !kinds.contains(&self.kind(index)) {
            if matches!(self.kind(index), Semicolon | RightBrace | End) {
                return None;
            }
            index = self.closer(index).unwrap_or(index) + 1;
        }
        (index + 1 < self.tokens.len()).then_some(index)
    }

    fn line_end(&self, at: usize) -> Option<usize> {
        (at + 1..self.tokens.len())
            .find(|&index| self.kind(index) == End || self.starts_line(index))
    }
}
