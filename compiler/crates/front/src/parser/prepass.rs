//! The token pre-pass: a small phase between the preprocessor and the parser.
//!
//! The parser chooses each step by one token of lookahead. In a few places C needs more than that,
//! so this pass looks further and changes the token's kind, which keeps the grammar LR(1):
//!
//! | Source | The question | What the parser gets |
//! |---|---|---|
//! | `_Atomic(int) x;` | A type specifier, or the qualifier of `_Atomic int x;`? | `AtomicSpecifier` |
//! | `enum e : long { A };` | An underlying type, or the width of a bit-field? | `EnumColon` |
//! | `[[deprecated]] int x;` | An attribute, or the `[` of an array? | One `DoubleBracket` |
//! | `int typeof;` | C23's keyword, or an older program's own name? | An identifier |
//!
//! It also takes out what the grammar need not know of: GNU's `__extension__`, and the arguments of
//! unknown attributes. Lastly, it reports brackets that nest too deeply, and invalid tokens such as
//! `@`. The lexer cannot report those, as they are harmless if `#if 0` or a macro discards them.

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

/// Turns the preprocessor's output into the parser's input, in place.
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
    let (kept, dropped, mistakes) = (pass.kept, pass.dropped, pass.mistakes);
    tokens.truncate(kept);
    for &at in &mistakes {
        damage_line(&mut tokens, at.min(kept - 1), sources);
    }
    let moved = |position: usize| {
        TokenId((position - dropped.partition_point(|&index| index < position)) as u32)
    };
    TokenList {
        tokens,
        sets_visibility: unit
            .settings
            .iter()
            .any(|setting| matches!(setting.1, Setting::Visibility(_))),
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

/// How a token changes the depth of brackets. A token that needs the slow path gets a step that is
/// past the nesting limit, so that one comparison finds both cases.
const fn depth_step(kind: TokenKind) -> i32 {
    use crate::symbols::Keyword::{Atomic, Enum, Extension};
    use TokenKind::*;
    match kind {
        LeftParen | LeftBracket | LeftBrace => 1,
        RightParen | RightBracket | RightBrace => -1,
        Stray | UnterminatedCharacter | UnterminatedString | UnterminatedComment => 1 << 30,
        Keyword(word) if word.may_be_unreserved() || matches!(word, Atomic | Enum | Extension) => {
            1 << 30
        }
        _ => 0,
    }
}

/// Compacts the tokens in place: each that stays is copied from index `read` to index `kept`.
struct Prepass<'a> {
    tokens: &'a mut [Token],
    dialect: Dialect,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    diagnostics: &'a mut Diagnostics,
    read: usize,
    kept: usize,
    /// The original index of each token that has been taken out.
    dropped: Vec<usize>,
    /// The start and end of each run of tokens ahead that is to be taken out.
    hidden: FxHashMap<usize, usize>,
    /// Where among the kept tokens an error has been reported.
    mistakes: Vec<usize>,
    /// The source positions of the invalid tokens that have been reported.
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
                // The fast path stops at a `[` only if it follows another.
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

    /// The fast path: keeps tokens up to one that needs the slow path, and returns the depth of
    /// brackets there. Nearly all tokens pass here, so it has no branch that depends on their kind.
    #[inline(never)]
    fn keep_ordinary(&mut self, mut depth: usize) -> usize {
        let start = self.read;
        let mut follows_bracket = false;
        let count = (self.tokens[start..].iter())
            .take_while(|token| {
                let next = (depth as i32 + tabulated!(depth_step(token.kind) -> i32)) as usize;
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

    /// Records the tokens to drop inside `[[…]]`. The first of each run is made `Stray`, so that
    /// the fast path stops there.
    fn attributes(&mut self) {
        for range in prepare_attributes(self.tokens, self.read, self.symbols, self.diagnostics) {
            self.tokens[range.start].kind = TokenKind::Stray;
            self.hidden.insert(range.start, range.end);
        }
    }

    /// Reports brackets that nest too deeply, and drops every token but the end of the file.
    fn report_too_deep(&mut self, token: Token) {
        let message = format!("brackets are nested past the limit of {MAX_NESTING} levels");
        (self.kept, self.read) = (0, self.tokens.len());
        self.diagnostics
            .report(Diagnostic::new(code::TOO_DEEP, token.location, message));
        self.mistakes.push(0);
        self.keep(self.tokens[self.read - 1]);
    }

    /// Reports an invalid token. It is kept, so that the parser fails there and recovery can
    /// replace it.
    fn invalid(&mut self, token: Token) {
        let (diagnostic, count) = literal::invalid(&self.tokens[self.read - 1..], self.sources);
        self.read += count - 1;
        if token.kind == TokenKind::UnterminatedComment {
            // Whatever is still open may be closed inside the comment.
            self.tokens[self.read].flags |= Flags::DAMAGED;
            self.diagnostics.report(diagnostic);
            return;
        }
        // An invalid token in a macro's body is reported once, however often the macro is called.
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
            // C11 6.7.2.4p4: before `(`, `_Atomic` is a type specifier.
            Keyword::Atomic if self.tokens[self.read].kind == TokenKind::LeftParen => {
                let (kind, length) = (TokenKind::AtomicSpecifier, "_Atomic".len() as u32);
                token = Token::new(kind, token.flags, token.location, length);
            }
            Keyword::Enum => {
                if let Some(at) =
                    find_enum_colon(&self.tokens[..self.kept], &self.tokens[self.read..])
                {
                    self.tokens[self.read + at].kind = TokenKind::EnumColon;
                }
            }
            _ if let Some(word) = token.symbol()
                && !self.settled_words.contains(&word) =>
            {
                self.settled_words.push(word);
                if is_unreserved(self.symbols.name(word))
                    && (keyword == Keyword::Asm || !self.dialect.is_c23())
                {
                    // The token before it is looked at too.
                    let from = (self.read - 1).saturating_sub(1);
                    unreserved::make_identifier_if_named(&mut self.tokens[from..], word);
                    token = self.tokens[self.read - 1];
                }
            }
            _ => {}
        }
        self.keep(token);
    }

    /// Takes out `__extension__`, and flags the tokens of the expression or declaration after it,
    /// so that they get no warning about extensions.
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
