//! Reads a directive's name and hands its line to whatever obeys it. The small directives,
//! `#line`, `#error` and `#warning`, are here too.

use super::{Outcome, Preprocessor, is_invalid};
use crate::diagnostics::catalogue::preprocess as codes;
use crate::diagnostics::{Code, Diagnostic, Place, suggest};
use crate::lexer::literal::{self, Encoding};
use crate::lexer::{Flags, Token, TokenKind};
use crate::source::Span;
use crate::source::printable;

macro_rules! directives {
    ($($directive:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Directive { $($directive),* }

        impl Directive {
            const NAMES: &[&str] = &[$($name),*];

            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$directive),)*
                    _ => None,
                }
            }
        }
    };
}

directives! {
    Define = "define",
    Undef = "undef",
    Include = "include",
    If = "if",
    Ifdef = "ifdef",
    Ifndef = "ifndef",
    Elif = "elif",
    Elifdef = "elifdef",
    Elifndef = "elifndef",
    Else = "else",
    Endif = "endif",
    Line = "line",
    Error = "error",
    Warning = "warning",
    Pragma = "pragma",
    Ident = "ident",
}

/// A directive's line.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub directive: Directive,
    pub hash: Token,
    pub name: Token,
    pub operands: &'a [Token],
}

impl Line<'_> {
    /// The `#` and the name.
    pub fn head(self) -> Span {
        Span::new(self.hash.location, self.name.location)
    }

    pub fn last(self) -> Token {
        *self.operands.last().unwrap_or(&self.name)
    }
}

