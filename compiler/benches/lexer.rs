//! Times the scanner against logos.

fn main() {}
