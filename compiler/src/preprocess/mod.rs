//! The preprocessor: directives, macros and the bundled headers (C11 6.10).
