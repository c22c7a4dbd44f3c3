//! One pass over the tokens before they are parsed. It reports what is not a token of C and what
//! is outside the subset, and takes out GNU's attributes, which may stand almost anywhere.

use rustc_hash::FxHashSet;

use super::ast::{Attribute, TokenId};
use super::recovery::damage_line;
use crate::diagnostics::catalogue::syntax as code;
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::lexer::{Flags, Token, TokenKind, literal, tabulated};
use crate::source::Sources;
use crate::symbols::{Keyword, Symbol, SymbolTable};

/// How deep brackets of all kinds may nest.
const MAX_NESTING: usize = 2_000;

/// Ignoring one of these changes what the program does.
const SIGNIFICANT_ATTRIBUTES: &[&str] = &[
    "alias",
    "aligned",
    "cleanup",
    "constructor",
    "destructor",
    "mode",
    "ms_struct",
    "packed",
    "scalar_storage_order",
    "transparent_union",
    "vector_size",
    "weak",
];

#[derive(Default)]
pub struct Screened {
    pub attributes: Vec<(TokenId, Attribute)>,
    pub has_errors: bool,
}

pub fn screen(
    tokens: &mut Vec<Token>,
    sources: &Sources,
    symbols: &SymbolTable,
    diagnostics: &mut Diagnostics,
) -> Screened {
    let mut screen = Screen {
        tokens,
        sources,
        symbols,
        diagnostics,
        read: 0,
        kept: 0,
        attributes: Vec::new(),
        mistakes: Vec::new(),
        invalid_places: FxHashSet::default(),
    };
    screen.run();
    let Screen {
        kept,
        attributes,
        mistakes,
        ..
    } = screen;
    tokens.truncate(kept);
    for &at in &mistakes {
        damage_line(tokens, at.min(kept - 1), sources);
    }
    Screened {
        attributes,
        has_errors: !mistakes.is_empty(),
    }
}

/// How a token changes the depth of brackets. One that needs a closer look goes past every limit.
const fn step(kind: TokenKind) -> i32 {
    use crate::symbols::Keyword::{
        Asm, Atomic, Attribute, Complex, Extension, Imaginary, ThreadLocal, Typeof,
    };
    use TokenKind::*;
    match kind {
        LeftParen | LeftBracket | LeftBrace => 1,
        RightParen | RightBracket | RightBrace => -1,
        Stray | UnterminatedCharacter | UnterminatedString | UnterminatedComment => 1 << 30,
        Keyword(
            Asm | Atomic | Attribute | Complex | Extension | Imaginary | ThreadLocal | Typeof,
        ) => 1 << 30,
        _ => 0,
    }
}

/// Moves the tokens that stay towards the front, from `read` to `kept`.
struct Screen<'a> {
    tokens: &'a mut [Token],
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    diagnostics: &'a mut Diagnostics,
    read: usize,
    kept: usize,
    attributes: Vec<(TokenId, Attribute)>,
    /// Where among the kept tokens an error has been reported.
    mistakes: Vec<usize>,
    invalid_places: FxHashSet<u32>,
}

