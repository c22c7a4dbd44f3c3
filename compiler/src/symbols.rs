//! The symbol table: each distinct name, stored once and known by its index from then on.
//!
//! The scanner's DFA knows no keyword. The keywords are installed here first, so
//! [`SymbolTable::gettoken`] tells them from identifiers by index alone.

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
}

impl SymbolTable {
    /// A table that holds the keywords and nothing else.
    pub fn new() -> Self {
        let mut table = Self {
            interner: StringInterner::with_capacity(1024),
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

    /// Says whether an entry is a keyword or an identifier.
    #[inline]
    pub fn gettoken(&self, symbol: Symbol) -> Word {
        match KEYWORDS.get(symbol.index()) {
            Some(&(_, keyword)) => Word::Keyword(keyword),
            None => Word::Identifier,
        }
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
}
