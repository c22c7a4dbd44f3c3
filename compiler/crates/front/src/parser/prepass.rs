//! One pass over the tokens before they are parsed. It reports what is not a token of C, and
//! settles the few cases in which one token of lookahead would not tell the parser enough.

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::prepare_attributes;
use super::damage::damage_line;
use super::enum_colon::find_enum_colon;
use super::tokens::{TokenId, TokenList};
use super::unreserved;
use crate::dialect::{Dialect, predeclared};
use crate::lexer::{Flags, Token, TokenKind, literal, tabulated};
use crate::preprocess::{Preprocessed, Setting};
use crate::symbols::{Keyword, Symbol, SymbolTable, is_unreserved};
use base::diagnostics::catalogue::syntax as code;
use base::diagnostics::{Diagnostic, Diagnostics};
use base::source::Sources;

/// How deep brackets of all kinds may nest.
const MAX_NESTING: usize = 2_000;

pub fn prepass(
    unit: Preprocessed,
    dialect: Dialect,
    sources: &Sources,
    symbols: &SymbolTable,
    diagnostics: &mut Diagnostics,
) -> TokenList {
    let mut tokens = unit.tokens;
    let mut pass = Prepass {
        tokens: &mut tokens,
        dialect,
        sources,
        symbols,
        diagnostics,
        read: 0,
        kept: 0,
        dropped: Vec::new(),
        hidden: FxHashMap::default(),
        mistakes: Vec::new(),
        invalid_places: FxHashSet::default(),
        settled_words: Vec::new(),
    };
    pass.run();
    let Prepass {
        kept,
        dropped,
        mistakes,
        ..
    } = pass;
    tokens.truncate(kept);
    for &at in &mistakes {
        damage_line(&mut tokens, at.min(kept - 1), sources);
    }
    let moved =
        |position: usize| TokenId((position - dropped.partition_point(|&it| it < position)) as u32);
    TokenList {
        tokens,
        sets_visibility: unit
            .settings
            .iter()
            .any(|it| matches!(it.1, Setting::Visibility(_))),
        settings: unit
            .settings
            .into_iter()
            .map(|(at, setting)| (moved(at), setting))
            .collect(),
        predeclared_types: predeclared::types(dialect)
            .filter_map(|(name, _)| symbols.lookup(name))
            .collect(),
        lost: unit.lost,
        has_syntax_errors: !mistakes.is_empty(),
    }
}

/// How a token changes the depth of brackets. One that needs a closer look goes past every limit.
const fn step(kind: TokenKind) -> i32 {
    use crate::symbols::Keyword::{Atomic, Enum, Extension};
    use TokenKind::*;
    match kind {
        LeftParen | LeftBracket | LeftBrace => 1,
        RightParen | RightBracket | RightBrace => -1,
        Stray | UnterminatedCharacter | UnterminatedString | UnterminatedComment => 1 << 30,
        Keyword(it) if it.may_be_unreserved() || matches!(it, Atomic | Enum | Extension) => 1 << 30,
        _ => 0,
    }
}

/// Moves the tokens that stay towards the front, from `read` to `kept`.
struct Prepass<'a> {
    tokens: &'a mut [Token],
    dialect: Dialect,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    diagnostics: &'a mut Diagnostics,
    read: usize,
    kept: usize,
    /// Where each token that has been taken out once stood.
    dropped: Vec<usize>,
    /// The start and end of each run of tokens ahead that is to be taken out.
    hidden: FxHashMap<usize, usize>,
    /// Where among the kept tokens an error has been reported.
    mistakes: Vec<usize>,
    invalid_places: FxHashSet<u32>,
    /// The spellings that are known to be keywords in this unit, or to be names.
    settled_words: Vec<Symbol>,
}

