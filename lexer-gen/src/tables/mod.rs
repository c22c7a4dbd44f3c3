//! Table layouts.
