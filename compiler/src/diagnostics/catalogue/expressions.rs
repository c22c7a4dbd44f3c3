//! Codes 05xx: expressions.

codes! {}