impl Preprocessor<'_> {
    /// Obeys the directive whose `#` is the next token of the file.
    pub(super) fn directive(&mut self) -> Outcome {
        let hash = self.next_in_file();
        let Some(name) = self.next_on_line() else {
            return Ok(());
        };
        let Some(directive) = self.identify(name).or_else(|| self.unknown_directive(name)) else {
            while self.next_on_line().is_some() {}
            return Ok(());
        };
        self.with_line(directive, hash, name, Self::obey)?;
        self.skip_groups_not_taken()
    }

    pub(super) fn identify(&self, name: Token) -> Option<Directive> {
        match name.symbol() {
            Some(symbol) => Directive::named(self.symbols.name(symbol)),
            // A line marker, as `-E` writes them.
            None => (name.kind == TokenKind::Number).then_some(Directive::Line),
        }
    }

    /// Reads the rest of a directive, and passes it to `action`.
    pub(super) fn with_line(
        &mut self,
        directive: Directive,
        hash: Token,
        name: Token,
        action: fn(&mut Self, Line) -> Outcome,
    ) -> Outcome {
        let mut operands = std::mem::take(&mut self.spare_line);
        operands.clear();
        if directive == Directive::Include {
            operands.extend(self.lex_header_name());
        }
        while let Some(token) = self.next_on_line() {
            operands.push(token);
        }
        let line = Line {
            directive,
            hash,
            name,
            operands: &operands,
        };
        let outcome = action(self, line);
        self.spare_line = operands;
        outcome
    }

    fn obey(&mut self, line: Line) -> Outcome {
        use Directive::{Elif, Elifdef, Elifndef, Else, If, Ifdef, Ifndef};
        match line.directive {
            Directive::Include => return self.include(line),
            If | Ifdef | Ifndef => return self.open_conditional(line),
            Elif | Elifdef | Elifndef | Else | Directive::Endif => {
                return self.continue_conditional(line);
            }
            Directive::Line => return self.renumber(line),
            Directive::Define => self.define(line),
            Directive::Undef => self.undefine(line),
            Directive::Error => self.relay(codes::ERROR_DIRECTIVE, line),
            Directive::Warning => self.relay(codes::WARNING_DIRECTIVE, line),
            Directive::Pragma => self.pragma(line.head(), line.operands),
            Directive::Ident => {}
        }
        Ok(())
    }

    /// Reports a name that is no directive. A misspelled one is then obeyed as it was meant, so
    /// that the rest of the file makes sense.
    #[cold]
    fn unknown_directive(&mut self, name: Token) -> Option<Directive> {
        let word = self.shown(name);
        let meant = misspelled_directive(&word);
        let is_foreign =
            ["include_next", "import", "embed", "assert", "unassert"].contains(&&*word);
        let message = match is_foreign {
            true => format!("`#{word}` is not part of C11, and is not supported"),
            false => format!("there is no directive `#{word}`"),
        };
        let error = Diagnostic::new(codes::UNKNOWN_DIRECTIVE, name.location, message);
        self.report(match meant {
            Some(meant) => error.did_you_mean(Some(&format!("#{meant}"))),
            None if is_foreign => error,
            None => error.note("a comment in C starts with `//`"),
        });
        match name.kind {
            TokenKind::Less | TokenKind::String => self.diagnostics.doubt_every_name(),
            _ => self.diagnostics.doubt(&word),
        }
        Directive::named(meant?)
    }

    /// `#line NUMBER "NAME"`, or the line marker `# NUMBER "NAME" FLAGS` (6.10.4).
    fn renumber(&mut self, line: Line) -> Outcome {
        let is_marker = line.name.kind == TokenKind::Number;
        let operands = match is_marker {
            true => [&[line.name], line.operands].concat(),
            false => self.expand_line(line.operands)?,
        };
        let digits = operands.first().map_or(&[][..], |&it| self.spelling(it));
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            self.expected("a line number", line.name, &operands);
            return Ok(());
        }
        let number = String::from_utf8_lossy(digits).parse().unwrap_or(u32::MAX);
        if !is_marker && !(1..=i32::MAX as u32).contains(&number) {
            let message = format!("a line number must be from 1 to {}", i32::MAX);
            self.report(Diagnostic::new(
                codes::LINE_RANGE,
                operands[0].location,
                message,
            ));
        }

        let mut name = None;
        if let Some(&token) = operands.get(1) {
            let (text, at) = (
                super::spelling(token, self.sources, self.symbols),
                token.location,
            );
            if token.kind != TokenKind::String || Encoding::of(text) != Encoding::Plain {
                self.expected("a file name in double quotes", operands[0], &operands[1..]);
                return Ok(());
            }
            let mut bytes = Vec::new();
            literal::string(text, Encoding::Plain, at, &mut bytes, self.diagnostics);
            name = Some(String::from_utf8_lossy(&bytes).into_owned());
            if !is_marker {
                self.expect_no_more(line, &operands[2..]);
            }
        }
        let last = line.last().location;
        self.sources.renumber(last, name.as_deref(), number);
        Ok(())
    }

    /// `#error` and `#warning`.
    fn relay(&mut self, code: &'static Code, line: Line) {
        let mut text = Vec::new();
        self.spell_all(line.operands, &mut text);
        let message = format!("#{} {}", self.shown(line.name), printable(&text));
        self.report(Diagnostic::new(code, line.head(), message.trim_end()));
    }

    /// Appends tokens as text, with one space wherever they had any between them.
    pub(super) fn spell_all(&self, tokens: &[Token], text: &mut Vec<u8>) {
        for (index, &token) in tokens.iter().enumerate() {
            if index > 0 && token.flags.contains(Flags::AFTER_SPACE) {
                text.push(b' ');
            }
            text.extend_from_slice(self.spelling(token));
        }
    }

    /// Reports that `rest`, which follows `previous`, does not begin with what it should.
    #[cold]
    pub(super) fn expected(&mut self, what: &str, previous: Token, rest: &[Token]) {
        let code = codes::MALFORMED_DIRECTIVE;
        if let Some(name) = rest.iter().find_map(|token| token.symbol()) {
            self.diagnostics.doubt(self.symbols.name(name));
        }
        let error = match rest.first() {
            Some(&found) if is_invalid(found) => literal::invalid(rest, self.sources).0,
            Some(&found) => {
                let message = format!("expected {what}, found `{}`", self.shown(found));
                Diagnostic::new(code, found.location, message)
            }
            None => {
                let message = format!("expected {what} after `{}`", self.shown(previous));
                Diagnostic::new(code, Place::After(previous.location), message)
            }
        };
        self.report(error);
    }

    pub(super) fn expect_no_more(&mut self, line: Line, rest: &[Token]) {
        let (Some(first), Some(last)) = (rest.first(), rest.last()) else {
            return;
        };
        let message = format!("extra text after `#{}` is ignored", self.shown(line.name));
        let span = Span::new(first.location, last.location);
        let warning = Diagnostic::new(codes::EXTRA_TOKENS, span, message);
        self.report(match first.kind {
            TokenKind::Semicolon => {
                warning.help("a directive ends with its line, and needs no `;`")
            }
            TokenKind::Keyword(crate::symbols::Keyword::If) => {
                warning.help("did you mean `#elif`?")
            }
            _ => warning,
        });
    }
}

/// The directive that an unknown name was probably meant to be.
pub(super) fn misspelled_directive(word: &str) -> Option<&'static str> {
    match word {
        "elseif" => Some("elif"),
        "end" => Some("endif"),
        "undefine" => Some("undef"),
        _ => suggest::closest(word, Directive::NAMES.iter().copied()),
    }
}