impl Prepass<'_> {
    fn run(&mut self) {
        use TokenKind::{LeftBrace, LeftBracket, LeftParen};
        let mut depth: usize = 0;
        loop {
            depth = self.keep_ordinary(depth);
            let Some(&token) = self.tokens.get(self.read) else {
                return;
            };
            self.read += 1;
            match token.kind {
                LeftParen | LeftBracket | LeftBrace if depth == MAX_NESTING => {
                    self.report_too_deep(token)
                }
                // The second of two.
                LeftBracket => {
                    depth += 1;
                    self.tokens[self.kept - 1].kind = TokenKind::DoubleBracket;
                    self.dropped.push(self.read - 1);
                    self.attributes();
                }
                TokenKind::Keyword(keyword) => self.keyword(token, keyword),
                _ if let Some(end) = self.hidden.remove(&(self.read - 1)) => {
                    self.dropped.extend(self.read - 1..end);
                    self.read = end;
                }
                _ if token.is_invalid() => self.invalid(token),
                _ => self.keep(token),
            }
        }
    }

    /// Keeps tokens up to one that needs a closer look, and returns the depth of brackets there.
    /// Nearly all take this path, so it has no branch that depends on their kind.
    #[inline(never)]
    fn keep_ordinary(&mut self, mut depth: usize) -> usize {
        let (start, mut follows_bracket) = (self.read, false);
        let count = (self.tokens[start..].iter())
            .take_while(|token| {
                let next = (depth as i32 + tabulated!(step(token.kind) -> i32)) as usize;
                let is_bracket = token.kind == TokenKind::LeftBracket;
                if (next > MAX_NESTING) | (is_bracket & follows_bracket) {
                    return false;
                }
                (depth, follows_bracket) = (next, is_bracket);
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

    /// Notes what is to be dropped inside `[[…]]`. Making its first token stray stops the fast path there.
    fn attributes(&mut self) {
        for range in prepare_attributes(self.tokens, self.read, self.symbols, self.diagnostics) {
            self.tokens[range.start].kind = TokenKind::Stray;
            self.hidden.insert(range.start, range.end);
        }
    }

    /// Nothing is left to parse but the end.
    fn report_too_deep(&mut self, token: Token) {
        let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
        (self.kept, self.read) = (0, self.tokens.len());
        self.diagnostics
            .report(Diagnostic::new(code::TOO_DEEP, token.location, message));
        self.mistakes.push(0);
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
            .insert(self.sources.expansions.spelled_at(token.location))
        {
            self.diagnostics.report(diagnostic);
        }
        self.mistakes.push(self.kept);
        self.keep(token);
    }

    fn keyword(&mut self, mut token: Token, keyword: Keyword) {
        match keyword {
            Keyword::Extension => return self.extension(),
            // C11 6.7.2.4p4.
            Keyword::Atomic if self.tokens[self.read].kind == TokenKind::LeftParen => {
                token = Token::new(
                    TokenKind::AtomicSpecifier,
                    token.flags,
                    token.location,
                    "_Atomic".len() as u32,
                );
            }
            Keyword::Enum => {
                if let Some(at) =
                    find_enum_colon(&self.tokens[..self.kept], &self.tokens[self.read..])
                {
                    self.tokens[self.read + at].kind = TokenKind::EnumColon;
                }
            }
            _ => {
                if let Some(word) = token.symbol().filter(|it| !self.settled_words.contains(it)) {
                    self.settled_words.push(word);
                    if is_unreserved(self.symbols.name(word))
                        && (keyword == Keyword::Asm || !self.dialect.is_c23())
                    {
                        // The token before it is looked at too.
                        let from = (self.read - 1).saturating_sub(1);
                        unreserved::release_if_named(&mut self.tokens[from..], word);
                        token = self.tokens[self.read - 1];
                    }
                }
            }
        }
        self.keep(token);
    }

    /// Takes out `__extension__`, and marks the expression or declaration that it is for.
    fn extension(&mut self) {
        use TokenKind::{End, LeftBrace, LeftParen, RightBrace, RightParen, Semicolon};
        self.dropped.push(self.read - 1);
        let mut depth = 0;
        for token in &mut self.tokens[self.read..] {
            depth += i32::from(matches!(token.kind, LeftParen | LeftBrace))
                - i32::from(matches!(token.kind, RightParen | RightBrace));
            if depth < 0 || token.kind == End || token.flags.contains(Flags::EXTENSION) {
                return;
            }
            token.flags |= Flags::EXTENSION;
            if depth == 0 && matches!(token.kind, Semicolon | RightBrace) {
                return;
            }
        }
    }
}