impl Screen<'_> {
    fn run(&mut self) {
        use TokenKind::{
            Identifier, LeftBrace, LeftBracket, LeftParen, RightBrace, RightBracket, RightParen,
            Stray, UnterminatedCharacter, UnterminatedComment, UnterminatedString,
        };
        // These are keywords to gcc alone, so they count only before a parenthesis.
        let [asm, type_of] = ["asm", "typeof"].map(|word| self.symbols.lookup(word));
        let mut depth: usize = 0;
        loop {
            depth = self.keep_ordinary(depth, [asm, type_of]);
            let Some(&token) = self.tokens.get(self.read) else {
                return;
            };
            self.read += 1;
            match token.kind {
                LeftParen | LeftBracket | LeftBrace if depth == MAX_NESTING => {
                    self.refuse_nesting(token)
                }
                LeftParen | LeftBracket | LeftBrace => {
                    depth += 1;
                    self.keep(token);
                }
                RightParen | RightBracket | RightBrace => {
                    depth = depth.saturating_sub(1);
                    self.keep(token);
                }
                Stray | UnterminatedCharacter | UnterminatedString | UnterminatedComment => {
                    self.invalid(token)
                }
                Identifier if token.symbol() == asm && self.has_operands() => {
                    self.keyword(token, Keyword::Asm)
                }
                Identifier if token.symbol() == type_of && self.has_operands() => {
                    self.keyword(token, Keyword::Typeof)
                }
                TokenKind::Keyword(keyword) => self.keyword(token, keyword),
                _ => self.keep(token),
            }
        }
    }

    /// Keeps tokens up to one that needs a closer look, and returns the depth of brackets there.
    /// Nearly all take this path, so it has no branch that depends on their kind.
    #[inline(never)]
    fn keep_ordinary(&mut self, mut depth: usize, words: [Option<Symbol>; 2]) -> usize {
        let has_words = words != [None; 2];
        let start = self.read;
        let count = (self.tokens[start..].iter())
            .take_while(|token| {
                let next = (depth as i32 + tabulated!(step(token.kind) -> i32)) as usize;
                let is_word =
                    || token.kind == TokenKind::Identifier && words.contains(&token.symbol());
                if next > MAX_NESTING || (has_words && is_word()) {
                    return false;
                }
                depth = next;
                true
            })
            .count();
        if self.kept != start {
            self.tokens.copy_within(start..start + count, self.kept);
        }
        self.read += count;
        self.kept += count;
        depth
    }

    #[inline]
    fn keep(&mut self, token: Token) {
        self.tokens[self.kept] = token;
        self.kept += 1;
    }

    fn error(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
        self.mistakes.push(self.kept);
    }

    /// Nothing is left to parse but the end.
    fn refuse_nesting(&mut self, token: Token) {
        let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
        (self.kept, self.read) = (0, self.tokens.len());
        self.attributes.clear();
        self.error(Diagnostic::new(code::TOO_DEEP, token.location, message));
        self.keep(self.tokens[self.read - 1]);
    }

    /// One token stays, for the parser to stumble on and recover from.
    fn invalid(&mut self, token: Token) {
        let (diagnostic, count) = literal::invalid(&self.tokens[self.read - 1..], self.sources);
        self.read += count - 1;
        if token.kind == TokenKind::UnterminatedComment {
            // Whatever is still open may be closed inside the comment.
            self.tokens[self.read].flags |= Flags::DAMAGED;
            self.diagnostics.report(diagnostic);
            return;
        }
        // In the body of a macro, it is one mistake however often that is called.
        if self
            .invalid_places
            .insert(self.sources.spelled_at(token.location))
        {
            self.diagnostics.report(diagnostic);
        }
        self.mistakes.push(self.kept);
        self.keep(token);
    }

    #[inline]
    fn keyword(&mut self, token: Token, keyword: Keyword) {
        let feature = match keyword {
            Keyword::Extension => return,
            Keyword::Attribute if self.has_operands() => return self.attribute(),
            Keyword::Atomic => "atomic types (`_Atomic`)",
            Keyword::Complex | Keyword::Imaginary => "complex numbers (`_Complex`)",
            Keyword::ThreadLocal => "threads (`_Thread_local`)",
            Keyword::Asm => "inline assembly",
            Keyword::Typeof => "GNU's `typeof`",
            _ => return self.keep(token),
        };
        self.error(Diagnostic::new(
            code::UNSUPPORTED,
            token.location,
            format!("tacc does not support {feature}"),
        ));
        if keyword == Keyword::Asm {
            while matches!(
                self.tokens[self.read].kind,
                TokenKind::Keyword(Keyword::Volatile | Keyword::Goto | Keyword::Inline)
            ) {
                self.read += 1;
            }
        }
        if matches!(keyword, Keyword::Asm | Keyword::Typeof | Keyword::Atomic)
            && self.has_operands()
        {
            self.skip_parentheses();
            if keyword != Keyword::Asm {
                self.keep(Token::new(
                    TokenKind::AnyType,
                    Flags::empty(),
                    token.location,
                    0,
                ));
            }
        }
    }

    fn has_operands(&self) -> bool {
        let is_member = self.kept > 0
            && matches!(
                self.tokens[self.kept - 1].kind,
                TokenKind::Dot | TokenKind::Arrow
            );
        !is_member
            && matches!(
                self.tokens[self.read].kind,
                TokenKind::LeftParen | TokenKind::Keyword(Keyword::Volatile)
            )
    }

    /// `__attribute__((name, name(arguments), …))`
    fn attribute(&mut self) {
        let start = self.read;
        self.skip_parentheses();
        let mut depth = 0;
        for token in &self.tokens[start..self.read] {
            depth += i32::from(token.kind == TokenKind::LeftParen)
                - i32::from(token.kind == TokenKind::RightParen);
            let Some(name) = token.symbol().filter(|_| depth == 2) else {
                continue;
            };
            let at = TokenId(self.kept as u32);
            match self.symbols.name(name).trim_matches('_') {
                "noreturn" | "Noreturn" => self.attributes.push((at, Attribute::Noreturn)),
                "unused" | "maybe_unused" => self.attributes.push((at, Attribute::Unused)),
                name if SIGNIFICANT_ATTRIBUTES.contains(&name) => {
                    let message = format!(
                        "the attribute `{name}` is ignored, so this may differ from what gcc builds"
                    );
                    self.diagnostics.report(Diagnostic::new(
                        code::IGNORED_ATTRIBUTE,
                        token.location,
                        message,
                    ));
                }
                _ => {}
            }
        }
    }

    /// Skips a parenthesized group. One that is not closed ends before a `;` or a brace.
    fn skip_parentheses(&mut self) {
        let (opening, mut depth) = (self.tokens[self.read], 0);
        loop {
            match self.tokens[self.read].kind {
                TokenKind::LeftParen => depth += 1,
                TokenKind::RightParen => depth -= 1,
                TokenKind::Semicolon
                | TokenKind::LeftBrace
                | TokenKind::RightBrace
                | TokenKind::End => {
                    return self.error(Diagnostic::new(
                        code::EXPECTED,
                        opening.location,
                        "this `(` is never closed",
                    ));
                }
                _ => {}
            }
            self.read += 1;
            if depth == 0 {
                return;
            }
        }
    }
}
