//! The symbol table: each distinct name, stored once and known by its index from then on.
//!
//! The scanner's DFA knows no keyword. The keywords are installed here first, so
//! [`SymbolTable::gettoken`] tells them from identifiers by index alone.

use std::ops::Range;

use cranelift_entity::{EntityRef, entity_impl};
use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol as _};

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
    /// The names that the lexer met last, each in the one slot that its key picks.
    recent: Box<[(Key, Symbol)]>,
}

impl SymbolTable {
    /// A table that holds the keywords and nothing else.
    pub fn new() -> Self {
        let mut table = Self {
            interner: StringInterner::with_capacity(1024),
            recent: vec![(Key::default(), Symbol(0)); SLOTS].into(),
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

    pub fn lookup(&self, name: &str) -> Option<Symbol> {
        let entry = self.interner.get(name)?;
        Some(Symbol::new(entry.to_usize()))
    }

    /// Finds or adds the lexeme that the identifier rule matched.
    #[inline]
    pub fn install_id(&mut self, lexeme: &str) -> Symbol {
        self.insert(lexeme)
    }

    /// [`Self::install_id`] for an ASCII lexeme that lies in `text`. Most are short and were seen
    /// a moment ago, and these are found with no loop over their bytes.
    #[inline(always)]
    pub fn install_id_at(&mut self, text: &[u8], lexeme: Range<usize>) -> Symbol {
        if let Some(key) = Key::of(text, &lexeme)
            && let (held, symbol) = &self.recent[key.slot()]
            && key.equals(held)
        {
            return *symbol;
        }
        self.install_and_remember(text, lexeme)
    }

    #[inline(never)]
    fn install_and_remember(&mut self, text: &[u8], lexeme: Range<usize>) -> Symbol {
        let name = str::from_utf8(&text[lexeme.clone()]).expect("the lexeme is ASCII");
        let symbol = self.install_id(name);
        if let Some(key) = Key::of(text, &lexeme) {
            self.recent[key.slot()] = (key, symbol);
        }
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

    pub fn name(&self, symbol: Symbol) -> &str {
        SymbolU32::try_from_usize(symbol.index())
            .and_then(|entry| self.interner.resolve(entry))
            .expect("a symbol comes from this table")
    }
}

const SLOTS: usize = 1024;

/// A short name, padded with zeros to a fixed number of words.
#[derive(Clone, Copy, Default)]
struct Key([u64; 3]);

impl Key {
    const SIZE: usize = size_of::<Self>();

    /// `None` if the lexeme is too long, or too near the end of `text` to be read in words.
    #[inline(always)]
    fn of(text: &[u8], lexeme: &Range<usize>) -> Option<Self> {
        /// A window on this has as many leading `0xff`s as one likes.
        static MASKS: [[u8; Key::SIZE]; 2] = [[0xff; Key::SIZE], [0; Key::SIZE]];
        let padding = Self::SIZE.checked_sub(lexeme.end - lexeme.start)?;
        let mask = Self::read(&MASKS.as_flattened()[padding..])?;
        let words = Self::read(text.get(lexeme.start..)?)?;
        Some(Self(std::array::from_fn(|at| words[at] & mask[at])))
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Option<[u64; 3]> {
        let words: &[[u8; 8]; 3] = bytes.get(..Self::SIZE)?.as_chunks().0.first_chunk()?;
        Some(words.map(u64::from_le_bytes))
    }

    /// Word by word, since `==` would go through memory.
    #[inline(always)]
    fn equals(self, other: &Self) -> bool {
        (0..3).fold(0, |bits, at| bits | (self.0[at] ^ other.0[at])) == 0
    }

    /// Fibonacci hashing. A collision costs only a look in the interner.
    #[inline(always)]
    fn slot(self) -> usize {
        let [first, second, third] = self.0;
        let mixed = first ^ second.rotate_left(5) ^ third.rotate_left(10);
        (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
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

macro_rules! keywords {
    ($($keyword:ident = $spelling:literal $(| $alias:literal)*,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($keyword),* }

        /// Every spelling of every keyword, in the order of their indices.
        pub const KEYWORDS: &[(&str, Keyword)] = &[
            $(($spelling, Keyword::$keyword),)*
            $($(($alias, Keyword::$keyword),)*)*
        ];

        impl Keyword {
            pub fn symbol(self) -> Symbol {
                Symbol::new(self as usize)
            }

            pub const fn spelling(self) -> &'static str {
                KEYWORDS[self as usize].0
            }
        }
    };
}

keywords! {
    Auto = "auto",
    Break = "break",
    Case = "case",
    Char = "char",
    Const = "const" | "__const" | "__const__",
    Continue = "continue",
    Default = "default",
    Do = "do",
    Double = "double",
    Else = "else",
    Enum = "enum",
    Extern = "extern",
    Float = "float",
    For = "for",
    Goto = "goto",
    If = "if",
    Inline = "inline" | "__inline" | "__inline__",
    Int = "int",
    Long = "long",
    Register = "register",
    Restrict = "restrict" | "__restrict" | "__restrict__",
    Return = "return",
    Short = "short",
    Signed = "signed" | "__signed" | "__signed__",
    Sizeof = "sizeof",
    Static = "static",
    Struct = "struct",
    Switch = "switch",
    Typedef = "typedef",
    Union = "union",
    Unsigned = "unsigned",
    Void = "void",
    Volatile = "volatile" | "__volatile" | "__volatile__",
    While = "while",
    Alignas = "_Alignas",
    Alignof = "_Alignof" | "__alignof" | "__alignof__",
    Atomic = "_Atomic",
    Bool = "_Bool",
    Complex = "_Complex" | "__complex__",
    Generic = "_Generic",
    Imaginary = "_Imaginary",
    Noreturn = "_Noreturn",
    StaticAssert = "_Static_assert",
    ThreadLocal = "_Thread_local" | "__thread",
    // GNU's words, which are read or refused by name.
    Asm = "__asm__" | "__asm",
    Attribute = "__attribute__" | "__attribute",
    Extension = "__extension__",
    Typeof = "__typeof__" | "__typeof",
    // What <stdarg.h> and <stddef.h> stand on, spelled so that gcc can read our `-E` output.
    Offsetof = "__builtin_offsetof",
    VaArg = "__builtin_va_arg",
    VaList = "__builtin_va_list",
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_is_installed_first() {
        let mut table = SymbolTable::new();
        for &(spelling, keyword) in KEYWORDS {
            let found = table.lookup(spelling).unwrap();
            assert_eq!(table.install_id(spelling), found);
            assert_eq!(table.gettoken(found), Word::Keyword(keyword));
        }
        assert_eq!(Keyword::Restrict.spelling(), "restrict");
    }

    #[test]
    fn an_identifier_is_added_once() {
        let mut table = SymbolTable::new();
        assert_eq!(table.lookup("iff"), None);
        let symbol = table.install_id("iff");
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
            for end in start + 1..=text.len().min(start + Key::SIZE + 2) {
                let symbol = table.install_id_at(text.as_bytes(), start..end);
                assert_eq!(table.name(symbol), &text[start..end]);
            }
        }
    }
}
