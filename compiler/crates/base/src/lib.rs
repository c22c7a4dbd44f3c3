//! What all of tacc's crates share: source text, diagnostics, ids, `long double` and the host. It knows
//! nothing of C's grammar or types.

pub mod arena;
pub mod diagnostics;
pub mod float80;
pub mod format_string;
pub mod host;
pub mod source;
