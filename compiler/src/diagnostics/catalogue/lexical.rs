//! Codes 01xx: characters, tokens and literals.

codes! {}
