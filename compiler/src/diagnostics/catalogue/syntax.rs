//! Codes 03xx: the grammar.

codes! {}
