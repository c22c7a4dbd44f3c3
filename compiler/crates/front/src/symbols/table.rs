//! The table itself, on `string-interner`.

use std::ops::Range;

use cranelift_entity::{EntityRef, entity_impl};
use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol as _};

use super::keywords::{KEYWORDS, Keyword};
use super::recent::Recent;

const USUAL_CAPACITY: usize = 1024;

/// A name's index in the symbol table. Later phases key their own tables by it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);
entity_impl!(Symbol, "#");

/// What an entry of the symbol table is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Keyword(Keyword),
    Identifier,
}

pub struct SymbolTable {
    interner: StringInterner<StringBackend>,
    recent: Recent<Symbol>,
}

impl SymbolTable {
    /// A table that holds the keywords and nothing else.
    pub fn new() -> Self {
        Self::with_capacity(USUAL_CAPACITY)
    }

    /// If the table is still new, makes room for the names that so much text is likely to hold.
    /// Growing it step by step would hash every name again each time.
    pub fn expect_text(&mut self, length: usize) {
        const BYTES_PER_NAME: usize = 64;
        let capacity = (length / BYTES_PER_NAME).min(1 << 17);
        if capacity > USUAL_CAPACITY && !self.has_identifiers() {
            *self = Self::with_capacity(capacity);
        }
    }

    fn with_capacity(capacity: usize) -> Self {
        let mut table = Self {
            interner: StringInterner::with_capacity(capacity),
            recent: Recent::new(Symbol(0)),
        };
        for (spelling, _) in KEYWORDS {
            table.insert(spelling);
        }
        table
    }

    /// Adds `name` unless it is there, and returns its entry.
    #[inline]
    pub fn insert(&mut self, name: &str) -> Symbol {
        Symbol::new(self.interner.get_or_intern(name).to_usize())
    }

    /// The entry for `name`, if it has one.
    pub fn lookup(&self, name: &str) -> Option<Symbol> {
        let entry = self.interner.get(name)?;
        Some(Symbol::new(entry.to_usize()))
    }

    /// Finds or adds the ASCII lexeme that the lexer's identifier rule has matched in `text`.
    #[inline(always)]
    pub fn install_id(&mut self, text: &[u8], lexeme: Range<usize>) -> Symbol {
        match self.recent.get(text, &lexeme) {
            Some(symbol) => symbol,
            None => self.insert_lexeme(text, lexeme),
        }
    }

    #[inline(never)]
    fn insert_lexeme(&mut self, text: &[u8], lexeme: Range<usize>) -> Symbol {
        let name = str::from_utf8(&text[lexeme.clone()]).expect("the lexeme is ASCII");
        let symbol = self.insert(name);
        self.recent.set(text, &lexeme, symbol);
        symbol
    }

    /// Says whether an entry is a keyword or an identifier.
    #[inline]
    pub fn gettoken(&self, symbol: Symbol) -> Word {
        // Keywords and identifiers come in no order that a processor can guess, so don't branch.
        WORDS[symbol.index().min(KEYWORDS.len())]
    }

    /// How many entries there are, the keywords included.
    pub fn count(&self) -> usize {
        self.interner.len()
    }

    fn has_identifiers(&self) -> bool {
        self.count() > KEYWORDS.len()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        SymbolU32::try_from_usize(symbol.index())
            .and_then(|entry| self.interner.resolve(entry))
            .expect("a symbol comes from this table")
    }
}

impl From<Keyword> for Symbol {
    fn from(keyword: Keyword) -> Self {
        Self(keyword as u32)
    }
}

/// What each of the first entries is. The last stands for all the rest.
static WORDS: [Word; KEYWORDS.len() + 1] = {
    let mut words = [Word::Identifier; KEYWORDS.len() + 1];
    let mut index = 0;
    while index < KEYWORDS.len() {
        words[index] = Word::Keyword(KEYWORDS[index].1);
        index += 1;
    }
    words
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_is_installed_first() {
        let mut table = SymbolTable::new();
        for &(spelling, keyword) in KEYWORDS {
            let found = table.lookup(spelling).unwrap();
            assert_eq!(
                table.install_id(spelling.as_bytes(), 0..spelling.len()),
                found
            );
            assert_eq!(table.gettoken(found), Word::Keyword(keyword));
        }
        assert_eq!(Keyword::Restrict.spelling(), "restrict");
    }

    #[test]
    fn an_identifier_is_added_once() {
        let mut table = SymbolTable::new();
        assert_eq!(table.lookup("iff"), None);
        let symbol = table.install_id(b"iff (x)", 0..3);
        assert_eq!(symbol.index(), KEYWORDS.len());
        assert_eq!(table.gettoken(symbol), Word::Identifier);
        assert_eq!(table.insert("iff"), symbol);
        assert_eq!(table.lookup("iff"), Some(symbol));
        assert_eq!(table.name(symbol), "iff");
    }

    #[test]
    fn a_lexeme_in_a_text_is_the_same_name_as_on_its_own() {
        let mut table = SymbolTable::new();
        let text: String = (0..400)
            .map(|number| format!("x{}", number * number))
            .collect();
        for start in (0..text.len()).chain(0..50) {
            for end in start + 1..=text.len().min(start + 40) {
                let symbol = table.install_id(text.as_bytes(), start..end);
                assert_eq!(table.name(symbol), &text[start..end]);
            }
        }
    }
}
