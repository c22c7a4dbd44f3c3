//! Codes 02xx: directives and macros.

codes! {}
