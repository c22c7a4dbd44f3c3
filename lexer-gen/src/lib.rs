//! A scanner generator that shows its working.
