//! Codes 06xx: statements.

codes! {}
