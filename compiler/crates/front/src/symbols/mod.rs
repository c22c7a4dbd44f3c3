//! The symbol table: each distinct name, stored once and known by its index from then on.
//!
//! | The textbook's | Here                        |                                            |
//! |----------------|-----------------------------|--------------------------------------------|
//! | `insert(s)`    | [`SymbolTable::insert`]     | Adds a name, and gives its [`Symbol`]      |
//! | `lookup(s)`    | [`SymbolTable::lookup`]     | Gives a name's [`Symbol`], if it has one   |
//! | `install_id()` | [`SymbolTable::install_id`] | What the lexer calls on matching a word    |
//! | `gettoken()`   | [`SymbolTable::gettoken`]   | Says if that is a keyword or an identifier |
//!
//! The scanner's DFA knows no keyword. The keywords are inserted first, so `gettoken` tells them
//! from identifiers by index alone. In `int rate = rate`:
//!
//! ```text
//! lexeme   install_id                              gettoken
//! int      finds entry 17, among the keywords      Keyword(Int)
//! rate     inserts a new entry after them          Identifier
//! rate     finds that entry                        Identifier
//! ```
//!
//! One name can mean many things in one program, so an entry holds only the spelling. What a name
//! means is kept by the phase that finds it out, in an array that the [`Symbol`] indexes:
//!
//! | About a name                                      | Look in                   |
//! |---------------------------------------------------|---------------------------|
//! | The macro that it stands for                      | `preprocess/macros.rs`    |
//! | Whether it is a type, for the parser              | `parser/typedef_names.rs` |
//! | Its declaration's type, scope and kind of storage | `check/scopes.rs`         |
//!
//! `tacc --dump-symbols` prints the last of these.

mod cache;
mod interner;
mod keywords;
mod lost;
mod symbol;
mod table;

pub use cache::Lexeme;
pub use keywords::{KEYWORDS, Keyword, is_unreserved, suggested_keywords};
pub use lost::LostDeclarations;
pub use symbol::Symbol;
pub use table::{SymbolTable, Word};
